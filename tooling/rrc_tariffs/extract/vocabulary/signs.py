"""Holds the words that tell whether a dash before an amount can be its sign."""

from .patterns import any_of

NEVER_NEGATIVE = any_of(
    r"\b(?:customer|service|meter|facilit(?:y|ies)|basic|base|volumetric|commodity|usage|consumption|delivery"
    r"|distribution) (?:charge|rate)",
    r"\b(?:minimum|fees?|deposits?)\b",
    r"\b(?:first|next|over|all) (?:[\d,]{1,9} |additional |other )?(?:[cm]cf|therms?|mmbtu|dth|gas|cu)",
)
CHARGE_OR_CREDIT_LABEL = any_of(
    r"(?<!interim )(?<!interim rate )(?<!gas )(?<!gas cost )\badjust",
    r"\b(?:true[- ]?up|reconcil|normaliz|balancing|decoupling|correction|change\b|difference|deferr)",
    r"\b(?:(?:over|under)[- /]{0,3}(?:recover|collect)|excess|tax (?:reform|cut|act))",
)
# A credit is below zero whatever its dash is.
CREDIT_LABEL = any_of(r"(?<!or )(?<![/(])\b(?:credit|refund|rebate)\b(?! ?/| or )")
MINUS_WORD = r"(?<!or )(?<!/)\b(?:minus|negative)"
LEADS_TO_AMOUNT = r"\b(?:of|is|be|at|to|by|are|was|equals)"
