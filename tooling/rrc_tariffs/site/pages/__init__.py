"""The third step: every page, feed and download."""
