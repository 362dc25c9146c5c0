//! Groebner.
