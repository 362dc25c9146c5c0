"""Exported scripts run in real Singular and Macaulay2, and what those print reads back.

Set SINGULAR and M2 to the programs if they are not on the path; without them the tests are skipped.
"""

import os
import shutil
import subprocess

import pytest

# Each ring has two generators that are far from a basis, so that the order matters.
CASES = {
    "rationals": ("QQ[x, y, z]", "x^2/2 - 12345678901234567890*y, x*y - 3/7*z^2"),
    "prime": ("GF(32003)[a..d, order=lex]", "a^2 - b*c + 1, a*b - d^3"),
    "deglex": ("GF(2)[x1..x3, order=deglex]", "x1*x3 + x2^2, x2*x3 + x1"),
    "weights": ("QQ[x, y, order=weights([2, 5])]", "x^2 - y, x*y - 1"),
    "blocks": ("QQ[t, x_1, x_2, order=blocks([1, 2])]", "x_1 - t^2, x_2 - t^3"),
    "parameters": ("QQ(t, u)[x, y]", "x^2/(t + u) - y, t*x*y - 1/u"),
    "number field": ("extension(QQ, i, i^2 + 1)[x, y]", "x^2 - i*y, (1 + i)*x*y - 1"),
    "finite field": ("GF(9, a)[x, y]", "x^2 - a*y, a^5*x*y - 1"),
    "quotient": ("QQ[x, y]/ideal(x^3 - y^4)", "x*y, x^2 + y^3"),
    "local": ("QQ[x, y, order=local]", "x^2 - y^3, x*y"),
    "names": ("QQ[α, quit, std, pi, I, R, x, x_1]", "α*quit - std*x, pi*I - R*x_1*quit"),
    "unit": ("QQ[x]", "1"),
    "zero": ("QQ[x]", "0"),
}

# The program, its flags, and code that prints a declaration of the basis that it computes.
PEERS = {
    "singular": (
        ("SINGULAR", "Singular"),
        ["-q", "--no-rc"],
        'short = 0; print("ideal G = " + string(std({ideal})) + ";"); quit;',
    ),
    "macaulay2": (
        ("M2", "M2"),
        ["--script"],
        'print("G = ideal(0, " | demark(", ", toString \\ flatten entries gens gb {ideal}) | ")")',
    ),
}


def output(*command):
    done = subprocess.run(
        command, capture_output=True, text=True, timeout=120, stdin=subprocess.DEVNULL
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("system", PEERS)
@pytest.mark.parametrize("case", CASES)
def test_the_peer_computes_our_basis(lasker, tmp_path, system, case):
    (variable, default), flags, ask = PEERS[system]
    program = os.environ.get(variable) or shutil.which(default)
    if not program:
        pytest.skip(f"{default} is not installed")
    ring, generators = CASES[case]
    setting = f"A = {ring}; ours = ideal({generators})\n"
    script = output(lasker, "eval", f'{setting}print(export(ours, "{system}"))')
    ideal = script.splitlines()[-1].split(" = ")[0].split()[-1]
    path = tmp_path / "script"
    path.write_text(script + ask.format(ideal=ideal) + "\n")
    path.write_text(script + output(program, *flags, str(path)))

    check = f"""{setting}theirs = read("{path}", format="{system}")
        assert(theirs == G and theirs == {ideal})
        leads = sorted(leading_monomial(generators(G)))
        assert(leads == sorted(leading_monomial(groebner({ideal}))))
        print(ring() == A and theirs == ours)"""
    assert output(lasker, "eval", check) == ("false\n" if case == "names" else "true\n")
