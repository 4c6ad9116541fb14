"""Floor plans, and the models, facade points and drawings that they come from."""
