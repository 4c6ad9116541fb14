"""Files in and out. Reading a file yields a plan of changes, and stores nothing."""
