"""Measuring a model. Only the child process imports this, and IfcOpenShell and Shapely."""
