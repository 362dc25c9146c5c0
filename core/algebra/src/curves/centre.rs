//! The value of x above which a curve is studied.

use super::Curve;
use super::bivariate::Bivariate;
use super::fibre::{Fibre, Root, irreducible_factors};
use lasker_arith::{Context, Elem, Error, Field, Result, UniPoly};
use serde::{Deserialize, Serialize};

/// A point of the x-line. The local parameter is x − α at a root α, and 1/x at infinity.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Centre {
    /// A root of this irreducible polynomial over the curve's field.
    Root(UniPoly),
    Infinity,
}

impl Centre {
    /// x = `value`.
    pub fn at(field: &Field, value: &Elem) -> Self {
        Self::Root(UniPoly::new(field, vec![field.neg(value), field.one()]))
    }

    /// x = 0.
    pub fn origin(field: &Field) -> Self {
        Self::Root(UniPoly::variable(field))
    }

    /// `f` in the local parameter, and α unless the centre is infinity.
    pub(super) fn localize(
        &self,
        cx: &Context,
        curve: &Curve,
        f: &Bivariate,
    ) -> Result<(Bivariate, Option<Root>)> {
        if !matches!(self, Self::Root(prime) if prime.degree() == 1 && prime.coefficient(0).is_zero())
        {
            curve.require_global("a centre other than 0")?;
        }
        let Self::Root(polynomial) = self else {
            let degree = f.rows().iter().map(|row| row.end() - 1).max().unwrap_or(0);
            return Ok((
                f.map(f.field(), |_, row| {
                    row.stretched(&f.field().one(), -1).shifted(degree)
                }),
                None,
            ));
        };
        if polynomial.field() != curve.field() {
            return Err(Error::invalid(format!(
                "the centre lies over {}, but the curve over {}",
                polynomial.field(),
                curve.field()
            )));
        }
        match irreducible_factors(polynomial).as_slice() {
            [(prime, 1)] => {
                let fibre = Fibre::new(prime.clone(), curve.ring().names())?;
                Ok((fibre.localize(cx, f), Some(fibre.root)))
            }
            [] => Err(Error::invalid(
                "the polynomial of a centre cannot be constant",
            )),
            [(factor, _), ..] => Err(Error::invalid(format!(
                "the polynomial of a centre must be irreducible, but {} has the factor {}",
                curve.in_x(polynomial),
                curve.in_x(factor)
            ))),
        }
    }
}
