//! Certified isolation of roots.
