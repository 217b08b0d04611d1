"""Tariffs that were filed together repair each other's scans, and keep their real differences."""

import pytest
from msgspec.structs import replace

from rrc_tariffs.diff.compare import compare_entries
from rrc_tariffs.diff.options import Options
from rrc_tariffs.history.utility_record import Entry
from rrc_tariffs.model import Note, Passage, Term, Wording
from rrc_tariffs.render.comparison import body_blocks
from rrc_tariffs.render.terminal import render
from tests.support import compared, filing, later, wording

OLD = (
    "A. METERS: The company shall read each meter once a month and keep the record at its office. "
    "B. DEPOSITS: A deposit is returned within 30 days after the account is closed. "
    "Interest on a deposit is paid by check or by credit on the final bill."
)
NEW = OLD.replace("30 days", "20 days")
GARBLED = NEW.replace("each meter once a month and keep", "eaoh metcr of the Sung anel kecp")
CUT = NEW.replace("by check or by credit on the final", "by che final")


def compare_tariffs(*new_texts, damaged=(), old_text=OLD):
    """Tariffs 1, 2, ... print one text, and then each its own."""

    def entry(make, number, text, is_damaged=False):
        made = make(tariff=str(number))
        return Entry("town", made, lambda: wording(made, text, damaged=is_damaged))

    old = [entry(filing, n, old_text) for n, _ in enumerate(new_texts, 1)]
    new = [entry(later, n, text, n in damaged) for n, text in enumerate(new_texts, 1)]
    return compare_entries(old, new, Options(categories=("wording",)))


def told(result):
    return {(change.old, change.new, change.tariffs) for change in result.of("wording")}


def printed(result):
    return " ".join(render(body_blocks(result), 500).split())


@pytest.mark.parametrize("damaged", [(), (2, 3)], ids=["unflagged", "flagged"])
def test_a_shared_change_shows_once_and_damage_is_set_apart(damaged):
    result = compare_tariffs(NEW, GARBLED, CUT, damaged=damaged)
    assert told(result) == {("30", "20", ("1", "2", "3"))}
    assert {change.tariffs for change in result.noise} == {("2",), ("3",)}
    (change,) = result.of("wording")
    assert (change.clause, change.concerns, change.possible_damage) == ("B. DEPOSITS", "deadline", False)
    assert printed(result).count("A deposit is returned within") == 1


def test_copies_that_are_all_damaged_repair_each_other():
    assert told(compare_tariffs(GARBLED, CUT, damaged=(1, 2))) == {("30", "20", ("1", "2"))}


@pytest.mark.parametrize("damaged", [(), (3,)], ids=["clean", "damaged"])
@pytest.mark.parametrize(
    ("usual", "own", "change"),
    [
        ("20 days", "45 days", ("30", "45")),
        ("shall read", "may read", ("shall", "may")),
        ("the record", "the record for 2 years", ("", "for 2 years")),
        ("is paid", "is not paid", ("", "not")),
        ("office. ", "office. Tenants must unlock every gate. ", ("", "Tenants must unlock every gate.")),
    ],
)
def test_a_real_difference_between_tariffs_names_its_tariff(usual, own, change, damaged):
    result = compare_tariffs(NEW, NEW, NEW.replace(usual, own), damaged=damaged)
    assert (*change, ("3",)) in told(result)
    assert "only in 3" in printed(result)


def test_one_misread_word_does_not_hide_what_a_tariff_leaves_out():
    own = NEW.replace("meter", "metcr").replace("by check or ", "")
    assert told(compare_tariffs(NEW, NEW, own)) == {("30", "20", ("1", "2", "3")), ("by check or", "", ("3",))}


def test_a_tariff_that_kept_the_old_number_is_not_given_the_new_one():
    garbled_old = GARBLED.replace("20 days", "30 days")
    assert told(compare_tariffs(NEW, NEW, garbled_old, damaged=(3,))) == {("30", "20", ("1", "2"))}


def test_what_every_copy_lost_is_not_made_up():
    result = compare_tariffs(CUT, CUT.replace("meter", "metcr"), damaged=(1, 2))
    new_words = {word for c in result.of("wording") for word in c.new.split()}
    assert new_words <= set(CUT.split())


def test_a_line_torn_in_two_is_joined_again():
    torn = NEW.replace("returned within 20 days", "retur")
    result = compare_tariffs(torn, f"{torn} ned within 20 days", damaged=(1, 2))
    assert told(result) == {("30", "20", ("1", "2"))}


def test_duties_and_deadlines_come_before_other_wording():
    text = printed(compare_tariffs(NEW.replace("by check", "by voucher").replace("A. METERS", "A. READINGS")))
    assert text.index("deadlines") < text.index("{+20+}") < text.index("Other wording") < text.index("voucher")


def test_a_sentence_that_moved_to_another_schedule_has_not_changed():
    moving = "Tenants must unlock every gate."

    def stored(owner, first, second):
        passages = (Passage("rate_schedules", name, text=text) for name, text in (("Home", first), ("Rules", second)))
        return Wording(owner.id, owner.sources, tuple(passages))

    old = stored(filing(), f"{OLD} {moving}", "Dogs are kept in.")
    assert not compared(filing(), later(), old, stored(later(), OLD, f"Dogs are kept in. {moving}")).of("wording")
    altered = stored(later(), OLD, f"Dogs are kept in. {moving.replace('must', 'may')}")
    assert [(c.old, c.new) for c in compared(filing(), later(), old, altered).of("wording")] == [("must", "may")]


def with_terms(make, number, *terms, **rest):
    made = make(tariff=str(number), **rest)
    first, *others = made.schedules
    return Entry("town", replace(made, schedules=(replace(first, terms=terms), *others)))


def test_a_term_that_one_tariff_alone_lacks_is_noise():
    term = Term(name="days_to_pay", value="15")
    old = [with_terms(filing, n, term) for n in (1, 2)]
    result = compare_entries(old, [with_terms(later, 1, term), with_terms(later, 2)], Options())
    assert (result.of("term"), [change.tariffs for change in result.noise]) == ([], [("2",)])
    result = compare_entries(old, [with_terms(later, 1), with_terms(later, 2)], Options())
    assert [change.tariffs for change in result.of("term")] == [("1", "2")]


def test_a_note_that_tariffs_share_is_printed_once():
    old = [with_terms(filing, n) for n in (1, 2)]
    notes = [(Note("Deposits come back sooner.", schedule="Home", against=entry.filing.id),) for entry in old]
    result = compare_entries(old, [with_terms(later, n + 1, notes=notes[n]) for n in (0, 1)], Options())
    assert printed(result).count("Deposits come back sooner.") == 1
