"""Asks a language model through the `llm` library, which holds the keys. No other part of drafts uses the network."""

import hashlib
import os
import re
from concurrent.futures import Future
from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import Any

from ..model import TariffError

DEFAULT_TIMEOUT = 600.0
_INSTALL = "--model needs the `llm` library; install it with: pip install 'rrc-tariffs[models]'"
_NO_ROOM = re.compile(r"context (?:window|length|size)|prompt is too long|too many tokens", re.I)
_LONGEST_CAUSE = 200


class NoRoomError(TariffError):
    """The prompt is longer than the model can take."""


class Model:
    def __init__(self, name: str, timeout: float = DEFAULT_TIMEOUT) -> None:
        try:
            import llm
        except ImportError:
            raise TariffError(_INSTALL) from None
        try:
            self._model = llm.get_model(name)
        except llm.UnknownModelError:
            raise TariffError(f"no model is named {name}; `llm models` lists those that are installed") from None
        self.name, self._timeout = name, timeout

    def ask(self, prompt: str) -> str:
        """Return the whole reply. Raises TariffError, naming the model, if none comes."""
        outcome: Future[tuple[str, Any]] = Future()
        # `llm` has no time limit of its own, and a daemon thread does not keep the command from ending.
        Thread(target=self._answer, args=(prompt, outcome), daemon=True).start()
        try:
            text, details = outcome.result(self._timeout)
        except TimeoutError:
            raise TariffError(
                f"{self.name} did not reply within {self._timeout:g} seconds; try again, or raise --model-timeout"
            ) from None
        except Exception as error:  # each of llm's plugins raises errors of its own
            if _NO_ROOM.search(str(error)):
                fix = "send fewer pages with --pages, or use a larger model"
                raise NoRoomError(f"{self.name} has no room for these pages ({excerpt(str(error))}); {fix}") from None
            raise TariffError(
                f"{self.name} gave no reply ({excerpt(str(error))}); try again, or another model"
            ) from None
        if ending := _early_ending(details):
            raise TariffError(f"{self.name} {ending}")
        return text

    def _answer(self, prompt: str, outcome: Future[tuple[str, Any]]) -> None:
        try:
            response = self._model.prompt(prompt, stream=False)
            outcome.set_result((response.text(), response.json()))
        except Exception as error:
            outcome.set_exception(error)


def excerpt(text: str) -> str:
    """Return the start of a reply or an error, on one line."""
    line = "".join(letter for letter in " ".join(text.split()) if letter.isprintable())
    return line if len(line) <= _LONGEST_CAUSE else f"{line[:_LONGEST_CAUSE]}..."


def _early_ending(details: Any) -> str | None:
    """Return why a reply stopped early, where its provider says so, or None."""
    if not isinstance(details, dict):
        return None
    choice = next(iter(details.get("choices") or ()), details)
    reason = str(choice.get("finish_reason") or details.get("stop_reason") or details.get("done_reason"))
    if reason in ("length", "max_tokens"):
        return "was cut off before its draft ended; send fewer pages with --pages, or use another model"
    if reason in ("content_filter", "refusal") or (choice.get("message") or {}).get("refusal"):
        return "refused to read the document; use another model, or write a draft"
    return None


class ReplyCache:
    """Replies on disk, by model and prompt. Losing them costs only a request, so a failure to write is no error."""

    def __init__(self, model: str) -> None:
        self._model = model
        self._folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "rrc-tariffs" / "replies"

    def path(self, prompt: str) -> Path:
        return self._folder / f"{hashlib.sha256(f'{self._model}:{prompt}'.encode(errors='replace')).hexdigest()}.txt"

    def get(self, prompt: str) -> str | None:
        """Return the reply that was kept for a prompt, or None."""
        with suppress(OSError, UnicodeError):
            return self.path(prompt).read_text(encoding="utf-8")
        return None

    def keep(self, prompt: str, reply: str) -> None:
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
            unfinished = self.path(prompt).with_suffix(f".{os.getpid()}")
            unfinished.write_text(reply, encoding="utf-8", errors="replace")
            unfinished.replace(self.path(prompt))
