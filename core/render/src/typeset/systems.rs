//! Solutions of systems, absolute factors and primes, and maps of rings.

use lasker_algebra::maps::RingMap;
use lasker_algebra::systems::{
    AbsoluteFactor, AbsolutePrime, ConjugatePoints, NoetherNormalization, Solutions,
};
use lasker_arith::roots::{Enclosure, Interval};
use lasker_arith::{Field, Rational};

use super::arith::{field_symbol, ideal_math, with_relations};
use super::{Typeset, headings, record};
use crate::document::Document;
use crate::math::polynomial::{Generators, Surd, Term, poly_math, sum};
use crate::math::{Math, Symbol, counted};

/// The digits shown of a number that is known exactly, or to more digits than were asked for.
const USUAL_DIGITS: i64 = 15;

/// The digits of the midpoint that the interval supports, `most` at the most. Nothing for zero.
fn decimal(interval: &Interval, most: i64) -> Option<Term> {
    if interval.contains(&Rational::zero()) {
        return None;
    }
    let (middle, ten) = (interval.midpoint(), Rational::from(10));
    let bits =
        |number: &Rational| number.numerator().bits() as i64 - number.denominator().bits() as i64;
    let in_digits = |bits: i64| (bits as f64 * std::f64::consts::LOG10_2).floor() as i64;
    let digits = if interval.radius().is_zero() {
        most
    } else {
        in_digits(bits(&middle) - bits(&interval.radius()) - 2).clamp(1, most)
    };
    // The first guess of the exponent is never too large; rounding up may also add a digit.
    let mut exponent = in_digits(bits(&middle) - 1) - 1;
    let mantissa = loop {
        let rounded = (middle.abs() * ten.pow(digits - 1 - exponent) + Rational::new(1, 2))
            .floor()
            .to_string();
        if rounded.len() as i64 <= digits {
            break rounded;
        }
        exponent += 1;
    };
    let with_point = |whole: &str, rest: &str| match rest.trim_end_matches('0') {
        "" => Math::number(whole),
        rest => Math::number(format!("{whole}.{rest}")),
    };
    let size = match exponent {
        -5..0 => with_point("0", &("0".repeat((-exponent - 1) as usize) + &mantissa)),
        0.. if exponent < digits => with_point(
            &mantissa[..=exponent as usize],
            &mantissa[exponent as usize + 1..],
        ),
        _ => Math::row([
            with_point(&mantissa[..1], &mantissa[1..]),
            Symbol::Dot.into(),
            Math::number(10).power(Math::number(exponent)),
        ]),
    };
    // A term with no factors is 1, so that 1·i is written i.
    let is_one = exponent == 0 && mantissa.trim_end_matches('0') == "1";
    Some(Term::new(
        middle.is_negative(),
        if is_one { Vec::new() } else { vec![size] },
    ))
}

fn complex(number: &Enclosure, digits: i64) -> Math {
    let imaginary = decimal(&number.imaginary, digits).map(|term| term.times([Math::name("i")]));
    sum(decimal(&number.real, digits)
        .into_iter()
        .chain(imaginary)
        .collect())
}

impl Typeset for Enclosure {
    fn math(&self) -> Math {
        let scale = [&self.real, &self.imaginary]
            .map(|part| part.radius().denominator().bits() as i64 * 3 / 10);
        complex(self, USUAL_DIGITS.max(scale[0]).max(scale[1]))
    }
}

/// The coordinates of a single point, or of two with a square root and ±.
fn exact_coordinates(class: &ConjugatePoints) -> Option<Vec<Math>> {
    let degree = class.exact.minimal_polynomial.degree();
    let (field, values) = (degree <= 2).then(|| class.exact.point().ok()).flatten()?;
    if degree == 1 {
        return Some(
            values
                .iter()
                .map(|value| Math::element(&field, value))
                .collect(),
        );
    }
    let (surd, base) = (
        Surd::of(&field)?,
        field.base().filter(|base| base.is_rationals())?,
    );
    let coordinate = |value| {
        let [fixed, flipping] = surd.parts(base, value);
        sum(fixed
            .into_iter()
            .chain(flipping.into_iter().map(|term| Term {
                flips: true,
                ..term
            }))
            .collect())
    };
    Some(values.iter().map(coordinate).collect())
}

impl Typeset for ConjugatePoints {
    fn math(&self) -> Math {
        exact_coordinates(self).map_or_else(
            || Math::sentence("the zeros of {0}", &[self.prime.math()]),
            Math::tuple,
        )
    }
}

impl Typeset for Solutions {
    fn math(&self) -> Math {
        self.classes.math()
    }

    /// A table with one row for each point, and below it the exact form of those that are decimals.
    fn document(&self) -> Document {
        let count: usize = self.classes.iter().map(|class| class.conjugates).sum();
        if count == 0 {
            return Math::text("No solutions.").into();
        }
        let has_multiples = self.classes.iter().any(|class| class.multiplicity > 1);
        let variables: Vec<Math> = self
            .ring
            .names()
            .iter()
            .map(|name| Math::name(name))
            .collect();
        let digits = (f64::from(self.bits) * std::f64::consts::LOG10_2)
            .floor()
            .max(1.0) as i64;
        let (mut rows, mut exact_forms, mut first) = (Vec::new(), Document::default(), 1);
        for class in &self.classes {
            let exact = exact_coordinates(class).filter(|_| class.conjugates == 1);
            let decimals = class.approximations.iter().map(|point| {
                point
                    .coordinates
                    .iter()
                    .map(|value| complex(value, digits))
                    .collect()
            });
            let points: Vec<Vec<Math>> = exact
                .clone()
                .map_or_else(|| decimals.collect(), |point| vec![point]);
            let multiplicity = has_multiples.then(|| Math::number(class.multiplicity));
            if exact.is_none() {
                let places = if class.conjugates == 1 {
                    format!("Point {first}")
                } else {
                    format!("Points {first} to {}", first + class.conjugates - 1)
                };
                let remark = if points.is_empty() && has_multiples {
                    format!(", of multiplicity {}", class.multiplicity)
                } else {
                    String::new()
                };
                exact_forms = exact_forms.line(Math::sentence(
                    &format!("{places}: {{0}}{remark}"),
                    &[class.math()],
                ));
            }
            rows.extend(points.into_iter().zip(first..).map(|(point, i)| {
                [
                    vec![Math::word(&format!("{i}."))],
                    point,
                    multiplicity.clone().into_iter().collect(),
                ]
                .concat()
            }));
            first += class.conjugates;
        }
        let mut document = Document::from(Math::text(&format!(
            "{}:",
            counted(count, "solution", "solutions")
        )));
        if !rows.is_empty() {
            document.append(Document::table(
                [
                    headings(&[""]),
                    variables,
                    headings(&["multiplicity"][..has_multiples.into()]),
                ]
                .concat(),
                rows,
            ));
        }
        for (name, value) in self
            .ring
            .field()
            .generator_names()
            .iter()
            .zip(&self.embedding)
        {
            exact_forms = exact_forms.line(Math::sentence(
                "With {0}",
                &[Math::name(name).related(Symbol::Approximately, complex(value, digits))],
            ));
        }
        document.then(exact_forms)
    }
}

fn field_of(field: &Field) -> Math {
    with_relations(
        field_symbol(field, Generators::Surds),
        field,
        Generators::Surds,
    )
}

impl Typeset for AbsoluteFactor {
    fn math(&self) -> Math {
        let factor = poly_math(&self.factor, Generators::Surds);
        record([
            ("factor", factor),
            ("multiplicity", Math::number(self.multiplicity)),
            ("conjugates", Math::number(self.conjugates)),
        ])
    }

    fn document(&self) -> Document {
        Self::list_document(std::slice::from_ref(self))
    }

    fn list_document(factors: &[Self]) -> Document {
        let row = |one: &Self| {
            vec![
                poly_math(&one.factor, Generators::Surds),
                Math::number(one.multiplicity),
                Math::number(one.conjugates),
                field_of(one.factor.field()),
            ]
        };
        Document::table(
            headings(&["factor", "multiplicity", "conjugates", "field"]),
            factors.iter().map(row).collect(),
        )
    }
}

impl Typeset for AbsolutePrime {
    fn math(&self) -> Math {
        record([
            (
                "prime",
                ideal_math(self.prime.generators(), Generators::Surds),
            ),
            ("conjugates", Math::number(self.conjugates)),
        ])
    }

    fn document(&self) -> Document {
        Self::list_document(std::slice::from_ref(self))
    }

    fn list_document(primes: &[Self]) -> Document {
        let row = |one: &Self| {
            vec![
                ideal_math(one.prime.generators(), Generators::Surds),
                Math::number(one.conjugates),
                field_of(one.prime.ring().field()),
            ]
        };
        Document::table(
            headings(&["prime", "conjugates", "field"]),
            primes.iter().map(row).collect(),
        )
    }
}

fn arrow(map: &RingMap) -> Math {
    let [source, target] = [map.source(), map.target()]
        .map(|ideal| Math::quotient_ring(ideal.ring(), ideal.generators()));
    source.related(Symbol::To, target)
}

fn assignments(map: &RingMap) -> Math {
    let assignment = |(name, image): (&String, _)| {
        Math::name(name).related(Symbol::MapsTo, Typeset::math(image))
    };
    Math::joined(
        Symbol::WideComma,
        map.source()
            .ring()
            .names()
            .iter()
            .zip(map.images())
            .map(assignment),
    )
}

impl Typeset for RingMap {
    fn math(&self) -> Math {
        Math::tuple([arrow(self), assignments(self)])
    }

    fn document(&self) -> Document {
        Document::from(arrow(self)).detail(assignments(self))
    }
}

impl Typeset for NoetherNormalization {
    fn math(&self) -> Math {
        record([
            ("parameters", self.parameters.math()),
            ("map", self.map.math()),
            ("ideal", self.ideal.math()),
        ])
    }

    fn document(&self) -> Document {
        let base = Math::row([self.ideal.ring().field().math(), self.parameters.math()]);
        let base = if self.parameters.is_empty() {
            self.ideal.ring().field().math()
        } else {
            base
        };
        let finite = Document::from(Math::sentence(
            "The quotient ring is finite over {0}.",
            &[base],
        ));
        if self.map.images() == self.ideal.ring().variables() {
            return finite;
        }
        finite.line(Math::sentence(
            "The map {0} makes these parameters variables, and the ideal {1}.",
            &[assignments(&self.map), self.ideal.math()],
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::output::text;

    #[test]
    fn decimals_show_only_digits_that_are_known() {
        let shown = |top: i64, bottom: i64, error: i64| {
            let (middle, radius) = (Rational::new(top, bottom), Rational::from(10).pow(error));
            text::formula(&sum(decimal(
                &Interval {
                    low: &middle - &radius,
                    high: middle + radius,
                },
                6,
            )
            .into_iter()
            .collect()))
        };
        assert_eq!(shown(-22, 7, -30), "-3.14286");
        assert_eq!(shown(22, 7, -4), "3.14");
        assert_eq!(shown(1, 300, -30), "0.00333333");
        assert_eq!(shown(9_999_999, 1_000_000, -30), "10");
        assert_eq!(shown(123_456_789, 1, -30), "1.23457*10^8");
        assert_eq!(shown(1, 300, -2), "0");
    }
}
