//! A factor of H, and what its norms tell about it.

use crate::dense::{Scalar, power};
use crate::distributed::qr::{Basis, pivoted_qr};
use crate::distributed::{Columns, Team};
use crate::failure::Failure;

/// Binary orders of magnitude kept free above the squared Frobenius norm.
const OVERFLOW_MARGIN: i32 = 6;

/// G and J, with H = 4^`exponent` G J G^H.
pub struct Factor<T> {
    pub matrix: Columns<T>,
    pub signs: Vec<i32>,
    pub exponent: i32,
    /// Whether G is known to be a well-conditioned matrix with scaled columns, as a pivoted
    /// factorization makes it.
    pub is_rank_revealing: bool,
}

impl<T: Scalar> Factor<T> {
    /// Below this norm, inner products of columns lose digits to underflow.
    pub const SHORTEST: f64 = power::two_to(5 - T::MAX_EXPONENT / 2);

    /// Scales G as far up as no inner product can overflow, which leaves the most room below.
    /// `not_finite` is the failure if an entry is NaN or infinite.
    pub fn normalize(&mut self, team: &Team, not_finite: Failure) -> Result<(), Failure> {
        let largest: f64 = self.matrix.largest_part(team).ok_or(not_finite)?;
        if largest > 0.0 {
            let parts: f64 = 2.0 * self.matrix.rows() as f64 * self.matrix.columns() as f64;
            let shift: i32 =
                (T::MAX_EXPONENT - OVERFLOW_MARGIN - power::exponent_of(parts)) / 2 - power::exponent_of(largest) - 1;
            self.matrix.shift(shift);
            self.exponent -= shift;
        }
        Ok(())
    }

    /// Drops the columns that are zero, so that the zero eigenvalues they cause come out exactly.
    pub fn without_zero_columns(self, team: &Team) -> Result<Self, Failure> {
        let norms: Vec<f64> = self.matrix.column_norms(team);
        let kept: Vec<usize> = (0..norms.len()).filter(|&column| norms[column] > 0.0).collect();
        let signs: Vec<i32> = kept.iter().map(|&column| self.signs[column]).collect();
        Ok(Self { matrix: self.matrix.into_selection(team, &kept)?, signs, ..self })
    }

    /// G = Q R with pivoting. R is a factor of the same nonzero eigenvalues, has no more rows than
    /// columns, and its rows fall in size.
    pub fn triangularized(&self, team: &Team) -> Result<(Basis<T>, Self), Failure> {
        let qr = pivoted_qr(team, &self.matrix, Self::SHORTEST)?;
        Ok((qr.basis, Self { matrix: qr.r, signs: self.signs.clone(), ..*self }))
    }

    pub fn copy(&self, team: &Team) -> Result<Self, Failure> {
        Ok(Self { matrix: self.matrix.copy(team)?, signs: self.signs.clone(), ..*self })
    }

    pub fn is_tall(&self) -> bool {
        self.matrix.rows() > self.matrix.columns()
    }

    pub fn is_square(&self) -> bool {
        self.matrix.rows() == self.matrix.columns()
    }
}
