"""Ways to look at the words that a reader gives."""

from itertools import groupby

from rrc_tariffs.extract.formats.page import LETTER_WIDTH, LINE_HEIGHT


def rows(page):
    """The text of each baseline, from the top."""
    ordered = sorted(page.words, key=lambda word: (round(word.bottom, 1), word.left))
    return [" ".join(word.text for word in row) for _, row in groupby(ordered, lambda word: round(word.bottom, 1))]


def grid(page):
    """A fixed-width page as it would be typed."""
    lines = [""] * round(max(word.bottom for word in page.words) / LINE_HEIGHT)
    for word in sorted(page.words, key=lambda word: word.left):
        row = round(word.top / LINE_HEIGHT)
        lines[row] = lines[row].ljust(round(word.left / LETTER_WIDTH)) + word.text
    return lines


def find(page, text):
    [word] = [word for word in page.words if text in word.text]
    return word


def doubted(page):
    return sorted(word.text for word in page.words if word.doubt)
