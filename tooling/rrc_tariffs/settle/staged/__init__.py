"""A filing as it stands while decisions are tried on it, and how its figures and schedules are found."""
