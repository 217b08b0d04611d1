"""The last step: the pages are given to MkDocs, put on disk and served."""
