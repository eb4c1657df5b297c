//! The kinds of problem, each with what it supplies to the climb of [`crate::accuracy`].

#![forbid(unsafe_code)]

mod direct_sum;
mod factor;
mod hermitian;
mod roots;
mod singular;
#[cfg(test)]
mod tests;

pub use factor::GivenFactor;
#[cfg(test)]
pub use hermitian::Hermitian;
pub use hermitian::{solve_matrix, solve_pair, solve_pencil};
pub use singular::{Svd, hyperbolic_svd, svd};
