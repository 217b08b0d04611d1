"""These modules hold a filing while decisions are tried on it, and find its figures and schedules for every step."""
