"""What people type and save: its encoding, its tables and its dates."""
