use super::*;
use lasker_arith::Rational;

fn expand(curve: &Curve, centre: &Centre, precision: Option<i64>) -> Vec<PuiseuxClass> {
    let classes = puiseux(&cx(), curve, centre, precision.map(Rational::from).as_ref()).unwrap();
    let report = verify_puiseux(&cx(), curve, centre, &classes).unwrap();
    assert_eq!(report.failure(), None, "{}", curve.polynomial());
    classes
}

fn at_origin(text: &str) -> Vec<PuiseuxClass> {
    let curve = curve(text);
    expand(&curve, &origin(&curve), None)
}

fn each<T>(classes: &[PuiseuxClass], part: impl Fn(&PuiseuxClass) -> T) -> Vec<T> {
    classes.iter().map(part).collect()
}

#[test]
fn the_polygon_and_roots_of_the_first_example() {
    let f = curve("y^3 + x*y + x^4");
    let polygon = newton_polygon(&f);
    assert_eq!(polygon.vertices, [[0, 3], [1, 1], [4, 0]]);
    assert_eq!(
        polygon.edges[1],
        Edge {
            exponent: 3.into(),
            polynomial: f.ring().parse("x*y + x^4").unwrap()
        }
    );
    let classes = expand(&f, &origin(&f), Some(9));
    assert_eq!(texts(&classes[0].series.exponents[..2]), "1/2, 3");
    assert_eq!(
        classes[0].series.field.modulus().unwrap().to_string(),
        "X^2 + 1"
    );
    assert_eq!(texts(&classes[1].parametrization), "t, t^8 - t^3");
    assert_eq!(classes[1].series.order, Some(9.into()));
}

#[test]
fn characteristic_exponents_give_the_semigroup() {
    let classes = at_origin("y^4 - 2*x^3*y^2 - 4*x^5*y + x^6 - x^7");
    assert_eq!(texts(&classes[0].characteristic_exponents), "3/2, 7/4");
    assert_eq!(classes[0].series.order, None);
    assert_eq!(
        semigroup(&classes[0]),
        Ok(Semigroup {
            generators: vec![4, 6, 13],
            conductor: 16
        })
    );
    assert_eq!(
        semigroup(&at_origin("y^5 - x^2")[0]).unwrap().gaps(),
        [1, 3]
    );
    assert_eq!(
        semigroup(&at_origin("x^3*y^2 - 1")[0]).unwrap().generators,
        [2, 3]
    );
    assert_eq!(semigroup(&at_origin("y^2 - x")[0]).unwrap().generators, [1]);
}

#[test]
fn every_root_is_found_above_every_centre() {
    assert_eq!(
        texts(&each(&at_origin("x*y^4 + y^2 - x^5"), |class| class
            .series
            .exponents[0]
            .clone())),
        "-1/2, 5/2"
    );
    assert_eq!(
        each(&at_origin("(y^7 + x^4)*(y^7 + x*y^6 + x^4)"), |class| class
            .count),
        [7, 7]
    );
    let f = curve("y^3 + 2*x^3*y - x^7");
    let irrational = Centre::Root(
        f.ring()
            .parse("27*x^5 + 32")
            .unwrap()
            .to_univariate(0)
            .unwrap(),
    );
    let mut ramifications = each(&expand(&f, &irrational, None), |class| class.ramification);
    ramifications.sort_unstable();
    assert_eq!(ramifications, [1, 2]);
    assert_eq!(
        each(&expand(&f, &Centre::Infinity, Some(3)), |class| class
            .ramification),
        [3]
    );
}

#[test]
fn finite_and_repeated_roots() {
    let classes = at_origin("x*y^2*(y - x)^3*(y - x - x^2)*(y^2 - x^3)^2");
    assert_eq!(each(&classes, |class| class.multiplicity), [1, 3, 2, 2]);
    assert!(classes.iter().all(|class| class.series.order.is_none()));
    assert_eq!(
        texts(&each(&classes, |class| class.regularity_index.clone())),
        "2, 2, 3/2, 2"
    );
}

#[test]
fn blocks_of_the_thesis() {
    let f = curve(
        "(y - 1 - x^2)*(y + 1 - 3*x)*(y - x - 3*x^2)*((y - x - x^3)^2 + x^5)*((y - x - x^4)^2 + x^5)*((y - 2*x^2)^2 - 2*x^3)",
    );
    let segments = puiseux_blocks(&cx(), &f, &origin(&f), None).unwrap();
    let counts: Vec<Vec<usize>> = segments
        .iter()
        .map(|s| s.blocks.iter().map(PuiseuxBlock::count).collect())
        .collect();
    assert_eq!(counts, [vec![2], vec![1, 4], vec![2]]);
}

#[test]
fn finite_fields_give_series_or_a_reason() {
    let tame = curve_in(&plane(2), "y^3 + x*y^2 + x^2");
    assert_eq!(
        each(&expand(&tame, &origin(&tame), Some(5)), |class| class
            .ramification),
        [3]
    );
    let inseparable = curve_in(&plane(2), "(y^2 + x^2 + x^7)*(y + x^2)");
    let classes = expand(&inseparable, &origin(&inseparable), None);
    assert_eq!(texts(&classes[0].series.exponents), "1, 7/2");
    assert_eq!(
        each(&classes, |class| (class.multiplicity, class.ramification)),
        [(2, 2), (1, 1)]
    );
    let wild = curve_in(&plane(2), "y^2 + x*y + x");
    assert!(
        puiseux(&cx(), &wild, &origin(&wild), None)
            .unwrap_err()
            .to_string()
            .contains("wild")
    );
}

#[test]
fn corrupted_expansions_are_rejected() {
    let f = curve("(y^3 + x*y + x^4)*(y - x^4 - x^5*y)");
    let right = expand(&f, &origin(&f), Some(12));
    let is_rejected = |corrupt: &dyn Fn(&mut Vec<PuiseuxClass>)| {
        let mut classes = right.clone();
        corrupt(&mut classes);
        verify_puiseux(&cx(), &f, &origin(&f), &classes)
            .unwrap()
            .failure()
            .is_some()
    };
    assert!(is_rejected(&|classes| drop(classes.pop())));
    assert!(is_rejected(&|classes| classes[1] = classes[2].clone()));
    assert!(is_rejected(&|classes| classes[0].count = 1));
    assert!(is_rejected(
        &|classes| classes[1].series.coefficients[1] = f.field().from_i64(5)
    ));
    assert!(is_rejected(&|classes| classes[1].series.order = None));
    assert!(is_rejected(
        &|classes| classes[0].series.order = Some(40.into())
    ));
    assert!(is_rejected(&|classes| classes[0]
        .characteristic_exponents
        .clear()));
}
