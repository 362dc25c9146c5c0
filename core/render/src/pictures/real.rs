//! Turns what the user wants drawn into irreducible polynomials over ℚ.

use lasker_arith::{Elem, Error, Field, Order, Poly, Result, Ring};

use crate::math::Math;
use crate::typeset::Typeset;

/// A longer equation is left with zero on its right.
const MOST_BALANCED_TERMS: usize = 8;

/// The equation of the zeros, with no minus sign: y² = x³.
pub(super) fn equation(poly: &Poly) -> Math {
    let side = |is_negative: bool| {
        let terms = poly
            .terms()
            .filter(|(coefficient, _)| coefficient.rational().is_negative() == is_negative);
        Poly::from_terms(
            poly.ring(),
            terms.map(|(coefficient, monomial)| {
                (Elem::Rational(coefficient.rational().abs()), monomial)
            }),
        )
    };
    let mut sides = if poly.len() > MOST_BALANCED_TERMS {
        [poly.clone(), poly.ring().zero()]
    } else {
        [side(false), side(true)]
    };
    sides.sort_by_key(|side| std::cmp::Reverse((!side.is_constant(), side.degree_in(1))));
    sides[0].math().equals(sides[1].math())
}

/// The polynomials in a ring over ℚ with `count` variables: those that occur, and then the earliest others.
pub(super) fn over_rationals(polys: &[Poly], count: usize) -> Result<Vec<Poly>> {
    let Some(ring) = polys.first().map(Poly::ring) else {
        return Err(Error::invalid("there is nothing to plot"));
    };
    let (mut variables, others): (Vec<usize>, Vec<usize>) =
        (0..ring.nvars()).partition(|&v| polys.iter().any(|poly| poly.involves(v)));
    if variables.len() > count || ring.nvars() < count {
        let found = if ring.nvars() < count {
            ring.nvars()
        } else {
            variables.len()
        };
        return Err(Error::invalid(format!(
            "this plot needs {count} variables, but there are {found}"
        )));
    }
    variables.extend(&others[..count - variables.len()]);
    variables.sort_unstable();
    let names: Vec<&String> = variables.iter().map(|&v| &ring.names()[v]).collect();
    let target = Ring::new(Field::rationals(), &names, Order::Grevlex);
    let field = ring.field();
    let term = |(coefficient, monomial): (&Elem, &[u32])| {
        let number = field
            .to_rational(coefficient)
            .filter(|_| field.has_characteristic_zero());
        let number = number.ok_or_else(|| {
            Error::unsupported(format!(
                "only polynomials with rational coefficients can be plotted, and \
                 this one is over {field}"
            ))
        })?;
        Ok((
            Elem::Rational(number),
            variables.iter().map(|&v| monomial[v]).collect::<Vec<u32>>(),
        ))
    };
    polys
        .iter()
        .map(|poly| {
            Ok(Poly::from_terms(
                &target,
                poly.terms().map(term).collect::<Result<Vec<_>>>()?,
            ))
        })
        .collect()
}

/// The distinct irreducible factors, with integer coefficients and the sign that the user gave them.
pub(super) fn components(polys: &[Poly], highest_degree: u64) -> Result<Vec<Poly>> {
    let too_high = |degree: u64| {
        Error::limit(format!(
            "the degree {degree} is too high to plot; the limit is {highest_degree}"
        ))
    };
    let mut components: Vec<Poly> = Vec::new();
    for poly in polys {
        if poly.is_constant() {
            return Err(Error::invalid(format!(
                "the constant {poly} has no zero set to plot"
            )));
        }
        if poly.degree() > 10 * highest_degree {
            return Err(too_high(poly.degree()));
        }
        for (factor, _) in poly.factor().factors {
            if factor.degree() > highest_degree {
                return Err(too_high(factor.degree()));
            }
            if components.iter().all(|known| known.monic() != factor) {
                components.push(if poly.monic() == factor {
                    poly.clone()
                } else {
                    factor.primitive()
                });
            }
        }
    }
    Ok(components)
}
