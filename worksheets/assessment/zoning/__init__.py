"""Noise outdoors: zones, quiet sides, places to sit, and what the zoning plan demands."""
