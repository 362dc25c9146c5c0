//! Newton polygons, singular points and semigroups.

use lasker_algebra::curves::{
    Edge, GenusComponent, NewtonPolygon, Semigroup, Singularity, SingularityType,
};

use super::{Typeset, headings, record};
use crate::document::Document;
use crate::math::polynomial::slashed;
use crate::math::{Fence, Math, Symbol};
use crate::output::text;
use crate::pictures::{Polygon, exponents};

impl Typeset for Edge {
    fn math(&self) -> Math {
        record([
            ("exponent", slashed(&self.exponent)),
            ("polynomial", self.polynomial.math()),
        ])
    }

    fn list_document(edges: &[Self]) -> Document {
        let row = |edge: &Edge| vec![slashed(&edge.exponent), edge.polynomial.math()];
        Document::table(
            headings(&["exponent", "polynomial"]),
            edges.iter().map(row).collect(),
        )
    }
}

impl Typeset for NewtonPolygon {
    fn math(&self) -> Math {
        let vertices = self
            .vertices
            .iter()
            .map(|vertex| Math::list(vertex.map(Math::number).into()));
        record([
            ("vertices", Math::list(vertices.collect())),
            ("edges", self.edges.math()),
        ])
    }

    fn document(&self) -> Document {
        let (Some(support), Some(vertices)) = (exponents(&self.support), exponents(&self.vertices))
        else {
            return self.math().into();
        };
        let notes: Vec<Math> = self
            .edges
            .iter()
            .map(|edge| edge.polynomial.math())
            .collect();
        let names = [0, 1].map(|axis| self.variables[axis].as_str());
        let picture = Polygon {
            names,
            support: &support,
            vertices: &vertices,
            notes: &notes,
            scale: 1.0,
        };
        picture
            .draw(format!("Newton polygon {}", text::formula(&self.math())))
            .into()
    }
}

impl Typeset for SingularityType {
    fn math(&self) -> Math {
        match *self {
            SingularityType::A(index) => Math::indexed("A", index),
            SingularityType::D(index) => Math::indexed("D", index),
            SingularityType::E(index) => Math::indexed("E", index),
            _ => Math::text(&self.to_string()),
        }
    }
}

fn invariants(point: &Singularity) -> [(&'static str, Math); 8] {
    [
        ("point", point.point.math()),
        ("conjugates", Math::number(point.conjugates)),
        ("type", point.kind.math()),
        ("multiplicity", Math::number(point.multiplicity)),
        (
            "milnor",
            point.milnor.map_or_else(Math::infinity, Math::number),
        ),
        ("tjurina", Math::number(point.tjurina)),
        ("delta", Math::number(point.delta)),
        ("branches", Math::number(point.branches)),
    ]
}

impl Typeset for Singularity {
    fn math(&self) -> Math {
        record(invariants(self))
    }

    fn document(&self) -> Document {
        Self::list_document(std::slice::from_ref(self))
    }

    fn list_document(points: &[Self]) -> Document {
        if points.is_empty() {
            return Math::text("No singular points in the affine plane.").into();
        }
        let greek = [("mu", "milnor"), ("tau", "tjurina"), ("delta", "delta")]
            .map(|(letter, word)| Math::name(letter).spelled(word));
        let header = [
            headings(&["point", "conjugates", "type", "mult."]),
            greek.into(),
            headings(&["branches"]),
        ]
        .concat();
        Document::table(
            header,
            points
                .iter()
                .map(|point| invariants(point).map(|(_, value)| value).into())
                .collect(),
        )
    }
}

impl Typeset for GenusComponent {
    fn math(&self) -> Math {
        record([
            ("factor", self.factor.math()),
            ("conjugates", Math::number(self.conjugates)),
            ("genus", Math::number(self.genus)),
        ])
    }

    fn list_document(components: &[Self]) -> Document {
        let row = |component: &Self| {
            vec![
                component.factor.math(),
                Math::number(component.conjugates),
                Math::number(component.genus),
            ]
        };
        Document::table(
            headings(&["factor", "conjugates", "genus"]),
            components.iter().map(row).collect(),
        )
    }
}

impl Typeset for Semigroup {
    fn math(&self) -> Math {
        let generators = Math::joined(Symbol::Comma, self.generators.iter().map(Math::number));
        let plain = format!("<{}>", text::formula(&generators));
        generators.fenced(Fence::Ideal).spelled(plain)
    }

    fn document(&self) -> Document {
        Math::sentence(
            "{0}, with conductor {1}",
            &[self.math(), Math::number(self.conductor)],
        )
        .into()
    }
}
