"""The third step: each decision is checked against the source and carried out on a staged filing."""
