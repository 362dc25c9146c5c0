//! The quotient by a zero-dimensional ideal over GF(p), p < 2³², as a vector space.

use crate::ideal::Ideal;
use lasker_arith::{Context, Elem, Field, Matrix, Poly, Rng, UniPoly, monomial};
use rustc_hash::FxHashMap;

type Vector = Vec<u32>;

/// Up to this size, elimination is quick however sparse the matrix.
const SMALL_SIZE: usize = 100;

/// A matrix by rows, each dense or sparse.
struct Operator {
    rows: Vec<Row>,
    prime: u64,
    entries: u64,
}

enum Row {
    Dense(Vector),
    Sparse(Vec<(usize, u32)>),
}

/// Summing the two halves of each product apart cannot overflow, and vectorizes.
#[inline]
fn dot(pairs: impl Iterator<Item = (u32, u32)>, prime: u64) -> u32 {
    let (high, low) = pairs
        .map(|(a, b)| u64::from(a) * u64::from(b))
        .fold((0_u64, 0_u64), |(high, low), product| {
            (high + (product >> 32), low + (product & 0xffff_ffff))
        });
    ((((high + (low >> 32)) % prime) << 32 | low & 0xffff_ffff) % prime) as u32
}

impl Operator {
    fn new(rows: Vec<Vec<(usize, u32)>>, prime: u64) -> Self {
        let (size, entries) = (
            rows.len(),
            rows.iter().map(|row| row.len() as u64 + 4).sum(),
        );
        let store = |row: Vec<(usize, u32)>| {
            if 3 * row.len() < size {
                return Row::Sparse(row);
            }
            let mut dense = vec![0; size];
            row.into_iter()
                .for_each(|(column, value)| dense[column] = value);
            Row::Dense(dense)
        };
        Self {
            rows: rows.into_iter().map(store).collect(),
            prime,
            entries,
        }
    }

    fn apply(&self, cx: &Context, vector: &[u32]) -> Vector {
        cx.spend(self.entries / 4);
        let entry = |row: &Row| match row {
            Row::Dense(values) => dot(
                values.iter().copied().zip(vector.iter().copied()),
                self.prime,
            ),
            Row::Sparse(values) => dot(
                values
                    .iter()
                    .map(|&(column, value)| (value, vector[column])),
                self.prime,
            ),
        };
        self.rows.iter().map(entry).collect()
    }

    fn apply_polynomial(&self, cx: &Context, poly: &UniPoly, vector: &[u32]) -> Vector {
        let horner = |sum: Vector, c: &Elem| {
            let terms = self.apply(cx, &sum).into_iter().zip(vector);
            terms
                .map(|(a, &b)| ((u64::from(a) + c.word() * u64::from(b)) % self.prime) as u32)
                .collect()
        };
        poly.coefficients()
            .iter()
            .rev()
            .fold(vec![0; vector.len()], horner)
    }

    /// The least polynomial that annihilates `vector`, by Wiedemann's method. Each random projection of
    /// the orbit gives a divisor, and the search ends only when nothing is left, so the answer is certain.
    fn annihilator(&self, cx: &Context, field: &Field, mut vector: Vector) -> UniPoly {
        let (mut found, mut rng) = (UniPoly::one(field), Rng::new(self.prime));
        while vector.iter().any(|&entry| entry != 0) {
            let form: Vector = vector
                .iter()
                .map(|_| rng.below(self.prime) as u32)
                .collect();
            let orbit = std::iter::successors(Some(vector.clone()), |v| Some(self.apply(cx, v)));
            let value = |v: Vector| dot(form.iter().copied().zip(v), self.prime).into();
            let sequence: Vec<u64> = orbit
                .take(2 * (vector.len() - found.degree()))
                .map(value)
                .collect();
            let divisor = UniPoly::recurrence(field, &sequence);
            vector = self.apply_polynomial(cx, &divisor, &vector);
            found = found * divisor;
        }
        found
    }

    /// Extends `v, Mv, M²v, …` to `length` vectors.
    fn extend_orbit(&self, cx: &Context, orbit: &mut Vec<Vector>, length: usize) {
        while orbit.len() < length {
            orbit.push(self.apply(cx, &orbit[orbit.len() - 1]));
        }
    }
}

/// Multiplication by one element of the quotient.
pub(super) struct Multiplication<'a> {
    ideal: &'a Ideal,
    /// The standard monomials, rising.
    monomials: Vec<Vec<u32>>,
    places: FxHashMap<Vec<u32>, usize>,
    /// The product of the element with each standard monomial.
    products: Vec<Vec<(usize, u32)>>,
    prime: u64,
}

impl<'a> Multiplication<'a> {
    pub(super) fn new(cx: &Context, ideal: &'a Ideal, element: &Poly) -> Self {
        let ring = ideal.ring();
        let mut monomials = ideal
            .staircase(cx)
            .standard_monomials(cx)
            .expect("the ideal is zero-dimensional");
        monomials.sort_by(|a, b| ring.order().compare(a, b));
        let places: FxHashMap<Vec<u32>, usize> = monomials.iter().cloned().zip(0..).collect();
        let multiples: Vec<Poly> = monomials
            .iter()
            .map(|m| element.mul_term(&Elem::Word(1), m))
            .collect();
        let coordinates = |product: &Poly| {
            product
                .terms()
                .map(|(c, m)| (places[m], c.word() as u32))
                .collect()
        };
        let products = ideal
            .normal_forms(cx, &multiples)
            .iter()
            .map(coordinates)
            .collect();
        Self {
            ideal,
            monomials,
            places,
            products,
            prime: ring
                .field()
                .word_prime()
                .expect("the field is a small prime field"),
        }
    }

    fn size(&self) -> usize {
        self.monomials.len()
    }

    fn matrix(&self, rows: &[Vector]) -> Matrix {
        Matrix::from_fn(
            self.ideal.ring().field(),
            rows.len(),
            self.size(),
            |i, j| Elem::Word(rows[i][j].into()),
        )
    }

    /// The action on coordinate vectors, and the vector of 1.
    fn on_elements(&self) -> (Operator, Vector) {
        let mut rows = vec![Vec::new(); self.size()];
        for (column, product) in self.products.iter().enumerate() {
            product
                .iter()
                .for_each(|&(row, value)| rows[row].push((column, value)));
        }
        (
            Operator::new(rows, self.prime),
            (0..self.size())
                .map(|place| u32::from(place == 0))
                .collect(),
        )
    }

    /// The first linear relation among the powers of the element.
    pub(super) fn minimal_polynomial(&self, cx: &Context) -> UniPoly {
        let (operator, one) = self.on_elements();
        let (field, size) = (self.ideal.ring().field(), self.size());
        let mut powers = vec![one.clone()];
        let mut relation_up_to = |length: usize| {
            operator.extend_orbit(cx, &mut powers, length + 1);
            cx.spend((length * length * size / 8) as u64);
            let relation = self
                .matrix(&powers)
                .transpose()
                .kernel()
                .into_iter()
                .next()?;
            Some(UniPoly::new(field, relation))
        };
        if size > SMALL_SIZE && operator.entries < (size as u64).pow(2) / 8 {
            return relation_up_to(size.isqrt())
                .unwrap_or_else(|| operator.annihilator(cx, field, one));
        }
        let mut lengths = [size / 16, size / 4, size]
            .into_iter()
            .filter(|&length| length >= 8 || length == size);
        lengths
            .find_map(relation_up_to)
            .expect("more vectors than the dimension are dependent")
    }

    /// The normal form of `poly(element)`.
    pub(super) fn evaluate(&self, cx: &Context, poly: &UniPoly) -> Poly {
        let (operator, one) = self.on_elements();
        let value = operator.apply_polynomial(cx, poly, &one);
        Poly::from_terms(
            self.ideal.ring(),
            value
                .iter()
                .zip(&self.monomials)
                .rev()
                .map(|(&c, m)| (Elem::Word(c.into()), m)),
        )
    }

    /// The reduced basis of I + ⟨f(element)⟩ for each of the coprime `factors` f, whose product F
    /// annihilates the element. Sparse bases are often extended in far less than the cubic time of matrices.
    pub(super) fn split(&self, cx: &Context, factors: &[UniPoly]) -> Vec<Vec<Poly>> {
        let by_bases = |cx: &Context| {
            let part = |factor| {
                self.ideal
                    .with([self.evaluate(cx, factor)])
                    .basis(cx)
                    .to_vec()
            };
            factors.iter().map(part).collect()
        };
        let is_promising = self.size() > SMALL_SIZE && super::is_sparse(cx, self.ideal);
        let found =
            is_promising.then(|| cx.within_budget((self.size() as u64).pow(3) / 16, by_bases));
        found
            .flatten()
            .unwrap_or_else(|| self.split_by_forms(cx, factors))
    }

    /// The linear forms that vanish on that ideal are the multiples of F/f in the dual space. Random
    /// ones are drawn until the dimensions add up, so the answer is certain.
    fn split_by_forms(&self, cx: &Context, factors: &[UniPoly]) -> Vec<Vec<Poly>> {
        let field = self.ideal.ring().field();
        let product = factors
            .iter()
            .fold(UniPoly::one(field), |product, factor| product * factor);
        let mut projectors = Vec::new();
        for factor in factors {
            let cofactor = product.div_exact(factor);
            projectors.extend((0..factor.degree()).map(|shift| cofactor.shift_up(shift)));
        }
        let projectors = Matrix::from_fn(field, projectors.len(), product.degree(), |i, j| {
            projectors[i].coefficient(j)
        });
        let operator = Operator::new(self.products.clone(), self.prime);
        let mut spaces = vec![(Matrix::zero(field, 0, self.size()), Vec::new()); factors.len()];
        let mut rng = Rng::new(self.prime);
        let mut draws = self.size().div_ceil(product.degree());
        while spaces.iter().map(|(_, pivots)| pivots.len()).sum::<usize>() < self.size() {
            let mut draw = || {
                let mut orbit = vec![
                    (0..self.size())
                        .map(|_| rng.below(self.prime) as u32)
                        .collect(),
                ];
                operator.extend_orbit(cx, &mut orbit, product.degree());
                &projectors * &self.matrix(&orbit)
            };
            let drawn: Vec<Matrix> = (0..draws).map(|_| draw()).collect();
            let mut first = 0;
            for ((space, pivots), factor) in spaces.iter_mut().zip(factors) {
                let new = drawn
                    .iter()
                    .flat_map(|forms| (first..first + factor.degree()).map(|row| forms.row(row)));
                let rows = (0..pivots.len())
                    .map(|row| space.row(row))
                    .chain(new)
                    .map(<[Elem]>::to_vec)
                    .collect();
                *space = Matrix::from_rows(field, self.size(), rows);
                cx.spend((space.rows() * space.rows() * self.size() / 8) as u64);
                *pivots = space.rref();
                first += factor.degree();
            }
            draws *= 2;
        }
        spaces
            .iter()
            .map(|(space, pivots)| self.common_kernel(cx, space, pivots))
            .collect()
    }

    /// The reduced basis of the ideal on which forms in reduced echelon form vanish. Their pivots are
    /// its standard monomials, and their values the coordinates of normal forms.
    fn common_kernel(&self, cx: &Context, forms: &Matrix, pivots: &[usize]) -> Vec<Poly> {
        let ring = self.ideal.ring();
        let old = self.ideal.basis(cx);
        let lost = (0..self.size())
            .filter(|place| pivots.binary_search(place).is_err())
            .map(|place| self.monomials[place].clone());
        let heads = monomial::minimalize(
            lost.chain(old.iter().map(|g| g.leading_monomial().to_vec()))
                .collect(),
        );
        let element = |head: Vec<u32>| {
            // In the old quotient, head + tail = 0.
            let tail: Vec<(usize, u32)> = match old.iter().find(|g| g.leading_monomial() == head) {
                Some(g) => g
                    .terms()
                    .skip(1)
                    .map(|(c, m)| (self.places[m], c.word() as u32))
                    .collect(),
                None => vec![(self.places[&head], (self.prime - 1) as u32)],
            };
            let terms = pivots.iter().enumerate().rev().map(|(row, &pivot)| {
                let value = dot(
                    tail.iter()
                        .map(|&(place, c)| (c, forms[(row, place)].word() as u32)),
                    self.prime,
                );
                (Elem::Word(value.into()), &self.monomials[pivot])
            });
            Poly::from_terms(ring, [(Elem::Word(1), &head)].into_iter().chain(terms))
        };
        let mut basis: Vec<Poly> = heads.into_iter().map(element).collect();
        basis.sort();
        basis
    }
}
