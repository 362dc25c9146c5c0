//! The leading monomials of a growing basis, and the search for a divisor among them.

use crate::monomials::{Monomial, Monomials, NONE};

#[derive(Clone)]
pub(crate) struct Lead {
    pub monomial: Monomial,
    /// By how much the sugar of the element exceeds the degree of its leading monomial.
    pub ecart: u64,
    length: usize,
    redundant: bool,
}

/// An element whose leading monomial no later one divides.
#[derive(Clone, Copy)]
pub(crate) struct Minimal {
    mask: u64,
    pub monomial: Monomial,
    pub element: u32,
}

/// The best divisor of a monomial among the first `searched` elements.
#[derive(Clone, Copy)]
struct Memo {
    mask: u64,
    searched: u32,
    divisor: u32,
}

#[derive(Clone, Default)]
pub(crate) struct Leads {
    pub all: Vec<Lead>,
    pub minimal: Vec<Minimal>,
    memos: Vec<Memo>,
}

impl Leads {
    pub fn push(&mut self, table: &Monomials, monomial: Monomial, ecart: u64, length: usize) {
        let (mask, all) = (table.mask(monomial), &mut self.all);
        self.minimal.retain(|old| {
            let redundant = mask & !old.mask == 0 && table.divides(monomial, old.monomial);
            if redundant {
                all[old.element as usize].redundant = true;
            }
            !redundant
        });
        self.minimal.push(Minimal {
            mask,
            monomial,
            element: all.len() as u32,
        });
        all.push(Lead {
            monomial,
            ecart,
            length,
            redundant: false,
        });
    }

    /// The element to reduce `monomial` by: of least ecart, then the shortest.
    #[inline]
    pub fn divisor(&mut self, table: &Monomials, monomial: Monomial) -> Option<usize> {
        if self.memos.len() <= monomial as usize {
            self.memos.resize(
                table.len(),
                Memo {
                    mask: 0,
                    searched: 0,
                    divisor: NONE,
                },
            );
        }
        if (self.memos[monomial as usize].searched as usize) < self.all.len() {
            self.search(table, monomial);
        }
        let divisor = self.memos[monomial as usize].divisor;
        (divisor != NONE).then_some(divisor as usize)
    }

    fn search(&mut self, table: &Monomials, monomial: Monomial) {
        let memo = &mut self.memos[monomial as usize];
        if memo.searched == 0 {
            memo.mask = table.mask(monomial);
        }
        if memo.divisor != NONE && self.all[memo.divisor as usize].redundant {
            (memo.searched, memo.divisor) = (0, NONE);
        }
        let cost = |element: u32| {
            (
                self.all[element as usize].ecart,
                self.all[element as usize].length,
            )
        };
        let first = if memo.searched == 0 {
            0
        } else {
            self.minimal
                .partition_point(|lead| lead.element < memo.searched)
        };
        let absent = !memo.mask;
        for lead in self.minimal[first..]
            .iter()
            .filter(|lead| lead.mask & absent == 0)
        {
            if (memo.divisor == NONE || cost(lead.element) < cost(memo.divisor))
                && table.divides(lead.monomial, monomial)
            {
                memo.divisor = lead.element;
            }
        }
        memo.searched = self.all.len() as u32;
    }
}
