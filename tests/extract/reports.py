"""Builds small reports of an invented utility, and writes what was read from them as short lines."""

import textwrap

from rrc_tariffs.extract import read_document
from rrc_tariffs.model import Charge, Extracted, Filing
from rrc_tariffs.model.money import digits

PAGE_HEAD = "RRC COID: 7001   COMPANY NAME: MESQUITE FLATS GAS CO.\nTARIFF CODE: {code}   RRC TARIFF NO: {number}\n"
HEADER = (
    "DESCRIPTION: Distribution Sales   STATUS: A\n"
    "EFFECTIVE DATE: {effective}   ORIGINAL CONTRACT DATE:   RECEIVED DATE: 10/15/2024\n"
    "GAS CONSUMED: N   AMENDMENT DATE:   OPERATOR NO: 123456\n"
    "BILLS RENDERED: Y   INACTIVE DATE:\n"
)
LAYOUTS = ("columns", "flat", "pipes", "reflowed")


def report(
    schedules: dict[str, str],
    rest: str = "",
    *,
    layout: str = "columns",
    number: int = 501,
    effective: str = "10/01/2024",
    code: str = "DS",
) -> str:
    """`columns` is as pdftotext -layout prints, and `reflowed` has each schedule as one paragraph."""
    lines = [PAGE_HEAD.format(code=code, number=number), HEADER.format(effective=effective), "RATE SCHEDULE\n"]
    lines.append("| SCHEDULE ID | DESCRIPTION |\n|---|---|" if layout == "pipes" else "SCHEDULE ID   DESCRIPTION\n")
    for name, text in schedules.items():
        body = textwrap.dedent(text).strip()
        if layout == "columns":
            lines += [name, textwrap.indent(body, " " * 24), ""]
        elif layout == "pipes":
            lines.append(f"| {name} | {'<br>'.join(' '.join(row.split()) for row in body.splitlines() if row)} |")
        else:
            lines += [name, "", " ".join(body.split()) if layout == "reflowed" else body, ""]
    return "\n".join([*lines, "RATE ADJUSTMENT PROVISIONS\n\nNone\n", textwrap.dedent(rest)])


def read(text: str) -> Extracted:
    tariffs = read_document(textwrap.dedent(text).encode(), "test.txt").tariffs
    [tariff] = [tariff for tariff in tariffs if not tariff.filing.proposed]
    return tariff


def describe(charge: Charge) -> str:
    """Such as `volumetric 0.50/Ccf [commercial] [0-150]` or `customer_charge 12.00/month = 10.00 + 2.00`."""
    block = charge.block and f"{digits(charge.block.above)}-{charge.block.up_to or ''}"
    months = charge.months and f"months {charge.months[0]}-{charge.months[-1]}"
    limits = (*charge.classes, charge.area, charge.tier and charge.tier.name, block, months, charge.year, charge.start)
    parts = " + ".join(digits(part.amount) for part in charge.parts)
    words = [f"{charge.kind} {digits(charge.amount)}/{charge.unit}", *(f"[{limit}]" for limit in limits if limit)]
    return " ".join(words) + (f" = {parts}" if parts else "")


def charges(filing: Filing) -> list[str]:
    return sorted(describe(charge) for schedule in filing.schedules for charge in schedule.charges)


def unresolved(filing: Filing) -> list[str]:
    return sorted(item.amount for item in filing.unresolved)
