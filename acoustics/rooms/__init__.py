"""Sound within a room: reverberation, absorbers, halls and ducts."""
