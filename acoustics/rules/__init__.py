"""Limits, where they come from, and how a value is judged against them."""
