//! What every engine is given, and the parts of a run that do not depend on coefficients.

use crate::leads::Leads;
use crate::monomials::{Monomial, Monomials, Sparse};
use crate::pairs::{Pairs, Strategy};

/// Generators of an ideal, none of them zero.
#[derive(Clone)]
pub(crate) struct Problem<C> {
    pub table: Monomials,
    pub polys: Vec<Sparse<C>>,
    /// So many of the first polynomials are a Gröbner basis already.
    pub known: usize,
    pub strategy: Strategy,
    /// Only the elements free of these variables are wanted. The order eliminates them.
    pub eliminated: Vec<usize>,
}

impl<C> Problem<C> {
    pub fn map<D>(&self, mut convert: impl FnMut(&[C]) -> Vec<D>) -> Problem<D> {
        let convert = |poly: &Sparse<C>| Sparse {
            monomials: poly.monomials.clone(),
            coefficients: convert(&poly.coefficients),
        };
        Problem {
            table: self.table.clone(),
            polys: self.polys.iter().map(convert).collect(),
            known: self.known,
            strategy: self.strategy,
            eliminated: self.eliminated.clone(),
        }
    }

    /// The state before the first reduction.
    pub fn start(&self) -> (Basis, Pairs) {
        let mut pairs = Pairs::new(self.strategy);
        for (index, poly) in self.polys.iter().enumerate().skip(self.known) {
            pairs.push_generator(&self.table, index, &poly.monomials);
        }
        let ecart = |terms: &[Monomial]| pairs.ecart(&self.table, terms, 0);
        (
            Basis::minimal(
                &self.table,
                &self.polys,
                (0..self.known as u32).collect(),
                ecart,
            ),
            pairs,
        )
    }

    /// Divides a new element by the homogenizing variable as often as possible (Bigatti, Caboara
    /// and Robbiano, *Computing inhomogeneous Gröbner bases*).
    pub fn saturate(&mut self, poly: u32) {
        let Some(variable) = self.strategy.homogenizer else {
            return;
        };
        let (table, terms) = (&mut self.table, &mut self.polys[poly as usize].monomials);
        let power = terms
            .iter()
            .map(|&term| table.exponent(term, variable))
            .min()
            .unwrap_or(0);
        if power > 0 {
            terms
                .iter_mut()
                .for_each(|term| *term = table.lowered(*term, variable, power));
        }
    }

    /// Cuts a finished basis down to the wanted elements, dehomogenized, with rising leads.
    /// When tracking, these are the syzygies or else the others, and none is offered as a reducer.
    pub fn wanted(&mut self, basis: &Basis) -> Basis {
        let table = &mut self.table;
        if self.strategy.tracking.is_some() {
            let is_syzygy = |poly: &u32| {
                self.strategy
                    .is_syzygy(table, self.polys[*poly as usize].lead())
            };
            let minimal = basis.leads.minimal().map(|lead| basis.polys[lead.0]);
            let polys = match self.eliminated[..] {
                [] => minimal.filter(|poly| !is_syzygy(poly)).collect(),
                _ => basis.polys.iter().copied().filter(is_syzygy).collect(),
            };
            return Basis {
                leads: Leads::default(),
                polys,
            };
        }
        let is_wanted = |lead| {
            self.eliminated
                .iter()
                .all(|&variable| table.exponent(lead, variable) == 0)
        };
        let wanted = basis.leads.minimal().filter(|lead| is_wanted(lead.1));
        let wanted: Vec<u32> = wanted.map(|lead| basis.polys[lead.0]).collect();
        if let Some(variable) = self.strategy.homogenizer {
            for &poly in &wanted {
                for term in &mut self.polys[poly as usize].monomials {
                    *term = table.lowered(*term, variable, u64::MAX);
                }
            }
        }
        Basis::minimal(table, &self.polys, wanted, |_| 0)
    }
}

/// A selection of polynomials to reduce by.
#[derive(Clone, Default)]
pub(crate) struct Basis {
    pub leads: Leads,
    /// For each of the leads, the position of its polynomial.
    pub polys: Vec<u32>,
}

impl Basis {
    /// The candidates whose lead no other divides, by rising lead if the order is global.
    pub fn minimal<C>(
        table: &Monomials,
        polys: &[Sparse<C>],
        candidates: Vec<u32>,
        ecart: impl Fn(&[Monomial]) -> u64,
    ) -> Self {
        let mut candidates = table.multiples_first(polys, &candidates);
        candidates.reverse();
        let mut leads = Leads::default();
        candidates.retain(|&candidate| {
            let poly = &polys[candidate as usize];
            let needed = leads.divisor(table, poly.lead()).is_none();
            if needed {
                leads.push(table, poly.lead(), ecart(&poly.monomials), poly.len());
            }
            needed
        });
        Basis {
            leads,
            polys: candidates,
        }
    }

    pub fn has_reducible_tail<C>(&mut self, table: &Monomials, poly: &Sparse<C>) -> bool {
        poly.monomials[1..]
            .iter()
            .any(|&term| self.leads.divisor(table, term).is_some())
    }
}

/// A reduced basis, by rising leading monomial.
pub(crate) struct Solution<C> {
    pub table: Monomials,
    pub polys: Vec<Sparse<C>>,
}
