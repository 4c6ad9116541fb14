"""A whole installation: its first start, upgrades and backups."""
