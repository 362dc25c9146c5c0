//! Looking for factors among the members of an ideal, at a bounded cost.

use crate::systems::proper_factors;
use lasker_arith::{Context, Field, Flattening, Order, Poly, Ring};
use rustc_hash::FxHashMap;

/// Longer polynomials hardly ever factor, and the attempt is dear.
pub(super) const LONGEST_FACTORED: usize = 400;
/// How many polynomials are factored over an extension, which is dearer still.
const FACTORED_OVER_A_ROOT: usize = 4;

/// The distinct irreducible factors of the polynomials seen so far.
pub(super) type FactorTable = FxHashMap<Poly, Vec<Poly>>;

pub(super) struct Factorer<'a> {
    pub(super) cx: &'a Context,
    pub(super) earlier: &'a FactorTable,
    pub(super) new: FactorTable,
}

pub(super) struct Inspection {
    /// Polynomials without their repeated and non-zero factors, by position, where they had any.
    pub(super) shortened: Vec<(usize, Poly)>,
    /// The factors of the polynomial that splits most simply.
    pub(super) split: Option<Vec<Poly>>,
}

impl Factorer<'_> {
    fn known(&self, poly: &Poly) -> Option<&Vec<Poly>> {
        self.new.get(poly).or_else(|| self.earlier.get(poly))
    }

    /// The distinct factors that are not among `nonzero`.
    pub(super) fn vanishing(&mut self, poly: &Poly, nonzero: &[Poly]) -> Vec<Poly> {
        let mut factors = self.known(poly).cloned().unwrap_or_else(|| {
            self.cx.spend(50 * poly.len() as u64);
            let factors = poly.distinct_factors();
            self.new.insert(poly.clone(), factors.clone());
            factors
        });
        factors.retain(|factor| !nonzero.contains(factor));
        factors
    }

    pub(super) fn assume_nonzero(&mut self, nonzero: &mut Vec<Poly>, polys: &[Poly]) {
        for poly in polys {
            let factors = if poly.len() <= LONGEST_FACTORED {
                self.vanishing(poly, nonzero)
            } else {
                monomial_factors(poly)
            };
            nonzero.extend(factors);
        }
    }

    /// Short polynomials come first. Of those with no evident factor, `patience` are tried, if they
    /// have at most `longest` terms.
    pub(super) fn inspect(
        &mut self,
        polys: &[Poly],
        nonzero: &[Poly],
        longest: usize,
        mut patience: usize,
    ) -> Inspection {
        let (mut shortened, mut split) = (Vec::new(), None::<Vec<Poly>>);
        let weight = |factors: &[Poly]| {
            (
                factors.iter().map(Poly::degree).max(),
                factors.len(),
                factors.iter().map(Poly::len).sum::<usize>(),
            )
        };
        let mut order: Vec<usize> = (0..polys.len()).collect();
        order.sort_by_cached_key(|&index| {
            (polys[index].degree() as usize * polys[index].len(), index)
        });
        for (index, poly) in order.into_iter().map(|index| (index, &polys[index])) {
            let is_evident = poly.len() <= 2 || poly.degree() == 1 || self.known(poly).is_some();
            let mut factors = if is_evident || (patience > 0 && poly.len() <= longest) {
                patience -= usize::from(!is_evident);
                self.vanishing(poly, nonzero)
            } else if poly.monomial_content().iter().any(|&e| e > 0) {
                monomial_factors(poly)
            } else {
                continue;
            };
            factors.retain(|factor| !nonzero.contains(factor));
            if factors.iter().map(Poly::degree).sum::<u64>() < poly.degree() {
                shortened.push((index, Poly::product(poly.ring(), &factors)));
                patience = patience.min(1);
            }
            if factors.len() > 1
                && split
                    .as_deref()
                    .is_none_or(|best| weight(&factors) < weight(best))
            {
                split = Some(factors);
                patience = patience.min(2);
            }
        }
        Inspection { shortened, split }
    }
}

/// If the basis makes a variable algebraic: for its simplest other members that split over the field of
/// that root, the distinct factors. Their product vanishes wherever the basis does.
pub(super) fn factors_over_a_root<'a>(
    cx: &'a Context,
    basis: &'a [Poly],
) -> impl Iterator<Item = Vec<Poly>> + 'a {
    let extended = basis.iter().filter(|g| g.degree() > 1).find_map(|g| {
        let (ring, [root]) = (g.ring(), <[usize; 1]>::try_from(g.variables()).ok()?);
        let mut names = ring.names().to_vec();
        let field = Field::extension(&names.remove(root), &g.to_univariate(root)?).ok()?;
        Some(Ring::new(field, &names, Order::Grevlex))
    });
    let mut members: Vec<&Poly> = basis
        .iter()
        .filter(|g| g.degree() > 1 && g.variables().len() > 1)
        .collect();
    members.sort_by_key(|g| (g.degree(), g.len()));
    members
        .into_iter()
        .take(FACTORED_OVER_A_ROOT)
        .filter_map(move |member| {
            let (ring, flattening) = extended
                .as_ref()
                .and_then(|ring| Some((ring, Flattening::new(ring)?)))?;
            cx.spend(2000 * member.len() as u64);
            let factors = proper_factors(&member.move_to(ring).ok()?)?;
            let flat = |factor: &Poly| {
                Some(
                    flattening
                        .flatten(factor)
                        .move_to(member.ring())
                        .ok()?
                        .monic(),
                )
            };
            factors.iter().map(flat).collect()
        })
}

/// The variables that divide a polynomial of several terms, and what is left of it.
fn monomial_factors(poly: &Poly) -> Vec<Poly> {
    let content = poly.monomial_content();
    let variables = (0..content.len()).filter(|&v| content[v] > 0);
    variables
        .map(|v| poly.ring().variable(v))
        .chain([poly.div_monomial(&content).monic()])
        .collect()
}
