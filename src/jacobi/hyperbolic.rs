//! Starts for the hyperbolic methods: a J-unitary V, and G V.
//!
//! With G = B D, the rounding error in a column of G V is roundoff times the condition of B,
//! relative to that column, whatever V is. So any V that is J-unitary to working precision is a
//! valid start.

use super::Factor;
use super::simultaneous::rotate;
use super::system::System;
use crate::dense::{Scalar, kernels};
use crate::distributed::Distributed;
use crate::distributed::product::{adjoint_product, lower_gram, product};
use crate::failure::Failure;
use crate::report::Phase;
use crate::tolerances::{MENDABLE_DEPARTURE, MOST_CORRECTIONS};

/// A J-unitary matrix V, and the signs J' = V^H J V.
pub type JUnitary<T> = (Distributed<T>, Vec<i32>);

/// The system for a square G, from a given V or from V = I. V is accumulated if it is `wanted`.
pub fn system<T: Scalar>(factor: &Factor<T>, start: Option<JUnitary<T>>, wanted: bool) -> Result<System<T>, Failure> {
    let _phase = Phase::Projection.enter();
    let order: usize = factor.signs.len();
    let (work, accumulated, column_signs) = match start {
        Some((matrix, signs)) => (product(&factor.matrix, &matrix)?, wanted.then_some(matrix), signs),
        None => {
            let identity = wanted.then(|| Distributed::identity(&factor.matrix.grid, order)).transpose()?;
            (factor.matrix.copy()?, identity, factor.signs.clone())
        }
    };
    Ok(System { work, row_signs: vec![1; order], column_signs, accumulated, negligible: factor.negligible_length() })
}

/// Turns approximate eigenvectors U into V = J G^H U, normalized and made J-unitary.
/// `None` if U is too poor for that.
pub fn j_unitary_start<T: Scalar>(
    factor: &Factor<T>,
    eigenvectors: Distributed<T>,
) -> Result<Option<JUnitary<T>>, Failure> {
    let _phase = Phase::Projection.enter();
    let mut matrix: Distributed<T> = adjoint_product(&factor.matrix, &{ eigenvectors })?;
    let rows = matrix.grid.rows;
    let row_signs: Vec<T> = rows.pick(&factor.signs).into_iter().map(|sign| T::of(sign.into())).collect();
    let values: Vec<f64> = matrix.column_sums(|_, column| kernels::signed_square(column, &row_signs));
    matrix.apply_signs(&factor.signs);
    matrix.divide_columns(&Vec::from_iter(values.iter().map(|value| value.abs().sqrt())));
    // A column is corrected by those of larger eigenvalues, which are more accurate, and come later.
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&a, &b| values[a].abs().total_cmp(&values[b].abs()));
    let signs: Vec<i32> = order.iter().map(|&index| if values[index] > 0.0 { 1 } else { -1 }).collect();
    let mut matrix: Distributed<T> = matrix.into_columns(&order)?;

    for _ in 0..MOST_CORRECTIONS {
        // With V^H J V = J' + F, the step is V (I - J' L), where L + L^H = F and L is lower triangular.
        let mut step: Distributed<T> = lower_gram(&matrix, &factor.signs)?;
        step.for_each_mut(|index, column| column[..rows.count(index)].fill(T::zero()));
        step.change_diagonal(|index, entry| T::of(0.5 * (entry.real() - f64::from(signs[index]))));
        step.apply_signs(&Vec::from_iter(signs.iter().map(|sign| -sign)));
        let departure: f64 = step.column_norms().iter().map(|norm| norm * norm).sum::<f64>().sqrt();
        if departure.is_nan() || departure > MENDABLE_DEPARTURE {
            break;
        }
        rotate(&mut matrix, &step)?;
        if departure * departure <= T::ROUNDOFF {
            return Ok(Some((matrix, signs)));
        }
    }
    Ok(None)
}
