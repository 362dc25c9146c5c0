//! Independent sets of variables, as the complements of the smallest sets that meet the support
//! of every generator, by branch and bound.

use lasker_arith::Context;
use lasker_arith::monomial::minimalize;

#[derive(Clone, Copy, PartialEq)]
enum Choice {
    Open,
    Cover,
    Independent,
}

struct Search<'a> {
    cx: &'a Context,
    choices: Vec<Choice>,
    limit: usize,
    /// The size of the covers behind `found`.
    smallest: usize,
    found: Vec<Vec<usize>>,
}

pub(super) fn largest(
    cx: &Context,
    variables: usize,
    generators: &[Vec<u32>],
    limit: usize,
) -> Vec<Vec<usize>> {
    let radical: Vec<Vec<u32>> = generators
        .iter()
        .map(|g| g.iter().map(|&e| e.min(1)).collect())
        .collect();
    let supports: Vec<Vec<usize>> = minimalize(radical)
        .iter()
        .map(|g| (0..variables).filter(|&v| g[v] > 0).collect())
        .collect();
    let mut search = Search {
        cx,
        choices: vec![Choice::Open; variables],
        limit,
        smallest: usize::MAX,
        found: Vec::new(),
    };
    search.cover(supports.iter().map(Vec::as_slice).collect(), 0);
    search.found
}

impl Search<'_> {
    fn open<'s>(&'s self, support: &'s [usize]) -> impl Iterator<Item = usize> + 's {
        support
            .iter()
            .copied()
            .filter(|&v| self.choices[v] == Choice::Open)
    }

    /// Pairwise disjoint supports need a variable each.
    fn lower_bound(&self, supports: &[&[usize]]) -> usize {
        let (mut taken, mut count) = (vec![false; self.choices.len()], 0);
        for support in supports {
            if self.open(support).all(|v| !taken[v]) {
                self.open(support).for_each(|v| taken[v] = true);
                count += 1;
            }
        }
        count
    }

    fn cover(&mut self, mut supports: Vec<&[usize]>, size: usize) {
        self.cx
            .spend((32 * supports.len() + self.choices.len()) as u64);
        supports.sort_by_cached_key(|support| self.open(support).count());
        let bound = size + self.lower_bound(&supports);
        if bound > self.smallest || (bound == self.smallest && self.found.len() >= self.limit) {
            return;
        }
        let Some(shortest) = supports.first() else {
            if size < self.smallest {
                (self.smallest, self.found) = (size, Vec::new());
            }
            let set = (0..self.choices.len())
                .filter(|&v| self.choices[v] != Choice::Cover)
                .collect();
            return self.found.push(set);
        };
        let candidates: Vec<usize> = self.open(shortest).collect();
        for &variable in &candidates {
            self.choices[variable] = Choice::Cover;
            self.cover(
                supports
                    .iter()
                    .copied()
                    .filter(|s| !s.contains(&variable))
                    .collect(),
                size + 1,
            );
            self.choices[variable] = Choice::Independent;
        }
        candidates
            .iter()
            .for_each(|&variable| self.choices[variable] = Choice::Open);
    }
}
