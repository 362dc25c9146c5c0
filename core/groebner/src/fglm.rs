//! Change of order for zero-dimensional ideals modulo a word prime (Faugère, Gianni, Lazard and
//! Mora, *Efficient computation of zero-dimensional Gröbner bases by change of ordering*).

use lasker_arith::{Context, Poly, Ring};
use rustc_hash::FxHashMap;

use crate::buchberger::Domain;
use crate::convert;
use crate::f4::{self, Cell, Kernel, LANES, Residues};
use crate::leads::Leads;
use crate::monomials::{Monomial, Monomials, Sparse};
use crate::problem::{Basis, Problem};
use crate::task::Task;
use crate::word::Modulus;

/// The dense matrices of a quotient of this dimension take about a gigabyte.
pub(crate) const MAX_DIMENSION: usize = 8192;

/// A dense vector, in pieces that the vector kernel takes whole.
type Vector = Vec<Residues>;

struct Dense {
    kernel: Kernel,
    identity: Vec<u32>,
}

impl Dense {
    fn add(&self, sums: &mut [Cell], vector: &[Residues], factor: u32) {
        self.kernel
            .add_multiple(sums, &self.identity, vector, [factor; LANES]);
    }

    fn finish(&self, mut sums: Vec<Cell>) -> Vector {
        sums.iter_mut().map(|cell| self.kernel.take(cell)).collect()
    }
}

/// The quotient ring, in coordinates on the staircase of the given basis.
struct Quotient<'a> {
    modulus: Modulus,
    problem: Problem<u32>,
    basis: Basis,
    staircase: &'a [Vec<u32>],
    position: FxHashMap<Monomial, usize>,
    /// For each variable met so far, its products with the staircase.
    products: FxHashMap<usize, Vec<Monomial>>,
    /// The normal forms of those products that were needed and lie outside the staircase.
    border: FxHashMap<Monomial, Vector>,
}

impl<'a> Quotient<'a> {
    fn new(cx: &Context, modulus: Modulus, basis: &[Poly], staircase: &'a [Vec<u32>]) -> Self {
        let mut problem = Task {
            known: basis,
            ..Task::new(basis[0].ring(), &[])
        }
        .problem(cx, &modulus);
        let position = staircase
            .iter()
            .map(|monomial| problem.table.intern(|v| monomial[v].into()))
            .zip(0..)
            .collect();
        let basis = problem.start().0;
        Quotient {
            modulus,
            problem,
            basis,
            staircase,
            position,
            products: FxHashMap::default(),
            border: FxHashMap::default(),
        }
    }

    fn zero(&self) -> Vector {
        vec![[0; LANES]; self.staircase.len().div_ceil(LANES)]
    }

    fn multiply(
        &mut self,
        cx: &Context,
        dense: &Dense,
        vector: &Vector,
        variable: usize,
    ) -> Vector {
        let table = &mut self.problem.table;
        let product = |monomial: &Vec<u32>| {
            table.intern(|v| u64::from(monomial[v]) + u64::from(v == variable))
        };
        let products = self
            .products
            .entry(variable)
            .or_insert_with(|| self.staircase.iter().map(product).collect());
        let terms = products
            .iter()
            .copied()
            .zip(vector.as_flattened().iter().copied());
        let terms: Vec<(Monomial, u32)> = terms.filter(|term| term.1 != 0).collect();
        self.reduce_border(cx, terms.iter().map(|term| term.0));

        let mut sums = vec![Cell::default(); vector.len()];
        let mut work = 8 * self.staircase.len();
        for (monomial, factor) in terms {
            if let Some(&i) = self.position.get(&monomial) {
                let sum = &mut sums[i / LANES].0[i % LANES];
                *sum = self.modulus.multiply_add(*sum, factor, 1);
            } else {
                dense.add(&mut sums, &self.border[&monomial], factor);
                work += vector.len();
            }
        }
        cx.spend(work as u64);
        dense.finish(sums)
    }

    fn reduce_border(&mut self, cx: &Context, monomials: impl Iterator<Item = Monomial>) {
        let missing: Vec<Monomial> = monomials
            .filter(|m| !self.position.contains_key(m) && !self.border.contains_key(m))
            .collect();
        if missing.is_empty() {
            return;
        }
        let targets = missing
            .iter()
            .map(|&monomial| Sparse {
                monomials: vec![monomial],
                coefficients: vec![1],
            })
            .collect();
        let Problem { table, polys, .. } = &mut self.problem;
        for (monomial, form) in missing.into_iter().zip(f4::normal_forms(
            cx,
            self.modulus,
            table,
            &mut self.basis,
            polys,
            targets,
        )) {
            let mut vector = self.zero();
            for (term, coefficient) in form.monomials.iter().zip(form.coefficients) {
                vector.as_flattened_mut()[self.position[term]] = coefficient;
            }
            self.border.insert(monomial, vector);
        }
    }
}

/// The span of the normal forms of the new staircase. A row is a vector followed by its expression
/// in those normal forms; it is one at its pivot and zero at the pivots before it.
#[derive(Default)]
struct Span {
    rows: Vec<(usize, Vector)>,
}

impl Span {
    /// Adds a vector, or returns the coefficients of the earlier ones that sum to its negative.
    fn insert(&mut self, cx: &Context, dense: &Dense, vector: &Vector) -> Option<Vec<u32>> {
        let (modulus, width, rank) = (
            dense.kernel.moduli[0],
            LANES * vector.len(),
            self.rows.len(),
        );
        let mut sums = vec![Cell::default(); vector.len() + rank / LANES + 1];
        dense.add(&mut sums, vector, 1);
        let mut work = 8 * width;
        for (pivot, row) in &self.rows {
            let factor = modulus.reduce(sums[pivot / LANES].0[pivot % LANES]);
            if factor != 0 {
                dense.add(
                    &mut sums[pivot / LANES..],
                    &row[pivot / LANES..],
                    modulus.neg(factor),
                );
                work += row.len() - pivot / LANES;
            }
        }
        cx.spend(work as u64);
        let mut row = dense.finish(sums);
        let entries = row.as_flattened_mut();
        let Some(pivot) = entries[..width].iter().position(|&entry| entry != 0) else {
            return Some(entries[width..][..rank].to_vec());
        };
        entries[width + rank] = 1;
        modulus.make_monic(&mut entries[pivot..]);
        self.rows.push((pivot, row));
        None
    }
}

/// The reduced basis in `ring` of the elements free of `eliminated`, from a basis in another order
/// and its standard monomials, the first of which is 1.
pub(crate) fn convert(
    cx: &Context,
    modulus: Modulus,
    basis: &[Poly],
    staircase: &[Vec<u32>],
    ring: &Ring,
    eliminated: &[usize],
) -> Vec<Poly> {
    if staircase.is_empty() {
        return vec![ring.one()];
    }
    let mut quotient = Quotient::new(cx, modulus, basis, staircase);
    let dense = Dense {
        kernel: Kernel::new([modulus; LANES]),
        identity: (0..2 * quotient.zero().len() as u32 + 1).collect(),
    };
    let mut table = convert::table(ring);
    let (mut leads, mut span, mut result) = (Leads::default(), Span::default(), Vec::new());
    let mut standard: Vec<(Monomial, Vector)> = Vec::new();
    // Falling; each with the standard monomial and the variable whose product it is.
    let mut candidates: Vec<(Monomial, Option<(usize, usize)>)> = vec![(table.intern(|_| 0), None)];
    while let Some((monomial, origin)) = candidates.pop() {
        if leads.divisor(&table, monomial).is_some() {
            continue;
        }
        cx.progress("Changing the order", standard.len(), staircase.len());
        let vector = match origin {
            Some((parent, variable)) => {
                quotient.multiply(cx, &dense, &standard[parent].1, variable)
            }
            None => {
                let mut one = quotient.zero();
                one[0][0] = 1;
                one
            }
        };
        if let Some(relation) = span.insert(cx, &dense, &vector) {
            let tail = standard
                .iter()
                .map(|entry| entry.0)
                .zip(relation)
                .rev()
                .filter(|term| term.1 != 0);
            let (monomials, coefficients): (Vec<_>, Vec<_>) =
                [(monomial, 1)].into_iter().chain(tail).unzip();
            result.push(convert::export(
                &table,
                ring,
                &monomials,
                modulus.export(coefficients, &1),
            ));
            leads.push(&table, monomial, 0, 0);
            continue;
        }
        for variable in (0..ring.nvars()).filter(|variable| !eliminated.contains(variable)) {
            let next = times_variable(&mut table, monomial, variable);
            if let Err(place) = candidates.binary_search_by(|other| table.compare(next, other.0)) {
                candidates.insert(place, (next, Some((standard.len(), variable))));
            }
        }
        standard.push((monomial, vector));
    }
    result
}

fn times_variable(table: &mut Monomials, monomial: Monomial, variable: usize) -> Monomial {
    let exponents = table.unpack(monomial);
    table.intern(|v| exponents[v] + u64::from(v == variable))
}
