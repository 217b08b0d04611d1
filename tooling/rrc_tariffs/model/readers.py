"""This module says who read a figure: the importer's rules, a named model or script, or a person."""

from .basics import Check
from .charges import Charge, Price

RULES = "rules"
PERSON = "person"
# What `read_by` holds for a draft that was imported without --read-by.
UNNAMED_READER = "draft"


def reader_of(figure: Charge | Price) -> str:
    """Return the name under `read_by`, or else `person` for a figure that a person supplied, or else `rules`."""
    if figure.checked and figure.checked.action != "confirmed" and not figure.read_by:
        return PERSON
    return figure.read_by or RULES


def is_unconfirmed(figure: Charge | Price) -> bool:
    """Return whether a draft gave the figure, and no person has held it against its source since."""
    return figure.read_by is not None and figure.checked is None


def reader_name(read_by: str) -> str:
    """Return what a sentence calls the reader of a draft."""
    return "a draft" if read_by == UNNAMED_READER else read_by


def reader_text(read_by: str | None, checked: Check | None) -> str | None:
    """Return who read a figure and who checked it, in words, or None for one that only the rules read."""
    read = None if read_by in (None, RULES, PERSON) else f"read by {reader_name(read_by or '')}"
    if checked:
        return ", ".join(filter(None, (read, f"{checked.action} by a person")))
    return read and f"{read}, unconfirmed"
