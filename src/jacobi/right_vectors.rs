//! The V of G V = U diag(S), after a trigonometric method has found U and S.
//!
//! V = J G^H U J' S^-1 is J-unitary as far as the sweeps have converged, but its small entries are
//! noise, and G V needs those that meet the long columns. After pivoted QR, R v = s u gives them: the
//! rows whose pivots exceed s are solved for, with the other entries of v as they are. Each column is
//! taken from that solve if it has changed by no more than the noise.

use super::factor::{Factor, Preconditioner};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::distributed::product::product;
use crate::factorization::geqp3::solve_with_r;
use crate::failure::Failure;
use crate::report::Phase;
use crate::tolerances::{LARGEST_DISAGREEMENT, orthogonality_tolerance};

/// `images` is G^H U. The column of a value that is zero is left at J G^H u.
pub fn recover<T: Scalar>(
    factor: Factor<T>,
    qr: Option<&Preconditioner<T>>,
    (values, left): (&[f64], &Distributed<T>),
    mut images: Distributed<T>,
) -> Result<Distributed<T>, Failure> {
    let _phase = Phase::Vectors.enter();
    let divisor = |&value: &f64| if value == 0.0 { 1.0 } else { value.abs().sqrt().copysign(value) };
    images.apply_signs(&factor.signs);
    images.divide_columns(&Vec::from_iter(values.iter().map(divisor)));
    let Some(qr) = qr else { return Ok(images) };
    sharpened((factor, qr), (values, left), images)
}

/// Gives a V from elsewhere its small entries.
pub fn with_small_entries<T: Scalar>(
    factor: Factor<T>,
    (values, left): (&[f64], &Distributed<T>),
    right: Distributed<T>,
) -> Result<Distributed<T>, Failure> {
    let (triangle, qr) = factor.triangularized()?;
    let left: Distributed<T> = qr.basis.coordinates(left, triangle.matrix.rows())?;
    sharpened((triangle, &qr), (values, &left), right)
}

fn sharpened<T: Scalar>(
    (factor, qr): (Factor<T>, &Preconditioner<T>),
    (values, left): (&[f64], &Distributed<T>),
    mut images: Distributed<T>,
) -> Result<Distributed<T>, Failure> {
    if !factor.is_square() {
        return Ok(images);
    }
    let roots: Vec<f64> = values.iter().map(|value| value.abs().sqrt()).collect();
    let (mut solved, pivots) = (product(&factor.matrix, &images)?, images.grid.rows.pick(&qr.pivots));
    solved.combine(left, |index, targets, left| {
        let rows = targets.iter_mut().zip(left).zip(&pivots).filter(|&(_, &pivot)| pivot > roots[index]);
        rows.for_each(|((target, left), _)| *target = left.scaled(roots[index]));
    });
    solve_with_r(factor.matrix, &qr.pivot_columns, &mut solved)?;

    let changes: Vec<f64> = images.paired_sums(&solved, |entry, other| (entry - other).squared());
    let (noise, norms) =
        (LARGEST_DISAGREEMENT * orthogonality_tolerance(values.len(), T::ROUNDOFF), images.column_norms());
    images.combine(&solved, |index, column, solved| {
        if changes[index].sqrt() <= noise * norms[index] {
            column.copy_from_slice(solved);
        }
    });
    Ok(images)
}
