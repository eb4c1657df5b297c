//! Rung 1: the tridiagonal solver on the standard problem, with the residual of each value measured in O(n^2).
//!
//! For a few probes P, the rows of X^H (A P) - diag(w) X^H (B P) are the inner products of the probes with each
//! residual. They need no eigenvector to be formed, so the errors are the same for every selection.

use super::estimates::{self, sketched};
use super::spectrum::{Goal, Spectrum};
use crate::dense::{Matrix, Scalar, power};
use crate::distributed::{Distributed, Part};
use crate::failure::Failure;
use crate::normwise::Normwise;
use crate::pencil::{Form, Metric};
use crate::report::Phase;
use crate::tolerances::SKETCH_VECTORS;

/// Takes the lower triangle of A, in units of two to the power `exponent`. The spectrum ascends.
/// `None` if the standard problem of a pair is out of range.
pub fn solve<T: Scalar>(
    (mut a, exponent): (Distributed<T>, i32),
    metric: Option<&Metric<T>>,
    goal: Goal,
) -> Result<Option<(Normwise<T>, Spectrum)>, Failure> {
    let ((blocks, longest_row), least_diagonal) = (probe(&a, metric)?, a.least_on_diagonal());
    if let Some(metric) = metric {
        metric.reduce_matrix(&mut a)?;
        if a.largest_part(Part::Lower).and(blocks.largest_part(Part::All)).is_none() {
            return Ok(None);
        }
    }
    let normwise: Normwise<T> = Normwise::solve(a)?;
    let _phase = Phase::Test.enter();
    let (products, unit): (Matrix<f64>, f64) =
        (normwise.coordinates(blocks)?, power::times_two_to(1.0, -normwise.exponent));
    let (longest_row, least_diagonal) = (unit * longest_row, unit * least_diagonal);
    let measure = |(index, &value): (usize, &f64)| {
        let blocks: Vec<&[f64]> =
            products.column(index).chunks(SKETCH_VECTORS * (1 + usize::from(T::IS_COMPLEX))).collect();
        let residual = blocks[0].iter().zip(blocks[1]).map(|(image, own)| unit * image - value * own);
        let length = |block: usize| sketched(blocks[block].iter().copied(), SKETCH_VECTORS);
        let (residual, size): (f64, f64) = (sketched(residual, SKETCH_VECTORS), value.abs());
        let (residual, unseen, sensitivity) = match metric.map(|metric| (metric.form, length(2).powi(2))) {
            None => (residual, longest_row + size, least_diagonal),
            Some((Form::AxEqualsBx, square)) => {
                (length(2) * residual, (longest_row + size) * square, (least_diagonal + size) * square)
            }
            Some((_, square)) => (residual + size * length(2) * length(3), longest_row + size * square, size * square),
        };
        (estimates::of_residual::<T>(residual, unseen), T::EPSILON * sensitivity)
    };
    let (errors, sensitivities) = normwise.values.iter().enumerate().map(measure).unzip();
    let (values, exponent) = (normwise.values.clone(), exponent + normwise.exponent);
    Ok(Some((normwise, Spectrum { values, errors, sensitivities, exponent, floor: 0.0, has_noise: true, goal })))
}

/// Blocks whose products with a vector y of the standard problem sketch its residual (the first less w times the
/// second), x = L^-H y, and (B - L L^H) x. Also returns about the length of the longest row of A.
///
/// Type 1 takes the pair's own residual. In the others x would magnify what does not move w, so they take that of
/// L^H A L, and B's by itself.
fn probe<T: Scalar>(a: &Distributed<T>, metric: Option<&Metric<T>>) -> Result<(Distributed<T>, f64), Failure> {
    let _phase = Phase::Test.enter();
    let probes: Distributed<T> = Distributed::patternless(&a.grid, a.rows(), SKETCH_VECTORS)?;
    let multiplier: Option<&Metric<T>> = metric.filter(|metric| metric.form != Form::AxEqualsBx);
    let mut image: Distributed<T> = probes.copy()?;
    multiplier.iter().try_for_each(|metric| metric.to_z(&mut image))?;
    image = a.hermitian_times(&image)?;
    let longest_row: f64 = (image.row_sums(T::squared).into_iter().fold(0.0, f64::max) / SKETCH_VECTORS as f64).sqrt();
    let Some(metric) = metric else { return Ok((Distributed::joined(&[&image, &probes])?, longest_row)) };
    if multiplier.is_none() {
        let mut blocks: Distributed<T> = Distributed::joined(&[&image, &metric.probed, &probes])?;
        metric.solve(&mut blocks)?;
        return Ok((blocks, longest_row));
    }
    let mut defect: Distributed<T> = probes.copy()?;
    metric.reduce_factor(&mut image)?;
    metric.reduce_factor(&mut defect)?;
    metric.to_z(&mut defect)?;
    defect.subtract(&metric.probed);
    let mut solved: Distributed<T> = Distributed::joined(&[&probes, &defect])?;
    metric.solve(&mut solved)?;
    Ok((Distributed::joined(&[&image, &probes, &solved])?, longest_row))
}
