//! The inner loops: add a multiple of a sparse row to eight dense rows at once.
//!
//! The eight lanes are different rows modulo one prime, or one row modulo different primes.
//! Invariant: every sum is below `prime * 2^32`. Adding a product of residues keeps it below
//! `2 * prime * 2^32 <= 2^64`, and one unsigned minimum of the high halves restores the bound.
#![allow(unsafe_code)]

use crate::word::Modulus;

pub(crate) const LANES: usize = 8;

/// One residue for each lane.
pub(crate) type Residues = [u32; LANES];

/// One unreduced sum for each lane: a cache line.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, align(64))]
pub(crate) struct Cell(pub [u64; LANES]);

#[derive(Clone, Copy, Debug)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Instructions {
    /// Those this processor has, the widest last.
    fn available() -> impl Iterator<Item = Self> {
        [
            Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx2").then_some(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx512f").then_some(Self::Avx512),
        ]
        .into_iter()
        .flatten()
    }
}

/// A coefficient of a sparse row: common to all lanes, or one for each.
pub(crate) trait Coefficient: Copy {
    const COMMON: bool;
    fn lane(&self, lane: usize) -> u32;
}

impl Coefficient for u32 {
    const COMMON: bool = true;
    #[inline(always)]
    fn lane(&self, _: usize) -> u32 {
        *self
    }
}

impl Coefficient for Residues {
    const COMMON: bool = false;
    #[inline(always)]
    fn lane(&self, lane: usize) -> u32 {
        self[lane]
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Kernel {
    pub moduli: [Modulus; LANES],
    bounds: Cell,
    instructions: Instructions,
}

impl Kernel {
    pub fn new(moduli: [Modulus; LANES]) -> Self {
        let bounds = Cell(moduli.map(|modulus| u64::from(modulus.prime) << 32));
        let instructions = Instructions::available()
            .last()
            .unwrap_or(Instructions::Portable);
        Kernel {
            moduli,
            bounds,
            instructions,
        }
    }

    /// Clears a cell and returns its residues.
    #[inline]
    pub fn take(&self, cell: &mut Cell) -> Residues {
        let sums = std::mem::take(cell).0;
        std::array::from_fn(|lane| self.moduli[lane].reduce(sums[lane]))
    }

    #[inline]
    pub fn negate(&self, residues: Residues) -> Residues {
        std::array::from_fn(|lane| self.moduli[lane].neg(residues[lane]))
    }

    pub fn make_monic(&self, coefficients: &mut [Residues]) {
        let inverses: Residues =
            std::array::from_fn(|lane| self.moduli[lane].inverse(coefficients[0][lane]));
        for residues in coefficients {
            *residues =
                std::array::from_fn(|lane| self.moduli[lane].mul(residues[lane], inverses[lane]));
        }
    }

    /// `cells[columns[i]] += factors * coefficients[i]` in every lane.
    #[inline]
    pub fn add_multiple<C: Coefficient>(
        &self,
        cells: &mut [Cell],
        columns: &[u32],
        coefficients: &[C],
        factors: Residues,
    ) {
        let factors = Cell(factors.map(u64::from));
        match self.instructions {
            Instructions::Portable => {
                for (&column, coefficient) in columns.iter().zip(coefficients) {
                    for (lane, sum) in cells[column as usize].0.iter_mut().enumerate() {
                        *sum = self.moduli[lane].multiply_add(
                            *sum,
                            factors.0[lane] as u32,
                            coefficient.lane(lane),
                        );
                    }
                }
            }
            // SAFETY: `Instructions::available` found AVX2 on this processor.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe {
                x86::avx2(cells, columns, coefficients, &factors, &self.bounds)
            },
            // SAFETY: `Instructions::available` found AVX-512F on this processor.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe {
                x86::avx512(cells, columns, coefficients, &factors, &self.bounds)
            },
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Cell, Coefficient, Residues};

    #[target_feature(enable = "avx2")]
    pub fn avx2<C: Coefficient>(
        cells: &mut [Cell],
        columns: &[u32],
        coefficients: &[C],
        factors: &Cell,
        bounds: &Cell,
    ) {
        // SAFETY (all three): plain integers of equal size, for which every bit pattern is valid.
        let split = |cell: &Cell| unsafe { transmute::<Cell, [__m256i; 2]>(*cell) };
        let join = |halves| unsafe { transmute::<[__m256i; 2], Cell>(halves) };
        let halves = |residues| unsafe { transmute::<Residues, [__m128i; 2]>(residues) };
        let (factors, bounds) = (split(factors), split(bounds));
        for (&column, coefficient) in columns.iter().zip(coefficients) {
            let wide = if C::COMMON {
                [_mm256_set1_epi32(coefficient.lane(0) as i32); 2]
            } else {
                let [low, high] = halves(std::array::from_fn(|lane| coefficient.lane(lane)));
                [_mm256_cvtepu32_epi64(low), _mm256_cvtepu32_epi64(high)]
            };
            let cell = &mut cells[column as usize];
            let mut sums = split(cell);
            for half in 0..2 {
                let sum = _mm256_add_epi64(sums[half], _mm256_mul_epu32(wide[half], factors[half]));
                sums[half] = _mm256_min_epu32(sum, _mm256_sub_epi32(sum, bounds[half]));
            }
            *cell = join(sums);
        }
    }

    #[target_feature(enable = "avx512f")]
    pub fn avx512<C: Coefficient>(
        cells: &mut [Cell],
        columns: &[u32],
        coefficients: &[C],
        factors: &Cell,
        bounds: &Cell,
    ) {
        // SAFETY (all three): plain integers of equal size, for which every bit pattern is valid.
        let load = |cell: &Cell| unsafe { transmute::<Cell, __m512i>(*cell) };
        let store = |sums| unsafe { transmute::<__m512i, Cell>(sums) };
        let narrow = |residues| unsafe { transmute::<Residues, __m256i>(residues) };
        let (factors, bounds) = (load(factors), load(bounds));
        for (&column, coefficient) in columns.iter().zip(coefficients) {
            let wide = if C::COMMON {
                _mm512_set1_epi32(coefficient.lane(0) as i32)
            } else {
                _mm512_cvtepu32_epi64(narrow(std::array::from_fn(|lane| coefficient.lane(lane))))
            };
            let cell = &mut cells[column as usize];
            let sum = _mm512_add_epi64(load(cell), _mm512_mul_epu32(wide, factors));
            *cell = store(_mm512_min_epu32(sum, _mm512_sub_epi32(sum, bounds)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_instruction_set_matches_wide_arithmetic_on_extreme_residues() {
        let primes = [2, 3, 251, 32003, 65537, 1073741827, 2147483629, 2147483647];
        let top = primes.map(|p: u32| p - 1);
        for instructions in Instructions::available() {
            let kernel = Kernel {
                instructions,
                ..Kernel::new(primes.map(Modulus::new))
            };
            let mut cells = [Cell::default(); 2];
            for _ in 0..1001 {
                kernel.add_multiple(&mut cells, &[0], &[top], top);
                kernel.add_multiple(&mut cells, &[1], &[i32::MAX as u32], top);
            }
            let expected = |c: u128, p: u32| (1001 * c * u128::from(p - 1) % u128::from(p)) as u32;
            assert_eq!(
                kernel.take(&mut cells[0]),
                primes.map(|p| expected((p - 1).into(), p))
            );
            assert_eq!(
                kernel.take(&mut cells[1]),
                primes.map(|p| expected(i32::MAX as u128, p))
            );
        }
    }
}
