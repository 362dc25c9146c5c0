//! The typed results of plane curves.

use crate::functions::prelude::*;
use lasker_algebra::curves::{
    Centre, Curve, Edge, NewtonPolygon, PuiseuxBlock, PuiseuxClass, PuiseuxSegment, PuiseuxSeries,
    Semigroup, Singularity,
};

pub(in crate::functions) const OBJECTS: &[ObjectType] = &[
    ObjectType::of::<NewtonPolygon>(),
    ObjectType::of::<Edge>(),
    ObjectType::of::<PuiseuxSeries>(),
    ObjectType::of::<PuiseuxClass>(),
    ObjectType::of::<PuiseuxBlock>(),
    ObjectType::of::<PuiseuxSegment>(),
    ObjectType::of::<Semigroup>(),
    ObjectType::of::<Singularity>(),
    ObjectType::of::<Expansions>(),
    ObjectType::of::<Segments>(),
    ObjectType::of::<Singularities>(),
];

pub(super) fn list<T: Object + Clone>(objects: &[T]) -> Value {
    Value::list(objects.iter().cloned().map(Value::object))
}

/// Makes a result of the core an object with these fields, typeset as the core's.
macro_rules! object {
    ($type:ty, $kind:literal, |$this:ident| { $($field:ident: $value:expr,)* }) => {
        impl Object for $type {
            const KIND: &'static str = $kind;
            const FIELDS: &'static [&'static str] = &[$(stringify!($field)),*];

            fn field(&self, _: &Context, name: &str) -> Result<Value> {
                let $this = self;
                match name {
                    $(stringify!($field) => Ok($value.into()),)*
                    _ => unreachable!("only listed fields are asked for"),
                }
            }

            fn document(&self) -> Document {
                Typeset::document(self)
            }

            fn math(&self) -> Option<Math> {
                Some(Typeset::math(self))
            }
        }
    };
}

fn points(points: &[[i64; 2]]) -> Value {
    Value::list(points.iter().map(|&point| Value::list(point)))
}

fn coefficients(series: &PuiseuxSeries) -> Value {
    Value::list(
        series
            .coefficients
            .iter()
            .map(|c| Value::scalar(&series.field, c.clone())),
    )
}

object!(NewtonPolygon, "a Newton polygon", |polygon| {
    vertices: points(&polygon.vertices),
    edges: list(&polygon.edges),
    support: points(&polygon.support),
});

object!(Edge, "an edge", |edge| {
    exponent: edge.exponent.clone(),
    polynomial: edge.polynomial.clone(),
});

object!(PuiseuxSeries, "a Puiseux series", |series| {
    exponents: series.exponents.clone(),
    coefficients: coefficients(series),
    precision: Value::or_infinity(series.order.clone()),
    field: series.field.clone(),
});

object!(PuiseuxClass, "a class of Puiseux series", |class| {
    count: class.count,
    multiplicity: class.multiplicity,
    ramification: class.ramification,
    exponents: class.series.exponents.clone(),
    coefficients: coefficients(&class.series),
    precision: Value::or_infinity(class.series.order.clone()),
    field: class.series.field.clone(),
    characteristic_exponents: class.characteristic_exponents.clone(),
    regularity_index: class.regularity_index.clone(),
    singular_part: Value::object(class.singular_part.clone()),
    parametrization: class.parametrization.to_vec(),
});

object!(PuiseuxBlock, "a Puiseux block", |block| {
    count: block.count(),
    classes: list(&block.classes),
});

object!(PuiseuxSegment, "a Puiseux segment", |segment| {
    exponent: Value::or_infinity(segment.exponent.clone()),
    count: segment.count(),
    blocks: list(&segment.blocks),
});

object!(Semigroup, "a semigroup", |semigroup| {
    generators: semigroup.generators.clone(),
    conductor: semigroup.conductor,
    gaps: semigroup.gaps(),
});

object!(Singularity, "a singularity", |singularity| {
    point: singularity.point.clone(),
    conjugates: singularity.conjugates,
    multiplicity: singularity.multiplicity,
    milnor: Value::or_infinity(singularity.milnor),
    tjurina: singularity.tjurina,
    delta: singularity.delta,
    branches: singularity.branches,
    type: singularity.kind.to_string(),
});

/// Shows the list that `puiseux` returns, and keeps what `verify` needs.
#[derive(Serialize, Deserialize)]
pub(super) struct Expansions {
    pub curve: Curve,
    pub centre: Centre,
    pub classes: Vec<PuiseuxClass>,
}

impl Object for Expansions {
    const KIND: &'static str = "a list of Puiseux classes";

    fn document(&self) -> Document {
        self.classes.document()
    }
}

/// Shows a list of segments as a tree.
#[derive(Serialize, Deserialize)]
pub(super) struct Segments(pub Vec<PuiseuxSegment>);

impl Object for Segments {
    const KIND: &'static str = "a list of Puiseux segments";

    fn document(&self) -> Document {
        self.0.document()
    }
}

/// Shows a list of singularities as a table.
#[derive(Serialize, Deserialize)]
pub(super) struct Singularities(pub Vec<Singularity>);

impl Object for Singularities {
    const KIND: &'static str = "a list of singularities";

    fn document(&self) -> Document {
        self.0.document()
    }
}
