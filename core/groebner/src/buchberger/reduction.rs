//! Division by a basis, one polynomial at a time.
//!
//! The dividend is a dense array indexed by monomial, with a heap of the monomials in use. The
//! multiple of a basis element that cancels a monomial is remembered, so that a later division
//! meeting that monomial does no monomial arithmetic.

use lasker_arith::Context;

use super::domain::Domain;
use crate::monomials::{Monomial, Monomials, NONE, Sparse};
use crate::problem::Basis;

/// Remembered multiples are forgotten once they have this many terms.
const REMEMBERED_TERMS: usize = 1 << 23;

#[derive(Clone, Copy)]
struct Multiple {
    poly: u32,
    start: u32,
    degree: u64,
}

const NO_MULTIPLE: Multiple = Multiple {
    poly: NONE,
    start: 0,
    degree: 0,
};

pub(crate) struct Dividend<D: Domain> {
    pub domain: D,
    /// `None` for a monomial that is not in the heap.
    sums: Vec<Option<D::Sum>>,
    heap: Vec<Monomial>,
    /// By leading monomial; the monomials of their tails are in `products`.
    multiples: Vec<Multiple>,
    products: Vec<Monomial>,
    /// The largest sugar of a reducer, when that is followed.
    pub sugar: Option<u64>,
    /// The product of the factors by which the dividend was scaled, when that is followed.
    pub scale: Option<D::Coefficient>,
    /// The work of all divisions so far.
    pub work: u64,
}

impl<D: Domain> Dividend<D> {
    pub fn new(domain: D) -> Self {
        Dividend {
            domain,
            sums: Vec::new(),
            heap: Vec::new(),
            multiples: Vec::new(),
            products: Vec::new(),
            sugar: None,
            scale: None,
            work: 0,
        }
    }

    pub fn forget_multiples(&mut self) {
        self.multiples.clear();
        self.products.clear();
    }

    /// Starts from a polynomial; the dividend must be zero.
    pub fn load(
        &mut self,
        table: &Monomials,
        monomials: &[Monomial],
        coefficients: &[D::Coefficient],
    ) {
        self.sums.resize_with(table.len(), || None);
        // A falling sequence is a heap.
        self.heap.extend_from_slice(monomials);
        for (&monomial, coefficient) in monomials.iter().zip(coefficients) {
            self.sums[monomial as usize] = Some(self.domain.to_sum(coefficient));
        }
    }

    /// Starts from the S-polynomial of two polynomials; the dividend must be zero.
    pub fn load_pair(
        &mut self,
        table: &mut Monomials,
        polys: &[Sparse<D::Coefficient>],
        [first, second]: [u32; 2],
        lcm: Monomial,
    ) {
        let poly = &polys[first as usize];
        let mut tail = Vec::new();
        table.multiply(&poly.monomials[1..], poly.lead(), lcm, &mut tail);
        self.load(table, &tail, &poly.coefficients[1..]);
        self.cancel(
            table,
            polys,
            second,
            lcm,
            poly.coefficients[0].clone(),
            &mut [],
        );
    }

    /// Appends the remainder to `out`, scaling what is there along with the dividend, which ends
    /// as zero. With `lead_only`, stops at the first term of the remainder.
    pub fn reduce(
        &mut self,
        cx: &Context,
        table: &mut Monomials,
        basis: &mut Basis,
        polys: &[Sparse<D::Coefficient>],
        lead_only: bool,
        out: &mut Sparse<D::Coefficient>,
    ) {
        let mut work = 16;
        while let Some(monomial) = self.pop(table) {
            work += 20;
            let sum = self.sums[monomial as usize].take();
            let Some(coefficient) = sum.and_then(|sum| self.domain.to_coefficient(sum)) else {
                continue;
            };
            if let Some(element) = basis.leads.divisor(table, monomial) {
                work += self.cancel(
                    table,
                    polys,
                    basis.polys[element],
                    monomial,
                    coefficient,
                    &mut out.coefficients,
                );
                if let Some(sugar) = &mut self.sugar {
                    let degree = self.multiples[monomial as usize].degree;
                    *sugar = degree
                        .saturating_add(basis.leads.all[element].ecart)
                        .max(*sugar);
                }
                if work > 2048 {
                    self.work += work;
                    cx.spend(std::mem::take(&mut work));
                }
            } else {
                out.monomials.push(monomial);
                out.coefficients.push(coefficient);
                if lead_only {
                    self.heap
                        .drain(..)
                        .for_each(|monomial| self.sums[monomial as usize] = None);
                }
            }
        }
        self.work += work;
        cx.spend(work);
    }

    /// Cancels a term just taken out of the dividend by a multiple of a polynomial; returns the work.
    fn cancel(
        &mut self,
        table: &mut Monomials,
        polys: &[Sparse<D::Coefficient>],
        index: u32,
        monomial: Monomial,
        coefficient: D::Coefficient,
        done: &mut [D::Coefficient],
    ) -> u64 {
        let poly = &polys[index as usize];
        let start = self.multiple(table, poly, index, monomial);
        let (scale, factor) = self.domain.cancel(coefficient, &poly.coefficients[0]);
        let mut work = poly.len() as u64
            * self
                .domain
                .cost(&factor, &poly.coefficients[poly.len() - 1]);
        if let Some(scale) = scale {
            work += (self.heap.len() + done.len()) as u64 * self.domain.cost(&factor, &scale);
            for &queued in &self.heap {
                self.sums[queued as usize]
                    .iter_mut()
                    .for_each(|sum| self.domain.scale_sum(sum, &scale));
            }
            done.iter_mut()
                .chain(&mut self.scale)
                .for_each(|c| self.domain.scale(c, &scale));
        }
        for (&product, coefficient) in self.products[start..].iter().zip(&poly.coefficients[1..]) {
            let sum = self.sums[product as usize].get_or_insert_with(|| {
                push(&mut self.heap, table, product);
                self.domain.zero_sum()
            });
            self.domain.add_product(sum, &factor, coefficient);
        }
        work
    }

    /// Where the tail of the multiple of `poly` with this lead starts in `products`.
    fn multiple(
        &mut self,
        table: &mut Monomials,
        poly: &Sparse<D::Coefficient>,
        index: u32,
        lead: Monomial,
    ) -> usize {
        if self
            .multiples
            .get(lead as usize)
            .is_none_or(|multiple| multiple.poly != index)
        {
            if self.products.len() > REMEMBERED_TERMS {
                self.forget_multiples();
            }
            let start = self.products.len() as u32;
            table.multiply(&poly.monomials[1..], poly.lead(), lead, &mut self.products);
            self.sums.resize_with(table.len(), || None);
            self.multiples.resize(table.len(), NO_MULTIPLE);
            let degree = if self.sugar.is_some() {
                table.degree(lead)
            } else {
                0
            };
            self.multiples[lead as usize] = Multiple {
                poly: index,
                start,
                degree,
            };
        }
        self.multiples[lead as usize].start as usize
    }

    fn pop(&mut self, table: &Monomials) -> Option<Monomial> {
        let last = self.heap.pop()?;
        let Some(&top) = self.heap.first() else {
            return Some(last);
        };
        let (heap, mut hole) = (&mut self.heap[..], 0);
        while 2 * hole + 1 < heap.len() {
            let left = 2 * hole + 1;
            let right_wins =
                left + 1 < heap.len() && table.compare(heap[left + 1], heap[left]).is_gt();
            let child = left + usize::from(right_wins);
            (heap[hole], hole) = (heap[child], child);
        }
        sift_up(heap, table, hole, last);
        Some(top)
    }
}

fn push(heap: &mut Vec<Monomial>, table: &Monomials, monomial: Monomial) {
    let hole = heap.len();
    heap.push(monomial);
    sift_up(heap, table, hole, monomial);
}

fn sift_up(heap: &mut [Monomial], table: &Monomials, mut hole: usize, monomial: Monomial) {
    while hole > 0 && table.compare(monomial, heap[(hole - 1) / 2]).is_gt() {
        (heap[hole], hole) = (heap[(hole - 1) / 2], (hole - 1) / 2);
    }
    heap[hole] = monomial;
}
