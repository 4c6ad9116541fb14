"""Trying changes on a copy of the project, and setting the outcomes side by side."""
