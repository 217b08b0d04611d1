"""Bytes to pages of positioned words, whatever the format."""
