//! A tower of algebraic extensions as one simple extension (the primitive element theorem).

use crate::{Elem, Field, Matrix, Rng, UniPoly};

/// The change of basis between a tower's products of generators and the powers of a primitive element.
pub(super) struct Isomorphism {
    simple: Field,
    to_simple: Matrix,
    to_tower: Matrix,
}

/// An extension of degree n over its ground field, written with one generator.
pub struct SimpleForm<'a> {
    tower: &'a Field,
    isomorphism: &'a Isomorphism,
}

impl SimpleForm<'_> {
    /// The simple extension of the ground field.
    pub fn field(&self) -> &Field {
        &self.isomorphism.simple
    }

    pub fn to_simple(&self, value: &Elem) -> Elem {
        let coordinates = self.tower.ground_coordinates(value);
        self.field()
            .from_coordinates(self.isomorphism.to_simple.apply(&coordinates))
    }

    pub fn to_tower(&self, value: &Elem) -> Elem {
        let coordinates = self.field().ground_coordinates(value);
        self.tower
            .element_at(&self.isomorphism.to_tower.apply(&coordinates))
    }
}

impl Field {
    /// This extension of a perfect field with a single generator over [`ground`](Self::ground).
    pub fn simple_form(&self) -> SimpleForm<'_> {
        SimpleForm {
            tower: self,
            isomorphism: self
                .0
                .simple_form
                .get_or_init(|| self.find_primitive_element()),
        }
    }

    /// The [`degree`](Self::degree) coordinates of `value` over the ground field.
    pub fn ground_coordinates(&self, value: &Elem) -> Vec<Elem> {
        let Some(modulus) = self.modulus() else {
            return vec![value.clone()];
        };
        let mut all: Vec<Elem> = value
            .coordinates()
            .iter()
            .flat_map(|c| modulus.field().ground_coordinates(c))
            .collect();
        all.resize(self.degree(), self.ground().zero());
        all
    }

    /// The inverse of [`ground_coordinates`](Self::ground_coordinates).
    pub fn element_at(&self, coordinates: &[Elem]) -> Elem {
        let Some(base) = self.modulus().map(UniPoly::field) else {
            return coordinates[0].clone();
        };
        self.from_coordinates(
            coordinates
                .chunks(base.degree())
                .map(|chunk| base.element_at(chunk))
                .collect(),
        )
    }

    fn find_primitive_element(&self) -> Isomorphism {
        let (ground, degree) = (self.ground(), self.degree());
        let generators = self.generators().split_off(ground.generators().len());
        let name = self
            .generator_names()
            .pop()
            .expect("an extension has a generator");
        let mut rng = Rng::new(0);
        // Short sums of generators keep the numbers small; only tiny fields need general elements.
        let candidates = (0..).map(|attempt: u32| {
            if attempt > 8 && self.is_finite() {
                return self.random(&mut rng, 1);
            }
            generators
                .iter()
                .rev()
                .skip(1)
                .fold(self.generator(), |mut sum, generator| {
                    self.add_product(
                        &mut sum,
                        &self.from_i64(rng.between(0, attempt.into())),
                        generator,
                    );
                    sum
                })
        });
        let mut isomorphisms = candidates.filter_map(|candidate| {
            let powers =
                std::iter::successors(Some(self.one()), |power| Some(self.mul(power, &candidate)));
            let mut rows: Vec<_> = powers
                .take(degree + 1)
                .map(|power| self.ground_coordinates(&power))
                .collect();
            let top_power = rows.pop()?;
            let to_tower = Matrix::from_rows(ground, degree, rows).transpose();
            let to_simple = to_tower.inverse()?;
            let lower = UniPoly::new(ground, to_simple.apply(&top_power));
            let modulus = UniPoly::term(ground, ground.one(), degree) - lower;
            Some(Isomorphism {
                simple: Field::extension_unchecked(&name, &modulus),
                to_simple,
                to_tower,
            })
        });
        isomorphisms.next().expect("the candidates never end")
    }
}
