"""What the importer makes of one document."""

from typing import NamedTuple

from .basics import Source
from .filing import Filing, GasCost, Utility, Wording


class Extracted(NamedTuple):
    """One tariff of a document. `utility` is None where the document does not plainly name one."""

    utility: Utility | None
    filing: Filing
    gas_cost: GasCost
    wording: Wording

    @property
    def is_gas_cost_statement(self) -> bool:
        """Rows with no tariff number and no schedule. They join a series, and `filing` is not recorded."""
        filing = self.filing
        return bool(self.gas_cost.customers) and not (filing.tariff or filing.schedules or filing.sections)


class Document(NamedTuple):
    """`passed_over` tells of each stretch that was not read, such as `water rates, page 3`."""

    source: Source
    tariffs: tuple[Extracted, ...]
    warnings: tuple[str, ...] = ()
    names_preparer: bool = False
    passed_over: tuple[str, ...] = ()
