//! Plain text that reads back, such as `3/2*x^2*y - 1`.

use crate::{Elem, Field, Poly, UniPoly};
use std::fmt::{self, Write};

impl Field {
    /// An element as plain text. Residues are written nearest to zero.
    pub fn show(&self, value: &Elem) -> String {
        match (self.to_rational(value), value, self.base()) {
            (Some(number), ..) => number.to_string(),
            (_, Elem::Algebraic(coordinates), Some(base)) => {
                let name = self.generator_names().pop().unwrap_or_default();
                UniPoly::new(base, coordinates.to_vec())
                    .named(&name)
                    .to_string()
            }
            _ => value.function().to_string(),
        }
    }
}

/// Whether `text` has a `+` or `-` between terms outside all brackets.
pub(crate) fn is_sum(text: &str) -> bool {
    let mut depth = 0;
    text.bytes().any(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0 && byte == b' '
    })
}

impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        let mut text = String::new();
        for (index, (coefficient, monomial)) in self.terms().enumerate() {
            text.clear();
            match coefficient {
                Elem::Rational(number) => write!(text, "{number}")?,
                _ => text += &self.field().show(coefficient),
            }
            let constant = monomial.iter().all(|&e| e == 0);
            if !constant && self.field().base().is_some() && is_sum(&text) {
                text = format!("({text})");
            }
            let magnitude = text.strip_prefix('-');
            f.write_str(match (index, magnitude) {
                (0, None) => "",
                (0, Some(_)) => "-",
                (_, None) => " + ",
                (_, Some(_)) => " - ",
            })?;
            let magnitude = magnitude.unwrap_or(&text);
            let mut started = constant || magnitude != "1";
            if started {
                f.write_str(magnitude)?;
            }
            for (name, &exponent) in self
                .ring
                .names()
                .iter()
                .zip(monomial)
                .filter(|(_, e)| **e > 0)
            {
                if std::mem::replace(&mut started, true) {
                    f.write_str("*")?;
                }
                f.write_str(name)?;
                if exponent > 1 {
                    write!(f, "^{exponent}")?;
                }
            }
        }
        Ok(())
    }
}
