"""Holds the words by which a schedule's ID is known on a GSD-1 form that has lost its columns."""

from .patterns import any_of

FIRST_WORDS = ("Rate ", "Rider ", "Residential", "Commercial", "Industrial", "Payment", "Other ", "Cost of", "Pipeline")
ID_WORDS = any_of(
    r"(?:residential|commercial|industrial|public auth|general serv|transport|small|large|rate|rider|cost of gas|"
    r"gas cost|purchased gas|pipeline|weather|franchise|tax|payment|other (?:sur)?charges|misc|PGA|WNA|CRR)"
)
SUBHEADINGS = any_of(r"rates?\W?$|rate (?:schedule|sheet)$|.*\.$|.* (?:meters?|amount)$")
# A schedule's title has one of these words.
SCHEDULE_TITLE_NOUN = any_of(
    r"\b(?:rates?|riders?|schedules?|service|sales|clause|adjustments?|surcharges?|fees?|charges?|deposits?|rules|"
    r"credits?|refunds?|tax(?:es)?|recovery|factor|mechanism|program|plan|provisions?|tariff|cost of gas|gas cost|"
    r"normalization|extensions?|policy|residential|commercial|industrial|transportation)\b"
)
# The headings within a schedule, which are neither its ID nor its title.
OWN_SECTION = any_of(
    r"(?:(?:net |monthly |base |cost of service |gross ){1,3}rates?|rates?|applica(?:bility|tion|ble)(?: of schedule)?|"
    r"availability|territory|purpose|definitions?|conditions|special provisions|other adjustments|notes?|notice|"
    r"agreement|terms?|(?:type|character|conditions) of service|service area|minimum (?:bill|charge)|"
    r"(?:customer|commodity|volumetric) charges?|rate (?:schedule|sheet)|total|none)"
)
# Codes so usual that they need not be their title's initials.
USUAL_CODES = ("RCE", "PGA", "WNA", "COG")
NOT_AN_ACRONYM = any_of(r"gas|cost|fees?|rates?|rider|rules?|base|city|area|all|and|the|for|per|[mc]cf|n/?a")
# A service whose name leaves its classes to the form's SERVICES.
GENERAL_SERVICE = any_of(r"\bgeneral (?:\w{3,10} ){0,2}(?:service|sales)\b|\bnon-? ?(?:residential|domestic)\b")
