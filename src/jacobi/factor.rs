//! A factor of a Hermitian matrix.

use crate::dense::{Scalar, power};
use crate::distributed::{Distributed, Part};
use crate::factorization::geqp3::{Basis, PivotedQr, pivoted_qr};
use crate::factorization::hetrf;
use crate::failure::Failure;
use crate::tolerances::OVERFLOW_BITS;

/// G and J, with H = 4^`exponent` G J G^H.
pub struct Factor<T> {
    pub matrix: Distributed<T>,
    pub signs: Vec<i32>,
    pub exponent: i32,
    /// Whether G is known to be a well-conditioned matrix with scaled columns, as a pivoted
    /// factorization makes it.
    pub is_rank_revealing: bool,
}

/// What is kept of G = Q R besides R.
pub struct Preconditioner<T> {
    pub basis: Basis<T>,
    pub pivots: Vec<f64>,
    pub pivot_columns: Vec<usize>,
}

/// The largest and the smallest of some sizes.
fn extremes(sizes: Vec<f64>) -> (f64, f64) {
    sizes.into_iter().fold((0.0, f64::INFINITY), |(largest, smallest), size| (largest.max(size), smallest.min(size)))
}

/// The largest of some sizes over the smallest.
pub(super) fn span(sizes: Vec<f64>) -> f64 {
    let (largest, smallest) = extremes(sizes);
    largest / smallest
}

impl<T: Scalar> Factor<T> {
    /// Below this norm, inner products of columns lose digits to underflow.
    pub const SHORTEST: f64 = power::two_to(5 - T::MAX_EXPONENT / 2);

    /// The pivoted factor of a matrix that is stored in full, in units of two to an even `exponent`.
    pub fn of_hermitian(matrix: Distributed<T>, exponent: i32) -> Result<Self, Failure> {
        let (matrix, signs) = hetrf::factorize(matrix)?;
        Self { matrix, signs, exponent: exponent / 2, is_rank_revealing: true }.normalized().ok_or(Failure::OutOfRange)
    }

    /// Scales G as far up as no inner product can overflow, which leaves the most room below.
    /// `None` if an entry is NaN or infinite.
    pub fn normalized(mut self) -> Option<Self> {
        let largest: f64 = self.matrix.largest_part(Part::All)?;
        if largest > 0.0 {
            let parts: f64 = 2.0 * self.matrix.rows() as f64 * self.matrix.columns() as f64;
            let raise: i32 =
                (T::MAX_EXPONENT - OVERFLOW_BITS - power::exponent_of(parts)) / 2 - power::exponent_of(largest) - 1;
            self.matrix.scale_by_power(raise);
            self.exponent -= raise;
        }
        Some(self)
    }

    /// Drops the columns that are zero, so that the zero eigenvalues they cause come out exactly.
    /// Also returns the indices of the others.
    pub fn without_zero_columns(self) -> Result<(Self, Vec<usize>), Failure> {
        let norms: Vec<f64> = self.matrix.column_norms();
        let kept: Vec<usize> = (0..norms.len()).filter(|&column| norms[column] > 0.0).collect();
        let signs: Vec<i32> = kept.iter().map(|&column| self.signs[column]).collect();
        Ok((Self { matrix: self.matrix.into_columns(&kept)?, signs, ..self }, kept))
    }

    /// G = Q R with pivoting. R is a factor of the same nonzero eigenvalues, has no more rows than
    /// columns, and its rows fall in size.
    pub(super) fn triangularized(self) -> Result<(Self, Preconditioner<T>), Failure> {
        let PivotedQr { basis, r, pivots, pivot_columns } = pivoted_qr(self.matrix, Self::SHORTEST)?;
        Ok((Self { matrix: r, ..self }, Preconditioner { basis, pivots, pivot_columns }))
    }

    /// The longest column over the shortest.
    pub(super) fn column_span(&self) -> f64 {
        span(self.matrix.column_norms())
    }

    /// A transformed column no longer than this is what is left of an exact dependence: while the
    /// scaled matrix has a condition below 1 / roundoff, no singular value comes near it.
    pub(super) fn negligible_length(&self) -> f64 {
        let (longest_row, shortest_row) =
            if self.is_rank_revealing { (1.0, 1.0) } else { extremes(self.matrix.row_sums(T::squared)) };
        let shortest_column: f64 = extremes(self.matrix.column_norms()).1;
        (T::ROUNDOFF.powi(2) * shortest_column * (shortest_row.sqrt() / longest_row.sqrt())).max(Self::SHORTEST)
    }

    pub fn is_square(&self) -> bool {
        self.matrix.rows() == self.matrix.columns()
    }
}
