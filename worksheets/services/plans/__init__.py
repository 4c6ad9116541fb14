"""Models, facade points and drawings: from the upload to the stored plans."""
