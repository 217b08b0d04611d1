"""Splits a schedule into sentences, for what is read without an amount of money to start from."""

from collections.abc import Iterator

from ...layout.flow import SENTENCE_END, Flow


def sentences_of(flow: Flow) -> Iterator[tuple[str, int]]:
    """Yield each sentence or row with its offset in the text."""
    start = 0
    for end in SENTENCE_END.finditer(flow.text):
        yield flow.text[start : end.start()], start
        start = end.end()
    yield flow.text[start:], start
