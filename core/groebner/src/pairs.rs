//! The queue of critical pairs, pruned as in Gebauer and Möller, *On an installation of
//! Buchberger's algorithm*.

use crate::leads::Leads;
use crate::monomials::{Monomial, Monomials};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Source {
    /// A generator that has not been reduced yet.
    Generator(u32),
    /// Two elements of the basis.
    Elements(u32, u32),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    pub source: Source,
    pub lcm: Monomial,
    pub sugar: u64,
    mask: u64,
}

/// What the engines need to know of a problem beside its polynomials.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Strategy {
    /// Order pairs by the degree they would have after homogenizing, not that of their lcm.
    pub sugar: bool,
    /// The variable whose exponent is the position in a free module.
    pub position: Option<usize>,
    /// The variable that was added to make the generators homogeneous.
    pub homogenizer: Option<usize>,
}

pub(crate) struct Pairs {
    queue: Vec<Pair>,
    sorted: bool,
    strategy: Strategy,
}

impl Pairs {
    pub fn new(strategy: Strategy) -> Self {
        Pairs {
            queue: Vec::new(),
            sorted: true,
            strategy,
        }
    }

    pub fn len(&self) -> usize {
        self.queue.len()
    }

    /// The ecart of a polynomial that arose at the given sugar.
    pub fn ecart(&self, table: &Monomials, terms: &[Monomial], sugar: u64) -> u64 {
        if !self.strategy.sugar {
            return 0;
        }
        let degree = terms
            .iter()
            .map(|&term| table.degree(term))
            .fold(sugar, u64::max);
        degree - table.degree(terms[0])
    }

    pub fn push_generator(&mut self, table: &Monomials, index: usize, terms: &[Monomial]) {
        let sugar = table.degree(terms[0]) + self.ecart(table, terms, 0);
        self.queue.push(Pair {
            source: Source::Generator(index as u32),
            lcm: terms[0],
            sugar,
            mask: 0,
        });
        self.sorted = false;
    }

    /// Adds an element to `leads` with the pairs it needs, and drops the pairs it makes needless.
    pub fn update(
        &mut self,
        table: &mut Monomials,
        leads: &mut Leads,
        terms: &[Monomial],
        sugar: u64,
    ) {
        let (lead, ecart) = (terms[0], self.ecart(table, terms, sugar));
        if table.is_one(lead) {
            self.queue.clear();
        } else {
            self.drop_chains(table, leads, lead);
            self.push_pairs(table, leads, lead, ecart);
        }
        leads.push(table, lead, ecart, terms.len());
    }

    fn drop_chains(&mut self, table: &Monomials, leads: &Leads, lead: Monomial) {
        let mask = table.mask(lead);
        self.queue.retain(|pair| {
            let Source::Elements(i, j) = pair.source else {
                return true;
            };
            let same_lcm = |k: u32| table.is_lcm(pair.lcm, lead, leads.all[k as usize].monomial);
            mask & !pair.mask != 0 || !table.divides(lead, pair.lcm) || same_lcm(i) || same_lcm(j)
        });
    }

    fn push_pairs(&mut self, table: &mut Monomials, leads: &Leads, lead: Monomial, ecart: u64) {
        let position = |monomial| self.strategy.position.map(|v| table.exponent(monomial, v));
        let own_position = position(lead);
        let partners = leads
            .minimal
            .iter()
            .map(|old| (old.element as usize, old.monomial));
        for partner in
            table.minimal_lcms(lead, partners.filter(|old| position(old.1) == own_position))
        {
            let old = &leads.all[partner];
            if !table.coprime(lead, old.monomial) {
                let lcm = table.lcm(lead, old.monomial);
                self.queue.push(Pair {
                    source: Source::Elements(partner as u32, leads.all.len() as u32),
                    lcm,
                    sugar: table.degree(lcm).saturating_add(ecart.max(old.ecart)),
                    mask: table.mask(lcm),
                });
                self.sorted = false;
            }
        }
    }

    fn sort(&mut self, table: &Monomials) {
        if !self.sorted {
            self.queue.sort_by(|a, b| {
                b.sugar
                    .cmp(&a.sugar)
                    .then_with(|| table.compare(b.lcm, a.lcm))
            });
            self.sorted = true;
        }
    }

    /// The pair of least sugar, and then of least lcm.
    pub fn pop(&mut self, table: &Monomials) -> Option<Pair> {
        self.sort(table);
        self.queue.pop()
    }

    /// All pairs of least sugar, by falling lcm.
    pub fn pop_degree(&mut self, table: &Monomials) -> Option<Vec<Pair>> {
        self.sort(table);
        let least = self.queue.last()?.sugar;
        Some(
            self.queue
                .split_off(self.queue.partition_point(|pair| pair.sugar > least)),
        )
    }
}
