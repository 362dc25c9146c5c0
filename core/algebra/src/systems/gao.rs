//! Absolute factors from closed differential forms (Gao, "Factoring Multivariate Polynomials via Partial
//! Differential Equations", after Ruppert).

use super::finite_algebra::combination;
use super::subfield::{adjoin, embedded, residue_algebra};
use lasker_arith::{Context, Datum, Elem, Error, Matrix, Poly, Result, Step, UniPoly};
use std::collections::BTreeMap;

/// An absolute factor of an irreducible polynomial in several variables, over an extension whose degree is
/// the number of factors; `None` if there is only one.
pub(super) fn factor(cx: &Context, poly: &Poly) -> Result<Option<Poly>> {
    let (ring, variables) = (poly.ring(), poly.variables());
    let (x, y) = (variables[0], variables[1]);
    let planar = variables.len() == 2;
    let (m, n) = if planar {
        (poly.degree_in(x).into(), poly.degree_in(y).into())
    } else {
        (poly.degree(), poly.degree())
    };
    let bound = (2 * m - 1) * n;
    if !ring.field().characteristic_exceeds(bound) {
        return Err(Error::unsupported(format!(
            "Gao's method needs characteristic 0 or above {bound} for this polynomial, and {} has characteristic {}; \
             the default method works in every characteristic",
            ring.field(),
            ring.field().characteristic()
        )));
    }
    if planar {
        return Ok(separating_form(cx, poly, x, y).map(|(form, minimal)| {
            let extended = adjoin(ring, &minimal);
            let root = extended.field().generator();
            embedded(poly, &extended).gcd(
                &(embedded(&form, &extended)
                    - embedded(&poly.derivative(x), &extended).scale(&root)),
            )
        }));
    }
    // A general plane section has the same factors (Bertini); a special one has more, which shows.
    let mut rng = cx.rng(0x6a0);
    let plane = [ring.variable(x), ring.variable(y), ring.one()];
    for height in 2.. {
        cx.check();
        let images: Vec<_> = (0..ring.nvars())
            .map(|_| combination(&mut rng, &plane, height))
            .collect();
        let section = poly.substitute(ring, &images);
        if u64::from(section.degree_in(x)) < poly.degree()
            || !section.involves(y)
            || !section.is_irreducible()
        {
            continue;
        }
        let Some((_, minimal)) = separating_form(cx, &section, x, y) else {
            break;
        };
        let (factor, _) = embedded(poly, &adjoin(ring, &minimal))
            .factor()
            .factors
            .swap_remove(0);
        if factor.degree() * minimal.degree() as u64 == poly.degree() {
            return Ok(Some(factor));
        }
    }
    Ok(None)
}

/// The g of a basis of the closed forms (g dx + h dy)/f of low degree: one for each absolute factor.
fn closed_forms(cx: &Context, poly: &Poly, x: usize, y: usize) -> Vec<Poly> {
    let (ring, field) = (poly.ring(), poly.field());
    let monomials = |rows: u32, columns: u32| -> Vec<Poly> {
        let exponents = (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j)));
        let low = exponents.filter(|(i, j)| u64::from(i + j) < poly.degree());
        low.map(|(i, j)| ring.variable_power(x, i) * ring.variable_power(y, j))
            .collect()
    };
    let (m, n) = (poly.degree_in(x), poly.degree_in(y));
    let (in_g, in_h) = (monomials(m, n + 1), monomials(m + 1, n));
    let (poly_x, poly_y) = (poly.derivative(x), poly.derivative(y));
    let from_g = in_g.iter().map(|g| poly * g.derivative(y) - g * &poly_y);
    let from_h = in_h.iter().map(|h| h * &poly_x - poly * h.derivative(x));
    let unknowns = in_g.len() + in_h.len();
    let mut equations: BTreeMap<Vec<u32>, Vec<Elem>> = BTreeMap::new();
    for (column, image) in from_g.chain(from_h).enumerate() {
        cx.spend(image.len() as u64);
        for (coefficient, exponents) in image.terms() {
            equations
                .entry(exponents.to_vec())
                .or_insert_with(|| vec![field.zero(); unknowns])[column] = coefficient.clone();
        }
    }
    let solutions = Matrix::from_rows(field, unknowns, equations.into_values().collect()).kernel();
    solutions
        .iter()
        .map(|solution| Poly::sum(ring, in_g.iter().zip(solution).map(|(g, c)| g.scale(c))))
        .collect()
}

/// A g for which g/f_x is a different constant on each absolute factor, and the polynomial of those constants.
fn separating_form(cx: &Context, poly: &Poly, x: usize, y: usize) -> Option<(Poly, UniPoly)> {
    let forms = closed_forms(cx, poly, x, y);
    cx.step(|| {
        let data = vec![
            Datum::Poly(poly.clone()),
            Datum::Integer(forms.len() as i64),
        ];
        Step::new(
            "Ruppert's linear system for {0} has a solution space of dimension {1}: the \
             number of absolute factors.",
            data,
        )
    });
    if forms.len() == 1 {
        return None;
    }
    let mut rng = cx.rng(0x6a1);
    (1..).find_map(|height| {
        cx.check();
        let line = [(y, poly.field().random(&mut rng, height))];
        let restrict = |poly: &Poly| {
            poly.specialize(&line)
                .to_univariate(x)
                .expect("two variables occur")
        };
        let fibre =
            Some(restrict(poly)).filter(|fibre| fibre.degree() == poly.degree_in(x) as usize)?;
        let form = combination(&mut rng, &forms, height);
        let ratio = (restrict(&form) * fibre.derivative().inverse_modulo(&fibre)?).rem(&fibre);
        let algebra = residue_algebra(cx, &fibre);
        let minimal = algebra.minimal_polynomial(cx, &ratio.to_poly(algebra.ring(), 0));
        (minimal.degree() == forms.len()).then_some((form, minimal))
    })
}
