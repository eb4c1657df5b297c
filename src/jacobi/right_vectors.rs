//! The V of G V = U diag(S), after a trigonometric method has found U and S.
//!
//! V = J G^H U J' S^-1 is J-unitary as far as the sweeps have converged, but its small entries are
//! noise, and G V needs those that meet the long columns. After pivoted QR, R^-1 U S gets them right.
//! They are taken from there wherever the two formulas agree to within that noise.

use super::Factor;
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::factorization::geqp3::solve_with_r;
use crate::failure::Failure;
use crate::report::Phase;
use crate::tolerances::orthogonality_tolerance;

/// `images` is G^H U. The column of a value that is zero means nothing.
pub fn recover<T: Scalar>(
    factor: &Factor<T>,
    pivot_columns: Option<&[usize]>,
    (values, left): (&[f64], &Distributed<T>),
    mut images: Distributed<T>,
) -> Result<Distributed<T>, Failure> {
    let _phase = Phase::Vectors.enter();
    let roots: Vec<f64> = values.iter().map(|value| value.abs().sqrt()).collect();
    let divisor = |(root, value): (&f64, &f64)| if *value == 0.0 { 1.0 } else { root.copysign(*value) };
    images.apply_signs(&factor.signs);
    images.divide_columns(&Vec::from_iter(roots.iter().zip(values).map(divisor)));
    let Some(pivot_columns) = pivot_columns.filter(|_| factor.is_square()) else { return Ok(images) };

    let mut solved: Distributed<T> = left.copy()?;
    solved.for_each_mut(|index, column| column.iter_mut().for_each(|entry| *entry = entry.scaled(roots[index])));
    solve_with_r(&factor.matrix, pivot_columns, &mut solved)?;
    let (lengths, norms) = (images.grid.rows.pick(&factor.matrix.column_norms()), images.column_norms());
    let noise: f64 = 2.0 * orthogonality_tolerance(values.len(), T::ROUNDOFF);
    images.combine(&solved, |index, column, solved| {
        for ((entry, &solved), &length) in column.iter_mut().zip(solved).zip(&lengths) {
            if length > roots[index] && (*entry - solved).squared() <= (noise * norms[index]).powi(2) {
                *entry = solved;
            }
        }
    });
    Ok(images)
}
