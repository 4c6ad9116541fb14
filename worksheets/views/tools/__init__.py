"""Pages that belong to no project."""
