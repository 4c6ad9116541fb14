"""What every method shares: steps, wording, decibels, bands and sources."""
