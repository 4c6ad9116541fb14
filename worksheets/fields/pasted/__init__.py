"""Finding the bands and values in text from a spreadsheet or a laboratory report."""
