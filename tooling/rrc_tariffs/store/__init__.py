"""The archive's layout, its YAML, and git. Writing and git are imported where used, since both are slow to load."""

from .archive import Store

__all__ = ["Store"]
