//! Normalization and integral closure.

use super::prelude::*;
use lasker_algebra::ideal::Ideal;
use lasker_algebra::maps::RingMap;
use lasker_algebra::normalization::{
    self, ClosureMethod, Delta, Normalization, NormalizationMethod as Method, Presentation,
};
use lasker_arith::{Fraction, Order, Poly};

pub(super) const OBJECTS: &[ObjectType] = &[ObjectType::of::<Entry>(), ObjectType::of::<Entries>()];

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        signature: "normalize(I, at=, method=)",
        meaning: "The normalization of `R/I`, given as the ideal or as the quotient ring. There is \
            one entry for each minimal prime, with `.prime`; `.numerators` and `.denominator`, whose \
            quotients `.fractions` span its normalization as a module; `.delta`; and, computed on \
            demand, `.ring` and `.map`, a presentation without superfluous variables. An ideal that \
            is not radical is replaced by its radical. With a prime as `at`, only the local \
            contribution there is computed. The methods are `\"gls\"`, `\"local\"`, `\"de_jong\"` \
            and, in small characteristic, `\"frobenius\"`; by default, plane curves go through \
            their integral bases.",
        reference: "Greuel, Laplagne and Seelisch, Normalization of rings",
        example: "R = QQ[x, y]\nN = normalize(ideal(x^2 - y^3))\nN\nN[0].map",
        run: normalize,
    },
    Function {
        signature: "is_normal(I)",
        meaning: "Whether `R/I` is integrally closed in its ring of fractions. The normalization is \
            not computed. An ideal that is not radical is replaced by its radical.",
        reference: "Grauert and Remmert's criterion, as in Decker, de Jong, Greuel and Pfister, \
            The normalization: a new algorithm, implementation and comparisons",
        example: "is_normal(ideal(x*y - z^2))\nis_normal(ideal(y^2 - x^2*z))",
        run: |call| Ok(normalization::is_normal(&call.cx, &call.arg("I").ideal()?)?.into()),
    },
    Function {
        signature: "conductor(I)",
        meaning: "The largest ideal that `R/I` shares with its normalization. It contains `I`.",
        reference: "",
        example: "R = QQ[x, y]\nconductor(ideal(x^4 + x^5 - y^2))",
        run: |call| {
            let conductor = normalization::conductor(&call.cx, &call.arg("I").ideal()?)?;
            Ok(call.space()?.ideal(conductor))
        },
    },
    Function {
        signature: "non_normal_locus(I)",
        meaning: "The radical ideal of the points at which `R/I` is not normal. The normalization \
            is not computed.",
        reference: "Greuel and Pfister, A Singular Introduction to Commutative Algebra",
        example: "non_normal_locus(ideal(y^2 - x^2*z))",
        run: |call| {
            let locus = normalization::non_normal_locus(&call.cx, &call.arg("I").ideal()?)?;
            Ok(call.space()?.ideal(locus))
        },
    },
    Function {
        signature: "delta(I)",
        meaning: "The dimension, as a vector space, of the normalization of `R/I` modulo `R/I`. It \
            counts the points where components meet too, and is `infinity` if the non-normal locus \
            has positive dimension.",
        reference: "",
        example: "R = QQ[x, y]\ndelta(ideal(x^5 - y^2*(y - 1)^3))\ndelta(ideal(x*y))",
        run: |call| {
            Ok(delta_value(normalization::delta(
                &call.cx,
                &call.arg("I").ideal()?,
            )?))
        },
    },
    Function {
        signature: "integral_closure(I, method=)",
        meaning: "The ideal of all elements that are integral over `I`, in a polynomial ring or a \
            quotient. The methods are `\"rees\"`, which normalizes the Rees algebra, and \
            `\"newton\"`, for monomial ideals; the default first splits the problem.",
        reference: "Laplagne, Algoritmos de álgebra conmutativa en anillos de polinomios, 6.1",
        example: "integral_closure(ideal(x^3, y^3))",
        run: |call| {
            let methods = [
                ("rees", ClosureMethod::Rees),
                ("newton", ClosureMethod::Newton),
            ];
            let method = call.method(&methods)?.unwrap_or_default();
            let (ideal, relations) = ideal_and_relations(call)?;
            let closure = normalization::integral_closure_by(&call.cx, &ideal, &relations, method)?;
            Ok(call.space()?.ideal(closure))
        },
    },
    Function {
        signature: "rees_algebra(I)",
        meaning: "The Rees algebra of `I`, as a quotient ring with a new variable `t1`, `t2`, … for \
            each generator of `I`.",
        reference: "",
        example: "R = QQ[x, y]\nrees_algebra(ideal(x^3, y^3))",
        run: |call| {
            let (ideal, relations) = ideal_and_relations(call)?;
            Ok(Space::modulo(normalization::rees_algebra(&call.cx, &ideal, &relations)?).into())
        },
    },
    Function {
        signature: "is_integral(f, I)",
        meaning: "Whether the polynomial `f` is integral over the ideal `I`, or the fraction `f` \
            over the ring `I`. No closure is computed.",
        reference: "Laplagne, Algoritmos de álgebra conmutativa en anillos de polinomios, 6.3",
        example: "is_integral(x*z, ideal(x^2, y^2, z^2 - x*y))\nR = QQ[x, y]\n\
            is_integral(x/y, R/ideal(x^2 - y^3))",
        run: |call| {
            let (cx, relations) = (&call.cx, call.space()?.defining_ideal());
            let answer = match Dependence::read(call)? {
                Dependence::OverRing(f) => normalization::is_integral_fraction(cx, &f, &relations),
                Dependence::OverIdeal(f, ideal) => {
                    normalization::is_integral(cx, &f, &ideal, &relations)
                }
            };
            Ok(call.arg("f").blame(answer)?.into())
        },
    },
    Function {
        signature: "integral_equation(f, I)",
        meaning: "An equation of integral dependence, of least degree, of the polynomial `f` over \
            the ideal `I`, or of the fraction `f` over the ring `I`. It is a monic polynomial in a \
            new variable `T`; over an ideal, its coefficients lie in the successive powers of `I`. \
            It is an error if `f` is not integral.",
        reference: "Laplagne, Algoritmos de álgebra conmutativa en anillos de polinomios, 6.3",
        example: "integral_equation(x*y^2, ideal(x^3, y^3))\nR = QQ[x, y]\n\
            integral_equation(x/y, R/ideal(x^2 - y^3))",
        run: integral_equation,
    },
];

fn normalize(call: &mut Call) -> Result<Value> {
    let methods = [
        ("gls", Method::Gls),
        ("local", Method::Local),
        ("de_jong", Method::DeJong),
        ("frobenius", Method::Frobenius),
    ];
    let method = call.method(&methods)?.unwrap_or_default();
    let at = call.optional("at");
    let prime = at.as_ref().map(Arg::ideal).transpose()?;
    let result =
        normalization::normalize_by(&call.cx, &call.arg("I").ideal()?, method, prime.as_ref());
    let entries = match at {
        Some(at) if matches!(result, Err(lasker_arith::Error::Invalid(_))) => at.blame(result)?,
        _ => result?,
    };
    let space = call.space()?;
    let entry = |inner: &Normalization| {
        Value::object(Entry {
            space: space.clone(),
            inner: inner.clone(),
        })
    };
    Ok(Value::list(entries.iter().map(entry)).shown_as(Entries(entries)))
}

fn integral_equation(call: &mut Call) -> Result<Value> {
    let (cx, relations) = (&call.cx, call.space()?.defining_ideal());
    let element = call.arg("f");
    let (equation, over) = match Dependence::read(call)? {
        Dependence::OverRing(f) => (
            element.blame(normalization::fraction_equation(cx, &f, &relations))?,
            "ring",
        ),
        Dependence::OverIdeal(f, ideal) => (
            normalization::integral_equation(cx, &f, &ideal, &relations),
            "ideal",
        ),
    };
    let refusal = || {
        element.error(format!(
            "this is not integral over the {over}, so it has no such equation"
        ))
    };
    Ok(equation.ok_or_else(refusal)?.into())
}

/// The ideal `I` on the generators that the user sees, and the relations of its ring.
fn ideal_and_relations(call: &Call) -> Result<(Ideal, Ideal)> {
    let space = call.space()?;
    Ok((
        Ideal::new(space.ring(), call.arg("I").polys()?),
        space.defining_ideal(),
    ))
}

/// The two questions of integral dependence.
enum Dependence {
    OverRing(Fraction),
    OverIdeal(Poly, Ideal),
}

impl Dependence {
    fn read(call: &Call) -> Result<Self> {
        let element = call.arg("f");
        if call.arg("I").ring().is_ok() {
            return Ok(Self::OverRing(element.fraction()?));
        }
        if matches!(element.value, Value::Fraction(_)) {
            let error = call
                .arg("I")
                .error("a fraction is integral over a ring, not over an ideal");
            return Err(error.hint("write the quotient ring, as in `R/I`"));
        }
        Ok(Self::OverIdeal(
            element.poly()?,
            ideal_and_relations(call)?.0,
        ))
    }
}

fn delta_value(delta: Delta) -> Value {
    match delta {
        Delta::Finite(delta) => delta.into(),
        Delta::Infinite => Value::INFINITY,
    }
}

/// The normalization of one component.
#[derive(Serialize, Deserialize)]
pub(super) struct Entry {
    pub space: Space,
    pub inner: Normalization,
}

impl Object for Entry {
    const KIND: &'static str = "a normalization";
    const FIELDS: &'static [&'static str] = &["prime", "numerators", "denominator", "delta"];
    const ON_DEMAND: &'static [&'static str] = &["fractions", "ring", "map"];

    fn field(&self, cx: &Context, name: &str) -> Result<Value> {
        let Self { space, inner } = self;
        Ok(match name {
            "prime" => space.ideal(inner.prime.clone()),
            "numerators" => space.polys(inner.numerators.clone()),
            "denominator" => space.poly(inner.denominator.clone()),
            "delta" => delta_value(inner.delta),
            "fractions" => Value::list(inner.fractions().into_iter().map(|f| space.fraction(f))),
            "ring" => Space::modulo(inner.presentation(cx)?.relations).into(),
            _ => {
                let Presentation { relations, images } = inner.presentation(cx)?;
                // No map to an affine ring is defined on all of a local one.
                let ring = inner.prime.ring();
                let source = if ring.order().is_global() {
                    inner.prime.clone()
                } else {
                    inner.prime.reorder(&ring.with_order(Order::Grevlex))
                };
                Value::object(RingMap::of_quotients(cx, &source, &relations, images)?)
            }
        })
    }

    fn document(&self) -> Document {
        self.inner.document()
    }

    fn math(&self) -> Option<Math> {
        Some(self.inner.math())
    }
}

/// How the list that `normalize` returns is shown.
#[derive(Serialize, Deserialize)]
struct Entries(Vec<Normalization>);

impl Object for Entries {
    const KIND: &'static str = "a normalization";

    fn document(&self) -> Document {
        self.0.as_slice().document()
    }
}
