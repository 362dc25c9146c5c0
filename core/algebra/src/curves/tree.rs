//! The tree of Newton polygons that separates the roots of f(t, y) at some points of the line t = 0.

use super::bivariate::Bivariate;
use super::fibre::irreducible_factors;
use super::lifting::Approximation;
use super::polygon::{Side, lower_sides};
use super::series::{Cut, EXACT, Value};
use super::valuation::Valuation;
use lasker_arith::{Context, Result, UniPoly};

/// One step down the tree: below `node`, whose key has degree `degree`, along the side of this slope.
#[derive(Clone, Copy)]
pub(super) struct Turn {
    pub(super) node: usize,
    pub(super) degree: usize,
    pub(super) slope: Value,
}

/// Roots that part from one another at the same order, and are told from all others.
pub(super) struct Leaf {
    pub(super) factor: Approximation,
    pub(super) path: Vec<Turn>,
    /// The number of branches over the algebraic closure.
    pub(super) branches: usize,
}

/// Whether the simple factors of one residual polynomial get a leaf each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Leaves {
    Classes,
    /// They stay together, which saves factoring and lifting, and gives the same integral basis.
    Bundles,
}

pub(super) struct Tree {
    /// In depth-first order.
    pub(super) leaves: Vec<Leaf>,
    /// The colength of K[[t]][y]/(f) in its normalization, at the points.
    pub(super) delta: usize,
}

impl Tree {
    /// The points are irreducible factors of f(0, y) with their multiplicities; f is reduced.
    pub(super) fn grow(
        cx: &Context,
        f: &Bivariate,
        points: &[(UniPoly, usize)],
        kind: Leaves,
    ) -> Result<Self> {
        let mut growth = Growth {
            cx,
            f,
            kind,
            precision: 4,
            nodes: 0,
            tree: Self {
                leaves: Vec::new(),
                delta: 0,
            },
        };
        let (order, y) = (Valuation::new(f.field()), Bivariate::y(f.field()));
        let start = |(point, multiplicity): &(UniPoly, usize)| Pending {
            factor: Approximation::new(cx, order.augmented(&y, 0.into(), point.clone()), 0.into()),
            path: vec![Turn {
                node: 0,
                degree: 1,
                slope: 0.into(),
            }],
            multiplicity: *multiplicity,
        };
        // Branches may share thousands of terms, so the stack is explicit.
        let mut pending: Vec<Pending> = points.iter().rev().map(start).collect();
        while let Some(next) = pending.pop() {
            if next.multiplicity == 1 {
                let branches = next.factor.valuation.residue_degree();
                growth.tree.leaves.push(Leaf {
                    factor: next.factor,
                    path: next.path,
                    branches,
                });
            } else {
                pending.extend(growth.children(next)?.into_iter().rev());
            }
        }
        Ok(growth.tree)
    }

    pub(super) fn branches(&self) -> usize {
        self.leaves.iter().map(|leaf| leaf.branches).sum()
    }
}

/// The roots near those of a key, `multiplicity` times as many.
struct Pending {
    factor: Approximation,
    path: Vec<Turn>,
    multiplicity: usize,
}

struct Growth<'a> {
    cx: &'a Context,
    f: &'a Bivariate,
    kind: Leaves,
    precision: i64,
    nodes: usize,
    tree: Tree,
}

impl Growth<'_> {
    fn children(&mut self, parent: Pending) -> Result<Vec<Pending>> {
        let Approximation {
            valuation,
            key,
            value,
            ..
        } = parent.factor;
        let valuation = valuation.opened()?;
        let (digits, sides) = self.polygon(&valuation, &key, parent.multiplicity);
        self.tree.delta +=
            valuation.residue_degree() * points_under(&sides, value, valuation.ramification());
        self.nodes += 1;

        let mut children = Vec::new();
        for (index, side) in sides.iter().enumerate().rev() {
            let turn = Turn {
                node: self.nodes,
                degree: key.degree(),
                slope: side.slope,
            };
            let path: Vec<Turn> = parent.path.iter().copied().chain([turn]).collect();
            if side.end == 1 {
                // The key is already nearer to one class than to any other.
                let value = sides[index + 1].slope;
                let (valuation, key) = (valuation.clone(), key.clone());
                let factor = Approximation {
                    valuation,
                    key,
                    value,
                    lead: side.slope - value,
                    cofactor: side.height_at(1),
                };
                children.push(Pending {
                    factor,
                    path,
                    multiplicity: 1,
                });
                continue;
            }
            for (residual, multiplicity) in
                self.factors(&valuation.side_residual(self.cx, &digits, side))
            {
                let factor = Approximation::new(
                    self.cx,
                    valuation.augmented(&key, side.slope, residual),
                    side.weight,
                );
                children.push(Pending {
                    factor,
                    path: path.clone(),
                    multiplicity,
                });
            }
        }
        Ok(children)
    }

    /// The first digits of f in powers of `key`, and their polygon. The slope of a first side of
    /// length one may be too low, as the first digit may vanish altogether.
    fn polygon(
        &mut self,
        valuation: &Valuation,
        key: &Bivariate,
        length: usize,
    ) -> (Vec<Bivariate>, Vec<Side>) {
        loop {
            let digits = self
                .f
                .expansion(self.cx, key, length + 1, Cut::below(self.precision));
            let unknown = Value::from(self.precision);
            let heights = digits.iter().map(|digit| {
                valuation
                    .value(self.cx, digit)
                    .map_or(unknown, |v| v.min(unknown))
            });
            let sides = lower_sides(heights.enumerate());
            let first = sides[0];
            if first.weight < unknown || (first.end == 1 && first.height_at(1) < unknown) {
                return (digits, sides);
            }
            assert!(self.precision < EXACT, "the curve is reduced");
            self.precision *= 2;
        }
    }

    fn factors(&self, residual: &UniPoly) -> Vec<(UniPoly, usize)> {
        if self.kind == Leaves::Classes || residual.degree() == 1 || !residual.field().is_perfect()
        {
            return irreducible_factors(residual);
        }
        if residual.gcd(&residual.derivative()).is_one() {
            return vec![(residual.clone(), 1)];
        }
        let parts =
            residual.squarefree_factors().factors.into_iter().flat_map(
                |(part, power)| match power {
                    1 => vec![(part.monic(), 1)],
                    _ => irreducible_factors(&part)
                        .into_iter()
                        .map(|(factor, _)| (factor, power as usize))
                        .collect(),
                },
            );
        parts.collect()
    }
}

/// The lattice points between a polygon and the line of slope `base` through its last vertex, off
/// the vertical axis. By the theorem of the index, they add up to δ.
fn points_under(sides: &[Side], base: Value, ramification: i64) -> usize {
    let last = sides.last().expect("a polygon has a side");
    let floor = |position: usize| last.height_at(last.end) + base * (last.end - position) as i64;
    let columns = sides
        .iter()
        .flat_map(|side| (side.start + 1..=side.end).map(move |s| side.height_at(s) - floor(s)));
    columns
        .map(|height| (height * ramification).floor().to_integer() as usize)
        .sum()
}
