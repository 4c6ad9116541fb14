"""Floor plans, and the picture on which a model is laid on its facade points."""
