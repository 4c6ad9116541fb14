"""Files to give the product, and tools for those that it gives back."""
