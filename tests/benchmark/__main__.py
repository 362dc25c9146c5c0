"""Time Lasker beside whichever of Singular, Macaulay2 and msolve are installed."""

from __future__ import annotations

import argparse
import os
import platform
import re
import secrets
import sys
from pathlib import Path

import suites
import tables
from programs import ROOT, Program, find_lasker, find_peers
from suites import Case
from tables import Comparison
from timing import Run, best_peer, measure

PAGE = ROOT / "docs/performance.md"
HEADING = "## Measurements\n"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 tests/benchmark", description=__doc__)
    fresh = secrets.randbelow(10**6)
    parser.add_argument("--seed", type=int, default=fresh, help="of the inputs (default: fresh)")
    parser.add_argument("--limit", type=float, default=5, help="seconds for a run (default: 5)")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--only", default="", help="a pattern for the operation or the input")
    choice.add_argument("--write", action="store_true", help="update docs/performance.md")
    return parser.parse_args()


def conditions(programs: list[Program], seed: int, limit: float) -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    versions = {program.name.split(",")[0]: program.version for program in programs}
    return (
        f"`python3 tests/benchmark --seed {seed} --limit {limit:g}` on {os.cpu_count()} cores of "
        f"{model[1] if model else platform.machine()} under {platform.system()}, with "
        f"{', '.join(f'{name} {number}' for name, number in versions.items())}.\n"
    )


def main() -> int:
    arguments = parse_arguments()
    seed, limit = arguments.seed, arguments.limit
    lasker = find_lasker()
    peers = find_peers(lasker)

    def chosen(cases: list[Case]) -> list[Case]:
        return [c for c in cases if re.search(arguments.only, f"{c.operation} {c.ideal.name}")]

    def ours(case: Case, threads: int = 2) -> Run:
        print(*tables.describe(case), file=sys.stderr)
        run = measure(lasker, case, limit, threads)
        assert run
        return run

    areas = {
        title: [Comparison(c, ours(c), best_peer(peers, c, limit), limit) for c in chosen(cases)]
        for title, cases in suites.comparisons(seed).items()
    }
    sections = [
        conditions([lasker, *peers], seed, limit),
        tables.summary(areas),
        *(tables.area(title, comparisons) for title, comparisons in areas.items() if comparisons),
        tables.threads([(c, ours(c, 1), ours(c, 2)) for c in chosen(suites.threaded(seed))]),
        tables.growth([[(c, ours(c)) for c in chosen(cases)] for cases in suites.growing(seed)]),
    ]
    report = "\n".join(sections)
    print(report)
    if arguments.write:
        method = PAGE.read_text(encoding="utf-8").partition(HEADING)[0]
        PAGE.write_text(f"{method}{HEADING}\n{report}", encoding="utf-8")
    compared = [comparison for comparisons in areas.values() for comparison in comparisons]
    return int(any(c.ours.seconds is None or c.disagrees for c in compared))


if __name__ == "__main__":
    sys.exit(main())
