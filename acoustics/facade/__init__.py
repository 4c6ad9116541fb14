"""Sound through a room's facades. The energy sum judges; the rest explains or sizes."""
