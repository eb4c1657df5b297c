//! A Gaussian kernel matrix: exp(-|x_i - x_j|² / (2 l²)) for random points x in the unit square.
//!
//! Its eigenvalues decay so fast that all but some hundred are rounding noise, as in the covariance
//! matrices of statistics.

use crate::{
    distributed::{Grid, Matrix},
    scalar::Scalar,
};
use num_complex::Complex64;

/// The length scale l.
const LENGTH: f64 = 0.3;

pub fn matrix<T: Scalar>(grid: &Grid, order: usize, seed: u64) -> Matrix<'_, T> {
    let mut random = fastrand::Rng::with_seed(seed);
    let points: Vec<Complex64> = (0..order).map(|_| Complex64::new(random.f64(), random.f64())).collect();
    let entry = |i: usize, j: usize| {
        let offset = (points[i] - points[j]) / LENGTH;
        // A plane wave makes the entries complex and keeps the eigenvalues.
        Complex64::from_polar((-offset.norm_sqr() / 2.0).exp(), if T::IS_COMPLEX { offset.re } else { 0.0 })
    };
    Matrix::from_entries(grid, (order, order), entry)
}
