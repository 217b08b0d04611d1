"""A count of the product's answers, with what it takes to reproduce each bad one."""

from collections import Counter

import pytest


class Score:
    def __init__(self, subject):
        self.subject, self.asked, self.faults = subject, 0, []

    def add(self, history, question, fault):
        """Count one answer. A fault is a verdict (wrong, refused or flagged) and its details, or None."""
        self.asked += 1
        if fault:
            self.faults.append((history, question, *fault))

    def require_no_faults(self):
        verdicts = Counter(verdict for _, _, verdict, _ in self.faults)
        lines = [f"{self.subject}: {self.asked} asked", *(f"{count} {verdict}" for verdict, count in verdicts.items())]
        summary = ", ".join(lines)
        print(summary)
        assert self.asked
        if self.faults:
            first = {}
            for history, question, verdict, details in self.faults:
                first.setdefault((history.seed, verdict), f"seed {history.seed}: {question}: {verdict}: {details}")
            shortest = min((history for history, *_ in self.faults), key=lambda history: len(history.yaml()))
            filings = f"The filings of seed {shortest.seed}, the shortest of these:\n{shortest.yaml()}"
            pytest.fail("\n".join([summary, *first.values(), filings]), pytrace=False)
