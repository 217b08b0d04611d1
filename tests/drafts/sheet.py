"""An invented rate sheet, a true draft of it, and ways to import one."""

import copy
import json

from tests.support import run, run_json

SHEET = """TARN GAS COMPANY
Natural gas rates for the towns of Alder and Peña Blanca
Effective May 1, 2024

Dwellings
Readiness Levy $9.25 per month
Conveyance, every unit taken   41.25 cents
  per Ccf

Shops
Readiness Levy $21.40 per month
Conveyance $0.3875 per Ccf

Storm give-back: a credit of $0.35 per month, through April 30, 2025
Town levy: 4.5% of the bill
A new account leaves a deposit of $75.00.
Turning the gas on again: $30.00
"""


def figure(kind, amount, unit, quote, **more):
    return {"kind": kind, "amount": amount, "unit": unit, "quote": quote, **more}


_TRUE = {
    "utility": "Tarn Gas Company",
    "filings": [
        {
            "effective": "2024-05-01",
            "schedules": [
                {
                    "id": "Dwellings",
                    "role": "base",
                    "classes": ["residential"],
                    "territory": ["Alder", "Peña Blanca"],
                    "charges": [
                        figure("customer_charge", "9.25", "month", "Readiness Levy $9.25 per month"),
                        figure("volumetric", "0.4125", "Ccf", "every unit taken 41.25 cents per Ccf"),
                    ],
                },
                {
                    "id": "Shops",
                    "role": "base",
                    "classes": ["commercial"],
                    "territory": ["Alder", "Peña Blanca"],
                    "charges": [
                        figure("customer_charge", "21.40", "month", "Readiness Levy $21.40 per month"),
                        figure("volumetric", "0.3875", "Ccf", "Conveyance $0.3875 per Ccf"),
                    ],
                },
                {
                    "id": "Storm",
                    "charges": [figure("other", "-0.35", "month", "a credit of $0.35", name="Storm", end="2025-04-30")],
                },
                {
                    "id": "Town levy",
                    "role": "franchise",
                    "charges": [
                        figure(
                            "franchise_fee",
                            "4.5",
                            "percent",
                            "Town levy: 4.5%",
                            percent_of=["customer_charge", "volumetric"],
                        )
                    ],
                },
            ],
            "service_charges": [{"id": "Turn on", "prices": [{"amount": "30.00", "quote": "on again: $30.00"}]}],
            "non_rates": [{"amount": "75.00", "reason": "other", "quote": "deposit of $75.00"}],
        }
    ],
}


def true_draft():
    return copy.deepcopy(_TRUE)


def charges_of(draft):
    return [charge for filing in draft["filings"] for own in filing["schedules"] for charge in own.get("charges", ())]


def take_draft(project, draft, *more, text=SHEET, code=0):
    """Import a text with a draft, which is its values or a file's contents."""
    (project.parent / "sheet.txt").write_text(text)
    (project.parent / "draft.json").write_text(draft if isinstance(draft, str) else json.dumps(draft))
    return run(
        project, "import", project.parent / "sheet.txt", "--draft", project.parent / "draft.json", *more, code=code
    )


def amounts(project, table="charges"):
    return [row["amount"] for row in run_json(project, "export", table)]
