"""Declares the rules that `review` applies by reading a source again. `contradictions.py` finds their breaches."""

from .registry import declare

_OR_WAIVE = "If the record is right, add this rule and the `reason` under `waivers`."
_OR_SETTLE = "If the importer misreads the source, confirm the figure with `tariffs settle`, or waive this rule."
PRICE = declare(
    "source-price",
    "error",
    "A figure's unit or sign contradicts its source (`review` only).",
    f"Record it as printed. {_OR_WAIVE}",
    waivable=True,
)
SCOPE = declare(
    "source-scope",
    "error",
    "A figure's class, area, kind, block, tier, season or period contradicts its source (`review` only).",
    f"Record it as printed. {_OR_SETTLE}",
    waivable=True,
)
HEADER = declare(
    "source-date",
    "error",
    "A filing's dates or tariff number, or a gas cost's date, contradict the source (`review` only).",
    f"Record it as printed. {_OR_WAIVE}",
    waivable=True,
)
OMITTED = declare(
    "source-omitted",
    "error",
    "The source prints a price that the filing does not account for (`review` only).",
    "Restore it. If it is no rate, list it under `non_rates`, or waive this rule.",
    waivable=True,
)
DIFFERS = declare(
    "source-differs",
    "warning",
    "The record and a fresh reading of its source differ, with no plain contradiction (`review` only).",
    f"Check it against the source. {_OR_SETTLE}",
    waivable=True,
)
