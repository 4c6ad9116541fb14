"""Worksheets on the noise outside."""
