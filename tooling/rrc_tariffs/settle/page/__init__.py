"""The local web page shows the sources and gathers decisions. It leaves all checking and writing to `Settlement`."""
