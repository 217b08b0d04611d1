"""Which services are special rates, such as one for a home's second meter. A ranking keeps them apart."""

from collections.abc import Iterable

from ..model.labels import folded

_ORDINARY = frozenset(("primary", "standard", "general", "regular", "firm", "small"))
_SPECIAL = frozenset(("secondary", "interruptible", "standby", "irrigation", "air conditioning"))


def is_ordinary(variant: str | None) -> bool:
    """Return whether a schedule with this variant, or with none, is the one for most customers of its class."""
    return not variant or folded(variant) in _ORDINARY


def is_special(variant: str | None, variants_of_class: Iterable[str | None]) -> bool:
    """Return whether a variant is a special rate, given all the variants that its utility has for that class.

    An unfamiliar variant is special only beside an ordinary one. Alone, it may be just the schedule's name.
    """
    if is_ordinary(variant):
        return False
    return folded(variant) in _SPECIAL or any(map(is_ordinary, variants_of_class))
