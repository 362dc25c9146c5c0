//! The stated limits of the language. Past one of them the refusal is quick and clear.

/// Brackets, blocks and operators inside one another, and lists inside lists.
pub(crate) const NESTING: usize = 1000;
/// Calls of user functions inside one another.
pub(crate) const RECURSION: usize = 5000;
/// Expressions under evaluation at once, which bounds the stack when both of the above are high.
pub(crate) const EVALUATION_DEPTH: usize = 100_000;
/// Files that `load` each other.
pub(crate) const LOAD_DEPTH: usize = 50;
/// Variables of one ring, and parameters of one field.
pub(crate) const VARIABLES: usize = 4000;
/// Fields in one tower.
pub(crate) const TOWER: usize = 100;
/// The degree of one extension.
pub(crate) const EXTENSION_DEGREE: u64 = 10_000;
/// The bits of the size of a finite field.
pub(crate) const FIELD_BITS: u64 = 20_000;
/// The bits of one number.
pub(crate) const NUMBER_BITS: u64 = 1 << 30;
/// The terms of a polynomial, and the items of a list.
pub(crate) const ITEMS: u64 = 20_000_000;
/// The bytes of one result, as estimated before it is computed.
pub(crate) const RESULT_BYTES: u64 = 2 << 30;
/// The bytes of a cell, a file or a string.
pub(crate) const TEXT_BYTES: usize = 1 << 30;

/// Runs `work` with room on the stack, so that the limits above hold on any thread.
pub(crate) fn with_stack<T>(depth: usize, work: impl FnOnce() -> T) -> T {
    // Shallow code, which is nearly all code, does not pay for finding the stack's end.
    if depth < 24 {
        work()
    } else {
        stacker::maybe_grow(1 << 20, 16 << 20, work)
    }
}
