"""Noise before it reaches a facade: levels, spectra, screens and passes at night."""
