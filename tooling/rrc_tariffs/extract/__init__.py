"""The importer: a document's bytes in, filings out. docs/importer.md describes the stages."""
