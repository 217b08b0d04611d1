"""A versioned record of Texas gas tariffs. `Archive` answers the questions that the command line does."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api import Archive, diff_files, draft_of, prompt_of
    from .billing.result import Bill
    from .diff.changes import Change, Comparison, Figure, Impact
    from .diff.ranking import Ranking
    from .history.rates_in_force import Standing
    from .history.search import Found
    from .model import Filing, TariffError

__version__ = "0.3.0"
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
    "draft_of",
    "prompt_of",
]
_EXPORTING_MODULES = {
    "Archive": ".api",
    "Bill": ".billing.result",
    "Change": ".diff.changes",
    "Comparison": ".diff.changes",
    "Figure": ".diff.changes",
    "Filing": ".model",
    "Found": ".history.search",
    "Impact": ".diff.changes",
    "Ranking": ".diff.ranking",
    "Standing": ".history.rates_in_force",
    "TariffError": ".model",
    "diff_files": ".api",
    "draft_of": ".api",
    "prompt_of": ".api",
}

if not TYPE_CHECKING:  # a type checker would take any misspelt name for an export

    def __getattr__(name: str) -> object:
        """An export is imported at its first use, so that no command pays for the others."""
        if name not in _EXPORTING_MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_EXPORTING_MODULES[name], __name__), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
