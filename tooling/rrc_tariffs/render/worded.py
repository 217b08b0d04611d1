"""This module fills in a result's `flags`, `left_out`, `notes`, `remarks` and `not_compared` from its caveats.

The API calls it last, just before it returns a result.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeVar

from msgspec.structs import replace

from .caveats import gap_of, left_out_rows, sentence_of, sentences, with_texts

if TYPE_CHECKING:
    from ..billing.result import Bill
    from ..billing.usage_statement import Statement
    from ..checks.review_result import Review
    from ..diff.changes import BillChange, Comparison, Impact, UsageCost
    from ..diff.ranking import Ranked, Ranking
    from ..history.rates_in_force import ServiceRates, Standing

Flagged = TypeVar("Flagged", "Impact", "BillChange", "UsageCost", "Ranked", "ServiceRates")
Billed = TypeVar("Billed", "Bill", "Statement")


def with_flags(row: Flagged) -> Flagged:
    """Return a row of a result with its caveats as `flags`."""
    return replace(
        row, flags=sentences(c for c in row.caveats if c.code != "unconfirmed"), caveats=with_texts(row.caveats)
    )


def worded_bill(bill: Billed) -> Billed:
    """Return a bill, or a statement, with its `left_out`, `flags` and `notes`."""
    from ..billing.result import LeftOut

    return replace(
        bill,
        left_out=tuple(LeftOut(*row) for row in left_out_rows(bill.caveats)),
        flags=sentences(bill.caveats, "doubt"),
        notes=sentences(bill.caveats, "note"),
        caveats=with_texts(bill.caveats),
    )


def worded_statement(statement: Statement) -> Statement:
    """Return a statement in words, and each of its bills."""
    by_name = sorted(statement.caveats, key=lambda caveat: caveat.facts.get("what", ""))
    return worded_bill(replace(statement, bills=tuple(map(worded_bill, statement.bills)), caveats=tuple(by_name)))


def worded_standing(standing: Standing) -> Standing:
    """Return the rates in force with their `remarks`, and each service with its `flags`."""
    services = tuple(map(with_flags, standing.services))
    remarks = sentences(standing.caveats, "note")
    return replace(standing, services=services, remarks=remarks, caveats=with_texts(standing.caveats))


def worded_comparison(comparison: Comparison) -> Comparison:
    """Return a comparison with its `remarks` and `not_compared`, and each bill with its `flags`."""
    return replace(
        comparison,
        impacts=tuple(map(with_flags, comparison.impacts)),
        bill_changes=tuple(map(with_flags, comparison.bill_changes)),
        usage_costs=tuple(map(with_flags, comparison.usage_costs)),
        remarks=sentences(comparison.caveats, "note"),
        not_compared=tuple(dict.fromkeys(map(gap_of, comparison.doubts))),
        caveats=with_texts(comparison.caveats),
    )


def worded_ranking(ranking: Ranking) -> Ranking:
    """Return a ranking with each row's `flags`, and the reason for each that is left out."""
    left_out = (
        replace(row, why=sentence_of(row.caveat), caveat=with_texts([row.caveat])[0]) if row.caveat else row
        for row in ranking.left_out
    )
    rows = tuple(map(with_flags, ranking.rows))
    return replace(ranking, rows=rows, left_out=tuple(left_out), caveats=with_texts(ranking.caveats))


def worded_review(review: Review) -> Review:
    """Return a review with its comparisons and rates in words."""
    items = (
        replace(
            item,
            comparison=item.comparison and worded_comparison(item.comparison),
            rates=tuple(map(with_flags, item.rates)),
            on_successors=tuple(map(worded_comparison, item.on_successors)),
        )
        for item in review.changes
    )
    return replace(review, changes=tuple(items))
