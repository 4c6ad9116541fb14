"""A table of rooms, with their facades and levels."""
