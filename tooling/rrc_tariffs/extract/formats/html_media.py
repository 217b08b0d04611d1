"""Tells whether a CSS media query holds in the window of a desktop browser."""

import operator
import re

_WINDOW_PIXELS = 1280
_PIXELS_IN = {"px": 1, "em": 16, "rem": 16, "": 1}
_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_WIDTH_TEST = re.compile(r"\(width([<>]=?)(\d{1,5}(?:\.\d{1,9})?)(px|r?em|)\)")
_WIDTH_BOUND = re.compile(r"(min|max)-(?:device-)?width:")


def media_holds(queries: str) -> bool | None:
    """Return whether any query of a list holds, or None if that depends on more than the medium and its width."""
    results = {_query_holds(query.strip()) for query in queries.lower().split(",")}
    if True in results:
        return True
    return None if None in results else False


def _query_holds(query: str) -> bool | None:
    negated = query.startswith("not ")
    terms = re.split(r"\band\b", query.removeprefix("not ").removeprefix("only "))
    results = {_term_holds("".join(term.split())) for term in terms}
    if False in results:
        return negated
    return None if None in results else not negated


def _term_holds(term: str) -> bool | None:
    if "(" not in term:
        return term in ("", "all", "screen")
    test = _WIDTH_TEST.fullmatch(_WIDTH_BOUND.sub(lambda bound: "width>=" if bound[1] == "min" else "width<=", term))
    if test is None:
        return None
    return bool(_COMPARISONS[test[1]](_WINDOW_PIXELS, float(test[2]) * _PIXELS_IN[test[3]]))
