"""Projects and spreadsheets that come and go as files."""
