//! Turns a panic into an error for the user.

use crate::interpreter::Failure;
use std::panic::{self, AssertUnwindSafe};
use std::sync::OnceLock;

/// Runs `job`. After an `Err` the process must end, since any of its state may be broken.
pub(crate) fn catch<T>(job: impl FnOnce() -> T) -> Result<T, Failure> {
    static FIRST_PANIC: OnceLock<String> = OnceLock::new();
    panic::set_hook(Box::new(|panic| {
        FIRST_PANIC.get_or_init(|| panic.to_string().replace(":\n", ": "));
    }));
    panic::catch_unwind(AssertUnwindSafe(job)).map_err(|_| {
        let what = FIRST_PANIC.get().map_or("panicked", String::as_str);
        let message = format!("Lasker {what}. This is a bug; please report it with the input.");
        Failure::new("InternalError", message)
    })
}
