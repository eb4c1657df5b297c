//! The V of G V = U diag(S), after a trigonometric method has found U and S.
//!
//! V = J G^H U J' S^-1 is J-unitary as far as the sweeps have converged, but its small entries are
//! noise, and G V needs those that meet the long columns. After pivoted QR, R v = s u gives them: the
//! rows whose pivots exceed s are solved for, with the other entries of v as they are. That leaves a
//! small residual, but can add parts along the vectors of smaller values, which are then taken out again.

use super::factor::{Factor, Preconditioner};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::distributed::orthonormal::{Dual, GramSchmidt, Vectors};
use crate::distributed::product::product;
use crate::factorization::geqp3::solve_with_r;
use crate::failure::Failure;
use crate::indices::sorted_by;
use crate::report::Phase;
use crate::tolerances::{LARGEST_DISAGREEMENT, NEGLIGIBLE_OVERLAP, orthogonality_tolerance};

/// `images` is G^H U. The column of a value that is zero is left at J G^H u.
pub fn recover<T: Scalar>(signs: &[i32], values: &[f64], mut images: Distributed<T>) -> Distributed<T> {
    let _phase = Phase::Vectors.enter();
    let divisor = |&value: &f64| if value == 0.0 { 1.0 } else { value.abs().sqrt().copysign(value) };
    images.apply_signs(signs);
    images.divide_columns(&Vec::from_iter(values.iter().map(divisor)));
    images
}

/// Gives its small entries to a V that is more accurate than R, and so must change by no more than its noise.
pub fn with_small_entries<T: Scalar>(
    factor: Factor<T>,
    (values, left): (&[f64], &Distributed<T>),
    right: Distributed<T>,
) -> Result<Distributed<T>, Failure> {
    let (triangle, qr) = factor.triangularized()?;
    let left: Distributed<T> = qr.basis.coordinates(left, triangle.matrix.rows())?;
    let most: f64 = LARGEST_DISAGREEMENT * orthogonality_tolerance(values.len(), T::ROUNDOFF);
    Ok(sharpened((triangle, &qr), (values, &left), &right, most)?.unwrap_or(right))
}

/// `None` if R is not square. A column stays if the solve would change it by more than `most` of its length.
pub fn sharpened<T: Scalar>(
    (factor, qr): (Factor<T>, &Preconditioner<T>),
    (values, left): (&[f64], &Distributed<T>),
    images: &Distributed<T>,
    most: f64,
) -> Result<Option<Distributed<T>>, Failure> {
    if !factor.is_square() {
        return Ok(None);
    }
    let _phase = Phase::Vectors.enter();
    let roots: Vec<f64> = values.iter().map(|value| value.abs().sqrt()).collect();
    let (mut solved, pivots) = (product(&factor.matrix, images)?, images.grid.rows.pick(&qr.pivots));
    solved.combine(left, |index, targets, left| {
        let rows = targets.iter_mut().zip(left).zip(&pivots).filter(|&(_, &pivot)| pivot > roots[index]);
        rows.for_each(|((target, left), _)| *target = left.scaled(roots[index]));
    });
    solve_with_r(factor.matrix, &qr.pivot_columns, &mut solved)?;

    let changes: Vec<f64> = images.paired_sums(&solved, |entry, other| (entry - other).squared());
    let shares: Vec<f64> =
        changes.iter().zip(images.column_norms()).map(|(change, norm)| change.sqrt() / norm).collect();
    let is_taken = |index: usize| shares[index] <= most;
    solved.combine(images, |index, solved, column| {
        if !is_taken(index) {
            solved.copy_from_slice(column);
        }
    });
    let noise: f64 = orthogonality_tolerance(values.len(), T::ROUNDOFF).max(NEGLIGIBLE_OVERLAP * T::EPSILON);
    if (0..values.len()).any(|index| is_taken(index) && shares[index] > noise) {
        return j_orthonormalized(solved, &factor.signs, values).map(Some);
    }
    Ok(Some(solved))
}

/// Makes V^H J V hold the signs of the `values`. The vectors of the larger values give way, which G does not notice.
pub fn j_orthonormalized<T: Scalar>(
    right: Distributed<T>,
    signs: &[i32],
    values: &[f64],
) -> Result<Distributed<T>, Failure> {
    let (mut fields, mut columns) = ([right], sorted_by(values.len(), |index| values[index].abs()));
    columns.retain(|&index| values[index] != 0.0);
    j_orthonormalize((&mut fields, &mut []), (signs, values), [&columns; 2])?;
    let [right] = fields;
    Ok(right)
}

/// The same in place, for columns that give way to the earlier ones in an `order`. All but the `changed` ones are so already.
pub fn j_orthonormalize<T: Scalar>(
    right: Vectors<'_, T>,
    (signs, values): (&[i32], &[f64]),
    [order, changed]: [&[usize]; 2],
) -> Result<(), Failure> {
    let dual: Dual<'_, T> = &|(fields, _), strip| {
        let mut dual: Distributed<T> = fields[0].select_columns(strip)?;
        dual.apply_signs(signs);
        Ok(dual)
    };
    let signs: Vec<f64> = values.iter().map(|value| value.signum()).collect();
    GramSchmidt { order, signs: &signs, dual }.mend(right, changed).map(drop)
}
