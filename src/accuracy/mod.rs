//! Each eigenvalue as accurate as its data, with a bound that says so.
//!
//! A problem climbs rungs, each for the values that the one before left *open*:
//!
//! 1. [`tridiagonal`]: the tridiagonal solver, whose errors are a few eps ||A||;
//! 2. [`factorized`]: Jacobi sweeps on a pivoted factor. A given factor or an SVD joins here;
//! 3. [`refinement`]: Newton's method, with residuals in twice the working precision.
//!
//! Each rung leaves an error with each value, from [`estimates`]. [`spectrum`] holds it against the target of
//! 450 times the value's *sensitivity*: how far it moves when each entry changes by eps, such as eps |x|^H |A| |x|.
//! [`climb`] is the one way up, and [`problem`] says what a [`hermitian`] problem or a [`factor`] supplies to it.

#![forbid(unsafe_code)]

mod augmented;
mod climb;
mod estimates;
mod factor;
mod factorized;
mod hermitian;
mod problem;
mod refinement;
mod sensitivity;
mod singular;
mod spectrum;
#[cfg(test)]
mod tests;
mod tridiagonal;

#[cfg(test)]
pub use estimates::TWOFOLD_ERROR;
pub use estimates::safety_factor;
pub use factor::GivenFactor;
pub use hermitian::{solve_matrix, solve_pair};
pub use singular::{Svd, hyperbolic_svd, svd};
pub use spectrum::{Request, Selection, Solution};
