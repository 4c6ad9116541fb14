"""Pages for a project's rooms."""
