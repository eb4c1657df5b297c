//! Positive semidefinite matrices of order n that lack n / 3 of their rank, rounded down.

use crate::{distributed::Matrix, scalar::Scalar};
use num_complex::Complex64;

/// One direction in so many is null.
const NULL_PERIOD: usize = 3;

/// Zeroes evenly spaced rows and columns, as lumped masses without rotary inertia do.
pub fn with_massless_unknowns<'g, T: Scalar>(definite: &Matrix<'g, T>) -> Matrix<'g, T> {
    let is_massless = |index: usize| (index + 1).is_multiple_of(NULL_PERIOD);
    let mut b = definite.clone();
    b.combine(definite, |i, j, value, _| if is_massless(i) || is_massless(j) { Complex64::ZERO } else { value });
    b
}

/// F F^H for the leading columns F of `square`. Rounding blurs its null space, as in a nearly dependent basis.
pub fn dense<T: Scalar>(mut square: Matrix<T>) -> Matrix<T> {
    square.truncate(square.rows - square.rows / NULL_PERIOD);
    square.times(&square.adjoint()).mirror_lower()
}
