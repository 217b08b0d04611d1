"""A schedule's statements to charges, or to suggestions where the evidence falls short."""
