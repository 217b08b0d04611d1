"""Service charges, such as a reconnection fee, which are read apart from a schedule's rates."""
