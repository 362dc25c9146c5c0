//! Ideals, their decompositions and normalizations, and plane curves.

pub mod curves;
pub mod decomposition;
pub mod ideal;
pub mod maps;
pub mod normalization;
mod parallel;
mod specialization;
pub mod systems;
pub mod verify;
