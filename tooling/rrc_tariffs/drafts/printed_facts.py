"""Checks that a document prints a town, a date or a year that a draft or a decision gives."""

import calendar
import re
from collections.abc import Iterable, Iterator
from datetime import date, timedelta

from ..checks.page_check import Pages
from ..model import Charge, Filing, Schedule
from ..model.places import city_key

DATES = ("effective", "received", "amended", "original_contract", "inactive")


class PrintedFacts:
    """The towns and dates that one document prints.

    What the rules read counts as printed, since they repair broken words and work out when a period ends.
    """

    def __init__(self, pages: Pages, read_by_rules: Iterable[Filing]) -> None:
        self._words = city_key.__wrapped__(" ".join(pages.text(position) for position in range(1, len(pages) + 1)))
        self._known: dict[object, bool] = {fact: True for filing in read_by_rules for fact in _facts_in(filing)}

    def unprinted(self, item: Schedule | Charge) -> str | None:
        """Return a sentence on the first town or date of a schedule or charge that is not printed, or None."""
        if isinstance(item, Charge) and item.year and not self._prints(item.year, rf"(?<!\d){item.year}(?!\d)"):
            return f"the year {item.year} is not printed"
        if item.start and not self.prints_date(item.start):
            return f"the date {item.start} is not printed"
        # A period that runs "until" a day ends on the day before it.
        if item.end and not (self.prints_date(item.end) or self.prints_date(item.end + timedelta(days=1))):
            return f"the date {item.end} is not printed"
        return self.unprinted_town(item.cities if isinstance(item, Charge) else (*item.territory, *item.divisions))

    def unprinted_town(self, towns: Iterable[str]) -> str | None:
        """Return a sentence on the first town that is not printed as a whole name, or None."""
        for town in towns:
            spelling = " ?".join(map(re.escape, city_key(town).replace(" ", "")))
            if not spelling or not self._prints(city_key(town), rf"\b{spelling}\b"):
                return f"the place {town} is not printed"
        return None

    def prints_date(self, day: date) -> bool:
        """Return whether a date is printed in any usual spelling. A month alone gives its first and last day."""
        name = calendar.month_name[day.month].lower()
        month = rf"\b(?:{name}|{name[:3]}|{name[:4]})"
        number, year = rf"0?{day.day}(?: ?(?:st|nd|rd|th))?", rf"(?:{day.year}|{day.year % 100:02})(?!\d)"
        spellings = [
            rf"{month} ?{number} ?{day.year}",
            rf"(?<!\d){number}(?: day)?(?: of)? ?{month} (?:a d )?{year}",
            rf"(?<!\d)0?{day.month} 0?{day.day} {year}",
            rf"(?<!\d){day.year} 0?{day.month} 0?{day.day}(?!\d)",
        ]
        if day.day in (1, calendar.monthrange(day.year, day.month)[1]):
            spellings.append(rf"{month} (?:of )?{day.year}")
        return self._prints(day, "|".join(spellings))

    def _prints(self, fact: object, pattern: str) -> bool:
        if fact not in self._known:
            self._known[fact] = re.search(pattern, self._words) is not None
        return self._known[fact]


def _facts_in(filing: Filing) -> Iterator[object]:
    yield from (getattr(filing, name) for name in DATES)
    yield from (city_key(town) for served in filing.serves for town in served.territory)
    for schedule in filing.schedules:
        yield from (schedule.start, schedule.end, *map(city_key, (*schedule.territory, *schedule.divisions)))
        for charge in schedule.charges:
            yield from (charge.start, charge.end, charge.year, *map(city_key, charge.cities))
