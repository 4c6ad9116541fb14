"""Worksheets on sound within a room."""
