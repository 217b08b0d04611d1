"""The first step lists what a person is asked to decide, each item with the source's words and a suggestion."""
