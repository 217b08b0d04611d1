"""This module holds the options of a comparison: which customers, which categories, and which usages to bill."""

from collections.abc import Iterable
from datetime import date
from typing import TYPE_CHECKING, NamedTuple, get_args

from ..history.selection import Selection
from ..model import FORMAT_VERSION, Settings, TariffError, Usage
from .changes import Category

if TYPE_CHECKING:
    from ..billing.usage_file.rows import UsageFile

CATEGORIES: tuple[Category, ...] = get_args(Category)


class Options(NamedTuple):
    selection: Selection = Selection()
    categories: tuple[Category, ...] = CATEGORIES
    usages: tuple[Usage, ...] = ()
    settings: Settings = Settings(FORMAT_VERSION)
    today: date | None = None
    usage_file: "UsageFile | None" = None

    @classmethod
    def parse(
        cls,
        customer_class: str | None,
        area: str | None,
        categories: Iterable[str],
        usages: Iterable[str],
        city: str | None = None,
    ) -> "Options":
        """Return the options for what a user typed. With no categories, all are compared."""
        wanted = {name.lower().replace("-", "_") for name in categories}
        if unknown := wanted.difference(CATEGORIES):
            raise TariffError(f"no category {min(unknown)!r}; choose from {', '.join(CATEGORIES)}")
        chosen = tuple(name for name in CATEGORIES if name in wanted or not wanted)
        return cls(Selection.parse(customer_class, area, city=city), chosen, tuple(map(Usage.parse, usages)))
