//! Random fibres: some variables set to random values, and rational numbers reduced modulo a prime.

use lasker_arith::{Context, Elem, Field, Order, Poly, Ring};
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
        let unknowns: Vec<usize> = (0..ring.nvars())
            .filter(|v| !parameters.contains(v))
            .collect();
        let names: Vec<&String> = unknowns.iter().map(|&x| &ring.names()[x]).collect();
        std::iter::repeat_with(move || {
            let prime = primes.as_mut().and_then(Iterator::next);
            let field = prime.map_or_else(
                || ring.field().clone(),
                |prime| Field::prime_unchecked(prime.into()),
            );
            Self {
                point: parameters
                    .iter()
                    .map(|&u| (u, field.random(&mut rng, 0)))
                    .collect(),
                source: ring.with_field(field.clone()),
                ring: Ring::new(field, &names, Order::Grevlex),
                unknowns: unknowns.clone(),
            }
        })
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
