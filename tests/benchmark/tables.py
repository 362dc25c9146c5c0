"""Measurements as Markdown."""

from __future__ import annotations

from dataclasses import dataclass
from statistics import geometric_mean

from suites import Case
from timing import Run

# Shorter times are mostly start-up and noise, and count as this in a ratio.
FLOOR = 0.01


@dataclass(frozen=True)
class Comparison:
    case: Case
    ours: Run
    peer: Run | None
    limit: float

    @property
    def ratio(self) -> float | None:
        """The peer's time over ours. A run that did not finish counts as the limit."""
        if self.peer is None:
            return None
        theirs, ours = (
            self.limit if r.seconds is None else r.seconds for r in (self.peer, self.ours)
        )
        return max(theirs, FLOOR) / max(ours, FLOOR)

    @property
    def disagrees(self) -> bool:
        return self.peer is not None and len({self.ours.size, self.peer.size} - {None}) > 1

    def cells(self) -> list[str]:
        ours = [*describe(self.case), seconds(self.ours), f"{self.ours.megabytes:.0f}"]
        if self.peer is None:
            return [*ours, "none installed", "", "", ""]
        if self.peer.seconds is None and self.ours.seconds is None:
            return [*ours, "none finished", "", "", ""]
        if self.peer.seconds is None:
            return [*ours, "none finished", "", "", f"> {self.ratio:.1f}"]
        name = self.peer.program
        if self.disagrees:
            name += f" (answers {self.peer.size}, Lasker {self.ours.size})"
        ratio = f"{'< ' if self.ours.seconds is None else ''}{self.ratio:.1f}"
        return [*ours, name, seconds(self.peer), f"{self.peer.megabytes:.0f}", ratio]


def describe(case: Case) -> list[str]:
    return [f"`{case.operation}`", case.ideal.name, case.field]


def seconds(run: Run) -> str:
    return "unfinished" if run.seconds is None else f"{run.seconds:.3f}"


def quotient(above: Run, below: Run) -> str:
    return f"{above.seconds / below.seconds:.1f}" if above.seconds and below.seconds else ""


def table(title: str, header: list[str], rows: list[list[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return f"### {title}\n\n" + "".join(f"| {' | '.join(line)} |\n" for line in lines)


def summary(areas: dict[str, list[Comparison]]) -> str:
    rows = []
    for area, comparisons in areas.items():
        ratios = [c.ratio for c in comparisons if c.ratio is not None]
        lost = [c.case.ideal.name for c in comparisons if c.ratio is not None and c.ratio < 1]
        if ratios:
            figures = [str(len(ratios)), f"{geometric_mean(ratios):.1f}", f"{min(ratios):.1f}"]
            rows.append([area, *figures, "; ".join(lost) or "none"])
    header = ["Area", "Cases", "Geometric mean", "Least", "Cases lost"]
    return table("Speed-up over the best peer", header, rows)


def area(title: str, comparisons: list[Comparison]) -> str:
    header = ["Operation", "Input", "Field", "Seconds", "MB", "Best peer", "Seconds", "MB", "Ratio"]
    return table(title, header, [comparison.cells() for comparison in comparisons])


def threads(runs: list[tuple[Case, Run, Run]]) -> str:
    rows = [[*describe(c), seconds(one), seconds(two), quotient(one, two)] for c, one, two in runs]
    header = ["Operation", "Input", "Field", "One thread, s", "Two threads, s", "Ratio"]
    return table("One thread against two", header, rows)


def growth(series: list[list[tuple[Case, Run]]]) -> str:
    rows = []
    for runs in series:
        for i, (case, run) in enumerate(runs):
            step = quotient(run, runs[i - 1][1]) if i else ""
            rows.append([*describe(case), seconds(run), f"{run.megabytes:.0f}", step])
    header = ["Operation", "Input", "Field", "Seconds", "MB", "Times the row above"]
    return table("Growth with size", header, rows)
