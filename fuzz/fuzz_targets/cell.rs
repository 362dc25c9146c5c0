//! The parser, the evaluator and the typesetter: no text may panic or abort them.
#![no_main]

use lasker_arith::Context;
use lasker_language::{Bundle, Session, Sink, StateChange, is_complete};
use std::collections::BTreeMap;
use std::time::Duration;

#[derive(Default)]
struct Supervisor(BTreeMap<String, Option<Vec<u8>>>);

impl Sink for Supervisor {
    fn print(&mut self, _text: &str) {}

    fn display(&mut self, _bundle: Bundle, _is_result: bool) {}

    fn is_rich(&self) -> bool {
        true
    }

    fn keeps_state(&self) -> bool {
        true
    }

    fn statement_finished(&mut self, changes: Vec<StateChange>) {
        (self.0).extend(changes.into_iter().map(|change| (change.key, change.bytes)));
    }
}

libfuzzer_sys::fuzz_target!(|code: &str| {
    // These would open arbitrary files; the `reader` target covers them.
    if code.contains("read") || code.contains("load") {
        return;
    }
    let (mut session, mut supervisor) = (Session::new(), Supervisor::default());
    let cx = Context::new().with_time_limit(Duration::from_millis(30));
    if let Err(diagnostic) = session.execute(code, &cx, &mut supervisor) {
        diagnostic.render(true);
    }
    let stored = supervisor.0.iter();
    let restored =
        Session::restore(stored.filter_map(|(key, bytes)| Some((&key[..], bytes.as_deref()?))));
    is_complete(code);
    for cursor in [code.len() / 2, code.len()] {
        let found = restored.complete(code, cursor);
        assert!(code.get(found.start..found.end).is_some());
        restored.inspect(code, cursor);
    }
});
