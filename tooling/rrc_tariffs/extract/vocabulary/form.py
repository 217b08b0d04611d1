"""The words by which a schedule ID is known on a GSD-1 form that has lost its columns."""

from .patterns import any_of

FIRST_WORDS = ("Rate ", "Rider ", "Residential", "Commercial", "Industrial", "Payment", "Other ", "Cost of", "Pipeline")
ID_WORDS = any_of(
    r"(?:residential|commercial|industrial|public auth|general serv|transport|small|large|rate|rider|cost of gas|"
    r"gas cost|purchased gas|pipeline|weather|franchise|tax|payment|other (?:sur)?charges|misc|PGA|WNA|CRR)"
)
SUBHEADINGS = any_of(r"rates?\W?$|rate (?:schedule|sheet)$|.*\.$|.* (?:meters?|amount)$")
