//! FLINT's polynomials in several variables. Each function returns `None` unless the field is ℚ,
//! GF(p) or a simple extension of a word-size GF(p), or when FLINT declines the input.

use super::dense::WordPoly;
use super::{Integer, Owned, Rational};
use crate::monomial::checked_exponent;
use crate::{Elem, FieldKind, Order, Poly, PolyBuilder, Ring};
use flint3_sys::*;
use std::mem::MaybeUninit;

/// The operations that every coefficient type offers, on non-zero polynomials of one ring.
trait Engine {
    fn mul(&self, a: &Poly, b: &Poly) -> Option<Poly>;
    fn pow(&self, a: &Poly, exponent: u64) -> Option<Poly>;
    fn checked_div(&self, a: &Poly, b: &Poly) -> Option<Poly>;
    fn gcd(&self, a: &Poly, b: &Poly) -> Option<Poly>;
    fn resultant(&self, a: &Poly, b: &Poly, variable: usize) -> Option<Poly>;
    fn factor(&self, a: &Poly, only_squarefree: bool) -> Option<Vec<(Poly, u32)>>;
}

/// A FLINT value that is cleared by a call that also needs the context.
struct Scoped<'a, T, C> {
    raw: T,
    context: &'a C,
    clear: unsafe extern "C" fn(*mut T, *const C),
}

impl<'a, T, C> Scoped<'a, T, C> {
    /// # Safety
    /// `init` and `clear` must be FLINT's pair for `T`.
    unsafe fn new(
        context: &'a C,
        init: unsafe extern "C" fn(*mut T, *const C),
        clear: unsafe extern "C" fn(*mut T, *const C),
    ) -> Self {
        let mut raw = MaybeUninit::zeroed();
        // SAFETY: `init` initialises the value.
        unsafe {
            init(raw.as_mut_ptr(), context);
            Self {
                raw: raw.assume_init(),
                context,
                clear,
            }
        }
    }
}

impl<T, C> Drop for Scoped<'_, T, C> {
    fn drop(&mut self) {
        // SAFETY: `clear` matches the initialiser, and the context outlives the value.
        unsafe { (self.clear)(&mut self.raw, self.context) }
    }
}

/// Implements [`Engine`] for one of FLINT's families, which differ only in names and coefficients.
///
/// In every `unsafe` block all values are live and belong to the one context, and exponent buffers
/// have one entry for each of its variables.
macro_rules! engine {
    (
        $name:ident($context:ty, $raw:ty),
        [$init:ident, $clear:ident, $sort:ident, $combine:ident, $length:ident, $exponents:ident],
        [$mul:ident, $pow:ident, $divides:ident, $gcd:ident, $resultant:ident],
        [$factors_init:ident, $factors_clear:ident, $factor:ident, $squarefree:ident],
        push: $push:expr,
        coefficient: $coefficient:expr,
    ) => {
        struct $name<'a> {
            ring: &'a Ring,
            context: Owned<$context>,
        }

        impl $name<'_> {
            fn import(&self, poly: &Poly) -> Scoped<'_, $raw, $context> {
                let context = &self.context.raw;
                let mut wide = vec![0_u64; self.ring.nvars()];
                // SAFETY: see the macro.
                unsafe {
                    let mut imported = Scoped::new(context, $init, $clear);
                    for (coefficient, monomial) in poly.terms() {
                        wide.iter_mut()
                            .zip(monomial)
                            .for_each(|(wide, &e)| *wide = e.into());
                        $push(
                            &raw mut imported.raw,
                            coefficient,
                            wide.as_ptr(),
                            context,
                            self.ring,
                        );
                    }
                    if !matches!(self.ring.order(), Order::Grevlex | Order::Lex) {
                        $sort(&mut imported.raw, context);
                    }
                    $combine(&mut imported.raw, context);
                    imported
                }
            }

            fn export(&self, raw: &$raw) -> Poly {
                let context = &self.context.raw;
                let mut builder = PolyBuilder::new(self.ring);
                let (mut wide, mut monomial) =
                    (vec![0_u64; self.ring.nvars()], vec![0; self.ring.nvars()]);
                // SAFETY: see the macro. Results of our bounded exponents fit a word.
                unsafe {
                    for term in 0..$length(raw, context) {
                        $exponents(wide.as_mut_ptr(), raw, term, context);
                        monomial
                            .iter_mut()
                            .zip(&wide)
                            .for_each(|(e, &wide)| *e = checked_exponent(wide));
                        builder.push($coefficient(raw, term, context, self.ring), &monomial);
                    }
                }
                builder.finish()
            }

            /// What `compute` writes, if it reports success.
            fn result(&self, compute: impl FnOnce(*mut $raw, &$context) -> c_int) -> Option<Poly> {
                let mut out = self.import(&self.ring.zero());
                (compute(&mut out.raw, &self.context.raw) != 0).then(|| self.export(&out.raw))
            }
        }

        // SAFETY, for each call: see the macro.
        impl Engine for $name<'_> {
            fn mul(&self, a: &Poly, b: &Poly) -> Option<Poly> {
                self.result(|out, context| {
                    unsafe { $mul(out, &self.import(a).raw, &self.import(b).raw, context) };
                    1
                })
            }

            fn pow(&self, a: &Poly, exponent: u64) -> Option<Poly> {
                self.result(|out, context| unsafe {
                    $pow(out, &self.import(a).raw, exponent, context)
                })
            }

            fn checked_div(&self, a: &Poly, b: &Poly) -> Option<Poly> {
                assert!(!b.is_zero());
                self.result(|out, context| unsafe {
                    $divides(out, &self.import(a).raw, &self.import(b).raw, context)
                })
            }

            fn gcd(&self, a: &Poly, b: &Poly) -> Option<Poly> {
                self.result(|out, context| unsafe {
                    $gcd(out, &self.import(a).raw, &self.import(b).raw, context)
                })
            }

            fn resultant(&self, a: &Poly, b: &Poly, variable: usize) -> Option<Poly> {
                assert!(variable < self.ring.nvars());
                let (a, b) = (self.import(a), self.import(b));
                self.result(|out, context| unsafe {
                    $resultant(out, &a.raw, &b.raw, variable as i64, context)
                })
            }

            fn factor(&self, a: &Poly, only_squarefree: bool) -> Option<Vec<(Poly, u32)>> {
                let (context, run) = (
                    &self.context.raw,
                    if only_squarefree {
                        $squarefree
                    } else {
                        $factor
                    },
                );
                unsafe {
                    let mut found = Scoped::new(context, $factors_init, $factors_clear);
                    let success = run(&mut found.raw, &self.import(a).raw, context) != 0;
                    let entry = |i| {
                        (
                            self.export(&*found.raw.poly.add(i)),
                            fmpz_get_ui(found.raw.exp.add(i)) as u32,
                        )
                    };
                    success.then(|| (0..found.raw.num as usize).map(entry).collect())
                }
            }
        }
    };
}

engine! {
    OverRationals(fmpq_mpoly_ctx_struct, fmpq_mpoly_struct),
    [fmpq_mpoly_init, fmpq_mpoly_clear, fmpq_mpoly_sort_terms, fmpq_mpoly_combine_like_terms, fmpq_mpoly_length, fmpq_mpoly_get_term_exp_ui],
    [fmpq_mpoly_mul, fmpq_mpoly_pow_ui, fmpq_mpoly_divides, fmpq_mpoly_gcd, fmpq_mpoly_resultant],
    [fmpq_mpoly_factor_init, fmpq_mpoly_factor_clear, fmpq_mpoly_factor, fmpq_mpoly_factor_squarefree],
    push: |poly, c: &Elem, exponents, context, _| fmpq_mpoly_push_term_fmpq_ui(poly, c.rational().raw(), exponents, context),
    coefficient: |poly, term, context, _| Elem::Rational(Rational::computed(|out| fmpq_mpoly_get_term_coeff_fmpq(out, poly, term, context))),
}

engine! {
    OverWords(nmod_mpoly_ctx_struct, nmod_mpoly_struct),
    [nmod_mpoly_init, nmod_mpoly_clear, nmod_mpoly_sort_terms, nmod_mpoly_combine_like_terms, nmod_mpoly_length, nmod_mpoly_get_term_exp_ui],
    [nmod_mpoly_mul, nmod_mpoly_pow_ui, nmod_mpoly_divides, nmod_mpoly_gcd, nmod_mpoly_resultant],
    [nmod_mpoly_factor_init, nmod_mpoly_factor_clear, nmod_mpoly_factor, nmod_mpoly_factor_squarefree],
    push: |poly, c: &Elem, exponents, context, _| nmod_mpoly_push_term_ui_ui(poly, c.word(), exponents, context),
    coefficient: |poly, term, context, _| Elem::Word(nmod_mpoly_get_term_coeff_ui(poly, term, context)),
}

engine! {
    OverBigPrime(fmpz_mod_mpoly_ctx_struct, fmpz_mod_mpoly_struct),
    [fmpz_mod_mpoly_init, fmpz_mod_mpoly_clear, fmpz_mod_mpoly_sort_terms, fmpz_mod_mpoly_combine_like_terms, fmpz_mod_mpoly_length, fmpz_mod_mpoly_get_term_exp_ui],
    [fmpz_mod_mpoly_mul, fmpz_mod_mpoly_pow_ui, fmpz_mod_mpoly_divides, fmpz_mod_mpoly_gcd, fmpz_mod_mpoly_resultant],
    [fmpz_mod_mpoly_factor_init, fmpz_mod_mpoly_factor_clear, fmpz_mod_mpoly_factor, fmpz_mod_mpoly_factor_squarefree],
    push: |poly, c: &Elem, exponents, context, _| fmpz_mod_mpoly_push_term_fmpz_ui(poly, &c.big().0, exponents, context),
    coefficient: |poly, term, context, _| Elem::Big(Integer::computed(|out| fmpz_mod_mpoly_get_term_coeff_fmpz(out, poly, term, context))),
}

engine! {
    OverGaloisField(fq_nmod_mpoly_ctx_struct, fq_nmod_mpoly_struct),
    [fq_nmod_mpoly_init, fq_nmod_mpoly_clear, fq_nmod_mpoly_sort_terms, fq_nmod_mpoly_combine_like_terms, fq_nmod_mpoly_length, fq_nmod_mpoly_get_term_exp_ui],
    [fq_nmod_mpoly_mul, fq_nmod_mpoly_pow_ui, fq_nmod_mpoly_divides, fq_nmod_mpoly_gcd, fq_nmod_mpoly_resultant],
    [fq_nmod_mpoly_factor_init, fq_nmod_mpoly_factor_clear, fq_nmod_mpoly_factor, fq_nmod_mpoly_factor_squarefree],
    push: |poly, c: &Elem, exponents, context, ring| fq_nmod_mpoly_push_term_fq_nmod_ui(poly, &galois_element(ring, c.coordinates()).raw, exponents, context),
    coefficient: |poly, term, context, ring| {
        let mut value = galois_element(ring, &[]);
        fq_nmod_mpoly_get_term_coeff_fq_nmod(&mut value.raw, poly, term, context);
        Elem::Algebraic(value.read().into())
    },
}

fn galois_element(ring: &Ring, coordinates: &[Elem]) -> WordPoly {
    WordPoly::of(
        ring.field()
            .prime_field()
            .word_prime()
            .expect("the characteristic fits a word"),
        coordinates,
    )
}

fn with_engine<T>(ring: &Ring, work: impl FnOnce(&dyn Engine) -> Option<T>) -> Option<T> {
    let nvars = ring.nvars() as i64;
    let order = if *ring.order() == Order::Grevlex {
        ordering_t_ORD_DEGREVLEX
    } else {
        ordering_t_ORD_LEX
    };
    // SAFETY: each context is made for a prime or a monic irreducible modulus, which it copies.
    unsafe {
        match ring.field().kind() {
            _ if nvars == 0 => None,
            FieldKind::Rationals => {
                let context = Owned::new(
                    |raw| fmpq_mpoly_ctx_init(raw, nvars, order),
                    fmpq_mpoly_ctx_clear,
                );
                work(&OverRationals { ring, context })
            }
            FieldKind::Prime(p) => {
                let context = Owned::new(
                    |raw| nmod_mpoly_ctx_init(raw, nvars, order, *p),
                    nmod_mpoly_ctx_clear,
                );
                work(&OverWords { ring, context })
            }
            FieldKind::BigPrime(p) => {
                let context = Owned::new(
                    |raw| fmpz_mod_mpoly_ctx_init(raw, nvars, order, &p.0),
                    fmpz_mod_mpoly_ctx_clear,
                );
                work(&OverBigPrime { ring, context })
            }
            FieldKind::Extension { modulus, .. } if modulus.degree() > 1 => {
                let modulus = WordPoly::of(modulus.field().word_prime()?, modulus.coefficients());
                let field = Owned::new(
                    |raw| fq_nmod_ctx_init_modulus(raw, &modulus.raw, c"a".as_ptr()),
                    fq_nmod_ctx_clear,
                );
                let context = Owned::new(
                    |raw| fq_nmod_mpoly_ctx_init(raw, nvars, order, &field.raw),
                    fq_nmod_mpoly_ctx_clear,
                );
                work(&OverGaloisField { ring, context })
            }
            _ => None,
        }
    }
}

pub(crate) fn mul(a: &Poly, b: &Poly) -> Option<Poly> {
    with_engine(a.ring(), |engine| engine.mul(a, b))
}

pub(crate) fn pow(a: &Poly, exponent: u64) -> Option<Poly> {
    // Modulo a prime FLINT multiplies `exponent` times; squaring wins where Frobenius keeps powers sparse.
    if !a.field().characteristic_exceeds(exponent) {
        return None;
    }
    with_engine(a.ring(), |engine| engine.pow(a, exponent))
}

/// `Some(None)` if `b` does not divide `a`.
pub(crate) fn checked_div(a: &Poly, b: &Poly) -> Option<Option<Poly>> {
    with_engine(a.ring(), |engine| Some(engine.checked_div(a, b)))
}

pub(crate) fn gcd(a: &Poly, b: &Poly) -> Option<Poly> {
    with_engine(a.ring(), |engine| engine.gcd(a, b))
}

pub(crate) fn resultant(a: &Poly, b: &Poly, variable: usize) -> Option<Poly> {
    with_engine(a.ring(), |engine| engine.resultant(a, b, variable))
}

/// Irreducible factors or, with `only_squarefree`, coprime squarefree ones; up to units.
pub(crate) fn factor(a: &Poly, only_squarefree: bool) -> Option<Vec<(Poly, u32)>> {
    with_engine(a.ring(), |engine| engine.factor(a, only_squarefree))
}
