"""Each utility's part of the site: made side by side, and kept until something that it depends on changes."""
