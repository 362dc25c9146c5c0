//! `read`, with its decoding of bytes and its four formats: no file may panic or abort it.
#![no_main]

use lasker_arith::Context;
use lasker_language::Session;
use std::time::Duration;
use std::{env, fs, process};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let path = env::temp_dir().join(format!("lasker-fuzz-{}", process::id()));
    fs::write(&path, bytes).unwrap();
    let formats = ["singular", "macaulay2", "msolve", "symbolicdata"];
    let calls = formats.map(|format| format!("read({path:?}, format={format:?})"));
    for call in calls.into_iter().chain([format!("read({path:?})")]) {
        let cx = Context::new().with_time_limit(Duration::from_millis(30));
        if let Err(diagnostic) = Session::new().execute(&call, &cx, &mut String::new()) {
            diagnostic.render(false);
        }
    }
    fs::remove_file(path).unwrap();
});
