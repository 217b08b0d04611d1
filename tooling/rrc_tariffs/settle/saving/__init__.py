"""The last step describes what the accepted decisions would do, and prepares the commit that records them."""
