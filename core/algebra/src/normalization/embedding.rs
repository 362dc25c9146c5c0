//! Smaller embeddings: variables that an equation expresses by the others, or that none uses.

use super::affine::Affine;
use lasker_arith::{Context, Order, Poly, Ring};

/// Equations from which variables are eliminated by substitution.
pub(super) struct Solver {
    pub equations: Vec<Poly>,
    /// What each variable equals, in terms of those that are left.
    pub values: Vec<Poly>,
    solved: Vec<bool>,
}

impl Solver {
    pub fn new(ring: &Ring, equations: Vec<Poly>) -> Self {
        Self {
            equations,
            values: ring.variables(),
            solved: vec![false; ring.nvars()],
        }
    }

    /// Substitutes while some equation reads `variable = a polynomial in the others`, and says
    /// whether any did.
    pub fn solve(&mut self, cx: &Context) -> bool {
        let mut changed = false;
        loop {
            cx.check();
            self.equations.retain(|equation| !equation.is_zero());
            let solutions = self.equations.iter().filter_map(solution);
            let Some((variable, value)) = solutions.min_by_key(|(v, f)| (f.degree(), f.len(), *v))
            else {
                return changed;
            };
            for poly in self.equations.iter_mut().chain(&mut self.values) {
                if poly.involves(variable) {
                    *poly = poly.substitute_variable(variable, &value);
                }
            }
            self.solved[variable] = true;
            changed = true;
        }
    }

    pub fn remaining(&self) -> Vec<usize> {
        (0..self.solved.len())
            .filter(|&v| !self.solved[v])
            .collect()
    }

    /// The equations `variable = value` that were used.
    pub fn definitions(&self) -> Vec<Poly> {
        let values = self.values.iter().enumerate();
        let differences = values.map(|(v, value)| &value.ring().variable(v) - value);
        differences.filter(|f| !f.is_zero()).collect()
    }
}

/// The first variable that `equation` expresses by the others, with its value.
pub(super) fn solution(equation: &Poly) -> Option<(usize, Poly)> {
    let terms = equation.coefficients().iter().zip(equation.monomials());
    let linear = terms.filter(|(_, monomial)| lasker_arith::monomial::degree(monomial) == 1);
    let alone = |v: usize| equation.monomials().filter(|m| m[v] > 0).count() == 1;
    let (variable, coefficient) = linear
        .filter_map(|(c, monomial)| Some((monomial.iter().position(|&e| e > 0)?, c)))
        .filter(|&(v, _)| alone(v))
        .min_by_key(|&(v, _)| v)?;
    let scaled = equation.scale(&equation.field().inv(coefficient));
    Some((variable, &equation.ring().variable(variable) - &scaled))
}

/// The grevlex ring on some variables of a larger one.
pub(super) struct Subring {
    pub ring: Ring,
    ambient: Ring,
    variables: Vec<usize>,
}

impl Subring {
    pub fn new(ambient: &Ring, variables: Vec<usize>) -> Self {
        let names: Vec<&String> = variables.iter().map(|&v| &ambient.names()[v]).collect();
        Self {
            ring: Ring::new(ambient.field().clone(), &names, Order::Grevlex),
            ambient: ambient.clone(),
            variables,
        }
    }

    /// The ring of the variables that occur in `polys`.
    pub fn of(ambient: &Ring, polys: &[Poly]) -> Self {
        let occurs = |&v: &usize| polys.iter().any(|poly| poly.involves(v));
        Self::new(ambient, (0..ambient.nvars()).filter(occurs).collect())
    }

    pub fn restrict(&self, polys: &[Poly]) -> Vec<Poly> {
        let place = |v: usize| self.variables.partition_point(|&kept| kept < v);
        polys
            .iter()
            .map(|poly| poly.rename(&self.ring, place))
            .collect()
    }

    pub fn include(&self, poly: &Poly) -> Poly {
        poly.rename(&self.ambient, |v| self.variables[v])
    }

    pub fn include_all(&self, polys: &[Poly]) -> Vec<Poly> {
        polys.iter().map(|poly| self.include(poly)).collect()
    }
}

/// An irreducible variety in few variables: the given one is this times an affine space.
pub(super) struct Variety {
    pub base: Affine,
    /// Generators of the prime, as few as are at hand.
    pub equations: Vec<Poly>,
    pub subring: Subring,
    /// Whether the affine space is more than a point.
    pub is_cylinder: bool,
}

impl Variety {
    /// `equations` generate the ideal of `domain`.
    pub fn new(cx: &Context, domain: &Affine, equations: &[Poly]) -> Self {
        let mut solver = Solver::new(&domain.ring, equations.to_vec());
        solver.solve(cx);
        let subring = Subring::of(&domain.ring, &solver.equations);
        let mut equations = subring.restrict(&solver.equations);
        let base = if subring.ring == domain.ring {
            domain.clone()
        } else {
            Affine::new(cx, &subring.ring, &equations)
        };
        if base.basis.len() <= equations.len() {
            equations.clone_from(&base.basis);
        }
        Self {
            is_cylinder: subring.ring.nvars() < solver.remaining().len(),
            base,
            equations,
            subring,
        }
    }

    pub fn codimension(&self, cx: &Context) -> usize {
        self.base.ring.nvars() - self.base.dimension(cx) as usize
    }
}
