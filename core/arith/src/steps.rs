//! The steps that an algorithm records for `explain`. They hold values; others typeset them.

use crate::{Fraction, Poly, Rational};
use serde::{Deserialize, Serialize};

/// A value that a step speaks of.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Datum {
    Text(String),
    Integer(i64),
    Rational(Rational),
    Poly(Poly),
    /// A list of polynomials; also a set of variables.
    Polys(Vec<Poly>),
    /// The ideal with these generators.
    Ideal(Vec<Poly>),
    Fraction(Fraction),
    Fractions(Vec<Fraction>),
    /// A Newton polygon, with `[i, j]` for xⁱyʲ.
    Polygon {
        support: Vec<[i64; 2]>,
        vertices: Vec<[i64; 2]>,
    },
}

/// One step of a derivation.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Step {
    /// How many sub-derivations enclose this step.
    pub depth: usize,
    /// A sentence in which `{0}`, `{1}`, … stand for the data.
    pub sentence: String,
    pub data: Vec<Datum>,
}

impl Step {
    pub fn new(sentence: impl Into<String>, data: Vec<Datum>) -> Self {
        Self {
            depth: 0,
            sentence: sentence.into(),
            data,
        }
    }
}
