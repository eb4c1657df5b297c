//! Each eigenvalue as accurate as its data, with a bound that says so.
//!
//! A problem climbs rungs, each for the eigenvalues that the one before left *open*:
//!
//! 1. the tridiagonal solver, whose errors are a few eps ||A||;
//! 2. a test of each eigenvalue, which accepts it if that error is within its target;
//! 3. Jacobi sweeps on a pivoted factor, and the test again;
//! 4. a projection in extended precision.
//!
//! Every rung estimates its own error in each eigenvalue from what it computed. The target is 450 eps
//! times the eigenvalue's *sensitivity*, such as |x|^H |A| |x|, which is its condition times itself.
//! A factor joins at rung 3. What is open never depends on the eigenpairs that a caller selects.

#![forbid(unsafe_code)]

mod factor;
mod factorized;
mod metric;
mod pencil;
mod projected_factor;
mod projected_pencil;
mod projected_solution;
mod projection;
mod rungs;
mod sensitivity;
mod singular;
mod spectrum;
mod tridiagonal;
mod triplets;

pub use factor::GivenFactor;
pub use metric::Form;
pub use pencil::{Scaled, checked, factorize, levelling_power};
pub use rungs::{solve_matrix, solve_pair};
pub use singular::{Svd, hyperbolic_svd, svd};
pub use spectrum::{Request, Selection, Solution};

use crate::distributed::Distributed;
use crate::failure::Failure;

/// Makes a fresh copy of one of the caller's matrices; of a Hermitian one, the lower triangle.
/// A later rung loads the input again, so that the earlier ones need not keep it.
pub type Loader<'a, T> = &'a dyn Fn() -> Result<Distributed<T>, Failure>;

/// The indices of some numbers in ascending order of a key.
fn sorted_by(count: usize, key: impl Fn(usize) -> f64) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
    order
}

/// The entries of a vector at some indices.
fn picked<V: Copy>(values: &[V], indices: &[usize]) -> Vec<V> {
    indices.iter().map(|&index| values[index]).collect()
}
