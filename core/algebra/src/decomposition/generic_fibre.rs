//! Primes and radicals of zero-dimensional ideals over K(u), computed on their contractions.

use super::localization::Localization;
use super::{specialization, zero_dimensional};
use crate::ideal::Ideal;
use lasker_arith::monomial::checked_exponent;
use lasker_arith::{Context, Datum, Order, Poly, Rng, Step};

/// From this degree on, a minimal polynomial over K(u) tends to cost more than a fibre over ℚ.
const DEAR_DEGREE: u64 = 12;

/// The minimal polynomial over K(u) of an element, with denominators cleared.
struct MinimalPolynomial {
    element: Poly,
    /// The irreducible factors, in K\[x, u, T\].
    factors: Vec<(Poly, u32)>,
}

impl MinimalPolynomial {
    fn new(cx: &Context, fibre: &Localization, element: Poly) -> Self {
        let ring = fibre.ideal.ring();
        let tagged = ring.with_new_variables("T", 1, Order::Grevlex);
        let generators = if let [variable] = element.variables()[..]
            && element == ring.variable(variable)
        {
            let others: Vec<usize> = fibre
                .unknowns
                .iter()
                .copied()
                .filter(|&x| x != variable)
                .collect();
            let projection = fibre.ideal.eliminate(cx, &others);
            projection
                .generators()
                .iter()
                .map(|g| g.rename(&tagged, |v| if v == variable { ring.nvars() } else { v }))
                .collect()
        } else {
            let graph = fibre
                .ideal
                .reduced(cx)
                .reorder(&tagged)
                .with([tagged.variable(ring.nvars()) - element.reorder(&tagged)]);
            graph.eliminate(cx, &fibre.unknowns).generators().to_vec()
        };
        // The contraction of a principal ideal of K(u)[T] is principal.
        let [generator] = generators.as_slice() else {
            unreachable!("the ideal is contracted")
        };
        Self {
            element,
            factors: generator.factor().factors,
        }
    }

    fn tag(&self) -> usize {
        self.element.ring().nvars()
    }

    fn evaluate(&self, factor: &Poly) -> Poly {
        factor
            .substitute_variable(self.tag(), &self.element.reorder(factor.ring()))
            .reorder(self.element.ring())
    }

    fn is_separable(&self) -> bool {
        self.factors
            .iter()
            .all(|(factor, _)| !factor.derivative(self.tag()).is_zero())
    }
}

/// The primes of `fibre.ideal`, which must be contracted.
pub(super) fn primes(cx: &Context, fibre: &Localization) -> Vec<Ideal> {
    let (ideal, degree) = (&fibre.ideal, fibre.degree(cx));
    if fibre.parameters.is_empty() && zero_dimensional::suits(ideal.ring().field(), degree) {
        return zero_dimensional::primes(cx, ideal);
    }
    let mut rng = cx.rng(degree);
    let is_homogeneous = ideal.basis(cx).iter().all(Poly::is_homogeneous);
    if degree == 1
        || specialization::proves_maximal(cx, fibre)
        || degree >= DEAR_DEGREE
            && fibre.parameters.len() > usize::from(is_homogeneous)
            && specialization::has_field_as_fibre(cx, fibre, &mut rng)
    {
        cx.step(|| {
            Step::new(
                "Over the new coefficients the quotient is a field of degree {0}, so {1} is prime.",
                vec![Datum::Integer(degree as i64), ideal.datum()],
            )
        });
        return vec![ideal.reduced(cx).known_prime()];
    }
    if let Some(&chart) = fibre.parameters.last()
        && is_homogeneous
    {
        return primes_in_chart(cx, fibre, chart);
    }
    for attempt in 0.. {
        // Eliminating for a linear form costs far more than a few fibres.
        if attempt == fibre.unknowns.len()
            && (0..3).any(|_| specialization::has_field_as_fibre(cx, fibre, &mut rng))
        {
            return vec![ideal.reduced(cx).known_prime()];
        }
        let minimal = MinimalPolynomial::new(cx, fibre, trial_element(fibre, attempt, &mut rng));
        match minimal.factors.as_slice() {
            [(only, 1)] if u64::from(only.degree_in(minimal.tag())) == degree => {
                return vec![ideal.reduced(cx).known_prime()];
            }
            [(_, 1)] if minimal.is_separable() => {}
            [(_, 1)] => return primes_with_roots_adjoined(cx, fibre),
            _ => return split(cx, fibre, &minimal),
        }
    }
    unreachable!("a separable algebra has a primitive element")
}

/// First the unknowns: once all their minimal polynomials are separable and squarefree, so is the
/// algebra (Seidenberg), and then random linear forms are primitive.
fn trial_element(fibre: &Localization, attempt: usize, rng: &mut Rng) -> Poly {
    let ring = fibre.ideal.ring();
    let Some(round) = attempt.checked_sub(fibre.unknowns.len()) else {
        return ring.variable(fibre.unknowns[fibre.unknowns.len() - 1 - attempt]);
    };
    // A small field lacks the constants, so ever longer monomials join in.
    let longest = if ring.field().characteristic_exceeds(100) {
        0
    } else {
        round.div_ceil(2)
    };
    let mut terms = Vec::new();
    for &x in &fibre.unknowns {
        let mut monomial = ring.variable(x);
        for _ in 0..=longest {
            terms.push(monomial.scale(&ring.field().random(rng, 3 + 2 * round as u32)));
            // Mostly a parameter, which keeps the form linear over K(u).
            let pool = if fibre.parameters.is_empty() || rng.below(4) == 0 {
                &fibre.unknowns
            } else {
                &fibre.parameters
            };
            monomial = monomial * ring.variable(pool[rng.below(pool.len() as u64) as usize]);
        }
    }
    Poly::sum(ring, terms)
}

fn split(cx: &Context, fibre: &Localization, minimal: &MinimalPolynomial) -> Vec<Ideal> {
    cx.step(|| {
        let factors = minimal
            .factors
            .iter()
            .map(|(factor, _)| factor.clone())
            .collect();
        Step::new(
            "The minimal polynomial of {0} has the irreducible factors {1}. Each is added \
             to the ideal in turn.",
            vec![Datum::Poly(minimal.element.clone()), Datum::Polys(factors)],
        )
    });
    let part = |(factor, _): &(Poly, u32)| {
        let part = fibre.ideal.with([minimal.evaluate(factor)]);
        let part = Localization::new(cx, &part, fibre.parameters.clone()).contracted(cx);
        if part.degree(cx) == u64::from(factor.degree_in(minimal.tag())) {
            vec![part.ideal.known_prime()]
        } else {
            primes(&cx.nested(), &part)
        }
    };
    minimal.factors.iter().flat_map(part).collect()
}

/// The primes of a homogeneous ideal are the closures of those in the chart `variable = 1`.
fn primes_in_chart(cx: &Context, fibre: &Localization, variable: usize) -> Vec<Ideal> {
    let ring = fibre.ideal.ring();
    let mut names = ring.names().to_vec();
    names.remove(variable);
    let chart = lasker_arith::Ring::new(ring.field().clone(), &names, Order::Grevlex);
    let down = |v: usize| v - usize::from(v > variable);
    let restrict = |g: &Poly| {
        g.specialize(&[(variable, ring.field().one())])
            .rename(&chart, down)
    };
    let affine = Ideal::new(&chart, fibre.ideal.basis(cx).iter().map(restrict).collect());
    cx.step(|| {
        Step::new(
            "The ideal is homogeneous, so it is enough to set {0} to one, and to \
             homogenize the primes afterwards.",
            vec![Datum::Poly(ring.variable(variable))],
        )
    });
    let parameters = fibre
        .parameters
        .iter()
        .filter(|&&u| u != variable)
        .map(|&u| down(u))
        .collect();
    let closure = |prime: &Ideal| {
        let generators = prime.basis(cx).iter().map(|g| {
            g.rename(ring, |v| v + usize::from(v >= variable))
                .homogenize(variable)
        });
        Ideal::new(ring, generators.collect())
            .reduced(cx)
            .known_prime()
    };
    primes(&cx.nested(), &Localization::new(cx, &affine, parameters))
        .iter()
        .map(closure)
        .collect()
}

/// Replaces each parameter by its p-th power, which makes inseparable polynomials less so and
/// matches primes one to one (Kemper, "The Calculation of Radical Ideals in Positive Characteristic").
fn primes_with_roots_adjoined(cx: &Context, fibre: &Localization) -> Vec<Ideal> {
    let (ring, parameters) = (fibre.ideal.ring(), &fibre.parameters);
    let p = checked_exponent(ring.field().characteristic().to_u64().unwrap_or(u64::MAX));
    let images: Vec<Poly> = (0..ring.nvars())
        .map(|v| ring.variable_power(v, if parameters.contains(&v) { p } else { 1 }))
        .collect();
    let raised = Ideal::new(
        ring,
        fibre
            .ideal
            .basis(cx)
            .iter()
            .map(|g| g.substitute(ring, &images))
            .collect(),
    );
    let both = ring.with_new_variables("r", parameters.len(), Order::Grevlex);
    let roots: Vec<usize> = (ring.nvars()..both.nvars()).collect();
    let preimage = |prime: &Ideal| {
        let to_roots = |v: usize| {
            parameters
                .iter()
                .position(|&u| u == v)
                .map_or(v, |place| roots[place])
        };
        let relations = parameters
            .iter()
            .zip(&roots)
            .map(|(&u, &root)| both.variable_power(root, p) - both.variable(u));
        let graph = Ideal::new(
            &both,
            prime
                .basis(cx)
                .iter()
                .map(|g| g.rename(&both, to_roots))
                .chain(relations)
                .collect(),
        );
        graph
            .eliminate(cx, &roots)
            .reorder(ring)
            .reduced(cx)
            .known_prime()
    };
    primes(
        &cx.quiet(),
        &Localization::new(cx, &raised, parameters.clone()),
    )
    .iter()
    .map(preimage)
    .collect()
}

/// The radical of `fibre.ideal`, which must be contracted, by Seidenberg's lemma.
pub(super) fn radical(cx: &Context, fibre: &Localization) -> Ideal {
    let ring = fibre.ideal.ring();
    let mut squarefree = Vec::new();
    for &x in &fibre.unknowns {
        let minimal = MinimalPolynomial::new(cx, fibre, ring.variable(x));
        if !minimal.is_separable() {
            return Ideal::intersect_all(cx, ring, &primes(cx, fibre));
        }
        if minimal
            .factors
            .iter()
            .any(|(_, multiplicity)| *multiplicity > 1)
        {
            squarefree.push(Poly::product(
                ring,
                minimal
                    .factors
                    .iter()
                    .map(|(factor, _)| minimal.evaluate(factor)),
            ));
        }
    }
    if squarefree.is_empty() {
        cx.step(|| {
            Step::new(
                "The minimal polynomial of every other variable is squarefree, so {0} is radical.",
                vec![fibre.ideal.datum()],
            )
        });
        return fibre.ideal.reduced(cx);
    }
    let radical = Localization::new(
        cx,
        &fibre.ideal.with(squarefree.clone()),
        fibre.parameters.clone(),
    )
    .contraction(cx);
    cx.step(|| {
        Step::new(
            "Adding the squarefree parts {0} of the minimal polynomials of the other \
             variables gives the radical {1}.",
            vec![Datum::Polys(squarefree), radical.datum()],
        )
    });
    radical
}
