//! Whether a factor's columns are dependent, in a sense that no grading can fake.

use crate::dense::{Scalar, kernels, power};
use crate::distributed::Distributed;
use crate::factorization::geqp3::pivoted_qr;
use crate::failure::Failure;
use crate::tolerances::DEPENDENCE_ROUNDOFFS;

/// True if the matrix is singular to working precision after its rows and columns are levelled.
pub fn has_dependent_columns<T: Scalar>(matrix: &Distributed<T>) -> Result<bool, Failure> {
    // With zeros in the matrix, the outcome of levelling depends on which side goes first.
    for columns_first in [true, false] {
        let mut levelled: Distributed<T> = matrix.copy()?;
        if columns_first {
            level_columns(&mut levelled);
        }
        level_rows(&mut levelled);
        level_columns(&mut levelled);
        let pivots: Vec<f64> = pivoted_qr(levelled, T::ROUNDOFF)?.pivots;
        let noise: f64 = DEPENDENCE_ROUNDOFFS * (matrix.rows() as f64).sqrt() * T::ROUNDOFF;
        if pivots.len() == matrix.columns() && pivots.iter().all(|&pivot| pivot > noise * pivots[0]) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn power_to_one(size: f64) -> i32 {
    if size > 0.0 { -power::exponent_of(size) } else { 0 }
}

fn level_columns<T: Scalar>(matrix: &mut Distributed<T>) {
    let mut sizes: Vec<f64> = vec![0.0; matrix.columns()];
    matrix.held().for_each(|(index, column)| sizes[index] = kernels::largest_part(column));
    matrix.grid.down.maximum(&mut sizes);
    matrix.for_each_mut(|index, column| power::scale_all(column, power_to_one(sizes[index])));
}

fn level_rows<T: Scalar>(matrix: &mut Distributed<T>) {
    let mut sizes: Vec<f64> = vec![0.0; matrix.local.rows()];
    for (_, column) in matrix.held() {
        sizes.iter_mut().zip(column).for_each(|(size, entry)| *size = size.max(entry.largest_part()));
    }
    matrix.grid.across.maximum(&mut sizes);
    let scaling = power::Scaling::new(sizes.into_iter().map(power_to_one).collect());
    matrix.for_each_mut(|_, column| scaling.apply(0, column, 0));
}
