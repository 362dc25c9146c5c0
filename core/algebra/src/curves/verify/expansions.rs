//! Expansions are checked by substitution, and their classes against the local factors of the curve,
//! which are found without series.

use crate::curves::bivariate::Bivariate;
use crate::curves::fibre::irreducible_factors;
use crate::curves::series::{Cut, EXACT, Series, Value};
use crate::curves::tree::{Leaf, Leaves, Tree};
use crate::curves::{Centre, Curve, PuiseuxClass, PuiseuxSeries};
use crate::verify::{Outcome, Report};
use lasker_arith::{Context, Elem, Field, Integer, Rational, Result};

/// Checks that `classes` are what [`puiseux`](crate::curves::puiseux) promises.
pub fn verify_puiseux(
    cx: &Context,
    curve: &Curve,
    centre: &Centre,
    classes: &[PuiseuxClass],
) -> Result<Report> {
    curve.require_y()?;
    let cx = &cx.quiet();
    let primitive = curve.split_content().1;
    let (f, root) = centre.localize(cx, curve, &primitive.bivariate())?;
    let mut report = Report::new("Puiseux expansions");
    let first_failure = |holds: &dyn Fn(&PuiseuxClass) -> bool, method| match classes
        .iter()
        .position(|class| !holds(class))
    {
        None => Ok(method),
        Some(index) => Err(format!("it fails for class {index}")),
    };

    let is_well_formed = |class: &PuiseuxClass| {
        let field = &class.series.field;
        let centre = root
            .as_ref()
            .map(|root| field.embed(&root.field, &root.value));
        field.embed(f.field(), &f.field().one()).is_some()
            && centre == class.series.centre.clone().map(Some)
            && is_consistent(class)
    };
    if !report.decide(
        "the exponents fit the ramification and the singular part",
        first_failure(&is_well_formed, ""),
    ) {
        return Ok(report);
    }
    let is_near_roots = |class: &PuiseuxClass| {
        let order = class.series.order.as_ref().map_or(EXACT, |order| {
            scaled(order, class).ceil().to_i64().unwrap_or(EXACT)
        });
        let past_singular_part = scaled(&class.regularity_index, class)
            .floor()
            .to_i64()
            .unwrap_or(EXACT - 1)
            + 1;
        // A shorter series is the beginning of the singular part.
        (order < past_singular_part || has_roots_near(cx, &f, class, &class.series, order))
            && has_roots_near(cx, &f, class, &class.singular_part, past_singular_part)
    };
    let near = first_failure(
        &is_near_roots,
        "by substitution and the Newton polygon of the result",
    );
    report.decide(
        "each series agrees with a root of its multiplicity, to the stated order",
        near,
    );

    let total: usize = classes
        .iter()
        .map(|class| class.count * class.multiplicity)
        .sum();
    let sum = if total == f.degree() {
        Ok("")
    } else {
        Err(format!("they add up to {total}, not {}", f.degree()))
    };
    report.decide("the counts add up to the degree", sum);

    let claim = "the classes are those of the irreducible local factors, each once";
    let reduced = primitive.with(primitive.polynomial().squarefree_part());
    let g = reduced.polynomial();
    if !g.gcd(&g.derivative(curve.axes()[1])).is_constant() {
        report.record(
            claim,
            Outcome::Undecided,
            "this is not checked for a curve that is inseparable",
        );
    } else {
        let local = centre.localize(cx, curve, &reduced.bivariate())?.0;
        report.decide(
            claim,
            match_factors(cx, &local, classes)?.map(|()| "the factors come from key polynomials"),
        );
    }
    Ok(report)
}

/// An exponent as a power of t^(1/e).
fn scaled(exponent: &Rational, class: &PuiseuxClass) -> Rational {
    exponent * Rational::from(class.ramification as i64)
}

fn terms(series: &PuiseuxSeries) -> impl Iterator<Item = (&Rational, &Elem)> {
    series.exponents.iter().zip(&series.coefficients)
}

fn is_consistent(class: &PuiseuxClass) -> bool {
    let PuiseuxClass {
        series,
        singular_part,
        ..
    } = class;
    let is_orderly = |part: &PuiseuxSeries| {
        part.exponents.len() == part.coefficients.len()
            && part.exponents.is_sorted_by(|a, b| a < b)
            && terms(part).all(|(exponent, c)| scaled(exponent, class).is_integer() && !c.is_zero())
    };
    let is_stated =
        |exponent: &Rational| series.order.as_ref().is_none_or(|order| exponent < order);
    let shared = terms(series).filter(|term| term.0 <= &class.regularity_index);

    let mut denominator = Integer::one();
    let mut characteristic = Vec::new();
    for exponent in singular_part
        .exponents
        .iter()
        .chain(&series.exponents)
        .chain(&class.characteristic_exponents)
    {
        if !denominator.modulo(exponent.denominator()).is_zero() {
            denominator = denominator.lcm(exponent.denominator());
            characteristic.push(exponent.clone());
        }
    }
    series.field == singular_part.field
        && is_orderly(series)
        && is_orderly(singular_part)
        && series.exponents.iter().all(is_stated)
        && shared.eq(terms(singular_part).filter(|term| is_stated(term.0)))
        && characteristic == class.characteristic_exponents
        && denominator == (class.ramification as i64).into()
}

/// The series, and `f`, in T = t^(1/e).
fn ramified(f: &Bivariate, class: &PuiseuxClass, series: &PuiseuxSeries) -> (Bivariate, Series) {
    let field: &Field = &series.field;
    let powers = terms(series).map(|(exponent, c)| {
        (
            scaled(exponent, class).to_i64().expect("a whole power"),
            c.clone(),
        )
    });
    let f = f.map(field, |_, row| {
        row.embed(field)
            .stretched(&field.one(), class.ramification as i64)
    });
    (f, Series::from_terms(field, powers.collect()))
}

/// Whether at least as many roots as the class's multiplicity differ from `series` by O(T^order). With
/// Taylor coefficients aⱼ, this holds if no earlier one has less weight than that of the multiplicity.
fn has_roots_near(
    cx: &Context,
    f: &Bivariate,
    class: &PuiseuxClass,
    series: &PuiseuxSeries,
    order: i64,
) -> bool {
    let (f, root) = ramified(f, class, series);
    let (key, slope) = (Bivariate::linear(&root), root.order().unwrap_or(0));
    if root.is_zero() && order < EXACT {
        let weights = f
            .orders()
            .map(|(power, own)| (own + order * power as i64, std::cmp::Reverse(power)));
        return weights
            .min()
            .is_some_and(|(_, power)| power.0 >= class.multiplicity);
    }
    if order == EXACT {
        return f
            .expansion(cx, &key, class.multiplicity, Cut::EXACT)
            .iter()
            .all(Bivariate::is_zero);
    }
    let least = f
        .orders()
        .map(|(power, order)| order + slope * power as i64)
        .min()
        .expect("not zero");
    let gap = (order - slope).max(0) * class.multiplicity as i64;
    // With a window this wide, nothing is cut off.
    let widest = f.rows().iter().map(Series::end).max().unwrap_or(0)
        + (root.end().abs() + slope.abs()) * f.degree() as i64
        - least;
    let mut window = 1;
    loop {
        let cut = Cut::slanted(slope.into(), (least + window + gap).into());
        let taylor = f.expansion(cx, &key, class.multiplicity + 1, cut);
        let weight = |power: usize| Some(taylor[power].row(0).order()? + order * power as i64);
        if let Some(last) = weight(class.multiplicity).filter(|&last| last <= least + window + gap)
        {
            return (0..class.multiplicity)
                .filter_map(weight)
                .all(|earlier| earlier >= last);
        }
        if window > widest {
            return false;
        }
        window *= 2;
    }
}

/// Pairs each class with the irreducible factor of the reduced curve `f` that it is a root of.
fn match_factors(
    cx: &Context,
    f: &Bivariate,
    classes: &[PuiseuxClass],
) -> Result<std::result::Result<(), String>> {
    // Multiplying y by t^lift removes the poles of the roots.
    let (degree, leading) = f.orders().last().expect("not zero");
    let lifts = f.orders().filter(|&(power, _)| power < degree);
    let lift = lifts
        .map(|(power, order)| {
            Value::new(leading - order, (degree - power) as i64)
                .ceil()
                .to_integer()
        })
        .fold(0, i64::max);
    let f = f.map(f.field(), |power, row| {
        row.clone()
            .shifted(lift * (degree - power) as i64 - leading)
    });
    let mut leaves = Tree::grow(cx, &f, &irreducible_factors(&f.slice(0)), Leaves::Classes)?.leaves;
    for (index, class) in classes.iter().enumerate() {
        let e = class.ramification as i64;
        let is_root = |leaf: &Leaf| {
            let (key, root) = ramified(&leaf.factor.key, class, &class.singular_part);
            let bound = (leaf.factor.value * e).floor().to_integer() + 1;
            key.at(cx, &root.shifted(lift * e), Cut::below(bound))
                .is_zero()
        };
        let fits = |leaf: &Leaf| {
            leaf.factor.key.degree() == class.count && leaf.factor.valuation.ramification() == e
        };
        match leaves.iter().position(|leaf| fits(leaf) && is_root(leaf)) {
            Some(position) => drop(leaves.swap_remove(position)),
            None => {
                return Ok(Err(format!(
                    "class {index} has no factor of degree {} to itself",
                    class.count
                )));
            }
        }
    }
    Ok(leaves.first().map_or(Ok(()), |leaf| {
        Err(format!(
            "a factor of degree {} has no class",
            leaf.factor.key.degree()
        ))
    }))
}
