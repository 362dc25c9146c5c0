use super::*;
use crate::ideal::Ideal;
use lasker_arith::Fraction;

fn numbers(point: &Singularity) -> [usize; 5] {
    [
        point.multiplicity,
        point.milnor.unwrap(),
        point.tjurina,
        point.delta,
        point.branches,
    ]
}

fn types(curve: &Curve) -> String {
    let points = singularities(&cx(), curve).unwrap();
    let mut names: Vec<String> = points
        .iter()
        .flat_map(|point| vec![point.kind.to_string(); point.conjugates])
        .collect();
    names.sort();
    names.join(" ")
}

#[test]
fn singularities_have_their_names_and_numbers() {
    for (text, expected) in [
        ("x^5 - y^2*(y - 1)^3", "A4 E8"),
        ("x*(x^4 + y^2)", "D6"),
        ("x^3 + y^4", "E6"),
        ("x^3 + x*y^3", "E7"),
        ("x^3 + y^7", "not simple"),
        ("x^5 - y^5", "ordinary 5-fold point"),
        ("(x^2 - 2)*(y^2 + 1)", "A1 A1 A1 A1"),
        ("(x^2 + y^2 - 1)^3 + 27*x^2*y^2", "A1 A1 A1 A1 A2 A2 A2 A2"),
        ("x*y - 1", ""),
    ] {
        assert_eq!(types(&curve(text)), expected, "{text}");
    }
    assert_eq!(types(&curve(HIRANO)), ["A6"; 21].join(" "));
    let points = singularities(&cx(), &curve("y^4 - 2*x^3*y^2 - 4*x^5*y + x^6 - x^7")).unwrap();
    assert_eq!(numbers(&points[0]), [4, 16, 14, 8, 1]);
    let local = plane(0).with_order(Order::Local);
    assert_eq!(types(&curve_in(&local, "x^5 - y^2*(y - 1)^3")), "A4");
}

#[test]
fn small_characteristic_changes_the_milnor_number() {
    let cusp = &singularities(&cx(), &curve_in(&plane(2), "y^2 + x^3")).unwrap()[0];
    assert_eq!(
        (cusp.milnor, cusp.tjurina, cusp.delta, cusp.kind),
        (None, 4, 1, SingularityType::A(2))
    );
}

#[test]
fn genera_are_the_known_ones() {
    for (text, expected) in [
        ("y^3 - x^5 + x", 4),
        ("(x^2 + y^2 - 1)^3 + 27*x^2*y^2", 0),
        ("x^3 + x^2 + x*y^3 - x*y^2 + y^2 - y", 3),
        ("y^2 - x^9 - 1", 4),
        ("x + y", 0),
        (HIRANO, 15),
        (COGOLLUDO, 6),
        ("(y^2 - x^3 - 1)*(y^2 - x^5 - 1)*x", 3),
        ("(y^2 - x^3)^2 + 1", 2),
    ] {
        assert_eq!(genus(&cx(), &curve(text)), Ok(expected), "{text}");
    }
    // Artin-Schreier curves: (p − 1)(d − 1)/2.
    assert_eq!(genus(&cx(), &curve_in(&plane(2), "y^2 + y + x^7")), Ok(3));
    assert_eq!(genus(&cx(), &curve_in(&plane(9), "y^3 - y - g*x^5")), Ok(4));
    assert_eq!(
        genus(
            &cx(),
            &curve_in(&gaussian_plane(), "y^2 - (x - i)^2*(x^3 + i)")
        ),
        Ok(1)
    );
}

#[test]
fn adjoint_ideals_are_conductors() {
    let ring = plane(0);
    for (text, expected) in [
        ("x^4 + x^5 - y^2", "x^2, y"),
        ("x^4 - y^4", "x^3, x^2*y, x*y^2, y^3"),
        ("x*y*(x + y)", "x^2, x*y, y^2"),
        ("y^2 - x", "1"),
    ] {
        assert!(
            adjoint_ideal(&cx(), &curve(text))
                .unwrap()
                .equals(&cx(), &Ideal::new(&ring, polys(&ring, expected))),
            "{text}"
        );
    }
}

/// Checks that the parametrization lies on the curve and is birational, and returns the degree of its field.
pub(super) fn check_parametrization(curve: &Curve) -> usize {
    let [x, y] = parametrize(&cx(), curve).unwrap();
    let (ring, f) = (x.ring(), curve.polynomial());
    let degrees = [0, 1].map(|axis| f.degree_in(axis));
    let terms = f.terms().map(|(c, m)| {
        let part = |z: &Fraction, axis: usize| {
            z.numerator().pow(m[axis].into())
                * z.denominator().pow((degrees[axis] - m[axis]).into())
        };
        (part(&x, 0) * part(&y, 1)).scale(&ring.field().embed(f.field(), c).unwrap())
    });
    assert!(Poly::sum(ring, terms).is_zero(), "{f}: {x}, {y}");
    let degree = |z: &Fraction| z.numerator().degree().max(z.denominator().degree()) as u32;
    assert_eq!([degree(&y), degree(&x)], degrees, "{f}: {x}, {y}");
    ring.field().degree() / f.field().degree()
}

#[test]
fn rational_curves_are_parametrized_over_the_least_field() {
    for (text, degree) in [
        ("x^2 + y^2 - 1", 1),
        ("x^3 + y^3 - 3*x*y", 1),
        ("x*y - 1", 1),
        ("y - 3", 1),
        ("(x^2 + y^2)^2 - x^2 + y^2", 1),
        ("(x^2 + y^2 - 1)^3 + 27*x^2*y^2", 1),
        ("x^2 + y^2 - 1000033", 1),
        ("x^2 + y^2 - 1000033*x^2*y^2", 1),
        ("x^2 + y^2 + 1", 2),
        ("x^2 + y^2 - 3", 2),
        ("x^2 + y^2 - 3*x^2*y^2", 2),
    ] {
        assert_eq!(check_parametrization(&curve(text)), degree, "{text}");
    }
    assert_eq!(
        texts(&parametrize(&cx(), &curve("y^2 - x^3")).unwrap()),
        "t^2, t^3"
    );
    let folium = parametrize(&cx(), &curve("x^3 + y^3 - 3*x*y")).unwrap();
    assert!(
        folium
            .iter()
            .all(|z| z.numerator().len() == 1 && z.denominator().len() == 2)
    );
    for size in [2, 3, 4, 32003] {
        assert_eq!(
            check_parametrization(&curve_in(&plane(size), "x^2 + x*y + y^2 + x")),
            1
        );
    }
    assert_eq!(
        check_parametrization(&curve_in(&gaussian_plane(), "x^2 + y^2 + 1")),
        1
    );
    assert!(
        parametrize(&cx(), &curve("y^2 - x^3 - 1"))
            .unwrap_err()
            .to_string()
            .contains("genus 1")
    );
}
