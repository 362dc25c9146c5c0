//! Tests of the language as a user meets it: code in, text out.
