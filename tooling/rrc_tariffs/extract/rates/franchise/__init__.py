"""Franchise fees, which are percentages of a bill and so are read apart from amounts of money."""
