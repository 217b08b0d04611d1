"""What the site calls a filing and a passage of its wording, and the names that a utility has had."""

from collections import Counter
from collections.abc import Sequence

from ...diff.details import SECTIONS
from ...history.filed import is_amendment, is_piecemeal
from ...history.utility_record import UtilityRecord
from ...model import Filing, Passage
from ...model.labels import folded, shortened
from .plain_words import long_date


def filing_name(filing: Filing) -> str:
    """Return a filing's name without its date, for use mid-sentence.

    One with no tariff number goes by what it holds.
    """
    if filing.tariff:
        return f"tariff {filing.tariff}"
    has_rates = any(schedule.role == "base" or schedule.charges for schedule in filing.schedules)
    if (filing.former_name or filing.takes_over) and not has_rates:
        return "notice of a takeover" if filing.takes_over else "notice of a new name"
    if not is_piecemeal(filing) or not filing.schedules:
        return "rate book"
    kind = "amendment" if is_amendment(filing) else "sheet"
    return f"{kind} {shortened([schedule.id for schedule in filing.schedules])}"


def dated_name(filing: Filing, *, numbered: bool = False) -> str:
    """Return a filing as a reader knows it, such as `the tariff of 1 February 2017`.

    With `numbered`, a tariff is named by its number too, which tells it from others of that day.
    """
    if filing.tariff and numbered:
        name = f"{'proposed ' * filing.proposed}tariff {filing.tariff}"
        return f"{name} of {long_date(filing.effective)}" if filing.effective else f"{name} (undated)"
    name = "proposed " * filing.proposed + ("tariff" if filing.tariff else filing_name(filing))
    return f"the {name} of {long_date(filing.effective)}" if filing.effective else f"the undated {name}"


def dated_names(filings: Sequence[Filing]) -> str:
    """Return filings as a reader knows them. Tariffs of one day are counted: `the 4 tariffs of 1 May 2023`."""
    first = filings[0]
    are_alike = all(
        filing.tariff and (filing.effective, filing.proposed) == (first.effective, first.proposed) for filing in filings
    )
    if len(filings) > 1 and first.effective and are_alike:
        return f"the {len(filings)} {'proposed ' * first.proposed}tariffs of {long_date(first.effective)}"
    return shortened(list(dict.fromkeys(map(dated_name, filings))))


def names_by_id(filings: Sequence[Filing]) -> dict[str, str]:
    """Return a distinct name for each filing, for sentences that would otherwise give its ID."""
    uses = Counter(map(dated_name, filings))
    names: dict[str, str] = {}
    seen: Counter[str] = Counter()
    for filing in filings:
        # A sentence about an undated filing says for itself that it has no date.
        name = dated_name(filing, numbered=uses[dated_name(filing)] > 1).replace("the undated ", "the ", 1)
        seen[name] += 1
        names[filing.id] = name if seen[name] == 1 else f"{name} (no. {seen[name]})"
    return names


def passage_title(passage: Passage) -> str:
    """Return a passage's section and ID, as in `Rate schedules: R-1`, or just one if they are the same."""
    return ": ".join(dict.fromkeys((SECTIONS[passage.section], passage.id)))


def former_names(record: UtilityRecord) -> list[str]:
    """Return the utility's earlier names: those of utility.yaml, and those that filings in effect give."""
    stated = [
        f.former_name for f in record.history.dated if f.former_name and not f.takes_over and not record.is_upcoming(f)
    ]
    names: dict[str, str] = {}
    for name in (record.utility.name, *record.utility.former_names, *stated):
        names.setdefault(folded(name), name)
    # The current name went in first only so that its other spellings would be left out.
    return list(names.values())[1:]
