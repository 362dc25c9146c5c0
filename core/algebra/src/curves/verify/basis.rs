//! A lattice is the integral closure if it is a ring, hence integral, and has the right index.

use super::blowup::delta_on_line;
use crate::curves::Curve;
use crate::curves::basis::MonicModel;
use crate::curves::bivariate::Bivariate;
use crate::curves::eliminant::checked_fibres;
use crate::curves::hermite::{Basis, Element};
use crate::curves::reduction::{random_images, rng_for};
use crate::curves::series::{Cut, Series};
use crate::verify::{Outcome, Report};
use lasker_arith::{Context, Error, Fraction, Poly, Result, UniPoly};

/// All products are checked if they take about this many products of coefficients at most.
const EXHAUSTIVE_WORK: usize = 300_000_000;

/// Checks that `basis` is what [`integral_basis`](crate::curves::integral_basis) promises.
pub fn verify_integral_basis(cx: &Context, curve: &Curve, basis: &[Fraction]) -> Result<Report> {
    curve.require_y()?;
    curve.require_reduced()?;
    let cx = &cx.quiet();
    let model = MonicModel::new(cx, curve);
    let mut report = Report::new("integral basis");
    let lattice = read(&model, basis);
    report.decide(
        "the elements are in Hermite form",
        lattice.as_ref().map(|_| "").map_err(String::clone),
    );
    let Ok(lattice) = lattice else {
        return Ok(report);
    };

    let (outcome, detail) = check_ring(cx, &model.monic, &lattice);
    report.record(
        "the elements span a ring, and so are integral",
        outcome,
        detail,
    );

    let claim = "the span is the whole integral closure";
    let index: usize = lattice
        .fractions
        .iter()
        .map(|element| element.denominator.degree())
        .sum();
    match delta(cx, &model) {
        Ok((delta, _)) if delta != index => {
            report.record(
                claim,
                Outcome::Failed,
                format!("its index is {index}, but blowing up gives δ = {delta}"),
            );
        }
        Ok((_, true)) => report.record(
            claim,
            Outcome::Proved,
            format!("its index {index} is δ, found by blowing up"),
        ),
        Ok((_, false)) => report.record(
            claim,
            Outcome::Probable,
            format!(
                "its index {index} is δ, found by blowing up the singular points that show \
                 modulo fresh random primes"
            ),
        ),
        Err(Error::Unsupported(reason)) => report.record(claim, Outcome::Undecided, reason),
        Err(other) => return Err(other),
    }
    Ok(report)
}

/// δ of the monic model, and whether it is certain that no singular point was missed.
fn delta(cx: &Context, model: &MonicModel) -> Result<(usize, bool)> {
    let (fibres, is_certain) = checked_fibres(cx, &model.curve)?;
    let f = model.monic.bivariate();
    let fibres = model.with_poles(fibres)?;
    let each = fibres
        .iter()
        .map(|fibre| Ok(fibre.prime.degree() * delta_on_line(cx, &fibre.localize(cx, &f))?));
    Ok((each.sum::<Result<usize>>()?, is_certain))
}

/// The elements in z = a·y, or why they are not in Hermite form.
fn read(model: &MonicModel, basis: &[Fraction]) -> std::result::Result<Basis, String> {
    let (curve, [x, y]) = (&model.curve, model.curve.axes());
    let degree = curve.polynomial().degree_in(y) as usize;
    if basis.len() != degree {
        return Err(format!(
            "there are {} of them, but the curve has degree {degree}",
            basis.len()
        ));
    }
    let powers = std::iter::successors(Some(UniPoly::one(curve.field())), |power| {
        Some(power * &model.leading)
    });
    let powers: Vec<UniPoly> = powers.take(degree).collect();
    let exactly = |a: UniPoly, b: &UniPoly| {
        Some(a.div_rem(b))
            .filter(|parts| parts.1.is_zero())
            .map(|parts| parts.0)
    };
    let element = |power: usize, fraction: &Fraction| {
        let in_plane = fraction.ring() == curve.ring()
            && fraction
                .numerator()
                .variables()
                .iter()
                .all(|v| [x, y].contains(v));
        let numerator = in_plane.then(|| Bivariate::from_poly(fraction.numerator(), [x, y]))?;
        let leading = Some(numerator.row(power).polynomial())
            .filter(|c| !c.is_zero() && numerator.degree() == power)?;
        let denominator = exactly(
            fraction.denominator().to_univariate(x)? * &powers[power],
            &leading,
        )?;
        if model.leading.is_one() && leading.is_one() {
            return Some(Element {
                numerator,
                denominator,
            });
        }
        let rows = (0..=power).map(|j| {
            exactly(numerator.row(j).polynomial() * &powers[power - j], &leading).map(Series::from)
        });
        Some(Element {
            numerator: Bivariate::new(curve.field(), rows.collect::<Option<_>>()?),
            denominator,
        })
    };
    let mut elements: Vec<Element> = Vec::new();
    for (power, fraction) in basis.iter().enumerate() {
        let next =
            element(power, fraction).filter(|next| next.denominator.leading_coefficient().is_one());
        let next = next.ok_or_else(|| {
            format!("element {power} is not monic of degree {power} over a monic denominator")
        })?;
        if !elements.last().map_or(next.denominator.is_one(), |last| {
            next.denominator.rem(&last.denominator).is_zero()
        }) {
            return Err(format!(
                "the denominator of element {power} does not fit those before it"
            ));
        }
        let room =
            |earlier: &Element| (next.denominator.degree() - earlier.denominator.degree()) as i64;
        if next
            .numerator
            .rows()
            .iter()
            .zip(&elements)
            .any(|(row, earlier)| row.end() > room(earlier))
        {
            return Err(format!("element {power} is not reduced by those before it"));
        }
        elements.push(next);
    }
    Ok(Basis::of(curve.field(), elements))
}

fn check_ring(cx: &Context, curve: &Curve, lattice: &Basis) -> (Outcome, String) {
    let f = curve.bivariate();
    let sizes: usize = lattice
        .generators()
        .map(|element| element.numerator.terms().count())
        .sum();
    let is_large =
        sizes * sizes / 2 > EXHAUSTIVE_WORK / f.degree().min(lattice.generators().count() + 1);
    if !is_large || !curve.field().has_characteristic_zero() {
        return match unclosed_product(cx, &f, lattice) {
            None => (Outcome::Proved, "it is closed under products".into()),
            Some(product) => (Outcome::Failed, format!("{product} lies outside the span")),
        };
    }
    match random_product_is_inside(cx, curve, lattice) {
        true => (
            Outcome::Probable,
            "it holds the product of two random elements modulo a random prime of 62 bits".into(),
        ),
        false => (
            Outcome::Failed,
            "the product of two random elements lies outside the span".into(),
        ),
    }
}

/// Whether the product of two elements lies in the lattice.
fn holds_product(cx: &Context, f: &Bivariate, lattice: &Basis, a: &Element, b: &Element) -> bool {
    let own = &a.denominator * &b.denominator;
    let denominator = own.lcm(&lattice.common_denominator());
    let cut = if own.valuation() == Some(own.degree()) {
        Cut::below(own.degree() as i64)
    } else {
        Cut::EXACT
    };
    let product = a.numerator.times_modulo(cx, &b.numerator, f, cut);
    let mut rows = product
        .scaled(&denominator.div_exact(&own).into(), Cut::EXACT)
        .into_rows();
    lattice.reduce(cx, &mut rows, &denominator);
    rows.iter().all(Series::is_zero)
}

/// A product that leaves the lattice. Once it is closed under y, its generators over k[x, y] suffice.
fn unclosed_product(cx: &Context, f: &Bivariate, lattice: &Basis) -> Option<String> {
    let y = Element {
        numerator: Bivariate::y(f.field()),
        denominator: UniPoly::one(f.field()),
    };
    let mut fractions = lattice.fractions.iter();
    if let Some(element) = fractions.find(|element| !holds_product(cx, f, lattice, element, &y)) {
        return Some(format!(
            "the variable times element {}",
            element.numerator.degree()
        ));
    }
    let generators: Vec<&Element> = lattice.generators().collect();
    generators.iter().enumerate().find_map(|(done, a)| {
        cx.progress("products of basis elements", done, generators.len());
        let b = generators[..=done]
            .iter()
            .find(|b| !holds_product(cx, f, lattice, a, b))?;
        Some(format!(
            "the product of elements {} and {}",
            b.numerator.degree(),
            a.numerator.degree()
        ))
    })
}

/// Multiplication modulo the lattice is bilinear, so unless it is zero, a random product is not.
fn random_product_is_inside(cx: &Context, curve: &Curve, lattice: &Basis) -> bool {
    let parts = lattice.elements().flat_map(|element| {
        [
            curve.to_poly(&element.numerator),
            curve.in_x(&element.denominator),
        ]
    });
    let mut rng = rng_for(
        cx,
        &curve.to_poly(&lattice.element(lattice.len() - 1).numerator),
    );
    let images = random_images(
        cx,
        &parts
            .chain([curve.polynomial().clone()])
            .collect::<Vec<Poly>>(),
        &mut rng,
    );
    let images: Vec<Bivariate> = images
        .iter()
        .map(|image| Bivariate::from_poly(image, curve.axes()))
        .collect();
    let (f, parts) = images.split_last().expect("the curve is last");
    let elements = parts.chunks(2).map(|pair| Element {
        numerator: pair[0].clone(),
        denominator: pair[1].row(0).polynomial(),
    });
    let lattice = Basis::of(f.field(), elements.collect());
    let (field, denominator) = (f.field(), lattice.common_denominator());
    let [a, b] = [(); 2].map(|()| {
        let summands = lattice.elements().map(|element| {
            let factor = denominator
                .div_exact(&element.denominator)
                .scale(&field.random(&mut rng, 0));
            element.numerator.scaled(&factor.into(), Cut::EXACT)
        });
        Element {
            numerator: summands.fold(Bivariate::zero(field), Bivariate::plus),
            denominator: denominator.clone(),
        }
    });
    holds_product(cx, f, &lattice, &a, &b)
}
