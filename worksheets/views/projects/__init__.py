"""Pages for projects as a whole."""
