//! Random fibres: some variables set to random values, and rational numbers reduced modulo a prime.

use lasker_arith::{Context, Elem, Field, Order, Poly, Ring, Rng};
use lasker_groebner::modular::Primes;

pub(super) struct Fibre {
    source: Ring,
    pub(super) ring: Ring,
    unknowns: Vec<usize>,
    point: Vec<(usize, Elem)>,
}

impl Fibre {
    /// An endless supply of fibres over the `parameters`, modulo primes that suit `polys`.
    pub(super) fn draw<'a>(
        cx: &Context,
        ring: &'a Ring,
        parameters: &'a [usize],
        polys: &'a [Poly],
    ) -> impl Iterator<Item = Self> + use<'a> {
        let mut primes = ring.field().is_rationals().then(|| Primes::new(cx, polys));
        let mut rng = cx.rng(polys.len() as u64);
        std::iter::repeat_with(move || {
            let prime = primes.as_mut().and_then(Iterator::next);
            let field = prime.map_or_else(
                || ring.field().clone(),
                |prime| Field::prime_unchecked(prime.into()),
            );
            Self::new(ring, parameters, &field, || field.random(&mut rng, 0))
        })
    }

    /// A fibre over the ring's own field, at small integers.
    pub(super) fn at_integers(ring: &Ring, parameters: &[usize], rng: &mut Rng) -> Self {
        let field = ring.field();
        Self::new(ring, parameters, field, || {
            field.from_i64(rng.between(2, 12))
        })
    }

    fn new(
        ring: &Ring,
        parameters: &[usize],
        field: &Field,
        mut value: impl FnMut() -> Elem,
    ) -> Self {
        let unknowns: Vec<usize> = (0..ring.nvars())
            .filter(|v| !parameters.contains(v))
            .collect();
        let names: Vec<&String> = unknowns.iter().map(|&x| &ring.names()[x]).collect();
        Self {
            point: parameters.iter().map(|&u| (u, value())).collect(),
            source: ring.with_field(field.clone()),
            ring: Ring::new(field.clone(), &names, Order::Grevlex),
            unknowns,
        }
    }

    /// `None` if the prime divides a denominator.
    pub(super) fn images<'a>(
        &self,
        polys: impl IntoIterator<Item = &'a Poly>,
    ) -> Option<Vec<Poly>> {
        let field = self.source.field();
        let image = |poly: &Poly| {
            let residue = |c: &Elem| {
                if poly.field() == field {
                    Some(c.clone())
                } else {
                    field.from_rational(c.rational())
                }
            };
            let specialized = poly
                .try_map_coefficients(&self.source, residue)?
                .specialize(&self.point);
            Some(specialized.rename(&self.ring, |v| self.unknowns.partition_point(|&x| x < v)))
        };
        polys.into_iter().map(image).collect()
    }
}
