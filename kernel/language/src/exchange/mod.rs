//! Files as people save them, and the languages of other systems.

mod decode;
mod dialect;
mod export;
mod macaulay2;
mod piece;
mod reader;
mod singular;
mod tabular;

pub use decode::decode;
pub(crate) use dialect::System;
pub(crate) use export::export;
pub(crate) use reader::{Format, read};
