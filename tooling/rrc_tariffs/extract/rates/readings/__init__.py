"""The second stage: what kind of charge each statement is, or that it is no rate."""
