"""How each system is asked for a case.

A script prints `finished`, followed by its own count of microseconds if it keeps one. Where the
size of the answer does not depend on the method, it then prints `size` and that number.
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from suites import Case

ROOT = Path(__file__).resolve().parents[2]
COUNTED = {"primary_decomposition", "minimal_primes"}


@dataclass(frozen=True)
class Program:
    name: str
    command: list[str]
    version: str
    # None for an operation that the system lacks.
    script: Callable[[Case], str | None]
    # The line that shows that the operation is over.
    finished: str = "finished"
    # Whether it prints `began` when it has started up, and keeps its own time from there.
    own_clock: bool = False


def lasker(case: Case) -> str:
    generators = ", ".join(case.ideal.generators)
    argument = (
        generators if case.operation in {"integral_basis", "genus"} else f"ideal({generators})"
    )
    size = "answer" if case.operation == "genus" else "len(answer)"
    return (
        f"ring = {case.field}[{', '.join(case.ideal.variables)}]\n"
        f'answer = {case.operation}({argument})\nprint("finished")\n'
        + (f'print("size", {size})\n' if case.operation in COUNTED | {"genus"} else "")
    )


SINGULAR_CALLS = {
    "groebner": ["groebner(I)"],
    "radical": ["radical(I)"],
    "minimal_primes": ["minAssGTZ(I)", "minAssChar(I)"],
    "primary_decomposition": ["primdecGTZ(I)", "primdecSY(I)"],
    "normalize": ['normal(I, "prim")', "normal(I)"],
    "integral_closure": ["normalI(I)"],
    "integral_basis": [
        'integralBasis(I[1], 2, "isIrred")',
        'integralBasis(I[1], 2, "isIrred", "normal")',
    ],
    "genus": ["genus(I)"],
}


def singular(method: int, case: Case) -> str | None:
    calls = SINGULAR_CALLS[case.operation]
    if method >= len(calls):
        return None
    libraries = {"integral_basis": "integralbasis", "integral_closure": "reesclos"}
    size = "answer" if case.operation == "genus" else "size(answer)"
    return (
        f'LIB "primdec.lib"; LIB "{libraries.get(case.operation, "normal")}.lib";\n'
        f"ring R = {case.characteristic}, ({', '.join(case.ideal.variables)}), dp;\n"
        f"ideal I = {', '.join(case.ideal.generators)};\n"
        # The integral basis wants a curve that is monic in y.
        "if (size(I) == 1) { matrix C = coeffs(I[1], var(2)); I = I / leadcoef(C[nrows(C), 1]); }\n"
        'system("--ticks-per-sec", 1000000); "began"; int clock = rtimer;\n'
        f"def answer = {calls[method]};\n"
        '"finished", rtimer - clock;\n'
        + (f'"size", {size};\n' if case.operation in COUNTED | {"genus"} else "")
        + "quit;\n"
    )


MACAULAY2_CALLS = {
    "radical": "radical I",
    "minimal_primes": "minimalPrimes I",
    "primary_decomposition": "primaryDecomposition I",
    "normalize": "for P in minimalPrimes I list integralClosure(R/P)",
    "integral_closure": "integralClosure I",
}


def macaulay2(case: Case) -> str | None:
    if case.operation not in MACAULAY2_CALLS:
        return None
    field = f"ZZ/{case.characteristic}" if case.characteristic else "QQ"
    return (
        f"R = {field}[{', '.join(case.ideal.variables)}];\n"
        f'I = ideal({", ".join(case.ideal.generators)});\nprint "began";\n'
        f"(seconds, answer) = toSequence elapsedTiming ({MACAULAY2_CALLS[case.operation]});\n"
        'print("finished " | toString round(1e6 * seconds));\n'
        + ('print("size " | toString(#answer));\n' if case.operation in COUNTED else "")
    )


def output(command: list[str]) -> str:
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    return done.stdout


def msolve(binary: str, case: Case) -> str | None:
    """msolve reads only expanded polynomials, so Lasker expands them."""
    if case.operation != "groebner":
        return None
    variables = ",".join(case.ideal.variables)
    prints = "; ".join(f"print({generator})" for generator in case.ideal.generators)
    expanded = output([binary, "eval", f"ring = QQ[{variables}]; {prints}"]).replace(" ", "")
    return f"{variables}\n{case.characteristic}\n" + ",\n".join(expanded.split()) + "\n"


def version(command: list[str]) -> str:
    """Empty if the program does not start."""
    found = re.search(r"\d+(\.\d+)+", output(command))
    return found[0] if found else ""


def find_lasker() -> Program:
    binary = shutil.which(os.environ.get("LASKER", str(ROOT / "target/release/lasker")))
    if binary is None:
        raise SystemExit("no lasker binary: run `cargo build --release`, or set LASKER")
    return Program("Lasker", [binary, "run"], version([binary, "--version"]), lasker)


def find_peers(ours: Program) -> list[Program]:
    """Those on PATH, or named by the variables MSOLVE, SINGULAR and M2."""
    peers = []
    if path := shutil.which(os.environ.get("MSOLVE", "msolve")):
        command = [path, "-g", "2", "-t", "2", "-l", "44", "-f"]
        script = partial(msolve, ours.command[0])
        peers.append(Program("msolve", command, version([path, "-V"]), script, finished="["))
    if path := shutil.which(os.environ.get("SINGULAR", "Singular")):
        number = version([path, "--dump-versiontuple"])
        for method, name in enumerate(["Singular", "Singular, second method"]):
            command = [path, "--quiet", "--no-rc"]
            peers.append(Program(name, command, number, partial(singular, method), own_clock=True))
    if path := shutil.which(os.environ.get("M2", "M2")):
        number = version([path, "--version"])
        peers.append(Program("Macaulay2", [path, "--script"], number, macaulay2, own_clock=True))
    for peer in peers:
        if not peer.version:
            print(
                f"{peer.name} is installed but does not start, so it is left out", file=sys.stderr
            )
    return [peer for peer in peers if peer.version]
