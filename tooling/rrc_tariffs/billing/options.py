"""This module writes command-line options for error messages, so that they are safe to paste into a shell."""

import re
import shlex


def option(name: str, value: str) -> str:
    """Return an option with its value quoted, since that is a filing's text and must stay text."""
    quoted = shlex.quote(value)
    is_safe_in_double_quotes = quoted != value and not re.search(r'["$`\\!]', value)
    return f'{name} "{value}"' if is_safe_in_double_quotes else f"{name} {quoted}"
