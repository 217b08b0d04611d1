import pytest

from rrc_tariffs.model import Note
from tests.support import compared, filing, later, wording

TEXT = "The company shall read each meter once a month. A customer's deposit is returned after 12 months of payments."


def redline(new, old=TEXT, damaged=False):
    result = compared(filing(), later(), wording(filing(), old), wording(later(), new, damaged=damaged))
    return [(c.old, c.new, c.possible_damage) for c in result.of("wording")], [(c.old, c.new) for c in result.noise]


@pytest.mark.parametrize(
    "same",
    [
        TEXT.replace(" ", "\n", 5),
        TEXT.replace("'", "`"),
        TEXT.replace("'", ""),
        TEXT.replace("each meter", "**each**<br>meter"),
        " ".join(reversed(TEXT.replace(". ", ".|").split("|"))),
    ],
)
def test_reflow_markup_quotes_and_order_are_no_change(same):
    assert redline(same) == ([], [])


def test_only_the_differing_words_are_reported():
    assert redline(TEXT.replace("each meter", "each large meter").replace("returned", "kept")) == (
        [("", "large", False), ("returned", "kept", False)],
        [],
    )


@pytest.mark.parametrize(("old", "new"), [("deposit", "de posit"), ("company", "cornpany"), ("returned", "retumed")])
def test_misread_words_are_set_apart(old, new):
    assert redline(TEXT.replace(old, new)) == ([], [(old, new)])


def test_a_line_printed_twice_is_set_apart():
    changes, noise = redline(TEXT.replace("read each meter once", "read each meter once read each meter once"))
    assert (changes, len(noise)) == ([], 1)


@pytest.mark.parametrize(("old", "new"), [("12", "l2"), ("12", "1.2"), ("shall", "may"), ("is", "is not")])
def test_a_weighty_word_is_never_noise_even_amid_damage(old, new):
    changes, noise = redline(TEXT.replace(f" {old} ", f" {new} "), damaged=True)
    assert ([change[2] for change in changes], noise) == ([True], [])


@pytest.mark.parametrize(
    ("old", "new"), [("increase", "decrease"), ("incorporated", "unincorporated"), ("include", "exclude")]
)
def test_an_opposite_is_not_a_misspelling(old, new):
    assert redline(f"The word is {new} here.", f"The word is {old} here.", damaged=True)[0] == [(old, f"{new}", True)]


def test_swapped_amounts_are_not_taken_for_reordering():
    template = "Homes pay a fee of ${} for each visit. Shops pay a fee of ${} for each visit."
    assert len(redline(template.format(20, 10), template.format(10, 20))[0]) == 2


def test_without_wording_the_diff_says_so_and_gives_the_notes():
    note = Note("Meters are now read monthly.", "model", against=filing().id)
    result = compared(filing(), later(notes=(note, Note("On another matter."))))
    assert result.notes == (note,)
    assert any("Wording is not stored" in remark for remark in result.remarks)
