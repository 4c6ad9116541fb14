"""From what a cell shows to what it means."""
