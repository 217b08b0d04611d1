"""Reads a gas cost file's rows one customer at a time, since a bill needs few of them."""

from collections.abc import Callable

from msgspec.structs import replace

from ..model import Customer, GasCost
from .yaml_load import plain_values, to_record


class GasCostFile:
    """A gas cost file whose rows are read on demand. `outline` is the series with its customers but no rows.

    A mistake in a row is raised when that customer's rows are read.
    """

    def __init__(self, raw: bytes, path: str) -> None:
        self._raw, self._path = raw, path
        data = plain_values(raw, path)
        entries = data.get("customers") if isinstance(data, dict) else None
        self._unread = [
            {"rows": entry.pop("rows", None) if isinstance(entry, dict) else None}
            for entry in (entries if isinstance(entries, list) else ())
        ]
        self._read: dict[int, Customer] = {}
        self.outline = to_record(data, GasCost, raw, path)

    def customer(self, position: int) -> Customer:
        """Return the customer at this position of the outline, with its rows."""
        if position not in self._read:
            found = to_record(self._unread[position], Customer, self._raw, self._path, ("customers", position))
            self._read[position] = replace(self.outline.customers[position], rows=found.rows)
        return self._read[position]

    def series(self, wanted: Callable[[Customer], bool] = lambda _: True) -> GasCost:
        """Return the series with only the wanted customers, and their rows. `wanted` sees a customer without rows."""
        positions = (n for n, customer in enumerate(self.outline.customers) if wanted(customer))
        return replace(self.outline, customers=tuple(map(self.customer, positions)))
