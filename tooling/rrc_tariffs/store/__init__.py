"""Reads and writes an archive: its layout, its YAML files and its git repository.

`Store` reads. The modules for writing and for git are imported where they are used, since both are slow to load.
"""

from .archive import Store

__all__ = ["Store"]
