"""Changes to projects and to the library that they draw on."""
