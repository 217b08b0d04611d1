"""Warns of what Word shows but the reader leaves out: watermarks, embedded files, charts and diagrams."""

from .docx_blocks import parts_of
from .docx_package import Element
from .docx_style import attribute, name_of

_LONGEST_QUOTE = 80
_MOST_QUOTED = 3
_EMBEDDED = {
    "altChunk": "part of it is another file embedded whole, which was not read; save it again in Word and import that",
    "subDoc": "part of it is kept in another file, which was not read; import that file too",
    **dict.fromkeys(
        ("object", "OLEObject", "chart", "relIds"),
        "an embedded sheet, chart or diagram was not read; if it holds rates, save the file as a PDF and import that",
    ),
}


def unread_warnings(parts: list[Element]) -> tuple[str, ...]:
    """Return a sentence for each kind of thing that these parts show and that is in none of their paragraphs."""
    found = [element for part in parts for element in parts_of(part, "textpath", *_EMBEDDED)]
    warnings = [_EMBEDDED[name] for element in found if (name := name_of(element)) in _EMBEDDED]
    drawn = dict.fromkeys(filter(None, (attribute(element, "string") for element in found)))
    warnings += [
        f"a watermark or drawn text was left out, {text[:_LONGEST_QUOTE]!r}; check that the rates are in force"
        for text in list(drawn)[:_MOST_QUOTED]
    ]
    return tuple(dict.fromkeys(warnings))
