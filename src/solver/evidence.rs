//! Cheap evidence on how a factor is scaled, from which the start is chosen.

use super::Factor;
use crate::dense::Scalar;
use crate::distributed::Team;

/// Rows whose norms differ by no more than this are not graded.
const LEVEL_ROWS: f64 = 32.0;
/// The start pays while at most this share of the eigenvalues is lost in its rounding errors.
const LOST_SHARE: f64 = 0.25;

pub struct Evidence {
    pub longest_column: f64,
    /// A transformed column no longer than this is what is left of an exact dependence.
    pub negligible: f64,
    /// Whether the scale is in the columns alone. Then every unitary start keeps relative accuracy.
    pub has_level_rows: bool,
    /// Whether the rows differ by more than the triangular shape of a factor would explain.
    pub has_steep_rows: bool,
    /// Whether the start is likely to be faster than pivoted QR.
    pub start_pays: bool,
    /// About the ratio of the largest eigenvalue to the smallest, or less.
    pub least_span: f64,
}

/// The largest and the smallest of some sizes.
pub fn extremes(sizes: impl Iterator<Item = f64>) -> (f64, f64) {
    sizes.fold((0.0, f64::INFINITY), |(largest, smallest), size| (largest.max(size), smallest.min(size)))
}

impl Evidence {
    pub fn gather<T: Scalar>(team: &Team, factor: &Factor<T>) -> Self {
        let norms: Vec<f64> = factor.matrix.column_norms(team);
        // Squared row norms, of G and of G with unit columns.
        let mut rows: Vec<[f64; 2]> = vec![[0.0; 2]; factor.matrix.rows()];
        for (index, column) in factor.matrix.held() {
            let weight: f64 = norms[index].max(Factor::<T>::SHORTEST).powi(-2);
            for (sums, entry) in rows.iter_mut().zip(column) {
                *sums = [sums[0] + entry.squared(), sums[1] + entry.squared() * weight];
            }
        }
        team.sum(rows.as_flattened_mut());

        let (longest_column, shortest_column) = extremes(norms.iter().copied());
        let [(longest_row, shortest_row), unit] =
            [0, 1].map(|kind| extremes(rows.iter().map(|sums| sums[kind].sqrt())));
        let lost: usize = norms.iter().filter(|&&norm| norm < T::ROUNDOFF.sqrt() * longest_column).count();
        // With the conditioning of the scaled matrix below 1 / roundoff, no singular value is
        // within a further factor of roundoff of this.
        let below_all: f64 = T::ROUNDOFF.powi(2) * shortest_column * (shortest_row / longest_row);
        Self {
            longest_column,
            negligible: below_all.max(Factor::<T>::SHORTEST),
            has_level_rows: factor.is_rank_revealing || unit.0 <= LEVEL_ROWS * unit.1,
            has_steep_rows: !factor.is_rank_revealing && unit.0 > T::ROUNDOFF.powf(-0.25) * unit.1,
            start_pays: lost as f64 <= LOST_SHARE * norms.len() as f64,
            least_span: (longest_column / shortest_column).max(longest_row / shortest_row).powi(2),
        }
    }
}

/// Whether a normwise accurate solver gets a few digits of every eigenvalue when they span this
/// ratio. Its vectors then have the right grading, whatever the rows look like.
pub fn is_resolvable<T: Scalar>(span: f64) -> bool {
    span <= T::ROUNDOFF.powf(-0.75)
}
