"""Where a project stands, read without changing it."""
