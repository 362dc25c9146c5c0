"""The cases of the benchmark."""

from __future__ import annotations

from dataclasses import dataclass
from random import Random

import families as f
from families import Ideal

WORD_PRIME = 2**30 + 3


@dataclass(frozen=True)
class Case:
    operation: str
    ideal: Ideal
    characteristic: int = 0

    @property
    def field(self) -> str:
        return f"GF({self.characteristic})" if self.characteristic else "QQ"


def comparisons(seed: int) -> dict[str, list[Case]]:
    """The cases that are run beside the peers, by area."""
    random = Random(seed)
    modular = [f.katsura(10), f.cyclic(8), f.economics(12), f.noonburg(8), f.dense(random, [2] * 9)]
    rational = [f.katsura(8), f.cyclic(7), f.economics(10), f.dense(random, [3, 3, 3, 3])]
    return {
        "Gröbner bases": [
            *(Case("groebner", ideal, WORD_PRIME) for ideal in modular),
            *(Case("groebner", ideal) for ideal in rational),
        ],
        "Decomposition": [
            Case("primary_decomposition", f.shuffled(random, f.permanents(3, 3))),
            Case("primary_decomposition", f.RIEMENSCHNEIDER),
            Case("primary_decomposition", f.SIEBERT),
            Case("primary_decomposition", f.cyclic(5)),
            Case("primary_decomposition", f.binomials(random, 7, 4), 32003),
            Case("primary_decomposition", f.split_dense(random, [2, 3, 3])),
            Case("minimal_primes", f.shuffled(random, f.adjacent_minors(3, 4)), 32003),
            Case("minimal_primes", f.shuffled(random, f.pedal_triangle())),
            Case("minimal_primes", f.dense(random, [3, 3, 3, 3]), 32003),
            Case("radical", f.katsura(5)),
        ],
        "Normalization": [
            Case("normalize", f.NONIC),
            Case("normalize", f.SURFACE),
            Case("normalize", f.FIVE_VARIABLES),
            Case("normalize", f.shuffled(random, f.adjacent_minors(3, 3))),
            Case("normalize", f.pinched_surface(random, 4), 32003),
            Case("normalize", f.multiple_point(random, 5, 8), 5),
            Case("integral_closure", f.CLOSURE),
        ],
        "Plane curves": [
            Case("integral_basis", f.TWO_BRANCHES),
            Case("integral_basis", f.hirano(4)),
            Case("integral_basis", f.multiple_point(random, 10, 14)),
            Case("integral_basis", f.tangent_branches(random, [(3, 4), (5, 7), (7, 12)])),
            Case("genus", f.hirano(6)),
            Case("genus", f.multiple_point(random, 6, 11)),
        ],
    }


def threaded(seed: int) -> list[Case]:
    """The cases that are run on one thread and on two."""
    return [
        Case("groebner", f.katsura(11), WORD_PRIME),
        Case("groebner", f.cyclic(8), WORD_PRIME),
        Case("groebner", f.katsura(9)),
        Case("minimal_primes", f.dense(Random(seed), [4, 4, 4])),
    ]


def growing(seed: int) -> list[list[Case]]:
    """Families by rising size."""
    random = Random(seed)
    return [
        [Case("groebner", f.katsura(n), WORD_PRIME) for n in (8, 9, 10, 11)],
        [Case("groebner", f.katsura(n)) for n in (6, 7, 8, 9)],
        [Case("minimal_primes", f.dense(random, [d] * 3), 32003) for d in (4, 5, 6, 8)],
        [Case("minimal_primes", f.adjacent_minors(3, n), 32003) for n in (3, 4, 5)],
        [Case("normalize", f.pinched_surface(random, n), 32003) for n in (2, 3, 4, 5)],
        [Case("integral_basis", f.hirano(n)) for n in (4, 6, 8, 10)],
    ]
