"""The second step reads what a person decided, as typed on the page or in a worksheet."""
