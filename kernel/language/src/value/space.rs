//! The rings of the language, and which values each accepts.
//!
//! The core knows only polynomial rings. A quotient `R/I` lives here, and hands the core ideals
//! of `R` that contain `I`.

use super::{Element, IdealValue, Ratio, Value};
use crate::diagnostic::{Error, Result, shorten};
use crate::syntax::ast::Name;
use lasker_algebra::ideal::Ideal;
use lasker_arith::{Context, Elem, Field, Fraction, Order, Poly, Ring};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::sync::Arc;

/// A polynomial ring or a quotient of one.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Space {
    ring: Ring,
    relations: Option<Arc<Ideal>>,
    /// The user's ring, if this one came from it by a change of order or a larger field.
    home: Option<Arc<Space>>,
}

impl Space {
    pub fn of(ring: &Ring) -> Space {
        Space {
            ring: ring.clone(),
            relations: None,
            home: None,
        }
    }

    /// The quotient of the ideal's ring by the ideal.
    pub fn modulo(relations: Ideal) -> Space {
        let ring = relations.ring().clone();
        let is_zero = relations.generators().iter().all(Poly::is_zero);
        Space {
            ring,
            relations: (!is_zero).then(|| Arc::new(relations)),
            home: None,
        }
    }

    pub fn initial() -> Space {
        Space::of(&Ring::new(
            Field::rationals(),
            &["x", "y", "z"],
            Order::Grevlex,
        ))
    }

    /// This ring under the order, or over the larger field, of `ring`. Unlike a ring that the
    /// user wrote, it mixes with this one, so that a result can be compared with its input.
    pub fn derived(&self, ring: &Ring) -> Result<Space> {
        if *ring == self.ring {
            return Ok(self.clone());
        }
        let relations = self.relation_generators().iter().map(|f| f.move_to(ring));
        let relations = Ideal::new(ring, relations.collect::<lasker_arith::Result<_>>()?);
        Ok(Space {
            home: Some(Arc::new(self.home().clone())),
            ..Space::modulo(relations)
        })
    }

    fn home(&self) -> &Space {
        self.home.as_deref().unwrap_or(self)
    }

    /// The polynomial ring, without the relations.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn relations(&self) -> Option<&Ideal> {
        self.relations.as_deref()
    }

    pub fn relation_generators(&self) -> &[Poly] {
        self.relations().map_or(&[], Ideal::generators)
    }

    /// The relations, or the zero ideal.
    pub fn defining_ideal(&self) -> Ideal {
        self.relations()
            .cloned()
            .unwrap_or_else(|| Ideal::new(&self.ring, vec![]))
    }

    /// The ring's variables, then its field's generators and parameters.
    pub fn generator_names(&self) -> Vec<String> {
        [self.ring.names(), &self.ring.field().generator_names()].concat()
    }

    /// The value of one of [`Space::generator_names`].
    pub fn generator(&self, index: usize) -> Value {
        let field = self.ring.field();
        match index.checked_sub(self.ring.nvars()) {
            None => self.poly(self.ring.variable(index)),
            Some(index) => Value::scalar(field, field.generators().swap_remove(index)),
        }
    }

    /// What writing this ring binds.
    pub fn bindings(&self) -> Vec<(Name, Value)> {
        let variables = self.ring.names().iter().enumerate();
        let variables =
            variables.map(|(index, name)| (name.as_str().into(), self.generator(index)));
        variables.chain(field_bindings(self.ring.field())).collect()
    }

    /// Whether the two were written alike.
    pub fn is_identical(&self, other: &Space) -> bool {
        self.ring == other.ring
            && match (&self.relations, &other.relations) {
                (Some(a), Some(b)) => Arc::ptr_eq(a, b) || a.generators() == b.generators(),
                (a, b) => a.is_none() && b.is_none(),
            }
    }

    /// Whether this ring is `other` or a quotient of it.
    pub fn is_quotient_of(&self, cx: &Context, other: &Space) -> bool {
        self.is_identical(other)
            || self.ring == other.ring
                && match (self.relations(), other.relations()) {
                    (Some(more), Some(fewer)) => fewer.is_subset(&cx.quiet(), more),
                    (_, fewer) => fewer.is_none(),
                }
    }

    fn accepts(&self, cx: &Context, other: &Space) -> bool {
        let by_home = self.home.is_some() || other.home.is_some();
        self.is_quotient_of(cx, other) || by_home && self.home().is_quotient_of(cx, other.home())
    }

    /// The ring in which values of the two meet.
    pub fn join(&self, cx: &Context, other: &Space) -> Result<Space> {
        let (first, second) = match (&self.home, &other.home) {
            (None, Some(_)) => (other, self),
            (Some(home), Some(_)) if self.ring.field() == home.ring.field() => (other, self),
            _ => (self, other),
        };
        let joined = [(first, second), (second, first)]
            .into_iter()
            .find(|(a, b)| a.accepts(cx, b));
        joined
            .map(|(space, _)| space.clone())
            .ok_or_else(|| self.mismatch(other))
    }

    fn mismatch(&self, other: &Space) -> Error {
        let message = format!(
            "cannot mix values of {} and {}",
            self.brief(),
            other.brief()
        );
        let hint = "`R(value)` moves a value to the ring R by the names of its variables";
        Error::named("RingError", message).hint(hint)
    }

    /// The ring in which all these values, and those in their lists, meet; `None` for numbers.
    pub fn common<'a>(
        cx: &Context,
        mut space: Option<Space>,
        values: impl IntoIterator<Item = &'a Value>,
    ) -> Result<Option<Space>> {
        for value in values {
            space = match (value, value.space(), space) {
                (Value::List(list), _, space) => Space::common(cx, space, list.iter())?,
                (Value::Matrix(grid), _, space) => Space::common(cx, space, grid.entries.iter())?,
                (_, Some(other), Some(space)) => Some(space.join(cx, other)?),
                (_, other, space) => space.or(other.cloned()),
            };
        }
        Ok(space)
    }

    /// A short name for messages.
    pub fn brief(&self) -> String {
        shorten(&self.to_string(), 120)
    }

    pub fn poly(&self, poly: Poly) -> Value {
        let is_variable =
            poly.len() == 1 && poly.leading_coefficient().is_one() && poly.degree() == 1;
        let variable = is_variable
            .then(|| poly.exponents().iter().position(|&e| e == 1))
            .flatten();
        Value::Poly(Arc::new(Element {
            space: self.clone(),
            poly,
            variable,
        }))
    }

    pub fn polys(&self, polys: impl IntoIterator<Item = Poly>) -> Value {
        Value::list(polys.into_iter().map(|poly| self.poly(poly)))
    }

    /// The simplest representative of a class. A local ring has none that is a polynomial.
    pub fn reduce(&self, cx: &Context, poly: Poly) -> Poly {
        match self.relations() {
            Some(relations) if self.ring.order().is_global() => {
                relations.normal_form(&cx.quiet(), &poly)
            }
            Some(_) if self.is_zero(cx, &poly) => self.ring.zero(),
            _ => poly,
        }
    }

    pub fn reduced(&self, cx: &Context, poly: Poly) -> Value {
        self.poly(self.reduce(cx, poly))
    }

    pub fn is_zero(&self, cx: &Context, poly: &Poly) -> bool {
        poly.is_zero()
            || self
                .relations()
                .is_some_and(|relations| relations.contains(&cx.quiet(), poly))
    }

    pub fn fraction(&self, fraction: Fraction) -> Value {
        if fraction.is_polynomial() {
            return self.poly(fraction.numerator().clone());
        }
        Value::Fraction(Arc::new(Ratio {
            space: self.clone(),
            fraction,
        }))
    }

    /// An ideal from the core, which contains the relations.
    pub fn ideal(&self, ideal: Ideal) -> Value {
        let own = self.relations().map(|relations| {
            let cx = Context::default();
            ideal
                .generators()
                .iter()
                .filter(|f| !relations.contains(&cx, f))
                .cloned()
                .collect()
        });
        Value::Ideal(Arc::new(IdealValue {
            space: self.clone(),
            ideal,
            own,
            origin: None,
        }))
    }

    pub fn ideals(&self, ideals: impl IntoIterator<Item = Ideal>) -> Value {
        Value::list(ideals.into_iter().map(|ideal| self.ideal(ideal)))
    }

    /// The ideal with these generators.
    pub fn generated(&self, mut generators: Vec<Poly>) -> Value {
        generators.retain(|f| !f.is_zero());
        let own = self.relations().map(|_| generators.clone());
        let ideal = self.with_relations(generators);
        Value::Ideal(Arc::new(IdealValue {
            space: self.clone(),
            ideal,
            own,
            origin: None,
        }))
    }

    fn with_relations(&self, mut generators: Vec<Poly>) -> Ideal {
        generators.extend_from_slice(self.relation_generators());
        Ideal::new(&self.ring, generators)
    }

    fn admit(&self, cx: &Context, from: &Space) -> Result<()> {
        if self.accepts(cx, from) {
            Ok(())
        } else {
            Err(self.mismatch(from))
        }
    }

    fn adopt(&self, poly: &Poly) -> Result<Poly> {
        Ok(if *poly.ring() == self.ring {
            poly.clone()
        } else {
            poly.move_to(&self.ring)?
        })
    }

    /// A number, field element or polynomial as a polynomial of this ring.
    pub fn to_poly(&self, cx: &Context, value: &Value) -> Result<Poly> {
        match value {
            Value::Poly(element) => self
                .admit(cx, &element.space)
                .and_then(|()| self.adopt(&element.poly)),
            Value::Number(_) | Value::Scalar(_) => {
                Ok(self.ring.constant(to_elem(self.ring.field(), value)?))
            }
            other => Err(other.instead_of("a polynomial")),
        }
    }

    pub fn to_fraction(&self, cx: &Context, value: &Value) -> Result<Fraction> {
        let Value::Fraction(ratio) = value else {
            return self.to_poly(cx, value).map(Fraction::from);
        };
        self.admit(cx, &ratio.space)?;
        let denominator = self.adopt(ratio.fraction.denominator())?;
        if self.is_zero(cx, &denominator) {
            let denominator = shorten(&denominator.to_string(), 60);
            return Err(Error::value(format!(
                "the denominator {denominator} is zero in {}",
                self.brief()
            )));
        }
        Ok(Fraction::from_coprime(
            self.adopt(ratio.fraction.numerator())?,
            denominator,
        ))
    }

    /// The generators of an ideal, without the relations; of a polynomial; or of a list or matrix
    /// of these.
    pub fn to_generators(&self, cx: &Context, value: &Value) -> Result<Vec<Poly>> {
        let items: &[Value] = match value {
            Value::Ideal(ideal) => {
                self.admit(cx, &ideal.space)?;
                return ideal.generators().iter().map(|f| self.adopt(f)).collect();
            }
            Value::List(list) => list,
            Value::Matrix(grid) => &grid.entries,
            _ => return Ok(vec![self.to_poly(cx, value)?]),
        };
        let mut generators = vec![];
        for item in items {
            generators.extend(self.to_generators(cx, item)?);
        }
        Ok(generators)
    }

    /// The ideal that the core works on: it contains the relations. A ring gives its own.
    pub fn to_ideal(&self, cx: &Context, value: &Value) -> Result<Ideal> {
        match value {
            // The same ideal, so that its basis is computed once.
            Value::Ideal(ideal) if self.is_identical(&ideal.space) => Ok(ideal.ideal.clone()),
            Value::Ring(space) => self.admit(cx, space).map(|()| self.defining_ideal()),
            Value::Ideal(_)
            | Value::List(_)
            | Value::Matrix(_)
            | Value::Poly(_)
            | Value::Number(_)
            | Value::Scalar(_) => Ok(self.with_relations(self.to_generators(cx, value)?)),
            other => Err(other.instead_of("an ideal")),
        }
    }
}

impl fmt::Display for Space {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.ring)?;
        match self.relations() {
            Some(relations) => write!(f, "/{}", super::text::ideal(relations.generators())),
            None => Ok(()),
        }
    }
}

/// The generators and parameters of a field, by name.
pub(crate) fn field_bindings(field: &Field) -> impl Iterator<Item = (Name, Value)> {
    let named = field.generator_names().into_iter().zip(field.generators());
    named.map(|(name, elem)| (name.into(), Value::scalar(field, elem)))
}

/// A number, field element or constant polynomial as an element of `field`.
pub(crate) fn to_elem(field: &Field, value: &Value) -> Result<Elem> {
    let embed = |from: &Field, elem: &Elem| {
        field.embed(from, elem).ok_or_else(|| {
            Error::named(
                "RingError",
                format!("cannot mix values of {from} and {field}"),
            )
        })
    };
    match value {
        Value::Number(number) => field.from_rational(number).ok_or_else(|| {
            let number = shorten(&number.to_string(), 60);
            let message =
                format!("{number} has no value in {field}, where its denominator is zero");
            Error::named("ZeroDivisionError", message)
        }),
        Value::Scalar(scalar) => embed(&scalar.field, &scalar.elem),
        Value::Poly(element) if element.poly.is_constant() => {
            embed(element.poly.field(), &element.poly.constant_term())
        }
        other => Err(other.instead_of("a number")),
    }
}
