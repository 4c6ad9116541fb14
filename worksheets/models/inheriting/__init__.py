"""Where a part gets the values that nobody typed in it."""
