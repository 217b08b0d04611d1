"""The last stage: readings become the archive's charges, terms and unresolved amounts."""
