//! Arith.
