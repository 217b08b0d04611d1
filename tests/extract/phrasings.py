"""Ways of printing rates, in our own words, each with its right reading. New vocabulary gets a case here."""

from typing import NamedTuple


class Case(NamedTuple):
    text: str
    charges: list[str]
    unresolved: tuple[str, ...] = ()
    schedule: str = "R-1"


CASES = {
    "charge and amount table with a rider inside the total": Case(
        """
        RESIDENTIAL SALES
        Application
        Applicable to Residential Customers who take gas through one meter.
        Monthly Rate
        The bill is the sum of these Customer and Ccf charges and of the riders named below:
        Charge                          Amount
        Customer Charge per Bill        $ 22.25 per month
        Rider CEE Surcharge             $ 0.05 per month
        Total Customer Charge           $ 22.30 per month
        Commodity Charge - All Ccf      $0.48567 per Ccf
        Gas Cost Recovery: Plus an amount for gas under Rider GCR.
        """,
        ["customer_charge 22.30/month = 22.25 + 0.05", "volumetric 0.48567/Ccf"],
    ),
    "rows of any name that add up to the total under them": Case(
        """
        Opening figure                  $ 14.00 per month
        Yearly step                     $ 1.10 per month
        Total Customer Charge           $ 15.10 per month
        """,
        ["customer_charge 15.10/month = 14.00 + 1.10"],
    ),
    "a base that names the last rate case": Case(
        """
        Facilities Charge, last rate case    $ 14.00 per month
        Cumulative GRIP increase             $ 1.10 per month
        Facilities Charge, as adjusted       $ 15.10 per month
        """,
        ["customer_charge 15.10/month = 14.00 + 1.10"],
    ),
    "a total that only the arithmetic shows": Case(
        """
        Customer Charge, as ordered     $ 14.00 per month
        Pipe replacement                $ 1.10 per month
        Customer Charge, as billed      $ 15.10 per month
        """,
        ["customer_charge 15.10/month = 14.00 + 1.10"],
    ),
    "a credit inside the total": Case(
        """
        Customer Charge per Bill        $ 72.00 per month
        Rider CEE Surcharge             ($0.02) per month
        Total Customer Charge           $ 71.98 per month
        Commodity Charge - All Ccf      $ 0.18280 per Ccf
        """,
        ["customer_charge 71.98/month = 72.00 + -0.02", "volumetric 0.18280/Ccf"],
    ),
    "a starred total with its yearly adjustments in a footnote": Case(
        """
        MONTHLY RATE
        The monthly rate for each customer is the sum of:
        (a) The Base Rate, made up of:
        (1) Customer Charge - $19.10*;
        (2) Commodity Charge -
        All Ccf       $0.07431
        (b) Tax Adjustment - figured under the Company's tax schedule.
        * Customer Charge        $16.00
        2021 GRIP Charge           .75
        2022 GRIP Charge          1.10
        2023 GRIP Charge          1.25
        Total Customer Charge    $19.10
        """,
        ["customer_charge 19.10/month = 16.00 + 0.75 + 1.10 + 1.25", "volumetric 0.07431/Ccf"],
    ),
    "two pressure bases": Case(
        """
        (1) Customer Charge - $18.00;
        (2) Commodity Charge -
        All Ccf @ 14.65      $0.0720
        All Ccf @ 14.95      $0.0735
        """,
        ["customer_charge 18.00/month", "volumetric 0.0720/Ccf [14.65 psia]", "volumetric 0.0735/Ccf [14.95 psia]"],
    ),
    "pressure bases as columns": Case(
        """
        Customer Charge      $25.00
        Commodity Charge     14.65 psia     14.95 psia
        First 150 Ccf        $0.0810        $0.0827
        Over 150 Ccf         $0.0620        $0.0633
        """,
        [
            "customer_charge 25.00/month",
            "volumetric 0.0810/Ccf [14.65 psia] [0-150]",
            "volumetric 0.0827/Ccf [14.95 psia] [0-150]",
            "volumetric 0.0620/Ccf [14.65 psia] [150-]",
            "volumetric 0.0633/Ccf [14.95 psia] [150-]",
        ],
    ),
    "a charge per meter plus interim adjustments": Case(
        """
        COST OF SERVICE RATE
        In each billing month:
        A customer charge per meter per month of      $16.00 plus -
        Interim Rate Adjustments (IRA)                $ 5.36 per month (Footnote 1)
        Total Customer Charge                         $21.36 per month
        All Ccf per monthly billing period @          $0.32626 per Ccf
        Footnote 1: 2021 IRA - $2.37 (Case No. 00001111); 2022 IRA - $2.99 (Case No. 00002222)
        """,
        ["customer_charge 21.36/month = 16.00 + 5.36", "volumetric 0.32626/Ccf"],
    ),
    "the first, next and all over": Case(
        """
        A customer charge per meter per month of $150.00 plus -
        The First 250 Ccf @ $0.21000 per Ccf
        The Next 750 Ccf @ $0.18000 per Ccf
        All Over 1,000 Ccf @ $0.15000 per Ccf
        """,
        [
            "customer_charge 150.00/month",
            "volumetric 0.21000/Ccf [0-250]",
            "volumetric 0.18000/Ccf [250-1000]",
            "volumetric 0.15000/Ccf [1000-]",
        ],
    ),
    "dot leaders and numbered ranges": Case(
        """
        Monthly Service Charge ............ $14.00
        0 - 50 Ccf ........................ $0.61 per Ccf
        51 - 200 Ccf ...................... $0.55 per Ccf
        201 Ccf and over .................. $0.49 per Ccf
        """,
        [
            "customer_charge 14.00/month",
            "volumetric 0.61/Ccf [0-50]",
            "volumetric 0.55/Ccf [50-200]",
            "volumetric 0.49/Ccf [200-]",
        ],
    ),
    "cents": Case(
        "Facilities Charge: $9.75 per month\nDelivery Charge: 41.25\xa2 per therm",
        ["customer_charge 9.75/month", "volumetric 0.4125/therm"],
    ),
    "cents as a word": Case(
        "Each customer pays a basic charge of $8.00 a month. All gas used is billed at 52.5 cents per Ccf.",
        ["customer_charge 8.00/month", "volumetric 0.525/Ccf"],
    ),
    "seasons on each row": Case(
        """
        Customer Charge                         $12.00 per month
        Winter (November through March)         $0.52 per Ccf
        Summer (April through October)          $0.38 per Ccf
        """,
        ["customer_charge 12.00/month", "volumetric 0.52/Ccf [months 11-3]", "volumetric 0.38/Ccf [months 4-10]"],
    ),
    "seasons as headings over blocks": Case(
        """
        Customer Charge      $30.00
        Winter (Oct - Apr):
        First 100 Ccf        $0.50 per Ccf
        Over 100 Ccf         $0.45 per Ccf
        Summer (May - Sep):
        All Ccf              $0.30 per Ccf
        """,
        [
            "customer_charge 30.00/month",
            "volumetric 0.50/Ccf [0-100] [months 10-4]",
            "volumetric 0.45/Ccf [100-] [months 10-4]",
            "volumetric 0.30/Ccf [months 5-9]",
        ],
    ),
    "seasons with no months": Case(
        "Customer Charge $12.00\nWinter usage charge $0.52 per Ccf\nSummer usage charge $0.38 per Ccf",
        ["customer_charge 12.00/month"],
        ("0.38", "0.52"),
    ),
    "classes as headings": Case(
        """
        Residential Service:
        Customer Charge      $13.00
        All consumption      $5.10 per Mcf

        Commercial Service:
        Customer Charge      $24.00
        All consumption      $4.60 per Mcf
        """,
        [
            "customer_charge 13.00/month [residential]",
            "volumetric 5.10/Mcf [residential]",
            "customer_charge 24.00/month [commercial]",
            "volumetric 4.60/Mcf [commercial]",
        ],
        schedule="Rates",
    ),
    "classes under one label, with a shared rate": Case(
        """
        Monthly Customer Charge:
        Residential          $11.00
        Commercial           $21.00
        Public Authority     $26.00
        Volumetric Charge    $3.95 per Mcf
        """,
        [
            "customer_charge 11.00/month [residential]",
            "customer_charge 21.00/month [commercial]",
            "customer_charge 26.00/month [public_authority]",
            "volumetric 3.95/Mcf",
        ],
        schedule="Rates",
    ),
    "a class to a column": Case(
        """
                             Residential     Commercial     Industrial
        Customer Charge      $15.00          $30.00         $200.00
        Rate per Mcf         $4.10           $3.80          $2.90
        """,
        [
            "customer_charge 15.00/month [residential]",
            "customer_charge 30.00/month [commercial]",
            "customer_charge 200.00/month [industrial]",
            "volumetric 4.10/Mcf [residential]",
            "volumetric 3.80/Mcf [commercial]",
            "volumetric 2.90/Mcf [industrial]",
        ],
        schedule="Rates",
    ),
    "a class to a row": Case(
        """
        Class            Customer Charge     Usage Charge per Ccf
        Residential      $17.00              $0.4700
        Commercial       $37.00              $0.5500
        """,
        [
            "customer_charge 17.00/month [residential]",
            "customer_charge 37.00/month [commercial]",
            "volumetric 0.4700/Ccf [residential]",
            "volumetric 0.5500/Ccf [commercial]",
        ],
        schedule="Rates",
    ),
    "inside and outside the city": Case(
        """
                            Inside City Limits     Outside City Limits
        Minimum Bill        $12.00                 $16.00
        Per Mcf             $6.00                  $7.00
        """,
        [
            "minimum_bill 12.00/month [incorporated]",
            "minimum_bill 16.00/month [unincorporated]",
            "volumetric 6.00/Mcf [incorporated]",
            "volumetric 7.00/Mcf [unincorporated]",
        ],
    ),
    "a chart of current and proposed rates": Case(
        """
                             Current        Proposed
        Customer Charge      $15.00         $18.00
        Volumetric Charge    $4.10 per Mcf  $4.60 per Mcf
        """,
        ["customer_charge 15.00/month", "volumetric 4.10/Mcf"],
    ),
    "a rise told in a sentence": Case(
        "The customer charge will increase from $15.00 to $18.00 per month.", [], ("15.00", "18.00")
    ),
    "an earlier rate beside the new one": Case(
        "Customer Charge $18.00 per month (previously $15.00)\nCommodity Charge $4.00 per Mcf",
        ["customer_charge 18.00/month", "volumetric 4.00/Mcf"],
    ),
    "a total that does not add up": Case(
        "Base Charge $10.00\nInterim Rate Adjustment $2.00\nTotal Customer Charge $13.00\nAll Ccf $0.40 per Ccf",
        ["volumetric 0.40/Ccf"],
        ("10.00", "13.00", "2.00"),
    ),
    "parts with no total": Case(
        "Customer Charge $10.00 per month, plus\n2024 Interim Rate Adjustment $2.50 per month\nAll Ccf $0.40 per Ccf",
        ["customer_charge 12.50/month = 10.00 + 2.50", "volumetric 0.40/Ccf"],
    ),
    "amounts in words and figures": Case(
        """
        Every household shall pay a monthly customer charge of eleven dollars ($11.00), and
        a commodity rate of four dollars and five cents ($4.05) per thousand cubic feet.
        """,
        ["customer_charge 11.00/month", "volumetric 4.05/Mcf"],
    ),
    "the label after the amount": Case(
        "$20.00 monthly customer charge\n$3.25 per Mcf for all gas consumed",
        ["customer_charge 20.00/month", "volumetric 3.25/Mcf"],
    ),
    "a flat first block": Case(
        "First 1 Mcf or less    $14.50\nAll over 1 Mcf    $6.25 per Mcf",
        ["minimum_bill 14.50/month", "volumetric 6.25/Mcf [1-]"],
    ),
    "a first block that is called the minimum": Case(
        "First 2 Mcf $14.50 minimum\nNext 8 Mcf $6.25 per Mcf\nAll over 10 Mcf $5.75 per Mcf",
        ["minimum_bill 14.50/month", "volumetric 6.25/Mcf [2-10]", "volumetric 5.75/Mcf [10-]"],
    ),
    "a minimum that buys some gas": Case(
        "Minimum bill $25.00 which includes the first 1,000 cubic feet. All additional gas $7.10 per MCF.",
        ["minimum_bill 25.00/month", "volumetric 7.10/Mcf [1-]"],
    ),
    "a margin over the cost of gas": Case(
        "Meter charge $18.00. Each customer pays the cost of gas plus $3.25 per Mcf.",
        ["customer_charge 18.00/month", "volumetric 3.25/Mcf"],
    ),
    "a price for the first unit": Case(
        "Rate: 1st MCF $12.00; 2-10 MCF $8.50 per MCF; Over 10 MCF $7.90 per MCF",
        ["volumetric 12.00/Mcf [0-1]", "volumetric 8.50/Mcf [1-10]", "volumetric 7.90/Mcf [10-]"],
    ),
    "a unit with no per": Case(
        "Customer charge $20.00\nUsage: $.55 CCF", ["customer_charge 20.00/month", "volumetric 0.55/Ccf"]
    ),
    "a rate and a minimum in one sentence": Case(
        "The rate shall be $7.85 per MCF with a $15.00 minimum.", ["minimum_bill 15.00/month", "volumetric 7.85/Mcf"]
    ),
    "a rider that opens with its charge": Case(
        "A charge of $0.0234 per Ccf is added to each bill.", ["rate_case_surcharge 0.0234/Ccf"], schedule="Rider RCE"
    ),
    "an itemised rate that is printed nowhere else": Case(
        "Customer charge $10.00. The volumetric rate includes all costs and is $9.10 per Mcf.",
        ["customer_charge 10.00/month"],
        ("9.10",),
    ),
    "a price thereafter": Case(
        "Rate: $12.00 for the first MCF and $8.50 per MCF thereafter",
        ["volumetric 12.00/Mcf [0-1]", "volumetric 8.50/Mcf [1-]"],
    ),
    "meter sizes in one sentence": Case(
        "Customer Charge: Meters up to 250 CFH $18.00, Meters over 250 CFH $35.00. Volumetric Charge $3.90 per Mcf",
        [
            "customer_charge 18.00/month [up to 250 cfh]",
            "customer_charge 35.00/month [over 250 cfh]",
            "volumetric 3.90/Mcf",
        ],
    ),
    "a minimum that includes one unit": Case(
        "Minimum Charge $12.00 includes 1 MCF. Each additional MCF $9.25",
        ["minimum_bill 12.00/month", "volumetric 9.25/Mcf [1-]"],
    ),
    "a rider that only its text names": Case(
        "The rate is $0.004 per Ccf. It pays for pipeline integrity testing.", ["other 0.004/Ccf"], schedule="PIT"
    ),
    "a yearly meter fee": Case(
        "Annual meter fee $120.00. Gas is sold at $1.35 per Mcf above the average cost of gas.",
        ["volumetric 1.35/Mcf"],
        ("120.00",),
    ),
    "a footnote that itemises a rate": Case(
        """
        Customer Charge $20.00 per month
        Commodity Charge - All Ccf $0.52 per Ccf
        Note: The commodity charge includes a base rate of $0.50 per Ccf and securitization costs of $0.02 per Ccf.
        """,
        ["customer_charge 20.00/month", "volumetric 0.52/Ccf"],
    ),
    "a bracketed credit with no dollar sign": Case(
        """
        Base Customer Charge $15.75
        2023 GRIP Charge 2.37
        Tax Refund Adjustment (.12)
        Total Customer Charge $18.00
        """,
        ["customer_charge 18.00/month = 15.75 + 2.37 + -0.12"],
    ),
    "blocks in cubic feet": Case(
        """
        Minimum monthly bill $9.00
        First 5,000 cubic feet     $7.10 per Mcf
        All additional gas         $6.40 per Mcf
        """,
        ["minimum_bill 9.00/month", "volumetric 7.10/Mcf [0-5]", "volumetric 6.40/Mcf [5-]"],
    ),
    "blocks with a gap": Case(
        "Customer Charge $9.00\nFirst 50 Ccf $0.71 per Ccf\nOver 80 Ccf $0.64 per Ccf",
        ["customer_charge 9.00/month"],
        ("0.64", "0.71"),
    ),
    "meter sizes": Case(
        """
        Customer Charge:
        Meters up to 400 cfh        $20.00 per month
        Meters over 400 cfh         $45.00 per month
        Volumetric Fee              $0.90 per Ccf
        """,
        [
            "customer_charge 20.00/month [up to 400 cfh]",
            "customer_charge 45.00/month [over 400 cfh]",
            "volumetric 0.90/Ccf",
        ],
    ),
    "small and large on one sheet": Case(
        """
        Small Commercial Customer Charge $30.00 per month
        Large Commercial Customer Charge $90.00 per month
        Commodity Charge $2.75 per Mcf
        """,
        ["customer_charge 30.00/month [small]", "customer_charge 90.00/month [large]", "volumetric 2.75/Mcf"],
        schedule="Commercial",
    ),
    "a phased rate": Case(
        """
        Customer Charge effective January 1, 2025     $15.00
        Customer Charge effective January 1, 2026     $17.00
        All Ccf     $0.33 per Ccf
        """,
        [
            "customer_charge 15.00/month [2025-01-01]",
            "customer_charge 17.00/month [2026-01-01]",
            "volumetric 0.33/Ccf",
        ],
    ),
    "riders named in the base schedule": Case(
        """
        Customer Charge $18.00 per month
        Consumption Charge $0.29 per Ccf
        Rate Case Expense Surcharge $0.0123 per Ccf
        Conservation Surcharge $0.40 per month
        Tax Refund Credit ($0.0150) per Ccf
        """,
        [
            "customer_charge 18.00/month",
            "volumetric 0.29/Ccf",
            "rate_case_surcharge 0.0123/Ccf",
            "other 0.40/month",
            "other -0.0150/Ccf",
        ],
    ),
    "a demand charge on capacity": Case(
        "Customer Charge $500.00 per month\nDemand Charge $1.20 per MMBtu of MDQ\nUsage Charge $0.35 per MMBtu",
        ["customer_charge 500.00/month", "volumetric 0.35/MMBtu"],
        ("1.20",),
    ),
    "a discount": Case(
        "Customer Charge $15.00. Customers over 65 have the customer charge reduced by $3.00 per month.",
        ["customer_charge 15.00/month"],
        ("3.00",),
    ),
    "a fee mentioned beside the customer charge": Case(
        "All Ccf $0.50 per Ccf. Besides the customer charge, a paper billing fee of $1.50 per month applies.",
        ["volumetric 0.50/Ccf"],
        ("1.50",),
    ),
    "a base cost of gas": Case(
        "Customer Charge $10.00. Commodity Charge $7.20 per Mcf. Rates assume a cost of gas of $4.00 per Mcf.",
        ["customer_charge 10.00/month", "volumetric 7.20/Mcf"],
        ("4.00",),
    ),
    "damaged digits": Case(
        "Customer Charge $1O.50 per month\nCommodity Charge $4,25 per Mcf\nLate Fee $5.00",
        ["late_fee 5.00/bill"],
        ("1O.50", "4,25"),
    ),
    "two amounts for one charge": Case(
        "Customer Charge $10.00\nAll Ccf $0.50 per Ccf\nCustomer Charge $12.00",
        ["volumetric 0.50/Ccf"],
        ("10.00", "12.00"),
    ),
    "a minimum equal to the customer charge": Case(
        "Customer Charge: $16.50/month\nUsage Rate: $0.3120/Ccf\nThe minimum bill is $16.50.",
        ["customer_charge 16.50/month", "volumetric 0.3120/Ccf", "minimum_bill 16.50/month"],
    ),
    "a rider priced by class": Case(
        """
        The surcharge on each bill is:
        Residential         $0.11 per month
        Commercial          $0.28 per month
        Industrial          $4.10 per month
        It ends once the Company has recovered a total of $412,000.50.
        """,
        [
            "rate_case_surcharge 0.11/month [residential]",
            "rate_case_surcharge 0.28/month [commercial]",
            "rate_case_surcharge 4.10/month [industrial]",
        ],
        schedule="Rider RCE",
    ),
    "a rider with its unit in the heading": Case(
        """
        Rate Class            Surcharge per Ccf
        Residential           $0.00410
        Public Authority      $0.00250
        """,
        ["rate_case_surcharge 0.00410/Ccf [residential]", "rate_case_surcharge 0.00250/Ccf [public_authority]"],
        schedule="RCE-4",
    ),
    "a rider with a row for no known class": Case(
        "Residential   $0.10 per Ccf\nCommercial   $0.20 per Ccf\nVehicle Fuel   $0.30 per Ccf",
        ["rate_case_surcharge 0.10/Ccf [residential]", "rate_case_surcharge 0.20/Ccf [commercial]"],
        ("0.30",),
        schedule="RCE-4",
    ),
    "a tax credit rider": Case(
        "TAX REFORM CREDIT\nEach bill is lowered by this credit:\n"
        "Residential   ($0.42) per month\nCommercial   $(1.10) per month",
        ["other -0.42/month [residential]", "other -1.10/month [commercial]"],
        schedule="Rider TCJA",
    ),
    "rate relief at three pressures": Case(
        """
        The CRR Charge is a monthly rate by volume of:
        $0.1100/Ccf @14.65
        $0.1106/Ccf @14.73
        $0.1123/Ccf @14.95
        """,
        [
            "rate_relief 0.1100/Ccf [14.65 psia]",
            "rate_relief 0.1106/Ccf [14.73 psia]",
            "rate_relief 0.1123/Ccf [14.95 psia]",
        ],
        schedule="CRR-1",
    ),
    "a pipeline fee with the sum remitted": Case(
        """
        The Company will remit to the Commission $48,210.00 this year. The 2024 pipeline safety fee
        is a one-time charge of $1.03 per customer, billed in April 2024.
        """,
        ["pipeline_safety_fee 1.03/year [2024] [2024-04-01]"],
        schedule="PSF-12",
    ),
    "weather factors": Case(
        "The weather adjustment uses a commodity rate of $0.14846 per Ccf for residential customers.",
        [],
        schedule="Rider WNA",
    ),
    "a worked example": Case(
        "Customer Charge $10.00\nAll Ccf $0.50 per Ccf\n"
        "For example, a customer using 40 Ccf pays a usage charge of $20.00.",
        ["customer_charge 10.00/month", "volumetric 0.50/Ccf"],
    ),
    "transportation blocks with the unit in the label": Case(
        """
        Customer Charge per Meter      $1,382.00 per month
        First 0 MMBtu to 2,000 MMBtu   $0.5500
        Next 3,000 MMBtu               $0.4000
        All MMBtu over 5,000 MMBtu     $0.0900
        """,
        [
            "customer_charge 1382.00/month",
            "volumetric 0.5500/MMBtu [0-2000]",
            "volumetric 0.4000/MMBtu [2000-5000]",
            "volumetric 0.0900/MMBtu [5000-]",
        ],
    ),
    "an interim adjustment on the volumetric rate": Case(
        """
        Customer Charge            $20.00 per month
        Base Usage Rate            $0.3000 per Ccf
        2023 Interim Rate Adjustment   $0.0150 per Ccf
        Total Usage Rate           $0.3150 per Ccf
        """,
        ["customer_charge 20.00/month", "volumetric 0.3150/Ccf = 0.3000 + 0.0150"],
    ),
    "a price added to the customer charge": Case(
        "Monthly Rate: $12.00 customer charge plus $4.50 per Mcf",
        ["customer_charge 12.00/month", "volumetric 4.50/Mcf"],
    ),
    "classes after their prices": Case(
        "Customer charge $12.00 for residential customers and $20.00 for commercial customers.",
        ["customer_charge 12.00/month [residential]", "customer_charge 20.00/month [commercial]"],
    ),
    "classes that could belong to either price": Case(
        "Customer Charge $10.00 Residential $20.00 Commercial.\nAll gas $4.00 per Mcf",
        ["volumetric 4.00/Mcf"],
        ("10.00", "20.00"),
    ),
    "values before their labels": Case("$14.00\nCustomer Charge\n$9.00\nMinimum Bill", [], ("14.00", "9.00")),
    "no dollar signs": Case(
        "Customer Charge per month 14.00\nPrice per Mcf 5.2500",
        ["customer_charge 14.00/month", "volumetric 5.2500/Mcf"],
    ),
    "digits split by a space": Case(
        "Customer Charge $ 1 4.00 per month\nAll Ccf $0. 25 per Ccf", [], ("1 4.00", "0. 25")
    ),
    "a misread dollar sign": Case("Customer Charge S14.00\nAll Ccf $0.25", ["volumetric 0.25/Ccf"], ("S14.00",)),
    "an amount in words alone": Case(
        "Customer Charge twelve dollars per month; gas at $3.00 per Mcf", ["volumetric 3.00/Mcf"], ("twelve dollars",)
    ),
    "ceilings": Case(
        "Customer charge not to exceed $14.00 per month. Delivery rate of up to $0.90 per Ccf.", [], ("14.00", "0.90")
    ),
    "the greater of two late charges": Case(
        "Customer Charge $14.00. A late charge of 5% or $2.00, whichever is greater.",
        ["customer_charge 14.00/month"],
        ("2.00",),
    ),
    "a penalty rate": Case(
        "Customer Charge $14.00\nUnauthorized gas used $25.00 per Mcf", ["customer_charge 14.00/month"], ("25.00",)
    ),
    "one price in two units": Case("Commodity Charge $0.25 per Ccf ($2.50 per Mcf)", ["volumetric 0.25/Ccf"]),
    "usage bands": Case(
        """
        Customers using less than 1,500 Ccf per month:
        Customer Charge $20.00
        All Ccf $0.30
        Customers using 1,500 Ccf or more per month:
        Customer Charge $80.00
        All Ccf $0.20
        """,
        [
            "customer_charge 20.00/month [under 1500 Ccf]",
            "volumetric 0.30/Ccf [under 1500 Ccf]",
            "customer_charge 80.00/month [1500 Ccf and over]",
            "volumetric 0.20/Ccf [1500 Ccf and over]",
        ],
    ),
    "a total printed far from its label": Case(
        """
        $27.15
        APPLICABILITY
        This schedule is for homes that burn gas for heating or for cooking.
        Customer Charge $25.00 plus 2024 Interim Rate Adjustment $2.15, plus Total Customer Charge
        Volumetric Fee $0.90 per Ccf
        """,
        ["customer_charge 27.15/month = 25.00 + 2.15", "volumetric 0.90/Ccf"],
    ),
    "a stray amount that is not the total": Case(
        """
        $27.75
        APPLICABILITY
        This schedule is for homes that burn gas for heating or for cooking.
        Customer Charge $25.00 plus 2024 Interim Rate Adjustment $2.15, plus Total Customer Charge
        Volumetric Fee $0.90 per Ccf
        """,
        ["volumetric 0.90/Ccf"],
        ("27.75", "25.00", "2.15"),
    ),
    "a rider with a budget": Case(
        "The yearly budget is $1,000,000. Rebates of $50 are offered. The surcharge is $0.03 per month.",
        ["other 0.03/month"],
        schedule="Rider CEE",
    ),
    "pipeline fees by year": Case(
        "2023 $0.97\n2024 $1.01",
        ["pipeline_safety_fee 0.97/year [2023]", "pipeline_safety_fee 1.01/year [2024]"],
        schedule="PSF-12",
    ),
    "a franchise fee": Case(
        "A franchise fee of 4% is added to the volumetric charge and the cost of gas.",
        ["franchise_fee 4/percent"],
        schedule="Rider FF",
    ),
    "a customer charge that is also the minimum": Case(
        "Customer Charge (Minimum Bill) $12.00\nCost of Service: $4.95 per MCF",
        ["customer_charge 12.00/month", "volumetric 4.95/Mcf"],
    ),
    "a price per unit consumed": Case(
        "The monthly rate is a $15.00 customer charge and $3.50 per Mcf consumed.",
        ["customer_charge 15.00/month", "volumetric 3.50/Mcf"],
    ),
    "a surcharge rider that its title explains": Case(
        "RATE CASE SURCHARGE\nIt is $0.0019 per Ccf for Residential and $0.0021 per MMBtu for Industrial customers.",
        ["rate_case_surcharge 0.0019/Ccf [residential]", "rate_case_surcharge 0.0021/MMBtu [industrial]"],
        schedule="Rider SUR",
    ),
    "a stray character inside a figure": Case(
        "Customer Charge $1?.50\nAll Ccf $0.25", ["volumetric 0.25/Ccf"], ("1?.50",)
    ),
}
