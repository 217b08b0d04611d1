"""All the wording that the importer knows, as data. To teach it more, add a rule here and a case to the tests.

Patterns ignore case unless they say otherwise. Bound every repeat, so that none is slow on a very long line.
"""
