use super::{run, run_in};
use crate::{Bundle, Session, Sink, StateChange};
use lasker_arith::{Cancel, Context};
use std::collections::BTreeMap;

/// Holds the state as a supervisor would.
#[derive(Default)]
pub(super) struct Keeper {
    pub output: String,
    pub state: BTreeMap<String, Vec<u8>>,
    results: usize,
}

impl Sink for Keeper {
    fn print(&mut self, text: &str) {
        self.output.print(text);
    }

    fn display(&mut self, bundle: Bundle, is_result: bool) {
        self.results += usize::from(is_result);
        self.output.display(bundle, is_result);
    }

    fn keeps_state(&self) -> bool {
        true
    }

    fn statement_finished(&mut self, changes: Vec<StateChange>) {
        for StateChange { key, bytes } in changes {
            match bytes {
                Some(bytes) => self.state.insert(key, bytes),
                None => self.state.remove(&key),
            };
        }
    }
}

impl Keeper {
    pub fn restored(&self) -> Session {
        Session::restore(self.state.iter().map(|(key, bytes)| (&key[..], &bytes[..])))
    }
}

#[test]
fn a_session_is_rebuilt_from_its_changes() {
    let code = "old = x/y; gone = 1; del gone; size = len
        def scale(n) { def by(f) { return n*f }; return by }
        triple = scale(3); R = GF(4, a)[u, v]; A = R/ideal(u^2 + a); I = ideal(u*v); F = factor(old*0 + y^2)
        time_limit(0.05); 1
        2
        before = 5; 1/0; after = 6";
    let mut keeper = Keeper::default();
    assert!(
        Session::new()
            .execute(code, &Context::new(), &mut keeper)
            .is_err()
    );
    let mut session = keeper.restored();
    let output = run_in(
        &mut session,
        "print(triple(old), size(I), u2 == a, v in I, F.unit, before, ring())",
    );
    assert_eq!(
        output.unwrap(),
        "3*x/y 1 true true 1 5 GF(4, a)[u, v]/ideal(u^2 + a)"
    );
    for (code, error) in [
        ("gone", "NameError"),
        ("after", "NameError"),
        ("while true { }", "TimeLimit"),
    ] {
        assert_eq!(run_in(&mut session, code).unwrap_err().name, error);
    }
}

#[test]
fn only_the_last_statement_gives_the_result() {
    for (code, results) in [("1\n2", 1), ("1\na = 2", 0), ("show(1)", 0), ("1;", 0)] {
        let mut keeper = Keeper::default();
        Session::new()
            .execute(code, &Context::new(), &mut keeper)
            .unwrap();
        assert_eq!(keeper.results, results, "{code}");
    }
}

#[test]
fn a_stopped_function_leaves_no_trace() {
    let mut session = Session::new();
    let code = "a = 1; time_limit(0.02); def f() { S = GF(2)[x]; a = 2; while true { } }; f()";
    assert_eq!(run_in(&mut session, code).unwrap_err().name, "TimeLimit");
    assert_eq!(
        run_in(&mut session, "time_limit(0); print(a, ring(), 2x)").unwrap(),
        "1 QQ[x, y, z] 2*x"
    );
    let cancel = Cancel::default();
    cancel.cancel();
    let stopped = session.execute("1", &Context::new().with_cancel(cancel), &mut String::new());
    assert_eq!(stopped.unwrap_err().name, "Interrupted");
}

#[test]
fn a_user_expression_changes_nothing() {
    let mut session = Session::new();
    assert!(
        session
            .evaluate("GF(2)[x]", &Context::new())
            .unwrap()
            .get("text/latex")
            .is_some()
    );
    assert_eq!(
        session.evaluate("2x", &Context::new()).unwrap().text(),
        "2*x"
    );
    assert!(session.evaluate("a = 1", &Context::new()).is_err());
}

#[test]
fn completion() {
    let mut session = Session::new();
    run_in(
        &mut session,
        "αlpha = 1; d = [divide(x, [y])]; def f(first) { }",
    )
    .unwrap();
    let cases: &[(&str, &str, &[&str])] = &[
        ("1 + groeb", "groeb", &["groebner"]),
        ("αl", "αl", &["αlpha"]),
        ("d[0].", "", &["quotients", "remainder"]),
        ("for c in d { c.re", "re", &["remainder"]),
        ("groebner(I, ord", "ord", &["order="]),
        ("f(fi", "fi", &["first="]),
        ("QQ[x, ord", "ord", &["order="]),
        ("brand_new = 1\nbran", "bran", &["brand_new"]),
        ("2\\alpha", "\\alpha", &["α"]),
        ("\\var", "\\var", &["\\varepsilon", "\\varphi"]),
        ("export(x, \"ma", "ma", &["macaulay2", "magma"]),
        ("x # groeb", "", &[]),
    ];
    for (code, word, expected) in cases {
        let found = session.complete(&format!("{code})"), code.len());
        let texts: Vec<&str> = found.matches.iter().map(|found| &found.text[..]).collect();
        assert_eq!(
            (&code[found.start..found.end], &texts[..]),
            (*word, *expected),
            "{code}"
        );
    }
}

#[test]
fn help() {
    let page = run("?saturate").unwrap();
    assert!(
        page.starts_with("saturate(I, J)")
            && page.contains("Reference:")
            && page.contains("Example:")
    );
    for code in ["saturate?", "help(saturate)", "help(\"saturate\")"] {
        assert_eq!(run(code).unwrap(), page);
    }
    let session = Session::new();
    for (code, cursor) in [("saturate(I)", 3), ("saturate(ideal(x), ", 19)] {
        assert_eq!(session.inspect(code, cursor).unwrap().text(), page);
    }
    assert!(
        session
            .inspect("x", 1)
            .unwrap()
            .text()
            .contains("a polynomial of QQ[x, y, z]")
    );
    assert!(session.inspect("unheard_of", 1).is_none());
}
