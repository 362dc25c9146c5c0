//! Published examples, and seeded properties that scale with `LASKER_TEST_SCALE`.

mod bases;
mod expansions;
mod geometry;
mod properties;

use super::*;
use lasker_arith::{Context, Field, Order, Poly, Ring};

/// The plane over ℚ for 0, else over the field of this size.
fn plane(size: i64) -> Ring {
    let field = match size {
        0 => Field::rationals(),
        _ => Field::prime(size)
            .or_else(|_| Field::galois(size, "g"))
            .unwrap(),
    };
    Ring::new(field, &["x", "y"], Order::Grevlex)
}

fn gaussian_plane() -> Ring {
    let modulus = lasker_arith::UniPoly::from_integers(&Field::rationals(), &[1, 0, 1]);
    plane(0).with_field(Field::extension("i", &modulus).unwrap())
}

fn curve_in(ring: &Ring, text: &str) -> Curve {
    Curve::new(&ring.parse(text).unwrap()).unwrap()
}

fn curve(text: &str) -> Curve {
    curve_in(&plane(0), text)
}

fn polys(ring: &Ring, text: &str) -> Vec<Poly> {
    ring.parse_list(text).unwrap()
}

fn cx() -> Context {
    Context::new()
}

fn origin(curve: &Curve) -> Centre {
    Centre::origin(curve.field())
}

fn texts<T: ToString>(items: &[T]) -> String {
    items
        .iter()
        .map(T::to_string)
        .collect::<Vec<_>>()
        .join(", ")
}

const HIRANO: &str = "(x^7+y^7+(2*x-y+1)^7)^2-4*(x^7*y^7+y^7*(2*x-y+1)^7+(2*x-y+1)^7*x^7)";
const COGOLLUDO: &str = "x^10+y^10+(x-2*y+1)^10+2*(x^5*(x-2*y+1)^5-x^5*y^5+y^5*(x-2*y+1)^5)";
