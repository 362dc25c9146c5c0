use super::{check, fail, hold, run};
use lasker_arith::Rng;

#[test]
fn fields_and_rings() {
    check(&[
        (
            "QQ[a..c, x1..x2, order=lex]",
            "QQ[a, b, c, x1, x2, order=lex]",
        ),
        (
            "n = [\"u\" + str(i) for i in 1..2]; QQ[n][t]",
            "QQ[u1, u2, t]",
        ),
        ("R = GF(8, a)[x]; a^7 * x", "x"),
        ("R = GF(2^89 - 1)[x]; (x + 2^89)^2", "x^2 + 2*x + 1"),
        (
            "K = extension(QQ, i, i^2 + 1); L = extension(K, r, r^2 - 2); (i*r)^2",
            "-2",
        ),
        ("K = extension(QQ, w, x^2 + x + 1); w^3", "1"),
        ("R = QQ(t, u)[x]; (t^2 - u^2)/(t + u)*x", "(t - u)*x"),
        ("K = GF(7); n = 10; K(n)^-1 == 5", "true"),
        ("R = QQ[x, y, order=weights([1, 5])]; x^4 + y", "y + x^4"),
        ("R = QQ[x, y, order=local]; x^2 + x + 1", "1 + x + x^2"),
        (
            "R = QQ[x, y]; f = x - 2y; S = GF(3)[y, t, x]; S(f)",
            "y + x",
        ),
        ("R = QQ[x, y]; R(\"3x2 + y\")", "3*x^2 + y"),
    ]);
    fail(&[
        ("f = x; R = QQ[x, y]; f + y", "QQ[x, y, z] and QQ[x, y]"),
        (
            "I = ideal(x); R = QQ[x, y, z, order=lex]; x in I",
            "cannot mix",
        ),
        ("GF(8)", "GF(8, a)"),
        ("GF(6, a)", "not a prime power"),
        ("GF(-7)", "no field"),
        ("extension(QQ, r, r^2 - 4)", "not irreducible"),
        ("QQ[x, x]", "named twice"),
        ("QQ(t)[t]", "already a generator"),
        ("QQ[x, y, order=blocks([1, 2])]", "the ring has 2"),
        ("QQ[\"a b\"]", "cannot be the name"),
        ("f = z; QQ[x](f)", "z"),
        ("R = GF(3)[x]; x + 1/3", "no value in GF(3)"),
    ]);
}

#[test]
fn quotient_rings() {
    hold(&[
        "R = QQ[x, y]; f = x^2; A = R/ideal(x^2 + 1); f + x == x - 1 and A(f) == -1 and x^(10^12) == 1 and 1/x == -x and 1 in ideal(x)",
        "R = QQ[x, y]; A = R/ideal(x^2); A = R/ideal(x^3); x^2 != 0 and x^3 == 0",
        "R = QQ[x, y]; A = R/ideal(x*y); B = A/ideal(x - y); x^2 == 0 and dim(A) == 1 and vdim(B) == 2",
        "R = QQ[x, y]; A = R/ideal(x*y); quotient(ideal(0), x) == ideal(y) and syzygies([x]) == [[y]]",
        "R = QQ[x, y]; A = R/ideal(x*y); groebner(ideal(x + y)) == [x + y, y^2] and R(ideal(0)) == R(ideal(R(x)*R(y)))",
        "R = QQ[x, y]; A = R/ideal(y - x^2); lift(y, ideal(x)) == [x] and ideal(x)^2 == ideal(y)",
        "R = QQ[x, y, order=local]; A = R/ideal(x - x^2); x == 0 and y != 0",
    ]);
    fail(&[
        ("R = QQ[x]; A = R/ideal(x^2); 1/x^2", "division by zero"),
        (
            "R = QQ[x]; A = R/ideal(x^3); factor(x)",
            "needs a polynomial ring",
        ),
        (
            "R = QQ[x]; A = R/ideal(x); f = x; B = R/ideal(x - 1); f + x",
            "cannot mix",
        ),
    ]);
}

#[test]
fn polynomial_functions() {
    hold(&[
        "degree(0) == -infinity and degree(3) == 0 and degree(x*y^2, x) == 1",
        "f = 3x*y - z; sum(terms(f)) == f and coefficients(f) == [3, -1] and leading_monomial(f) == x*y",
        "substitute(x^2 + y, x=y, y=x) == y^2 + x and substitute(x/y, [x, y], [1, 2]) == 1/2",
        "f = x*y; R = QQ[t]; substitute(f, x=t, y=1/t) == 1",
        "R = QQ(t)[x]; substitute(x/t + t, t=2) == x/2 + 2 and denominator(1/t) == t",
        "K = extension(QQ, i, i^2 + 1); R = K[x]; substitute(x + i, i=-i) == x - i",
        "R = QQ[a..f]; substitute(f, f=1) == 1",
        "F = factor(-6x^2*(2x + 1)); F.unit == -6 and F.unit*product([g^m for g, m in F]) == -6x^2*(2x + 1)",
        "[c.factor for c in factor(12)] == [2, 3] and lcm([4, 6]) == 12 and gcd(2x, 4x^2) == x",
        "discriminant(x^3 + y*x + z, x) == -4y^3 - 27z^2 and resultant(x^2 + 1, x - 2) == 5",
        "R = GF(3)[x, y]; (x + y + 1)^(3^15) == x^(3^15) + y^(3^15) + 1 and (x + y)^5 == (x + y)^2*(x^3 + y^3)",
        "det(matrix([[1/x, 1], [1, y]])) == y/x - 1 and det([[1, 2], [3, 4]]) == -2",
        "matrix([[1, 1], [1, 0]])^10 == matrix([[89, 55], [55, 34]])",
        "binomial(50, 25) == 126410606437752 and factorial(0) == 1",
    ]);
    fail(&[(
        "K = extension(QQ, i, i^2 + 1); substitute(i, i=1)",
        "no longer zero",
    )]);
}

#[test]
fn ideal_functions() {
    // The twisted cubic, after Cox, Little and O'Shea.
    let cubic = |claim| {
        format!("R = QQ[x, y, z, w]; I = ideal(y - x^2, z - x^3); H = homogenize(I, w)\n{claim}")
    };
    hold(&[
        &cubic(
            "H == minors(matrix([[w, x, y], [x, y, z]]), 2) and degree(H) == 3 and codim(H) == 2",
        ),
        &cubic("groebner(I, order=lex)[0] == y^3 - z^2 and ideal(groebner(I, order=lex)) == I"),
        &cubic("S = QQ[t]; hilbert_series(H) == (1 + 2t)/(1 - t)^2"),
        &cubic(
            "G = generators(H); all([sum([c*g for c, g in zip(s, G)]) == 0 for s in syzygies(H)])",
        ),
        &cubic("c = lift(y^3 - z^2, I); c[0]*I[0] + c[1]*I[1] == y^3 - z^2"),
        "dim(ideal(1)) == -1 and vdim(ideal(x)) == infinity and ideal(x) < ideal(x, y) and intersect([]) == 1",
        "R = QQ[x, order=local]; x in ideal(x + x^2) and lift(x, [x + x^2]) == [1/(1 + x)] and x/(1 + x) in ideal(x)",
    ]);
    fail(&[
        ("lift(1, ideal(x))", "not in the ideal"),
        ("1/x in ideal(y)", "found a fraction"),
    ]);
}

#[test]
fn plain_text_reads_back() {
    let scale: usize = std::env::var("LASKER_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let fields = [
        "QQ",
        "GF(5)",
        "GF(9, a)",
        "QQ(a)",
        "GF(3)(a, b)",
        "extension(extension(QQ, a, a^2 + 1), b, b^2 - a)",
    ];
    let mut rng = Rng::new(7);
    for field in fields.repeat(10 * scale) {
        let names = ["x", "y", "2", "-1", "1/7", "a", "b"];
        let known =
            &names[..5 + usize::from(field.contains('a')) + usize::from(field.contains('b'))];
        let mut pick = |items: &[&'static str]| items[rng.next_u64() as usize % items.len()];
        let mut sum = || {
            (0..4).fold("0".to_owned(), |f, _| {
                format!("({f} {} {})", pick(&["+", "-", "*"]), pick(known))
            })
        };
        let (f, g, unit) = (sum(), sum(), known[known.len() - 1]);
        let values = format!(
            "[{f}/({unit} + 1), {f}/(x^2*{g} + y), 1/({unit}*x), ideal({f}, {g}), [{unit}, \"\\\"\"]]"
        );
        let setting = format!("R = {field}[x, y]; v = {values}\n");
        let text = run(&format!("{setting}print(v)")).unwrap_or_else(|error| panic!("{error}"));
        hold(&[&format!("{setting}v == {text}")]);
    }
}
