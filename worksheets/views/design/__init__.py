"""Pages for what to order."""
