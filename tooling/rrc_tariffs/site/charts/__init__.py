"""The charts, each with the table behind it."""
