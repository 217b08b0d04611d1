"""Adding documents to an archive: what to write, worked out before anything is written."""
