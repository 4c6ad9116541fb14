"""Which elements would let a room, or a building, pass."""
