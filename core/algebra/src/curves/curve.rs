//! A plane curve: a polynomial, and which of its ring's variables are x and y.

use super::bivariate::Bivariate;
use super::series::Series;
use lasker_arith::{Error, Field, Fraction, Order, Poly, Result, Ring, UniPoly};
use serde::{Deserialize, Serialize};

/// Curves are held densely, so their degree in each variable is bounded, and so is the product.
const MAX_DEGREE: u64 = 100_000;
const MAX_AREA: u64 = 100_000_000;

/// The curve `f(x, y) = 0`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Curve {
    polynomial: Poly,
    axes: [usize; 2],
}

impl Curve {
    /// The earlier of the two variables that occur is x, the later y.
    pub fn new(polynomial: &Poly) -> Result<Self> {
        Self::with_axes(polynomial, None, None)
    }

    /// An axis that is not given is the other variable that occurs.
    pub fn with_axes(polynomial: &Poly, x: Option<usize>, y: Option<usize>) -> Result<Self> {
        let ring = polynomial.ring();
        if polynomial.is_constant() {
            return Err(Error::invalid(format!(
                "the constant {polynomial} defines no curve"
            )));
        }
        if ring.nvars() < 2 {
            return Err(Error::invalid(format!(
                "a plane curve needs two variables, and {ring} has only one"
            )));
        }
        let occurring = polynomial.variables();
        let other = |taken| {
            occurring
                .iter()
                .copied()
                .chain(0..2)
                .find(|&v| v != taken)
                .expect("two variables")
        };
        let axes = match (x, y) {
            (Some(x), Some(y)) => [x, y],
            (Some(x), None) => [x, other(x)],
            (None, Some(y)) => [other(y), y],
            (None, None) => [
                occurring[0].min(other(occurring[0])),
                occurring[0].max(other(occurring[0])),
            ],
        };
        if axes[0] == axes[1] || axes.iter().any(|&axis| axis >= ring.nvars()) {
            return Err(Error::invalid(
                "x and y must be two different variables of the ring",
            ));
        }
        if let Some(&extra) = occurring.iter().find(|v| !axes.contains(v)) {
            let [x, y, extra] = [axes[0], axes[1], extra].map(|v| &ring.names()[v]);
            return Err(Error::invalid(format!(
                "a plane curve is a polynomial in two variables, but {extra} occurs beside {x} \
                 and {y}"
            )));
        }
        let degrees = axes.map(|axis| u64::from(polynomial.degree_in(axis)));
        if degrees[0].max(degrees[1]) > MAX_DEGREE || degrees[0] * degrees[1] > MAX_AREA {
            return Err(Error::limit(format!(
                "a curve may have degree up to {MAX_DEGREE} in each variable, with a product up \
                 to {MAX_AREA}"
            )));
        }
        Ok(Self {
            polynomial: polynomial.clone(),
            axes,
        })
    }

    pub fn polynomial(&self) -> &Poly {
        &self.polynomial
    }

    /// The indices of x and y in the ring.
    pub fn axes(&self) -> [usize; 2] {
        self.axes
    }

    pub(super) fn ring(&self) -> &Ring {
        self.polynomial.ring()
    }

    pub(super) fn field(&self) -> &Field {
        self.polynomial.field()
    }

    pub(super) fn names(&self) -> [String; 2] {
        self.axes.map(|axis| self.ring().names()[axis].clone())
    }

    /// Another curve in the same plane.
    pub(super) fn with(&self, polynomial: Poly) -> Self {
        Self {
            polynomial,
            axes: self.axes,
        }
    }

    /// The same curve with the roles of x and y exchanged.
    pub(super) fn transposed(&self) -> Self {
        Self {
            polynomial: self.polynomial.clone(),
            axes: [self.axes[1], self.axes[0]],
        }
    }

    /// The same curve in a ring of x and y alone, with a global order.
    pub(super) fn standard(&self) -> Self {
        let ring = Ring::new(self.field().clone(), &self.names(), Order::Grevlex);
        Self {
            polynomial: self
                .polynomial
                .rename(&ring, |v| usize::from(v == self.axes[1])),
            axes: [0, 1],
        }
    }

    pub(super) fn bivariate(&self) -> Bivariate {
        Bivariate::from_poly(&self.polynomial, self.axes)
    }

    pub(super) fn to_poly(&self, bivariate: &Bivariate) -> Poly {
        bivariate.to_poly(self.ring(), self.axes)
    }

    pub(super) fn in_x(&self, polynomial: &UniPoly) -> Poly {
        polynomial.to_poly(self.ring(), self.axes[0])
    }

    pub(super) fn fraction(&self, numerator: &Bivariate, denominator: &UniPoly) -> Fraction {
        Fraction::new(self.to_poly(numerator), self.in_x(denominator))
    }

    /// The product of the vertical lines in the curve, and the rest, whose leading coefficient in y
    /// is monic in x.
    pub(super) fn split_content(&self) -> (UniPoly, Self) {
        let field = self.field();
        let rows = self.bivariate().into_rows();
        let leading = rows.last().expect("a curve is not zero").polynomial();
        let mut content = leading.monic();
        for row in rows.iter().filter(|row| !row.is_zero()) {
            if !content.is_one() {
                content = content.gcd(&Series::polynomial(row));
            }
        }
        let mut rest = self
            .polynomial
            .scale(&field.inv(leading.leading_coefficient()));
        if !content.is_one() {
            rest = rest.div_exact(&self.in_x(&content));
        }
        (content, self.with(rest))
    }

    pub(super) fn require_y(&self) -> Result<()> {
        if self.polynomial.involves(self.axes[1]) {
            return Ok(());
        }
        let [_, y] = self.names();
        Err(Error::invalid(format!(
            "{} does not involve {y}, so it has no roots in {y}",
            self.polynomial
        )))
    }

    /// Refuses a local ring for something that belongs to the whole curve.
    pub(super) fn require_global(&self, subject: &str) -> Result<()> {
        if self.ring().order().is_global() {
            return Ok(());
        }
        Err(Error::unsupported(format!(
            "{subject} belongs to the whole curve, but this ring is localized at the origin; use a global order"
        )))
    }

    pub(super) fn require_perfect(&self, subject: &str) -> Result<()> {
        if self.field().is_perfect() {
            return Ok(());
        }
        Err(Error::unsupported(format!(
            "{subject} is not supported over the imperfect field {}",
            self.field()
        )))
    }

    pub(super) fn require_reduced(&self) -> Result<()> {
        if self.has_reduced_fibre() {
            return Ok(());
        }
        match self
            .polynomial
            .squarefree_factors()
            .factors
            .iter()
            .find(|(_, power)| *power > 1)
        {
            None => Ok(()),
            Some((factor, _)) => Err(Error::invalid(format!(
                "the curve is not reduced: {factor} is a repeated factor; take squarefree_part \
                 first"
            ))),
        }
    }

    /// A quick sufficient test that no factor is repeated.
    fn has_reduced_fibre(&self) -> bool {
        let f = self.bivariate();
        let is_separable = |g: &UniPoly| g.gcd(&g.derivative()).is_one();
        let is_good = |point| {
            let point = self.field().from_i64(point);
            let fibre = UniPoly::new(
                self.field(),
                f.rows().iter().map(|row| row.evaluate(&point)).collect(),
            );
            fibre.len() == f.rows().len() && is_separable(&fibre)
        };
        [1, -1, 2].into_iter().any(is_good) && is_separable(&self.split_content().0)
    }
}

/// The first of `preferred` that neither `taken` nor `field` uses, or else a numbered one.
pub(super) fn fresh_name(preferred: &str, field: &Field, taken: &[String]) -> String {
    let used = field.generator_names();
    let numbered = (1..).map(|number| format!("{}{number}", &preferred[..1]));
    let mut names = preferred.chars().map(String::from).chain(numbered);
    names
        .find(|name| !used.contains(name) && !taken.contains(name))
        .expect("the names do not run out")
}
