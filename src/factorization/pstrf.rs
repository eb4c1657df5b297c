//! Cholesky with complete pivoting, of a semidefinite matrix. It answers to LAPACK's `?pstrf`.

use super::schur::{Candidate, SchurComplement};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::failure::Failure;
use crate::report::Phase;

/// Factors a matrix stored in full, until the largest diagonal entry left is not a pivot above `tolerance`.
///
/// Returns a square matrix with the factor in its first columns, its rows in the order of the input,
/// and the index of each pivot.
pub fn pivoted_cholesky<T: Scalar>(
    matrix: Distributed<T>,
    tolerance: f64,
) -> Result<(Distributed<T>, Vec<usize>), Failure> {
    let _phase = Phase::Factorization.enter();
    let mut factor: Distributed<T> = Distributed::zeros(&matrix.grid, matrix.rows(), matrix.rows())?;
    let mut schur: SchurComplement<T> = SchurComplement::new(matrix)?;
    let (mut pivots, mut column) = (Vec::new(), Candidate::default());
    while let Some(index) = schur.largest_diagonal() {
        schur.fetch(index, &mut column);
        if column.diagonal <= tolerance || !column.diagonal.is_finite() {
            break;
        }
        schur.subtract_single(&column);
        schur.record((&mut factor, pivots.len()), &column.entries, column.diagonal);
        pivots.push(index);
        schur.close(index);
        schur.catch_up_if_due();
    }
    Ok((factor, pivots))
}
