//! A request for a basis, and its translation for the engines.

use lasker_arith::{Context, Order, Poly, Ring};

use crate::buchberger::{self, Domain};
use crate::convert;
use crate::monomials::{Comparison, Monomials, Sparse};
use crate::pairs::Strategy;
use crate::problem::Problem;

#[derive(Clone)]
pub(crate) struct Task<'a> {
    /// Its order is global, unless there is a truncation.
    pub ring: &'a Ring,
    /// A Gröbner basis for the order of the ring, which must then eliminate `eliminated`.
    pub known: &'a [Poly],
    pub generators: &'a [Poly],
    pub eliminated: &'a [usize],
    /// See [`Strategy::position`].
    pub position: Option<usize>,
    /// See [`Strategy::tracking`].
    pub tracking: Option<usize>,
    /// See [`Strategy::truncation`].
    pub truncation: Option<u64>,
    /// The weights, perhaps zero, of the degree by which work is ordered.
    pub grading: Vec<u64>,
    /// Whether to work on homogenized generators.
    pub homogenize: bool,
}

impl<'a> Task<'a> {
    pub fn new(ring: &'a Ring, generators: &'a [Poly]) -> Self {
        let mut grading = vec![1; ring.nvars()];
        if let Order::Blocks(blocks) = ring.order() {
            for (&variable, &weight) in blocks
                .iter()
                .flat_map(|block| block.variables.iter().zip(&block.weights))
            {
                grading[variable] = weight.into();
            }
        }
        Task {
            ring,
            known: &[],
            generators,
            eliminated: &[],
            position: None,
            tracking: None,
            truncation: None,
            grading,
            homogenize: false,
        }
    }

    pub fn polys(&self) -> impl Iterator<Item = &'a Poly> + Clone + use<'a> {
        self.known
            .iter()
            .chain(self.generators)
            .filter(|poly| !poly.is_zero())
    }

    pub fn degree(&self, monomial: &[u32]) -> u64 {
        monomial
            .iter()
            .zip(&self.grading)
            .fold(0, |sum: u64, (&e, weight)| {
                sum.saturating_add(u64::from(e) * weight)
            })
    }

    pub fn is_homogeneous(&self) -> bool {
        self.polys().all(|poly| {
            let degree = self.degree(poly.leading_monomial());
            poly.monomials()
                .all(|monomial| self.degree(monomial) == degree)
        })
    }

    /// Whether the order compares the grading first, so that no reduction raises the degree.
    pub fn has_graded_order(&self) -> bool {
        if self.tracking.is_some() {
            return true;
        }
        let weighted = self.grading.iter().filter(|&&weight| weight > 0).count();
        self.eliminated.is_empty()
            && match self.ring.order() {
                Order::Lex => self.ring.nvars() < 2,
                Order::Blocks(blocks) => blocks.first().is_none_or(|first| {
                    let mut weights = first.variables.iter().zip(&first.weights);
                    first.variables.len() == weighted
                        && weights.all(|(&v, &weight)| self.grading[v] == u64::from(weight))
                }),
                _ => self.grading.iter().all(|&weight| weight == 1),
            }
    }

    /// The generators, normalized in `domain`.
    pub fn problem<D: Domain>(&self, cx: &Context, domain: &D) -> Problem<D::Coefficient> {
        let (mut order, mut grading) = (
            convert::comparisons(self.ring, self.eliminated),
            self.grading.clone(),
        );
        let homogenizer = self.homogenize.then_some(self.ring.nvars());
        if let Some(variable) = homogenizer {
            order.push(Comparison::Larger(variable));
            grading.push(1);
        }
        let mut table = Monomials::new(order, grading);
        let polys = self.polys().map(|poly| {
            let (mut monomials, mut coefficients) = (
                self.import(&mut table, poly),
                domain.import(poly.coefficients()).0,
            );
            if !self.eliminated.is_empty() {
                let mut terms: Vec<_> = monomials.into_iter().zip(0..).collect();
                table.sort_falling(&mut terms);
                monomials = terms.iter().map(|term| term.0).collect();
                coefficients = terms
                    .iter()
                    .map(|term| coefficients[term.1 as usize].clone())
                    .collect();
            }
            cx.spend(16 * poly.len() as u64);
            domain.normalize(cx, &mut coefficients);
            Sparse {
                monomials,
                coefficients,
            }
        });
        let polys = polys.collect();
        // A homogenized basis need not be one.
        let known = if self.homogenize {
            0
        } else {
            self.known.iter().filter(|poly| !poly.is_zero()).count()
        };
        let sugar = !self.homogenize && !self.has_graded_order() && !self.is_homogeneous();
        let strategy = Strategy {
            sugar,
            position: self.position,
            tracking: self.tracking,
            truncation: self.truncation,
            homogenizer,
        };
        Problem {
            table,
            polys,
            known,
            strategy,
            eliminated: self.eliminated.to_vec(),
        }
    }

    fn import(&self, table: &mut Monomials, poly: &Poly) -> Vec<u32> {
        if !self.homogenize {
            return convert::import(table, poly);
        }
        let top = poly
            .monomials()
            .map(|monomial| self.degree(monomial))
            .max()
            .unwrap_or(0);
        let pad = |monomial: &[u32]| {
            let padding = top - self.degree(monomial);
            table.intern(|variable| monomial.get(variable).map_or(padding, |&e| e.into()))
        };
        poly.monomials().map(pad).collect()
    }

    /// The basis by Buchberger's algorithm in exact arithmetic.
    pub fn buchberger(&self, cx: &Context) -> Vec<Poly> {
        buchberger::with_domain!(self.ring.field(), domain => {
            self.buchberger_in(cx, &domain)
        })
    }

    fn buchberger_in<D: Domain>(&self, cx: &Context, domain: &D) -> Vec<Poly> {
        let solution = buchberger::basis(cx, domain.clone(), self.problem(cx, domain));
        convert::export_basis(cx, self.ring, domain, solution)
    }
}
