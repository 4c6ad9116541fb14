"""People, their teams, and who is let in."""
