"""Site addresses. They are made of folder names and filing IDs, which never change, and of places' names."""

import hashlib
import re

from ..model.labels import folded

_LONGEST_NAME = 60


def utility_page(utility: str) -> str:
    return f"utilities/{utility}/"


def filing_page(utility: str, filing_id: str) -> str:
    return f"utilities/{utility}/filings/{filing_id}/"


def change_key(filing_id: str) -> str:
    """Return a filing's ID without its tariff number, so that filings made together share a page."""
    return filing_id.partition("_")[2] or filing_id


def change_page(utility: str, filing_id: str) -> str:
    return f"utilities/{utility}/changes/{change_key(filing_id)}/"


def feed(utility: str | None = None) -> str:
    return f"utilities/{utility}/feed.xml" if utility else "feed.xml"


def calculator(utility: str) -> str:
    return f"utilities/{utility}/bills.json"


def place_page(name: str) -> str:
    """Return a town's address, which is the same for every spelling of its name.

    A name that plain letters cannot hold gets a hash, after two hyphens.
    """
    key = folded(name)
    slug = re.sub(r"[^a-z0-9]+", "-", key)[:_LONGEST_NAME].strip("-")
    if slug.replace("-", " ") != key:
        slug = f"{slug or 'place'}--{hashlib.sha256(key.encode()).hexdigest()[:12]}"
    return f"places/{slug}/"
