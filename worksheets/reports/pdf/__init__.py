"""From HTML to one PDF."""
