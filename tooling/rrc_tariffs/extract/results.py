"""Holds what the readers of reports and books hand back to `document.py`: tariffs, and sheets that were not read."""

from typing import NamedTuple

from msgspec.structs import replace

from ..model import Customer, Filing, Passage, Utility
from ..model.document import Succession
from ..model.names import is_same_company
from .name_changes import renaming_in
from .system_sales import sale_in, towns_of_notice
from .vocabulary.notices import KEEPS_RATES, NAME_CHANGE


class Tariff(NamedTuple):
    """A filing that has no ID or source yet, with its utility, wording and gas cost rows."""

    utility: Utility | None
    filing: Filing
    passages: tuple[Passage, ...]
    customers: tuple[Customer, ...] = ()
    succession: Succession = Succession()

    def with_succession(self, text: str) -> "Tariff":
        """Return the tariff under its utility's new name or buyer, with the former name that the text gives."""
        is_notice = not any(schedule.charges for schedule in self.filing.schedules)
        company = self.utility.name if self.utility else None
        towns = towns_of_notice(text) if is_notice else ()
        if sale := sale_in(text, company):
            names, towns_sold = sale
            succession = Succession("sale", towns_sold or towns, is_notice and bool(KEEPS_RATES.search(text)))
        elif renaming := renaming_in(text, company, is_notice=is_notice):
            names = renaming
            succession = Succession("new_name" if is_notice and NAME_CHANGE.search(text) else "successor", towns)
        else:
            return self
        utility = self.utility or Utility(names.new)
        if not is_same_company(utility.name, names.new):
            # A seller's company ID does not pass to the buyer.
            utility = Utility(names.new) if sale else replace(utility, name=names.new)
        filing = replace(self.filing, former_name=names.former)
        return self._replace(utility=utility, filing=filing, succession=succession)


class PassedSheet(NamedTuple):
    """A sheet that prints an amount, and whose rates were not read because it was `taken_for` something else."""

    title: str
    taken_for: str
    place: int
