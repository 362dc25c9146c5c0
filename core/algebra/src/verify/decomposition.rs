//! The checks of a primary decomposition, of lists of primes, and of a radical.

use super::proven::Proven;
use super::{Doubt, Finding, Report, brief, primes, require};
use crate::decomposition::{PrimaryComponent, minimal_primes, primary_decomposition};
use crate::ideal::Ideal;
use lasker_arith::Context;

const BY_PROJECTION: &str =
    "its ring embeds in a field, finite over the rational functions in an independent set";
const BY_SERIES: &str = "exact division, and Hilbert series that prove each intersection complete";
const BY_POWERS: &str = "a power of each generator reduces to zero";

/// Checks that `components` is an irredundant primary decomposition of `ideal`, and rightly labelled.
pub fn verify_primary_decomposition(
    cx: &Context,
    ideal: &Ideal,
    components: &[PrimaryComponent],
) -> Report {
    let cx = &cx.quiet();
    Report::of("primary decomposition", |report| {
        let decomposition = Decomposition::of(cx, components)?;
        decomposition.check(cx, report, &polynomial_form(cx, ideal)?);
        if report.is_proved() {
            report.find(
                "the dimensions and embedded marks are right",
                "",
                decomposition.labels(cx, components),
            );
        }
        Ok(())
    })
}

/// Checks that `primes` lists the associated primes of `ideal`, each once.
pub fn verify_associated_primes(cx: &Context, ideal: &Ideal, primes: &[Ideal]) -> Report {
    let cx = &cx.quiet();
    Report::of("associated primes", |report| {
        let given = polynomial_forms(cx, primes)?;
        let associated = Decomposition::witness(cx, &polynomial_form(cx, ideal)?)?.primes;
        let is_among =
            |prime: &Proven, list: &[Proven]| list.iter().any(|other| other.equals(cx, prime));
        let genuine = each("entry", given.len(), |i| {
            require(is_among(&given[i], &associated), || {
                "it is not an associated prime".into()
            })?;
            require(!is_among(&given[i], &given[..i]), || {
                "it repeats an earlier one".into()
            })
        });
        let method =
            "they are the primes of a decomposition that is proved primary and irredundant";
        report.find(
            "the entries are distinct associated primes",
            method,
            genuine,
        );
        let complete = associated.iter().try_for_each(|prime| {
            let generators = || {
                prime
                    .basis()
                    .iter()
                    .map(brief)
                    .collect::<Vec<_>>()
                    .join(", ")
            };
            require(is_among(prime, &given), || {
                format!("ideal({}) is missing", generators())
            })
        });
        report.find("no associated prime is missing", "", complete);
        Ok(())
    })
}

/// Checks that `primes` lists the minimal primes of `ideal`, each once.
pub fn verify_minimal_primes(cx: &Context, ideal: &Ideal, primes: &[Ideal]) -> Report {
    let cx = &cx.quiet();
    Report::of("minimal primes", |report| {
        let (input, primes) = (polynomial_form(cx, ideal)?, polynomial_forms(cx, primes)?);
        report.find(
            "each entry is prime",
            BY_PROJECTION,
            all_prime(cx, "entry", &primes),
        );
        let above = each("entry", primes.len(), |i| {
            primes[i].require_members(cx, input.basis(), "it")
        });
        report.find("each entry contains the input", "exact division", above);
        let minimal = each("entry", primes.len(), |i| {
            match below(cx, &primes, i).first() {
                Some(other) => Err(Doubt::Refuted(format!("it contains entry {other}"))),
                None => Ok(()),
            }
        });
        report.find("no entry contains another", "exact division", minimal);
        let covered = Proven::intersect_all(cx, input.ring(), &primes).and_then(|common| {
            primes::nilpotent(cx, &input, common.basis()).map_err(|doubt| doubt.about("the input"))
        });
        report.find(
            "their intersection lies in the radical of the input",
            BY_POWERS,
            covered,
        );
        Ok(())
    })
}

/// Checks that `radical` is the radical of `ideal`.
pub fn verify_radical(cx: &Context, ideal: &Ideal, radical: &Ideal) -> Report {
    let cx = &cx.quiet();
    Report::of("radical", |report| {
        let (input, radical) = (polynomial_form(cx, ideal)?, polynomial_form(cx, radical)?);
        report.find(
            "it contains the input",
            "exact division",
            radical.require_members(cx, input.basis(), "it"),
        );
        let inside = primes::nilpotent(cx, &input, radical.basis())
            .map_err(|doubt| doubt.about("the input"));
        report.find("it lies in the radical of the input", BY_POWERS, inside);
        report.find(
            "it is a radical ideal",
            "it is an intersection of ideals that are proved prime",
            is_radical(cx, &radical),
        );
        Ok(())
    })
}

fn is_radical(cx: &Context, ideal: &Proven) -> Finding {
    // A nilpotent element would have a nilpotent leading monomial.
    if ideal.basis().iter().all(|poly| {
        poly.leading_monomial()
            .iter()
            .all(|&exponent| exponent <= 1)
    }) {
        return Ok(());
    }
    let primes = polynomial_forms(cx, &minimal_primes(cx, &ideal.to_ideal()))?;
    let common = Proven::intersect_all(cx, ideal.ring(), &primes)?;
    if let Some(stranger) = common
        .basis()
        .iter()
        .find(|&poly| !ideal.holds(cx, std::slice::from_ref(poly)))
    {
        primes::nilpotent(cx, ideal, std::slice::from_ref(stranger)).map_err(Doubt::of_witness)?;
        return Err(Doubt::Refuted(format!(
            "it holds a power of {0}, but not {0}",
            brief(stranger)
        )));
    }
    common
        .require_members(cx, ideal.basis(), "its primes")
        .and_then(|()| all_prime(cx, "prime", &primes))
        .map_err(Doubt::of_witness)
}

/// The ideal of the polynomial ring that stands for `ideal`. Under the local order it is the contraction,
/// the intersection of the components through the origin, and every claim carries over to it.
pub(super) fn polynomial_form(cx: &Context, ideal: &Ideal) -> Finding<Proven> {
    let whole = Proven::of(cx, ideal)?;
    if ideal.ring().order().is_global() {
        return Ok(whole);
    }
    let mut components = Decomposition::witness(cx, &whole)?.primaries;
    components.retain(|component| {
        component
            .basis()
            .iter()
            .all(|poly| poly.constant_term().is_zero())
    });
    Proven::intersect_all(cx, whole.ring(), &components)
}

fn polynomial_forms<'a>(
    cx: &Context,
    ideals: impl IntoIterator<Item = &'a Ideal>,
) -> Finding<Vec<Proven>> {
    ideals
        .into_iter()
        .map(|ideal| polynomial_form(cx, ideal))
        .collect()
}

/// A claim about every entry of a list. One refutation outweighs any number of open cases.
fn each(noun: &str, count: usize, claim: impl Fn(usize) -> Finding) -> Finding {
    let mut open = Ok(());
    for index in 0..count {
        match claim(index).map_err(|doubt| doubt.about(&format!("{noun} {index}"))) {
            Err(refuted @ Doubt::Refuted(_)) => return Err(refuted),
            finding => open = open.and(finding),
        }
    }
    open
}

fn all_prime(cx: &Context, noun: &str, ideals: &[Proven]) -> Finding {
    each(noun, ideals.len(), |index| {
        cx.progress("proving primes", index, ideals.len());
        primes::prime(cx, &ideals[index])
    })
}

/// The places of the other ideals that the one at `index` contains.
fn below(cx: &Context, ideals: &[Proven], index: usize) -> Vec<usize> {
    let reducer = ideals[index].reducer();
    let is_inside = |other: &Proven| {
        other
            .basis()
            .iter()
            .all(|poly| reducer.normal_form(cx, poly).is_zero())
    };
    (0..ideals.len())
        .filter(|&other| other != index && is_inside(&ideals[other]))
        .collect()
}

struct Decomposition {
    primaries: Vec<Proven>,
    primes: Vec<Proven>,
}

impl Decomposition {
    fn of(cx: &Context, components: &[PrimaryComponent]) -> Finding<Self> {
        Ok(Self {
            primaries: polynomial_forms(cx, components.iter().map(|component| &component.primary))?,
            primes: polynomial_forms(cx, components.iter().map(|component| &component.prime))?,
        })
    }

    /// A decomposition that the fast algorithm proposes, once it is proved.
    fn witness(cx: &Context, ideal: &Proven) -> Finding<Self> {
        let proposal = Self::of(cx, &primary_decomposition(cx, &ideal.to_ideal()))?;
        let mut report = Report::new("");
        proposal.check(cx, &mut report, ideal);
        match report
            .checks
            .into_iter()
            .find(|check| check.outcome != super::Outcome::Proved)
        {
            Some(check) => Err(Doubt::Open(check.detail).of_witness()),
            None => Ok(proposal),
        }
    }

    fn check(&self, cx: &Context, report: &mut Report, input: &Proven) {
        let count = self.primes.len();
        let above = each("component", count, |i| {
            self.primaries[i].require_members(cx, input.basis(), "it")
        });
        let equal = above.and_then(|()| {
            let common = Proven::intersect_all(cx, input.ring(), &self.primaries)?;
            input.require_members(
                cx,
                common.basis(),
                "the input, but it is in every component",
            )
        });
        report.find(
            "the intersection of the components is the input",
            BY_SERIES,
            equal,
        );
        if !report.find(
            "each prime is prime",
            BY_PROJECTION,
            all_prime(cx, "prime", &self.primes),
        ) {
            return;
        }
        let primary = each("component", count, |i| {
            primes::primary(cx, &self.primaries[i], &self.primes[i])
        });
        let method = "it holds a power of its prime, and has no zero-divisor outside it";
        if report.find("each component is primary to its prime", method, primary) {
            let method = "the primes differ, and no embedded component contains the intersection \
                of those it lies in";
            report.find(
                "no component is redundant",
                method,
                each("component", count, |i| self.is_needed(cx, i)),
            );
        }
    }

    /// Localized at a component's prime, only the components with smaller primes remain.
    fn is_needed(&self, cx: &Context, index: usize) -> Finding {
        let mut others = Vec::new();
        for other in below(cx, &self.primes, index) {
            require(
                !self.primes[other].contains(cx, &self.primes[index]),
                || format!("component {other} has the same prime"),
            )?;
            others.push(self.primaries[other].clone());
        }
        let common = Proven::intersect_all(cx, self.primes[index].ring(), &others)?;
        require(!self.primaries[index].contains(cx, &common), || {
            "it contains the intersection of the others".into()
        })
    }

    fn labels(&self, cx: &Context, components: &[PrimaryComponent]) -> Finding {
        each("component", components.len(), |index| {
            let dim = self.primes[index]
                .staircase()
                .dimension(cx)
                .unwrap_or_default();
            require(components[index].dim == dim, || {
                format!("its dimension is {dim}")
            })?;
            let embedded = !below(cx, &self.primes, index).is_empty();
            require(components[index].embedded == embedded, || {
                format!("it is {}", if embedded { "embedded" } else { "isolated" })
            })
        })
    }
}
