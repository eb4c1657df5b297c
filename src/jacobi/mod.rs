//! One-sided Jacobi methods on a factor: from G and J to the eigenpairs of G J G^H.
//!
//! The trigonometric methods find a unitary U that makes the columns of W = G^H U J-orthogonal. A
//! unitary transformation changes each row of W by roundoff relative to that row, which is a change
//! of each column of G relative to itself. So any unitary start is as accurate as none, and a good
//! one leaves a single sweep of tiny rotations. The hyperbolic methods make the columns of G V
//! orthogonal, with a J-unitary V. LAPACK's relatives are `?gejsv` and `?gesvj`, for J = I.

#![forbid(unsafe_code)]

mod backward;
pub mod dependence;
mod factor;
mod hyperbolic;
mod iteration;
mod least;
mod right_vectors;
mod route;
mod simultaneous;
mod spreads;
mod start;
mod sweeps;
mod system;
#[cfg(test)]
mod tests;

pub use backward::Measured;
pub use factor::Factor;
pub use least::least;
pub use right_vectors::{j_orthonormalize, j_orthonormalized, with_small_entries};
pub use route::{Diagonalization, Purpose, diagonalize};
