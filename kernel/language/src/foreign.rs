//! What Singular, Macaulay2 and Sage call our functions. The table gives both the hint for an
//! unknown name and the page `docs/migrating.md`.

/// One of our calls, and its names elsewhere, separated by spaces.
pub(crate) struct Translation {
    pub ours: &'static str,
    /// Singular, Macaulay2, Sage.
    pub theirs: [&'static str; 3],
}

const fn row(ours: &'static str, theirs: [&'static str; 3]) -> Translation {
    Translation { ours, theirs }
}

#[rustfmt::skip]
pub(crate) const TRANSLATIONS: &[Translation] = &[
    row("QQ[x, y]", ["ring", "", "PolynomialRing"]),
    row("GF(p)", ["", "ZZ", "FiniteField"]),
    row("extension(K, a, f)", ["minpoly", "toField", "NumberField sqrt"]),
    row("R/I", ["qring", "", "QuotientRing quotient_ring"]),
    row("use(R)", ["setring", "use", "inject_variables"]),
    row("ring()", ["basering", "ring", "parent"]),
    row("R(f)", ["imap fetch", "promote", "change_ring"]),
    row("variables(R)", ["var", "vars", "gens"]),
    row("order=grevlex", ["dp", "GRevLex", "degrevlex"]),
    row("order=lex", ["lp", "Lex", "lex"]),
    row("order=deglex", ["Dp", "GLex", "deglex"]),
    row("order=weights([2, 3])", ["wp", "Weights", "wdegrevlex"]),
    row("order=local", ["ds", "localRing", "negdegrevlex"]),
    row("ring_map(R, S, images)", ["map", "map", "hom"]),
    row("kernel(phi)", ["kernel", "ker", "kernel"]),
    row("preimage(phi, I)", ["preimage", "preimage", "inverse_image"]),
    row("len(list)", ["size", "length numgens", "len ngens"]),
    row("list += [item]", ["insert", "append", "append"]),
    row("1..n", ["", "toList", "srange"]),
    row("sorted(list)", ["sort", "sort", "sorted"]),
    row("[f(a) for a in list]", ["", "apply select", "filter"]),
    row("def name(a) { … }", ["proc", "", "def"]),
    row("str(value)", ["string", "toString", "str"]),
    row("latex(value)", ["texobj", "tex", "latex"]),
    row("time(call)", ["timer rtimer", "elapsedTime", "timeit"]),
    row("degree(f)", ["deg", "degree", "total_degree"]),
    row("leading_term(f)", ["lead", "leadTerm", "lt"]),
    row("leading_monomial(f)", ["leadmonom", "leadMonomial", "lm"]),
    row("leading_coefficient(f)", ["leadcoef", "leadCoefficient", "lc"]),
    row("coefficients(f)", ["coeffs coef", "coefficients", "coefficients"]),
    row("diff(f, x)", ["diff", "diff", "derivative"]),
    row("substitute(f, x=1)", ["subst", "sub", "subs"]),
    row("homogenize(f, z)", ["homog", "homogenize", "homogenize"]),
    row("factor(f)", ["factorize", "factor", "factor"]),
    row("absolute_factor(f)", ["absFactorize", "", ""]),
    row("squarefree_part(f)", ["sqrfree", "", "radical"]),
    row("s_polynomial(f, g)", ["spoly", "", "spol"]),
    row("divide(f, list)", ["division", "quotientRemainder", "quo_rem"]),
    row("jacobian(list)", ["jacob", "jacobian", "jacobian gradient"]),
    row("minors(M, k)", ["minor", "minors", "minors"]),
    row("det(M)", ["det", "determinant", "det"]),
    row("ideal(f, g)", ["ideal", "ideal", "Ideal"]),
    row("generators(I)", ["", "gens", "gens"]),
    row("groebner(I)", ["std slimgb modStd stdfglm fglm", "gb groebnerBasis", "groebner_basis"]),
    row("normal_form(f, I)", ["reduce NF", "", "reduce"]),
    row("syzygies(I)", ["syz", "syz", "syzygy_module"]),
    row("eliminate(I, variables)", ["eliminate elim", "eliminate", "elimination_ideal"]),
    row("intersect(I, J)", ["intersect", "intersect", "intersection"]),
    row("saturate(I, J)", ["sat", "saturate", "saturation"]),
    row("I <= J", ["", "isSubset", ""]),
    row("dim(I)", ["dim", "dim", "dimension"]),
    row("degree(I)", ["mult", "degree", ""]),
    row("vdim(I)", ["vdim", "", "vector_space_dimension"]),
    row("standard_monomials(I)", ["kbase", "basis", "normal_basis"]),
    row("hilbert_series(I)", ["hilb", "hilbertSeries", "hilbert_series"]),
    row("independent_set(I)", ["indepSet", "independentSets", ""]),
    row("noether_normalization(I)", ["noetherNormal", "noetherNormalization", ""]),
    row("in_radical(f, I)", ["rad_con", "radicalContainment", ""]),
    row("singular_locus(I)", ["slocus", "singularLocus", ""]),
    row("primary_decomposition(I)", ["primdecGTZ primdecSY", "primaryDecomposition", "complete_primary_decomposition"]),
    row("minimal_primes(I)", ["minAssGTZ minAssChar", "minimalPrimes minprimes decompose", "minimal_associated_primes"]),
    row("associated_primes(I)", ["assPrimes", "associatedPrimes ass", "associated_primes"]),
    row("absolute_primes(I)", ["absPrimdecGTZ", "", ""]),
    row("radical(I)", ["radical radicalEHV zerorad", "radical", "radical"]),
    row("equidimensional_part(I)", ["equidimMax equidimMaxEHV", "topComponents", ""]),
    row("equidimensional_decomposition(I)", ["equidim", "", ""]),
    row("factorizing_groebner(I)", ["facstd", "", ""]),
    row("triangular_decomposition(I)", ["triangMH triangM triangL", "triangularize", "triangular_decomposition"]),
    row("characteristic_series(I)", ["char_series", "irreducibleCharacteristicSeries", ""]),
    row("is_prime(I)", ["", "isPrime", "is_prime"]),
    row("is_primary(I)", ["", "isPrimary", "is_primary"]),
    row("solve(I)", ["solve", "solveSystem", "variety"]),
    row("normalize(I)", ["normal normalP normalC locNormal", "integralClosure icFractions icFracP", ""]),
    row("is_normal(I)", ["", "isNormal", ""]),
    row("conductor(I)", ["normalConductor", "conductor", ""]),
    row("integral_closure(I)", ["normalI", "integralClosure", "integral_closure"]),
    row("rees_algebra(I)", ["ReesAlgebra", "reesAlgebra reesIdeal", ""]),
    row("newton_polygon(f)", ["newtonpoly", "newtonPolytope", "newton_polytope"]),
    row("puiseux(f)", ["puiseux hnexpansion", "", ""]),
    row("integral_basis(f)", ["integralBasis", "", "integral_basis"]),
    row("singularities(f)", ["milnor tjurina classify", "", "singular_points"]),
    row("genus(f)", ["genus", "genus", "geometric_genus"]),
    row("adjoint_ideal(f)", ["adjointIdeal", "adjointIdeal", ""]),
    row("parametrize(f)", ["paraPlaneCurve", "parametrize", "rational_parameterization"]),
];

pub(crate) const SYSTEMS: [&str; 3] = ["Singular", "Macaulay2", "Sage"];

/// A hint for a name that another system uses.
pub(crate) fn hint(name: &str) -> Option<String> {
    SYSTEMS.iter().enumerate().find_map(|(index, system)| {
        let rows = TRANSLATIONS
            .iter()
            .filter(|row| row.theirs[index].split(' ').any(|theirs| theirs == name));
        let calls: Vec<String> = rows.map(|row| format!("`{}`", row.ours)).collect();
        (!calls.is_empty()).then(|| {
            format!(
                "{system} has `{name}`; in Lasker, write {}",
                calls.join(" or ")
            )
        })
    })
}
