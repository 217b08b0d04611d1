"""This module defines what every stored record shares: immutability, and a citation of its source."""

from datetime import date
from typing import Annotated, Literal

from msgspec import Meta, Struct

CustomerClass = Literal["residential", "commercial", "industrial", "public_authority", "transportation"]
Area = Literal["incorporated", "unincorporated"]
Section = Literal[
    "rate_schedules",
    "rate_adjustments",
    "gas_cost",
    "reasons",
    "services",
    "curtailment",
    "line_extension",
    "quality_of_service",
    "service_charges",
]
Text = Annotated[str, Meta(min_length=1)]
Position = Annotated[int, Meta(ge=1)]
# These two name files and site addresses, so they can hold no path separator.
TariffNumber = Annotated[str, Meta(pattern=r"^[A-Za-z0-9][A-Za-z0-9-]{0,39}$")]
FilingId = Annotated[str, Meta(pattern=r"^[A-Za-z0-9][A-Za-z0-9_-]{0,99}$")]
Address = Annotated[str, Meta(pattern=r"^https?://\S+$")]
PageRanges = Annotated[str, Meta(pattern=r"^\d{1,5}(-\d{1,5})?(,\d{1,5}(-\d{1,5})?)*$")]
SHORT_HASH = 12


class Record(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """Fields are written in the order they are declared, and defaults are left out."""


class Source(Record, frozen=True):
    """An imported document. `pages` is the part that was read, and `ocr` says that its scans were read too."""

    name: Text
    sha256: Annotated[str, Meta(pattern=r"^[0-9a-f]{64}$")]
    pages: PageRanges | None = None
    ocr: bool = False
    url: Address | None = None
    fetched: date | None = None

    @property
    def short_hash(self) -> str:
        return self.sha256[:SHORT_HASH]


class Check(Record, frozen=True):
    """A person held a figure against its source: they settled it, confirmed it, mended it or added it."""

    action: Literal["settled", "confirmed", "mended", "added"]
    made: date | None = None


class Cited(Record, frozen=True, kw_only=True):
    """Stands on a line (text) or page (PDF) of the file's first source, or of the one `source` names."""

    line: Position | None = None
    page: Position | None = None
    source: Text | None = None

    def source_among(self, sources: tuple[Source, ...]) -> Source | None:
        """Return the document that it cites, or None if that is not among them.

        `source` is a name or the start of a hash.
        """
        wanted = self.source
        return next((s for s in sources if wanted is None or s.name == wanted or s.sha256.startswith(wanted)), None)

    @property
    def place(self) -> str:
        """Return `line 12` or `page 3`, or an empty text if it cites no place."""
        return f"line {self.line}" if self.line else f"page {self.page}" if self.page else ""
