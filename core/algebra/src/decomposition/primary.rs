//! The default primary decomposition: components by falling dimension, certified by Hilbert series.
//!
//! Let Q be the intersection of the components found so far. The module Q/I has the missing primes
//! as its associated primes, and the Hilbert series give its dimension and multiplicity. A level is
//! finished when the lengths that its components cut off Q add up to that multiplicity. Embedded
//! primes are the minimal primes of I : g for g in Q (Noro, "New Algorithms for Computing Primary
//! Decomposition of Polynomial Ideals"), so no redundant component is ever computed.

use super::linear::Shrunk;
use super::localization::extract;
use super::{Piece, monomial, primes, rivals, specialization, zero_dimensional};
use crate::ideal::Ideal;
use lasker_arith::{Context, Datum, Integer, Poly, Step};
use lasker_groebner::MonomialIdeal;
use std::collections::BTreeMap;

pub(super) fn decompose(cx: &Context, ideal: &Ideal) -> Vec<Piece> {
    let reduced = ideal.reduced(cx);
    if reduced.is_unit(cx) {
        return Vec::new();
    }
    if reduced.has_monomial_generators() {
        return monomial::decompose(cx, &reduced);
    }
    if let [only] = reduced.generators() {
        let piece = |(factor, multiplicity): &(Poly, u32)| Piece {
            primary: Ideal::principal(&factor.pow((*multiplicity).into())),
            prime: Ideal::principal(factor),
        };
        cx.step(|| {
            Step::new(
                "The ideal is principal, so the prime powers in {0} are its components.",
                vec![Datum::Poly(only.clone())],
            )
        });
        return only
            .factor()
            .factors
            .iter()
            .map(piece)
            .inspect(|piece| piece.record(cx))
            .collect();
    }
    if zero_dimensional::applies(cx, ideal) {
        return zero_dimensional::decompose(cx, ideal);
    }
    let unmixed = ideal.is_complete_intersection(cx);
    if let Some(shrunk) = Shrunk::new(cx, ideal).filter(|_| !unmixed && !cx.explaining()) {
        return decompose(cx, &shrunk.ideal)
            .iter()
            .map(|piece| shrunk.lift_piece(cx, piece))
            .collect();
    }
    by_levels(cx, ideal, unmixed)
}

fn by_levels(cx: &Context, ideal: &Ideal, unmixed: bool) -> Vec<Piece> {
    let minimal = primes::minimal_primes(cx, ideal);
    let (mut pieces, mut embedded) = (Vec::new(), Vec::new());
    let mut above = Ideal::unit(ideal.ring());
    while let Some((dimension, multiplicity)) = excess(cx, &above, ideal) {
        cx.progress("Primary components found", pieces.len(), None);
        let mut level = Level {
            cx,
            ideal,
            above: &above,
            dimension,
            missing: multiplicity,
            isolated: Vec::new(),
            embedded: Vec::new(),
        };
        level.add_isolated(&minimal);
        let meet = level.add_embedded(&mut embedded);
        let found = level.into_pieces();
        found.iter().for_each(|piece| piece.record(cx));
        if dimension > 0 && !unmixed {
            above = meet.unwrap_or_else(|| cut(cx, &above, &found));
        }
        pieces.extend(found);
        if dimension == 0 || unmixed {
            break;
        }
    }
    pieces
}

fn cut<'a>(cx: &Context, ideal: &Ideal, pieces: impl IntoIterator<Item = &'a Piece>) -> Ideal {
    let primaries: Vec<Ideal> = pieces
        .into_iter()
        .map(|piece| piece.primary.clone())
        .collect();
    ideal.intersect(cx, &Ideal::intersect_all(cx, ideal.ring(), &primaries))
}

/// The dimension and multiplicity of `larger / ideal`, unless it is zero.
fn excess(cx: &Context, larger: &Ideal, ideal: &Ideal) -> Option<(usize, Integer)> {
    let nvars = ideal.ring().nvars();
    let numerator = |ideal: &Ideal| ideal.staircase(cx).hilbert_numerator(cx, &vec![1; nvars]);
    let mut difference: BTreeMap<u64, Integer> = numerator(ideal).into_iter().collect();
    for (degree, coefficient) in numerator(larger) {
        difference
            .entry(degree)
            .or_default()
            .sub_product(&coefficient, &Integer::one());
    }
    // The k-th Taylor coefficient at t = 1 is Σ cᵢ·binomial(i, k).
    for order in 0..=nvars {
        let value = difference
            .values()
            .fold(Integer::zero(), |sum, term| sum + term);
        if !value.is_zero() {
            return Some((nvars - order, value.abs()));
        }
        for (&degree, term) in &mut difference {
            *term = (&*term * (Integer::from(degree) - Integer::from(order as u64)))
                .div_exact(&(order as u64 + 1).into());
        }
    }
    None
}

/// A candidate for an embedded component: the part at the prime of I + ⟨pᵢ^exponent⟩.
struct Embedded {
    piece: Piece,
    exponent: u64,
    /// The multiplicity that it cuts off the higher components.
    cut: Integer,
}

/// The components of one dimension.
struct Level<'a> {
    cx: &'a Context,
    ideal: &'a Ideal,
    /// The intersection of the components of higher dimension.
    above: &'a Ideal,
    dimension: usize,
    /// The multiplicity that is not yet accounted for.
    missing: Integer,
    isolated: Vec<Piece>,
    embedded: Vec<Embedded>,
}

impl Level<'_> {
    fn into_pieces(self) -> Vec<Piece> {
        self.isolated
            .into_iter()
            .chain(self.embedded.into_iter().map(|embedded| embedded.piece))
            .collect()
    }

    fn add_isolated(&mut self, minimal: &[Ideal]) {
        let cx = self.cx;
        for prime in minimal
            .iter()
            .filter(|prime| prime.dim(cx) == Some(self.dimension))
        {
            self.missing = &self.missing - prime.degree(cx);
            self.isolated.push(Piece::of_prime(prime.clone()));
        }
        for piece in &mut self.isolated {
            // A thicker component would take at least the prime's degree once more.
            if self.missing >= piece.prime.degree(cx)
                && !specialization::proves_reduced_along(cx, self.ideal, &piece.prime)
            {
                let greatest = &self.missing + piece.prime.degree(cx);
                piece.primary =
                    isolated_component(cx, self.ideal, &piece.prime, minimal, &greatest);
                self.missing = greatest - piece.primary.degree(cx);
            }
        }
    }

    /// Finishes the level. `known` holds embedded primes that are not yet treated. Returns the
    /// intersection of all components so far, if that came up on the way.
    fn add_embedded(&mut self, known: &mut Vec<Ideal>) -> Option<Ideal> {
        let cx = self.cx;
        if self.missing.is_zero() {
            return None;
        }
        let mut meet = cut(cx, self.above, &self.isolated);
        let mut primes: Vec<Ideal> = known
            .extract_if(.., |prime| prime.dim(cx) == Some(self.dimension))
            .collect();
        let mut witness = None;
        loop {
            let deepened: Vec<Piece> = primes
                .iter()
                .map(|prime| self.deepen(prime, witness.as_ref()))
                .collect();
            if self.missing.is_zero() {
                return (self.dimension > 0).then(|| cut(cx, &meet, &deepened));
            }
            meet = cut(cx, &meet, &deepened);
            let element = self.witness(&meet);
            let quotient = self.ideal.quotient_by(cx, &element);
            cx.step(|| {
                let sentence = "The polynomial {0} lies in every component so far, but not in the ideal. The minimal primes of the quotient {1} by it are associated primes too.";
                Step::new(sentence, vec![Datum::Poly(element.clone()), quotient.datum()])
            });
            primes = primes::minimal_primes(&cx.quiet(), &quotient);
            for lower in primes.extract_if(.., |prime| prime.dim(cx) < Some(self.dimension)) {
                let holds = |list: &[Ideal]| list.iter().any(|prime| prime.equals(cx, &lower));
                if !holds(known) && self.above.is_subset(cx, &lower) {
                    known.push(lower);
                }
            }
            witness = Some(element);
        }
    }

    /// An element g of `meet` for which I : g has this level's dimension, as the leading monomials show.
    fn witness(&self, meet: &Ideal) -> Poly {
        let heads = self.ideal.staircase(self.cx);
        let shows_level = |g: &&Poly| {
            let quotients = || {
                heads
                    .generators()
                    .iter()
                    .map(|head| lasker_arith::monomial::quotient(head, g.leading_monomial()))
                    .collect()
            };
            !heads.contains(g.leading_monomial())
                && MonomialIdeal::new(g.ring().nvars(), quotients()).dimension(self.cx)
                    == Some(self.dimension)
        };
        meet.basis(self.cx)
            .iter()
            .find(shows_level)
            .expect("the Hilbert series differ in this dimension")
            .clone()
    }

    /// Shrinks the component at `prime` until it leaves out `witness`, and then for as long as that
    /// cuts off more.
    fn deepen(&mut self, prime: &Ideal, witness: Option<&Poly>) -> Piece {
        let cx = self.cx;
        let place = self
            .embedded
            .iter()
            .position(|embedded| embedded.piece.prime.equals(cx, prime));
        let start = || Embedded {
            piece: Piece::of_prime(prime.clone()),
            exponent: 1,
            cut: Integer::zero(),
        };
        let mut best = place.map_or_else(start, |place| self.embedded.swap_remove(place));
        let mut exponent = best.exponent;
        while !self.missing.is_zero() {
            exponent = next_exponent(exponent);
            let primary = thickening(cx, self.ideal, prime, exponent);
            // Q/(Q ∩ C) is (Q + C)/C.
            let sum = primary.with(self.above.generators().iter().cloned());
            let cut = primary.degree(cx) - sum.degree(cx);
            if cut > best.cut {
                self.missing = &self.missing + &best.cut - &cut;
                best = Embedded {
                    piece: Piece {
                        primary,
                        prime: prime.clone(),
                    },
                    exponent,
                    cut,
                };
            } else if !best.cut.is_zero()
                && witness.is_none_or(|g| !best.piece.primary.contains(cx, g))
            {
                break;
            }
        }
        let piece = best.piece.clone();
        self.embedded.push(best);
        piece
    }
}

fn next_exponent(exponent: u64) -> u64 {
    exponent + exponent.div_ceil(3)
}

/// The `prime`-primary component of I + ⟨pᵢ^exponent⟩.
fn thickening(cx: &Context, ideal: &Ideal, prime: &Ideal, exponent: u64) -> Ideal {
    let powers = prime.basis(cx).iter().map(|g| g.pow(exponent));
    extract(cx, &ideal.with(powers), prime)
}

/// The component at a minimal prime, whose degree is at most `greatest`.
fn isolated_component(
    cx: &Context,
    ideal: &Ideal,
    prime: &Ideal,
    minimal: &[Ideal],
    greatest: &Integer,
) -> Ideal {
    rivals::first_to_finish(cx, 2, |cx, rival| {
        if rival == 0 {
            return extract(
                cx,
                &ideal.saturate_by_each(cx, &separators(cx, prime, minimal)),
                prime,
            );
        }
        // By Nakayama's lemma, the thickenings stop changing only at the component.
        let (mut component, mut exponent) = (prime.clone(), 1);
        while component.degree(cx) + prime.degree(cx) <= *greatest {
            exponent *= 2;
            let thicker = thickening(cx, ideal, prime, exponent);
            if thicker.equals(cx, &component) {
                break;
            }
            component = thicker;
        }
        component
    })
}

/// Simple polynomials outside `prime`, one of which lies in each of the other `primes`.
pub(super) fn separators(cx: &Context, prime: &Ideal, primes: &[Ideal]) -> Vec<Poly> {
    let mut chosen: Vec<Poly> = Vec::new();
    for other in primes {
        if !chosen.iter().any(|separator| other.contains(cx, separator)) {
            let outside = other.basis(cx).iter().filter(|g| !prime.contains(cx, g));
            chosen.extend(outside.min_by_key(|g| (g.degree(), g.len())).cloned());
        }
    }
    chosen
}
