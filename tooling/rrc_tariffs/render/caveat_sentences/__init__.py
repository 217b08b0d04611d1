"""This package holds the words for each caveat, in one module for each of the four effects.

Residents read these sentences on the site, so they must be plain. `templates` describes how they are written, and
`render/caveats.py` fills them in.
"""

from .doubts import DOUBTS
from .left_out import LEFT_OUT
from .notes import NOTES
from .refusals import REFUSALS

WORDS = NOTES | LEFT_OUT | DOUBTS | REFUSALS
