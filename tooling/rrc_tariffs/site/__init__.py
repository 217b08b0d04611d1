"""The site: a plain MkDocs project, generated from the archive."""
