//! When `p?gjsvd` is right to refuse a factor.

use super::limits::Exact;
use crate::matrix::{Matrix, largest};
use crate::precision::Precision;
use crate::problems::{Input, Spectrum};

/// The documented 4 epsilons, and a factor of 16 for levelling by powers of two and by largest entries.
const DEPENDENT_ROUNDINGS: f64 = 64.0;

/// Columns whose volume has a condition below epsilon to this power are independent, however they are scaled.
const FIRM_VOLUME_POWER: f64 = -0.25;

/// Whether INFO has its documented cause. `exact` holds the singular values.
pub fn explains_refusal(info: i32, precision: Precision, g: &Matrix, exact: &[Exact]) -> bool {
    let depth = least_share(&Vec::from_iter(exact.iter().map(|exact| exact.value)));
    // The volume that the columns span is the product of the values, so its condition is at most the sum of theirs.
    let condition: f64 = exact.iter().map(|exact| exact.sensitivity / exact.value).sum();
    match info {
        8 => depth < precision.choose(1e-31, 1e-300),
        16 if depth >= precision.epsilon().powi(2) && condition <= precision.epsilon().powf(FIRM_VOLUME_POWER) => false,
        16 => {
            let levelled = with_unit_columns(&with_unit_columns(&g.adjoint()).adjoint());
            let squares = Spectrum::resolved(&Input::Factor { g: levelled, signs: vec![1; g.columns] }).values;
            let noise = DEPENDENT_ROUNDINGS * (g.rows as f64).sqrt() * precision.epsilon();
            least_share(&squares[g.rows - g.columns..]).sqrt() <= noise
        }
        _ => false,
    }
}

fn least_share(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::INFINITY, f64::min) / largest(values.iter().copied())
}

fn with_unit_columns(matrix: &Matrix) -> Matrix {
    let norms = matrix.column_norms();
    matrix.map(|_, j, x| if norms[j] > 0.0 { x / norms[j] } else { x })
}
