"""Site addresses. They are made of folder names and filing IDs, which never change."""


def utility_page(utility: str) -> str:
    return f"utilities/{utility}/"


def filing_page(utility: str, filing_id: str) -> str:
    return f"utilities/{utility}/filings/{filing_id}/"


def change_key(filing_id: str) -> str:
    """The ID without its tariff number, so that filings made together share a page."""
    return filing_id.partition("_")[2] or filing_id


def change_page(utility: str, filing_id: str) -> str:
    return f"utilities/{utility}/changes/{change_key(filing_id)}/"


def feed(utility: str | None = None) -> str:
    return f"utilities/{utility}/feed.xml" if utility else "feed.xml"
