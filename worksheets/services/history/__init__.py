"""What changed, in words, and the ways back."""
