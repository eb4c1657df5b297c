//! The columns that the sweeps work on, before and after.

use crate::dense::{Scalar, kernels};
use crate::distributed::Columns;
use crate::method::Method;
use crate::pivot::Goal;
use crate::settings::Settings;

/// An inner product of unit columns is uncertain by a few roundoffs, however short they are.
const LEAST_TOLERANCE_ROUNDOFFS: f64 = 8.0;

/// Both classes of methods make W^H diag(`row_signs`) W diagonal by transformations from the
/// right that preserve diag(`column_signs`). One of the two is the identity.
pub struct System<T> {
    pub work: Columns<T>,
    pub row_signs: Vec<i32>,
    pub column_signs: Vec<i32>,
    /// A square matrix that undergoes the same transformations.
    pub companion: Option<Columns<T>>,
    /// Whether the transformed work columns are wanted, beyond their norms.
    pub keeps_work: bool,
    /// Columns no longer than this count as zero.
    pub negligible: f64,
}

/// A system whose columns are orthogonal.
pub struct Orthogonal<T> {
    /// The eigenvalue of each column.
    pub values: Vec<f64>,
    pub work: Option<Columns<T>>,
    pub companion: Option<Columns<T>>,
}

impl<T: Scalar> System<T> {
    pub fn goal(&self, method: Method, settings: &Settings) -> Goal {
        let tolerance: f64 = (self.work.rows() as f64).sqrt().max(LEAST_TOLERANCE_ROUNDOFFS) * T::ROUNDOFF;
        Goal {
            method,
            inner_sweeps: settings.inner_sweeps,
            tolerance,
            negligible: self.negligible,
            postponed_angle: None,
        }
    }
}

/// Signs as the entries of a vector.
pub fn as_scalars<T: Scalar>(signs: impl IntoIterator<Item = i32>) -> Vec<T> {
    signs.into_iter().map(|sign| T::of(sign.into())).collect()
}

/// The eigenvalue that a work column stands for, once it is orthogonal to the others.
pub fn value_of<T: Scalar>(column: &[T], row_signs: &[T], sign: f64, negligible: f64) -> f64 {
    if kernels::squared_norm(column).sqrt() <= negligible {
        0.0
    } else {
        sign * kernels::signed_square(column, row_signs)
    }
}
