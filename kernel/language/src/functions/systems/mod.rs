//! Systems of equations.

mod points;

use super::prelude::*;
use lasker_algebra::systems::{
    self, AbsoluteFactor, AbsoluteMethod, AbsolutePrime, NoetherNormalization,
};
use lasker_arith::Poly;

pub(super) const OBJECTS: &[ObjectType] = &[
    ObjectType::of::<Placed<AbsoluteFactor>>(),
    ObjectType::of::<Placed<AbsolutePrime>>(),
    ObjectType::of::<Table<AbsoluteFactor>>(),
    ObjectType::of::<Table<AbsolutePrime>>(),
    ObjectType::of::<NoetherNormalization>(),
    ObjectType::of::<systems::Solutions>(),
    ObjectType::of::<points::Point>(),
    ObjectType::of::<lasker_arith::roots::Enclosure>(),
];

const CHARACTERISTIC_SETS: &str =
    "Greuel and Pfister, A Singular Introduction to Commutative Algebra, 4.6";
const GAO: &str = "Gao, Factoring Multivariate Polynomials via Partial Differential Equations";

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        signature: "solve(I, digits=15)",
        meaning: "The points of a zero-dimensional ideal over the algebraic closure. Each has `.multiplicity`, exact \
            `.coordinates` in the field that it generates, its maximal ideal `.prime`, and the number `.conjugates` of \
            points that share it. Over the rationals or a number field it also has `.is_real`, and `.values`: \
            complex numbers `.real + .imaginary*i` within a proved `.error`, to `digits` digits.",
        reference: "Rouillier, Solving Zero-Dimensional Systems Through the Rational Univariate \
            Representation",
        example: "R = QQ[x, y]\nsolve(ideal(x^2 + y^2 - 1, y - 2*x^2 + 1))",
        run: points::solve,
    },
    Function {
        signature: "triangular_decomposition(I)",
        meaning: "Triangular sets whose zeros partition those of a zero-dimensional ideal. Each has one monic equation \
            for each variable, from the last variable to the first. Nothing is factored.",
        reference: "Möller, On Decomposing Systems of Polynomial Equations with Finitely Many \
            Solutions",
        example: "triangular_decomposition(ideal(z^2 - 2, y^2 + 2*y - 1, (y + z + 1)*x + y*z + z + 2, x^2 + x + y - 1))",
        run: |call| {
            let ideal = call.arg("I");
            lists(
                call,
                ideal.blame(systems::triangular_decomposition(&call.cx, &ideal.ideal()?))?,
            )
        },
    },
    Function {
        signature: "factorizing_groebner(I)",
        meaning: "Gröbner bases whose varieties together make up that of `I`, found by branching whenever a new \
            polynomial factors. None of their ideals contains another, but they need not be prime.",
        reference: "Gräbe, On Factorized Gröbner Bases",
        example: "factorizing_groebner(ideal(x*y^4 - 2*x*y^2 + x, x^2 - x))",
        run: |call| {
            lists(
                call,
                systems::factorizing_groebner(&call.cx, &call.arg("I").ideal()?)?,
            )
        },
    },
    Function {
        signature: "characteristic_set(polynomials)",
        meaning: "A Ritt-Wu characteristic set: an ascending set in the ideal of the polynomials, by which each of \
            them has pseudo-remainder zero. The ring's first variable ranks highest. `[1]` means no common zero.",
        reference: CHARACTERISTIC_SETS,
        example: "characteristic_set([x*y - z, x^2 + y^2 - 1])",
        run: |call| {
            let ideal = call.arg("polynomials").ideal()?;
            Ok(call.space()?.polys(systems::characteristic_set(
                &call.cx,
                ideal.ring(),
                ideal.generators(),
            )?))
        },
    },
    Function {
        signature: "characteristic_series(I)",
        meaning: "An irreducible ascending set for each minimal prime, by falling dimension. The prime consists of the \
            polynomials with pseudo-remainder zero. The ring's first variable ranks highest.",
        reference: CHARACTERISTIC_SETS,
        example: "characteristic_series(ideal(x*z - y^2, x^3 - y*z))",
        run: |call| {
            lists(
                call,
                systems::characteristic_series(&call.cx, &call.arg("I").ideal()?)?,
            )
        },
    },
    Function {
        signature: "pseudo_remainder(f, g, variable=)",
        meaning: "The remainder of `f` by `g` in one variable, after `f` is multiplied by the power of the leading \
            coefficient that avoids fractions. The default variable is the first that occurs in `g`. If `g` is an \
            ascending set, its members are used in turn, from the highest down.",
        reference: CHARACTERISTIC_SETS,
        example: "pseudo_remainder(x^2 + 1, y*x - 1)",
        run: pseudo_remainder,
    },
    Function {
        signature: "noether_normalization(I)",
        meaning: "Algebraically independent `.parameters` over which the quotient by `I` is a finite module. The change \
            of coordinates `.map` turns them into `.variables`, and `I` into `.ideal`. It is linear unless a finite \
            field leaves no linear change in sight.",
        reference: "Greuel and Pfister, A Singular Introduction to Commutative Algebra, 3.4",
        example: "R = QQ[x, y]\nnoether_normalization(ideal(x*y - 1))",
        run: |call| {
            let ideal = call.arg("I");
            Ok(Value::object(ideal.blame(
                systems::noether_normalization(&call.cx, &ideal.ideal()?),
            )?))
        },
    },
    Function {
        signature: "absolute_factor(f, method=)",
        meaning: "The factors over the algebraic closure, one for each set of conjugates: `.factor`, monic and over \
            its smallest `.field`, with `.multiplicity` and the number of `.conjugates`. The methods are `\"gao\"`, \
            for characteristic zero or large, and `\"simple_point\"`.",
        reference: GAO,
        example: "absolute_factor((x^2 + y^2)*(x^3 - 2*y^3)^2)",
        run: |call| {
            let method = call.method(&[
                ("gao", AbsoluteMethod::Gao),
                ("simple_point", AbsoluteMethod::SimplePoint),
            ])?;
            let poly = call.arg("f");
            let factors = poly.blame(systems::absolute_factor_by(
                &call.cx,
                &free_poly(call)?,
                method.unwrap_or_default(),
            ))?;
            Ok(table(call.space()?, factors))
        },
    },
    Function {
        signature: "is_absolutely_irreducible(f)",
        meaning: "Whether a polynomial stays irreducible over the algebraic closure. A reduction modulo a prime with a \
            simple point usually proves it at once.",
        reference: GAO,
        example: "[is_absolutely_irreducible(x^2 + y^2 - 1), is_absolutely_irreducible(x^2 + y^2)]",
        run: |call| Ok(systems::is_absolutely_irreducible(&call.cx, &free_poly(call)?)?.into()),
    },
    Function {
        signature: "absolute_primes(I)",
        meaning: "The minimal primes over the algebraic closure, one for each set of conjugates: `.prime`, over its \
            smallest `.field`, and the number of `.conjugates`.",
        reference: "Decker and Lossen, Computing in Algebraic Geometry",
        example: "absolute_primes(ideal(x^2 - z, y^2 + z))",
        run: |call| {
            Ok(table(
                call.space()?,
                systems::absolute_primes(&call.cx, &call.arg("I").ideal()?)?,
            ))
        },
    },
];

fn lists(call: &Call, lists: Vec<Vec<Poly>>) -> Result<Value> {
    let space = call.space()?;
    Ok(Value::list(lists.into_iter().map(|list| space.polys(list))))
}

/// The argument `f`, which must not be a class of a quotient ring.
fn free_poly(call: &Call) -> Result<Poly> {
    match call.space()?.relations() {
        Some(_) => Err(call
            .arg("f")
            .error("a quotient ring has no unique factorization")
            .hint("`absolute_primes` works there")),
        None => call.arg("f").poly(),
    }
}

fn pseudo_remainder(call: &mut Call) -> Result<Value> {
    let (poly, divisor) = (call.arg("f").poly()?, call.arg("g"));
    let remainder = match call.optional("variable") {
        Some(_) if divisor.poly()?.is_zero() => {
            return divisor.blame(Err(lasker_arith::Error::DivisionByZero));
        }
        Some(variable) => poly.pseudo_remainder(&divisor.poly()?, variable.variable()?),
        None => divisor.blame(systems::pseudo_remainder(
            &call.cx,
            &poly,
            &divisor.polys()?,
        ))?,
    };
    Ok(call.space()?.poly(remainder))
}

/// A result over an extension field, with the ring that it came from.
#[derive(Serialize, Deserialize)]
struct Placed<T> {
    space: Space,
    class: T,
}

/// How a list of such results is shown.
#[derive(Serialize, Deserialize)]
struct Table<T>(Vec<T>);

fn table<T: Clone>(space: &Space, classes: Vec<T>) -> Value
where
    Placed<T>: Object,
    Table<T>: Object,
{
    let placed = |class: &T| {
        Value::object(Placed {
            space: space.clone(),
            class: class.clone(),
        })
    };
    Value::list(classes.iter().map(placed)).shown_as(Table(classes))
}

impl<T: Typeset + Serialize + serde::de::DeserializeOwned + Send + Sync + 'static> Object
    for Table<T>
{
    const KIND: &'static str = "a list of conjugacy classes";

    fn document(&self) -> Document {
        self.0.document()
    }
}

impl Object for Placed<AbsoluteFactor> {
    const KIND: &'static str = "an absolute factor";
    const FIELDS: &'static [&'static str] = &["factor", "multiplicity", "conjugates", "field"];

    fn field(&self, _: &Context, name: &str) -> Result<Value> {
        let factor = &self.class.factor;
        Ok(match name {
            "factor" => self.space.derived(factor.ring())?.poly(factor.clone()),
            "multiplicity" => self.class.multiplicity.into(),
            "conjugates" => self.class.conjugates.into(),
            _ => factor.field().clone().into(),
        })
    }

    fn document(&self) -> Document {
        self.class.document()
    }
}

impl Object for Placed<AbsolutePrime> {
    const KIND: &'static str = "an absolute prime";
    const FIELDS: &'static [&'static str] = &["prime", "conjugates", "field"];

    fn field(&self, _: &Context, name: &str) -> Result<Value> {
        let prime = &self.class.prime;
        Ok(match name {
            "prime" => self.space.derived(prime.ring())?.ideal(prime.clone()),
            "conjugates" => self.class.conjugates.into(),
            _ => prime.ring().field().clone().into(),
        })
    }

    fn document(&self) -> Document {
        self.class.document()
    }
}

impl Object for NoetherNormalization {
    const KIND: &'static str = "a Noether normalization";
    const FIELDS: &'static [&'static str] = &["parameters", "variables", "map", "ideal"];

    fn field(&self, _: &Context, name: &str) -> Result<Value> {
        Ok(match name {
            "parameters" => self.parameters.clone().into(),
            "variables" => Value::list(
                self.variables
                    .iter()
                    .map(|&v| self.ideal.ring().variable(v)),
            ),
            "map" => Value::object(self.map.clone()),
            _ => self.ideal.clone().into(),
        })
    }

    fn document(&self) -> Document {
        Typeset::document(self)
    }
}
