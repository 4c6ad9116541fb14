"""Noise sources and outdoor levels, in a list of rooms or in tables of their own."""
