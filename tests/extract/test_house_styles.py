"""Sheets of invented utilities in the house styles of large ones, each beside its right reading."""

import textwrap

import pytest

from rrc_tariffs.extract import read_document
from tests.extract.reports import describe

STYLES = {
    "leaves with a flat first block and prices in cents": (
        """
        PSC NO: 4 GAS                                            LEAF: 31
        COMPANY: QUARRY HILL GAS COMPANY                         REVISION: 9
        INITIAL EFFECTIVE DATE: 03/01/24                         SUPERSEDING REVISION: 8

                         SERVICE CLASSIFICATION No. 1A
                         RESIDENTIAL NON-HEATING SERVICE

        Applicable to Use of Service for:
        Cooking and hot water in a home.

        Rate (per meter per month):
           For the first 3 therms or less ................ $14.20
           For the next 47 therms ........................ 112.64\xa2 per therm
           For excess over 50 therms ..................... 41.05\xa2 per therm

        Minimum Charge:
        The charge for the first block of $14.20 is the least that is billed.
        """,
        {
            "1A residential": [
                "minimum_bill 14.20/month",
                "volumetric 1.1264/therm [3-50]",
                "volumetric 0.4105/therm [50-]",
            ]
        },
    ),
    "rate years as columns, with a unit at the end of each label": (
        """
        Quarry Hill Gas Company
        SERVICE CLASSIFICATION NO. 2 - Continued
        Non-Residential General Service
                                               Effective       Effective
                                               03/01/2024      03/01/2025
        First 3 therms or less                 $31.00          $33.00
        Next 87 therms, per therm              $0.9100         $0.9400
        Over 90 therms, per therm              $0.4100         $0.4300
        """,
        {
            "2 commercial": [
                "minimum_bill 31.00/month [2024-03-01]",
                "minimum_bill 33.00/month [2025-03-01]",
                "volumetric 0.9100/therm [3-90] [2024-03-01]",
                "volumetric 0.9400/therm [3-90] [2025-03-01]",
                "volumetric 0.4100/therm [90-] [2024-03-01]",
                "volumetric 0.4300/therm [90-] [2025-03-01]",
            ]
        },
    ),
    "prices under their labels, by group": (
        """
        Quarry Hill Gas Company
                              RATE 420
                    GENERAL SALES SERVICE

        APPLICABILITY
        This schedule is for any Non-Residential Customer. Its group follows the size of its meter.

        RATES AND CHARGES
        The monthly rates and charges under this schedule are:

        Monthly Charge:
             Group 1: $41.00 per meter
             Group 2: $58.00 per meter

        Volumetric Charge:
             $0.14100 per Billing Ccf for the first 9,000 Ccf, plus
             $0.11900 per Billing Ccf for all Ccf over 9,000 Ccf

        Riders:
        These riders are added each month:
             Sheet No. 40 - Gross Receipts Tax Rider
             Sheet No. 41 - Exit Cost Rider
        """,
        {
            "420 commercial": [
                "customer_charge 41.00/month [Group 1]",
                "customer_charge 58.00/month [Group 2]",
                "volumetric 0.14100/Ccf [0-9000]",
                "volumetric 0.11900/Ccf [9000-]",
            ]
        },
    ),
    "a base rate with its components and their sum": (
        """
        Quarry Hill Gas Company
        RATE SCHEDULE 7
        RESIDENTIAL SALES SERVICE

        MONTHLY RATE:   Effective: March 1, 2024

                                         Base        Base Rate    Pipeline    Commodity   Temporary    Billing
                                         Rate        Adjustment   Capacity                Adjustment   Rate
        Customer Charge:                 $7.00       ---          ---         ---         ---          $7.00
        Volumetric Charge (per therm):   $0.51000    $0.00200     $0.10000    $0.30000    ($0.01000)   $0.90200
        """,
        {"7 residential": ["customer_charge 7.00/month", "volumetric 0.51000/therm"]},
    ),
    "a brochure in two columns": (
        """
        Quarry Hill Gas Company gas prices, effective March 1, 2024

        Residential Service                                 Large Commercial Service
        Basic service charge per month      $9.50           Basic service charge per month      $55.00
        Distribution charge per therm       $0.181000       Distribution charge per therm       $0.121000
        Cost of gas per therm               $0.520000       Cost of gas per therm               $0.510000

        Small Commercial Service                            Interruptible Service
        Basic service charge per month      $24.00          Basic service charge per month      $140.00
        Distribution charge per therm       $0.131000       Distribution charge per therm       $0.091000
        """,
        {
            "Residential Service residential": ["customer_charge 9.50/month", "volumetric 0.181000/therm"],
            "Small Commercial Service commercial": ["customer_charge 24.00/month", "volumetric 0.131000/therm"],
            "Large Commercial Service commercial": ["customer_charge 55.00/month", "volumetric 0.121000/therm"],
        },
    ),
    "bare numbers under a heading in cents": (
        """
        Quarry Hill Gas Company
        Rate Schedule RS - Residential Service

        Customer Charge per month                 12.75

        Delivery Charge                           Cents per therm
        November through April                    44.10
        May through October                       31.20
        """,
        {
            "RS residential": [
                "customer_charge 12.75/month",
                "volumetric 0.4410/therm [months 11-4]",
                "volumetric 0.3120/therm [months 5-10]",
            ]
        },
    ),
    "a list of riders that is no list of sheets": (
        """
        Quarry Hill Gas Company
        RATE SCHEDULE R
        Residential Service
        These riders apply:
        Rider GCR - Gas Cost Recovery
        Rider WNA - Weather Adjustment
        Customer Charge      $11.00 per month
        Usage Charge         $0.3100 per Ccf
        """,
        {"R residential": ["customer_charge 11.00/month", "volumetric 0.3100/Ccf"]},
    ),
    "a special provision that is no base rate": (
        """
        Quarry Hill Gas Company
        RATE SCHEDULE C
        Commercial Service
        RATES
        Customer Charge      $30.00 per month
        SPECIAL PROVISIONS
        Cooling Load
        Delivery Charge      $0.1100 per Ccf
        """,
        {"C commercial": ["customer_charge 30.00/month"]},
    ),
}


@pytest.mark.parametrize("style", STYLES)
def test_house_style(style):
    text, expected = STYLES[style]
    [tariff] = read_document(textwrap.dedent(text).encode(), "sheet.txt").tariffs
    priced = [schedule for schedule in tariff.filing.schedules if schedule.charges]

    assert {" ".join([own.id, *own.classes]): list(map(describe, own.charges)) for own in priced} == expected
