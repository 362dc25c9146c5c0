use super::*;
use crate::systems::tests::{ideal, ring};
use lasker_arith::{Field, Fraction, UniPoly};

fn map(source: &Ideal, target: &Ideal, images: &str) -> Result<RingMap> {
    RingMap::of_quotients(
        &Context::new(),
        source,
        target,
        target.ring().parse_list(images).unwrap(),
    )
}

fn assert_ideal(found: Result<Ideal>, expected: &str) {
    let found = found.unwrap();
    assert!(
        found.equals(&Context::new(), &ideal(found.ring(), expected)),
        "{found} is not {expected}"
    );
}

#[test]
fn kernels_and_preimages() {
    let (cx, space, line) = (&Context::new(), ring(0, "x y z"), ring(0, "t"));
    let cubic = map(&Ideal::zero(&space), &Ideal::zero(&line), "t, t^2, t^3").unwrap();
    assert_ideal(cubic.kernel(cx), "y - x^2, z - x^3");
    assert_ideal(
        cubic.preimage(cx, &ideal(&line, "t - 2")),
        "x - 2, y - 4, z - 8",
    );
    // The two rings may share names.
    let squares = map(&Ideal::zero(&space), &Ideal::zero(&space), "x^2, x*y, y^2").unwrap();
    assert_ideal(squares.kernel(cx), "y^2 - x*z");
}

#[test]
fn maps_of_quotients_respect_relations() {
    let (cx, plane, line) = (&Context::new(), ring(0, "x y"), ring(0, "t"));
    let (cusp, jet) = (ideal(&plane, "x^2 - y^3"), ideal(&line, "t^4"));
    let truncated = map(&cusp, &jet, "t^3, t^2").unwrap();
    assert_ideal(truncated.kernel(cx), "x^2, x*y, y^2");
    assert!(truncated.apply(cx, &plane.parse("x*y").unwrap()).is_zero());
    assert!(
        map(&cusp, &jet, "t, t")
            .unwrap_err()
            .to_string()
            .contains("not well defined")
    );
    assert!(
        map(&cusp, &jet, "t")
            .unwrap_err()
            .to_string()
            .contains("needs 2 images")
    );
}

#[test]
fn a_kernel_into_a_number_field_is_a_minimal_polynomial() {
    let field = Field::extension(
        "r",
        &UniPoly::from_integers(&Field::rationals(), &[-2, 0, 1]),
    )
    .unwrap();
    let evaluation = map(
        &Ideal::zero(&ring(0, "x")),
        &Ideal::zero(&ring(0, "t").with_field(field)),
        "r + 1",
    )
    .unwrap();
    assert_ideal(evaluation.kernel(&Context::new()), "x^2 - 2*x - 1");
}

#[test]
fn images_leave_out_the_poles() {
    let (cx, source, plane) = (&Context::new(), ring(0, "s t"), ring(0, "x y"));
    let fraction = |top: &str, bottom: &str| {
        Fraction::new(source.parse(top).unwrap(), source.parse(bottom).unwrap())
    };
    let circle = [fraction("1 - t^2", "1 + t^2"), fraction("2*t", "1 + t^2")];
    assert_ideal(
        image(cx, &Ideal::zero(&source), &circle, &plane),
        "x^2 + y^2 - 1",
    );
    let blow_up = [fraction("s", "1"), fraction("t", "s")];
    assert_ideal(
        image(cx, &ideal(&source, "t^2 - s^3"), &blow_up, &plane),
        "y^2 - x",
    );
    assert_ideal(image(cx, &ideal(&source, "s"), &blow_up, &plane), "1");
}
