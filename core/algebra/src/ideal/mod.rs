//! Ideal.
