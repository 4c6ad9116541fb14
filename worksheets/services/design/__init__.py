"""Changes that come of trying out a design."""
