"""Pages for issuing, signing, sharing and verifying reports."""
