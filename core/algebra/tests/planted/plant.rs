//! Random ideals whose primary decomposition is known by construction.

use lasker_algebra::ideal::Ideal;
use lasker_arith::{Context, Elem, Poly, Ring, Rng, UniPoly};

/// An ideal with an irredundant decomposition.
pub struct Planted {
    pub ideal: Ideal,
    pub components: Vec<Component>,
}

pub struct Component {
    pub primary: Ideal,
    pub prime: Ideal,
    pub embedded: bool,
}

/// A regular sequence that generates a prime: graphs over a hypersurface.
#[derive(Clone)]
struct Prime {
    generators: Vec<Poly>,
    /// The variables that stay independent.
    free: Vec<usize>,
    /// What takes the last generator's place, if that is not linear, to give a smaller variety.
    corner: Option<[Poly; 2]>,
}

pub struct Planter<'a> {
    pub ring: &'a Ring,
    pub rng: Rng,
    /// The last coordinate change scales a variable by this.
    pub scale: Elem,
}

impl Planter<'_> {
    /// Intersects two or three primary ideals, some embedded, and changes coordinates.
    pub fn plant(&mut self, cx: &Context) -> Planted {
        let mut primes = vec![self.prime()];
        for _ in 0..1 + self.rng.below(2) {
            let parent = primes[self.rng.below(primes.len() as u64) as usize].clone();
            let embedded = self.rng.below(2) == 0 && !parent.free.is_empty();
            primes.push(if embedded {
                self.inside(parent)
            } else {
                self.prime()
            });
        }
        let images = self.coordinate_change();
        let mut pairs: Vec<(Ideal, Ideal)> = Vec::new();
        for prime in &primes {
            let moved = |polys: &[Poly]| {
                Ideal::new(
                    self.ring,
                    polys
                        .iter()
                        .map(|poly| poly.substitute(self.ring, &images))
                        .collect(),
                )
            };
            let pair = (
                moved(&primary(&mut self.rng, &prime.generators)),
                moved(&prime.generators),
            );
            if !pairs.iter().any(|(_, known)| known.equals(cx, &pair.1)) {
                pairs.push(pair);
            }
        }
        let intersection = |ideals: Vec<Ideal>| Ideal::intersect_all(cx, self.ring, &ideals);
        let component = |(primary, prime): &(Ideal, Ideal)| {
            let smaller = pairs
                .iter()
                .filter(|(_, other)| other.is_subset(cx, prime) && !prime.is_subset(cx, other));
            let around: Vec<_> = smaller.map(|(primary, _)| primary.clone()).collect();
            let embedded = !around.is_empty();
            (!intersection(around).is_subset(cx, primary)).then(|| Component {
                primary: primary.clone(),
                prime: prime.clone(),
                embedded,
            })
        };
        let ideal = intersection(pairs.iter().map(|(primary, _)| primary.clone()).collect());
        Planted {
            ideal,
            components: pairs.iter().filter_map(component).collect(),
        }
    }

    /// A small constant: a short sum of integers and generators of the field, or any element of a finite one.
    fn constant(&mut self) -> Poly {
        let field = self.ring.field();
        if field.is_finite() {
            return self.ring.constant(field.random(&mut self.rng, 1));
        }
        let generators = field.generators();
        let mut value = field.from_i64(self.rng.between(-2, 2));
        if !generators.is_empty() && self.rng.below(4) == 0 {
            value = field.add(
                &value,
                &generators[self.rng.below(generators.len() as u64) as usize],
            );
        }
        self.ring.constant(value)
    }

    /// A sparse polynomial of degree at most two in `variables`.
    fn polynomial(&mut self, variables: &[usize]) -> Poly {
        let mut sum = self.constant();
        for &variable in variables {
            if self.rng.below(2) == 0 {
                sum = sum
                    + self.constant()
                        * self
                            .ring
                            .variable_power(variable, 1 + u32::from(self.rng.below(5) == 0));
            }
        }
        sum
    }

    fn shuffled_variables(&mut self) -> Vec<usize> {
        let mut variables: Vec<_> = (0..self.ring.nvars()).collect();
        (1..variables.len())
            .for_each(|place| variables.swap(place, self.rng.below(place as u64 + 1) as usize));
        variables
    }

    fn prime(&mut self) -> Prime {
        let variables = self.shuffled_variables();
        let codim = 1 + self.rng.below(variables.len() as u64) as usize;
        let graph = |place: usize| {
            self.ring.variable(variables[place]) - self.polynomial(&variables[place + 1..])
        };
        let mut generators: Vec<_> = (0..codim).map(graph).collect();
        let (free, last) = (variables[codim..].to_vec(), variables[codim - 1]);
        let mut corner = None;
        match (self.rng.below(2), free.last()) {
            (0, _) => {}
            (_, None) => generators[codim - 1] = self.irreducible().to_poly(self.ring, last),
            // Eisenstein's criterion. In characteristic 2 this may be inseparable.
            (_, Some(&other)) => {
                let (x, t) = (
                    self.ring.variable(last) - self.constant(),
                    self.ring.variable(other) - self.constant(),
                );
                generators[codim - 1] = &x * &x + &t * (self.constant() * &x + self.ring.one());
                corner = Some([x, t]);
            }
        }
        Prime {
            generators,
            free,
            corner,
        }
    }

    fn irreducible(&mut self) -> UniPoly {
        let field = self.ring.field();
        loop {
            let lower = (0..2 + self.rng.below(2)).map(|_| self.constant().constant_term());
            let candidate = UniPoly::new(field, lower.chain([field.one()]).collect());
            if candidate.is_irreducible() {
                return candidate;
            }
        }
    }

    /// A prime of one dimension less that contains `prime`.
    fn inside(&mut self, mut prime: Prime) -> Prime {
        let variable = prime.free.pop().expect("the prime is not maximal");
        if let Some(corner) = prime.corner.take() {
            prime.generators.pop();
            prime.generators.extend(corner);
        } else {
            prime
                .generators
                .push(self.ring.variable(variable) - self.polynomial(&prime.free));
        }
        prime
    }

    /// An invertible affine map: a triangular one, after a permutation.
    fn coordinate_change(&mut self) -> Vec<Poly> {
        let variables = self.shuffled_variables();
        let image = |place: usize| {
            let later = variables[place + 1..]
                .iter()
                .map(|&v| self.ring.variable(v))
                .chain([self.ring.one()])
                .collect::<Vec<_>>();
            later
                .iter()
                .fold(self.ring.variable(variables[place]), |sum, term| {
                    sum + self.constant() * term
                })
        };
        let images: Vec<_> = (0..variables.len()).map(image).collect();
        let scaled = self.ring.variable(0).scale(&self.scale);
        images
            .iter()
            .map(|image| image.substitute_variable(0, &scaled))
            .collect()
    }
}

/// Monomials in a regular sequence that generates a prime, among them a power of each member, generate a
/// primary ideal.
fn primary(rng: &mut Rng, sequence: &[Poly]) -> Vec<Poly> {
    let mut generators: Vec<_> = sequence
        .iter()
        .map(|member| member.pow(1 + rng.below(2)))
        .collect();
    if let ([first, .., last], 0) = (sequence, rng.below(2)) {
        generators[0] = first.pow(2 + u64::from(first.degree() == 1) * rng.below(2));
        generators.push(first * last);
    }
    generators
}
