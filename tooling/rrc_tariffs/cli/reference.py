"""Generates the manual's command and rule references from the code."""

import click

from ..checks import RULES
from . import COMMANDS, tariffs


def command_reference() -> str:
    root = click.Context(tariffs, info_name="tariffs", terminal_width=80, **tariffs.context_settings)
    contexts = [root]
    for name in COMMANDS:
        command = tariffs.get_command(root, name)
        assert command
        contexts.append(click.Context(command, parent=root, info_name=name))
    return "\n\n".join(f"## {context.command_path}\n\n```text\n{context.get_help()}\n```" for context in contexts)


def rule_reference() -> str:
    rows = (
        f"| `{rule.id}` | {rule.severity} | {rule.summary} | {rule.fix} | {'yes' if rule.waivable else 'no'} |"
        for rule in sorted(RULES.values(), key=lambda rule: (rule.severity, rule.id))
    )
    return "\n".join(["| Rule | Severity | Meaning | Fix | Waivable |", "|---|---|---|---|---|", *rows])


GENERATED = {"commands": command_reference, "rules": rule_reference}
