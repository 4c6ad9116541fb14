"""People's tables, read into plans of changes, and results written as tables."""
