//! Fields and their elements.

mod arithmetic;
mod construct;
mod flatten;
mod simple;

pub use flatten::Flattening;
pub use simple::SimpleForm;

use crate::{Fraction, Integer, Rational, Ring, UniPoly};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

/// An element of some [`Field`], in a canonical form: equal elements are equal values.
///
/// Its `Ord` is a fixed order for sorting results, with no mathematical meaning.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Elem {
    /// A residue modulo a prime that fits a word.
    Word(u64),
    Rational(Rational),
    /// A residue modulo a larger prime.
    Big(Integer),
    /// Coordinates in the powers of an extension's generator, with no trailing zero.
    Algebraic(Box<[Elem]>),
    /// A rational function.
    Function(Arc<Fraction>),
}

impl Elem {
    #[inline]
    pub fn is_zero(&self) -> bool {
        match self {
            Self::Word(value) => *value == 0,
            Self::Rational(value) => value.is_zero(),
            Self::Big(value) => value.is_zero(),
            Self::Algebraic(coordinates) => coordinates.is_empty(),
            Self::Function(value) => value.is_zero(),
        }
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        match self {
            Self::Word(value) => *value == 1,
            Self::Rational(value) => value.is_one(),
            Self::Big(value) => value.is_one(),
            Self::Algebraic(coordinates) => matches!(&**coordinates, [only] if only.is_one()),
            Self::Function(value) => value.numerator().is_one() && value.is_polynomial(),
        }
    }

    /// The residue. Panics unless the field is a word-size prime field.
    #[inline]
    pub fn word(&self) -> u64 {
        let Self::Word(value) = self else {
            self.foreign()
        };
        *value
    }

    /// The number. Panics unless the field is ℚ.
    #[inline]
    pub fn rational(&self) -> &Rational {
        let Self::Rational(value) = self else {
            self.foreign()
        };
        value
    }

    /// The residue. Panics unless the field is a prime field beyond a word.
    pub fn big(&self) -> &Integer {
        let Self::Big(value) = self else {
            self.foreign()
        };
        value
    }

    /// The coordinates over the base field. Panics unless the field is an extension.
    pub fn coordinates(&self) -> &[Elem] {
        let Self::Algebraic(coordinates) = self else {
            self.foreign()
        };
        coordinates
    }

    /// The rational function. Panics unless the field is a function field.
    pub fn function(&self) -> &Fraction {
        let Self::Function(value) = self else {
            self.foreign()
        };
        value
    }

    #[cold]
    fn foreign(&self) -> ! {
        panic!("{self:?} belongs to another kind of field")
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum FieldKind {
    Rationals,
    /// GF(p) for p below 2⁶⁴.
    Prime(u64),
    BigPrime(Integer),
    /// The field of `modulus` with a root `name` of that monic irreducible polynomial adjoined.
    Extension {
        name: String,
        modulus: UniPoly,
    },
    /// The fractions of this ring.
    Functions(Ring),
}

#[derive(Serialize, Deserialize)]
struct Definition {
    kind: FieldKind,
    #[serde(skip)]
    simple_form: OnceLock<simple::Isomorphism>,
}

/// A coefficient field. Clones are cheap.
#[derive(Clone, Serialize, Deserialize)]
pub struct Field(Arc<Definition>);

impl Field {
    #[inline]
    pub fn kind(&self) -> &FieldKind {
        &self.0.kind
    }

    pub fn is_rationals(&self) -> bool {
        matches!(self.kind(), FieldKind::Rationals)
    }

    /// `p`, if this is GF(p) and `p` fits a word.
    #[inline]
    pub fn word_prime(&self) -> Option<u64> {
        match self.kind() {
            FieldKind::Prime(p) => Some(*p),
            _ => None,
        }
    }

    /// The field that this one extends; `None` for a prime field.
    pub fn base(&self) -> Option<&Field> {
        match self.kind() {
            FieldKind::Extension { modulus, .. } => Some(modulus.field()),
            FieldKind::Functions(ring) => Some(ring.field()),
            _ => None,
        }
    }

    /// The minimal polynomial of the generator, if this is an extension.
    pub fn modulus(&self) -> Option<&UniPoly> {
        match self.kind() {
            FieldKind::Extension { modulus, .. } => Some(modulus),
            _ => None,
        }
    }

    /// ℚ or GF(p).
    pub fn prime_field(&self) -> &Field {
        self.base().map_or(self, Field::prime_field)
    }

    /// The field under all the algebraic extensions at the top of the tower.
    pub fn ground(&self) -> &Field {
        self.modulus()
            .map_or(self, |modulus| modulus.field().ground())
    }

    /// The degree over [`ground`](Self::ground).
    pub fn degree(&self) -> usize {
        self.modulus()
            .map_or(1, |modulus| (modulus.len() - 1) * modulus.field().degree())
    }

    pub fn characteristic(&self) -> Integer {
        match self.prime_field().kind() {
            FieldKind::Prime(p) => (*p).into(),
            FieldKind::BigPrime(p) => p.clone(),
            _ => Integer::zero(),
        }
    }

    pub fn has_characteristic_zero(&self) -> bool {
        self.prime_field().is_rationals()
    }

    /// Whether `1, 2, …, bound` are all non-zero in this field.
    pub fn characteristic_exceeds(&self, bound: u64) -> bool {
        self.prime_field().word_prime().is_none_or(|p| p > bound)
    }

    pub fn is_finite(&self) -> bool {
        matches!(
            self.ground().kind(),
            FieldKind::Prime(_) | FieldKind::BigPrime(_)
        )
    }

    /// The number of elements of a finite field.
    pub fn size(&self) -> Option<Integer> {
        self.is_finite()
            .then(|| self.characteristic().pow(self.degree() as u64))
    }

    pub fn is_perfect(&self) -> bool {
        self.has_characteristic_zero() || self.is_finite()
    }

    /// The names of all generators and parameters, from the bottom of the tower up.
    pub fn generator_names(&self) -> Vec<String> {
        let mut names = self.base().map_or_else(Vec::new, Field::generator_names);
        match self.kind() {
            FieldKind::Extension { name, .. } => names.push(name.clone()),
            FieldKind::Functions(ring) => names.extend_from_slice(ring.names()),
            _ => {}
        }
        names
    }

    /// The elements that [`generator_names`](Self::generator_names) names.
    pub fn generators(&self) -> Vec<Elem> {
        let below = self.base().map_or_else(Vec::new, Field::generators);
        let mut generators: Vec<Elem> = below.into_iter().map(|g| self.from_base(g)).collect();
        match self.kind() {
            FieldKind::Extension { .. } => generators.push(self.generator()),
            FieldKind::Functions(ring) => {
                generators.extend(
                    ring.variables()
                        .into_iter()
                        .map(|t| Elem::Function(Arc::new(t.into()))),
                );
            }
            _ => {}
        }
        generators
    }
}

impl PartialEq for Field {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.kind() == other.kind()
    }
}

impl Eq for Field {}

impl Hash for Field {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.kind().hash(state);
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            FieldKind::Rationals => f.write_str("QQ"),
            FieldKind::Prime(_) | FieldKind::BigPrime(_) => {
                write!(f, "GF({})", self.characteristic())
            }
            FieldKind::Extension { name, modulus } => match self.size() {
                Some(size) if self.is_standard_galois_field() => write!(f, "GF({size}, {name})"),
                _ => write!(
                    f,
                    "extension({}, {name}, {})",
                    modulus.field(),
                    modulus.named(name)
                ),
            },
            FieldKind::Functions(ring) => {
                write!(f, "{}({})", ring.field(), ring.names().join(", "))
            }
        }
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
