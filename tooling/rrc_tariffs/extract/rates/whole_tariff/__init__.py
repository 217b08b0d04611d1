"""The last stage runs once all of a tariff's schedules are read, on what they leave to one another.

`TariffBuilder.finish` runs `services.py`, `rider_links.py` and `included_riders.py`, in that order.
"""
