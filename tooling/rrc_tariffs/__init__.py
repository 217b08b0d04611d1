"""A versioned record of Texas gas tariffs. `Archive` answers the questions that the command line does."""

from .api import Archive, diff_files
from .billing.result import Bill
from .diff.changes import Change, Comparison, Figure, Impact
from .diff.ranking import Ranking
from .history.search import Found
from .history.standing import Standing
from .model import Filing, TariffError

__version__ = "0.2.0"
__all__ = [
    "Archive",
    "Bill",
    "Change",
    "Comparison",
    "Figure",
    "Filing",
    "Found",
    "Impact",
    "Ranking",
    "Standing",
    "TariffError",
    "diff_files",
]
