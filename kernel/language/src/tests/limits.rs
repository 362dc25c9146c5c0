use super::{check, fail, hold};

#[test]
fn past_a_limit_the_refusal_is_clear() {
    let nested = "nested more than 1000";
    fail(&[
        (&"(".repeat(100_000), nested),
        (&"[".repeat(100_000), nested),
        (&"-".repeat(100_000), nested),
        (&"not ".repeat(100_000), nested),
        (&"2^".repeat(100_000), nested),
        (&"if true {".repeat(100_000), nested),
        ("L = []; while true { L = [L] }", nested),
        ("def f(n) { return f(n + 1) }\nf(0)", "5000 deep"),
        ("def f(n) { return sorted([n], key=f) }\nf(0)", "5000 deep"),
        (
            &format!(
                "def f(n) {{ return {}f(n){} }}\nf(0)",
                "[".repeat(500),
                "]".repeat(500)
            ),
            "too deeply",
        ),
        ("2^(10^12)", "digits"),
        ("1e999999999", "digits"),
        ("(x + y + z + 1)^100000", "terms"),
        ("(x + 1)^(10^7)", "2 GB"),
        ("K = extension(QQ, i, i^2 + 1); (1 + i)^(10^12)", "2 GB"),
        ("K = QQ(t, u); (t + u + 1)^100000", "terms"),
        ("x^(2^32)", "exponent"),
        ("x^(2^64 + 1)", "exponent"),
        ("f = x^(2^30); f*f*f*f", "exponent"),
        ("y + x^2000000000*x^2000000000*x^2000000000", "exponent"),
        ("ideal(x, y, z)^100000", "generators"),
        ("1..10^12", "at most"),
        ("[0]*10^12", "at most"),
        ("L = [1]; while true { L = [L, L] }", "2 GB"),
        ("QQ[x1..x1000000000]", "4000 variables"),
    ]);
}

#[test]
fn below_the_limits_all_works() {
    let horner = format!("degree({}1{})", "(".repeat(900), "*x + 1)".repeat(900));
    check(&[
        (&horner, "900"),
        (
            "def f(n) { return 0 if n == 0 else 1 + f(n - 1) }\nf(4900)",
            "4900",
        ),
        ("L = []; for i in 1..990 { L = [L] }; len(str(L))", "1982"),
        (
            "for i in 1..10^15 { break }; [(-1)^(10^30), 0^(10^30)]",
            "[1, 0]",
        ),
        ("len(terms((x + y + z + 1)^40))", "12341"),
    ]);
    hold(&[
        "K = GF(7); K(3)^(6*10^30) == 1",
        "ideal(x)^1000000 == ideal(x^1000000)",
    ]);
}

#[test]
fn long_chains_need_no_deep_recursion() {
    let terms: Vec<String> = (0..100_000)
        .map(|i| format!("{i}*x^{}*y^{}", i / 300, i % 300))
        .collect();
    check(&[
        (&format!("len(terms({}))", terms.join(" - ")), "99999"),
        (&format!("degree(x{})", "*x".repeat(100_000)), "100001"),
        (&format!("degree(x{})", "(x)".repeat(100_000)), "100001"),
        (&format!("true{}", " and 1 < 2".repeat(100_000)), "true"),
        (
            &format!(
                "if false {{ }}{} else {{ print(1) }}",
                " else if false { }".repeat(100_000)
            ),
            "1",
        ),
    ]);
}
