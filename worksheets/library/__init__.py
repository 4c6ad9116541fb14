"""Reference data, shipped or a team's own: constructions, spectra, materials and limits."""
