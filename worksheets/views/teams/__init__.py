"""Pages for a team."""
