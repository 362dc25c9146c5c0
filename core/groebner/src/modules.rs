//! Submodules of free modules, syzygies and lifting.
//!
//! The engines see a vector as a polynomial: position k of n is the monomial u^(n-k) v^(k+1) in two
//! more variables. No such monomial divides another, so division keeps to one position. A third
//! variable carries the degree shift of the position, and a fourth marks positions to eliminate.

use lasker_arith::monomial::checked_exponent;
use lasker_arith::{Block, Context, Order, Poly, PolyBuilder, Ring};

use crate::reducer::Reducer;
use crate::route;
use crate::task::Task;

const FIRST_BUDGET: u64 = 20_000_000;
/// The work allowed for removing superfluous generators that are not homogeneous.
const PRUNING_BUDGET: u64 = 100_000_000;

#[derive(Clone, Debug)]
struct FreeModule {
    ring: Ring,
    encoded: Ring,
    shifts: Vec<u32>,
    /// Positions before this one are greater than all the others.
    marked: usize,
}

impl FreeModule {
    /// Terms are compared by shifted degree, reverse lexicographically, and then by position.
    fn new(ring: &Ring, shifts: Vec<u32>, marked: usize) -> Self {
        let n = ring.nvars();
        let graded = Block {
            variables: (0..=n).collect(),
            weights: [weights(ring), vec![1]].concat(),
        };
        let single = |variable| Block::grevlex(vec![variable]);
        let mut blocks = vec![graded, single(n + 1), single(n + 2)];
        blocks.insert(if marked > 0 { 0 } else { 3 }, single(n + 3));
        FreeModule {
            ring: ring.clone(),
            encoded: ring.with_new_variables("e", 4, Order::Blocks(blocks)),
            shifts,
            marked,
        }
    }

    /// The polynomial of a vector whose entries are given with their positions.
    fn encode<'a>(&self, entries: impl IntoIterator<Item = (usize, &'a Poly)>) -> Poly {
        let mut builder = PolyBuilder::new(&self.encoded);
        for (k, entry) in entries {
            let position = [
                self.shifts[k],
                (self.shifts.len() - k) as u32,
                k as u32 + 1,
                u32::from(k < self.marked),
            ];
            entry
                .terms()
                .for_each(|(c, monomial)| builder.push(c.clone(), &[monomial, &position].concat()));
        }
        builder.finish()
    }

    fn decode(&self, poly: &Poly) -> Vec<Poly> {
        let n = self.ring.nvars();
        let mut entries: Vec<PolyBuilder> = self
            .shifts
            .iter()
            .map(|_| PolyBuilder::new(&self.ring))
            .collect();
        poly.terms().for_each(|(c, monomial)| {
            entries[monomial[n + 2] as usize - 1].push(c.clone(), &monomial[..n])
        });
        entries.into_iter().map(PolyBuilder::finish).collect()
    }

    fn task<'a>(&'a self, generators: &'a [Poly]) -> Task<'a> {
        let n = self.ring.nvars();
        let mut task = Task {
            position: Some(n + 1),
            ..Task::new(&self.encoded, generators)
        };
        task.grading[n + 1..].fill(0);
        task
    }

    /// A basis in the marked positions, or generators of what lies outside them if the task
    /// eliminates the mark.
    fn tracked(&self, cx: &Context, task: Task) -> Vec<Poly> {
        let tracking = Task {
            tracking: Some(self.ring.nvars() + 3),
            ..task.clone()
        };
        if task.is_homogeneous() {
            return route::basis(cx, &tracking);
        }
        // A whole basis takes more pairs, but keeps the degrees and coefficients of cofactors low.
        let within = |budget, task| cx.within_budget(budget, |cx| route::basis(cx, task));
        let round = |budget| within(budget, &task).or_else(|| within(budget / 4, &tracking));
        route::first_success(FIRST_BUDGET, round)
    }

    /// Those elements of a rising list that the ones of lower degree and those before them do not
    /// generate: a minimal generating set, if they are homogeneous.
    fn prune(&self, cx: &Context, basis: &[Poly]) -> Vec<Poly> {
        let task = self.task(&[]);
        let degree = |poly: &Poly| task.degree(poly.leading_monomial());
        // `known` is a whole basis of the first `settled` kept elements, or a truncated one of all.
        let (mut kept, mut known, mut settled) = (Vec::new(), Vec::new(), 0);
        for group in basis.chunk_by(|a, b| degree(a) == degree(b)) {
            // Pairs of higher degree have no bearing on the group. Flattening would change degrees.
            let is_graded = self.ring.field().base().is_none() && self.task(&kept).is_homogeneous();
            known = route::basis(
                cx,
                &Task {
                    known: if settled == 0 { &[] } else { &known },
                    truncation: is_graded.then(|| degree(&group[0]) + 1),
                    ..self.task(&kept[settled..])
                },
            );
            if !is_graded {
                settled = kept.len();
            }
            let mut echelon: Vec<Poly> = Vec::new();
            for (poly, mut form) in group
                .iter()
                .zip(Reducer::new(&self.encoded, &known).normal_forms(cx, group))
            {
                while let Some(row) = echelon
                    .iter()
                    .find(|row| form.monomials().next() == Some(row.leading_monomial()))
                {
                    form = crate::textbook::cancel_lead(cx, &form, row);
                }
                if !form.is_zero() {
                    echelon.push(form);
                    kept.push(poly.clone());
                }
            }
        }
        kept
    }
}

fn weights(ring: &Ring) -> Vec<u32> {
    Task::new(ring, &[])
        .grading
        .iter()
        .map(|&weight| weight as u32)
        .collect()
}

/// Degrees of the `rank` positions and then of the vectors, under which the vectors are
/// homogeneous if that is possible.
fn shifts(ring: &Ring, rank: usize, vectors: &[&[Poly]]) -> Vec<u32> {
    let task = Task::new(ring, &[]);
    let degree = |entry: &Poly| {
        entry
            .monomials()
            .map(|monomial| i64::from(checked_exponent(task.degree(monomial))))
            .max()
    };
    let degrees: Vec<Vec<Option<i64>>> = vectors
        .iter()
        .map(|vector| vector.iter().map(degree).collect())
        .collect();
    let mut positions: Vec<Option<i64>> = vec![None; rank];
    let mut reached = vec![false; vectors.len()];
    for root in 0..rank {
        let mut pending = vec![(root, *positions[root].get_or_insert(0))];
        while let Some((k, shift)) = pending.pop() {
            for (vector, reached) in degrees.iter().zip(&mut reached) {
                let Some(total) = vector[k].filter(|_| !*reached).map(|degree| degree + shift)
                else {
                    continue;
                };
                *reached = true;
                for (other, degree) in vector.iter().enumerate() {
                    if let (None, Some(degree)) = (positions[other], degree) {
                        pending.push((other, *positions[other].insert(total - degree)));
                    }
                }
            }
        }
    }
    let mut shifts: Vec<i64> = positions.into_iter().flatten().collect();
    let totals = |vector: &[Option<i64>], shifts: &[i64]| -> Vec<i64> {
        vector
            .iter()
            .zip(shifts)
            .filter_map(|(degree, shift)| Some((*degree)? + shift))
            .collect()
    };
    if !degrees.iter().all(|vector| {
        totals(vector, &shifts)
            .windows(2)
            .all(|two| two[0] == two[1])
    }) {
        shifts.fill(0);
    }
    let least = shifts.iter().copied().min().unwrap_or(0);
    let total = |vector: &Vec<_>| totals(vector, &shifts).into_iter().max().unwrap_or(least);
    let all = shifts.iter().copied().chain(degrees.iter().map(total));
    all.map(|shift| checked_exponent((shift - least) as u64))
        .collect()
}

/// A submodule of a free module over a polynomial ring, with its Gröbner basis.
///
/// Terms are compared by degree (with shifts that make homogeneous generators homogeneous
/// vectors), reverse lexicographically, and then by position, whatever the order of the ring.
#[derive(Clone, Debug)]
pub struct Submodule {
    free: FreeModule,
    basis: Vec<Poly>,
    reducer: Reducer,
}

impl Submodule {
    /// The span of vectors of length `rank`.
    ///
    /// Raises [`Error::Unsupported`](lasker_arith::Error) for the local order.
    pub fn new(cx: &Context, ring: &Ring, rank: usize, vectors: &[Vec<Poly>]) -> Self {
        Self::eliminating(cx, ring, rank, 0, vectors)
    }

    /// Like [`new`](Self::new), but terms in the first `marked` positions are greater than all others.
    pub fn eliminating(
        cx: &Context,
        ring: &Ring,
        rank: usize,
        marked: usize,
        vectors: &[Vec<Poly>],
    ) -> Self {
        crate::require_global(ring, "a basis of a module");
        let mut shifts = shifts(ring, rank, &slices(vectors));
        shifts.truncate(rank);
        let free = FreeModule::new(ring, shifts, marked);
        let generators: Vec<Poly> = vectors
            .iter()
            .map(|vector| free.encode(vector.iter().enumerate()))
            .collect();
        let basis = route::basis(cx, &free.task(&generators));
        Submodule {
            reducer: Reducer::new(&free.encoded, &basis),
            free,
            basis,
        }
    }

    /// The reduced Gröbner basis.
    pub fn basis(&self) -> Vec<Vec<Poly>> {
        self.basis
            .iter()
            .map(|poly| self.free.decode(poly))
            .collect()
    }

    /// The remainder of a vector, which depends only on its class.
    pub fn normal_form(&self, cx: &Context, vector: &[Poly]) -> Vec<Poly> {
        self.free.decode(
            &self
                .reducer
                .normal_form(cx, &self.free.encode(vector.iter().enumerate())),
        )
    }

    /// Whether the vector lies in the submodule.
    pub fn contains(&self, cx: &Context, vector: &[Poly]) -> bool {
        self.reducer
            .reduces_to_zero(cx, &[self.free.encode(vector.iter().enumerate())])
    }
}

/// The module of each vector followed by a unit vector of its own, and of each relation alone.
fn graph(
    ring: &Ring,
    rank: usize,
    vectors: &[&[Poly]],
    relations: &[&[Poly]],
) -> (FreeModule, Vec<Poly>) {
    let mut shifts = shifts(ring, rank, &[vectors, relations].concat());
    shifts.truncate(rank + vectors.len());
    let (free, one) = (FreeModule::new(ring, shifts, rank), ring.one());
    let tagged = vectors
        .iter()
        .enumerate()
        .map(|(i, vector)| free.encode(vector.iter().enumerate().chain([(rank + i, &one)])));
    let generators = tagged
        .chain(
            relations
                .iter()
                .map(|vector| free.encode(vector.iter().enumerate())),
        )
        .collect();
    (free, generators)
}

fn slices(vectors: &[Vec<Poly>]) -> Vec<&[Poly]> {
    vectors.iter().map(Vec::as_slice).collect()
}

fn singletons(polys: &[Poly]) -> Vec<&[Poly]> {
    polys.chunks(1).collect()
}

fn kernel(
    cx: &Context,
    ring: &Ring,
    rank: usize,
    vectors: &[&[Poly]],
    relations: &[&[Poly]],
) -> Vec<Vec<Poly>> {
    let (free, generators) = graph(ring, rank, vectors, relations);
    let basis = free.tracked(
        cx,
        Task {
            eliminated: &[ring.nvars() + 3],
            ..free.task(&generators)
        },
    );
    let unmarked = FreeModule::new(ring, free.shifts, 0);
    let mut basis: Vec<Poly> = basis
        .iter()
        .map(|poly| poly.reorder(&unmarked.encoded))
        .collect();
    basis.sort();
    let budget = if unmarked.task(&basis).is_homogeneous() {
        u64::MAX
    } else {
        PRUNING_BUDGET
    };
    let generators = cx
        .within_budget(budget, |cx| unmarked.prune(cx, &basis))
        .unwrap_or(basis);
    generators
        .iter()
        .map(|poly| unmarked.decode(poly).split_off(rank))
        .collect()
}

/// Generators of the coefficient vectors that combine `vectors` to an element of the span of
/// `modulo`. All vectors have length `rank`. Localization is exact, so they serve the local order too.
pub fn module_kernel(
    cx: &Context,
    ring: &Ring,
    rank: usize,
    vectors: &[Vec<Poly>],
    modulo: &[Vec<Poly>],
) -> Vec<Vec<Poly>> {
    kernel(cx, ring, rank, &slices(vectors), &slices(modulo))
}

/// Generators of the relations among vectors of length `rank`.
pub fn module_syzygies(
    cx: &Context,
    ring: &Ring,
    rank: usize,
    vectors: &[Vec<Poly>],
) -> Vec<Vec<Poly>> {
    module_kernel(cx, ring, rank, vectors, &[])
}

/// Generators of the relations among polynomials.
pub fn syzygies(cx: &Context, ring: &Ring, generators: &[Poly]) -> Vec<Vec<Poly>> {
    kernel(cx, ring, 1, &singletons(generators), &[])
}

/// For each target, polynomial coefficients that combine the generators to it; `None` if one has
/// none. With the local order a member of the ideal may need a unit: see [`lift_locally`].
pub fn lift(
    cx: &Context,
    ring: &Ring,
    generators: &[Poly],
    targets: &[Poly],
) -> Option<Vec<Vec<Poly>>> {
    let (free, generators) = graph(ring, 1, &singletons(generators), &[]);
    let targets: Vec<Poly> = targets
        .iter()
        .map(|target| -&free.encode([(0, target)]))
        .collect();
    let coefficients = |form: &Poly| {
        let mut entries = free.decode(form);
        entries.remove(0).is_zero().then_some(entries)
    };
    let divide = |cx: &Context, by: &[Poly]| {
        let forms = Reducer::new(&free.encoded, by).normal_forms(cx, &targets);
        forms.iter().map(coefficients).collect::<Option<_>>()
    };
    let at_once = cx
        .within_budget(FIRST_BUDGET, |cx| divide(cx, &generators))
        .flatten();
    at_once.or_else(|| divide(cx, &free.tracked(cx, free.task(&generators))))
}

/// A polynomial with constant term one, and coefficients that combine the generators to it times
/// `target`; `None` unless the target lies in the ideal at the origin.
pub fn lift_locally(
    cx: &Context,
    ring: &Ring,
    generators: &[Poly],
    target: &Poly,
) -> Option<(Poly, Vec<Poly>)> {
    let relations = syzygies(cx, ring, &[&[-target], generators].concat());
    let with_unit = relations
        .into_iter()
        .filter(|relation| !relation[0].constant_term().is_zero());
    let relation = with_unit.min_by_key(|relation| relation[0].len())?;
    let scale = ring.field().inv(&relation[0].constant_term());
    Some((
        relation[0].scale(&scale),
        relation[1..]
            .iter()
            .map(|entry| entry.scale(&scale))
            .collect(),
    ))
}

#[cfg(test)]
mod tests {
    use lasker_arith::{Field, Rng};

    use super::*;
    use crate::attempt::Attempt;
    use crate::tests::{field, random_polys, scale};

    #[test]
    fn tracking_finds_the_same_modules_as_a_whole_basis() {
        let cx = &Context::new();
        for seed in 0..24 * scale() {
            let fields = [
                field(0),
                field(2),
                field(32003),
                Field::galois(9, "a").unwrap(),
            ];
            let ring = Ring::new(
                fields[seed as usize % 4].clone(),
                &["x", "y", "z"],
                Order::Grevlex,
            );
            let polys = random_polys(&ring, &mut Rng::new(seed), 4, 3, 2);
            let (free, generators) =
                graph(&ring, 1, &singletons(&polys[1..]), &singletons(&polys[..1]));
            let whole = route::basis(cx, &free.task(&generators));
            let (marked, syzygies): (Vec<Poly>, Vec<Poly>) =
                whole.into_iter().partition(|poly| poly.involves(6));
            let engines = |task: &Task| {
                let fast = crate::flatten::flat_basis(cx, task)
                    .unwrap_or_else(|| Attempt::new(cx, task).finish(cx));
                [task.buchberger(cx), fast]
            };
            let task = Task {
                tracking: Some(6),
                ..free.task(&generators)
            };
            for basis in engines(&task) {
                let forms = Reducer::new(&free.encoded, &basis).normal_forms(cx, &marked);
                assert!(
                    Reducer::new(&free.encoded, &syzygies).reduces_to_zero(cx, &forms),
                    "seed {seed}"
                );
            }
            for found in engines(&Task {
                eliminated: &[6],
                ..task
            }) {
                assert_eq!(
                    route::basis(cx, &free.task(&found)),
                    syzygies,
                    "seed {seed}"
                );
            }
        }
    }
}
