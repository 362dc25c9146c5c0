//! Typesetting and figures for Lasker.
//!
//! Every value and result implements [`Typeset`], which gives a [`Document`]: formulas ([`Math`]),
//! tables and [`Figure`]s. A document can be written as plain text, LaTeX or MathML, or as the
//! [`Bundle`]s that a Jupyter front end shows, with lines broken and huge parts left out.
//!
//! ```
//! use lasker_arith::{Field, Order, Ring};
//! use lasker_render::Typeset;
//!
//! let ring = Ring::new(Field::rationals(), &["x", "y"], Order::Grevlex);
//! let f = ring.parse("3/2*x^2*y - 1").unwrap();
//! assert_eq!(f.document().latex(), r"\tfrac{3}{2} x^{2} y - 1");
//! ```
//!
//! Figures are SVG; the feature `print` adds PNG and PDF.

#![warn(missing_docs)]

#[cfg(doctest)]
#[doc = include_str!("../../../docs/rust-api.md")]
struct ManualExamples;

mod document;
mod figure;
mod font;
mod layout;
mod math;
mod output;
mod pictures;
mod typeset;

pub use document::Document;
pub use figure::Figure;
pub use math::Math;
pub use output::{Bundle, Mode, Options};
pub use pictures::{CurveOptions, View, containment_diagram, plot_curves, plot_surface, staircase};
pub use typeset::Typeset;
