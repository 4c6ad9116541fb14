"""An architect's IFC model, read into plain data by a process of its own."""
