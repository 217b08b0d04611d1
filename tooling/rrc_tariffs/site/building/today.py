"""The day as of which a site is built. Two builds of one archive as of one day give the same bytes."""

import os
import re
from datetime import UTC, date, datetime

from ...history.dates import parse_date
from ...model import TariffError

_YEAR_2200 = 7_258_118_400


def build_day(given: object = None) -> date:
    """Return the day given, or else that of SOURCE_DATE_EPOCH, or else the clock's."""
    pinned = _source_date()  # checked even when it is not used, because MkDocs reads it too
    if given is not None:
        return parse_date(str(given), whole=True)
    return pinned or date.today()


def _source_date() -> date | None:
    seconds = os.environ.get("SOURCE_DATE_EPOCH")
    if seconds is None:
        return None
    if not re.fullmatch(r"[0-9]{1,10}", seconds) or int(seconds) >= _YEAR_2200:
        raise TariffError(
            f"SOURCE_DATE_EPOCH is {seconds!r}, which is not a time; "
            "set it to whole seconds since 1970, such as 1735689600, or unset it"
        )
    return datetime.fromtimestamp(int(seconds), UTC).date()
