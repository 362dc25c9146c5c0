//! The result of `solve`, as a list of points.

use crate::functions::prelude::*;
use lasker_algebra::ideal::Ideal;
use lasker_algebra::systems::{self, Approximation, ConjugatePoints, Solutions};
use lasker_arith::roots::Enclosure;
use lasker_arith::{Elem, Field};

/// Beyond this degree, exact coordinates over an infinite field are too long to keep with every point.
const KEPT_DEGREE: usize = 8;

const MOST_DIGITS: usize = 100_000;

pub(super) fn solve(call: &mut Call) -> Result<Value> {
    let digits = call
        .optional("digits")
        .map_or(Ok(15), |digits| digits.between(1, MOST_DIGITS))?;
    let (space, ideal) = (call.space()?, call.arg("I").ideal()?);
    let bits = (digits as f64 * std::f64::consts::LOG2_10).ceil() as u32 + 1;
    let solutions = call
        .arg("I")
        .blame(systems::solve(&call.cx, &ideal, bits))?;
    let system = Ideal::new(ideal.ring(), ideal.generators().to_vec());
    let mut points = Vec::new();
    for (index, class) in solutions.classes.iter().enumerate() {
        let point = |(exact, approximation)| Point {
            space: space.clone(),
            system: system.clone(),
            class: index,
            conjugates: class.conjugates,
            multiplicity: class.multiplicity,
            exact,
            approximation,
        };
        points.extend(members(class).into_iter().map(point).map(Value::object));
    }
    Ok(Value::list(points).shown_as(solutions))
}

type Exact = (Field, Vec<Elem>);

/// The points of a class, as far as they can be told apart: by their values, or inside the field of one of them.
fn members(class: &ConjugatePoints) -> Vec<(Option<Exact>, Option<Approximation>)> {
    let base = class.prime.ring().field();
    let kept = base.is_finite() || class.conjugates <= KEPT_DEGREE;
    let first = kept.then(|| class.exact.point().ok()).flatten();
    let mut exact = vec![first.clone(); class.conjugates];
    if let Some((field, coordinates)) = first.filter(|_| class.conjugates == 2 || base.is_finite())
    {
        let conjugates = std::iter::successors(Some(coordinates), |point| {
            Some(point.iter().map(|c| conjugate(&field, c)).collect())
        });
        exact = conjugates
            .take(class.conjugates)
            .map(|point| Some((field.clone(), point)))
            .collect();
    }
    let mut approximations = class.approximations.clone();
    if let [first, second] = approximations.as_mut_slice() {
        // The generator is the upper root of a quadratic, or the greater of two real ones.
        let height = |point: &Approximation| {
            (
                point.root.imaginary.low.clone(),
                point.root.real.low.clone(),
            )
        };
        let level = first.root.imaginary.low <= second.root.imaginary.high
            && second.root.imaginary.low <= first.root.imaginary.high;
        if if level {
            height(first).1 < height(second).1
        } else {
            height(first).0 < height(second).0
        } {
            exact.swap(0, 1);
        }
    }
    let approximations = approximations
        .into_iter()
        .map(Some)
        .chain(std::iter::repeat(None));
    exact.into_iter().zip(approximations).collect()
}

/// The image under the generating automorphism of a quadratic extension, or of one of a finite field.
fn conjugate(field: &Field, value: &Elem) -> Elem {
    let Some(modulus) = field.modulus() else {
        return value.clone();
    };
    let base = modulus.field();
    let image = match base.size() {
        Some(size) if modulus.degree() != 2 => {
            let bits = size
                .to_limbs()
                .into_iter()
                .flat_map(|limb| (0..64).map(move |bit| limb >> bit & 1 == 1));
            let step = |power: Elem, set: bool| {
                let square = field.mul(&power, &power);
                if set {
                    field.mul(&square, value)
                } else {
                    square
                }
            };
            return bits
                .take(size.bits() as usize)
                .collect::<Vec<_>>()
                .into_iter()
                .rev()
                .fold(field.one(), step);
        }
        _ => field.sub(
            &field.from_base(base.neg(&modulus.coefficient(1))),
            &field.generator(),
        ),
    };
    let horner =
        |sum: Elem, c: &Elem| field.add(&field.mul(&sum, &image), &field.from_base(c.clone()));
    value.coordinates().iter().rev().fold(field.zero(), horner)
}

#[derive(Serialize, Deserialize)]
pub(super) struct Point {
    space: Space,
    /// With `class`, what is needed to find the long fields again.
    system: Ideal,
    class: usize,
    conjugates: usize,
    multiplicity: usize,
    exact: Option<Exact>,
    approximation: Option<Approximation>,
}

impl Point {
    fn class(&self, cx: &Context) -> Result<ConjugatePoints> {
        Ok(systems::solve(&cx.quiet(), &self.system, 8)?
            .classes
            .swap_remove(self.class))
    }

    fn exact(&self, cx: &Context) -> Result<Exact> {
        self.exact
            .clone()
            .map_or_else(|| Ok(self.class(cx)?.exact.point()?), Ok)
    }

    fn approximation(&self) -> Result<&Approximation> {
        let field = self.system.ring().field();
        self.approximation
            .as_ref()
            .ok_or_else(|| Error::value(format!("a point over {field} has no numerical value")))
    }

    /// Exact where the coordinates lie in the ring's own field or have no value, and numerical otherwise.
    fn shown(&self) -> Math {
        let coordinates = match (&self.exact, &self.approximation) {
            (Some((field, point)), approximation)
                if self.conjugates == 1 || approximation.is_none() =>
            {
                point.iter().map(|c| Math::element(field, c)).collect()
            }
            (_, Some(approximation)) => approximation
                .coordinates
                .iter()
                .map(Typeset::math)
                .collect(),
            _ => vec![Math::text("algebraic")],
        };
        Math::record(vec![
            ("point", Math::list(coordinates)),
            ("multiplicity", Math::number(self.multiplicity)),
        ])
    }
}

impl Object for Point {
    const KIND: &'static str = "a point";
    const FIELDS: &'static [&'static str] = &["multiplicity", "conjugates", "values", "is_real"];
    const ON_DEMAND: &'static [&'static str] = &["coordinates", "field", "root", "prime"];

    fn field(&self, cx: &Context, name: &str) -> Result<Value> {
        Ok(match name {
            "multiplicity" => self.multiplicity.into(),
            "conjugates" => self.conjugates.into(),
            "values" => Value::list(
                self.approximation()?
                    .coordinates
                    .iter()
                    .cloned()
                    .map(Value::object),
            ),
            "is_real" => self.approximation()?.is_real().into(),
            "root" => Value::object(self.approximation()?.root.clone()),
            "prime" => self.space.ideal(self.class(cx)?.prime),
            "field" => self.exact(cx)?.0.into(),
            _ => {
                let (field, point) = self.exact(cx)?;
                Value::list(point.into_iter().map(|c| Value::scalar(&field, c)))
            }
        })
    }

    fn document(&self) -> Document {
        self.shown().into()
    }

    fn math(&self) -> Option<Math> {
        Some(self.shown())
    }

    fn text(&self) -> Option<String> {
        Some(Document::from(self.shown()).text())
    }
}

impl Object for Solutions {
    const KIND: &'static str = "the solutions of a system";
    const FIELDS: &'static [&'static str] = &["embedding"];

    fn field(&self, _: &Context, _: &str) -> Result<Value> {
        Ok(Value::list(
            self.embedding.iter().cloned().map(Value::object),
        ))
    }

    fn document(&self) -> Document {
        Typeset::document(self)
    }
}

impl Object for Enclosure {
    const KIND: &'static str = "a numerical value";
    const FIELDS: &'static [&'static str] = &["real", "imaginary", "error"];

    fn field(&self, _: &Context, name: &str) -> Result<Value> {
        Ok(Value::Number(match name {
            "real" => self.real.midpoint(),
            "imaginary" => self.imaginary.midpoint(),
            _ => self.real.radius() + self.imaginary.radius(),
        }))
    }

    fn document(&self) -> Document {
        Typeset::document(self)
    }

    fn math(&self) -> Option<Math> {
        Some(Typeset::math(self))
    }

    fn text(&self) -> Option<String> {
        Some(Typeset::document(self).text())
    }
}
