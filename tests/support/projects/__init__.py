"""Projects and rooms to test with."""
