use super::{check, fail, hold, run_in};
use crate::Session;

fn read(text: &str, then: &str) -> String {
    format!("v = read(text=\"\"\"{text}\"\"\")\n{then}")
}

#[test]
fn singular_declarations() {
    let file = "LIB \"primdec.lib\"; // ring wrong = 2, x, lp;
        int n = 3; ring r = 32003, (x(1..n), y), (lp(1), dp(3), C);
        proc twice(poly p) { ideal J = 2*p; return(J); }
        poly f = x(1)^2 /* a comment */ - 3y2;
        ideal i = f,
          x(2)*x(3); i[3] = y;
        ideal j = std(i); quit;";
    check(&[
        (
            &read(file, "print(r, v, v == i)"),
            "GF(32003)[x_1, x_2, x_3, y, order=blocks([1, 3])] ideal(x_1^2 - 3*y^2, x_2*x_3, y) true",
        ),
        // What Singular 4.4 prints for these.
        (
            &read(
                "ring r=0,(x,y),dp; list l = 2x^2, xy^2, 1/2x^2, 3/2x2, -x^2, x*2/3y;",
                "l",
            ),
            "[4*x^2, x^2*y^2, 1/4*x^2, 3/2*x^2, -x^2, 2/3*x*y]",
        ),
        (
            &read("ring r=(0,a),(x),ds; minpoly=a2+1; ideal i=ax;", "r"),
            "extension(QQ, a, a^2 + 1)[x, order=local]",
        ),
        (
            &read("ring r=(2^3,a),x,lp; ideal i=x2; qring q=std(i);", "q"),
            "GF(8, a)[x, order=lex]/ideal(x^2)",
        ),
    ]);
}

#[test]
fn macaulay2_declarations() {
    let file = "-- R = ZZ[x]\nkk = ZZ/101\nR = kk[a..c, x_1..x_2, MonomialOrder => Lex];\nf = a*x_1 -\n  1_R\nI = ideal(f,\n b^2) -* no *-\nJ = radical I\nend\nI = 3";
    check(&[
        (
            &read(file, "print(R, v)"),
            "GF(101)[a, b, c, x_1, x_2, order=lex] ideal(a*x_1 - 1, b^2)",
        ),
        (
            &read("R = QQ[a..d]; I = ideal\"ab-c2,d3\"", "I"),
            "ideal(a*b - c^2, d^3)",
        ),
        (
            &read(
                "QQ[x_(1,1)..x_(1,2)]\nideal matrix{{x_(1,1), x_(1, 2)^2}}",
                "v",
            ),
            "ideal(x_1_1, x_1_2^2)",
        ),
        (
            &read(
                "A = frac(QQ[t])[x, y, Degrees => {2, 3}]/(t*x^3 - y^2)",
                "A",
            ),
            "QQ(t)[x, y, order=weights([2, 3])]/ideal(t*x^3 - y^2)",
        ),
        (&read("R = GF(2, 2, Variable => w)[x]", "R"), "GF(4, w)[x]"),
    ]);
}

#[test]
fn systems_of_equations() {
    let xml = "<?xml version=\"1.0\"?>\n<ModPS><!-- <poly>1</poly> --><vars>e, y</vars><basedomain>GF(7)</basedomain>
        <basis><poly>2*e-1</poly><poly>e^2+\ny</poly></basis></ModPS>";
    check(&[
        (
            &read("\nx, y\n\n0\nx^2-1/2*y,\nx*y\n+1,\n", "print(ring(), v)"),
            "QQ[x, y] ideal(x^2 - 1/2*y, x*y + 1)",
        ),
        (
            &read(xml, "print(ring(), v)"),
            "GF(7)[e, y] ideal(2*e - 1, e^2 + y)",
        ),
    ]);
}

#[test]
fn a_bad_file_is_reported_and_binds_nothing() {
    fail(&[
        (
            &read("x,y\n0\nx+y\nx-y", ""),
            "a comma or an operator is missing",
        ),
        (&read("x,y\n0\nx,\nx + z", ""), "<text>:4:"),
        (&read("x,y\n6\nx", ""), "not a prime"),
        (&read("x\n0\nload(\"a\")", ""), "`load` is not a variable"),
        (&read("ring r = real, x, dp;", ""), "exact field"),
        (&read("ring r = 0, (x, y), ls;", ""), "no such order"),
        (&read("R = ZZ[x]", ""), "expected QQ"),
        (&read("<a><b></a>", ""), "well-formed"),
        (&read(&"<a>".repeat(100_000), ""), "nested"),
        (&read("hello", ""), "no ring is declared"),
        ("load(\"no such file.lsk\")", "cannot read no such file.lsk"),
    ]);
    let mut session = Session::new();
    assert!(
        run_in(
            &mut session,
            &read("ring r = 0, (a), dp; poly x = a; ideal i = b;", "")
        )
        .is_err()
    );
    assert_eq!(
        run_in(&mut session, "print(x, ring())").unwrap(),
        "x QQ[x, y, z]"
    );
}

#[test]
fn files_load_beside_each_other() {
    let folder = std::env::temp_dir().join(format!("lasker-load-{}", std::process::id()));
    std::fs::create_dir_all(&folder).unwrap();
    let utf16: Vec<u8> = "\u{feff}a = x²\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let files: [(&str, &[u8]); 3] = [
        ("inner", &utf16),
        ("outer", b"# Gr\xf6bner\rload(\"inner\")\ra + 1"),
        ("loop", b"load(\"loop\")"),
    ];
    files
        .iter()
        .for_each(|(name, bytes)| std::fs::write(folder.join(name), bytes).unwrap());
    let load = |name| format!("load(\"\"\"{}\"\"\")", folder.join(name).display());
    check(&[(&load("outer"), "x^2 + 1")]);
    fail(&[(&load("loop"), "more than 50 deep")]);
    std::fs::remove_dir_all(folder).unwrap();
}

#[test]
fn exported_scripts_read_back() {
    let rings = [
        "QQ[x, y]",
        "GF(32003)[x, y, order=lex]",
        "QQ(t, u)[x, y, order=deglex]",
        "GF(9, a)[x, y, order=local]",
        "extension(QQ, i, i^2 + 1)[x, y, z, order=blocks([1, 2])]",
        "QQ[x, y, order=weights([2, 3])]/ideal(x^7)",
    ];
    for ring in rings {
        for system in ["singular", "macaulay2"] {
            hold(&[&format!(
                "A = {ring}; J = ideal(x^2/2 - 3y, x*y^2 + 1); read(text=export(J, \"{system}\")) == J and ring() == A"
            )]);
        }
    }
}

#[test]
fn names_and_strings_stay_text() {
    let export = |system| {
        format!(
            "R = QQ[α, alpha, quit, I]; export([ideal(α*alpha - quit/2, I), \"\\\"); $a\\n\"], \"{system}\")"
        )
    };
    let notes = |sign| format!("{sign} alpha0 stands for α\n{sign} quit0 stands for quit\n");
    let (names, f) = ("alpha0, alpha, quit0, I", "alpha0*alpha - 1/2*quit0, I");
    check(&[
        (
            &export("singular"),
            &format!(
                "{}ring R = 0, ({names}), dp;\nlist L = list(ideal({f}), \"\\\"); $a\n\");",
                notes("//")
            ),
        ),
        (
            &export("macaulay2"),
            &format!(
                "{}R = QQ[{names}];\nL = {{ideal({f}), \"\\\"); $a\\n\"}};",
                notes("--")
            ),
        ),
        (
            &export("sage"),
            &format!(
                "{}R.<{names}> = PolynomialRing(QQ, 4, order=\"degrevlex\")\nL = [R.ideal([{f}]), \"\\\"); $a\\n\"]",
                notes("#")
            ),
        ),
        (
            &export("magma"),
            &format!(
                "{}R<{names}> := PolynomialRing(RationalField(), 4, \"grevlex\");\nL := [* ideal<R | {f}>, \"\\\"); $a\\n\" *];",
                notes("//")
            ),
        ),
        (
            "R = QQ[end]; export([end/2, \"$a\"], \"oscar\")",
            "# end0 stands for end\nR, (end0,) = polynomial_ring(QQ, [\"end0\"])\nL = [1//2*end0, \"\\$a\"]",
        ),
    ]);
}
