use super::geometry::check_parametrization;
use super::*;
use crate::ideal::Ideal;
use lasker_arith::{Rational, Rng, UniPoly};

/// Runs `check` on `count` seeds, times the scale, that take turns over these rings.
fn for_seeds(count: u64, rings: &[Ring], check: impl Fn(&Ring, &mut Rng)) {
    let scale = std::env::var("LASKER_TEST_SCALE")
        .ok()
        .and_then(|scale| scale.parse().ok())
        .unwrap_or(1);
    for (seed, ring) in (0..count * scale).zip(rings.iter().cycle()) {
        check(ring, &mut Rng::new(seed));
    }
}

fn all_planes() -> Vec<Ring> {
    [0, 2, 3, 4, 32003]
        .map(plane)
        .into_iter()
        .chain([gaussian_plane()])
        .collect()
}

fn random_term(ring: &Ring, rng: &mut Rng, [x, y]: [u64; 2]) -> Poly {
    ring.term(
        ring.field().random(rng, 2),
        vec![rng.below(x + 1) as u32, rng.below(y + 1) as u32],
    )
}

/// A reduced curve of at most this degree in y whose branches stay together for a while, at rational or
/// conjugate points. One in four is not monic.
fn singular_curve(ring: &Ring, rng: &mut Rng, most: u32) -> Curve {
    let pick = |rng: &mut Rng, choices: &[&str]| {
        ring.parse(choices[rng.below(choices.len() as u64) as usize])
            .unwrap()
    };
    loop {
        let t = pick(rng, &["x", "x", "x", "x - 1", "x^2 + x + 1"]);
        let mut keys = vec![pick(rng, &["y", "y", "y", "y + x", "y - 1", "y^2 + y + 1"])];
        for _ in 0..rng.between(1, 4) {
            let [a, b] = [(); 2].map(|()| {
                keys[keys.len() - 1 - rng.below(keys.len().min(2) as u64) as usize].clone()
            });
            let power = a.pow(rng.between(1, 3) as u64);
            let product = if rng.below(2) == 0 { power * b } else { power };
            let height = rng.between(1, 2 + i64::from(product.degree_in(1))) as u64;
            keys.push(
                &product
                    + t.pow(height)
                        * random_term(ring, rng, [1, u64::from(product.degree_in(1) - 1)]),
            );
        }
        let mut f = keys.pop().unwrap();
        if rng.below(4) == 0 {
            f = f + t.pow(2) * random_term(ring, rng, [1, most.into()]);
        }
        if (2..=most).contains(&f.degree_in(1))
            && f.degree_in(0) <= 3 * most
            && f.squarefree_part().degree() == f.degree()
        {
            return Curve::new(&f).unwrap();
        }
    }
}

#[test]
fn bases_pass_verification() {
    for_seeds(180, &all_planes(), |ring, rng| {
        let curve = singular_curve(ring, rng, 8);
        let basis = integral_basis(&cx(), &curve, BasisMethod::Hensel).unwrap();
        let report = verify_integral_basis(&cx(), &curve, &basis).unwrap();
        assert!(
            report.passed(),
            "{ring}: {}: {report:?}",
            curve.polynomial()
        );
    });
}

#[test]
fn both_methods_give_the_same_basis() {
    for_seeds(36, &all_planes(), |ring, rng| {
        let curve = singular_curve(ring, rng, 4);
        let [hensel, general] = [BasisMethod::Hensel, BasisMethod::Normalization]
            .map(|method| integral_basis(&cx(), &curve, method));
        assert_eq!(
            hensel.unwrap(),
            general.unwrap(),
            "{ring}: {}",
            curve.polynomial()
        );
    });
}

#[test]
fn the_adjoint_ideal_has_colength_delta() {
    for_seeds(48, &all_planes(), |ring, rng| {
        let curve = singular_curve(ring, rng, 5);
        let delta: usize = singularities(&cx(), &curve)
            .unwrap()
            .iter()
            .map(|point| point.delta * point.conjugates)
            .sum();
        let colength = adjoint_ideal(&cx(), &curve).unwrap().vdim(&cx());
        assert_eq!(
            colength,
            Some((delta as u64).into()),
            "{ring}: {}",
            curve.polynomial()
        );
    });
}

#[test]
fn expansions_leave_the_promised_order_and_add_up() {
    for_seeds(150, &all_planes(), |ring, rng| {
        let mut f = singular_curve(ring, rng, 6).polynomial().clone();
        if rng.below(4) == 0 {
            f = f * singular_curve(ring, rng, 2).polynomial().pow(2);
        }
        let curve = Curve::new(&f).unwrap();
        let quadratic = UniPoly::from_integers(ring.field(), &[1, 1, 1])
            .factor()
            .factors
            .remove(0)
            .0;
        let centre = [
            origin(&curve),
            origin(&curve),
            Centre::Infinity,
            Centre::Root(quadratic),
        ][rng.below(4) as usize]
            .clone();
        let precision = (rng.below(3) > 0).then(|| Rational::new(rng.between(-2, 12), 2));
        match puiseux(&cx(), &curve, &centre, precision.as_ref()) {
            Err(error) => assert!(
                !ring.field().characteristic_exceeds(10) && error.to_string().contains("wild"),
                "{error}"
            ),
            Ok(classes) => {
                let roots: usize = classes
                    .iter()
                    .map(|class| class.count * class.multiplicity)
                    .sum();
                assert_eq!(roots, f.degree_in(1) as usize);
                let report = verify_puiseux(&cx(), &curve, &centre, &classes).unwrap();
                assert_eq!(report.failure(), None, "{ring}: {f} at {precision:?}");
            }
        }
    });
}

#[test]
fn local_factors_multiply_to_the_curve() {
    for_seeds(120, &all_planes(), |ring, rng| {
        let (curve, precision) = (singular_curve(ring, rng, 8), rng.between(1, 12) as u32);
        let truncated = |f: &Poly| f.filter_terms(|monomial| monomial[0] < precision);
        let factors = |precision: u32| {
            local_factors(&cx(), &curve, Some(precision as usize), Splitting::Classes).unwrap()
        };
        assert_eq!(
            truncated(&Poly::product(ring, factors(precision))),
            truncated(curve.polynomial()),
            "{ring}"
        );
        let in_y = |factors: Vec<Poly>| {
            factors
                .iter()
                .map(truncated)
                .filter(|factor| factor.involves(1))
                .collect::<Vec<_>>()
        };
        assert_eq!(
            in_y(factors(precision)),
            in_y(factors(precision + 7)),
            "{ring}: {}",
            curve.polynomial()
        );
    });
}

#[test]
fn milnor_and_tjurina_numbers_match_standard_bases() {
    for_seeds(60, &[plane(0), plane(32003), plane(3)], |ring, rng| {
        let local = ring.with_order(Order::Local);
        let f = singular_curve(ring, rng, 6).polynomial().reorder(&local);
        let Some(point) = singularities(&cx(), &Curve::new(&f).unwrap())
            .unwrap()
            .pop()
        else {
            return;
        };
        let colength = |generators| {
            Ideal::new(&local, generators)
                .vdim(&cx())
                .map(|n| n.to_u64().unwrap() as usize)
        };
        let gradient = vec![f.derivative(0), f.derivative(1)];
        assert_eq!(
            colength([&gradient[..], std::slice::from_ref(&f)].concat()),
            Some(point.tjurina),
            "{ring}: {f}"
        );
        if ring.field().characteristic_exceeds(100) {
            let milnor = colength(gradient);
            assert_eq!(milnor, point.milnor, "{ring}: {f}");
            assert_eq!(2 * point.delta, milnor.unwrap() + point.branches - 1);
        }
    });
}

/// The curve after a random projective change of coordinates, unless a line of it goes to infinity.
fn moved(f: &Poly, rng: &mut Rng) -> Option<Curve> {
    let ring = f.ring();
    let matrix =
        lasker_arith::Matrix::from_fn(ring.field(), 3, 3, |_, _| ring.field().random(rng, 2));
    let form = |row| {
        Poly::from_terms(
            ring,
            matrix
                .row(row)
                .iter()
                .cloned()
                .zip([[1, 0], [0, 1], [0, 0]]),
        )
    };
    let space = Ring::new(ring.field().clone(), &["x", "y", "z"], Order::Grevlex);
    let image = f
        .rename(&space, |variable| variable)
        .homogenize(2)
        .substitute(ring, &[0, 1, 2].map(form));
    (matrix.rank() == 3 && image.degree() == f.degree()).then(|| Curve::new(&image).unwrap())
}

#[test]
fn the_genus_survives_projective_changes() {
    for_seeds(90, &all_planes(), |ring, rng| {
        let curve = singular_curve(ring, rng, 5);
        let image = std::iter::repeat_with(|| moved(curve.polynomial(), rng))
            .take(200)
            .flatten()
            .next();
        if let Some(image) = image {
            assert_eq!(
                genus(&cx(), &image).unwrap(),
                genus(&cx(), &curve).unwrap(),
                "{ring}: {}",
                curve.polynomial()
            );
        }
    });
}

#[test]
fn images_of_the_line_and_of_conics_are_parametrized() {
    for_seeds(36, &[plane(0), plane(7), plane(4)], |ring, rng| {
        let space = Ring::new(ring.field().clone(), &["x", "y", "t"], Order::Grevlex);
        let mut random = |degree| {
            UniPoly::new(
                ring.field(),
                (0..=degree).map(|_| ring.field().random(rng, 9)).collect(),
            )
            .to_poly(&space, 2)
        };
        let [a, b] = [(0, 4), (1, 3)]
            .map(|(axis, degree)| space.variable(axis) * random(degree) - random(degree));
        let image = a.resultant(&b, 2).rename(ring, |variable| variable);
        if image.variables().len() == 2 && image.is_irreducible() {
            assert_eq!(check_parametrization(&Curve::new(&image).unwrap()), 1);
        }
    });
    // The sum of two squares can be 1009 but not 1019; the quadratic transformation hides the conic.
    for_seeds(1, &[plane(0)], |ring, rng| {
        for (sum, degree) in [(1009, 1), (1019, 2)] {
            let conic = ring
                .parse(&format!(
                    "(x + 2*x*y + 3*y)^2 + (y - x*y + 5*x)^2 - {sum}*(x*y + x - y)^2"
                ))
                .unwrap();
            let curve = std::iter::repeat_with(|| moved(&conic, rng))
                .flatten()
                .next()
                .unwrap();
            assert_eq!(check_parametrization(&curve), degree);
        }
    });
}
