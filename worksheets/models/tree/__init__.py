"""Reading, writing and editing a project as a tree of parts."""
