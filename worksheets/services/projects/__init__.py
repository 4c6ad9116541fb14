"""Changes to a project and its parts."""
