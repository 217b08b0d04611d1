"""Reads the labelled fields of a GSD-1 tariff: its header, its reasons for filing and its services.

The patterns leave off the first letters of some labels, as in `FFECTIVE`, because extraction often loses them.
"""

import re
from datetime import date
from typing import Literal, NamedTuple

from ...model import CustomerClass
from ..nearby import text_after, text_before
from ..rates.phrases.qualifiers import classes_in
from ..vocabulary.dates import NUMERIC_DATE, parse_date


class Header(NamedTuple):
    description: str | None
    status: Literal["active", "inactive"] | None
    operator: str | None
    dates: dict[str, date]
    gas_consumed: bool | None
    bills_rendered: bool | None


class Reasons(NamedTuple):
    new: bool | None
    dockets: tuple[str, ...]
    ordinance: str | None
    explanation: str


_DATE_LABELS = {
    "effective": "FFECTIVE",
    "received": "ECEIVED",
    "amended": "MENDMENT",
    "original_contract": "CONTRACT",
    "inactive": "NACTIVE",
}
_DATE_LABEL = re.compile(rf"({'|'.join(_DATE_LABELS.values())}) DATE ?[:.]? ?[(\[']?(?:(\d\d?) )?$")
_OTHER_DATE_LABEL = re.compile(r"(?:[A-Z]{3,15} DATE|DATE [A-Z]{3,15}|PRINTED|FILED|APPROVED)(?: ON)? ?: ?$")
_DESCRIPTION = re.compile(r"\b((?:[A-Z][a-z]{1,20} ){1,2}(?:Sales|Transportation|Storage))\b")
# A cell border may fall anywhere in a label, so each is known by its middle and its colon.
_LABEL_END = r"[^:a-z\n]{1,6}:"
_REASON_LABELS = re.compile(
    rf"(?P<new>N?\s?I?[ES]?W\?)\s?:?|(?P<dockets>\b(?:RRC\s)?[DOC\s]{{0,8}}CKET{_LABEL_END})"
    rf"|(?P<ordinance>\b(?:CITY\s)?(?:ORD[IN\s]{{0,5}}|[IN]{{0,2}})ANCE{_LABEL_END})"
    r"|(?P<amendment>AMENDMENT\s?\(EXPLA?(?:\s?A?IN\s?\))?):?|(?P<other>OTHER\s?\(EXPLA?(?:\s?A?IN\s?\))?):?"
)
_SERVICE_LETTERS: dict[str, CustomerClass] = {
    "A": "residential",
    "B": "commercial",
    "C": "industrial",
    "D": "public_authority",
}
# Text taken from a PDF in the order of its drawing has some values before their labels.
_VALUES_FIRST = re.compile(r"(?<!: )\b[YN] (?:BILLS RENDERED|GAS CONSUMED): [YN] (?:BILLS RENDERED|GAS CONSUMED):")
_LABEL_REACH = 40
_NEXT_LABEL_REACH = 20
_LONGEST_VALUE = 8


def read_header(text: str) -> Header:
    """Return the header's fields. One that is blank or cannot be read is None."""
    flat = " ".join(text.split())
    whole_words = re.sub(r"\bDi[a-z]{0,3}\t[a-z]{0,4}ibution", "Distribution", text)
    description = _DESCRIPTION.search(" ".join(whole_words.split()))
    status = re.search(r"STATUS: ?([AI])\b", flat)
    operator = re.search(r"OPERATOR NO: ?(\d{3,9})(?![\d/])", flat)
    return Header(
        description=description[1] if description else None,
        status=None if not status else "active" if status[1] == "A" else "inactive",
        operator=operator[1] if operator else None,
        dates=_dates(flat),
        gas_consumed=_yes_or_no("CONSUMED", flat),
        bills_rendered=_yes_or_no("RENDERED", flat),
    )


def _yes_or_no(label: str, text: str) -> bool | None:
    """Return the Y or N beside the label as a boolean, or None if there is neither."""
    pattern = rf"\b([YN]) [A-Z]{{3,5}} {label} ?:" if _VALUES_FIRST.search(text) else rf"{label} ?: ?([YN])\b"
    found = re.search(pattern, text)
    return found[1] == "Y" if found else None


def _dates(text: str) -> dict[str, date]:
    """Return the dates by field. None is trusted if one stands apart from any label and its field cannot be told."""
    fields = {label: name for name, label in _DATE_LABELS.items()}
    dates: dict[str, date] = {}
    strays: list[date | None] = []
    for found in re.finditer(NUMERIC_DATE, text):
        before, after = text_before(found, _LABEL_REACH), text_after(found, _NEXT_LABEL_REACH)
        if label := _DATE_LABEL.search(before):
            name, day = fields[label[1]], parse_date(_with_whole_month(label[2] or "", found[0]))
        elif "effective" not in dates and after.lstrip().startswith("ORIGINAL CON"):
            name, day = "effective", parse_date(found[0])
        elif _OTHER_DATE_LABEL.search(before):
            continue
        else:
            strays.append(parse_date(found[0]))
            continue
        if day and dates.setdefault(name, day) != day:
            return {}
    return _with_stray(dates, strays) if strays else dates


def _with_stray(dates: dict[str, date], strays: list[date | None]) -> dict[str, date]:
    """Return the dates with a lone stray as the effective one, or none if it could be another field's.

    Every tariff has an effective and a received date, and the other fields may be blank.
    """
    day = strays[0]
    is_effective = len(strays) == 1 and dates.keys() == {"received"}
    return {**dates, "effective": day} if day and is_effective and day <= dates["received"] else {}


def _with_whole_month(cut: str, printed: str) -> str:
    """Return the date with the `cut` part of its month put back.

    A cell border may fall inside the month, and the digit on it is then read once or twice.
    """
    month, slash, rest = printed.partition("/")
    if len(cut) == 2 and cut.endswith(month):
        return cut + slash + rest
    return printed if len(month) == 2 and month.startswith(cut) else cut + printed


def read_reasons(text: str) -> Reasons:
    """Return the fields of REASONS FOR FILING. An ordinance field that holds a remark goes into the explanation."""
    values = _reason_fields(text)
    dockets = [docket.strip().replace(" . ", " ") for docket in re.split(r"[,;]", values.get("dockets", ""))]
    explained = [f"{name.title()}: {values[name]}" for name in ("amendment", "other") if values.get(name)]
    ordinance = values.get("ordinance", "")
    if ordinance and not _is_reference(ordinance):
        explained.insert(0, f"Ordinance: {ordinance}")
    return Reasons(
        new={"Y": True, "N": False}.get(values.get("new", "")[:1]),
        dockets=tuple(filter(_is_reference, dockets)),
        ordinance=ordinance if _is_reference(ordinance) else None,
        explanation="\n".join(explained),
    )


def _reason_fields(text: str) -> dict[str, str]:
    """Return the text after each label of the section, by the field's name."""
    labels = list(_REASON_LABELS.finditer(text))
    values: dict[str, str] = {}
    for label, following in zip(labels, [*labels[1:], None], strict=False):
        value = text[label.end() : following.start() if following else None].strip(" \t")
        name = label.lastgroup or ""
        if name in ("amendment", "other"):
            value = re.sub(r"(?<=[a-z]{3})\t(?=[a-z]\b)", "", re.split(r"SERVICE|OTHER TYPE|\n\W*I?\):", value)[0])
        else:
            value = re.split(r"\t?CITY ORDIN|\n", value)[0]
        values[name] = " ".join(value.split()) or values.get(name, "")
    return values


def _is_reference(value: str) -> bool:
    """Return whether the value is a docket's or an ordinance's number, as against a remark."""
    return re.search(r"\d", value) is not None and len(value.split()) <= _LONGEST_VALUE


def read_services(text: str) -> tuple[tuple[str, ...], tuple[CustomerClass, ...]]:
    """Return the form's service letters, and the customer classes that they stand for."""
    letters = re.findall(r"(?<!\S)([A-Z])\s(?=[A-Z][a-z]{2,20}(?: [A-Za-z]{2,20}){0,3}?\s(?:Sales|Transp)|Other)", text)
    classes = classes_in(text)
    letters = letters or [letter for letter, name in _SERVICE_LETTERS.items() if name in classes]
    return tuple(dict.fromkeys(letters)), classes
