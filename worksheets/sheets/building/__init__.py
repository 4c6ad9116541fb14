"""Inputs for many rooms at once."""
