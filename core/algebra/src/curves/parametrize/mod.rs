//! Parametrization of rational curves.
//!
//! Integral bases give the functions with at most the poles of x. Two of them that vanish to the
//! highest orders at a place have a quotient of degree one, the parameter (van Hoeij, "Rational
//! parametrizations of algebraic curves using a canonical divisor"). The field of the answer is that
//! of the place, so a rational one is sought: first among small values of x, then on a conic.

mod conic;
mod functions;
mod lattice;
mod place;
mod tidy;

use super::basis::MonicModel;
use super::curve::fresh_name;
use super::eliminant::candidate_fibres;
use super::fibre::irreducible_factors;
use super::genus::genus_components;
use super::reduction::{Lift, random_image, rng_for};
use super::series::Series;
use super::{Centre, Curve, GenusComponent};
use conic::Solution;
use functions::Functions;
use lasker_arith::{
    Context, Elem, Error, Field, Fraction, Matrix, Order, Poly, Rational, Result, Ring, UniPoly,
};
use place::Place;

/// Rational functions x(t), y(t) that map the line birationally onto an absolutely irreducible curve
/// of genus 0. They lie over the curve's field if it has a point there, else over a quadratic extension.
pub fn parametrize(cx: &Context, curve: &Curve) -> Result<[Fraction; 2]> {
    curve.require_global("a parametrization")?;
    require_rational(&genus_components(&cx.quiet(), curve)?)?;
    let cx = &cx.quiet();
    let [x, y] = curve.axes();
    let f = curve.polynomial();
    let cost = |axis| (f.derivative(axis).is_zero(), f.degree_in(axis));
    let is_transposed = cost(x) < cost(y);
    let mut coordinates = solve(
        cx,
        &if is_transposed {
            curve.transposed()
        } else {
            curve.clone()
        },
    )?;
    if is_transposed {
        coordinates.reverse();
    }
    let field = coordinates[0].numerator.field();
    let ring = Ring::new(
        field.clone(),
        &[fresh_name("tsu", field, curve.ring().names())],
        Order::Grevlex,
    );
    Ok(tidy::tidied(cx, &ring, coordinates))
}

fn require_rational(components: &[GenusComponent]) -> Result<()> {
    match components {
        [
            GenusComponent {
                conjugates: 1,
                genus: 0,
                ..
            },
        ] => Ok(()),
        [
            GenusComponent {
                conjugates: 1,
                genus,
                ..
            },
        ] => Err(Error::invalid(format!(
            "the curve has genus {genus}, and only curves of genus 0 have a rational \
             parametrization"
        ))),
        [GenusComponent { conjugates, .. }] => Err(Error::invalid(format!(
            "the curve splits into {conjugates} conjugate components; parametrize one that \
             absolute_factor gives"
        ))),
        _ => Err(Error::invalid(format!(
            "the curve is reducible; parametrize its factors, such as {}, one at a time",
            components[0].factor
        ))),
    }
}

/// A rational function of the parameter.
struct Quotient {
    numerator: UniPoly,
    denominator: UniPoly,
}

impl Quotient {
    /// The numerator of the value here of a polynomial with these coefficients, by Horner's rule.
    fn substituted_in(
        &self,
        cx: &Context,
        rising: impl DoubleEndedIterator<Item = UniPoly>,
    ) -> UniPoly {
        let field = self.numerator.field();
        let step = |(sum, power): (UniPoly, UniPoly), coefficient: UniPoly| {
            cx.check();
            (
                sum * &self.numerator + coefficient * &power,
                power * &self.denominator,
            )
        };
        rising
            .rev()
            .fold((UniPoly::zero(field), UniPoly::one(field)), step)
            .0
    }
}

fn solve(cx: &Context, curve: &Curve) -> Result<[Quotient; 2]> {
    let (f, field) = (curve.bivariate(), curve.field());
    if f.degree() == 1 {
        return Ok([
            Quotient {
                numerator: UniPoly::variable(field),
                denominator: UniPoly::one(field),
            },
            Quotient {
                numerator: -f.row(0).polynomial(),
                denominator: f.row(1).polynomial(),
            },
        ]);
    }
    let model = MonicModel::new(cx, curve);
    let fibres = model.with_poles(candidate_fibres(cx, &model.curve)?)?;
    let singular = fibres.into_iter().filter(|fibre| fibre.prime.degree() == 1);
    let centres = [Centre::Infinity]
        .into_iter()
        .chain(singular.map(|fibre| Centre::Root(fibre.prime)));
    let centres = centres.chain(
        small_values(cx, curve)
            .into_iter()
            .map(|value| Centre::at(field, &value)),
    );
    let place = Place::simplest(cx, &model, centres)?;
    let mut place = place.filter(|place| place.degree == 1 || field.has_characteristic_zero()).ok_or_else(|| {
        Error::unsupported(format!(
            "every place of this curve over {field} is singular and wildly ramified; parametrize \
             it over an extension"
        ))
    })?;
    if place.degree > 1 {
        place = descend(cx, &model, place)?;
    }
    if place.field().is_rationals() {
        return lifted_coordinates(cx, &model, &place);
    }
    Ok(coordinates(
        cx,
        &model,
        &Functions::new(cx, &model)?,
        &mut place,
    ))
}

/// Like [`coordinates`], modulo primes: over ℚ, the integral bases are far larger than the answer.
fn lifted_coordinates(cx: &Context, model: &MonicModel, place: &Place) -> Result<[Quotient; 2]> {
    let f = model.curve.polynomial();
    let (mut rng, mut lift) = (rng_for(cx, f), Lift::default());
    loop {
        let reduced = MonicModel::new(cx, &model.curve.with(random_image(cx, f, &mut rng)));
        let Some(mut place) = place.reduced(reduced.curve.field()) else {
            continue;
        };
        let image = coordinates(cx, &reduced, &Functions::new(cx, &reduced)?, &mut place);
        let parts: Vec<&UniPoly> = image
            .iter()
            .flat_map(|q| [&q.numerator, &q.denominator])
            .collect();
        let residues: Vec<Elem> = parts
            .iter()
            .flat_map(|part| part.coefficients())
            .cloned()
            .collect();
        if let Some(numbers) = lift.add(place.field(), &residues) {
            let mut numbers = numbers.into_iter();
            let mut next = |like: &UniPoly| {
                UniPoly::new(f.field(), numbers.by_ref().take(like.len()).collect())
            };
            let lifted = image.map(|q| Quotient {
                numerator: next(&q.numerator),
                denominator: next(&q.denominator),
            });
            if lies_on(cx, &model.curve, &lifted) {
                return Ok(lifted);
            }
            lift = Lift::default();
        }
    }
}

/// Whether f(x(t), y(t)) = 0.
fn lies_on(cx: &Context, curve: &Curve, [x, y]: &[Quotient; 2]) -> bool {
    let field = curve.field();
    let powers = 0..=i64::from(curve.polynomial().degree_in(curve.axes()[0]));
    let in_x = |row: &Series| {
        x.substituted_in(
            cx,
            powers
                .clone()
                .map(|power| UniPoly::constant(field, row.coefficient(power))),
        )
    };
    y.substituted_in(cx, curve.bivariate().rows().iter().map(in_x))
        .is_zero()
}

/// Values of x above which a rational point is likely to be, and to be simple.
fn small_values(cx: &Context, curve: &Curve) -> Vec<Elem> {
    let height = (3 * curve.polynomial().degree()).min(30) as i64;
    let field = curve.field();
    let of_height = |h: i64| {
        (0..=h)
            .flat_map(move |k| [(h, k), (-h, k), (k, h), (-k, h)])
            .filter(|pair| pair.1 > 0)
    };
    let fractions = (1..=height)
        .flat_map(of_height)
        .filter_map(|(p, q)| field.from_rational(&Rational::new(p, q)));
    // Over a finite field, a good share of all values has a point above it.
    let mut rng = rng_for(cx, curve.polynomial());
    let tries = if field.is_finite() {
        64 * curve.polynomial().degree()
    } else {
        0
    };
    let mut distinct = Vec::new();
    let values = [field.zero()]
        .into_iter()
        .chain(fractions)
        .chain((0..tries).map(|_| field.random(&mut rng, 0)));
    for value in values {
        if !distinct.contains(&value) {
            distinct.push(value);
        }
    }
    distinct
}

/// x and y as functions of the parameter whose pole is the place.
fn coordinates(
    cx: &Context,
    model: &MonicModel,
    functions: &Functions,
    place: &mut Place,
) -> [Quotient; 2] {
    let [x, y] = model.curve.axes();
    let degrees = [y, x].map(|axis| model.curve.polynomial().degree_in(axis) as usize);
    let length = 3 * degrees[0].max(degrees[1]) as i64 + 2;
    let reciprocal =
        Series::one(place.field()).over(&functions.parameter(cx, place, length), length + 1);
    let [x, y] = place.coordinates(cx, model, length);
    [
        fit(cx, &x, &reciprocal, degrees[0]),
        fit(cx, &y, &reciprocal, degrees[1]),
    ]
}

/// The rational function of this degree in t that expands to `series`, given the expansion of 1/t.
fn fit(cx: &Context, series: &Series, reciprocal: &Series, degree: usize) -> Quotient {
    let field = series.field();
    let (low, end) = (series.order().unwrap_or(0).min(0), 2 * degree as i64 + 1);
    let powers = std::iter::successors(Some(Series::one(field)), |power| {
        Some(power.times(reciprocal, end - low))
    });
    let mut columns: Vec<Series> = powers.take(degree + 1).collect();
    columns.reverse();
    columns.extend(
        columns
            .clone()
            .iter()
            .map(|power| power.times(series, end).negated()),
    );
    cx.check();
    let mut relation = coefficient_matrix(&columns, low, end)
        .transpose()
        .kernel()
        .swap_remove(0);
    let denominator = UniPoly::new(field, relation.split_off(degree + 1));
    Quotient {
        numerator: UniPoly::new(field, relation),
        denominator,
    }
}

/// One row for each series, with its coefficients from `low` to below `end`.
fn coefficient_matrix(series: &[Series], low: i64, end: i64) -> Matrix {
    Matrix::from_fn(
        series[0].field(),
        series.len(),
        (end - low) as usize,
        |row, column| series[row].coefficient(low + column as i64),
    )
}

/// A place of degree 1 or, failing that, 2, from one of any degree.
///
/// The vector fields (a + bt + ct²)·∂/∂t form a space that is defined over the ground field, with the
/// quadratic form b² − 4ac. The two zeros of one of them are conjugate, and they coincide in a rational
/// place if it is isotropic.
fn descend(cx: &Context, model: &MonicModel, mut place: Place) -> Result<Place> {
    let functions = &Functions::new(cx, model)?;
    let (field, larger) = (model.curve.field(), place.field().clone());
    let fields = functions.vector_fields(cx, &mut place);
    let lower = |value: &Elem| in_subfield(&larger, field, value);
    let form = Matrix::from_fn(field, 3, 3, |i, j| {
        let product = |a, b| larger.mul(&fields[i].coefficient(a), &fields[j].coefficient(b));
        let mixed = larger.add(&product(0, 2), &product(2, 0));
        lower(&larger.sub(&product(1, 1), &larger.add(&mixed, &mixed)))
    });
    let solution = conic::solve(cx, &form);
    let announced = |place: Place| {
        if let Some(modulus) = place.field().modulus().filter(|_| place.degree > 1) {
            let name = place
                .field()
                .generator_names()
                .pop()
                .expect("an extension has a generator");
            let reason = match solution {
                Solution::None => format!("The curve has no smooth point over {field}"),
                _ => format!("No smooth point over {field} was found, though there may be one"),
            };
            cx.notice(&format!(
                "{reason}, so the parametrization uses {name} with {} = 0.",
                modulus.named(&name)
            ));
        }
        place
    };
    let vector = match &solution {
        Solution::Point(vector) => vector.clone(),
        _ if place.degree == 2 => return Ok(announced(place)),
        _ => vec![field.one(), field.zero(), field.zero()],
    };
    let scaled = fields
        .iter()
        .zip(&vector)
        .map(|(q, c)| q.scale(&larger.embed(field, c).expect("the field grows")));
    let zeros = scaled.fold(UniPoly::zero(&larger), |sum, q| sum + q);

    let [x, _] = coordinates(cx, model, functions, &mut place);
    let values = image(&zeros, &x).monic().map_coefficients(field, lower);
    let centres = irreducible_factors(&values)
        .into_iter()
        .map(|(prime, _)| Centre::Root(prime));
    let simplest = Place::simplest(cx, model, centres.chain([Centre::Infinity]))?;
    Ok(announced(simplest.expect("characteristic zero is tame")))
}

/// The polynomial whose roots are the finite values of `x` at the two zeros of a binary quadratic.
fn image(quadratic: &UniPoly, x: &Quotient) -> UniPoly {
    let field = quadratic.field();
    let ring = Ring::new(field.clone(), &["t", "x"], Order::Grevlex);
    let graph: Poly =
        x.denominator.to_poly(&ring, 0) * ring.variable(1) - x.numerator.to_poly(&ring, 0);
    let at_infinity = graph
        .leading_coefficient_in(0)
        .pow(2 - quadratic.degree() as u64);
    let finite = if quadratic.is_constant() {
        ring.one()
    } else {
        quadratic.to_poly(&ring, 0).resultant(&graph, 0)
    };
    (finite * at_infinity)
        .to_univariate(1)
        .expect("t is eliminated")
}

/// The element of `subfield`, a storey of the tower, that `value` is known to be.
fn in_subfield(field: &Field, subfield: &Field, value: &Elem) -> Elem {
    if field == subfield {
        return value.clone();
    }
    let base = field.base().expect("a storey lies below");
    in_subfield(
        base,
        subfield,
        &field
            .to_base(value)
            .expect("the value is defined over the subfield"),
    )
}
