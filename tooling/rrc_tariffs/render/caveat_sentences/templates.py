"""This module defines a caveat's template: a text for `str.format`, or a function that chooses one.

A field is one of the caveat's facts, its `filings`, `many`, which is true for several filings, or `in_terminal`, which
is false on the site, whose readers can run no command. A list reads as "a, b and c".

After a colon, `yes|no` chooses by truth, `#day` counts, `few` shortens a long list, and `,` or `;` joins
one with that mark. A fact that is itself a caveat gives its sentence, and with `fix` also what to do.
"""

from collections.abc import Callable
from typing import NamedTuple

from ...model.caveats import Caveat

Template = str | Callable[[Caveat], str]


class Words(NamedTuple):
    """The templates of one caveat. `text` is the sentence, or for something left out of a bill, the reason.

    `fix` says what to do about a refusal. `gap` follows "Not compared:" where a doubt could hide a change.
    """

    text: Template
    fix: Template = ""
    gap: Template = ""


def either(fact: str, if_given: str, otherwise: str) -> Callable[[Caveat], str]:
    """Return a function that chooses a template by whether a caveat has some fact."""
    return lambda caveat: if_given if caveat.facts.get(fact) else otherwise
