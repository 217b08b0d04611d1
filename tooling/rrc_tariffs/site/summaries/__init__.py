"""The second step: figures and changes put into sentences, for pages and feeds alike."""
