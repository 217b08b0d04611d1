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
    """`passed_over` tells of each stretch that was not read, such as `water rates, page 3`."""

    source: Source
    tariffs: tuple[Extracted, ...]
    warnings: tuple[str, ...] = ()
    names_preparer: bool = False
    passed_over: tuple[str, ...] = ()
