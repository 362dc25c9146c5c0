//! The singular points of an affine plane curve, and their invariants.

use super::Curve;
use super::bivariate::Bivariate;
use super::eliminant::candidate_fibres;
use super::fibre::{Fibre, Root, irreducible_factors, multiplicity, singular_points};
use super::lifting::split;
use super::reduction::{random_image, rng_for};
use super::series::{Cut, Series};
use super::tree::{Leaves, Tree};
use crate::ideal::Ideal;
use lasker_arith::{Context, Order, Poly, Result, Ring, UniPoly};
use serde::{Deserialize, Serialize};
use std::fmt;

/// A set of conjugate singular points. The numbers are those of one point.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Singularity {
    /// The prime ideal of the points.
    pub point: Ideal,
    /// How many points there are over the algebraic closure.
    pub conjugates: usize,
    pub multiplicity: usize,
    /// `None` if it is infinite, as it can be in positive characteristic.
    pub milnor: Option<usize>,
    pub tjurina: usize,
    pub delta: usize,
    /// The number of branches over the algebraic closure.
    pub branches: usize,
    pub kind: SingularityType,
}

/// The name of a singularity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum SingularityType {
    A(usize),
    D(usize),
    E(usize),
    /// So many smooth branches, at least four, with distinct tangents.
    Ordinary(usize),
    /// Any other singularity that is not simple.
    NotSimple,
}

impl fmt::Display for SingularityType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::A(index) => write!(f, "A{index}"),
            Self::D(index) => write!(f, "D{index}"),
            Self::E(index) => write!(f, "E{index}"),
            Self::Ordinary(multiplicity) => write!(f, "ordinary {multiplicity}-fold point"),
            Self::NotSimple => f.write_str("not simple"),
        }
    }
}

/// The affine singular points of a reduced curve; in a local ring, the origin if it is one.
pub fn singularities(cx: &Context, curve: &Curve) -> Result<Vec<Singularity>> {
    curve.require_perfect("the table of singularities")?;
    curve.require_reduced()?;
    let (lines, rest) = curve.split_content();
    if rest.polynomial().is_constant() {
        return Ok(Vec::new());
    }
    let is_global = curve.ring().order().is_global();
    let mut fibres = if is_global {
        candidate_fibres(cx, &rest)?
    } else {
        vec![Fibre::new(UniPoly::variable(curve.field()), &[])?]
    };
    for (prime, _) in irreducible_factors(&lines) {
        if is_global && fibres.iter().all(|fibre| fibre.prime != prime) {
            fibres.push(Fibre::new(prime, &[])?);
        }
    }
    let mut found = Vec::new();
    for (done, fibre) in fibres.iter().enumerate() {
        cx.progress("singular points", done, fibres.len());
        let f = fibre.localize(cx, &rest.bivariate());
        let on_line = lines.rem(&fibre.prime).is_zero();
        for point in if on_line {
            irreducible_factors(&f.slice(0))
        } else {
            singular_points(&f)
        } {
            if is_global || point.0.coefficient(0).is_zero() {
                found.push(singularity(cx, curve, fibre, &f, point, on_line)?);
            }
        }
    }
    found.sort_by_key(|singularity| singularity.conjugates);
    Ok(found)
}

/// The invariants at a point of `f`, which is the curve but for the vertical line, if that is on it.
fn singularity(
    cx: &Context,
    curve: &Curve,
    fibre: &Fibre,
    f: &Bivariate,
    point: (UniPoly, usize),
    on_line: bool,
) -> Result<Singularity> {
    let tree = Tree::grow(cx, f, std::slice::from_ref(&point), Leaves::Bundles)?;
    let (point, contact) = point;
    let delta = tree.delta / point.degree() + if on_line { contact } else { 0 };
    let branches = tree.branches() / point.degree() + usize::from(on_line);
    // Milnor's formula; in positive characteristic it gives a lower bound.
    let tame_milnor = 2 * delta + 1 - branches;

    let germ = || Germ::new(cx, curve, fibre, &point, contact + 1);
    let cone = match contact + usize::from(on_line) {
        2 => TangentCone {
            multiplicity: 2,
            tangents: if tame_milnor == 1 { 2 } else { 1 },
        },
        _ => germ()?.tangent_cone(cx),
    };
    let multiplicity = cone.multiplicity;
    let kind = match (multiplicity, cone.tangents) {
        (2, _) => SingularityType::A(tame_milnor),
        (3, 2..) => SingularityType::D(tame_milnor),
        (3, _) if tame_milnor <= 8 => SingularityType::E(tame_milnor),
        (_, tangents) if tangents == multiplicity => SingularityType::Ordinary(multiplicity),
        _ => SingularityType::NotSimple,
    };
    let is_simple = matches!(
        kind,
        SingularityType::A(_) | SingularityType::D(_) | SingularityType::E(_)
    );
    let (milnor, tjurina) = match curve.field().has_characteristic_zero() {
        true if is_simple => (Some(tame_milnor), tame_milnor),
        true => (
            Some(tame_milnor),
            germ()?.modulo_a_prime(cx).tjurina(cx, tame_milnor),
        ),
        false => (
            germ()?.milnor(cx, tame_milnor),
            germ()?.tjurina(cx, tame_milnor),
        ),
    };
    let generators = vec![
        curve.in_x(&fibre.prime),
        curve.to_poly(&fibre.descend(cx, &Bivariate::in_y(&point), 1)),
    ];
    let basis = lasker_groebner::groebner_basis(&cx.quiet(), curve.ring(), &generators);
    let conjugates = fibre.prime.degree() * point.degree();
    Ok(Singularity {
        point: Ideal::new(curve.ring(), basis),
        conjugates,
        multiplicity,
        milnor,
        tjurina,
        delta,
        branches,
        kind,
    })
}

struct TangentCone {
    multiplicity: usize,
    tangents: usize,
}

/// A curve with a chosen point, whose coordinates lie in its field.
struct Germ {
    /// A polynomial in two variables, the first of which vanishes at the point.
    f: Poly,
    /// The second coordinate.
    height: lasker_arith::Elem,
    /// A bound on the multiplicity.
    bound: usize,
}

impl Germ {
    fn new(
        cx: &Context,
        curve: &Curve,
        fibre: &Fibre,
        point: &UniPoly,
        bound: usize,
    ) -> Result<Self> {
        let Root { field, value } = Root::of(point, &[])?;
        let ring = Ring::new(field.clone(), &curve.names(), Order::Grevlex);
        let f = fibre
            .localize(cx, &curve.bivariate())
            .embed(&field)
            .to_poly(&ring, [0, 1]);
        Ok(Self {
            f,
            height: value,
            bound,
        })
    }

    fn tangent_cone(&self, cx: &Context) -> TangentCone {
        let field = self.f.field();
        let key = Bivariate::linear(&Series::term(field, self.height.clone(), 0));
        let cut = Cut::below(self.bound as i64 + 1);
        let digits = Bivariate::from_poly(&self.f, [0, 1]).expansion(cx, &key, self.bound + 1, cut);
        let rows: Vec<Series> = digits.iter().map(|digit| digit.row(0)).collect();
        let order = (0..)
            .zip(&rows)
            .filter_map(|(power, row)| Some(power + row.order()?))
            .min()
            .expect("the bound holds");
        let cone = UniPoly::new(
            field,
            (0..=order)
                .map(|power| rows[power as usize].coefficient(order - power))
                .collect(),
        );
        let vertical = usize::from(cone.degree() < order as usize);
        TangentCone {
            multiplicity: order as usize,
            tangents: cone.squarefree_part().degree() + vertical,
        }
    }

    fn centred(&self) -> Poly {
        let ring = self.f.ring();
        self.f
            .substitute_variable(1, &(ring.variable(1) + ring.constant(self.height.clone())))
    }

    fn modulo_a_prime(&self, cx: &Context) -> Self {
        let centred = self.centred();
        let f = random_image(cx, &centred, &mut rng_for(cx, &centred));
        Self {
            height: f.field().zero(),
            f,
            bound: self.bound,
        }
    }

    fn tjurina(&self, cx: &Context, guess: usize) -> usize {
        let f = self.centred();
        colength(cx, vec![f.derivative(1), f.derivative(0), f], guess)
            .expect("the curve is reduced")
    }

    fn milnor(&self, cx: &Context, guess: usize) -> Option<usize> {
        let f = self.centred();
        colength(cx, vec![f.derivative(1), f.derivative(0)], guess)
    }
}

/// The dimension of K[[t, y]] modulo `generators`, if it is finite. `guess` should be near it.
///
/// Weierstrass preparation of one generator leaves a module over K[[t]], whose elementary divisors
/// show at a finite precision.
fn colength(cx: &Context, generators: Vec<Poly>, guess: usize) -> Option<usize> {
    let common = generators
        .iter()
        .fold(generators[0].ring().zero(), |common, g| common.gcd(g));
    if common.constant_term().is_zero() {
        return None;
    }
    let generators: Vec<Bivariate> = generators
        .iter()
        .map(|g| Bivariate::from_poly(g, [0, 1]))
        .collect();
    let y = UniPoly::variable(common.field());
    let prepared = generators
        .iter()
        .enumerate()
        .filter(|(_, g)| !g.slice(0).is_zero());
    let (rank, chosen) = prepared
        .map(|(index, g)| (multiplicity(&g.slice(0), &y), index))
        .min()?;
    if rank == 0 {
        return Some(0);
    }
    let mut precision = (2 * guess / rank + 2) as i64;
    loop {
        let cut = Cut::below(precision);
        let modulus = split(cx, &generators[chosen], &y.pow(rank as u64), precision).0;
        let others = generators
            .iter()
            .enumerate()
            .filter(|&(index, _)| index != chosen);
        let reduce = |g: &Bivariate| g.div_rem(cx, &modulus, cut).1;
        let multiples = others.flat_map(|(_, g)| {
            std::iter::successors(Some(reduce(g)), |multiple| {
                Some(reduce(&multiple.clone().raised(1)))
            })
            .take(rank)
        });
        let rows = multiples
            .map(|multiple| (0..rank).map(|power| multiple.row(power)).collect())
            .collect();
        if let Some(length) = cokernel_length(cx, rows, rank, precision) {
            return Some(length);
        }
        precision *= 2;
    }
}

/// The sum of the orders of the elementary divisors, if all lie below `precision`.
fn cokernel_length(
    cx: &Context,
    mut rows: Vec<Vec<Series>>,
    rank: usize,
    precision: i64,
) -> Option<usize> {
    let mut length = 0;
    for done in 0..rank {
        cx.progress("Tjurina and Milnor numbers", done, rank);
        let entries = rows
            .iter()
            .enumerate()
            .flat_map(|(i, row)| row.iter().enumerate().map(move |(j, entry)| (i, j, entry)));
        let (order, i, j) = entries
            .filter_map(|(i, j, entry)| Some((entry.order()?, i, j)))
            .min()?;
        let mut pivot_row = rows.swap_remove(i);
        let pivot = pivot_row.swap_remove(j);
        let inverse = Series::one(pivot.field())
            .over(&pivot, precision - 2 * order)
            .negated();
        for row in &mut rows {
            cx.spend(row.len() as u64);
            let factor = row.swap_remove(j).times(&inverse, precision - order);
            for (entry, other) in row.iter_mut().zip(&pivot_row) {
                entry.add_product(&factor, other, precision);
            }
        }
        length += order as usize;
    }
    Some(length)
}
