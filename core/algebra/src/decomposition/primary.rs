//! The default primary decomposition: components by falling dimension, certified by Hilbert series.
//!
//! Let Q be the intersection of the components found so far. The module Q/I has the missing primes
//! as its associated primes, and the Hilbert series give its dimension and multiplicity. A level is
//! finished when the lengths that its components cut off Q add up to that multiplicity. Embedded
//! primes are the minimal primes of I : g for g in Q (Noro, "New Algorithms for Computing Primary
//! Decomposition of Polynomial Ideals"), so no redundant component is ever computed.

use super::linear::Shrunk;
use super::localization::extract;
use super::thickening::{Thickening, Thickenings};
use super::{Piece, monomial, primes, rivals, specialization, zero_dimensional};
use crate::ideal::Ideal;
use lasker_arith::{Context, Datum, Integer, Poly, Step};
use lasker_groebner::MonomialIdeal;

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
    while let Some((dimension, multiplicity)) = ideal.staircase(cx).excess(cx, above.staircase(cx))
    {
        cx.progress("Primary components found", pieces.len(), None);
        let is_new = |g: &&Poly| !ideal.staircase(cx).contains(g.leading_monomial());
        let beyond = above.basis(cx).iter().filter(is_new).cloned().collect();
        let mut level = Level {
            cx,
            ideal,
            above: &above,
            beyond,
            minimal: &minimal,
            dimension,
            missing: multiplicity,
            candidates: Vec::new(),
        };
        level.add_isolated();
        let meet = level.complete(&mut embedded);
        let found = level.pieces();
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

fn cut(cx: &Context, ideal: &Ideal, pieces: &[Piece]) -> Ideal {
    let primaries: Vec<Ideal> = pieces.iter().map(|piece| piece.primary.clone()).collect();
    ideal.intersect(cx, &Ideal::intersect_all(cx, ideal.ring(), &primaries))
}

struct Candidate {
    piece: Piece,
    /// The multiplicity that it cuts off the higher components.
    cut: Integer,
}

/// The components of one dimension.
struct Level<'a> {
    cx: &'a Context,
    ideal: &'a Ideal,
    /// The intersection of the components of higher dimension.
    above: &'a Ideal,
    /// What generates that together with the ideal.
    beyond: Vec<Poly>,
    minimal: &'a [Ideal],
    dimension: usize,
    /// The multiplicity that is not yet accounted for.
    missing: Integer,
    candidates: Vec<Candidate>,
}

impl Level<'_> {
    fn pieces(&self) -> Vec<Piece> {
        self.candidates
            .iter()
            .map(|candidate| candidate.piece.clone())
            .collect()
    }

    fn add_isolated(&mut self) {
        let cx = self.cx;
        for prime in self
            .minimal
            .iter()
            .filter(|prime| prime.dim(cx) == Some(self.dimension))
        {
            self.missing = &self.missing - prime.degree(cx);
            self.candidates.push(Candidate {
                piece: Piece::of_prime(prime.clone()),
                cut: prime.degree(cx),
            });
        }
        for place in 0..self.candidates.len() {
            let prime = self.candidates[place].piece.prime.clone();
            // A thicker component would take at least the prime's degree once more.
            if self.missing >= prime.degree(cx)
                && !specialization::proves_reduced_along(cx, self.ideal, &prime)
            {
                let by_separators = |cx: &Context| {
                    extract(
                        cx,
                        &self
                            .ideal
                            .saturate_by_each(cx, &separators(cx, &prime, self.minimal)),
                        &prime,
                    )
                };
                let primary = rivals::first_to_finish(cx, 2, |cx, rival| {
                    if rival == 0 {
                        self.thicken(cx, place, 1, true)
                    } else {
                        by_separators(cx)
                    }
                });
                self.offer(place, primary);
            }
        }
    }

    /// Finishes the level. `known` holds embedded primes that are not yet treated. Returns the
    /// intersection of all components so far, if that came up on the way.
    fn complete(&mut self, known: &mut Vec<Ideal>) -> Option<Ideal> {
        let cx = self.cx;
        let dimension = Some(self.dimension);
        for prime in known.extract_if(.., |prime| prime.dim(cx) == dimension) {
            self.deepen(&prime);
        }
        if self.missing.is_zero() {
            return None;
        }
        let mut meet = cut(cx, self.above, &self.pieces());
        loop {
            let element = self.witness(&meet);
            let quotient = self.ideal.quotient_by(cx, &element);
            cx.step(|| {
                let sentence = "The polynomial {0} lies in every component so far, but not in \
                    the ideal. The minimal primes of the quotient {1} by it are \
                    associated primes too.";
                Step::new(
                    sentence,
                    vec![Datum::Poly(element.clone()), quotient.datum()],
                )
            });
            let (mut deepened, count) = (Vec::new(), self.candidates.len());
            for prime in primes::minimal_primes(&cx.quiet(), &quotient) {
                if prime.dim(cx) == Some(self.dimension) {
                    deepened.push(self.deepen(&prime));
                } else if !known
                    .iter()
                    .chain(self.minimal)
                    .any(|other| other.equals(cx, &prime))
                {
                    known.push(prime);
                }
            }
            if self.missing.is_zero() && self.dimension == 0 {
                return None;
            }
            // A replaced candidate need not lie in its predecessor, so then the intersection starts anew.
            let all_are_new = self.candidates.len() == count + deepened.len();
            meet = if all_are_new {
                cut(cx, &meet, &deepened)
            } else {
                cut(cx, self.above, &self.pieces())
            };
            if self.missing.is_zero() {
                return Some(meet);
            }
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

    /// Shrinks the component at `prime`, which is known to be too large.
    fn deepen(&mut self, prime: &Ideal) -> Piece {
        let cx = self.cx;
        let place = self
            .candidates
            .iter()
            .position(|candidate| candidate.piece.prime.equals(cx, prime))
            .unwrap_or_else(|| {
                self.candidates.push(Candidate {
                    piece: Piece::of_prime(prime.clone()),
                    cut: Integer::zero(),
                });
                self.candidates.len() - 1
            });
        let least = self.length(&self.candidates[place].cut, prime) + 1;
        if !self.offer(place, self.thicken(cx, place, least, true)) {
            // The fibre was unlucky.
            assert!(self.offer(place, self.thicken(cx, place, least, false)));
        }
        self.candidates[place].piece.clone()
    }

    fn length(&self, multiplicity: &Integer, prime: &Ideal) -> u64 {
        multiplicity
            .div_floor(&prime.degree(self.cx))
            .to_u64()
            .unwrap_or(u64::MAX)
    }

    /// A primary ideal that cuts off at least the length `least`, unless a fibre misleads.
    fn thicken(&self, cx: &Context, place: usize, least: u64, use_fibre: bool) -> Ideal {
        let Candidate {
            piece: Piece { prime, .. },
            cut,
        } = &self.candidates[place];
        let most = self.length(&(&self.missing + cut), prime);
        let exact = Thickenings::new(cx, self.ideal, &self.beyond, prime, self.minimal);
        let fibre = use_fibre.then(|| exact.in_fibre(cx)).flatten();
        // In an unlucky fibre the search may never end.
        let searchers: Vec<&Thickenings> = fibre.iter().chain([&exact]).collect();
        exact.primary(
            cx,
            &rivals::first_to_finish(cx, searchers.len(), |cx, rival| {
                searchers[rival].search(cx, least, most)
            }),
        )
    }

    /// Replaces a candidate by `primary` if that cuts off more.
    fn offer(&mut self, place: usize, primary: Ideal) -> bool {
        let cut = Thickening::new(self.cx, &primary, &self.beyond).cut(self.cx);
        let candidate = &mut self.candidates[place];
        let is_better = cut > candidate.cut;
        if is_better {
            self.missing = &self.missing + &candidate.cut - &cut;
            (candidate.piece.primary, candidate.cut) = (primary, cut);
        }
        is_better
    }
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
