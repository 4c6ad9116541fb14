"""The building: its places, rooms, facades and types."""
