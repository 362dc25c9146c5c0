//! Fields, polynomials, factoring and linear algebra. The only crate that sees FLINT.
//!
//! Coefficients are not generic: a [`Field`] is a value, and does the arithmetic of its [`Elem`]s.
//!
//! ```
//! use lasker_arith::{Field, Order, Ring};
//!
//! let ring = Ring::new(Field::rationals(), &["x", "y"], Order::Grevlex);
//! let f = ring.parse("x^2 - y^2").unwrap();
//! assert_eq!(f.factor().factors.len(), 2);
//! ```

mod context;
mod error;
mod factor;
mod field;
#[allow(unsafe_code)]
mod flint;
mod fraction;
mod matrix;
#[doc(hidden)]
pub mod monomial;
mod numbers;
mod order;
mod poly;
mod random;
mod ring;
#[doc(hidden)]
pub mod roots;
mod steps;
mod univariate;
#[doc(hidden)]
pub mod word;

pub use context::{Cancel, Context, Observer, Progress};
pub use error::{Error, Result, guard, raise};
pub use factor::Factorization;
pub use field::{Elem, Field, FieldKind, Flattening, SimpleForm};
pub use flint::{Integer, Rational};
pub use fraction::Fraction;
pub use matrix::Matrix;
pub use monomial::MAX_EXPONENT;
pub use order::{Block, Order};
pub use poly::{Poly, PolyBuilder};
pub use random::Rng;
pub use ring::Ring;
pub use steps::{Datum, Step};
pub use univariate::UniPoly;
