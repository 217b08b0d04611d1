"""Alignment, and changes in figures and wording."""
