//! When `p?gjsvd` is right to refuse a factor.

use crate::matrix::{Matrix, largest};
use crate::precision::Precision;
use crate::problems::{Input, Spectrum};

/// The documented 4 epsilons, and a factor of 16 for levelling by powers of two and by largest entries.
const DEPENDENT_ROUNDINGS: f64 = 64.0;

/// Whether INFO has its documented cause. `values` are the exact singular values.
pub fn explains_refusal(info: i32, precision: Precision, g: &Matrix, values: &[f64]) -> bool {
    match info {
        8 => least_share(values) < precision.choose(1e-31, 1e-300),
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
