"""Worksheets on sound between rooms."""
