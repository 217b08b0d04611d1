"""What a whole schedule is for: a service or a rider, and for which customers."""
