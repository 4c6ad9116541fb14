"""Worksheets on a room's facades."""
