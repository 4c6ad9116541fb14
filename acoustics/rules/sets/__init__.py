"""One data module for each country and edition, with its `RULES`."""
