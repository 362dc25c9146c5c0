//! The Newton-Puiseux algorithm, as far as it takes to tell all roots apart.

use super::Branch;
use crate::curves::bivariate::Bivariate;
use crate::curves::curve::fresh_name;
use crate::curves::fibre::{Root, irreducible_factors};
use crate::curves::polygon::{Side, lower_sides, picture};
use crate::curves::series::{EXACT, Series, Value, rational, signed_power};
use lasker_arith::{Context, Datum, Error, Result, Step, UniPoly};

/// The singular parts of the roots of a separable polynomial, one for each conjugacy class. The local
/// parameter of the curve is `t^stretch`. New generators avoid the names that are `taken`.
pub(in crate::curves) fn branches(
    cx: &Context,
    f: &Bivariate,
    stretch: i64,
    taken: &[String],
) -> Result<Vec<Branch>> {
    let field = f.field();
    let start = Branch {
        block: UNSETTLED,
        ..Branch::smooth(field, field.zero())
    };
    let mut search = Search {
        f,
        stretch,
        taken,
        blocks: AWAY,
    };
    let mut pending = search.children(cx, &start, f.rows(), 0)?;
    let mut found = Vec::new();
    while let Some(Pending {
        mut branch,
        multiplicity,
        depth,
    }) = pending.pop()
    {
        if multiplicity == 1 {
            branch.block = search.settled(branch.block);
            found.push(branch);
        } else {
            let cx = &(0..depth.min(4)).fold(cx.clone(), |cx, _| cx.nested());
            let taylor = search.taylor(cx, &branch, multiplicity);
            pending.extend(search.children(cx, &branch, &taylor, depth)?);
        }
    }
    Ok(found)
}

/// The block of a beginning whose terms are all rational.
const UNSETTLED: usize = 0;
/// The block of the roots with a constant first term.
const AWAY: usize = 1;

/// The beginning that `multiplicity` roots share.
struct Pending {
    branch: Branch,
    multiplicity: usize,
    depth: usize,
}

struct Search<'a> {
    f: &'a Bivariate,
    stretch: i64,
    taken: &'a [String],
    blocks: usize,
}

impl Search<'_> {
    fn settled(&mut self, block: usize) -> usize {
        if block != UNSETTLED {
            return block;
        }
        self.blocks += 1;
        self.blocks
    }

    /// Enough of f, expanded around a shared beginning, to show the polygon of the next terms.
    fn taylor(&self, cx: &Context, branch: &Branch, multiplicity: usize) -> Vec<Series> {
        let is_root = branch.is_finite_root(cx, self.f);
        let mut window = (branch.regularity - branch.slope() + 1) * multiplicity as i64
            + 4 * branch.ramification;
        loop {
            let taylor =
                branch.taylor(cx, self.f, multiplicity + 1, branch.weight(self.f) + window);
            // All corners of the polygon weigh less than its first.
            if !taylor[usize::from(is_root)].is_zero() {
                return taylor;
            }
            window *= 2;
        }
    }

    /// The continuations of `parent` by one term, last first.
    fn children(
        &mut self,
        cx: &Context,
        parent: &Branch,
        taylor: &[Series],
        depth: usize,
    ) -> Result<Vec<Pending>> {
        let orders = taylor
            .iter()
            .enumerate()
            .filter_map(|(power, row)| Some((power, Value::from(row.order()?))));
        let sides = lower_sides(orders);
        cx.step(|| self.polygon_step(parent, taylor, &sides));
        let mut children = Vec::new();
        for side in sides.iter().rev() {
            let step = *side.slope.denom();
            let exponent = side.slope / (parent.ramification * self.stretch);
            self.require_tame(parent, step, exponent)?;
            let on_side = (side.start..=side.end).step_by(step as usize);
            let on_side =
                on_side.map(|power| taylor[power].coefficient(side.height_at(power).to_integer()));
            let residual = UniPoly::new(parent.field(), on_side.collect());
            let mut factors = irreducible_factors(&residual);
            factors.sort_by_key(|(factor, _)| factor.degree());
            for (factor, multiplicity) in factors {
                cx.step(|| self.edge_step(exponent, &factor, step, multiplicity));
                let mut branch = self.continued(parent, side, &factor)?;
                if depth == 0 && exponent == 0.into() {
                    branch.block = AWAY;
                } else if step > 1 || factor.degree() > 1 {
                    branch.block = self.settled(branch.block);
                }
                children.push(Pending {
                    branch,
                    multiplicity,
                    depth: depth + 1,
                });
            }
        }
        if taylor[0].is_zero() {
            cx.step(|| {
                Step::new(
                    "The polygon does not reach the horizontal axis, so the terms \
                     found so far are a root, exactly.",
                    vec![],
                )
            });
            let regularity = sides
                .first()
                .map_or(0, |side| side.slope.ceil().to_integer());
            children.push(Pending {
                branch: Branch {
                    regularity,
                    known: EXACT,
                    ..parent.clone()
                },
                multiplicity: 1,
                depth,
            });
        }
        children.reverse();
        Ok(children)
    }

    /// A separable polynomial has no root that ramifies wildly in a field of Puiseux series.
    fn require_tame(&self, parent: &Branch, step: i64, exponent: Value) -> Result<()> {
        if !parent.field().from_i64(step).is_zero() {
            return Ok(());
        }
        Err(Error::unsupported(format!(
            "some roots are not Puiseux series: they need the exponent {exponent}, whose denominator is a multiple of \
             the characteristic {} (wild ramification); local_factors and integral_basis work all the same",
            parent.field().characteristic()
        )))
    }

    /// With slope m/q, a root ξ of `factor`, and uq − vm = 1, substitutes ξᵛ·T^q for T; the next term
    /// is then ξᵘ·Tᵐ.
    fn continued(&self, parent: &Branch, side: &Side, factor: &UniPoly) -> Result<Branch> {
        let (m, q) = (*side.slope.numer(), *side.slope.denom());
        let v = (0..q)
            .find(|v| (1 + v * m) % q == 0)
            .expect("the slope is in lowest terms");
        let Root { field, value } = Root::of(factor, self.taken)?;
        let rescale = signed_power(&field, &value, v);
        let mut series = parent.series.embed(&field).stretched(&rescale, q);
        series.add(Series::term(
            &field,
            signed_power(&field, &value, (1 + v * m) / q),
            m,
        ));
        let scale = field
            .embed(parent.field(), &parent.scale)
            .expect("the field grows");
        Ok(Branch {
            scale: field.mul(&scale, &signed_power(&field, &rescale, parent.ramification)),
            ramification: parent.ramification * q,
            series,
            residue_degree: parent.residue_degree * factor.degree(),
            regularity: m,
            known: m + 1,
            derivative: ((side.weight - side.slope) * q).to_integer(),
            block: parent.block,
        })
    }

    fn polygon_step(&self, parent: &Branch, taylor: &[Series], sides: &[Side]) -> Step {
        let support = taylor
            .iter()
            .enumerate()
            .flat_map(|(j, row)| row.terms().map(move |(i, _)| (i, j)));
        // Poles shift the picture to the left of the axis.
        let low = support.clone().map(|(i, _)| i).min().unwrap_or(0).min(0);
        let sides: Vec<Side> = sides
            .iter()
            .map(|side| Side {
                weight: side.weight - low,
                ..*side
            })
            .collect();
        let polygon = picture(support.map(|(i, j)| (i - low, j)), &sides);
        if parent.series.is_zero() {
            return Step::new(
                "The first term of a root must give two terms of the curve the same least order, \
                 so that they can cancel. Each edge of the Newton polygon shows one exponent \
                 that does.",
                vec![polygon],
            );
        }
        let unit = Value::new(1, parent.ramification * self.stretch);
        let mut sentence = String::from(
            "Some roots agree up to the exponent {0}. Subtracting their common terms gives a new \
             curve, whose polygon shows the next exponents, in units of {1}.",
        );
        let mut data = vec![
            Datum::Rational(rational(unit * parent.regularity)),
            Datum::Rational(rational(unit)),
            polygon,
        ];
        if !parent.scale.is_one() {
            sentence += " To keep the field small, the variable is first divided by {3}.";
            data.push(Datum::Poly(
                UniPoly::constant(parent.field(), parent.scale.clone()).named(""),
            ));
        }
        Step::new(sentence, data)
    }

    fn edge_step(&self, exponent: Value, factor: &UniPoly, step: i64, multiplicity: usize) -> Step {
        let field = factor.field();
        let equation = Series::from(factor.clone())
            .stretched(&field.one(), step)
            .polynomial();
        let sentence = match multiplicity {
            1 => {
                "The edge with exponent {0} asks for a coefficient with {1} = 0. This factor is \
                 simple, so these roots are told from all others, and Newton's iteration finds \
                 their further terms."
            }
            _ => {
                "The edge with exponent {0} asks for a coefficient with {1} = 0. This factor has \
                 multiplicity {2}: that many roots share each such term."
            }
        };
        let equation = equation.named(&fresh_name("cuvw", field, self.taken));
        Step::new(
            sentence,
            vec![
                Datum::Rational(rational(exponent)),
                Datum::Poly(equation),
                Datum::Integer(multiplicity as i64),
            ],
        )
    }
}
