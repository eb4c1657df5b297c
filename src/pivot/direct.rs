//! TFDC's way with a pivot block: `?syevd` in place of Jacobi sweeps.
//!
//! Its eigenvectors are unitary, so applying them is as stable as applying rotations. But they
//! leave couplings of roundoff times the block's largest entry, which would stall the iteration
//! near the end and on graded blocks. So each block decides for itself, from what it can see.

use super::square::Square;
use crate::dense::lapack::SmallEigensolver;
use crate::dense::{Scalar, ViewMut};

/// Whether `?syevd` will do as well as one step of quadratic convergence: it leaves cosines of
/// roundoff times the squared spread of the norms, and Jacobi leaves the square of `cosine`.
pub fn is_worthwhile<T: Scalar>(square: &Square<T>, cosine: f64) -> bool {
    let norms = || square.norms[..square.size].iter().copied();
    let spread: f64 = norms().fold(0.0, f64::max) / norms().fold(f64::INFINITY, f64::min);
    let allowed: f64 = T::ROUNDOFF.sqrt();
    T::ROUNDOFF * spread * spread <= allowed && allowed <= cosine * cosine
}

/// Diagonalizes the block, with the eigenvalues by falling magnitude. False if LAPACK fails.
pub fn diagonalize<T: Scalar>(square: &mut Square<T>, solver: &mut SmallEigensolver<T>) -> bool {
    let (size, padded) = (square.size, square.padded());
    square.keep_order();
    square.order.sort_unstable_by(|&a, &b| square.norms[b].total_cmp(&square.norms[a]));
    let mut vectors: ViewMut<'_, T> = square.factor.corner(size, size);
    vectors.fill_with(|row, column| square.gram.column(square.order[column])[square.order[row]]);
    let Some(values) = solver.solve(vectors.reborrow()) else { return false };

    let (mut low, mut high) = (0, size);
    for place in 0..size {
        let index: usize = if -values[low].real() > values[high - 1].real() { low } else { high - 1 };
        (low, high) = if index == low { (low + 1, high) } else { (low, index) };
        let column: &mut [T] = &mut square.change.column_mut(place)[..size];
        column.copy_from_slice(vectors.view().column(index));
        column[place] -= T::one();
        square.diagonal[place] = values[index].real();
        square.row_signs[place] = T::of(values[index].real().signum());
    }
    let root =
        |row: usize, column: usize| if row == column { T::of(square.diagonal[row].abs().sqrt()) } else { T::zero() };
    square.factor.corner(padded, size).fill_with(root);
    true
}
