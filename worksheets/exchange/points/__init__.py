"""A noise map's facade points, and the facade that each belongs to."""
