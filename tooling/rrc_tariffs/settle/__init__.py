"""Finishing an import: a person's decisions, checked against the source and written to the archive."""
