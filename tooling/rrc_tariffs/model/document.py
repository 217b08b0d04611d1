"""What the importer makes of one document."""

from typing import NamedTuple

from .filing import Filing, GasCost, Utility, Wording
from .record import Source


class Extracted(NamedTuple):
    """One tariff of a document. `utility` is None where the document does not plainly name one."""

    utility: Utility | None
    filing: Filing
    gas_cost: GasCost
    wording: Wording


class Document(NamedTuple):
    source: Source
    tariffs: tuple[Extracted, ...]
    warnings: tuple[str, ...] = ()
    names_preparer: bool = False
