//! Safe wrappers around FLINT.
//!
//! Two facts justify the `unsafe` here. Each wrapper initialises its FLINT value on construction
//! and clears it once on drop, so every pointer passed is to a live value. And FLINT aborts on a
//! violated precondition, so each call is preceded by the test that its manual asks for.

pub(crate) mod dense;
mod integer;
pub(crate) mod matrix;
mod rational;
pub(crate) mod roots;
pub(crate) mod sparse;

pub use integer::Integer;
pub use rational::Rational;

use std::mem::MaybeUninit;

/// A FLINT value with the function that clears it.
struct Owned<T> {
    raw: T,
    clear: unsafe extern "C" fn(*mut T),
}

impl<T> Owned<T> {
    /// # Safety
    /// `init` must initialise the value, which must hold no pointer to itself, and `clear` must be
    /// its counterpart.
    unsafe fn new(init: impl FnOnce(*mut T), clear: unsafe extern "C" fn(*mut T)) -> Self {
        let mut raw = MaybeUninit::zeroed();
        init(raw.as_mut_ptr());
        // SAFETY: `init` has initialised it.
        Self {
            raw: unsafe { raw.assume_init() },
            clear,
        }
    }
}

impl<T> Drop for Owned<T> {
    fn drop(&mut self) {
        // SAFETY: `clear` matches the initialiser, by the contract of `new`.
        unsafe { (self.clear)(&mut self.raw) }
    }
}

pub fn is_prime_word(n: u64) -> bool {
    // SAFETY: defined for every word.
    unsafe { flint3_sys::n_is_prime(n) != 0 }
}

/// The Conway polynomial of this degree, by rising power, if FLINT's table has it.
pub(crate) fn conway_polynomial(prime: u64, degree: usize) -> Option<Vec<u64>> {
    let mut coefficients = vec![0; degree + 1];
    // SAFETY: the buffer has room for `degree + 1` coefficients.
    let found =
        unsafe { flint3_sys::_nmod_poly_conway(coefficients.as_mut_ptr(), prime, degree as i64) };
    (found == 1).then_some(coefficients)
}
