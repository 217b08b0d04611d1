# The plugin generates the pages, navigation and theme from archive/. Pages in docs/ appear under their own tab.
# The site's title and address are set in archive/archive.yaml.
site_name: Texas gas tariffs
theme:
  name: material
plugins:
  - search
  - rrc-tariffs
