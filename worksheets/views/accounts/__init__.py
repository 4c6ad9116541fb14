"""Pages for one's own account."""
