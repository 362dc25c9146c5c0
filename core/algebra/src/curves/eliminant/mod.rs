//! The values of x above which a reduced curve may be singular.
//!
//! The discriminant is never formed over ℚ. Points on the axes are found directly. Those off the axes
//! are found modulo primes, by a Gröbner basis if that is quick, as it is for most sparse curves, and
//! else by interpolated resultants. Only the small polynomial of their values of x is lifted.

mod interpolation;

use super::Curve;
use super::fibre::{Fibre, irreducible_factors};
use super::reduction::{Lift, random_image, rng_for};
use interpolation::Interpolation;
use lasker_arith::{Context, Error, Matrix, Poly, Result, Rng, UniPoly};

/// Exact resultants cost about this many times more than interpolated ones.
const EXACT_COST: u64 = 100;
/// Exact resultants are affordable up to this product of the degrees in x and y.
const EXACT_AREA: u32 = 200;

/// Fibres that hold every singular point, and perhaps a few more. The curve must be reduced and
/// contain no vertical line.
pub(super) fn candidate_fibres(cx: &Context, curve: &Curve) -> Result<Vec<Fibre>> {
    fibres(curve, |f| off_axes(cx, f))
}

/// Like [`candidate_fibres`], and whether they are certain: they are if exact resultants are affordable.
pub(super) fn checked_fibres(cx: &Context, curve: &Curve) -> Result<(Vec<Fibre>, bool)> {
    let mut is_certain = true;
    let fibres = fibres(curve, |f| {
        if f.degree_in(0) * f.degree_in(1) <= EXACT_AREA {
            return by_resultants(cx, f);
        }
        is_certain = !f.field().has_characteristic_zero();
        off_axes(&cx.with_seed(cx.rng(1).next_u64()), f)
    })?;
    Ok((fibres, is_certain))
}

/// `eliminant` gets the curve without its axes, if that can be singular off them.
fn fibres(curve: &Curve, eliminant: impl FnOnce(&Poly) -> Result<UniPoly>) -> Result<Vec<Fibre>> {
    let standard = curve.standard();
    let f = standard.polynomial();
    let rows = standard.bivariate();
    let (on_axis, slope) = (rows.row(0).polynomial(), rows.row(1).polynomial());
    let on_axis = on_axis.gcd(&on_axis.derivative()).gcd(&slope);
    let f = f.div_monomial(&f.monomial_content());
    let is_smooth =
        !f.involves(0) || !f.involves(1) || toric_equations(&f).iter().any(Poly::is_constant);
    let off_axes = if is_smooth {
        UniPoly::one(f.field())
    } else {
        eliminant(&f)?
    };
    let eliminant = on_axis.lcm(&off_axes).shift_up(1);
    irreducible_factors(&eliminant)
        .into_iter()
        .map(|(prime, _)| Fibre::new(prime, curve.ring().names()))
        .collect()
}

/// Equations of the singular points with xy ≠ 0: the echelon form of f, x·∂f/∂x and y·∂f/∂y, without
/// monomial factors. For most trinomials, one of them is constant.
fn toric_equations(f: &Poly) -> Vec<Poly> {
    let field = f.field();
    let weight = |row: usize, term| {
        field.from_i64(if row < 2 {
            f.monomial(term)[row].into()
        } else {
            1
        })
    };
    let mut weights = Matrix::from_fn(field, 3, f.len(), weight);
    let rank = weights.rref().len();
    let equation = |row| {
        let terms = f
            .terms()
            .zip(weights.row(row))
            .map(|((c, monomial), weight)| (field.mul(c, weight), monomial));
        let equation = Poly::from_terms(f.ring(), terms);
        equation.div_monomial(&equation.monomial_content())
    };
    (0..rank).map(equation).collect()
}

/// A polynomial in x that vanishes at the singular points with xy ≠ 0.
fn off_axes(cx: &Context, f: &Poly) -> Result<UniPoly> {
    let field = f.field();
    let mut rng = rng_for(cx, f);
    if !field.has_characteristic_zero() {
        return Ok(directly(cx, f, &mut rng)?.0);
    }
    let (mut image, route) = directly(cx, &random_image(cx, f, &mut rng), &mut rng)?;
    if image.is_constant() {
        return Ok(UniPoly::one(field));
    }
    if !field.is_rationals() {
        return Ok(directly(cx, f, &mut rng)?.0);
    }
    // The routes admit different harmless extra roots, so all primes must take the same.
    let mut lift = Lift::default();
    loop {
        if let Some(coefficients) = lift.add(image.field(), image.coefficients()) {
            return Ok(UniPoly::new(field, coefficients));
        }
        let reduced = random_image(cx, f, &mut rng);
        image = match route {
            Route::Basis => by_basis(cx, &reduced),
            Route::Resultants => Interpolation::new(&reduced).eliminant(cx, &mut rng),
        }
        .map_or_else(|| by_resultants(cx, &reduced), Ok)?;
    }
}

enum Route {
    Basis,
    Resultants,
}

/// The eliminant over the field of f itself. A basis may take a share of the time of resultants.
fn directly(cx: &Context, f: &Poly, rng: &mut Rng) -> Result<(UniPoly, Route)> {
    let interpolation = Interpolation::new(f);
    let budget = interpolation
        .work()
        .saturating_mul(if interpolation.is_possible() {
            1
        } else {
            EXACT_COST
        })
        / 3;
    if let Some(Some(eliminant)) = cx.within_budget(budget, |cx| by_basis(cx, f)) {
        return Ok((eliminant, Route::Basis));
    }
    Ok((
        interpolation
            .eliminant(cx, rng)
            .map_or_else(|| by_resultants(cx, f), Ok)?,
        Route::Resultants,
    ))
}

fn by_basis(cx: &Context, f: &Poly) -> Option<UniPoly> {
    let cx = &cx.quiet();
    let basis = lasker_groebner::groebner_basis(cx, f.ring(), &toric_equations(f));
    let eliminant = lasker_groebner::elimination_basis(cx, f.ring(), &basis, &[1])
        .pop()?
        .to_univariate(0)?;
    Some(
        eliminant
            .shift_down(eliminant.valuation()?)
            .squarefree_part(),
    )
}

/// The eliminant over any field, from exact resultants of f with two of its derivatives.
fn by_resultants(cx: &Context, f: &Poly) -> Result<UniPoly> {
    let (by_x, by_y) = (f.derivative(0), f.derivative(1));
    // Over a perfect field, each component of the curve lies on at most one of these.
    let mixed = (0..=f.degree_in(1)).map(|power| &by_x + &by_y * f.ring().variable_power(0, power));
    let resultants = [by_y.clone(), by_x.clone()]
        .into_iter()
        .chain(mixed)
        .map(|derivative| {
            cx.check();
            f.resultant(&derivative, 1)
                .to_univariate(0)
                .expect("y is eliminated")
        });
    let common = resultants
        .filter(|resultant| !resultant.is_zero())
        .take(2)
        .reduce(|a, b| a.gcd(&b));
    let common = common.ok_or_else(|| {
        Error::unsupported("the curve is not reduced over the algebraic closure of its field")
    })?;
    Ok(common.squarefree_part())
}
