//! Parametrization of rational curves.
//!
//! Integral bases give the functions with at most the poles of x. Two of them that vanish to the
//! highest orders at a place have a quotient of degree one, the parameter (van Hoeij, "Rational
//! parametrizations of algebraic curves using a canonical divisor"). The field of the answer is that
//! of the place, so a rational one is sought: first among small values of x, then on a conic.

mod conic;
mod functions;
mod place;

use super::basis::MonicModel;
use super::curve::fresh_name;
use super::fibre::irreducible_factors;
use super::genus::genus_components;
use super::reduction::rng_for;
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
    Ok(simplest(&ring, &coordinates))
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
            "the curve has genus {genus}, and only curves of genus 0 have a rational parametrization"
        ))),
        [GenusComponent { conjugates, .. }] => Err(Error::invalid(format!(
            "the curve splits into {conjugates} conjugate components; parametrize one that absolute_factor gives"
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
    let functions = Functions::new(cx, &model)?;
    let singular = irreducible_factors(&functions.denominator)
        .into_iter()
        .filter(|(prime, _)| prime.degree() == 1);
    let centres = [Centre::Infinity]
        .into_iter()
        .chain(singular.map(|(prime, _)| Centre::Root(prime)));
    let centres = centres.chain(
        small_values(cx, curve)
            .into_iter()
            .map(|value| Centre::at(field, &value)),
    );
    let place = Place::simplest(cx, &model, centres)?;
    let mut place = place.filter(|place| place.degree == 1 || field.has_characteristic_zero()).ok_or_else(|| {
        Error::unsupported(format!(
            "every place of this curve over {field} is singular and wildly ramified; parametrize it over an extension"
        ))
    })?;
    if place.degree > 1 {
        place = descend(cx, &model, &functions, place)?;
    }
    Ok(coordinates(cx, &model, &functions, &mut place))
}

/// Values of x above which a rational point is likely to be, and to be simple.
fn small_values(cx: &Context, curve: &Curve) -> Vec<Elem> {
    const HEIGHT: i64 = 6;
    let field = curve.field();
    let of_height = |h: i64| {
        (0..=h)
            .flat_map(move |k| [(h, k), (-h, k), (k, h), (-k, h)])
            .filter(|pair| pair.1 > 0)
    };
    let fractions = (1..=HEIGHT)
        .flat_map(of_height)
        .filter_map(|(p, q)| field.from_rational(&Rational::new(p, q)));
    // Over a finite field, a good share of all values has a point above it.
    let mut rng = rng_for(cx, curve.polynomial());
    let tries = if field.is_finite() {
        64 * curve.polynomial().degree()
    } else {
        0
    };
    let mut seen = rustc_hash::FxHashSet::default();
    let values = [field.zero()]
        .into_iter()
        .chain(fractions)
        .chain((0..tries).map(|_| field.random(&mut rng, 0)));
    values.filter(|value| seen.insert(value.clone())).collect()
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
fn descend(
    cx: &Context,
    model: &MonicModel,
    functions: &Functions,
    mut place: Place,
) -> Result<Place> {
    let (field, larger) = (model.curve.field(), place.field().clone());
    let fields = functions.vector_fields(cx, &mut place);
    let lower = |value: &Elem| in_subfield(&larger, field, value);
    let form = Matrix::from_fn(field, 3, 3, |i, j| {
        let product = |a, b| larger.mul(&fields[i].coefficient(a), &fields[j].coefficient(b));
        let mixed = larger.add(&product(0, 2), &product(2, 0));
        lower(&larger.sub(&product(1, 1), &larger.add(&mixed, &mixed)))
    });
    let vector = match conic::solve(cx, &form) {
        Solution::Point(vector) => vector,
        outcome => {
            cx.notice(&match outcome {
                Solution::None => format!("The curve has no smooth point over {field}, so a quadratic extension is needed."),
                _ => format!("No smooth point over {field} was found, though there may be one, so a quadratic extension is used."),
            });
            if place.degree == 2 {
                return Ok(place);
            }
            vec![field.one(), field.zero(), field.zero()]
        }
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
    Ok(
        Place::simplest(cx, model, centres.chain([Centre::Infinity]))?
            .expect("characteristic zero is tame"),
    )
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

/// The parameter is fixed but for a factor; of a few small ones, takes that with the shortest answer.
fn simplest(ring: &Ring, coordinates: &[Quotient; 2]) -> [Fraction; 2] {
    const MOST: i64 = 12;
    let field = ring.field();
    let bound = if field.has_characteristic_zero() {
        MOST
    } else {
        1
    };
    let factors = (1..=bound).flat_map(|k| [(k, 1), (-k, 1), (1, k), (-1, k)]);
    let rescaled = factors.map(|(p, q)| {
        let factor = field.div(&field.from_i64(p), &field.from_i64(q));
        let scaled = |part: &UniPoly| {
            Series::from(part.clone())
                .stretched(&factor, 1)
                .polynomial()
                .to_poly(ring, 0)
        };
        coordinates.each_ref().map(|quotient| {
            Fraction::new(scaled(&quotient.numerator), scaled(&quotient.denominator))
        })
    });
    rescaled
        .min_by_key(|[x, y]| x.to_string().len() + y.to_string().len())
        .expect("there is a factor")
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
