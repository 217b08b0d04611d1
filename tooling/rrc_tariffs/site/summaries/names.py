"""What the site calls a filing, and the names that a utility has had."""

from collections.abc import Sequence

from ...diff.details import SECTIONS
from ...history.filed import is_amendment, is_piecemeal
from ...history.utility_record import UtilityRecord
from ...model import Filing, Passage
from ...model.labels import folded, shortened


def filing_name(filing: Filing) -> str:
    """To follow a comma or a colon. One with no tariff number goes by what it holds."""
    if filing.tariff:
        return f"tariff {filing.tariff}"
    has_rates = any(schedule.role == "base" or schedule.charges for schedule in filing.schedules)
    if (filing.former_name or filing.takes_over) and not has_rates:
        return "notice of a takeover" if filing.takes_over else "notice of a new name"
    if not is_piecemeal(filing) or not filing.schedules:
        return "rate book"
    kind = "amendment" if is_amendment(filing) else "sheet"
    return f"{kind} {shortened([schedule.id for schedule in filing.schedules])}"


def filings_name(filings: Sequence[Filing]) -> str:
    if all(filing.tariff for filing in filings):
        return f"tariff {', '.join(dict.fromkeys(filing.series for filing in filings))}"
    return shortened(list(dict.fromkeys(map(filing_name, filings))))


def passage_title(passage: Passage) -> str:
    return ": ".join(dict.fromkeys((SECTIONS[passage.section], passage.id)))


def former_names(record: UtilityRecord) -> list[str]:
    """Those of utility.yaml, and those that filings in effect give."""
    stated = [
        f.former_name for f in record.history.dated if f.former_name and not f.takes_over and not record.is_upcoming(f)
    ]
    names: dict[str, str] = {}
    for name in (record.utility.name, *record.utility.former_names, *stated):
        names.setdefault(folded(name), name)
    return list(names.values())[1:]
