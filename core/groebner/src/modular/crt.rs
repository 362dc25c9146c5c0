//! The Chinese remainder theorem for many values and one set of primes.

use lasker_arith::Integer;

use crate::word::Modulus;

/// Up to this many primes, a sum of word multiples beats splitting.
const LEAF_PRIMES: usize = 128;

/// A product tree of primes.
pub(super) struct Crt {
    pub product: Integer,
    moduli: Vec<Modulus>,
    node: Node,
}

enum Node {
    /// The limbs of the product over each prime: all the lowest limbs first.
    Leaf(Vec<u64>),
    Split(Box<[Crt; 2]>),
}

impl Crt {
    pub fn new(moduli: &[Modulus]) -> Self {
        if moduli.len() > LEAF_PRIMES {
            let (low, high) = moduli.split_at(moduli.len() / 2);
            let halves = Box::new([Crt::new(low), Crt::new(high)]);
            return Crt {
                product: &halves[0].product * &halves[1].product,
                moduli: moduli.to_vec(),
                node: Node::Split(halves),
            };
        }
        let primes = || {
            moduli
                .iter()
                .map(|modulus| Integer::from(u64::from(modulus.prime)))
        };
        let product = primes().fold(Integer::one(), |product, prime| &product * &prime);
        let mut limbs = vec![0; moduli.len() * product.bits().div_ceil(64) as usize];
        for (i, prime) in primes().enumerate() {
            for (place, limb) in product.div_exact(&prime).to_limbs().into_iter().enumerate() {
                limbs[place * moduli.len() + i] = limb;
            }
        }
        Crt {
            product,
            moduli: moduli.to_vec(),
            node: Node::Leaf(limbs),
        }
    }

    /// For each prime, the inverse of the product of the others.
    pub fn weights(&self) -> Vec<u32> {
        let cofactors = self.combine(&vec![1; self.moduli.len()]);
        self.moduli
            .iter()
            .zip(self.residues(&cofactors))
            .map(|(modulus, residue)| modulus.inverse(residue))
            .collect()
    }

    pub fn residues(&self, value: &Integer) -> Vec<u32> {
        match &self.node {
            Node::Leaf(_) => self
                .moduli
                .iter()
                .map(|modulus| value.modulo_word(modulus.prime.into()) as u32)
                .collect(),
            Node::Split(halves) => halves
                .iter()
                .flat_map(|half| half.residues(&value.modulo(&half.product)))
                .collect(),
        }
    }

    /// The sum over the primes of a digit times the product of the other primes.
    pub fn combine(&self, digits: &[u32]) -> Integer {
        match &self.node {
            Node::Leaf(limbs) => {
                let (mut sum, mut carry) = ([0; LEAF_PRIMES / 2 + 1], 0u128);
                let length = limbs.len() / digits.len();
                for (limb, row) in sum.iter_mut().zip(limbs.chunks_exact(digits.len())) {
                    carry += row
                        .iter()
                        .zip(digits)
                        .map(|(&a, &b)| u128::from(a) * u128::from(b))
                        .sum::<u128>();
                    (*limb, carry) = (carry as u64, carry >> 64);
                }
                sum[length] = carry as u64;
                Integer::from_limbs(false, &sum[..=length])
            }
            Node::Split(halves) => {
                let (low, high) = digits.split_at(halves[0].moduli.len());
                let mut sum = &halves[0].combine(low) * &halves[1].product;
                sum.add_product(&halves[1].combine(high), &halves[0].product);
                sum
            }
        }
    }
}
