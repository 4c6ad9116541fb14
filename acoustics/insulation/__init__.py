"""Sound between rooms: partitions, floors, audibility and measurements."""
