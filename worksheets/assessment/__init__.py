"""From a room to its one result. Pages, files, the API and the report only render that."""
