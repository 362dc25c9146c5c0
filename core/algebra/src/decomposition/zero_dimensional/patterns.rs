//! Proving that an algebra is a field from the way its reductions split.

use super::algebra::Multiplication;
use crate::ideal::Ideal;
use lasker_arith::{Context, Rng};

/// The degrees that a factor of an algebra could have, given the reductions seen so far.
pub(in crate::decomposition) struct DegreePatterns {
    possible: Vec<bool>,
    /// How many reductions in a row have ruled nothing out.
    idle: usize,
}

impl DegreePatterns {
    pub(in crate::decomposition) fn new(degree: usize) -> Self {
        Self {
            possible: vec![true; degree + 1],
            idle: 0,
        }
    }

    /// Takes in a reduction of the same degree. It counts only if an element shows it to be a
    /// product of fields; a factor then has the degree of some of these together.
    pub(in crate::decomposition) fn observe(
        &mut self,
        cx: &Context,
        reduction: &Ideal,
        rng: &mut Rng,
    ) {
        let degree = self.possible.len() - 1;
        let element = super::random_element(cx, reduction, self.idle as u32, rng);
        let minimal = Multiplication::new(cx, reduction, &element).minimal_polynomial(cx);
        self.idle += 1;
        let Some(degrees) = (minimal.degree() == degree)
            .then(|| minimal.factor_degrees())
            .flatten()
        else {
            // In a large field this all but shows nilpotents.
            self.idle += usize::from(minimal.field().characteristic_exceeds(1000)) * 2;
            return;
        };
        let mut sums = vec![false; degree + 1];
        sums[0] = true;
        for &part in &degrees {
            (part..=degree)
                .rev()
                .for_each(|sum| sums[sum] |= sums[sum - part]);
        }
        for (possible, reached) in self.possible.iter_mut().zip(sums) {
            if *possible && !reached {
                (*possible, self.idle) = (false, 0);
            }
        }
        // A generic field of degree n has about ln n factors. With far more, no proof is in sight.
        if degrees.len() > degree.ilog2() as usize + 2 {
            self.idle += 3;
        }
    }

    pub(in crate::decomposition) fn prove_a_field(&self) -> bool {
        self.possible.iter().filter(|&&possible| possible).count() == 2
    }

    pub(in crate::decomposition) fn are_stuck(&self) -> bool {
        self.idle >= 3
    }
}
