//! The line x = α, for a root α of an irreducible polynomial, and the local parameter t = x − α.

use super::bivariate::Bivariate;
use super::curve::fresh_name;
use super::series::{EXACT, Series};
use lasker_arith::{Context, Elem, Error, Field, Result, UniPoly};

/// A field with a root of a monic irreducible polynomial.
#[derive(Clone)]
pub(super) struct Root {
    pub(super) field: Field,
    pub(super) value: Elem,
}

impl Root {
    /// A new generator gets a name that is not `taken`.
    pub(super) fn of(polynomial: &UniPoly, taken: &[String]) -> Result<Self> {
        let base = polynomial.field();
        if polynomial.degree() == 1 {
            return Ok(Self {
                field: base.clone(),
                value: base.neg(&polynomial.coefficient(0)),
            });
        }
        if !base.is_perfect() {
            return Err(Error::unsupported(format!(
                "this curve needs a root of {polynomial}, and extensions of the imperfect field \
                 {base} are not supported"
            )));
        }
        let is_imaginary_unit = base.has_characteristic_zero()
            && *polynomial == UniPoly::from_integers(base, &[1, 0, 1]);
        let names = if is_imaginary_unit { "iabc" } else { "abc" };
        let field = Field::extension_unchecked(&fresh_name(names, base, taken), polynomial);
        Ok(Self {
            value: field.generator(),
            field,
        })
    }

    /// The value at the root of a polynomial over the field below.
    pub(super) fn evaluate(&self, polynomial: &UniPoly) -> Elem {
        if polynomial.field() == &self.field {
            polynomial.evaluate(&self.value)
        } else {
            self.field
                .from_coordinates(polynomial.coefficients().to_vec())
        }
    }

    /// The polynomial over `base` of least degree with this value at the root.
    pub(super) fn preimage(&self, base: &Field, value: &Elem) -> UniPoly {
        let coordinates = if base == &self.field {
            std::slice::from_ref(value)
        } else {
            value.coordinates()
        };
        UniPoly::new(base, coordinates.to_vec())
    }
}

/// Since the prime q is separable, x ↦ α + t maps k[x]/(qⁿ) isomorphically onto k(α)[t]/(tⁿ). So one
/// computation over k(α) serves all conjugate fibres.
pub(super) struct Fibre {
    pub(super) prime: UniPoly,
    pub(super) root: Root,
}

impl Fibre {
    pub(super) fn new(prime: UniPoly, taken: &[String]) -> Result<Self> {
        Ok(Self {
            root: Root::of(&prime, taken)?,
            prime,
        })
    }

    pub(super) fn is_origin(&self) -> bool {
        self.root.value.is_zero()
    }

    /// `f(α + t, y)`
    pub(super) fn localize(&self, cx: &Context, f: &Bivariate) -> Bivariate {
        if self.is_origin() {
            return f.clone();
        }
        f.map(&self.root.field, |_, row| {
            self.expand(cx, &row.polynomial(), EXACT)
        })
    }

    fn expand(&self, cx: &Context, polynomial: &UniPoly, precision: i64) -> Series {
        translated(
            cx,
            polynomial.embed(&self.root.field),
            &self.root.value,
            precision as usize,
        )
        .into()
    }

    /// The polynomial over k, reduced modulo `q^precision`, that localizes to `local`.
    pub(super) fn descend(&self, cx: &Context, local: &Bivariate, precision: i64) -> Bivariate {
        let base = self.prime.field();
        if self.is_origin() {
            return local.map(base, |_, row| row.truncated(precision));
        }
        if self.prime.degree() == 1 {
            let back = self.prime.coefficient(0);
            return local.map(base, |_, row| {
                translated(cx, row.truncated(precision).polynomial(), &back, usize::MAX).into()
            });
        }
        if precision == 1 {
            return local.map(base, |_, row| {
                self.root.preimage(base, &row.coefficient(0)).into()
            });
        }
        let reciprocal = Series::one(&self.root.field)
            .over(&self.expand(cx, &self.prime, precision + 1), precision - 1);
        local.map(base, |_, row| {
            let mut rest = row.truncated(precision);
            let mut digits = Vec::new();
            for left in (0..precision).rev() {
                let digit = self.root.preimage(base, &rest.coefficient(0));
                rest.add(self.expand(cx, &digit, left + 1).negated());
                rest = rest.times(&reciprocal, left);
                digits.push(digit);
            }
            digits
                .into_iter()
                .rev()
                .fold(UniPoly::zero(base), |sum, digit| sum * &self.prime + digit)
                .into()
        })
    }
}

/// `polynomial(t + offset)` modulo `t^length`.
fn translated(cx: &Context, polynomial: UniPoly, offset: &Elem, length: usize) -> UniPoly {
    let field = polynomial.field().clone();
    let mut coefficients = polynomial.into_coefficients();
    for done in 0..length.min(coefficients.len()) {
        cx.spend(coefficients.len() as u64);
        for power in (done + 1..coefficients.len()).rev() {
            let (low, high) = coefficients.split_at_mut(power);
            field.add_product(&mut low[power - 1], &high[0], offset);
        }
    }
    coefficients.truncate(length);
    UniPoly::new(&field, coefficients)
}

/// The singular points of `f` on the line t = 0: each is an irreducible factor of `f(0, y)`, given
/// with its multiplicity there.
pub(super) fn singular_points(f: &Bivariate) -> Vec<(UniPoly, usize)> {
    let fibre = f.slice(0);
    let mut common = fibre.gcd(&f.slice(1));
    if !common.is_constant() {
        common = common.gcd(&fibre.derivative());
    }
    irreducible_factors(&common)
        .into_iter()
        .map(|(point, _)| (point.clone(), multiplicity(&fibre, &point)))
        .collect()
}

/// How often `factor` divides a polynomial that is not zero.
pub(super) fn multiplicity(polynomial: &UniPoly, factor: &UniPoly) -> usize {
    if factor.degree() == 1 && factor.coefficient(0).is_zero() {
        return polynomial.valuation().expect("not zero");
    }
    let divide = |rest: &UniPoly| {
        Some(rest.div_rem(factor))
            .filter(|parts| parts.1.is_zero())
            .map(|parts| parts.0)
    };
    std::iter::successors(divide(polynomial), divide).count()
}

/// The monic irreducible factors with their multiplicities.
pub(super) fn irreducible_factors(polynomial: &UniPoly) -> Vec<(UniPoly, usize)> {
    let zeros = polynomial.valuation().unwrap_or(0);
    let rest = polynomial.shift_down(zeros);
    let others = match rest.degree() {
        0 => Vec::new(),
        1 => vec![(rest, 1)],
        _ => rest.factor().factors,
    };
    let variable = (zeros > 0).then(|| (UniPoly::variable(polynomial.field()), zeros));
    variable
        .into_iter()
        .chain(
            others
                .into_iter()
                .map(|(factor, power)| (factor.monic(), power as usize)),
        )
        .collect()
}
