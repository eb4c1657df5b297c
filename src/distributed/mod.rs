//! Matrices spread over MPI ranks.
//!
//! All computation but the ring's happens on [`Distributed`] matrices: block-cyclic, on a
//! near-square [`Grid`] of the library's own. The caller's matrices are read and written by
//! [`redistribute`] alone.

mod blacs;
mod border;
mod communicator;
mod cyclic;
mod grid;
pub mod hegst;
mod matrix;
mod packed;
pub mod panel;
pub mod product;
pub mod redistribute;
pub mod reflectors;
pub mod scalapack;
mod scaling;
mod submatrix;
mod team;
#[cfg(test)]
mod tests;
pub mod twofold;

pub use blacs::{CallerGrid, report_wrong_argument};
pub use communicator::abort_job;
pub use cyclic::{Cyclic, Dimension, spans};
pub use grid::{Grid, Shape};
pub use matrix::Distributed;
pub use packed::Packed;
pub use redistribute::Part;
pub use submatrix::{Submatrix, Window};
pub use team::{Spread, Team};

/// Some distinct indices below `count`, followed by all the others.
pub fn completed(indices: &[usize], count: usize) -> Vec<usize> {
    let mut is_missing: Vec<bool> = vec![true; count];
    indices.iter().for_each(|&index| is_missing[index] = false);
    indices.iter().copied().chain((0..count).filter(|&index| is_missing[index])).collect()
}
