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
    /// The variable whose exponent is the position in a free module. It is zero for a scalar, which
    /// stands for its multiples in every position.
    pub position: Option<usize>,
    /// The variable that was added to make the generators homogeneous.
    pub homogenizer: Option<usize>,
    /// The variable that marks the positions in which a basis is wanted. The others only keep
    /// track of cofactors: vectors led there are syzygies, and form no pairs. They still generate
    /// all syzygies, by Schreyer's theorem, but the result is neither reduced nor unique.
    pub tracking: Option<usize>,
    /// Terms of this degree and more count as zero, for F4 only. Under the local order that leaves
    /// finitely many monomials, so every reduction ends; for homogeneous input it only saves work.
    pub truncation: Option<u64>,
}

impl Strategy {
    pub fn is_syzygy(&self, table: &Monomials, lead: Monomial) -> bool {
        let variables = self.tracking.zip(self.position);
        variables.is_some_and(|(mark, position)| {
            table.exponent(lead, mark) == 0 && table.exponent(lead, position) > 0
        })
    }
}

pub(crate) struct Pairs {
    queue: Vec<Pair>,
    /// So many of the first pairs are in order, the most urgent last.
    sorted: usize,
    strategy: Strategy,
}

impl Pairs {
    pub fn new(strategy: Strategy) -> Self {
        Pairs {
            queue: Vec::new(),
            sorted: 0,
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
            self.sorted = 0;
        } else if !self.strategy.is_syzygy(table, lead) {
            self.drop_chains(table, leads, lead);
            self.push_pairs(table, leads, lead, ecart);
        }
        leads.push(table, lead, ecart, terms.len());
    }

    fn drop_chains(&mut self, table: &Monomials, leads: &Leads, lead: Monomial) {
        let mask = table.mask(lead);
        let is_needless = |pair: &Pair| {
            let Source::Elements(i, j) = pair.source else {
                return false;
            };
            let same_lcm = |k: u32| table.is_lcm(pair.lcm, lead, leads.all[k as usize].monomial);
            table.divides(lead, pair.lcm) && !same_lcm(i) && !same_lcm(j)
        };
        let mut kept = 0;
        self.queue.retain(|pair| {
            let keep = mask & !pair.mask != 0 || !is_needless(pair);
            if keep {
                kept += 1;
            } else if kept < self.sorted {
                self.sorted -= 1;
            }
            keep
        });
    }

    fn push_pairs(&mut self, table: &mut Monomials, leads: &Leads, lead: Monomial, ecart: u64) {
        let position = |monomial| {
            self.strategy
                .position
                .map_or(0, |v| table.exponent(monomial, v))
        };
        let own_position = position(lead);
        let partners = leads.minimal();
        for partner in table.minimal_lcms(
            lead,
            partners.filter(|old| match own_position {
                0 => !self.strategy.is_syzygy(table, old.1),
                _ => [0, own_position].contains(&position(old.1)),
            }),
        ) {
            let old = &leads.all[partner];
            if !table.coprime(lead, old.monomial) {
                let lcm = table.lcm(lead, old.monomial);
                self.queue.push(Pair {
                    source: Source::Elements(partner as u32, leads.all.len() as u32),
                    lcm,
                    sugar: table.degree(lcm).saturating_add(ecart.max(old.ecart)),
                    mask: table.mask(lcm),
                });
            }
        }
    }

    fn order(a: &Pair, b: &Pair, table: &Monomials) -> std::cmp::Ordering {
        b.sugar
            .cmp(&a.sugar)
            .then_with(|| table.compare(b.lcm, a.lcm))
    }

    fn sort(pairs: &mut [Pair], table: &Monomials) {
        pairs.sort_by(|a, b| Self::order(a, b, table));
    }

    /// The pair of least sugar, and then of least lcm.
    pub fn pop(&mut self, table: &Monomials) -> Option<Pair> {
        if self.queue.len() - self.sorted > 32 {
            Self::sort(&mut self.queue, table);
        } else {
            for next in self.sorted..self.queue.len() {
                let pair = self.queue[next];
                let place = self.queue[..next]
                    .partition_point(|other| Self::order(other, &pair, table).is_le());
                self.queue.copy_within(place..next, place + 1);
                self.queue[place] = pair;
            }
        }
        self.sorted = self.queue.len().saturating_sub(1);
        self.queue.pop()
    }

    /// All pairs of least sugar, by falling lcm.
    pub fn pop_degree(&mut self, table: &Monomials) -> Vec<Pair> {
        let least = self
            .queue
            .iter()
            .map(|pair| pair.sugar)
            .min()
            .filter(|&least| self.strategy.truncation.is_none_or(|bound| least < bound));
        let mut selected: Vec<Pair> = self
            .queue
            .extract_if(.., |pair| Some(pair.sugar) == least)
            .collect();
        Self::sort(&mut selected, table);
        self.sorted = 0;
        selected
    }
}
