"""A measured figure beside its baseline, and whether it reaches its target."""

import math
from dataclasses import dataclass

HEAD = "| Figure | Measured | Baseline | Ratio | Target | |\n|" + " --- |" * 6


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str
    baseline: float | None = None
    most_times: float | None = None
    """The highest ratio to the baseline that reaches the target."""
    under: float | None = None
    """What the value itself must stay below."""

    @property
    def is_missed(self):
        too_slow = self.most_times is not None and self.value > self.most_times * self.baseline
        return too_slow or (self.under is not None and self.value >= self.under)

    @property
    def row(self):
        targets = [f"at most {self.most_times:g}x"] if self.most_times else []
        targets += [f"under {self._amount(self.under)}"] if self.under else []
        cells = (
            self.name,
            self._amount(self.value),
            self._amount(self.baseline) if self.baseline else "",
            f"{self.value / self.baseline:.2f}x" if self.baseline else "",
            ", ".join(targets),
            ("**missed**" if self.is_missed else "reached") if targets else "",
        )
        return f"| {' | '.join(cells)} |"

    def _amount(self, value):
        return f"{value:,.0f} {self.unit}" if value >= 100 else f"{value:.3g} {self.unit}"


def percentile(values, share):
    """By the nearest rank."""
    return sorted(values)[math.ceil(share * len(values)) - 1]
