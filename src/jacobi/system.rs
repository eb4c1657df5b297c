//! The columns that the sweeps work on.

use crate::dense::{Scalar, kernels};
use crate::distributed::Distributed;
use crate::tolerances::orthogonality_tolerance;

/// Both classes of methods make W^H diag(`row_signs`) W diagonal by transformations from the
/// right that preserve diag(`column_signs`). One of the two is the identity.
pub struct System<T> {
    pub work: Distributed<T>,
    pub row_signs: Vec<i32>,
    pub column_signs: Vec<i32>,
    /// A matrix that undergoes the same transformations, and so accumulates them.
    pub accumulated: Option<Distributed<T>>,
    /// Columns no longer than this count as zero.
    pub negligible: f64,
}

impl<T: Scalar> System<T> {
    /// The cosine below which two columns are orthogonal.
    pub fn tolerance(&self) -> f64 {
        orthogonality_tolerance(self.work.rows(), T::ROUNDOFF)
    }

    /// The eigenvalue that each column stands for once it is orthogonal to the others, and its norm.
    /// A column that has vanished has the value zero and the norm NaN, which fails every comparison.
    pub fn values_and_norms(&self) -> (Vec<f64>, Vec<f64>) {
        let signs: Vec<T> =
            self.work.grid.rows.pick(&self.row_signs).into_iter().map(|sign| T::of(sign.into())).collect();
        let squares: Vec<f64> = self.work.column_sums(|_, column| kernels::signed_square(column, &signs));
        let columns = squares.into_iter().zip(self.work.column_norms()).zip(&self.column_signs);
        let of_column = |((square, norm), &sign): ((f64, f64), &i32)| {
            if norm > self.negligible { (f64::from(sign) * square, norm) } else { (0.0, f64::NAN) }
        };
        columns.map(of_column).unzip()
    }
}
