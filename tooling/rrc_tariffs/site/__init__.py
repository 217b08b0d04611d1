"""The site: a plain MkDocs project, generated from the archive.

For each utility, `figures`, `calculator` and `charts` work out the numbers to show, `summaries` puts them into
sentences, and `pages` renders them with the `templates`. `parts` runs those steps for several utilities at once, and
caches each one's result. Last, `building` has MkDocs put the pages into the theme. Start at `pages/utility.py`.
"""
