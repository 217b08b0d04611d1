"""Fetches each address of a utility, compares what comes with the record, and imports what is new."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Literal, NamedTuple

import msgspec
from msgspec.structs import replace

from ..drafts.models import Model
from ..drafts.readers import Reader
from ..extract.formats.detection import is_pdf
from ..extract.formats.html import is_html
from ..intake.importing import run_import
from ..intake.plan import Request, plan_import
from ..model import Document, TariffError
from ..model.filing import Watch
from ..store import Store
from . import meaning, validators
from .client import Client
from .downloads import NoRatesError, draft_download, is_leaflet, read_download, self_describing
from .listing_pages import frame_warnings, link_pattern, read_listing

Status = Literal["new", "unchanged", "failed"]
_MOST_NAMED = 5
_LEAFLET = "it holds no gas rates, and was passed over; if it is a filing, import it by hand"


class AddressResult(msgspec.Struct):
    """What came of one address. `page` is the listing that linked to it, and `differs` that it disputes the record."""

    utility: str
    url: str | None
    status: Status
    reason: str
    warnings: list[str] = []
    page: str | None = None
    differs: bool = False


class Options(NamedTuple):
    allow_local: bool = False
    figures_only: bool = False
    commit: bool = False
    branch: str | None = None
    model: str | None = None
    model_timeout: float | None = None


def watched_utilities(store: Store) -> Iterator[str]:
    """Yield the folders that have an address, and those whose file cannot be read, so that the failure is reported."""
    for folder in store.utilities():
        try:
            if store.utility(folder).watch:
                yield folder
        except TariffError:
            yield folder


class Watcher:
    """One run of `tariffs watch`. `tell` is told what is sent to a model."""

    def __init__(
        self, root: Path, options: Options, warn: Callable[[str], None], tell: Callable[[str], None] | None = None
    ) -> None:
        self._root, self._options, self._warn, self._tell = root, options, warn, tell or warn
        if options.model is not None:
            Model(options.model)  # a wrong name is said once, before anything is fetched
        self._client = Client(allow_local=options.allow_local)
        self._validators: dict[str, validators.Validator] = {}

    def check_utility(self, folder: str) -> list[AddressResult]:
        """Fetch a utility's addresses and import what is new. Return a result for each document."""
        try:
            watched = Store(self._root).utility(folder).watch
        except TariffError as error:
            return [AddressResult(folder, None, "failed", str(error))]
        self._validators = validators.recall(self._root / folder)
        results = [result for watch in watched for result in self._check_address(folder, watch)]
        validators.remember(self._root / folder, self._validators)
        return results

    def _check_address(self, folder: str, watch: Watch) -> list[AddressResult]:
        """Return the result for a document's address, or the results for all that a listing page links to."""
        if watch.links is None:
            return [self._check_document(folder, watch.url)]
        try:
            pattern = link_pattern(watch.links)
            page = self._client.fetch(watch.url)
            listing = read_listing(page.body or b"", page.url, pattern, page.charset)
        except TariffError as error:
            return [AddressResult(folder, watch.url, "failed", str(error))]
        leaflets: list[str] = []
        results = [replace(self._check_document(folder, link, leaflets), page=watch.url) for link in listing.links]
        # A listing that gives nothing but leaflets may be a site of error pages.
        if len(leaflets) < len(results):
            passed = {"status": "unchanged", "reason": "nothing was imported", "warnings": [_LEAFLET]}
            results = [replace(one, **passed) if one.url in leaflets else one for one in results]
        if listing.warnings:
            results.append(AddressResult(folder, watch.url, "unchanged", "the listing was read", listing.warnings))
        return results

    def _check_document(self, folder: str, url: str, leaflets: list[str] | None = None) -> AddressResult:
        """Return the result for one document.

        If it fails only for having no gas rates, its address joins `leaflets`.
        """
        content, frames = b"", []
        try:
            download = self._client.fetch(url, self._validators.pop(url, None))
            if download.body is None:
                result = AddressResult(folder, url, "unchanged", "the server says that it was not modified")
            else:
                content = self_describing(download.body, download.charset)
                frames = frame_warnings(content, download.url) if is_html(content) and not is_pdf(content) else []
                result = self._read_and_import(folder, url, content)
        except TariffError as error:
            may_be_leaflet = isinstance(error, NoRatesError) and not frames and not self._gave_a_filing(folder, url)
            if leaflets is not None and may_be_leaflet and is_leaflet(content, url):
                leaflets.append(url)
            return AddressResult(folder, url, "failed", str(error), frames)
        # What is in a frame can change while the page does not, so such a page is fetched, and warned of, every time.
        if download.validator and not result.differs and not frames:
            self._validators[url] = download.validator
        return replace(result, warnings=[*result.warnings, *frames])

    def _gave_a_filing(self, folder: str, url: str) -> bool:
        with suppress(TariffError):
            return any(source.url == url for filing in Store(self._root).filings(folder) for source in filing.sources)
        return True

    def _read_and_import(self, folder: str, url: str, content: bytes) -> AddressResult:
        if self._options.model is not None:
            return self._read_with_model(folder, url, content)
        return self._import_if_new(folder, url, read_download(content, url), content)

    def _read_with_model(self, folder: str, url: str, content: bytes) -> AddressResult:
        """Return what comes of a download. The model is asked only if the rules cannot tell that it is on record."""
        store, sha256 = Store(self._root), hashlib.sha256(content).hexdigest()
        if any(source.sha256 == sha256 for filing in store.filings(folder) for source in filing.sources):
            return AddressResult(folder, url, "unchanged", "its filings are on record")
        try:
            document = read_download(content, url)
        except NoRatesError:
            document = None
        if document and meaning.holds_no_new_rates(store, folder, document, content):
            return self._import_if_new(folder, url, document, content)
        reader = Reader(model=self._options.model, timeout=self._options.model_timeout)
        return self._import_if_new(folder, url, draft_download(content, url, reader, self._tell), content)

    def _import_if_new(self, folder: str, url: str, document: Document, content: bytes) -> AddressResult:
        """Import a document if it has anything new, and return the result. Recorded figures are never changed."""
        store = Store(self._root)
        meaning.require_own(store, folder, document)
        document = meaning.with_recorded_ids(document, store.filings(folder))
        request = Request(folder, self._options.figures_only or _keeps_figures_only(store, folder))
        plan = plan_import(store, [(document, content)], request)
        if plan.merges:
            raise TariffError("the document would make two utilities one; import it by hand")
        new_items, disagreements = meaning.new_items(plan), list(meaning.disagreements(store, folder, document, plan))
        if disagreements and not new_items:
            reason = f"{_differs(disagreements)}; if it is right, use `import --update` or edit the record"
            return AddressResult(folder, url, "failed", reason, differs=True)
        if not new_items:
            remarks = list(meaning.remarks(store, document, plan))
            return AddressResult(folder, url, "unchanged", "its filings are on record", remarks)
        commit, branch = self._options.commit, self._options.branch
        done = run_import(store, [(document, content)], request, commit=commit, branch=branch, warn=self._warn).plan
        warnings = [*done.warnings, *done.questions]
        if done.format_raise:
            warnings.append(str(done.format_raise))
        if disagreements:
            warnings.append(_differs(disagreements))
        return AddressResult(folder, url, "new", f"added {_listed(new_items)}", warnings, differs=bool(disagreements))


def _keeps_figures_only(store: Store, folder: str) -> bool:
    """Return whether a utility's filings were kept without sources. One that has none follows the whole archive."""
    examples = [folder] if store.stems(f"{folder}/filings") else store.utilities()
    filed = [name for name in examples if store.stems(f"{name}/filings")]
    return bool(filed) and not any(store.tree.names(f"{n}/{kept}") for n in filed for kept in ("sources", "wording"))


def _differs(disagreements: list[str]) -> str:
    return f"the document differs from the record, which stays as it is ({_listed(disagreements)})"


def _listed(items: list[str]) -> str:
    more = f"; and {len(items) - _MOST_NAMED} more" if len(items) > _MOST_NAMED else ""
    return "; ".join(items[:_MOST_NAMED]) + more
