//! Files as people save them, and the languages of other systems.

mod decode;

pub use decode::decode;
