"""Asks a model to draft a document, a part at a time, and gives it one chance to correct each part's errors."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from ..checks.who_pays import charges_in
from ..extract.formats.page import Progress
from ..model import TariffError
from ..model.labels import count
from ..model.money import digits
from .checking import CheckedDraft, check_draft
from .models import Model, NoRoomError, ReplyCache, excerpt
from .open_document import OpenDocument
from .parsing import InvalidDraftError, parse_draft
from .prompt import PromptPage, brief_prompt_for, in_parts, pages_to_send, prompt_for
from .rules_figures import cited_amount, position_of, priced_in

_MOST_ERRORS = 40
_CORRECT = """
## Your earlier reply

{reply}

## What the check found

{errors}

Reply with the whole draft again, corrected. Move a figure that you cannot quote to `unresolved`.
"""


class _Attempt(NamedTuple):
    """One reply and the errors found in it. `checked` is None if it holds no draft that can be loaded."""

    reply: str
    checked: CheckedDraft | None
    errors: list[str]

    @property
    def merit(self) -> tuple[bool, int]:
        """Return a key that ranks attempts: first by having a draft at all, then by good figures less errors."""
        return self.checked is not None, (self.checked.figures if self.checked else 0) - len(self.errors)


def model_drafts(
    document: OpenDocument, model: Model, tell: Callable[[str], None], progress: Progress | None = None
) -> list[CheckedDraft]:
    """Return a checked draft for each part. Raises TariffError if any part gets none, or no figure passes."""
    parts = in_parts(pages_to_send(document))
    if not parts:
        raise TariffError(f"has no text to send to {model.name}; for a scan, add --ocr", document.name)
    kept = ReplyCache(model.name)
    replies = [kept.get(prompt_for(part)) for part in parts]
    unsent = [part for part, reply in zip(parts, replies, strict=True) if reply is None]
    if unsent:
        in_all = f", in {len(unsent)} parts" if len(unsent) > 1 else ""
        tell(f"Sending {count(sum(map(len, unsent)), 'page')} of {document.name} to {model.name}{in_all}.")
    else:
        tell(f"Using the reply that {model.name} gave earlier for {document.name}; nothing is sent.")
    drafts = []
    for done, (part, reply) in enumerate(zip(parts, replies, strict=True)):
        if progress:
            progress(done, len(parts))
        attempt = _check_reply(reply, part, document, model) if reply is not None else None
        if attempt is None or attempt.checked is None:
            attempt = _ask(part, document, model)
        if attempt.checked is None:
            raise _unusable_reply_error(attempt, document, model)
        if attempt.checked.figures or not attempt.errors:
            kept.keep(prompt_for(part), attempt.reply)
        drafts.append(attempt.checked)
    if not any(draft.figures for draft in drafts):
        found = next((f" (such as {excerpt(fault)})" for draft in drafts for fault in draft.faults), "")
        problem = f"{model.name} gave no figure that the page bears out{found}, so nothing was recorded"
        raise TariffError(f"{problem}; use another model, or write a draft", document.name)
    return drafts


def _ask(part: list[PromptPage], document: OpenDocument, model: Model) -> _Attempt:
    """Return the better of a first reply and its correction."""
    try:
        prompt, reply = _first_reply(part, model)
    except TariffError as error:
        raise TariffError(error.message, document.name) from None
    first = _check_reply(reply, part, document, model)
    if not first.errors:
        return first
    errors = "\n".join(f"- {error}" for error in first.errors[:_MOST_ERRORS])
    # The first reply still stands if the correction never comes.
    with suppress(TariffError):
        reply = model.ask(prompt + _CORRECT.format(reply=first.reply, errors=errors))
        return max(_check_reply(reply, part, document, model), first, key=lambda attempt: attempt.merit)
    return first


def _first_reply(part: list[PromptPage], model: Model) -> tuple[str, str]:
    """Return the prompt that the model had room for, and its reply."""
    prompt = prompt_for(part)
    try:
        return prompt, model.ask(prompt)
    except NoRoomError:
        prompt = brief_prompt_for(part)
        return prompt, model.ask(prompt)


def _check_reply(reply: str, part: list[PromptPage], document: OpenDocument, model: Model) -> _Attempt:
    try:
        draft = parse_draft(reply.encode(errors="replace"), "the reply")
    except InvalidDraftError as error:
        return _Attempt(reply, None, [f"line {problem.line}: {problem.message}" for problem in error.problems])
    except TariffError as error:
        return _Attempt(reply, None, [f"it {error.message}"])
    checked = check_draft(draft, document, model.name)
    return _Attempt(reply, checked, [*checked.faults, *checked.warnings, *_omissions(checked, part, document)])


def _omissions(draft: CheckedDraft, part: list[PromptPage], document: OpenDocument) -> list[str]:
    """Return a sentence for each rate that the rules read on these pages, and that the draft has nowhere."""
    listed = {
        cited_amount(item)[0]
        for filing, _ in draft.filings
        for item in (*(figure for figure, _ in priced_in(filing)), *filing.non_rates, *filing.unresolved)
    }
    charges = (scoped.charge for filing in document.rules_filings for scoped in charges_in(filing))
    return [
        f"{digits(charge.amount)}, on {charge.place}: it looks like a rate; give it, or list it under non_rates"
        for charge in charges
        if abs(charge.amount) not in listed and any(position_of(charge) in page.positions for page in part)
    ]


def _unusable_reply_error(attempt: _Attempt, document: OpenDocument, model: Model) -> TariffError:
    said = f'it began "{excerpt(attempt.reply)}"' if attempt.reply.strip() else "it was empty"
    cause = excerpt(attempt.errors[0].partition(";")[0])
    return TariffError(
        f"the reply of {model.name} is no draft that can be used ({cause}; {said}), so nothing was recorded; "
        "use another model, or write a draft",
        document.name,
    )
