"""The second step: what a person decides, as typed on the page or in a worksheet."""
