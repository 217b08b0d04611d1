"""Looking at recorded addresses for new filings. docs/watching.md describes it."""
