"""This module defines what the importer makes of one document, before `intake` decides what to record."""

from typing import Literal, NamedTuple

from .basics import Source
from .filing import Filing, GasCost, Utility, Wording


class Succession(NamedTuple):
    """What a document says of how its utility came by the rates of its `former_name`.

    A `successor` may be the same utility or another. `keeps_rates` says that a sale leaves the rates as they were.
    """

    kind: Literal["new_name", "successor", "sale"] = "successor"
    towns: tuple[str, ...] = ()
    keeps_rates: bool = False


class Extracted(NamedTuple):
    """One tariff of a document. `utility` is None where the document does not plainly name one."""

    utility: Utility | None
    filing: Filing
    gas_cost: GasCost
    wording: Wording
    succession: Succession = Succession()

    @property
    def is_gas_cost_statement(self) -> bool:
        """Return whether it has only gas cost rows, with no tariff number or schedule.

        Such rows join a series, and `filing` is not recorded.
        """
        filing = self.filing
        return bool(self.gas_cost.customers) and not (filing.tariff or filing.schedules or filing.sections)


class Document(NamedTuple):
    """A document with the tariffs read from it. `passed_over` tells of each stretch that was not read, such as `water
    rates, page 3`.

    `read_by` names the reader whose draft stands in place of the rules' reading.
    """

    source: Source
    tariffs: tuple[Extracted, ...]
    warnings: tuple[str, ...] = ()
    names_preparer: bool = False
    passed_over: tuple[str, ...] = ()
    read_by: str | None = None
