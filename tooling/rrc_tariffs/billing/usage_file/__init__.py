"""A table of months or billing periods, as people save it."""
