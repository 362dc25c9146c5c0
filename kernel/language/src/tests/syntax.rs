use super::{check, fail, hold, run};
use crate::{Completeness, is_complete};

#[test]
fn statements() {
    check(&[
        ("1; 2\n3;\na = 4", "2"),
        ("1 +\n\n 2 # three\r\n[1,\r 2]", "3\n[1, 2]"),
        (
            "print(\"a b\", [\"c\", 1/2], ideal(0), true)",
            "a b [\"c\", 1/2] ideal(0) true",
        ),
        (
            "s = 0; for i in 1..10 { if i % 2 == 0 { continue }; if i > 7 { break }; s += i }; s",
            "16",
        ),
        ("n = 0\nwhile n < 3 { n = n + 1; n }\nn", "3"),
        (
            "if 1 > 2 { print(1) }\nelse if false { print(2) }\nelse {\n print(3)\n}\n4",
            "3\n4",
        ),
        (
            "[i*j for i in 1..3 if i != 2 for j in [1, 10]]",
            "[1, 10, 3, 30]",
        ),
        ("[x for x in 1..2]; x", "x"),
        ("[[i for i in 1..2]]", "[[1, 2]]"),
        ("sum(i for i in 1..4)", "10"),
        (
            "L = [1, [2, 3]]; M = L; L[-1][0] = 5; L += [6]; print(L, M, L[0..1])",
            "[1, [5, 3], 6] [1, [2, 3]] [1, [5, 3]]",
        ),
        ("a, b = 1, 2; [a, b] = [b, a]; a - b", "1"),
        ("r = {a: 1, \"b c\": 2}; r.a += 1; r", "{a: 2, \"b c\": 2}"),
        (
            "1 < 2 <= 2 and not 3 in [1] and (false or 3 not in 1..2)",
            "true",
        ),
        ("\"a\" if 1 > 2 else \"b\"", "b"),
        ("3; 4\n_ + 1", "4\n5"),
        ("print(\"\"\"a\n\"b\" c\"\"\")", "a\n\"b\" c"),
    ]);
}

#[test]
fn functions() {
    check(&[
        (
            "def f(n) { if n < 2 { return 1 }; return n*f(n - 1) }\nf(20)",
            "2432902008176640000",
        ),
        (
            "def f(a, b=a + 1) { return [a, b] }\nprint(f(1), f(b=3, a=2))",
            "[1, 2] [2, 3]",
        ),
        ("a = 1; def f() { a = 2 }; f(); a", "1"),
        (
            "def adder(n) { def add(m) { return m + n }; return add }\nadder(1)(2)",
            "3",
        ),
        (
            "def f() { S = GF(2)[x, t]; return (x + t)^2 }\nprint(f(), ring(), (x + 1)^2)",
            "x^2 + t^2 QQ[x, y, z] x^2 + 2*x + 1",
        ),
        ("degree = 3; degree + 1", "4"),
        ("dim = dim(ideal(x)); dim(ideal(x, y))", "1"),
        (
            "def len(a) { return 7 }; a = len([]); del len; [a, len([])]",
            "[7, 0]",
        ),
        ("R = QQ[degree]; degree(degree + 1)", "degree^2 + degree"),
    ]);
}

#[test]
fn polynomials_as_people_type_them() {
    hold(&[
        "3x^2y - 1/2x + 1 == 3*x**2*y - 0.5*x + 1",
        "3x2y == 3·x²×y and 3x^{2}y\u{a0}− 1 == 3*x^2*y - 1",
        "(x+1)(y-1) == xy - x + y - 1",
        "x(x+1)^2 == x*(x+1)^2 and (x+1)(y+1)^2(z+1) == (x+1)*(y+1)^2*(z+1)",
        "n = 2; x^n(y+1)^2 == x^2*(y+1)^2 and x^len([1, 2])(y) == x^2*y",
        "1/x(x+1) == (x+1)/x and 2(x+1)^2 == 2*(x+1)^2",
        "xy^2 == x*y^2 and xy² == x*y^2 and 1/xy == 1/(x*y) and xy(z+1) == x*y*(z+1)",
        "-x^2 == -(x^2) and 2^3^2 == 512 and -2^2 == -4 and x^-1y == y/x and x⁻² == 1/x^2",
        "0.144 == 18/125 and .5 == 1/2 and 2e3 == 2000 and 1e-05 == 1/100000",
        "R = QQ[a..f]\n2e-1 == 2*e - 1 and 2e3 == 2*e^3 and 1e-05 == 1/100000",
        "R = QQ[x_1, x_2, α]; x₁x_{2} + αx_1 == x_1*x_2 + \\alpha*x_1",
        "R = QQ[x1..x3]; x₁ == x1 and x1x2^2 == x1*x2^2",
        "\\frac{1}{2}x^{2} \\cdot \\left(y + 1\\right) == x^2*(y + 1)/2 and 𝑥 == x",
        "x ∈ ⟨x, y⟩ and “a” == 'a'",
        "R = GF(4, a)[x]; ax2 == a*x^2",
    ]);
}

#[test]
fn papermill_parameters() {
    let cell = r#"# Parameters
n = -3
tolerance = 1.5e-07
label = "Gr\xf6bner \u03b1 \U0001f600 \"q\""
flags = [True, False, None]
options = {"a": 1, "b": [2.0]}
generators = ["x^2 - y", "xy"]
print(n, tolerance, label, flags, options["b"], ideal(generators))"#;
    check(&[(
        cell,
        "-3 3/20000000 Gröbner α 😀 \"q\" [true, false, none] [2] ideal(x^2 - y, x*y)",
    )]);
}

#[test]
fn an_error_underlines_its_place() {
    let error = run("I = ideal(x)\nJ = groebner(I) + grobner(I)").unwrap_err();
    let report = "NameError: `grobner` is not defined
 --> line 2, column 19
2 | J = groebner(I) + grobner(I)
  |                   ^^^^^^^
hint: did you mean `groebner`?";
    assert_eq!(error.to_string(), report);
}

#[test]
fn errors_name_the_cause() {
    fail(&[
        ("f = (x + 1\ng = 2", "expected `,` or `)`"),
        ("ideal(x, [y", "this `[` is never closed"),
        ("x + 1)", "closes nothing"),
        ("x 2", "write `*` for a product"),
        ("if x = 1 { }", "`==` compares"),
        ("for i in 1..3:\n  print(i)", "braces"),
        ("ring r = 0, (x, y), dp;", "R = QQ[x, y, z]"),
        ("f(t) = t^2", "def f(a)"),
        ("primdecGTZ(ideal(x))", "primary_decomposition(I)"),
        ("primaryDecomposition(ideal(x))", "primary_decomposition(I)"),
        ("R = QQ[a..z]; idael(ideal(a))", "did you mean `ideal`?"),
        ("R = QQ[a, b, ab, c]; abc", "`a*b*c` or `ab*c`"),
        ("x0", "not defined"),
        ("groebner(ideal(x), oder=lex)", "did you mean `order=`?"),
        ("diff(x, y + 1)", "  |         ^^^^^"),
        ("divide(x, [y]).remainer", "did you mean `remainder`?"),
        ("ideal(x).dim()", "it is a function"),
        ("[1, 2][2]", "indices run from 0 to 1"),
        ("1/(x - x)", "division by zero"),
        ("R = GF(7)[x]; x + 7x/7", "division by zero"),
        ("x^(1/2)", "must be an integer"),
        ("if x { }", "expected true or false"),
        ("assert(x + 1 == x)", "the left side is x + 1"),
        ("def f(a) { return 1/a }\nf(0)", "called from line 2"),
        ("x \u{fffd} y", "UTF-8"),
        ("for i in [1] { R = QQ[e]; 2e-1 }", "could be a number"),
    ]);
}

#[test]
fn completeness() {
    for code in ["", "x + 1", "if true { 1 }", "?dim", "dim?"] {
        assert_eq!(is_complete(code), Completeness::Complete, "{code}");
    }
    for code in [
        "x +",
        "ideal(x,",
        "for i in 1..3 {\n",
        "f =",
        "def f(a)",
        "\"\"\"a",
    ] {
        assert!(
            matches!(is_complete(code), Completeness::Incomplete { .. }),
            "{code}"
        );
    }
    for code in ["x + )", "1 = 2", "\"a", "x $"] {
        assert_eq!(is_complete(code), Completeness::Invalid, "{code}");
    }
}
