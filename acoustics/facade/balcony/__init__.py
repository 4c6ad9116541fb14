"""What a balcony does to the sound at the window behind it."""
