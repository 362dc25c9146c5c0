//! Published examples and seeded properties.
