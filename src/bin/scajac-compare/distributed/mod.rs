//! The BLACS grid and block-cyclic matrices, as a ScaLAPACK program holds them.

mod grid;
mod matrix;

pub use grid::Grid;
pub use matrix::{Matrix, largest};
