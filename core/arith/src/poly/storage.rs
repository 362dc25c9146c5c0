//! The two arrays of a polynomial. Each is a plain vector, or shared until it is first changed.
//!
//! A large Gröbner basis has millions of terms but only thousands of monomials, and is cloned as it
//! is passed on. Sharing takes a term from about 70 bytes for each copy to 28 in all.

use crate::Elem;
use serde::ser::SerializeSeq;
use serde::{Deserialize, Serialize, Serializer};
use std::ops::{Deref, DerefMut};
use std::sync::{Arc, OnceLock};

#[derive(Clone, Deserialize)]
#[serde(from = "Vec<Elem>")]
pub(super) enum Coefficients {
    Own(Vec<Elem>),
    Shared(Arc<Vec<Elem>>),
}

/// One run of exponents for each term.
#[derive(Clone, Deserialize)]
#[serde(from = "Vec<u32>")]
pub(super) enum Exponents {
    Own(Vec<u32>),
    Shared(Arc<Selection>),
}

/// Runs chosen from a table.
pub(super) struct Selection {
    table: Arc<[u32]>,
    width: usize,
    runs: Vec<u32>,
    /// Written out for the operations that want one array.
    flat: OnceLock<Vec<u32>>,
}

impl Selection {
    #[inline]
    fn run(&self, index: usize) -> &[u32] {
        &self.table[self.runs[index] as usize * self.width..][..self.width]
    }

    fn iter(&self) -> impl Iterator<Item = &u32> {
        (0..self.runs.len()).flat_map(|index| self.run(index))
    }

    #[cold]
    fn flat(&self) -> &Vec<u32> {
        self.flat.get_or_init(|| {
            let mut flat = Vec::with_capacity(self.runs.len() * self.width);
            (0..self.runs.len()).for_each(|index| flat.extend_from_slice(self.run(index)));
            flat
        })
    }
}

impl Exponents {
    pub fn select(table: Arc<[u32]>, width: usize, runs: Vec<u32>) -> Self {
        Self::Shared(Arc::new(Selection {
            table,
            width,
            runs,
            flat: OnceLock::new(),
        }))
    }

    #[inline]
    pub fn run(&self, index: usize, width: usize) -> &[u32] {
        match self {
            Self::Own(flat) => &flat[index * width..][..width],
            Self::Shared(selection) => selection.run(index),
        }
    }
}

/// What makes a storage type stand in for a vector.
macro_rules! like_a_vector {
    ($storage:ident, $item:ty, $shared:ident => $vector:expr) => {
        impl From<Vec<$item>> for $storage {
            #[inline]
            fn from(items: Vec<$item>) -> Self {
                Self::Own(items)
            }
        }

        impl Deref for $storage {
            type Target = Vec<$item>;

            #[inline]
            fn deref(&self) -> &Vec<$item> {
                match self {
                    Self::Own(items) => items,
                    Self::Shared($shared) => $vector,
                }
            }
        }

        impl DerefMut for $storage {
            #[inline]
            fn deref_mut(&mut self) -> &mut Vec<$item> {
                if let Self::Shared(_) = self {
                    *self = Self::Own(self.to_vec());
                }
                let Self::Own(items) = self else {
                    unreachable!()
                };
                items
            }
        }

        impl Eq for $storage {}
    };
}

like_a_vector!(Coefficients, Elem, items => items);
like_a_vector!(Exponents, u32, selection => selection.flat());

impl PartialEq for Coefficients {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl PartialEq for Exponents {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Own(a), Self::Own(b)) => a == b,
            (Self::Shared(a), Self::Shared(b)) => a.iter().eq(b.iter()),
            (Self::Own(a), Self::Shared(b)) | (Self::Shared(b), Self::Own(a)) => b.iter().eq(a),
        }
    }
}

impl Serialize for Coefficients {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (**self).serialize(serializer)
    }
}

impl Serialize for Exponents {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Own(flat) => flat.serialize(serializer),
            Self::Shared(selection) => {
                let mut items =
                    serializer.serialize_seq(Some(selection.runs.len() * selection.width))?;
                selection
                    .iter()
                    .try_for_each(|exponent| items.serialize_element(exponent))?;
                items.end()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::{Field, Order, Poly, Ring};
    use std::hash::BuildHasher;

    #[test]
    fn a_shared_polynomial_acts_like_a_plain_one() {
        let ring = Ring::new(Field::rationals(), &["x", "y"], Order::Grevlex);
        let plain = ring.parse("3*x^2*y - y + 5").unwrap();
        let table = [0, 1, 7, 7, 0, 0, 2, 1].into();
        let shared = Poly::from_table(&ring, plain.coefficients().to_vec(), &table, vec![3, 0, 2]);
        let hasher = rustc_hash::FxBuildHasher;
        assert_eq!(shared, plain);
        assert_eq!(hasher.hash_one(&shared), hasher.hash_one(&plain));
        assert_eq!(
            &shared * ring.variable(0),
            ring.parse("3*x^3*y - x*y + 5*x").unwrap()
        );
        assert_eq!(shared.div_monomial(&[0, 0]) - &shared, ring.zero());
        assert_eq!(shared.exponents(), plain.exponents());
    }
}
