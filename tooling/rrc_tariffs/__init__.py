"""A versioned record of Texas gas tariffs."""

__version__ = "0.1.0"
