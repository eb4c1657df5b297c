//! Whether a factor's columns are dependent, in a sense that no grading can fake.

use crate::dense::{Scalar, kernels, power};
use crate::distributed::qr::pivoted_qr;
use crate::distributed::{Columns, Team};
use crate::failure::Failure;

/// The last pivot of dependent columns is at most this many roundoffs of the first, for each root
/// of the number of rows.
const DEPENDENT_ROUNDOFFS: f64 = 8.0;

/// True if the matrix is singular to working precision after its rows and columns are levelled.
pub fn has_dependent_columns<T: Scalar>(team: &Team, matrix: &Columns<T>) -> Result<bool, Failure> {
    // With zeros in the matrix, the outcome of levelling depends on which side goes first.
    for columns_first in [true, false] {
        let mut levelled: Columns<T> = matrix.copy(team)?;
        if columns_first {
            level_columns(&mut levelled);
        }
        let shifts: Vec<i32> = levelled.row_sizes(team).into_iter().map(shift_to_one).collect();
        levelled.for_each_mut(|_, column| power::shift_each(column, &shifts, 0));
        level_columns(&mut levelled);
        let pivots: Vec<f64> = pivoted_qr(team, &levelled, T::ROUNDOFF)?.pivots;
        let noise: f64 = DEPENDENT_ROUNDOFFS * (matrix.rows() as f64).sqrt() * T::ROUNDOFF;
        if pivots.len() == matrix.columns() && pivots.iter().all(|&pivot| pivot > noise * pivots[0]) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn shift_to_one(size: f64) -> i32 {
    if size > 0.0 { -power::exponent_of(size) } else { 0 }
}

fn level_columns<T: Scalar>(matrix: &mut Columns<T>) {
    matrix.for_each_mut(|_, column| power::shift_all(column, shift_to_one(kernels::largest_part(column))));
}
