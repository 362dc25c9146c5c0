//! Normal forms, and the exact test for a Gröbner basis.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use lasker_arith::monomial::checked_exponent;
use lasker_arith::{Context, Poly, Ring};

use crate::buchberger::{Dividend, Domain, with_domain};
use crate::monomials::Sparse;
use crate::pairs::{Pairs, Source, Strategy};
use crate::problem::{Basis, Problem};
use crate::staircase::MonomialIdeal;
use crate::task::Task;
use crate::word::Modulus;
use crate::{convert, f4, local};

/// From this many polynomials on, one matrix reduces them faster than division does.
const MATRIX_ROWS: usize = 24;
/// The work after which a check of S-pairs turns to matrices.
const DIVISION_BUDGET: u64 = 10_000_000;

/// Reduces polynomials by a fixed Gröbner basis, in exact arithmetic.
///
/// It remembers the multiples of the basis that it has used, so keep one for many polynomials.
/// Clones share that memory.
#[derive(Clone)]
pub struct Reducer(Arc<Shared>);

struct Shared {
    ring: Ring,
    basis: Vec<Poly>,
    /// Values of `Engine`. One that is interrupted is not put back.
    idle: Mutex<Vec<Box<dyn Any + Send>>>,
}

struct Engine<D: Domain> {
    problem: Problem<D::Coefficient>,
    basis: Basis,
    dividend: Dividend<D>,
}

impl<D: Domain> Engine<D> {
    fn new(domain: &D, ring: &Ring, basis: &[Poly]) -> Self {
        // Not charged to the caller: whether an engine is at hand depends on timing.
        let problem = Task {
            known: basis,
            ..Task::new(ring, &[])
        }
        .problem(&Context::new(), domain);
        let basis = Basis::minimal(
            &problem.table,
            &problem.polys,
            (0..problem.known as u32).collect(),
            |_| 0,
        );
        Engine {
            problem,
            basis,
            dividend: Dividend::new(domain.clone()),
        }
    }

    fn load(&mut self, cx: &Context, poly: &Poly) -> D::Coefficient {
        cx.spend(8 * poly.len() as u64);
        let monomials = convert::import(&mut self.problem.table, poly);
        let (coefficients, denominator) = self.dividend.domain.import(poly.coefficients());
        self.dividend
            .load(&self.problem.table, &monomials, &coefficients);
        denominator
    }

    fn remainder(&mut self, cx: &Context, lead_only: bool) -> Sparse<D::Coefficient> {
        let mut remainder = Sparse::zero();
        self.dividend.reduce(
            cx,
            &mut self.problem.table,
            &mut self.basis,
            &self.problem.polys,
            lead_only,
            &mut remainder,
        );
        remainder
    }

    fn normal_form(&mut self, cx: &Context, ring: &Ring, poly: &Poly) -> Poly {
        self.dividend.scale = Some(self.load(cx, poly));
        let remainder = self.remainder(cx, false);
        let denominator = self.dividend.scale.take().expect("it was set above");
        let coefficients = self
            .dividend
            .domain
            .export(remainder.coefficients, &denominator);
        convert::export(
            &self.problem.table,
            ring,
            &remainder.monomials,
            coefficients,
        )
    }

    fn reduces_to_zero(&mut self, cx: &Context, poly: &Poly) -> bool {
        self.load(cx, poly);
        self.remainder(cx, true).is_zero()
    }

    /// Buchberger's criterion on the elements with minimal leads.
    fn pairs_reduce_to_zero(&mut self, cx: &Context) -> bool {
        let (mut pairs, mut leads) = (Pairs::new(Strategy::default()), Default::default());
        for &poly in &self.basis.polys {
            cx.spend(8 * self.basis.polys.len() as u64);
            pairs.update(
                &mut self.problem.table,
                &mut leads,
                &self.problem.polys[poly as usize].monomials,
                0,
            );
        }
        let total = pairs.len();
        while let Some(pair) = pairs.pop(&self.problem.table) {
            cx.progress("Checking S-pairs", total - pairs.len(), total);
            let Source::Elements(i, j) = pair.source else {
                continue;
            };
            let members = [i, j].map(|k| self.basis.polys[k as usize]);
            self.dividend.load_pair(
                &mut self.problem.table,
                &self.problem.polys,
                members,
                pair.lcm,
            );
            if !self.remainder(cx, true).is_zero() {
                return false;
            }
        }
        true
    }
}

impl Engine<Modulus> {
    fn normal_forms(&mut self, cx: &Context, ring: &Ring, polys: &[Poly]) -> Vec<Poly> {
        let (modulus, table) = (self.dividend.domain, &mut self.problem.table);
        let import = |poly: &Poly| Sparse {
            monomials: convert::import(table, poly),
            coefficients: modulus.import(poly.coefficients()).0,
        };
        let targets = polys
            .iter()
            .filter(|poly| !poly.is_zero())
            .map(import)
            .collect();
        let mut forms = f4::normal_forms(
            cx,
            modulus,
            table,
            &mut self.basis,
            &mut self.problem.polys,
            targets,
        )
        .into_iter();
        let export = |poly: &Poly| {
            let form = if poly.is_zero() { None } else { forms.next() }.unwrap_or_default();
            convert::export(
                table,
                ring,
                &form.monomials,
                modulus.export(form.coefficients, &1),
            )
        };
        polys.iter().map(export).collect()
    }
}

impl Reducer {
    /// `basis` is a Gröbner basis in `ring`, or a standard basis for the local order.
    pub fn new(ring: &Ring, basis: &[Poly]) -> Self {
        let basis = basis
            .iter()
            .filter(|poly| !poly.is_zero())
            .cloned()
            .collect();
        Reducer(Arc::new(Shared {
            ring: ring.clone(),
            basis,
            idle: Mutex::default(),
        }))
    }

    fn with_engine<D: Domain, T>(&self, domain: &D, work: impl FnOnce(&mut Engine<D>) -> T) -> T {
        let idle = || self.0.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let reused = idle().pop().and_then(|engine| engine.downcast().ok());
        let mut engine =
            reused.unwrap_or_else(|| Box::new(Engine::new(domain, &self.0.ring, &self.0.basis)));
        let result = work(&mut engine);
        idle().push(engine);
        result
    }

    /// The remainder of `poly`, which is zero exactly for the members of the ideal.
    ///
    /// For the local order this is Mora's weak normal form, the remainder of a unit times `poly`,
    /// unless the ideal has finite colength: then it is the unique reduced one.
    pub fn normal_form(&self, cx: &Context, poly: &Poly) -> Poly {
        self.normal_forms(cx, std::slice::from_ref(poly))
            .swap_remove(0)
    }

    /// The normal form of each polynomial.
    pub fn normal_forms(&self, cx: &Context, polys: &[Poly]) -> Vec<Poly> {
        let Shared { ring, basis, .. } = &*self.0;
        if basis.is_empty() {
            return polys.to_vec();
        }
        if !ring.order().is_global() {
            return local::normal_forms(cx, ring, basis, polys);
        }
        if let Some(modulus) = Modulus::of(ring.field()).filter(|_| polys.len() >= MATRIX_ROWS) {
            return self.with_engine(&modulus, |engine| engine.normal_forms(cx, ring, polys));
        }
        with_domain!(ring.field(), domain => {
            self.with_engine(&domain, |engine| polys.iter().map(|poly| engine.normal_form(cx, ring, poly)).collect())
        })
    }

    /// Whether all the polynomials lie in the ideal.
    pub fn reduces_to_zero(&self, cx: &Context, polys: &[Poly]) -> bool {
        let Shared { ring, basis, .. } = &*self.0;
        if !ring.order().is_global() {
            return local::contains(cx, ring, basis, polys);
        }
        with_domain!(ring.field(), domain => {
            self.with_engine(&domain, |engine| polys.iter().all(|poly| engine.reduces_to_zero(cx, poly)))
        })
    }
}

impl fmt::Debug for Reducer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Reducer").field(&self.0.basis).finish()
    }
}

/// Whether the polynomials are a Gröbner (or standard) basis of the ideal they generate, by
/// Buchberger's criterion in exact arithmetic with no random choice.
pub fn is_groebner_basis(cx: &Context, ring: &Ring, polys: &[Poly]) -> bool {
    if !ring.order().is_global() {
        return local::is_standard_basis(cx, ring, polys);
    }
    let criterion = |cx: &Context| {
        with_domain!(ring.field(), domain => {
            let mut engine = Engine::new(&domain, ring, polys);
            polys.iter().all(|poly| engine.reduces_to_zero(cx, poly)) && engine.pairs_reduce_to_zero(cx)
        })
    };
    let Some(modulus) =
        Modulus::of(ring.field()).filter(|_| Task::new(ring, polys).has_graded_order())
    else {
        return criterion(cx);
    };
    cx.within_budget(DIVISION_BUDGET, criterion)
        .unwrap_or_else(|| {
            let mut run = f4::Run::new(modulus, Task::new(ring, polys).problem(cx, &modulus), None);
            run.advance(cx, u64::MAX);
            let (basis, leading) = (run.take_solution(), MonomialIdeal::leading(ring, polys));
            let lead = |poly: &Sparse<u32>| {
                basis
                    .table
                    .unpack(poly.lead())
                    .into_iter()
                    .map(checked_exponent)
                    .collect::<Vec<_>>()
            };
            basis.polys.iter().all(|poly| leading.contains(&lead(poly)))
        })
}
