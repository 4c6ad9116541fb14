"""Skjema 1 and 2, filled in from a room."""
