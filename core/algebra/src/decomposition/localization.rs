//! Reduction to dimension zero: an ideal of K\[x, u\] seen in K(u)\[x\], through a block order.

use super::rivals;
use crate::ideal::Ideal;
use crate::systems::distinct_factors;
use lasker_arith::{Context, Datum, Order, Poly, Step, monomial};
use lasker_groebner::MonomialIdeal;

/// How many independent sets are compared, and how many of the best are raced.
const CONSIDERED_SETS: usize = 24;
const RACED_SETS: usize = 3;

pub(super) struct Localization {
    pub(super) ideal: Ideal,
    /// The variables u, which become invertible.
    pub(super) parameters: Vec<usize>,
    /// The variables x.
    pub(super) unknowns: Vec<usize>,
    /// Elements of the ideal that form a minimal Gröbner basis over K(u), for grevlex on x.
    pub(super) basis: Vec<Poly>,
    /// Their leading monomials in x alone, and their leading coefficients in K\[u\].
    leading: Vec<(Vec<u32>, Poly)>,
}

impl Localization {
    pub(super) fn new(cx: &Context, ideal: &Ideal, parameters: Vec<usize>) -> Self {
        let ring = ideal.ring();
        let unknowns: Vec<usize> = (0..ring.nvars())
            .filter(|v| !parameters.contains(v))
            .collect();
        let blocks = ring.with_order(Order::elimination(ring.nvars(), &unknowns));
        let in_blocks = ideal.reduced(cx).reorder(&blocks);
        let mut candidates: Vec<(Vec<u32>, Poly, &Poly)> = Vec::new();
        for element in in_blocks.basis(cx) {
            let mut head = element.leading_monomial().to_vec();
            parameters.iter().for_each(|&u| head[u] = 0);
            let same_head = element.filter_terms(|m| unknowns.iter().all(|&x| m[x] == head[x]));
            let coefficient = same_head.div_monomial(&head).reorder(ring);
            candidates.push((
                unknowns.iter().map(|&x| head[x]).collect(),
                coefficient,
                element,
            ));
        }
        candidates.sort_by_key(|(head, coefficient, _)| {
            (
                monomial::degree(head),
                coefficient.degree(),
                coefficient.len(),
            )
        });
        let (mut basis, mut leading) = (Vec::new(), Vec::<(Vec<u32>, Poly)>::new());
        for (head, coefficient, element) in candidates {
            if !leading
                .iter()
                .any(|(kept, _)| monomial::divides(kept, &head))
            {
                basis.push(element.reorder(ring));
                leading.push((head, coefficient));
            }
        }
        Self {
            ideal: ideal.clone(),
            parameters,
            unknowns,
            basis,
            leading,
        }
    }

    /// At a largest independent set of `guide`, an ideal whose components of that dimension
    /// include one of this proper ideal.
    pub(super) fn at_independent_set_of(cx: &Context, ideal: &Ideal, guide: &Ideal) -> Self {
        let mut sets = guide.staircase(cx).independent_sets(cx, CONSIDERED_SETS);
        // The fewer leading monomials involve u, the nearer the grevlex basis is to the block basis.
        let heads = ideal.staircase(cx).generators();
        sets.sort_by_cached_key(|set| {
            heads
                .iter()
                .filter(|head| set.iter().any(|&u| head[u] > 0))
                .count()
        });
        sets.truncate(RACED_SETS);
        rivals::first_to_finish(cx, sets.len(), |cx, index| {
            Self::new(cx, ideal, sets[index].clone())
        })
    }

    pub(super) fn at_independent_set(cx: &Context, ideal: &Ideal) -> Self {
        Self::at_independent_set_of(cx, ideal, ideal)
    }

    /// The dimension of K(u)\[x\] modulo the ideal, which must be finite.
    pub(super) fn degree(&self, cx: &Context) -> u64 {
        let staircase = MonomialIdeal::new(
            self.unknowns.len(),
            self.leading.iter().map(|(head, _)| head.clone()).collect(),
        );
        staircase
            .vdim(cx)
            .expect("the parameters are a largest independent set")
            .to_u64()
            .unwrap_or(u64::MAX)
    }

    pub(super) fn leading_coefficients(&self) -> impl Iterator<Item = &Poly> {
        self.leading.iter().map(|(_, coefficient)| coefficient)
    }

    /// The irreducible factors of the leading coefficients. Saturating by them contracts the extended ideal.
    pub(super) fn denominators(&self) -> Vec<Poly> {
        irreducible_factors(self.leading_coefficients())
    }

    /// The intersection of the components that meet K\[u\] in zero only.
    pub(super) fn contraction(&self, cx: &Context) -> Ideal {
        if self
            .leading
            .iter()
            .any(|(head, _)| monomial::degree(head) == 0)
        {
            return Ideal::unit(self.ideal.ring());
        }
        // Dividing out what each element has in K[u] does much of the saturation by itself.
        let contents: Vec<Poly> = self
            .basis
            .iter()
            .zip(self.leading_coefficients())
            .map(|(g, c)| {
                if c.is_constant() {
                    c.clone()
                } else {
                    g.content_in(&self.unknowns)
                }
            })
            .collect();
        let primitive = self
            .basis
            .iter()
            .zip(&contents)
            .filter(|(_, content)| !content.is_constant())
            .map(|(g, content)| g.div_exact(content));
        let coefficients: Vec<Poly> = self
            .leading_coefficients()
            .zip(&contents)
            .map(|(c, content)| c.div_exact(content))
            .collect();
        self.ideal
            .with(primitive)
            .saturate_by_each(cx, &irreducible_factors(&coefficients))
    }

    /// The same extended ideal, as that of its contraction.
    pub(super) fn contracted(self, cx: &Context) -> Self {
        Self {
            ideal: self.contraction(cx),
            ..self
        }
    }

    pub(super) fn record(&self, cx: &Context) {
        let ring = self.ideal.ring();
        let ideal = || Datum::Ideal(self.ideal.generators().to_vec());
        if self.parameters.is_empty() {
            return cx.step(|| {
                Step::new(
                    "The ideal {0} has dimension zero, so no variable needs to be inverted.",
                    vec![ideal()],
                )
            });
        }
        cx.step(|| {
            let sentence = "The variables {0} are a largest independent set for {1}. Taken as \
                coefficients, they make it zero-dimensional.";
            Step::new(
                sentence,
                vec![
                    Datum::Polys(self.parameters.iter().map(|&u| ring.variable(u)).collect()),
                    ideal(),
                ],
            )
        });
    }

    pub(super) fn record_contraction(&self, cx: &Context, contraction: &Ideal) {
        if cx.explaining() && !self.denominators().is_empty() {
            let sentence = "Saturating by the leading coefficients {0} keeps the components on \
                which these variables stay independent: {1}.";
            cx.step(|| {
                Step::new(
                    sentence,
                    vec![
                        Datum::Polys(self.denominators()),
                        Datum::Ideal(contraction.generators().to_vec()),
                    ],
                )
            });
        }
    }
}

/// The `prime`-primary component of an ideal whose radical is `prime`.
pub(super) fn extract(cx: &Context, ideal: &Ideal, prime: &Ideal) -> Ideal {
    match prime.independent_set(cx).as_deref() {
        Some([]) => ideal.reduced(cx),
        // On a homogeneous curve, only the origin can be embedded.
        Some(&[u]) if ideal.basis(cx).iter().all(Poly::is_homogeneous) => {
            ideal.saturate_by_each(cx, &[ideal.ring().variable(u)])
        }
        _ => Localization::at_independent_set_of(cx, ideal, prime).contraction(cx),
    }
}

/// Simplest first.
fn irreducible_factors<'a>(polys: impl IntoIterator<Item = &'a Poly>) -> Vec<Poly> {
    let mut factors = distinct_factors(polys);
    factors.sort_by(|a, b| (a.degree(), a.len(), a).cmp(&(b.degree(), b.len(), b)));
    factors
}
