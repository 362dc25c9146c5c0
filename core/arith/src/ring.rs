//! Polynomial rings.

use crate::{Block, Elem, Field, Order, Poly};
use serde::{Deserialize, Deserializer, Serialize};
use std::cell::RefCell;
use std::fmt;
use std::sync::Arc;

#[derive(PartialEq, Eq, Hash, Serialize, Deserialize)]
struct Definition {
    field: Field,
    names: Arc<[String]>,
    order: Order,
}

/// A polynomial ring with a monomial order. Clones are cheap.
#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
pub struct Ring(Arc<Definition>);

impl Ring {
    /// # Panics
    /// If the blocks of `order` do not partition the variables, or a weight is zero.
    pub fn new(field: Field, names: &[impl AsRef<str>], order: Order) -> Self {
        Self::define(
            field,
            names.iter().map(|name| name.as_ref().to_owned()).collect(),
            order,
        )
    }

    fn define(field: Field, names: Arc<[String]>, order: Order) -> Self {
        assert!(
            order.fits(names.len()),
            "the order does not fit the variables"
        );
        Self(Arc::new(Definition {
            field,
            names,
            order,
        }))
    }

    #[inline]
    pub fn field(&self) -> &Field {
        &self.0.field
    }

    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    #[inline]
    pub fn nvars(&self) -> usize {
        self.0.names.len()
    }

    #[inline]
    pub fn order(&self) -> &Order {
        &self.0.order
    }

    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.names().iter().position(|known| known == name)
    }

    pub fn with_order(&self, order: Order) -> Self {
        if order == *self.order() {
            return self.clone();
        }
        Self::define(self.field().clone(), self.0.names.clone(), order)
    }

    pub fn with_field(&self, field: Field) -> Self {
        Self::define(field, self.0.names.clone(), self.order().clone())
    }

    /// This ring with `count` more variables at the end, named after `stem` without a clash.
    pub fn with_new_variables(&self, stem: &str, count: usize, order: Order) -> Self {
        let taken = self.field().generator_names();
        let plain = (count == 1).then(|| stem.to_owned());
        let fresh = plain
            .into_iter()
            .chain((1..).map(|index| format!("{stem}{index}")))
            .filter(|name| self.index_of(name).is_none() && !taken.contains(name));
        let names = self
            .names()
            .iter()
            .cloned()
            .chain(fresh.take(count))
            .collect();
        Self::define(self.field().clone(), names, order)
    }

    /// This ring with `count` more variables at the end, under an order that eliminates them and
    /// restricts to this ring's order where that is a product of blocks, else to grevlex.
    pub fn with_eliminated_variables(&self, stem: &str, count: usize) -> Self {
        let nvars = self.nvars();
        let mut blocks = vec![Block::grevlex((nvars..nvars + count).collect())];
        blocks.extend(
            self.order()
                .as_blocks(nvars)
                .unwrap_or_else(|| vec![Block::grevlex((0..nvars).collect())]),
        );
        blocks.retain(|block| !block.variables.is_empty());
        self.with_new_variables(stem, count, Order::Blocks(blocks))
    }

    pub fn zero(&self) -> Poly {
        Poly::from_sorted(self, Vec::new(), Vec::new())
    }

    pub fn one(&self) -> Poly {
        self.constant(self.field().one())
    }

    pub fn integer(&self, value: i64) -> Poly {
        self.constant(self.field().from_i64(value))
    }

    pub fn constant(&self, value: Elem) -> Poly {
        self.term(value, vec![0; self.nvars()])
    }

    pub fn monomial(&self, exponents: Vec<u32>) -> Poly {
        self.term(self.field().one(), exponents)
    }

    pub fn term(&self, coefficient: Elem, exponents: Vec<u32>) -> Poly {
        if coefficient.is_zero() {
            return self.zero();
        }
        Poly::from_sorted(self, vec![coefficient], exponents)
    }

    pub fn variable(&self, index: usize) -> Poly {
        self.variable_power(index, 1)
    }

    pub fn variable_power(&self, index: usize, exponent: u32) -> Poly {
        let mut exponents = vec![0; self.nvars()];
        exponents[index] = exponent;
        self.monomial(exponents)
    }

    pub fn variables(&self) -> Vec<Poly> {
        (0..self.nvars())
            .map(|index| self.variable(index))
            .collect()
    }
}

impl<'de> Deserialize<'de> for Ring {
    /// Neighbouring values share one allocation again, which keeps ring comparisons a pointer test.
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        thread_local!(static LAST: RefCell<Option<Ring>> = const { RefCell::new(None) });
        let ring = Self(Arc::new(Definition::deserialize(deserializer)?));
        Ok(LAST.with_borrow_mut(|last| match last {
            Some(known) if *known == ring => known.clone(),
            _ => last.insert(ring).clone(),
        }))
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}", self.field(), self.names().join(", "))?;
        if *self.order() != Order::Grevlex {
            write!(f, ", order={}", self.order())?;
        }
        f.write_str("]")
    }
}

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
