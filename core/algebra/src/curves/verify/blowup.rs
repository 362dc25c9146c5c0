//! δ by Noether's formula: the sum of m(m − 1)/2 over all infinitely near points.

use crate::curves::bivariate::Bivariate;
use crate::curves::fibre::{Root, irreducible_factors, singular_points};
use crate::curves::series::{Cut, Series};
use lasker_arith::{Context, Result, UniPoly};

/// The sum of δ over the points of a reduced curve on the line t = 0.
pub(super) fn delta_on_line(cx: &Context, f: &Bivariate) -> Result<usize> {
    let mut delta = 0;
    for (point, contact) in singular_points(f) {
        let mut precision = 2 * contact as i64;
        delta += loop {
            match resolve(cx, Germ::at(cx, f, &point, 1, precision)?)? {
                Some(delta) => break delta,
                None => precision *= 2,
            }
        };
    }
    Ok(delta)
}

/// The terms of degree below `precision` of a curve at the origin, which stands for so many conjugates.
struct Germ {
    f: Bivariate,
    precision: i64,
    conjugates: usize,
}

impl Germ {
    /// Moves a root of `point` on the line t = 0 to the origin; f is known modulo `t^precision`.
    fn at(
        cx: &Context,
        f: &Bivariate,
        point: &UniPoly,
        conjugates: usize,
        precision: i64,
    ) -> Result<Self> {
        let Root { field, value } = Root::of(point, &[])?;
        let key = Bivariate::linear(&Series::term(&field, value, 0));
        let f = f.truncated(Cut::below(precision)).embed(&field);
        let digits = f.expansion(
            cx,
            &key,
            f.rows().len().min(precision as usize),
            Cut::below(precision),
        );
        let rows = (0..)
            .zip(digits)
            .map(|(power, digit): (i64, _)| digit.row(0).truncated(precision - power));
        Ok(Self {
            f: Bivariate::new(&field, rows.collect()),
            precision,
            conjugates: conjugates * point.degree(),
        })
    }
}

/// `None` if the precision runs out.
fn resolve(cx: &Context, germ: Germ) -> Result<Option<usize>> {
    let mut delta = 0;
    let mut pending = vec![germ];
    while let Some(Germ {
        f,
        precision,
        conjugates,
    }) = pending.pop()
    {
        cx.check();
        let Some(order) = f.orders().map(|(power, order)| order + power as i64).min() else {
            return Ok(None);
        };
        delta += conjugates * (order * (order - 1) / 2) as usize;
        let chart = |is_vertical: bool| {
            let terms = f.terms().map(|(i, j, c)| {
                (
                    i + j as i64 - order,
                    if is_vertical { i as usize } else { j },
                    c.clone(),
                )
            });
            Bivariate::from_terms(f.field(), terms)
        };
        let first = chart(false);
        let tangents = first.slice(0);
        for (tangent, _) in irreducible_factors(&tangents.gcd(&tangents.derivative())) {
            pending.push(Germ::at(
                cx,
                &first,
                &tangent,
                conjugates,
                precision - order,
            )?);
        }
        if tangents.degree() + 2 <= order as usize {
            pending.push(Germ::at(
                cx,
                &chart(true),
                &UniPoly::variable(f.field()),
                conjugates,
                precision - order,
            )?);
        }
    }
    Ok(Some(delta))
}
