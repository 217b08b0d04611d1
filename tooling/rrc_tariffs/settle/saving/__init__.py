"""The last step: what the decisions would do, the errors that they would leave, and the commit."""
