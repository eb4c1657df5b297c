//! How far the eigenvalues of G J G^H move when each column of G changes relative to its length.
//!
//! With G = B D and unit columns in B, a patternless change of eps in B moves the eigenvalue w with
//! vector u by about 2 eps ||D G^H u||. That norm is the *spread*, and it equals |w| ||B^-1 u||. The
//! first form is at hand after the sweeps, but rounding errors in G^H u swell it when D is graded.
//! The second does not mind those, and a few rows of B^-1 estimate it.

use super::Factor;
use crate::dense::Scalar;
use crate::dense::sums::MOST_ROUNDINGS;
use crate::distributed::product::adjoint_product;
use crate::distributed::{Distributed, scalapack};
use crate::failure::Failure;
use crate::report::Phase;
use crate::tolerances::{FIRST_ORDER_LIMIT, SKETCH_VECTORS, TARGET, orthogonality_tolerance};

/// An estimate from above for each eigenpair. `images` is G^H U. Only if `may_solve` is B factored.
pub fn estimate<T: Scalar>(
    factor: &Factor<T>,
    (values, vectors): (&[f64], &Distributed<T>),
    images: Option<&Distributed<T>>,
    may_solve: bool,
) -> Result<Vec<f64>, Failure> {
    let _phase = Phase::Test.enter();
    let lengths: Vec<f64> = factor.matrix.column_norms();
    let mut spreads: Vec<f64> = match images {
        Some(images) => images.entry_norms(|row, _, entry| lengths[row] * entry.largest_part()),
        None => vec![lengths.iter().map(|length| length * length).sum(); values.len()],
    };
    // About the relative error of the sweeps and of the solve, for a condition of 1.
    let rounding: f64 = 2.0 * orthogonality_tolerance(lengths.len().min(MOST_ROUNDINGS), T::ROUNDOFF);
    let is_wide = |(spread, value): (&f64, &f64)| rounding * spread > TARGET * T::EPSILON * value.abs();
    if may_solve && factor.is_square() && spreads.iter().zip(values).any(is_wide) {
        let mut sketch: Distributed<T> = Distributed::patternless(&vectors.grid, lengths.len(), SKETCH_VECTORS)?;
        let mut unit: Distributed<T> = factor.matrix.copy()?;
        unit.divide_columns(&lengths);
        let unit: Distributed<T> = { unit }.adjoint()?;
        if scalapack::solve(unit, &mut sketch)? {
            let norms: Vec<f64> = adjoint_product(&sketch, vectors)?.column_norms();
            for ((spread, value), norm) in
                spreads.iter_mut().zip(values).zip(norms).filter(|((_, value), _)| **value != 0.0)
            {
                // Where no digit is left, both the value and the solve are noise.
                let condition: f64 = norm / (SKETCH_VECTORS as f64).sqrt();
                if rounding * condition <= FIRST_ORDER_LIMIT {
                    *spread = spread.min(value.abs() * condition);
                }
            }
        }
    }
    Ok(spreads.into_iter().zip(values).map(|(spread, value)| spread.max(value.abs())).collect())
}
