"""Holds the wording of filings that are no whole tariff: amendments, endings, gas costs, new names and sales."""

import re

from .dates import DATE, MONTH
from .patterns import any_of
from .places import AND, CITY

AMENDING = any_of(r"\b(?:amendment|supplement|addendum|interim|GRIP|(?-i:IRA))\b")
CALLS_ITSELF_AMENDING = any_of(
    r"\bthis (?:\w{3,12} ){0,3}?(?:amendment|supplement|addendum)\b",
    r"\bthis (?:\w{3,12} ){1,3}?(?:amends|supplements)\b",
)
NOT_YET_GRANTED = any_of(r"\b(?:propos|request|intent|pending|suspen|application (?:for|to)|if approved|would)")
INCREMENT = any_of(
    r"\b(?:increase|rise|raise|adjust|goe?s? up)\w{0,2}\b[^$]{0,60}\b(?:by|of) $",
    r"\b(?:increase|increment)\b(?![^$]{0,60}\b(?:to|from) $)[^$.]{0,40}$",
)
CHANGES_FROM = any_of(
    r",? (?:(?:is|are|will|shall|has|have|be|been|hereby) ){0,3}"
    r"(?:increase|decrease|rise|raise|reduce|change|adjust|revise|go|move|fall)\w{0,2}(?: up| down)? from $"
)

_IT = r"(?:rider|surcharge|credit|refund|schedule|charge|adjustment|clause)"
RIDER_ENDS = any_of(
    rf"\b{_IT}\b.{{0,120}}?\b(?:(?P<cancelled>(?:is|are|was|has been|(?:will|shall) be) (?:hereby )?"
    r"(?:cancell?ed|withdrawn|terminated|discontinued|repealed|removed)|(?:will |shall |is )?no longer (?:be )?"
    r"(?:appl|bill|charg|collect|in effect))"
    r"|(?P<ends>ends|ended|expire[sd]?|terminates?|ceases?|(?:will|shall) end)\b)",
    rf"\b(?P<cancels>cancels|withdraws|discontinues) (?:its |the )?(?:[\w-]{{2,12}} ){{0,4}}{_IT}\b",
)
SUSPENDED = any_of(
    r"\b(?:surcharge|rider|charge|credit|billing|collection) (?:is|has been) (?:\w{4,10}ly )?"
    r"(?:suspended|not (?:\w{4,10}ly |now )?being (?:billed|charged|collected))"
)
ENDS_SOME_DAY = any_of(r"\b(?:when|once|until|if|upon|unless|may|supersed\w{1,3}|replac\w{1,3}|previous|prior|sheet)\b")
LAST_DAY = any_of(rf"\b(?:(?<!on and )(?<!on or )after|through|at the end of)\b[^.]{{0,30}}?({DATE}|{MONTH},? \d{{4}})")
FIRST_DAY_WITHOUT = any_of(r"\b(?:effective|as of|beginning|starting|on (?:and|or) after|from)\b")
CANCELLATION_TITLE = any_of(r"\b(?:cancell?ation|withdrawal|termination|discontinuance|expiration)\b")
RIDER_CODE = re.compile(r"\b(?i:rider|schedule) \"?([A-Z]{2,6}(?:-[A-Z\d]{1,5})?|[A-Z]-[A-Z\d]{1,5}|\d{1,3})\b")

STATEMENT_TITLE = any_of(r"\b(?:statement|notice|filing|factors?|report|monthly)\b")
A_MONTH = any_of(rf"{DATE}|{MONTH},? \d{{4}}|(?<![\d/])(?P<month>\d\d?)/(?P<year>\d{{4}})\b")
FOR_MONTH = any_of(
    rf"\b(?:month(?: of|:)?|period:?|for(?: the)?|in|during)\s({MONTH},? \d{{4}})", rf"^({MONTH},? \d{{4}})$"
)
GAS_PRICE = any_of(
    r"\b(?:cost of (?:purchased )?gas|gas (?:cost|supply|price)|purchased gas|PGA|GCR|GCA|COG|price of gas)\b"
)
WHOLE_PRICE = any_of(r"\b(?:total|net|billed|billing (?:rate|factor))\b")
GAS_COMPONENT = any_of(
    r"\b(?:commodity|reconciliation|upstream|pipeline|storage|transportation (?:cost|charge)|demand|capacity|"
    r"component|correction|true-?up|surcharge|refund|interest|tax(?:es)?|uncollectible|bad debt|lost|WACOG|"
    r"weighted|carrying|balanc\w{1,3}|relief|securitiz\w{2,5}|subtotal|fee|hedg\w{1,3}|includ\w{1,3}|of which)\b"
)
NO_MONTHS_PRICE = any_of(
    r"\b(?:annual|yearly|twelve|12.months?|year|base (?:cost|gas)|increase|decrease|change|difference|example|"
    r"average|forecast|projected|proposed|cap|exceeds?|above|below|up|down|(?:falls?|drops?|rises?) by)\b"
)
EARLIER_MONTH = any_of(r"\b(?:previous|prior|last|preceding|old|was)\b")

_NAME_WORD = r"(?!(?:Effective|EFFECTIVE|Rate|RATE|Notice|NOTICE|On|All|As)\b)[A-Z][\w&'-]{0,24}"
_LEGAL = r"(?i:inc|ll[cp]|l\.l\.[cp]|l\.?p|ltd|co|corp)\b\.?"
_NAME = rf"{_NAME_WORD}(?: (?:(?:&|of|d/b/a) )?(?!{_LEGAL}){_NAME_WORD}){{0,7}}(?:,? {_LEGAL})?"
_TRADING = rf"(?:,? (?i:d/b/a|doing business as) {_NAME})?"
_OLD, _NEW = rf"(?:the )?(?P<old>{_NAME}{_TRADING})", rf"(?P<new>{_NAME}{_TRADING})"
_CALLED = r"(?: \([^()]{1,40}\))?,?"
_OLD_FIELD = rf"(?i:(?:former|old|previous) (?:company |utility )?name):\s{_OLD}"
_NEW_FIELD = rf"(?i:new (?:company |utility )?name):\s{_NEW}"
_WHAT_PASSES = r"(?i:\b(?:rate|tariff|schedule|system|asset|business|operat|propert|name|owner))"
PASSES_ON = re.compile(_WHAT_PASSES)
FORMERLY = re.compile(
    rf"{_NEW}{_CALLED}\s\(?"
    rf"(?i:(?:formerly|previously)(?: known as| named| called| doing business as)?|f/k/a|fka) {_OLD}"
)
RENAMINGS = (
    FORMERLY,
    *map(
        re.compile,
        (
            rf"(?i:name)\b[^.]{{0,40}}? from {_OLD} to {_NEW}",
            rf"{_OLD_FIELD}\s{_NEW_FIELD}",
            rf"{_OLD}{_CALLED} (?:[a-z]{{2,6}} ){{0,3}}chang\w{{1,3}} (?:its (?:\w{{3,10}} )?name )?to {_NEW}",
            rf"{_OLD}{_CALLED} (?:(?:is|will|shall|has|was|be|been|now) ){{1,3}}(?:known as |named |called |renamed |"
            rf"(?:do|doing) business as |operat\w{{1,3}} (?:as|under the name) |become |(?<=now )){_NEW}",
            rf"{_OLD}{_CALLED} (?:becomes|became|(?:has )?merged (?:with and )?into) {_NEW}",
            rf"{_NEW}{_CALLED} \(?(?:(?:is|as|the) ){{0,2}}successor(?:.in.interest| by merger)? (?:to|of) {_OLD}",
            rf"{_NEW}{_CALLED} (?:[a-z]{{2,8}} ){{0,2}}(?:adopts|adopted|acquired|purchased|bought)\b"
            rf"(?=[^.]{{0,160}}{_WHAT_PASSES})[^.]{{0,160}}? (?:of|by|from) {_OLD}",
        ),
    ),
)
MAY_RENAME = any_of(
    r"\b(?:formerly|previously|f/k/a|fka|name|named|renamed|known as|successor|adopts|adopted|acquired|purchased the|"
    r"bought|merged|bec[ao]mes?|is now|business as)\b"
)
# Where no sentence is of a known form, the words before each name tell which is the old one.
SUCCESSION = any_of(
    r"\b(?:succe(?:ssor|ssion|eds?|eded)|merge[dsr]?|adopt(?:s|ion)|(?:new|its|corporate|of) name|name change|renamed|"
    r"formerly|(?:known|business) as|acquired|t(?:akes?|aken|ook) over|(?:notice|date) of (?:transfer|sale)|ownership|"
    r"(?:sold|transferred|assigned|conveyed) (?:its|the|all|to))\b"
)
COMPANY_NAME = re.compile(_NAME)
BEFORE_OLD_NAME = any_of(
    r"\b(?:(?:former|previous|prior|old)(?: \w{4,9}){0,2}:|(?:seller|predecessor|transferor|from):|"
    r"(?:successor|in interest) to|succeed(?:s|ed)|replace[sd]|acquired|over(?: from)?|place of|"
    r"(?:filed|owned|served|operated|issued) by|(?:tariffs?|schedules?|rates|assets|system|riders?) of)\s$"
)
BEFORE_NEW_NAME = any_of(
    r"\b(?:(?:new|present|current)(?: \w{4,9}){0,2}:|(?:buyer|purchaser|successor|transferee|to):|into|part of|"
    r"(?:sold|transferred|assigned|conveyed)\b[^.]{0,60} to|(?:acquired|bought|purchased|succeeded|over) by|"
    r"new name is|under the name|renamed(?: to| as)?|bec[ao]mes?|now(?: [a-z]{2,9}){0,3} as)\s$"
)
LOOKS_LIKE_A_COMPANY = any_of(rf"\b(?:gas|\w{{0,9}}energy|utilit\w{{1,3}}|company|corporation)\b|\b{_LEGAL}$")

UNPRICED_CHARGE = re.compile(
    r"\b(?:The|An?) (?P<name>(?:[A-Z\d][\w-]{1,20} ){1,7}(?:Charge|Surcharge|Fee))\b(?:, [^,.$]{1,40},)? "
    r"(?:shall|will|is)\b[^.$]{0,80}\b(?:separate line|(?:added|applied) to (?:each|every|all)\b[^.$]{0,20}bill)"
)

# The words between two companies' names that tell of a sale, by which of the two stands first.
_AUXILIARY = r"^(?: \([^()]{1,40}\))?,?(?: (?:has|have|had|will|shall|hereby|now|recently|today|is|was|were|been|be))*"
_NOT_GAS = r"(?! (?:all |its |the )?(?:natural )?gas (?:from|to|at|under|supply|for)\b)"
BUYER_FIRST = any_of(
    rf"{_AUXILIARY} (?:acquire[sd]?|purchased|bought|(?:takes?|taken|took) over|assume[sd]? (?:ownership|operation))\b"
    rf"(?! by\b){_NOT_GAS}"
)
SELLER_FIRST = any_of(
    rf"{_AUXILIARY} (?:sold|transferred|conveyed)\b{_NOT_GAS}.{{0,200}} to $",
    r"\b(?:was|were|is|are|been|be) (?:(?:acquired|purchased|bought|taken over) by|(?:sold|transferred) to) $",
)
WHAT_IS_SOLD = any_of(
    r"\b(?:systems?|assets|propert(?:y|ies)|operations?|business|facilities|customers|towns?|cit(?:y|ies)|service)\b"
)
THE_COMPANY = any_of(r"\b(?:the company|we)\b")
_RATES = r"(?:rates?|tariffs?|schedules?)"
KEEPS_RATES = any_of(
    rf"\b(?:adopt\w{{0,3}}|keeps?|same|existing|no change|continue\w?)\b[^.]{{0,60}}\b{_RATES}\b",
    rf"\b{_RATES}\b[^.]{{0,80}}\b(?:adopted|unchanged|same|remains?|stays?|continues?|not chang\w{{1,3}})\b",
)
NAME_CHANGE = any_of(r"\b(?:name change|(?:its|new|of|corporate|the) name|renamed)\b")
_TOWNS = rf"{CITY}(?:{AND}{CITY}){{0,300}}\b"
TOWNS_SOLD = (
    re.compile(rf"\b(?:in|at|serving|serves|served|to) ({_TOWNS})(?! (?:Texas|Count))"),
    re.compile(rf"\b(?:the|its) ({_TOWNS})(?:, Texas,?)? (?i:(?:natural )?(?:gas )?(?:distribution )?systems?)\b"),
)
