//! Gianni, Trager and Zacharias, "Gröbner Bases and Primary Decomposition of Polynomial Ideals", in
//! the form of Greuel and Pfister's sections 4.2 and 4.3.

use super::localization::Localization;
use super::primary::separators;
use super::remainders::{exhaust, splitting_power};
use super::{Piece, generic_fibre, primes};
use crate::ideal::Ideal;
use lasker_arith::{Context, Datum, Error, Flattening, Order, Poly, Result, Ring, Step};

/// In positive characteristic, so many failed changes of coordinates mean that none may exist.
const ATTEMPTS: u32 = 16;
/// Up to these degrees, of a fibre and of the power that splits it off, the textbook steps are cheap.
const SMALL_DEGREE: u64 = 4;
const SMALL_POWER: u64 = 4;

pub(super) fn decompose(cx: &Context, ideal: &Ideal) -> Result<Vec<Piece>> {
    exhaust(cx, ideal, |ideal| {
        let fibre = Localization::at_independent_set(cx, ideal);
        fibre.record(cx);
        let fibre = fibre.contracted(cx);
        fibre.record_contraction(cx, &fibre.ideal);
        let power = splitting_power(cx, ideal, &fibre.ideal, &fibre.denominators());
        let additions = if power.degree() <= SMALL_POWER {
            vec![power]
        } else {
            powers_on_the_rest(cx, ideal, &fibre.ideal)
        };
        if !additions[0].is_constant() {
            cx.step(|| {
                Step::new(
                    "The remaining components are those of the ideal with {0} added.",
                    vec![Datum::Polys(additions.clone())],
                )
            });
        }
        Ok((top_components(cx, &fibre)?, vec![ideal.with(additions)]))
    })
}

/// Powers of the generators of I : Q with I = Q ∩ (I + ⟨powers⟩). Unlike one high power of the
/// denominators, they bring only primes that contain I : Q (Noro, "New Algorithms for Computing Primary
/// Decomposition of Polynomial Ideals").
fn powers_on_the_rest(cx: &Context, ideal: &Ideal, part: &Ideal) -> Vec<Poly> {
    let rest = ideal.quotient(cx, part);
    let powers = |exponent| rest.generators().iter().map(|g| g.pow(exponent)).collect();
    let suffice = |powers: &Vec<Poly>| {
        part.intersect(cx, &ideal.with(powers.clone()))
            .equals(cx, ideal)
    };
    (1..)
        .map(powers)
        .find(suffice)
        .expect("by the lemma of Artin and Rees")
}

/// The components of a contracted ideal. Lex bases of thick ideals over K(u) can be huge, so beyond
/// a small degree only the radical is put in general position, and the components are separated after.
fn top_components(cx: &Context, fibre: &Localization) -> Result<Vec<Piece>> {
    if fibre.parameters.is_empty() || fibre.degree(cx) <= SMALL_DEGREE {
        let extension = Extension::new(fibre)?;
        let contract = |piece: &Piece| Piece {
            primary: extension.contract(cx, &piece.primary),
            prime: extension.contract(cx, &piece.prime).known_prime(),
        };
        return Ok(extension.decompose(cx)?.iter().map(contract).collect());
    }
    let primes = primes_of_radical(cx, fibre)?;
    let piece = |prime: &Ideal| Piece {
        primary: fibre
            .ideal
            .saturate_by_each(cx, &separators(cx, prime, &primes)),
        prime: prime.clone(),
    };
    Ok(primes.iter().map(piece).collect())
}

fn primes_of_radical(cx: &Context, fibre: &Localization) -> Result<Vec<Ideal>> {
    let radical = generic_fibre::radical(cx, fibre);
    let reduced = Localization::new(cx, &radical, fibre.parameters.clone());
    let extension = Extension::new(&reduced)?;
    let contract = |piece: &Piece| extension.contract(cx, &piece.prime).known_prime();
    Ok(extension.decompose(cx)?.iter().map(contract).collect())
}

pub(super) fn minimal_primes(cx: &Context, ideal: &Ideal) -> Result<Vec<Ideal>> {
    let mut found: Vec<Ideal> = Vec::new();
    let mut waiting = vec![ideal.clone()];
    while let Some(ideal) = waiting.pop() {
        if ideal.is_unit(cx) || found.iter().any(|prime| prime.is_subset(cx, &ideal)) {
            continue;
        }
        let fibre = Localization::at_independent_set(cx, &ideal);
        fibre.record(cx);
        let fibre = fibre.contracted(cx);
        found.extend(primes_of_radical(cx, &fibre)?);
        if !fibre.ideal.equals(cx, &ideal) {
            waiting.extend(
                fibre
                    .denominators()
                    .into_iter()
                    .map(|denominator| ideal.with([denominator])),
            );
        }
    }
    Ok(primes::keep_minimal(cx, found))
}

/// The ring K(u)\[x\] under lex.
struct Extension<'a> {
    fibre: &'a Localization,
    ring: Ring,
}

impl<'a> Extension<'a> {
    fn new(fibre: &'a Localization) -> Result<Self> {
        let ring = fibre.ideal.ring();
        let names = |variables: &[usize]| -> Vec<&String> {
            variables.iter().map(|&v| &ring.names()[v]).collect()
        };
        let field = if fibre.parameters.is_empty() {
            ring.field().clone()
        } else {
            ring.field().functions(&names(&fibre.parameters))?
        };
        Ok(Self {
            fibre,
            ring: Ring::new(field, &names(&fibre.unknowns), Order::Lex),
        })
    }

    fn decompose(&self, cx: &Context) -> Result<Vec<Piece>> {
        let generators = self
            .fibre
            .basis
            .iter()
            .map(|g| g.move_to(&self.ring))
            .collect::<Result<_>>()?;
        let ideal = Ideal::new(&self.ring, generators);
        if self.ring.nvars() == 0 {
            Ok(vec![Piece::of_prime(ideal)])
        } else {
            decompose_points(cx, &ideal, 0)
        }
    }

    fn contract(&self, cx: &Context, ideal: &Ideal) -> Ideal {
        let (ring, fibre) = (self.fibre.ideal.ring(), self.fibre);
        let places = [fibre.unknowns.as_slice(), &fibre.parameters].concat();
        let flattening = Flattening::new(&self.ring);
        let cleared = |g: &Poly| {
            flattening
                .as_ref()
                .map_or_else(|| g.clone(), |flattening| flattening.flatten(g))
                .rename(ring, |v| places[v])
        };
        let generators = fibre.ideal.with(ideal.generators().iter().map(cleared));
        Localization::new(cx, &generators, fibre.parameters.clone()).contraction(cx)
    }
}

/// Algorithm 4.2.7. The first attempt keeps the coordinates, which often splits the ideal for free.
fn decompose_points(cx: &Context, ideal: &Ideal, attempt: u32) -> Result<Vec<Piece>> {
    let (ring, field) = (ideal.ring(), ideal.ring().field());
    if attempt >= ATTEMPTS && !field.has_characteristic_zero() {
        return Err(Error::unsupported(format!(
            "the method \"gtz\" needs general position and a characteristic that divides no multiplicity, \
             which characteristic {} does not give for this ideal; the default method has no such limit",
            field.characteristic()
        )));
    }
    let last = ring.nvars() - 1;
    let mut rng = cx.rng(attempt.into());
    let earlier = if attempt == 0 { 0 } else { last };
    let shift = Poly::sum(
        ring,
        (0..earlier).map(|v| {
            ring.variable(v)
                .scale(&field.random(&mut rng, 2 * attempt + 1))
        }),
    );
    let (forward, back) = (ring.variable(last) + &shift, ring.variable(last) - &shift);
    let moved = Ideal::new(
        ring,
        ideal
            .generators()
            .iter()
            .map(|g| g.substitute_variable(last, &forward))
            .collect(),
    );
    let factors = moved.basis(cx)[0].factor().factors;
    cx.step(|| {
        let powers = factors
            .iter()
            .map(|(factor, multiplicity)| factor.pow((*multiplicity).into()))
            .collect();
        let sentence = "With {0} in place of the last variable, the lexicographic basis begins \
            with a polynomial whose coprime factors are {1}.";
        Step::new(
            sentence,
            vec![Datum::Poly(forward.clone()), Datum::Polys(powers)],
        )
    });
    let mut pieces = Vec::new();
    for (factor, multiplicity) in &factors {
        let power = factor.pow((*multiplicity).into());
        let primary = ideal.with([power.substitute_variable(last, &back)]);
        if let Some(prime) = primary_test(cx, &moved.with([power]), factor) {
            cx.step(|| {
                Step::new(
                    "The part for {0} passes the primary test.",
                    vec![Datum::Poly(factor.clone())],
                )
            });
            pieces.push(Piece {
                primary,
                prime: Ideal::new(
                    ring,
                    prime
                        .iter()
                        .map(|g| g.substitute_variable(last, &back))
                        .collect(),
                ),
            });
        } else {
            cx.step(|| {
                Step::new(
                    "The part for {0} fails the primary test, so new coordinates are drawn for it.",
                    vec![Datum::Poly(factor.clone())],
                )
            });
            pieces.extend(decompose_points(
                &cx.nested(),
                &primary.reduced(cx),
                attempt + 1,
            )?);
        }
    }
    Ok(pieces)
}

/// Algorithm 4.2.5: generators of the radical, if the ideal is primary and in general position.
/// A power of the irreducible `factor` begins its basis.
fn primary_test(cx: &Context, ideal: &Ideal, factor: &Poly) -> Option<Vec<Poly>> {
    let ring = ideal.ring();
    let mut prime = Ideal::principal(factor);
    for variable in (0..ring.nvars() - 1).rev() {
        let is_pure = |g: &&Poly| {
            lasker_arith::monomial::degree(g.leading_monomial())
                == u64::from(g.leading_monomial()[variable])
        };
        let pure = ideal.basis(cx).iter().find(is_pure)?;
        let degree = pure.degree_in(variable);
        let inverse = ring
            .field()
            .try_inv(&ring.field().from_i64(degree.into()))?;
        let root = ring.variable(variable)
            + prime.normal_form(
                cx,
                &pure.coefficient_in(variable, degree - 1).scale(&inverse),
            );
        let power = (0..degree).fold(ring.one(), |power, _| {
            prime.normal_form(cx, &(power * &root))
        });
        if power != prime.normal_form(cx, pure) {
            return None;
        }
        prime = prime.with([root]).reduced(cx);
    }
    Some(prime.generators().to_vec())
}
