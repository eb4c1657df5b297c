//! Matrices spread over MPI ranks.
//!
//! All computation but the ring's happens on [`Distributed`] matrices: block-cyclic, on a
//! near-square [`Grid`] of the library's own. The caller's matrices are read and written through
//! [`Submatrix`] alone.

pub mod backend;
pub mod border;
pub mod bounded;
mod caller_grid;
mod columns;
pub mod components;
mod corner;
mod cyclic;
mod grid;
pub mod hegst;
mod matrix;
mod narrow;
pub mod orthonormal;
mod packed;
pub mod panel;
pub mod pattern;
pub mod potrf;
pub mod probes;
pub mod product;
pub mod redistribute;
pub mod reflectors;
pub mod scalapack;
mod scaling;
pub mod staircase;
mod submatrix;
mod team;
#[cfg(test)]
mod tests;
pub mod triangular;
pub mod twofold;

pub use caller_grid::CallerGrid;
pub use cyclic::{Cyclic, Dimension, spans};
pub use grid::{Grid, Shape};
pub use matrix::Distributed;
pub use packed::Packed;
pub use submatrix::{Submatrix, Window};
pub use team::{Spread, Team};

pub use crate::dense::Part;
use crate::failure::Failure;

/// Makes a fresh copy of one of the caller's matrices; of a Hermitian one, the lower triangle.
/// A later rung loads the input again, so that the earlier ones need not keep it.
pub type Loader<'a, T> = &'a dyn Fn() -> Result<Distributed<T>, Failure>;
