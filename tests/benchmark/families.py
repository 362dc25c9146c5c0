"""Ideals and curves, as variable names with generators in the syntax all the systems share."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations, combinations_with_replacement
from random import Random


@dataclass(frozen=True)
class Ideal:
    name: str
    variables: list[str]
    generators: list[str]


def given(name: str, variables: str, generators: str) -> Ideal:
    return Ideal(name, variables.split(), generators.split(", "))


def numbered(count: int) -> list[str]:
    return [f"x{i}" for i in range(count)]


def coefficient(random: Random, height: int = 9) -> str:
    return f"({random.choice([-1, 1]) * random.randint(1, height)})"


def form(random: Random, variables: list[str], degrees: range) -> str:
    """A polynomial with every monomial of these degrees."""
    monomials = (m for d in degrees for m in combinations_with_replacement(variables, d))
    return "(" + "+".join("*".join([coefficient(random), *m]) for m in monomials) + ")"


def shuffled(random: Random, ideal: Ideal) -> Ideal:
    variables = random.sample(ideal.variables, len(ideal.variables))
    generators = random.sample(ideal.generators, len(ideal.generators))
    return Ideal(f"{ideal.name}, shuffled", variables, generators)


def katsura(n: int) -> Ideal:
    x = numbered(n + 1)
    span = range(-n, n + 1)
    convolutions = [
        "+".join(f"{x[abs(i)]}*{x[abs(m - i)]}" for i in span if abs(m - i) <= n) + f"-{x[m]}"
        for m in range(n)
    ]
    return Ideal(f"Katsura {n}", x, ["+".join(x[abs(i)] for i in span) + "-1", *convolutions])


def cyclic(n: int) -> Ideal:
    x = numbered(n)
    sums = ["+".join("*".join((x + x)[i : i + k]) for i in range(n)) for k in range(1, n)]
    return Ideal(f"cyclic {n}", x, [*sums, "*".join(x) + "-1"])


def economics(n: int) -> Ideal:
    *x, last = numbered(n)
    rows = [
        "+".join([x[k], *(f"{x[i]}*{x[i + k + 1]}" for i in range(n - k - 2))])
        for k in range(n - 1)
    ]
    generators = [f"({row})*{last}-{k + 1}" for k, row in enumerate(rows)]
    return Ideal(f"economics {n}", [*x, last], [*generators, "+".join(x) + "+1"])


def noonburg(n: int) -> Ideal:
    x = numbered(n)
    generators = [f"10*{a}*({'+'.join(f'{b}^2' for b in x if b != a)})-11*{a}+10" for a in x]
    return Ideal(f"Noonburg {n}", x, generators)


def dense(random: Random, degrees: list[int]) -> Ideal:
    x = numbered(len(degrees))
    name = f"dense, degrees {' '.join(map(str, degrees))}"
    return Ideal(name, x, [form(random, x, range(d + 1)) for d in degrees])


def split_dense(random: Random, degrees: list[int]) -> Ideal:
    """A dense system whose first equation has a simple and a double factor."""
    system = dense(random, degrees)
    first = f"{system.generators[0]}*{form(random, system.variables, range(2))}^2"
    return Ideal(f"{system.name}, double plane", system.variables, [first, *system.generators[1:]])


def two_by_two(name: str, rows: int, columns: int, sign: str, adjacent: bool) -> Ideal:
    x = numbered(rows * columns)
    generators = [
        f"{x[a * columns + c]}*{x[b * columns + d]}{sign}{x[a * columns + d]}*{x[b * columns + c]}"
        for a, b in combinations(range(rows), 2)
        for c, d in combinations(range(columns), 2)
        if not adjacent or (b - a, d - c) == (1, 1)
    ]
    return Ideal(f"{name} of {rows} by {columns}", x, generators)


def adjacent_minors(rows: int, columns: int) -> Ideal:
    return two_by_two("adjacent minors", rows, columns, "-", adjacent=True)


def permanents(rows: int, columns: int) -> Ideal:
    return two_by_two("permanents", rows, columns, "+", adjacent=False)


def binomials(random: Random, variables: int, count: int) -> Ideal:
    x = numbered(variables)
    sides = ["*".join(random.choices(x, k=3)) for _ in range(2 * count)]
    generators = [f"{a}-{b}" for a, b in zip(sides[::2], sides[1::2])]
    return Ideal(f"{count} cubic binomials", x, generators)


def pedal_triangle() -> Ideal:
    """The hypotheses of Simson's theorem: the feet of a point on the circle through a triangle."""
    return given(
        "Simson's theorem",
        "a b c m n p q r s t u",
        "a^2-2*a*m, b^2+c^2-2*b*m-2*c*n, p^2+q^2-2*p*m-2*q*n, r*c-s*b, (p-r)*b+(q-s)*c, "
        "(t-a)*c-u*(b-a), (p-t)*(b-a)+(q-u)*c",
    )


def multiple_point(random: Random, multiplicity: int, degree: int) -> Ideal:
    curve = form(random, ["x", "y"], range(multiplicity, degree)) + f"+x^{degree}+y^{degree}"
    return Ideal(f"{multiplicity}-fold point, degree {degree}", ["x", "y"], [curve])


def tangent_branches(random: Random, exponents: list[tuple[int, int]]) -> Ideal:
    degree = sum(m for m, _ in exponents) + 3
    product = "*".join(f"(y^{m}+{coefficient(random)}*x^{n})" for m, n in exponents)
    name = f"{len(exponents)} tangent branches, degree {degree} in y"
    return Ideal(name, ["x", "y"], [f"{product}+y^{degree}"])


def pinched_surface(random: Random, order: int) -> Ideal:
    """A surface with a multiple line."""
    x = ["x", "y", "z"]
    terms = (f"x^{i}*y^{order - i}*{form(random, x, range(2))}" for i in range(order + 1))
    return Ideal(f"surface with a {order}-fold line", x, ["+".join(terms)])


def hirano(n: int) -> Ideal:
    """Curves with many cusps, from section 7.8 of Laplagne's thesis."""
    a, b, c = (f"{line}^{n + 1}" for line in ["x", "y", "(2*x-y+1)"])
    return Ideal(f"Hirano {n}", ["x", "y"], [f"({a}+{b}+{c})^2-4*({a}*{b}+{b}*{c}+{c}*{a})"])


# Decker, Greuel and Pfister, "Primary Decomposition: Algorithms and Comparisons".
RIEMENSCHNEIDER = given(
    "Riemenschneider",
    "p q s t u v w x y z",
    "s*u, v*x, q*u, x*z, x*(s*t+u), u*(v^3-v*w+x), p*u^2*(w-v^2)+q*t*x, t*x^2*y+u*z*(w-v^2)",
)
SIEBERT = given(
    "Siebert",
    "t w x y z",
    "w^2*(x*y+x*z+z^2), x^2*(t*y+y*z+z^2), y^2*(t*w+t*z+z^2), t^2*(w*x+w*z+z^2)",
)

# Laplagne's thesis, sections 5.4, 6.1 and 7.8.
NONIC = given("thesis, nonic", "x y", "y^9+y^8*(x+1)+y^2*(y^3+y^2*x+y*x^2+x^3)+x^8*(y+x)")
SURFACE = given("thesis, surface", "x y z", "(y^2+x^2*y^2+2*x^5)*(y^3+7*z^5)*(z^3+2*x^4)+(x*y*z)^3")
FIVE_VARIABLES = given(
    "thesis, five variables",
    "x y z w t",
    "x^2+z*w, y^3+x*w*t, x*w^3+z^3*t+y*w*t^2, y^2*w^4-x*y^2*z^2*t-w^3*t^3",
)
CLOSURE = given("thesis, three generators", "x y z", "x^4, x^2+y^2, x^3+z^3")
TWO_BRANCHES = given("thesis, two branches", "x y", "(y^15+2*x^38)*(y^19+7*x^52)+y^100")
