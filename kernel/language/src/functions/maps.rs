//! Ring maps.

use super::prelude::*;
use lasker_algebra::maps::{RingMap, image};
use lasker_arith::{Order, Ring};

pub(super) const OBJECTS: &[ObjectType] = &[ObjectType::of::<RingMap>()];

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        signature: "ring_map(R, S, images)",
        meaning: "The homomorphism from `R` to `S` that sends the variables of `R` to `images`. Either ring may be a \
            quotient; the map must then send the relations of `R` to zero. Apply it as `phi(f)` to a polynomial, \
            fraction, ideal or list, and compose as `phi(psi)`. Its fields are `.source`, `.target` and `.images`.",
        reference: "",
        example: "R = QQ[x, y]; S = QQ[t]\nphi = ring_map(R, S, [t^2, t^3])\nphi(x*y + 1)",
        run: |call| {
            let (source, target, images) = (
                call.arg("R").ring()?,
                call.arg("S").ring()?,
                call.arg("images"),
            );
            let polys = images
                .within(target)
                .one_or_more()
                .iter()
                .map(Arg::poly)
                .collect::<Result<_>>()?;
            let map = RingMap::of_quotients(
                &call.cx,
                &source.defining_ideal(),
                &target.defining_ideal(),
                polys,
            );
            Ok(Value::object(images.blame(map)?))
        },
    },
    Function {
        signature: "kernel(phi)",
        meaning: "The ideal of the elements that a ring map sends to zero.",
        reference: ELIMINATION,
        example: "R = QQ[x, y, z]; S = QQ[t]\nkernel(ring_map(R, S, [t^3, t^4, t^5]))",
        run: |call| {
            let map = call.arg("phi").object::<RingMap>()?;
            Ok(source(map).ideal(map.kernel(&call.cx)?))
        },
    },
    Function {
        signature: "preimage(phi, J)",
        meaning: "The ideal of the elements that a ring map sends into the ideal `J` of its \
            target.",
        reference: ELIMINATION,
        example: "R = QQ[x, y]; S = QQ[t]\npreimage(ring_map(R, S, [t^2, t^3]), ideal(t - 2))",
        run: |call| {
            let map = call.arg("phi").object::<RingMap>()?;
            let ideal = call.arg("J").within(&target(map)).ideal()?;
            Ok(source(map).ideal(map.preimage(&call.cx, &ideal)?))
        },
    },
    Function {
        signature: "image(I, fractions, ring=)",
        meaning: "The ideal of the closure of the image of the variety of `I` under a rational map, where that is \
            defined. The answer lies in `ring`, which needs one variable for each fraction; without it, in a new \
            ring with variables `y1`, `y2`, and so on.",
        reference: "Cox, Little and O'Shea, Ideals, Varieties, and Algorithms, 3.3",
        example: "S = QQ[x, y]; R = QQ[t]\nimage(ideal(0), [(1 - t^2)/(1 + t^2), \
            2*t/(1 + t^2)], ring=S)",
        run: rational_image,
    },
];

const ELIMINATION: &str =
    "Greuel and Pfister, A Singular Introduction to Commutative Algebra, 1.8.10";

fn source(map: &RingMap) -> Space {
    Space::modulo(map.source().clone())
}

fn target(map: &RingMap) -> Space {
    Space::modulo(map.target().clone())
}

fn rational_image(call: &mut Call) -> Result<Value> {
    let (variety, fractions) = (call.arg("I"), call.arg("fractions"));
    if variety.value.downcast::<RingMap>().is_some() {
        return Err(variety
            .expected("an ideal")
            .hint("a ring map is applied as `phi(I)`"));
    }
    let space = Space::common(&call.cx, None, [variety.value, fractions.value])?;
    let space = space.unwrap_or_else(|| call.interpreter.state.ring().clone());
    let coordinates = fractions
        .within(&space)
        .one_or_more()
        .iter()
        .map(Arg::fraction)
        .collect::<Result<Vec<_>>>()?;
    if coordinates.is_empty() {
        return Err(fractions.error("a map needs at least one coordinate"));
    }
    let target = match call.optional("ring") {
        Some(ring) if ring.ring()?.relations().is_some() => {
            return Err(ring.error("the image lies in a polynomial ring, not in a quotient"));
        }
        Some(ring) => ring.ring()?.ring().clone(),
        None => {
            let field = space.ring().field();
            let names = (1..)
                .map(|index| format!("y{index}"))
                .filter(|name| !field.generator_names().contains(name));
            Ring::new(
                field.clone(),
                &names.take(coordinates.len()).collect::<Vec<_>>(),
                Order::Grevlex,
            )
        }
    };
    Ok(image(
        &call.cx,
        &variety.within(&space).ideal()?,
        &coordinates,
        &target,
    )?
    .into())
}

impl Object for RingMap {
    const KIND: &'static str = "a ring map";
    const FIELDS: &'static [&'static str] = &["source", "target", "images"];

    fn field(&self, _: &Context, name: &str) -> Result<Value> {
        Ok(match name {
            "source" => source(self).into(),
            "target" => target(self).into(),
            _ => target(self).polys(self.images().to_vec()),
        })
    }

    fn document(&self) -> Document {
        Typeset::document(self)
    }

    fn math(&self) -> Option<Math> {
        Some(Typeset::math(self))
    }

    fn call(&self, call: &mut Call) -> Result<Value> {
        match call.rest().as_slice() {
            [argument] => apply(&call.cx, self, argument.within(&source(self))),
            _ => Err(Error::kind("a ring map takes one argument")
                .hint("to map several values, put them in a list")),
        }
    }
}

fn apply(cx: &Context, map: &RingMap, argument: Arg) -> Result<Value> {
    let (from, to) = (source(map), target(map));
    match argument.value {
        Value::List(_) => Ok(argument
            .items()?
            .into_iter()
            .map(|item| apply(cx, map, item))
            .collect::<Result<Vec<_>>>()?
            .into()),
        Value::Matrix(grid) => {
            grid.map(|entry| Ok(to.poly(map.apply(cx, &from.to_poly(cx, entry)?))))
        }
        Value::Ideal(_) => Ok(to.generated(
            argument
                .polys()?
                .iter()
                .map(|poly| map.apply(cx, poly))
                .collect(),
        )),
        Value::Fraction(_) => {
            let fraction = argument.fraction()?;
            let denominator = map.apply(cx, fraction.denominator());
            if to.is_zero(cx, &denominator) {
                return Err(argument.error("the map sends the denominator to zero"));
            }
            Ok(to.fraction(lasker_arith::Fraction::new(
                map.apply(cx, fraction.numerator()),
                denominator,
            )))
        }
        Value::Object(_) => {
            let inner = argument.object::<RingMap>()?;
            if !from.is_quotient_of(cx, &target(inner)) {
                return Err(argument.error(format!(
                    "this map ends in {}, but the next begins in {}",
                    target(inner).brief(),
                    from.brief()
                )));
            }
            let images = inner
                .images()
                .iter()
                .map(|image| map.apply(cx, image))
                .collect();
            Ok(Value::object(RingMap::of_quotients(
                cx,
                inner.source(),
                map.target(),
                images,
            )?))
        }
        _ => Ok(to.poly(map.apply(cx, &argument.poly()?))),
    }
}
