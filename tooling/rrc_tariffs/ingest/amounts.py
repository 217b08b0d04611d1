"""Money in running text: where it stands, its exact value and the unit printed after it."""

import re
from decimal import Decimal
from typing import NamedTuple

from ..model import Unit
from ..model.money import digits, is_sane, parse_amount
from ..model.units import usage_unit
from . import phrases
from .lines import clean


class Amount(NamedTuple):
    """`value` is None where the digits are damaged. `end` lies after the unit."""

    start: int
    end: int
    printed: str
    value: Decimal | None
    unit: Unit | None = None
    bracketed: bool = False

    @property
    def digits(self) -> str:
        return self.printed if self.value is None else digits(self.value)


_NUMBER = r"(?:\d[\d,]{0,20}(?:\.\d{1,20})?|\.\d{1,20})(?<!,)"
_MONEY = re.compile(
    r"(?=[-$\d.])(?:"
    rf"(?P<minus>(?<![\w.)] )(?<![\w.)])-|(?<=\s)-)?\$\s?(?P<inner>[(-] ?)?(?P<dollars>{_NUMBER}|[lIOS][\d.,]{{1,9}}\d)"
    rf"|(?<![\w.,/$-])(?:(?P<cents>{_NUMBER})[ \t]?(?:\xa2|cents?\b)|(?P<words>{_NUMBER}) dollars\b"
    r"|(?P<bare>-?(?:\d{1,3}(?:,\d{3}){0,3}|\d{0,9})\.\d{2,6})(?![\d%(/-]|\.\d)"
    r"|(?P<per>\d{0,9}\.\d{2,6})(?=/[A-Za-z])))",
    re.ASCII,
)
_DAMAGE = re.compile(
    r"(?:[.,]?[OolISB](?![A-Za-z]{2})|[.,]?\d|\.?[^\s\d$()/,;*+:.-]\.?\d)[\dOolISB.,]{0,12}(?<![.,])", re.ASCII
)
_SPLIT_DIGITS = re.compile(r"\.[ \t]\d{2,5}\b(?![ ,]?\w)|\.[ \t]\d\d(?= per\b)|[ \t]\d{0,3}\.\d{2,5}\b", re.ASCII)
_SCALE = re.compile(r" ?(?:million|billion|thousand|[MK]\b)")
_FOOTNOTE_MARK = r"[*\xb9\xb2\xb3]{0,3}"
_UNITS = [(unit, re.compile(rf"{_FOOTNOTE_MARK},?[ \t]?(?:{text})", re.I)) for unit, text in phrases.UNITS]
# In a table run into one line, "Per Mcf" may be the label of the next row.
_UNITLESS = re.compile(r"\s\$ ?[\d.,]{1,20}+(?! ?[Pp]er\b|/)")
# Money that has no figures to read: spelled out only, or with its dollar sign misread.
_UNREADABLE = re.compile(
    r"\b(?:(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|hundred"
    r"|[a-z]{3,5}teen|[a-z]{3,5}ty)[ -]){1,4}"
    r"(?:dollars|cents)\b(?! ?\(| and\b|,? \$)|(?<![\w-])S\d{0,4}\.\d{2,5}\b"
)
_ANY_NUMBER = re.compile(_NUMBER, re.ASCII)


def find_amounts(text: str) -> list[Amount]:
    amounts: list[Amount] = []
    for found in _MONEY.finditer(text):
        inside_last = amounts and found.start() < amounts[-1].end
        if not inside_last and (not (found["bare"] or found["per"]) or _is_price(text, found)):
            amounts.append(_amount(text, found))
    if "dollars" in text or "cents" in text or re.search(r"S[\d.]", text):
        amounts += [Amount(*found.span(), found[0], None) for found in _UNREADABLE.finditer(text)]
        amounts.sort(key=lambda amount: amount.start)
    return amounts


def has_amount(text: str) -> bool:
    return bool(find_amounts(text))


def _is_price(text: str, found: re.Match[str]) -> bool:
    """Whether a decimal with no currency sign stands where only a price would."""
    before, after = text[max(found.start() - 30, 0) : found.start()], text[found.end() : found.end() + 30]
    if before.endswith("(") and after.startswith(")"):
        before, after = before[:-1], after[1:]
    if phrases.PRESSURE.fullmatch(found[0]) or phrases.NOT_MONEY_AFTER.match(after):
        return False
    in_own_cell = before.endswith("\t") and after[:1] in ("", "\t", "\n")
    return in_own_cell or bool(phrases.MONEY_BEFORE.search(before)) or _unit(text, found.end())[0] is not None


def _amount(text: str, found: re.Match[str]) -> Amount:
    start, end = found.span()
    printed = next(filter(None, found.group("dollars", "cents", "words", "bare", "per")))
    value = parse_amount(printed)
    if found["dollars"]:
        short = len(printed.partition(".")[2]) < 2
        damage = _DAMAGE.match(text, end) or _SCALE.match(text, end) or (short and _SPLIT_DIGITS.match(text, end))
        if damage:
            printed, value, end = " ".join((printed + damage[0]).split()), None, damage.end()
    if value is not None and found["cents"]:
        value = value.scaleb(-2)
    closed = text[end : end + 1] == ")"
    inner = (found["inner"] or "").strip()
    if value and (found["minus"] or inner == "-" or (inner and closed)):
        value = -value
    bracketed = closed and not inner and text[max(start - 1, 0) : start] == "("
    if bracketed or (inner and closed):
        start, end = start - bracketed, end + 1
    unit, end = _unit(text, end)
    return Amount(start, end, printed, value if value is not None and is_sane(value) else None, unit, bracketed)


def _unit(text: str, end: int) -> tuple[Unit | None, int]:
    """The unit after an amount. Of `per meter per Mcf per month` the first listed in UNITS counts."""
    ranks = []
    for _ in range(3):
        step = next(((rank, got) for rank, (_, unit) in enumerate(_UNITS) if (got := unit.match(text, end))), None)
        if step is None or (step[1][0].lstrip().startswith("Per") and _UNITLESS.match(text, step[1].end())):
            break
        ranks.append(step[0])
        end = step[1].end()
    if not ranks and (bare := phrases.BARE_UNIT.match(text, end)):
        return usage_unit(bare[1]), bare.end()
    return (_UNITS[min(ranks)][0] if ranks else None), end


def amounts_in(text: str) -> set[Decimal]:
    """Every number that a raw line or page could be said to print: cents also as dollars, credits as negative."""
    plain = "\n".join(map(clean, text.split("\n")))
    values = {amount.value for amount in find_amounts(plain)} | set(map(parse_amount, _ANY_NUMBER.findall(plain)))
    numbers = {value for value in values if value is not None}
    # The word that makes an amount a credit, or the word "cents", may stand on another line.
    last = re.search(rf"{_NUMBER}$", plain[-50:])
    wrapped = parse_amount(last[0]) if last else None
    return numbers | {-number for number in numbers} | ({wrapped.scaleb(-2)} if wrapped else set())
