"""The first step: what a person is asked to decide, with the source's words and a suggestion."""
