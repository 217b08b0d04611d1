"""The local page: it shows sources and gathers decisions. The desk does all checking and writing."""
