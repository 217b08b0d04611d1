"""Pages to sheets, and their rows to paragraphs and tables. Nothing here knows of gas."""
