//! What users see, through the public API alone.

use lasker_algebra::curves::{Centre, Curve, newton_polygon, puiseux, puiseux_blocks};
use lasker_algebra::decomposition::{associated_primes, primary_decomposition};
use lasker_algebra::ideal::Ideal;
use lasker_algebra::systems::solve;
use lasker_arith::{Context, Datum, Field, Fraction, Integer, Order, Poly, Ring, Step, UniPoly};
use lasker_render::{
    Bundle, CurveOptions, Document, Math, Mode, Options, Typeset, View, containment_diagram,
    plot_curves, plot_surface, staircase,
};

const FULL: Options = Options {
    mode: Mode::Latex,
    full: true,
};

fn space() -> Ring {
    Ring::new(Field::rationals(), &["x", "y", "z"], Order::Grevlex)
}

fn plane() -> Ring {
    Ring::new(Field::rationals(), &["x", "y"], Order::Grevlex)
}

fn poly(text: &str) -> Poly {
    space().parse(text).unwrap()
}

fn ideal(ring: &Ring, generators: &str) -> Ideal {
    Ideal::new(ring, ring.parse_list(generators).unwrap())
}

fn curve(text: &str) -> Curve {
    Curve::new(&plane().parse(text).unwrap()).unwrap()
}

fn latex_of(bundles: &[Bundle]) -> String {
    bundles
        .iter()
        .filter_map(|bundle| bundle.get("text/latex"))
        .collect()
}

fn shown(value: &impl Typeset) -> String {
    latex_of(&value.document().bundles(Options::default()))
}

#[test]
fn values_are_set_as_in_a_paper() {
    let gaussian = Field::extension(
        "i",
        &UniPoly::from_integers(&Field::rationals(), &[1, 0, 1]),
    )
    .unwrap();
    let named = Ring::new(gaussian, &["x1", "alpha", "speed"], Order::Lex);
    let cases = [
        (
            poly("-x^2*y + 3/2*z - 1").math(),
            r"-x^{2} y + \tfrac{3}{2} z - 1",
        ),
        (poly("0").math(), "0"),
        (
            Fraction::new(poly("-x"), poly("2*y")).math(),
            r"-\dfrac{x}{2 y}",
        ),
        (
            ideal(&space(), "x^2, x*y").math(),
            r"\langle x^{2}, x y\rangle",
        ),
        (
            named.parse("(1 - i)*x1^2 + i*alpha*speed").unwrap().math(),
            r"-(i - 1) x_{1}^{2} + i \alpha \mkern3mu \mathit{speed}",
        ),
        (Field::galois(8, "a").unwrap().math(), r"\mathbb{F}_{8}"),
        (
            plane().with_order(Order::Local).math(),
            r"\mathbb{Q}[x, y]_{\langle x, y\rangle}",
        ),
    ];
    for (math, expected) in cases {
        assert_eq!(math.document().latex(), expected);
    }
}

#[test]
fn a_decomposition_is_an_intersection_with_a_table() {
    let input = ideal(&plane(), "x^2, x*y");
    let text = Document::decomposition(
        Some(&input),
        &primary_decomposition(&Context::new(), &input),
    )
    .text();
    let lines: Vec<&str> = text.lines().collect();
    assert!(
        lines[0].starts_with("ideal(x^2, x*y) = ideal(x) ∩ ideal("),
        "{text}"
    );
    assert_eq!(
        lines[2].split_whitespace().collect::<Vec<_>>(),
        ["ideal(x)", "ideal(x)", "1"]
    );
    assert!(lines[3].ends_with("0    embedded"), "{text}");
}

#[test]
fn puiseux_series_show_surds_signs_and_their_order() {
    let (origin, one) = (
        Centre::origin(&Field::rationals()),
        Centre::at(&Field::rationals(), &Field::rationals().one()),
    );
    // The expected terms are those of the binomial series.
    let cases = [
        (
            "y^2 + x - x^2",
            &origin,
            2,
            "y = ±i*x^(1/2) ∓ 1/2*i*x^(3/2) + O(x^2)",
        ),
        ("y^2 - 8*x^2", &origin, 3, "y = ±2*sqrt(2)*x"),
        (
            "y^2 + x*y + x^2",
            &origin,
            3,
            "y = -(1/2 ∓ 1/2*i*sqrt(3))*x",
        ),
        (
            "y^2 - x^2 + x",
            &one,
            2,
            "y = ±(x - 1)^(1/2) ± 1/2*(x - 1)^(3/2) + O((x - 1)^2)",
        ),
        (
            "x*y + y - 1",
            &Centre::Infinity,
            3,
            "y = x^(-1) - x^(-2) + O(x^(-3))",
        ),
    ];
    for (equation, centre, precision, expected) in cases {
        let classes = puiseux(
            &Context::new(),
            &curve(equation),
            centre,
            Some(&precision.into()),
        )
        .unwrap();
        assert_eq!(classes[0].math().document().text(), expected);
    }
}

#[test]
fn solutions_are_given_as_decimals_and_exactly() {
    let text = solve(&Context::new(), &ideal(&plane(), "x^2 - 2, y - 1"), 20)
        .unwrap()
        .document()
        .text();
    assert!(
        text.contains("-1.41421 ") && text.ends_with("Points 1 to 2: (±sqrt(2), 1)"),
        "{text}"
    );
}

#[test]
fn breaking_lines_loses_nothing() {
    let bare = |source: &str| {
        let layout = [
            r"$\displaystyle",
            r"\begin{aligned}",
            r"\end{aligned}",
            r"\quad",
            r"\mkern6mu",
            r"\\",
            "{}",
            "&",
            "$",
            " ",
        ];
        layout
            .iter()
            .fold(source.to_string(), |rest, mark| rest.replace(mark, ""))
    };
    let long = [
        poly("(x - 2/3*y + z - 1)^14").math(),
        Integer::from(7).pow(5000).math(),
        Math::ideal(&vec![poly("(x + y - 1)^6"); 9]),
    ];
    for math in long {
        let broken = latex_of(&math.document().bundles(FULL));
        assert!(broken.matches(r"\\").count() > 10);
        assert_eq!(bare(&broken), bare(&math.document().latex()));
    }
}

#[test]
fn huge_values_are_cut_with_a_true_count() {
    let variables = space().variables();
    let long = Poly::sum(&space(), (1..=50_000).map(|power| variables[0].pow(power)));
    let source = shown(&long);
    let omitted: usize = source
        .split('(')
        .nth(1)
        .unwrap()
        .split(' ')
        .next()
        .unwrap()
        .replace(',', "")
        .parse()
        .unwrap();
    assert_eq!(source.matches(" x").count() + omitted, 50_000);
    assert!(
        source.len() < 3000 && source.contains("full=true"),
        "{source}"
    );
    assert!(shown(&Integer::from(10).pow(99_999)).contains("100,000 digits"));
    assert!(long.document().bundles(Options::default())[0].text().len() < 21_000);
    assert_eq!(long.document().text(), long.to_string());
}

#[test]
fn a_long_derivation_keeps_its_outline() {
    let step = |i: i64| Step {
        depth: usize::from(i % 10 != 0),
        ..Step::new("Take {0} of {1}.", vec![Datum::Integer(i)])
    };
    let document = Document::explanation(&(0..200).map(step).collect::<Vec<_>>());
    let summary = document.text();
    assert!(
        summary.starts_with("1. Take 0 of {1}.\n   … 9 steps …\n2. Take 10 of"),
        "{summary}"
    );
    assert!(summary.contains("20 of 200 steps"));
    assert_eq!(
        latex_of(&document.bundles(FULL)).matches("Take").count(),
        200
    );
}

#[test]
fn markup_in_names_and_strings_stays_text() {
    let markup = r"<b>$\input{a}%&";
    for math in [Math::name(markup), Math::text(markup)] {
        let (latex, mathml) = (math.document().latex(), math.document().mathml());
        assert!(
            latex.contains(r"{<}") && latex.contains(r"\$\backslash") && latex.contains(r"\}\%\&"),
            "{latex}"
        );
        assert!(
            !latex.contains(r"\input") && mathml.contains(r"&lt;b&gt;$\input{a}%&amp;"),
            "{mathml}"
        );
    }
    let ring = Ring::new(
        Field::rationals(),
        &[markup, "\"/><script>"],
        Order::Grevlex,
    );
    let svg = staircase(&Context::new(), &Ideal::new(&ring, ring.variables()))
        .unwrap()
        .svg();
    assert!(
        svg.contains("&quot;/&gt;&lt;script&gt;")
            && !svg.contains("<script")
            && !svg.contains("<b>")
    );
}

#[test]
fn a_figure_is_one_bundle_without_latex() {
    let bundles = newton_polygon(&curve("y^3 + x*y + x^4"))
        .document()
        .bundles(Options::default());
    let [bundle] = &bundles[..] else {
        panic!("{} bundles", bundles.len())
    };
    assert!(
        bundle.get("text/latex").is_none() && bundle.text().contains("[[0, 3], [1, 1], [4, 0]]")
    );
    let svg = bundle.get("image/svg+xml").unwrap();
    assert!(svg.contains("slope -2, exponent 1/2") && svg.contains("slope -1/3, exponent 3"));
    // The signatures of the two formats, in base64.
    #[cfg(feature = "print")]
    assert!(
        bundle.get("image/png").unwrap().starts_with("iVBORw0KGgo")
            && bundle
                .get("application/pdf")
                .unwrap()
                .starts_with("JVBERi0")
    );
}

#[test]
fn plots_mark_the_real_singular_points() {
    let cases = [
        ("x^2 + y^2 - 1", "with 0 singular points"),
        ("y^2 + x^2 - x^3", "with 1 singular point (1 isolated)"),
        (
            "(x^2 + y^2)^2 + 18*(x^2 + y^2) - 8*(x^3 - 3*x*y^2) - 27",
            "with 3 singular points",
        ),
        (
            "(x^2 - 2)^2 + (y^2 - 3)^2",
            "with 4 singular points (4 isolated)",
        ),
        (
            "x*y*(x + y - 1)^2*(x^2 + y^2 + 1)",
            "with 3 singular points",
        ),
        ("(x^2 + 1)^2 - y^3", "with 0 singular points"),
    ];
    for (equation, ending) in cases {
        let figure =
            plot_curves(&Context::new(), &[poly(equation)], &CurveOptions::default()).unwrap();
        assert!(
            figure.description().ends_with(ending),
            "{}",
            figure.description()
        );
    }
}

#[test]
fn only_real_truncations_are_laid_over_a_curve() {
    for (equation, is_real) in [
        ("y^2 - 2*x^2 - x^3", true),
        ("y^2 + x^3", true),
        ("y^2 + x^2 - x^3", false),
    ] {
        let expansions = puiseux(
            &Context::new(),
            &curve(equation),
            &Centre::origin(&Field::rationals()),
            None,
        )
        .unwrap();
        let figure = plot_curves(
            &Context::new(),
            &[poly(equation)],
            &CurveOptions {
                expansions,
                ..Default::default()
            },
        )
        .unwrap();
        assert_eq!(
            !figure.svg().contains("not real here"),
            is_real,
            "{equation}"
        );
    }
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let cx = Context::new();
    let refusal = |polys: &[Poly]| {
        plot_curves(&cx, polys, &CurveOptions::default())
            .unwrap_err()
            .to_string()
    };
    let modular = plane().with_field(Field::prime(7).unwrap());
    assert!(refusal(&[modular.variable(0)]).contains("GF(7)"));
    assert!(refusal(&[poly("x*y*z")]).contains("needs 2 variables"));
    assert!(refusal(&[poly("3")]).contains("constant"));
    assert!(refusal(&[poly("x^1000000 - y")]).contains("too high"));
    assert!(
        plot_surface(
            &cx,
            &[poly("x*y*z")],
            &View {
                radius: 0.into(),
                ..View::default()
            }
        )
        .is_err()
    );
}

#[test]
fn diagrams_show_covering_relations_and_blocks() {
    let cx = Context::new();
    let flag =
        ["z", "y^2, y*z, z^2", "x^3, y^3, z^3"].map(|generators| ideal(&space(), generators));
    let primes = associated_primes(
        &cx,
        &flag[0]
            .product(&flag[1])
            .intersect(&cx, &flag[2].power(&cx, 2)),
    );
    assert_eq!(primes.len(), 3);
    // The plane lies below the point only by way of the line.
    assert_eq!(
        containment_diagram(&cx, &primes)
            .unwrap()
            .description()
            .matches('⊂')
            .count(),
        2
    );

    let blocks = puiseux_blocks(
        &cx,
        &curve("(y - x)*(y + x)*(y^2 - x^5)"),
        &Centre::origin(&Field::rationals()),
        None,
    )
    .unwrap();
    assert!(
        blocks
            .document()
            .text()
            .ends_with("exponent 5/2: [y = ±x^(5/2)]]"),
        "{}",
        blocks.document().text()
    );
}
