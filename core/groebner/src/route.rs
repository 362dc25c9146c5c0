//! The choice of method. Rivals run under growing budgets of counted work; since the reduced
//! basis is unique, the winner does not affect the answer.

use lasker_arith::{Block, Context, Integer, Order, Poly};

use crate::attempt::Attempt;
use crate::buchberger::{self, Integers};
use crate::staircase::MonomialIdeal;
use crate::task::Task;
use crate::word::Modulus;
use crate::{convert, fglm, flatten, grading, modular};

/// The work allowed to Buchberger's algorithm before matrices take over, and more for each term of
/// the input, which any method must read.
const LEAN_BUDGET: u64 = 60_000;
const LEAN_BUDGET_PER_TERM: u64 = 120;
/// Over the rationals an exact run saves three modular ones, as long as its numbers stay small.
const LEAN_FACTOR_RATIONAL: u64 = 16;
const SWOLLEN_BITS: u64 = 60;
/// The work of a first turn in a race.
const FIRST_TURN: u64 = 150_000;

/// Offers `round` budgets, each four times the last, until it succeeds.
pub(crate) fn first_success<T>(mut budget: u64, mut round: impl FnMut(u64) -> Option<T>) -> T {
    loop {
        if let Some(result) = round(budget) {
            return result;
        }
        budget = budget.saturating_mul(4);
    }
}

pub(crate) fn basis(cx: &Context, task: &Task) -> Vec<Poly> {
    if let Some(basis) = obvious(task) {
        return basis;
    }
    let field = task.ring.field();
    if field.base().is_some() {
        return flatten::basis(cx, task);
    }
    if let Some(basis) = lean(cx, task) {
        return basis;
    }
    if task.has_graded_order() || task.is_homogeneous() {
        return Attempt::new(cx, task).finish(cx);
    }
    // Under its own weights an ideal needs no homogenizing; a tag variable has weight zero.
    let weights = grading::find(task.ring.nvars(), task.polys(), task.eliminated)
        .filter(|_| task.position.is_none());
    race(cx, task, weights)
}

/// The basis, if the input is easy for Buchberger's algorithm.
pub(crate) fn lean(cx: &Context, task: &Task) -> Option<Vec<Poly>> {
    let terms: u64 = task.polys().map(|poly| poly.len() as u64).sum();
    let budget = LEAN_BUDGET + LEAN_BUDGET_PER_TERM * terms;
    if !task.ring.field().is_rationals() {
        return cx.within_budget(budget, |cx| task.buchberger(cx));
    }
    let swells = |coefficients: &[Integer], work| {
        work > LEAN_BUDGET && coefficients.iter().any(|c| c.bits() > SWOLLEN_BITS)
    };
    let exact =
        |cx: &Context| buchberger::basis_unless(cx, Integers, task.problem(cx, &Integers), swells);
    let solution = cx.within_budget(LEAN_FACTOR_RATIONAL * budget, exact)??;
    Some(convert::export_basis(cx, task.ring, &Integers, solution))
}

fn obvious(task: &Task) -> Option<Vec<Poly>> {
    let mut polys = task.polys();
    if polys.clone().any(Poly::is_constant) {
        return Some(vec![task.ring.one()]);
    }
    if polys.clone().all(|poly| poly.len() == 1) {
        let free = polys.filter(|poly| !task.eliminated.iter().any(|&v| poly.involves(v)));
        let ideal = MonomialIdeal::new(
            task.ring.nvars(),
            free.map(|poly| poly.leading_monomial().to_vec()).collect(),
        );
        let mut basis: Vec<Poly> = ideal
            .generators()
            .iter()
            .map(|monomial| task.ring.monomial(monomial.clone()))
            .collect();
        basis.sort();
        return Some(basis);
    }
    match (polys.next(), polys.next()) {
        (Some(only), None) if !task.eliminated.iter().any(|&v| only.involves(v)) => {
            Some(vec![only.monic()])
        }
        (_, None) => Some(Vec::new()),
        _ => None,
    }
}

/// The ways to a basis for an order that is not graded. None is best everywhere.
#[derive(Clone, Copy, PartialEq)]
enum Route {
    /// Degree by degree, under weights that make the generators homogeneous.
    Weighted,
    /// From homogenized generators.
    Homogenized,
    /// To a basis in a graded order first.
    Graded,
    /// From that basis, homogenized: it has no spurious component at infinity.
    Converted,
    /// Directly, with the sugar strategy.
    Direct,
}

impl Route {
    /// The route gets one part in so many of the work.
    fn handicap(self, rivals: &[(Route, Option<Attempt>)]) -> u64 {
        let runs = |route| rivals.iter().any(|rival| rival.0 == route);
        match self {
            Route::Weighted => 1,
            _ if runs(Route::Weighted) => 8,
            Route::Homogenized if runs(Route::Converted) => 3,
            Route::Homogenized | Route::Converted => 1,
            Route::Graded => 3,
            Route::Direct => 6,
        }
    }
}

/// The next turn goes to the route that has had least of its share.
fn race(cx: &Context, task: &Task, weights: Option<Vec<u64>>) -> Vec<Poly> {
    let routes = [
        Route::Homogenized,
        Route::Graded,
        if weights.is_some() {
            Route::Weighted
        } else {
            Route::Direct
        },
    ];
    let mut rivals = routes.map(|route| (route, None::<Attempt>));
    let direct = Task {
        grading: weights.unwrap_or_else(|| task.grading.clone()),
        ..task.clone()
    };
    let mut graded: Option<Vec<Poly>> = None;
    loop {
        let spent = |i: usize| {
            rivals[i]
                .1
                .as_ref()
                .map_or(0, |attempt| attempt.spent)
                .saturating_add(FIRST_TURN)
        };
        let next = (0..rivals.len())
            .min_by_key(|&i| spent(i).saturating_mul(rivals[i].0.handicap(&rivals)))
            .unwrap_or(0);
        let (turn, handicap) = (spent(next), rivals[next].0.handicap(&rivals));
        let total = (0..rivals.len()).map(spent).fold(0, u64::saturating_add);
        let converted = graded
            .as_ref()
            .and_then(|graded| by_linear_algebra(cx, task, graded, total.saturating_mul(64)));
        if let Some(basis) = converted {
            return basis;
        }
        let (route, attempt) = &mut rivals[next];
        let task = if *route == Route::Weighted {
            &direct
        } else {
            task
        };
        let attempt = attempt
            .get_or_insert_with(|| start(cx, task, *route, graded.as_deref().unwrap_or_default()));
        match attempt.resume(cx, turn / 2, (turn / handicap).saturating_mul(8)) {
            Some(basis) if *route != Route::Graded => return basis,
            Some(basis) => (graded, rivals[next]) = (Some(basis), (Route::Converted, None)),
            None => {}
        }
    }
}

fn start(cx: &Context, task: &Task, route: Route, graded: &[Poly]) -> Attempt {
    match route {
        Route::Direct | Route::Weighted => Attempt::new(cx, task),
        Route::Homogenized => Attempt::new(
            cx,
            &Task {
                homogenize: true,
                ..task.clone()
            },
        ),
        Route::Graded => {
            let ring = task.ring.with_order(graded_order(&task.grading));
            let generators: Vec<Poly> = task.polys().map(|poly| poly.reorder(&ring)).collect();
            Attempt::new(
                cx,
                &Task {
                    ring: &ring,
                    known: &[],
                    generators: &generators,
                    eliminated: &[],
                    ..task.clone()
                },
            )
        }
        Route::Converted => {
            let generators: Vec<Poly> = graded.iter().map(|poly| poly.reorder(task.ring)).collect();
            Attempt::new(
                cx,
                &Task {
                    known: &[],
                    generators: &generators,
                    homogenize: true,
                    ..task.clone()
                },
            )
        }
    }
}

/// Weighted grevlex, with the variables of weight zero last.
fn graded_order(grading: &[u64]) -> Order {
    let (variables, weightless): (Vec<usize>, Vec<usize>) =
        (0..grading.len()).partition(|&v| grading[v] > 0);
    let weights = variables.iter().map(|&v| grading[v] as u32).collect();
    let blocks = [Block { variables, weights }, Block::grevlex(weightless)];
    Order::Blocks(
        blocks
            .into_iter()
            .filter(|block| !block.variables.is_empty())
            .collect(),
    )
}

/// FGLM, if it applies and should take no more than `budget`.
pub(crate) fn by_linear_algebra(
    cx: &Context,
    task: &Task,
    basis: &[Poly],
    budget: u64,
) -> Option<Vec<Poly>> {
    let source = basis.first()?.ring();
    let affordable = ((8.0 * budget as f64).cbrt() as usize).min(fglm::MAX_DIMENSION);
    let staircase =
        MonomialIdeal::leading(source, basis).standard_monomials_up_to(cx, affordable)?;
    let convert = |cx: &Context, basis: &[Poly]| {
        let field = basis[0].field();
        let ring = task.ring.with_field(field.clone());
        Some(fglm::convert(
            cx,
            Modulus::of(field)?,
            basis,
            &staircase,
            &ring,
            task.eliminated,
        ))
    };
    if source.field().is_rationals() {
        Some(modular::lift_polys(cx, task.ring, basis, |cx, _, basis| {
            convert(cx, basis)
        }))
    } else {
        convert(cx, basis)
    }
}
