//! The integral basis above one value of x (Laplagne's thesis, 7.6 and 7.7).
//!
//! Each numerator is a product: the factor of the smooth points, the whole factors of some blocks,
//! and truncated factors of the others. The best product of each degree is found greedily, by always
//! serving the block at which the order is lowest (Stainsby, "Triangular bases of integral closures").

use super::Curve;
use super::bivariate::Bivariate;
use super::eliminant::candidate_fibres;
use super::fibre::{Fibre, singular_points};
use super::lifting::split;
use super::series::{Cut, Value, rational};
use super::tree::{Leaf, Leaves, Tree, Turn};
use lasker_arith::{Context, Datum, Result, Step, UniPoly};

/// `numerator / prime^exponent` is integral, and no element of lower degree has that exponent.
pub(super) struct Generator {
    pub(super) numerator: Bivariate,
    pub(super) exponent: i64,
}

/// The generators above one prime of k[x], by rising degree. There is at least one.
pub(super) struct LocalBasis {
    pub(super) prime: UniPoly,
    pub(super) generators: Vec<Generator>,
    /// The dimension over k of what they add to the ring.
    pub(super) delta: usize,
}

impl LocalBasis {
    pub(super) fn exponent(&self) -> i64 {
        self.generators
            .last()
            .map_or(0, |generator| generator.exponent)
    }
}

/// The local bases at all singular fibres of a reduced curve without vertical lines.
pub(super) fn local_bases(cx: &Context, curve: &Curve) -> Result<Vec<LocalBasis>> {
    in_fibres(cx, curve, &candidate_fibres(&cx.quiet(), curve)?)
}

/// The local bases at those of `fibres` that are singular.
pub(super) fn in_fibres(cx: &Context, curve: &Curve, fibres: &[Fibre]) -> Result<Vec<LocalBasis>> {
    let f = curve.bivariate();
    let mut bases = Vec::new();
    for (done, fibre) in fibres.iter().enumerate() {
        cx.progress("local integral bases", done, fibres.len());
        bases.extend(local_basis(cx, curve, &fibre.localize(cx, &f), fibre)?);
    }
    Ok(bases)
}

/// The largest exponent of the local basis of f at t = 0.
pub(super) fn largest_exponent(cx: &Context, f: &Bivariate) -> Result<i64> {
    let tree = Tree::grow(cx, f, &singular_points(f), Leaves::Bundles)?;
    Ok(Plan::new(&tree)
        .products
        .last()
        .map_or(0, Product::exponent))
}

fn local_basis(
    cx: &Context,
    curve: &Curve,
    f: &Bivariate,
    fibre: &Fibre,
) -> Result<Option<LocalBasis>> {
    let points = singular_points(f);
    let tree = Tree::grow(cx, f, &points, Leaves::Bundles)?;
    let plan = Plan::new(&tree);
    let Some(precision) = plan.products.last().map(Product::exponent) else {
        return Ok(None);
    };
    let delta = tree.delta * fibre.prime.degree();
    cx.step(|| {
        Step::new(
            "The curve is singular above {0} = 0. Newton polygons tell its roots there apart, \
             and give δ = {1} and the maximal integrality exponent {2}.",
            vec![
                Datum::Poly(curve.in_x(&fibre.prime)),
                Datum::Integer(delta as i64),
                Datum::Integer(precision),
            ],
        )
    });
    let cx = &cx.nested();
    let shown = |local: &Bivariate, precision| {
        Datum::Poly(curve.to_poly(&fibre.descend(cx, local, precision)))
    };

    let singular = points
        .iter()
        .fold(UniPoly::one(f.field()), |product, (point, power)| {
            product * point.pow(*power as u64)
        });
    let (singular, mut whole) = split(cx, f, &singular, precision);
    if whole.degree() > 0 {
        cx.step(|| {
            Step::new(
                "Hensel's lemma splits off the factor {0} of the roots at smooth points. It \
                 divides every numerator that has a denominator.",
                vec![shown(&whole, precision)],
            )
        });
    }
    let mut factors = plan.factors(cx, f, &singular, &tree.leaves, precision);
    for (leaf, factor) in tree.leaves.iter().zip(&factors) {
        cx.step(|| describe(leaf, factor.as_ref(), |part| shown(part, precision)));
    }

    let mut generators = Vec::new();
    for product in &plan.products {
        let cut = Cut::below(product.exponent());
        let mut partial = Bivariate::one(f.field());
        for ((leaf, &degree), factor) in tree.leaves.iter().zip(&product.degrees).zip(&mut factors)
        {
            if degree < leaf.factor.key.degree() {
                partial = partial.times(cx, &truncated_factor(cx, leaf, degree, cut), cut);
            } else if let Some(factor) = factor.take() {
                whole = factor.times(cx, &whole, Cut::below(precision));
            }
        }
        let exponent = product.exponent();
        let numerator = fibre.descend(cx, &partial.times(cx, &whole, cut), exponent);
        cx.step(|| {
            Step::new(
                "In degree {0}, the best product of these factors has order {1} or more at every \
                 root, so {2} is integral.",
                vec![
                    Datum::Integer(numerator.degree() as i64),
                    Datum::Rational(rational(product.order)),
                    Datum::Fraction(curve.fraction(&numerator, &fibre.prime.pow(exponent as u64))),
                ],
            )
        });
        generators.push(Generator {
            numerator,
            exponent,
        });
    }
    Ok(Some(LocalBasis {
        prime: fibre.prime.clone(),
        generators,
        delta,
    }))
}

fn describe(leaf: &Leaf, factor: Option<&Bivariate>, shown: impl Fn(&Bivariate) -> Datum) -> Step {
    let mut sentence = String::from("A block holds {0} of the roots.");
    let mut data = vec![Datum::Integer(leaf.factor.key.degree() as i64)];
    for level in leaf
        .factor
        .valuation
        .levels
        .iter()
        .filter(|level| level.growth() > 1)
    {
        sentence += &format!(
            " At them the truncated factor {{{}}} has order {{{}}}.",
            data.len(),
            data.len() + 1
        );
        data.extend([shown(&level.key), Datum::Rational(rational(level.slope))]);
    }
    if let Some(factor) = factor {
        sentence += &format!(
            " The local form of Hensel's lemma gives its whole factor, {{{}}}, as far as it is \
             needed.",
            data.len()
        );
        data.push(shown(factor));
    }
    Step::new(sentence, data)
}

/// The exponent of each level's key in the truncated factor of this degree.
fn key_powers(leaf: &Leaf, degree: usize) -> impl Iterator<Item = usize> {
    leaf.factor
        .valuation
        .levels
        .iter()
        .map(move |level| degree / level.key.degree() % level.growth())
}

/// The monic polynomial of this degree with the highest order at the roots of `leaf`.
fn truncated_factor(cx: &Context, leaf: &Leaf, degree: usize, cut: Cut) -> Bivariate {
    let mut product = Bivariate::one(leaf.factor.key.field());
    for (level, power) in leaf
        .factor
        .valuation
        .levels
        .iter()
        .zip(key_powers(leaf, degree))
    {
        product = match level.key.is_y() {
            true => product.raised(power),
            false => (0..power).fold(product, |product, _| level.key.times(cx, &product, cut)),
        };
    }
    product
}

/// A numerator: how much of its degree each leaf supplies, and its least order at a root.
struct Product {
    degrees: Vec<usize>,
    order: Value,
}

impl Product {
    fn exponent(&self) -> i64 {
        self.order.floor().to_integer()
    }
}

struct Plan {
    /// The products at which the exponent rises.
    products: Vec<Product>,
    /// For each leaf whose whole factor is used, the order that it needs at its own roots.
    needs: Vec<Option<Value>>,
}

impl Plan {
    fn new(tree: &Tree) -> Self {
        let leaves = &tree.leaves;
        let mut plan = Self {
            products: Vec::new(),
            needs: vec![None; leaves.len()],
        };
        let mut degrees = vec![0; leaves.len()];
        // The order of the product at each leaf, without that leaf's own whole factor.
        let mut orders = vec![Value::from(0); leaves.len()];
        let is_open =
            |degrees: &[usize], index: usize| degrees[index] < leaves[index].factor.key.degree();
        let (mut exponent, mut delta) = (0, 0);
        while let Some(lowest) = (0..leaves.len())
            .filter(|&i| is_open(&degrees, i))
            .min_by_key(|&i| orders[i])
        {
            let order = orders[lowest];
            if order.floor().to_integer() > exponent {
                exponent = order.floor().to_integer();
                for index in (0..leaves.len()).filter(|&i| !is_open(&degrees, i)) {
                    plan.needs[index] = plan.needs[index].max(Some(-orders[index] + exponent));
                }
                plan.products.push(Product {
                    degrees: degrees.clone(),
                    order,
                });
            }
            delta += exponent as usize;
            degrees[lowest] += 1;
            for (order, other) in orders.iter_mut().zip(leaves) {
                *order += order_at(&leaves[lowest], degrees[lowest], other)
                    - order_at(&leaves[lowest], degrees[lowest] - 1, other);
            }
        }
        assert_eq!(
            delta, tree.delta,
            "the exponents add up to the index that the polygons count"
        );
        plan
    }

    /// The whole factors that are used, each as exact as it needs to be.
    fn factors(
        &self,
        cx: &Context,
        f: &Bivariate,
        singular: &Bivariate,
        leaves: &[Leaf],
        precision: i64,
    ) -> Vec<Option<Bivariate>> {
        let cut = Cut::below(precision);
        let lift = |(index, leaf): (usize, &Leaf)| {
            let need = self.needs[index]?;
            cx.progress("Hensel lifting", index, leaves.len());
            if 4 * leaf.factor.key.degree() <= 3 * singular.degree()
                || need <= leaf.factor.value + leaf.factor.lead
            {
                return Some(leaf.factor.lifted(cx, f, need).truncated(cut));
            }
            // Nearly all roots lie in this leaf: it is cheaper to divide by the others.
            let others = leaves.iter().filter(|other| !std::ptr::eq(*other, leaf));
            Some(others.fold(singular.clone(), |rest, other| {
                rest.div_rem(cx, &other.factor.factor(cx, f, precision), cut)
                    .0
            }))
        };
        leaves.iter().enumerate().map(lift).collect()
    }
}

/// The order at the roots of `other` of the truncated or whole factor of `leaf` with this degree;
/// a whole factor counts as zero at its own roots.
fn order_at(leaf: &Leaf, degree: usize, other: &Leaf) -> Value {
    // Nodes are numbered as they are reached, so two paths share a node only along a common beginning.
    let shared = leaf
        .path
        .iter()
        .zip(&other.path)
        .take_while(|(a, b)| a.node == b.node)
        .count();
    let (ours, theirs): (Turn, Turn) = (leaf.path[shared - 1], other.path[shared - 1]);
    let beyond = |degree: usize| ours.slope.min(theirs.slope) * (degree / ours.degree) as i64;
    if degree == leaf.factor.key.degree() {
        return if std::ptr::eq(leaf, other) {
            0.into()
        } else {
            beyond(degree)
        };
    }
    let levels = leaf
        .factor
        .valuation
        .levels
        .iter()
        .zip(key_powers(leaf, degree));
    let orders = levels
        .filter(|&(_, power)| power > 0)
        .map(|(level, power)| {
            // A level stems from the last node of the path whose key has its degree.
            let depth = leaf
                .path
                .iter()
                .rposition(|turn| turn.degree == level.key.degree())
                .expect("a level has a node");
            let order = if depth < shared {
                other.path[depth].slope
            } else {
                beyond(level.key.degree())
            };
            order * power as i64
        });
    orders.sum()
}
