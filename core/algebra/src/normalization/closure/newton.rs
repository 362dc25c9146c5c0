//! The Newton polyhedron of a monomial ideal, whose lattice points are its integral closure.

use lasker_arith::{Context, Error, Result};
use serde::{Deserialize, Serialize};

/// The most generators that a closure may have.
const MAX_GENERATORS: usize = 5_000_000;

/// The half-space of the exponents `e` with `normal · e ≥ bound`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Facet {
    /// Non-negative, and without a factor in common with `bound`.
    pub normal: Vec<i64>,
    /// Positive: the facets in coordinate hyperplanes are left out.
    pub bound: i64,
}

impl Facet {
    fn slack(&self, exponents: &[u32]) -> i128 {
        let products = self.normal.iter().zip(exponents);
        let value: i128 = products.map(|(&w, &e)| i128::from(w) * i128::from(e)).sum();
        value - i128::from(self.bound)
    }
}

/// The convex hull of the exponents of a monomial ideal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct NewtonPolyhedron {
    /// With the positive orthant, these cut out the polyhedron.
    pub facets: Vec<Facet>,
    /// The largest exponent of each variable in a generator.
    extent: Vec<u32>,
}

/// An extreme ray of the cone of inequalities that hold on the points seen so far.
#[derive(Clone)]
struct Ray {
    inequality: Facet,
    /// The constraints that it meets with equality, rising: first the axes, then the points.
    tight: Vec<usize>,
}

impl NewtonPolyhedron {
    /// The polyhedron of the ideal with these generators, by Motzkin's double description.
    pub fn new(cx: &Context, generators: &[Vec<u32>]) -> Result<Self> {
        let Some(first) = generators.first() else {
            return Err(Error::invalid("the zero ideal has no Newton polyhedron"));
        };
        let nvars = first.len();
        let mut rays = orthant_at(first);
        for (index, point) in generators.iter().enumerate().skip(1) {
            rays = cut(cx, rays, point, nvars + index)?;
        }
        let inequalities = rays.into_iter().map(|ray| ray.inequality);
        let mut facets: Vec<Facet> = inequalities.filter(|facet| facet.bound > 0).collect();
        facets.sort();
        let largest = |v: usize| generators.iter().map(|g| g[v]).max().unwrap_or(0);
        let extent = (0..nvars).map(largest).collect();
        Ok(Self { facets, extent })
    }

    /// Whether the monomial with these exponents is integral over the ideal.
    pub fn contains(&self, exponents: &[u32]) -> bool {
        self.facets.iter().all(|facet| facet.slack(exponents) >= 0)
    }

    /// The minimal generators of the integral closure.
    pub fn minimal_points(&self, cx: &Context) -> Result<Vec<Vec<u32>>> {
        let mut axes: Vec<usize> = (0..self.extent.len()).collect();
        axes.sort_by_key(|&v| self.extent[v]);
        let mut found = Vec::new();
        self.search(cx, &axes, &mut vec![0; axes.len()], &mut found)?;
        Ok(found)
    }

    /// Gathers the minimal points that differ from `point` only on `axes`, where it is zero.
    fn search(
        &self,
        cx: &Context,
        axes: &[usize],
        point: &mut [u32],
        found: &mut Vec<Vec<u32>>,
    ) -> Result<()> {
        let Some((&axis, later)) = axes.split_first() else {
            found.push(point.to_vec());
            if found.len() > MAX_GENERATORS {
                return Err(Error::limit(format!(
                    "the integral closure has more than {MAX_GENERATORS} generators"
                )));
            }
            return Ok(());
        };
        for exponent in self.least_exponent(point, axis, later)..=self.extent[axis] {
            cx.spend(self.facets.len() as u64);
            point[axis] = exponent;
            if !self.may_be_minimal(point) {
                break;
            }
            self.search(cx, later, point, found)?;
        }
        point[axis] = 0;
        Ok(())
    }

    /// The least exponent on `axis` from which the `later` axes can still reach the polyhedron.
    fn least_exponent(&self, point: &[u32], axis: usize, later: &[usize]) -> u32 {
        let mut farthest = point.to_vec();
        later.iter().for_each(|&v| farthest[v] = self.extent[v]);
        let sloped = self.facets.iter().filter(|facet| facet.normal[axis] > 0);
        let needed = sloped.map(|f| -f.slack(&farthest).div_euclid(i128::from(f.normal[axis])));
        needed.max().unwrap_or(0).clamp(0, u32::MAX.into()) as u32
    }

    /// False if some exponent can be lowered, in `point` and so in every point above it.
    fn may_be_minimal(&self, point: &[u32]) -> bool {
        let slacks: Vec<i128> = self.facets.iter().map(|f| f.slack(point)).collect();
        (0..point.len()).filter(|&v| point[v] > 0).all(|v| {
            let mut facets = self.facets.iter().zip(&slacks);
            facets.any(|(facet, &slack)| facet.normal[v] > 0 && slack < i128::from(facet.normal[v]))
        })
    }
}

fn orthant_at(corner: &[u32]) -> Vec<Ray> {
    let nvars = corner.len();
    let ray = |axis: usize| Ray {
        inequality: Facet {
            normal: (0..nvars).map(|v| i64::from(v == axis)).collect(),
            bound: corner.get(axis).map_or(-1, |&e| e.into()),
        },
        tight: (0..=nvars).filter(|&other| other != axis).collect(),
    };
    (0..=nvars).map(ray).collect()
}

/// The extreme rays of the inequalities that hold on `point` too, which is constraint `label`.
fn cut(cx: &Context, rays: Vec<Ray>, point: &[u32], label: usize) -> Result<Vec<Ray>> {
    let slacks: Vec<i128> = rays.iter().map(|ray| ray.inequality.slack(point)).collect();
    let mut next = Vec::new();
    for (broken, &deficit) in rays.iter().zip(&slacks).filter(|(_, s)| **s < 0) {
        for (kept, &surplus) in rays.iter().zip(&slacks).filter(|(_, s)| **s > 0) {
            cx.spend(broken.tight.len() as u64);
            let mut tight = broken.tight.clone();
            tight.retain(|constraint| kept.tight.binary_search(constraint).is_ok());
            let on_face = |ray: &&Ray| tight.iter().all(|c| ray.tight.binary_search(c).is_ok());
            if tight.len() + 1 < point.len() || rays.iter().filter(on_face).nth(2).is_some() {
                continue;
            }
            tight.push(label);
            let inequality = combine(&broken.inequality, surplus, &kept.inequality, -deficit)
                .ok_or_else(|| {
                    Error::limit("the exponents are too large for a Newton polyhedron")
                })?;
            next.push(Ray { inequality, tight });
        }
    }
    for (mut ray, slack) in rays.into_iter().zip(slacks).filter(|(_, s)| *s >= 0) {
        if slack == 0 {
            ray.tight.push(label);
        }
        next.push(ray);
    }
    Ok(next)
}

/// `m·a + n·b` in lowest terms, unless that overflows.
fn combine(a: &Facet, m: i128, b: &Facet, n: i128) -> Option<Facet> {
    let pairs = a.normal.iter().zip(&b.normal).chain([(&a.bound, &b.bound)]);
    let entry = |(&x, &y): (&i64, &i64)| {
        m.checked_mul(x.into())?
            .checked_add(n.checked_mul(y.into())?)
    };
    let entries: Vec<i128> = pairs.map(entry).collect::<Option<_>>()?;
    let content = entries.iter().fold(0, |content, &e| gcd(content, e.abs()));
    let reduced = entries.iter().map(|e| i64::try_from(e / content).ok());
    let mut normal: Vec<i64> = reduced.collect::<Option<_>>()?;
    let bound = normal.pop()?;
    Some(Facet { normal, bound })
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a } else { gcd(b, a % b) }
}
