"""Charts and sections as SVG, the same in page and PDF."""
