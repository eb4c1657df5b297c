//! The kinds of problem, each with what it supplies to the climb of [`crate::accuracy`].

#![forbid(unsafe_code)]

mod direct_sum;
mod eigenvectors;
mod factor;
mod hermitian;
mod roots;
mod singular;
#[cfg(test)]
mod tests;

pub use factor::GivenFactor;
pub use hermitian::{Hermitian, solve_matrix, solve_pair, solve_pencil};
pub use singular::{Svd, hyperbolic_svd, svd};
