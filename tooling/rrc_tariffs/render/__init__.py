"""Views of the same objects: terminal, Markdown, HTML, JSON, annotations and exports."""
