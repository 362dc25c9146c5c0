//! A rational Puiseux expansion, t = γ·Tᵉ and y = y(T), and its continuation by Newton's iteration.

use crate::curves::bivariate::Bivariate;
use crate::curves::series::{Cut, EXACT, Series};
use lasker_arith::{Context, Elem, Field};

/// The beginning of some conjugate roots, over the least field that holds it (Duval, "Rational
/// Puiseux expansions"). Orders count powers of T.
#[derive(Clone)]
pub(in crate::curves) struct Branch {
    /// γ
    pub(in crate::curves) scale: Elem,
    /// e
    pub(in crate::curves) ramification: i64,
    pub(in crate::curves) series: Series,
    /// The degree of the series' field over that of the curve.
    pub(in crate::curves) residue_degree: usize,
    /// The terms up to this order tell the root from all others.
    pub(in crate::curves) regularity: i64,
    /// The terms below this order are known; [`EXACT`] if the series is the root.
    pub(in crate::curves) known: i64,
    /// The order of ∂f/∂y at the root.
    pub(super) derivative: i64,
    pub(super) block: usize,
}

impl Branch {
    /// The root through a simple root of f(0, y).
    pub(in crate::curves) fn smooth(field: &Field, root: Elem) -> Self {
        let series = Series::term(field, root, 0);
        Self {
            scale: field.one(),
            ramification: 1,
            series,
            residue_degree: 1,
            regularity: 0,
            known: 1,
            derivative: 0,
            block: 0,
        }
    }

    pub(in crate::curves) fn field(&self) -> &Field {
        self.series.field()
    }

    /// The order of y, which weighs the terms of f.
    pub(super) fn slope(&self) -> i64 {
        self.series.order().unwrap_or(0)
    }

    /// The least weight of a term of f.
    pub(super) fn weight(&self, f: &Bivariate) -> i64 {
        f.orders()
            .map(|(power, order)| order * self.ramification + self.slope() * power as i64)
            .min()
            .expect("not zero")
    }

    /// The terms of f(γ·Tᵉ, y) that `cut` keeps.
    fn restricted(&self, f: &Bivariate, cut: Cut) -> Bivariate {
        f.map(self.field(), |power, row| {
            let precision = -(-cut.at(power)).div_euclid(self.ramification);
            row.truncated(precision)
                .embed(self.field())
                .stretched(&self.scale, self.ramification)
        })
    }

    /// The first Taylor coefficients of f at the series; number j is known below `bound − j·slope`.
    pub(super) fn taylor(
        &self,
        cx: &Context,
        f: &Bivariate,
        count: usize,
        bound: i64,
    ) -> Vec<Series> {
        let cut = Cut::slanted(self.slope().into(), bound.into());
        let digits =
            self.restricted(f, cut)
                .expansion(cx, &Bivariate::linear(&self.series), count, cut);
        digits.iter().map(|digit| digit.row(0)).collect()
    }

    /// The value of f at the series, below `T^bound`.
    fn value_of(&self, cx: &Context, f: &Bivariate, bound: i64) -> Series {
        self.taylor(cx, f, 1, bound).remove(0)
    }

    /// Whether the terms so far are a root of f.
    pub(super) fn is_finite_root(&self, cx: &Context, f: &Bivariate) -> bool {
        // The terms of highest order must cancel, which for most series is impossible.
        let top = self.series.end() - 1;
        let degrees = f
            .orders()
            .map(|(power, _)| (f.rows()[power].end() - 1) * self.ramification + top * power as i64);
        let degrees: Vec<i64> = degrees.collect();
        let can_cancel = degrees
            .iter()
            .filter(|&degree| Some(degree) == degrees.iter().max())
            .nth(1)
            .is_some();
        (can_cancel || self.series.is_zero()) && self.value_of(cx, f, EXACT).is_zero()
    }

    /// Whether this root of a reduced curve belongs to its factor `g`.
    pub(super) fn is_root_of(&self, cx: &Context, g: &Bivariate) -> bool {
        let mut window = 2 + (self.regularity - self.slope()).abs();
        loop {
            let bound = self.weight(g) + window;
            let taylor = self.taylor(cx, g, 2, bound);
            let value = taylor[0].order().unwrap_or(bound);
            let step = taylor[1].order().unwrap_or(bound - self.slope()) + self.regularity;
            if step < value && !taylor[1].is_zero() {
                return true;
            }
            if value <= step && !taylor[0].is_zero() {
                return false;
            }
            window *= 2;
        }
    }

    /// Finds the terms below `T^precision`. Each round doubles the lead over the regularity index.
    pub(in crate::curves) fn extend(&mut self, cx: &Context, f: &Bivariate, precision: i64) {
        while self.known < precision {
            self.known = precision.min(2 * self.known - self.regularity);
            let taylor = self.taylor(cx, f, 2, self.known + self.derivative);
            self.series
                .add(taylor[0].over(&taylor[1], self.known).negated());
        }
    }
}
