//! A place of a curve, and the expansions of functions at it.

use crate::curves::Centre;
use crate::curves::basis::MonicModel;
use crate::curves::bivariate::Bivariate;
use crate::curves::puiseux::{Branch, branches};
use crate::curves::series::{Cut, EXACT, Series};
use lasker_arith::{Context, Elem, Field, Result};

/// A branch of the monic model, with local parameter T.
pub(super) struct Place {
    /// The degree of its field over that of the curve.
    pub(super) degree: usize,
    /// `None` at infinity.
    centre: Option<Elem>,
    curve: Bivariate,
    branch: Branch,
}

impl Place {
    /// The first place of least degree above `centres`. Wildly ramified places are passed over.
    pub(super) fn simplest(
        cx: &Context,
        model: &MonicModel,
        centres: impl Iterator<Item = Centre>,
    ) -> Result<Option<Self>> {
        let mut best: Option<Self> = None;
        let monic = model.monic.bivariate();
        for centre in centres {
            let (curve, root) = centre.localize(cx, &model.monic, &monic)?;
            let below = if let Centre::Root(prime) = &centre {
                prime.degree()
            } else {
                1
            };
            let smooth = || {
                let roots = curve
                    .slice(0)
                    .roots()
                    .into_iter()
                    .filter(|root| root.1 == 1);
                roots
                    .map(|(root, _)| Branch::smooth(curve.field(), root))
                    .collect()
            };
            let found =
                branches(cx, &curve, 1, model.curve.ring().names()).unwrap_or_else(|_| smooth());
            for branch in found {
                let degree = below * branch.residue_degree;
                if best.as_ref().is_none_or(|best| degree < best.degree) {
                    let centre = root.as_ref().map(|root| {
                        branch
                            .field()
                            .embed(&root.field, &root.value)
                            .expect("the field grows")
                    });
                    best = Some(Self {
                        degree,
                        centre,
                        curve: curve.clone(),
                        branch,
                    });
                }
            }
            if best.as_ref().is_some_and(|best| best.degree == 1) {
                break;
            }
        }
        Ok(best)
    }

    /// A place over ℚ modulo a prime, unless that divides a denominator.
    pub(super) fn reduced(&self, field: &Field) -> Option<Self> {
        let number = |c: &Elem| field.from_rational(c.rational());
        let series = |series: &Series| {
            let terms = series.terms().map(|(power, c)| Some((power, number(c)?)));
            Some(Series::from_terms(field, terms.collect::<Option<_>>()?))
        };
        let mut branch = self.branch.clone();
        (branch.scale, branch.series) = (number(&branch.scale)?, series(&branch.series)?);
        let centre = match &self.centre {
            Some(centre) => Some(number(centre)?),
            None => None,
        };
        let curve = Bivariate::new(
            field,
            self.curve
                .rows()
                .iter()
                .map(series)
                .collect::<Option<_>>()?,
        );
        Some(Self {
            degree: 1,
            centre,
            curve,
            branch,
        })
    }

    pub(super) fn field(&self) -> &Field {
        self.branch.field()
    }

    pub(super) fn x(&self) -> Series {
        let (
            field,
            Branch {
                scale,
                ramification,
                ..
            },
        ) = (self.field(), &self.branch);
        match &self.centre {
            None => Series::term(field, field.inv(scale), -ramification),
            Some(centre) => Series::from_terms(
                field,
                vec![(0, centre.clone()), (*ramification, scale.clone())],
            ),
        }
    }

    /// The exact expansion of a polynomial in x over the curve's field.
    pub(super) fn expand(&self, polynomial: &Series) -> Series {
        let (field, x) = (self.field(), self.x());
        let falling = polynomial
            .embed(field)
            .polynomial()
            .into_coefficients()
            .into_iter()
            .rev();
        falling.fold(Series::zero(field), |sum, coefficient| {
            let mut sum = sum.times(&x, EXACT);
            sum.add(Series::term(field, coefficient, 0));
            sum
        })
    }

    /// The expansion below `T^precision` of a polynomial in x and the model's second coordinate.
    pub(super) fn value(&mut self, cx: &Context, g: &Bivariate, precision: i64) -> Series {
        let g = g.map(self.field(), |_, row| self.expand(row));
        // The order of the coordinate is unknown until its first term is found, but not negative.
        let slope = self.branch.series.order().unwrap_or(0).min(0);
        let weight = g
            .orders()
            .map(|(power, order)| order + slope * power as i64)
            .min()
            .unwrap_or(precision);
        self.branch
            .extend(cx, &self.curve, precision - weight + slope);
        g.at(
            cx,
            &self.branch.series,
            Cut::slanted(slope.into(), precision.into()),
        )
    }

    /// x and y below `T^precision`.
    pub(super) fn coordinates(
        &mut self,
        cx: &Context,
        model: &MonicModel,
        precision: i64,
    ) -> [Series; 2] {
        let leading = self.expand(&model.leading.clone().into());
        let z = self.value(
            cx,
            &Bivariate::y(model.curve.field()),
            precision + leading.order().expect("not zero"),
        );
        [self.x(), z.over(&leading, precision)]
    }
}
