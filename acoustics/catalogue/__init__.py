"""The materials and constructions that are shipped."""
