//! Zero-dimensional ideals by linear algebra modulo primes. Over ℚ only final answers are lifted.

mod algebra;
mod patterns;

pub(super) use patterns::DegreePatterns;

use super::Piece;
use crate::ideal::Ideal;
use algebra::Multiplication;
use lasker_arith::{Context, Datum, Field, Matrix, Poly, Rng, Step, UniPoly};
use lasker_groebner::modular::{Primes, lift_polys, reduce_modulo};

/// Beyond this, dense matrices cost more than Gröbner bases.
const LARGEST_DEGREE: u64 = 2500;
const PATTERN_PRIMES: usize = 8;
/// Up to this degree, lifting a minimal polynomial costs less than factoring it modulo those primes.
const LIFTED_DEGREE: usize = 40;
/// Up to this degree, exact arithmetic over ℚ is cheaper than the fewest primes that a lift takes.
const EXACT_DEGREE: usize = 10;

pub(super) fn suits(field: &Field, degree: u64) -> bool {
    degree <= LARGEST_DEGREE
        && (field.is_rationals() || field.word_prime().is_some_and(|p| p >> 32 == 0))
}

pub(super) fn applies(cx: &Context, ideal: &Ideal) -> bool {
    ideal.dim(cx) == Some(0) && suits(ideal.ring().field(), degree(cx, ideal) as u64)
}

fn degree(cx: &Context, ideal: &Ideal) -> usize {
    ideal
        .vdim(cx)
        .and_then(|degree| degree.to_u64())
        .map_or(usize::MAX, |degree| degree as usize)
}

/// Runs `work` on the ideal and `extra`: directly over GF(p), and over ℚ on their images, lifting
/// what it returns.
fn modulo_primes(
    cx: &Context,
    ideal: &Ideal,
    extra: &[Poly],
    work: impl Fn(&Context, &Ideal, &[Poly]) -> Option<Vec<Poly>> + Sync,
) -> Vec<Poly> {
    if !ideal.ring().field().is_rationals() {
        return work(cx, ideal, extra).expect("only a reduction modulo a prime can be unlucky");
    }
    lift_polys(
        cx,
        ideal.ring(),
        &[ideal.basis(cx), extra].concat(),
        |cx, ring, images| {
            let (basis, extra) = images.split_at(images.len() - extra.len());
            work(cx, &Ideal::from_basis(ring, basis.to_vec()), extra)
        },
    )
}

/// The ideal modulo primes that keep its basis a basis; over GF(p), the ideal itself.
fn images<'a>(cx: &'a Context, ideal: &'a Ideal) -> impl Iterator<Item = Ideal> + 'a {
    let mut primes = ideal
        .ring()
        .field()
        .is_rationals()
        .then(|| Primes::new(cx, ideal.basis(cx)));
    std::iter::repeat_with(move || {
        let Some(prime) = primes.as_mut().and_then(Iterator::next) else {
            return ideal.clone();
        };
        let ring = ideal
            .ring()
            .with_field(Field::prime_unchecked(prime.into()));
        Ideal::from_basis(
            &ring,
            ideal
                .basis(cx)
                .iter()
                .map(|g| reduce_modulo(g, &ring))
                .collect(),
        )
    })
}

fn dense(poly: &Poly) -> UniPoly {
    poly.to_univariate(0)
        .expect("univariate polynomials travel in the first variable")
}

/// Whether the basis has fewer terms than the quotient has dimensions.
fn is_sparse(cx: &Context, ideal: &Ideal) -> bool {
    ideal.basis(cx).iter().map(Poly::len).sum::<usize>() < degree(cx, ideal)
}

fn is_tiny(cx: &Context, ideal: &Ideal) -> bool {
    degree(cx, ideal) <= EXACT_DEGREE && ideal.ring().field().is_rationals()
}

/// The normal form of `poly(element)`.
fn exact_value(cx: &Context, ideal: &Ideal, element: &Poly, poly: &UniPoly) -> Poly {
    let ring = ideal.ring();
    poly.coefficients()
        .iter()
        .rev()
        .fold(ring.zero(), |sum, c| {
            ideal.normal_form(cx, &(sum * element + ring.constant(c.clone())))
        })
}

fn minimal_polynomial(cx: &Context, ideal: &Ideal, element: &Poly) -> UniPoly {
    // A reduced basis that holds a polynomial in one variable holds the least.
    if let [variable] = element.variables()[..]
        && *element == ideal.ring().variable(variable)
        && let Some(least) = ideal
            .basis(cx)
            .iter()
            .find_map(|g| g.to_univariate(variable))
    {
        return least;
    }
    if is_tiny(cx, ideal) {
        let (ring, monomials) = (
            ideal.ring(),
            ideal
                .staircase(cx)
                .standard_monomials(cx)
                .expect("the ideal is zero-dimensional"),
        );
        let powers: Vec<Poly> = std::iter::successors(Some(ring.one()), |power| {
            Some(ideal.normal_form(cx, &(power * element)))
        })
        .take(monomials.len() + 1)
        .collect();
        let columns = Matrix::from_fn(ring.field(), monomials.len(), powers.len(), |i, j| {
            powers[j].coefficient(&monomials[i])
        });
        return UniPoly::new(ring.field(), columns.kernel().swap_remove(0));
    }
    let found = modulo_primes(
        cx,
        ideal,
        std::slice::from_ref(element),
        |cx, ideal, element| {
            Some(vec![
                Multiplication::new(cx, ideal, &element[0])
                    .minimal_polynomial(cx)
                    .to_poly(ideal.ring(), 0),
            ])
        },
    );
    dense(&found[0])
}

/// I + ⟨poly(element)⟩
fn add_value(cx: &Context, ideal: &Ideal, element: &Poly, poly: &UniPoly) -> Ideal {
    if is_tiny(cx, ideal) {
        return ideal
            .with([exact_value(cx, ideal, element, poly)])
            .reduced(cx);
    }
    let basis = modulo_primes(
        cx,
        ideal,
        &[element.clone(), poly.to_poly(ideal.ring(), 0)],
        |cx, ideal, extra| {
            let value = Multiplication::new(cx, ideal, &extra[0]).evaluate(cx, &dense(&extra[1]));
            Some(ideal.with([value]).basis(cx).to_vec())
        },
    );
    Ideal::from_basis(ideal.ring(), basis)
}

/// I + ⟨f(element)⟩ for each prime power f of the minimal polynomial.
fn split(cx: &Context, ideal: &Ideal, element: &Poly, factors: &[(UniPoly, u32)]) -> Vec<Ideal> {
    if factors.len() == 1 {
        return vec![ideal.reduced(cx)];
    }
    if is_tiny(cx, ideal) {
        return factors
            .iter()
            .map(|(factor, multiplicity)| {
                add_value(cx, ideal, element, &factor.pow((*multiplicity).into()))
            })
            .collect();
    }
    let ring = ideal.ring();
    let powers = factors
        .iter()
        .map(|(factor, multiplicity)| factor.pow((*multiplicity).into()).to_poly(ring, 0));
    let extra: Vec<Poly> = [element.clone()].into_iter().chain(powers).collect();
    let bases = modulo_primes(cx, ideal, &extra, |cx, ideal, extra| {
        let powers: Vec<UniPoly> = extra[1..].iter().map(dense).collect();
        powers
            .iter()
            .try_fold(UniPoly::one(ideal.ring().field()), |product, power| {
                product.gcd(power).is_one().then(|| product * power)
            })?;
        // A one, which no proper basis holds, separates the bases.
        Some(
            Multiplication::new(cx, ideal, &extra[0])
                .split(cx, &powers)
                .join(&ideal.ring().one()),
        )
    });
    bases
        .split(Poly::is_one)
        .map(|basis| Ideal::from_basis(ring, basis.to_vec()))
        .collect()
}

/// A random linear form. A small field may have none that separates the points, so there later
/// attempts take any element of the quotient.
fn random_element(cx: &Context, ideal: &Ideal, attempt: u32, rng: &mut Rng) -> Poly {
    let ring = ideal.ring();
    let mut monomials = ideal
        .staircase(cx)
        .standard_monomials(cx)
        .expect("the ideal is zero-dimensional");
    if attempt == 0 || ring.field().characteristic_exceeds(monomials.len() as u64) {
        monomials.retain(|m| lasker_arith::monomial::degree(m) == 1);
    }
    Poly::from_terms(
        ring,
        monomials
            .into_iter()
            .map(|m| (ring.field().random(rng, 2 << attempt.min(20)), m)),
    )
}

/// An element whose minimal polynomial has a high degree, and small coefficients over ℚ.
fn splitting_element(cx: &Context, ideal: &Ideal, attempt: u32, rng: &mut Rng) -> Poly {
    let (ring, is_sparse) = (ideal.ring(), is_sparse(cx, ideal));
    if attempt == 0 && (cx.explaining() || is_sparse || ring.field().is_rationals()) {
        let image = images(cx, ideal)
            .next()
            .expect("there are always more primes");
        let nearly_generates = |&variable: &usize| {
            let found = minimal_polynomial(cx, &image, &image.ring().variable(variable));
            2 * found.degree() > degree(cx, ideal)
        };
        let tried = if is_sparse { ring.nvars() } else { 1 };
        if let Some(variable) = (0..ring.nvars()).rev().take(tried).find(nearly_generates) {
            return ring.variable(variable);
        }
    }
    random_element(cx, ideal, attempt, rng)
}

/// Whether the degrees of the points modulo a few primes leave no room for a splitting over ℚ.
fn is_plainly_maximal(cx: &Context, ideal: &Ideal, rng: &mut Rng) -> bool {
    if !ideal.ring().field().is_rationals() || degree(cx, ideal) <= LIFTED_DEGREE {
        return false;
    }
    let mut patterns = DegreePatterns::new(degree(cx, ideal));
    for image in images(cx, ideal).take(PATTERN_PRIMES) {
        if patterns.prove_a_field() || patterns.are_stuck() {
            break;
        }
        patterns.observe(cx, &image, rng);
    }
    patterns.prove_a_field()
}

/// A part of the ideal on which `element` has the minimal polynomial `factor^multiplicity`.
struct Part {
    ideal: Ideal,
    element: Poly,
    factor: UniPoly,
    multiplicity: u32,
}

impl Part {
    fn is_maximal(&self, cx: &Context) -> bool {
        self.factor.degree() == degree(cx, &self.ideal)
    }

    fn primes(&self, cx: &Context, attempt: u32) -> Vec<Ideal> {
        if self.is_maximal(cx) {
            return vec![self.ideal.clone().known_prime()];
        }
        let reduced = if self.multiplicity > 1 {
            add_value(cx, &self.ideal, &self.element, &self.factor)
        } else {
            self.ideal.clone()
        };
        if degree(cx, &reduced) == self.factor.degree() {
            vec![reduced.known_prime()]
        } else {
            primes_from(&cx.nested(), &reduced, attempt + 1)
        }
    }
}

fn parts(cx: &Context, ideal: &Ideal, attempt: u32, rng: &mut Rng) -> Vec<Part> {
    cx.progress("Splitting points", degree(cx, ideal), None);
    let element = splitting_element(cx, ideal, attempt, rng);
    let minimal = minimal_polynomial(cx, ideal, &element);
    let factors = minimal.factor().factors;
    cx.step(|| {
        let named = factors
            .iter()
            .map(|(factor, multiplicity)| factor.pow((*multiplicity).into()).named("T"))
            .collect();
        let sentence = "The ideal {0} has dimension zero. Modulo it, the minimal polynomial of \
            {1} has the coprime factors {2}, and each cuts out one part.";
        Step::new(
            sentence,
            vec![
                ideal.datum(),
                Datum::Poly(element.clone()),
                Datum::Polys(named),
            ],
        )
    });
    let part = |(ideal, (factor, multiplicity))| Part {
        ideal,
        element: element.clone(),
        factor,
        multiplicity,
    };
    split(cx, ideal, &element, &factors)
        .into_iter()
        .zip(factors)
        .map(part)
        .collect()
}

/// True proves the ideal maximal, by an element whose minimal polynomial has the full degree and is
/// irreducible. False is almost always right.
pub(super) fn is_maximal(cx: &Context, ideal: &Ideal) -> bool {
    let mut rng = cx.rng(0);
    for attempt in 0..3 {
        let minimal = minimal_polynomial(cx, ideal, &random_element(cx, ideal, attempt, &mut rng));
        if !minimal.is_irreducible() {
            break;
        }
        if minimal.degree() == degree(cx, ideal) {
            return true;
        }
    }
    false
}

pub(super) fn primes(cx: &Context, ideal: &Ideal) -> Vec<Ideal> {
    primes_from(cx, ideal, 0)
}

fn primes_from(cx: &Context, ideal: &Ideal, attempt: u32) -> Vec<Ideal> {
    let mut rng = cx.rng(attempt.into());
    if is_plainly_maximal(cx, ideal, &mut rng) {
        return vec![ideal.reduced(cx).known_prime()];
    }
    parts(cx, ideal, attempt, &mut rng)
        .iter()
        .flat_map(|part| part.primes(cx, attempt))
        .collect()
}

/// The parts that the coprime factors of a basis element in one variable cut out, with no matrix.
fn split_by_one_variable(cx: &Context, ideal: &Ideal) -> Option<Vec<Ideal>> {
    if degree(cx, ideal) <= LIFTED_DEGREE {
        return None;
    }
    let univariate = ideal.basis(cx).iter().filter(|g| g.variables().len() == 1);
    let factors = univariate
        .map(|g| g.factor().factors)
        .find(|factors| factors.len() > 1)?;
    let powers: Vec<Poly> = factors
        .iter()
        .map(|(factor, e)| factor.pow((*e).into()))
        .collect();
    cx.step(|| {
        Step::new(
            "The ideal {0} holds a product of the coprime polynomials {1} in one variable, and each \
             cuts out one part.",
            vec![ideal.datum(), Datum::Polys(powers.clone())],
        )
    });
    Some(
        powers
            .into_iter()
            .map(|power| ideal.with([power]).reduced(cx))
            .collect(),
    )
}

pub(super) fn decompose(cx: &Context, ideal: &Ideal) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut pending = vec![(ideal.reduced(cx), 0)];
    while let Some((ideal, attempt)) = pending.pop() {
        if let Some(parts) = split_by_one_variable(cx, &ideal) {
            pending.extend(parts.into_iter().map(|part| (part, attempt)));
            continue;
        }
        let mut rng = cx.rng(u64::from(attempt));
        if is_plainly_maximal(cx, &ideal, &mut rng) {
            pieces.push(Piece::of_prime(ideal.known_prime()));
            continue;
        }
        for part in parts(cx, &ideal, attempt, &mut rng) {
            match <[Ideal; 1]>::try_from(part.primes(&cx.quiet(), attempt)) {
                Ok([prime]) => pieces.push(Piece {
                    primary: part.ideal,
                    prime,
                }),
                Err(_) => pending.push((part.ideal, attempt + 1)),
            }
        }
    }
    pieces.iter().for_each(|piece| piece.record(cx));
    pieces
}

/// Seidenberg's lemma. A quotient that is reduced modulo a prime is reduced over ℚ, so nothing is
/// lifted for a radical ideal.
pub(super) fn radical(cx: &Context, ideal: &Ideal) -> Ideal {
    let is_squarefree = |poly: &UniPoly| poly.gcd(&poly.derivative()).is_one();
    let mut radical = ideal.reduced(cx);
    for round in 0.. {
        let image = images(cx, &radical)
            .nth(round)
            .expect("there are always more primes");
        let probe = |element: &Poly| minimal_polynomial(cx, &image, element);
        // One element that generates the quotient spares the probes of all variables.
        let generic =
            (!is_sparse(cx, &image)).then(|| probe(&random_element(cx, &image, 0, &mut cx.rng(0))));
        if generic.is_some_and(|generic| {
            generic.degree() == degree(cx, &image) && is_squarefree(&generic)
        }) {
            break;
        }
        let Some(variable) = (0..image.ring().nvars())
            .rev()
            .find(|&v| !is_squarefree(&probe(&image.ring().variable(v))))
        else {
            break;
        };
        let element = radical.ring().variable(variable);
        let squarefree = minimal_polynomial(cx, &radical, &element).squarefree_part();
        cx.step(|| {
            let sentence = "The minimal polynomial of {0} has a repeated factor, so its \
                squarefree part {1} joins the ideal.";
            Step::new(
                sentence,
                vec![
                    Datum::Poly(element.clone()),
                    Datum::Poly(squarefree.to_poly(radical.ring(), variable)),
                ],
            )
        });
        radical = add_value(cx, &radical, &element, &squarefree);
    }
    cx.step(|| {
        Step::new(
            "Modulo {0} every variable has a squarefree minimal polynomial, so this \
             is the radical.",
            vec![radical.datum()],
        )
    });
    radical
}
