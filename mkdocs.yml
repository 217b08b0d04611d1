# The plugin generates the pages, navigation and theme from archive/. Pages in docs/ appear under their own tab.
# The site's title and address are set in archive/archive.yaml.
site_name: Texas gas tariffs
theme:
  name: material
plugins:
  - search
  - rrc-tariffs
nav:
  - index.md
  - Tasks:
      - tutorial.md
      - why-a-bill-changed.md
      - bills.md
      - diffs-and-bills.md
      - adding-a-filing.md
      - settling.md
      - drafts.md
      - reviewing.md
      - watching.md
      - site.md
  - Reference:
      - glossary.md
      - limits.md
      - rate-cards.md
      - bill-reference.md
      - diff-reference.md
      - importer.md
      - draft-reference.md
      - settling-reference.md
      - review-reference.md
      - watch-reference.md
      - site-reference.md
      - commands.md
      - rules.md
      - format.md
      - json.md
      - api.md
  - Contributing:
      - contributing.md
      - architecture.md
      - benchmarks.md
