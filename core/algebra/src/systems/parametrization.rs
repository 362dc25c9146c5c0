//! The points of a maximal ideal as functions of one algebraic number (Rouillier, "Solving
//! Zero-Dimensional Systems Through the Rational Univariate Representation").

use super::finite_algebra::{FiniteAlgebra, combination};
use super::reordered;
use super::subfield::{root_name, tidied};
use crate::ideal::Ideal;
use crate::specialization::Specialization;
use lasker_arith::{Context, Elem, Error, Field, Order, Poly, Result, Ring, UniPoly};
use lasker_groebner::modular::lift_polys;
use serde::{Deserialize, Serialize};

/// Over ℚ, coordinates of higher degree get a denominator: without one their digits grow with the square
/// of the degree.
const PLAIN_DEGREE: usize = 8;

/// The point `numerators(a) / denominator(a)`, for each root a of an irreducible polynomial.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Parametrization {
    /// The name of a.
    pub name: String,
    /// a, as a function of the point.
    pub form: Poly,
    pub minimal_polynomial: UniPoly,
    /// One for each variable.
    pub numerators: Vec<UniPoly>,
    pub denominator: UniPoly,
}

impl Parametrization {
    /// The points of a maximal ideal. An answer lifted from finite fields is tried in `equations`, exactly.
    pub(super) fn of(cx: &Context, maximal: &Ideal, equations: &[Poly]) -> Result<Self> {
        let ring = maximal.ring();
        let algebra =
            FiniteAlgebra::new(cx, ring, maximal.basis(cx)).expect("the ideal is maximal");
        if ring.field().is_rationals() && algebra.dimension() > PLAIN_DEGREE {
            let lifted = Self::lifted(cx, ring, maximal.basis(cx));
            if lifted.satisfies(cx, equations) {
                return Ok(lifted);
            }
        }
        let mut rng = cx.rng(0x9a7a);
        let attempts = if ring.field().is_perfect() {
            u32::MAX
        } else {
            16
        };
        let mut forms = ring
            .variables()
            .into_iter()
            .rev()
            .chain([Poly::sum(ring, ring.variables())])
            .chain((1..attempts).map(|attempt| algebra.candidate(&mut rng, attempt)));
        let plain = forms
            .find_map(|form| Self::through(cx, &algebra, form))
            .ok_or_else(|| {
                Error::unsupported(format!(
                    "a solution generates an inseparable extension of {} that has no \
                     primitive element",
                    ring.field()
                ))
            })?;
        let form = tidied(&plain.form, &plain.minimal_polynomial);
        Ok(if form == plain.form {
            plain
        } else {
            Self::through(cx, &algebra, form).expect("it generates the same field")
        })
    }

    /// The coordinates as polynomials in `form`, if that generates the algebra.
    fn through(cx: &Context, algebra: &FiniteAlgebra, form: Poly) -> Option<Self> {
        let ring = algebra.ring();
        let powers = algebra.powers(cx, &form, &ring.variables());
        Some(Self {
            name: root_name(ring, &powers.minimal_polynomial),
            form,
            minimal_polynomial: powers.minimal_polynomial,
            numerators: powers.expressions?,
            denominator: UniPoly::one(ring.field()),
        })
    }

    /// Kronecker's form, whose denominator is the derivative of the minimal polynomial, from its images modulo primes.
    fn lifted(cx: &Context, ring: &Ring, basis: &[Poly]) -> Self {
        let inputs = [basis, &[separating_form(cx, ring, basis)]].concat();
        let mut polys = lift_polys(cx, ring, &inputs, |cx, ring, inputs| {
            let (form, basis) = inputs.split_last()?;
            let image = Self::through(cx, &FiniteAlgebra::new(cx, ring, basis)?, form.clone())?;
            let (minimal, derivative) = (
                &image.minimal_polynomial,
                image.minimal_polynomial.derivative(),
            );
            // Adding the minimal polynomial makes each numerator monic, like a member of a basis.
            let numerators = image
                .numerators
                .iter()
                .map(|coordinate| (coordinate * &derivative).rem(minimal) + minimal);
            Some(
                numerators
                    .chain([minimal.clone()])
                    .map(|poly| poly.to_poly(ring, 0))
                    .collect(),
            )
        })
        .into_iter()
        .map(|poly| poly.to_univariate(0).expect("one variable occurs"));
        let minimal = polys
            .next_back()
            .expect("the minimal polynomial comes last");
        Self {
            name: root_name(ring, &minimal),
            form: inputs[basis.len()].clone(),
            numerators: polys.map(|numerator| numerator - &minimal).collect(),
            denominator: minimal.derivative(),
            minimal_polynomial: minimal,
        }
    }

    /// Whether the points solve `equations`, and the form takes the value a at each, so that they are distinct.
    fn satisfies(&self, cx: &Context, equations: &[Poly]) -> bool {
        let ring = self.form.ring();
        let line = Ring::new(ring.field().clone(), &[&self.name], Order::Grevlex);
        let graded = ring.with_new_variables("h", 1, Order::Grevlex);
        let images: Vec<_> = self
            .numerators
            .iter()
            .chain([&self.denominator])
            .map(|poly| poly.to_poly(&line, 0))
            .collect();
        let cleared = |poly: &Poly| {
            cx.check();
            poly.homogenize(ring.nvars())
                .substitute(&line, &images)
                .to_univariate(0)
                .expect("one variable occurs")
        };
        let defect = cleared(&self.form.reorder(&graded)) - self.denominator.shift_up(1);
        let mut values = reordered(equations, &graded)
            .into_iter()
            .map(|equation| cleared(&equation))
            .chain([defect]);
        values.all(|value| value.rem(&self.minimal_polynomial).is_zero())
    }

    /// The field that the point generates, and its coordinates there.
    pub fn point(&self) -> Result<(Field, Vec<Elem>)> {
        let base = self.minimal_polynomial.field();
        if self.minimal_polynomial.degree() == 1 {
            return Ok((
                base.clone(),
                self.numerators
                    .iter()
                    .map(|numerator| numerator.coefficient(0))
                    .collect(),
            ));
        }
        let field = if base.is_perfect() {
            Field::extension_unchecked(&self.name, &self.minimal_polynomial)
        } else {
            Field::extension(&self.name, &self.minimal_polynomial)?
        };
        let value = |poly: &UniPoly| field.from_coordinates(poly.coefficients().to_vec());
        let inverse = field.inv(&value(&self.denominator));
        let coordinates = self
            .numerators
            .iter()
            .map(|numerator| field.mul(&value(numerator), &inverse))
            .collect();
        Ok((field, coordinates))
    }
}

/// A linear form with small coefficients that generates the quotient modulo some prime, and so over ℚ.
fn separating_form(cx: &Context, ring: &Ring, basis: &[Poly]) -> Poly {
    let mut rng = cx.rng(0x9a7b);
    let attempt = |height: u32| {
        let reduction = Specialization::random(ring.field(), &mut rng);
        let target = ring.with_field(reduction.target().clone());
        let images = basis
            .iter()
            .map(|poly| reduction.poly(poly, &target))
            .collect::<Option<Vec<_>>>()?;
        let (last, others) = (ring.variable(ring.nvars() - 1), ring.variables());
        let form = last + combination(&mut rng, &others, height);
        Parametrization::through(
            cx,
            &FiniteAlgebra::new(cx, &target, &images)?,
            reduction.poly(&form, &target)?,
        )?;
        Some(form)
    };
    (0..).find_map(attempt).expect("the attempts never end")
}
