"""Drafts: a document's reading from a person, a script or a model, checked against its pages. See docs/drafts.md."""
