"""The third stage tells what a whole schedule is: a base schedule or a rider, and for which customers.

`roles.py` also runs the first two stages, since a schedule's role and its readings depend on each other. `scope.py`
reads only the text.
"""
