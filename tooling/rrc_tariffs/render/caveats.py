"""This module turns a caveat into a sentence, by filling its facts into a template from `caveat_sentences`.

It is the only place that does so. The packages below `render` pass caveats on without words.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from string import Formatter
from typing import Any

from ..model import TariffError
from ..model.caveats import Caveat, Effect, RefusedError
from ..model.labels import capitalised, count, shortened
from ..model.money import dollars
from .caveat_sentences import WORDS
from .caveat_sentences.templates import Template

_public_names: ContextVar[Mapping[str, str] | None] = ContextVar("public_names", default=None)


@contextmanager
def worded_for_the_public(filing_names: Mapping[str, str]) -> Iterator[None]:
    """Word caveats for readers of the site while this lasts: filings go by name, and no command is suggested.

    `filing_names` has a name for each ID. It is a context because every view that the site borrows words caveats.
    """
    token = _public_names.set(filing_names)
    try:
        yield
    finally:
        _public_names.reset(token)


class _TemplateFormatter(Formatter):
    """Fills in a template, as `caveat_sentences/templates.py` describes. A fact is never read as a template."""

    def format_field(self, value: Any, format_spec: str) -> str:
        if "|" in format_spec:
            return format_spec.split("|")[0 if value else 1]
        if format_spec.startswith("#"):
            return count(value if isinstance(value, int) else len(value), format_spec[1:])
        if isinstance(value, Caveat):
            return with_fix(value) if format_spec == "fix" else reason_of(value)
        if isinstance(value, tuple | frozenset):
            items = sorted(value) if isinstance(value, frozenset) else value
            return _listed([self.format_field(item, "") for item in items], format_spec)
        return dollars(value) if isinstance(value, Decimal) else format(value, format_spec)

    def get_value(self, key: int | str, args: Any, kwargs: Any) -> Any:
        return kwargs.get(key)


def _listed(items: list[str], mark: str) -> str:
    """Return the items as "a, b and c", or shortened if `mark` is `few`, or joined by any other `mark`."""
    if mark == "few":
        return shortened(items)
    if mark:
        return f"{mark.strip()} ".join(items)
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def _filled(template: Template, caveat: Caveat) -> str:
    names = _public_names.get()
    fields = caveat.facts | {"filings": caveat.filings, "many": len(caveat.filings) > 1, "in_terminal": names is None}
    if names is not None:
        # A fact, such as `tariff`, may be a filing's ID too.
        fields |= {key: names[fact] for key, fact in caveat.facts.items() if isinstance(fact, str) and fact in names}
        fields["filings"] = tuple(names.get(name, name) for name in caveat.filings)
    text = template if isinstance(template, str) else template(caveat)
    filled = _TemplateFormatter().vformat(text, (), fields)
    opens_with_a_name = names is not None and text.startswith("{filings}") and text.endswith(".")
    return capitalised(filled) if opens_with_a_name else filled


def reason_of(caveat: Caveat) -> str:
    """Return the caveat's own words: without the name of what is left out, and without what to do about a refusal."""
    reason, facts = _filled(WORDS[caveat.code].text, caveat), caveat.facts
    if facts.get("days"):
        reason = f"for {facts['days']}, {reason}"
    if facts.get("schedules"):
        reason += f" (schedule {', '.join(sorted(facts['schedules']))})"
    return f"{reason} [{', '.join(facts['bills'])}]" if facts.get("bills") else reason


def with_fix(caveat: Caveat) -> str:
    """Return the reason for a refusal, followed by what to do about it on the command line."""
    if _public_names.get() is not None:
        return reason_of(caveat)
    return "; ".join(filter(None, (reason_of(caveat), _filled(WORDS[caveat.code].fix, caveat))))


def sentence_of(caveat: Caveat) -> str:
    """Return the caveat as it reads on its own."""
    if "what" in caveat.facts:
        return f"{caveat.facts['what']}: {reason_of(caveat)}" + ("." if caveat.effect == "doubt" else "")
    return f"{with_fix(caveat)}." if WORDS[caveat.code].fix else reason_of(caveat)


def gap_of(doubt: Caveat) -> str:
    """Return a doubt as it reads after "Not compared:"."""
    return _filled(WORDS[doubt.code].gap, doubt) or f"a doubt: {sentence_of(doubt).removesuffix('.')}"


def sentences(caveats: Iterable[Caveat], effect: Effect | None = None) -> tuple[str, ...]:
    """Return the sentences of the caveats, or of those with one effect, each once."""
    return tuple(dict.fromkeys(sentence_of(caveat) for caveat in caveats if effect in (None, caveat.effect)))


def left_out_rows(caveats: Iterable[Caveat]) -> tuple[tuple[str, str], ...]:
    """Return the name of each thing that a bill does not hold, with the reason."""
    return tuple(dict.fromkeys((c.facts["what"], reason_of(c)) for c in caveats if "what" in c.facts))


def with_texts(caveats: Iterable[Caveat]) -> tuple[Caveat, ...]:
    """Return the caveats, each with its `text`."""
    return tuple(caveat.changed(text=sentence_of(caveat)) for caveat in caveats)


def message_of(error: TariffError) -> str:
    """Return what an error says, also if it is a refusal that has no words yet."""
    return with_fix(error.caveat) if isinstance(error, RefusedError) else error.message


@contextmanager
def refusals_in_words() -> Iterator[None]:
    """Turn a refusal into an ordinary `TariffError` that says why, and what to do."""
    try:
        yield
    except RefusedError as error:
        raise TariffError(message_of(error)) from None
