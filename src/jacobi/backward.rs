//! The backward error of QR and the sweeps on a factor, measured in the scale of its columns and of each left vector.
//!
//! They are exact for G - E, where E^H u = G^H u - w. Let D hold the lengths of the columns of G. Then E couples u to a right
//! vector v by at most |D^-1 E^H u| |D v|. The first factor is small where the rows of G are, and the second where its
//! columns are, so this sees a grading of both. Lemma 8 of docs/analysis.md turns the couplings into errors.

use super::Factor;
use crate::dense::Scalar;
use crate::distributed::product::{adjoint_product, product};
use crate::distributed::{Distributed, probes};
use crate::factorization::geqp3::Basis;
use crate::failure::Failure;
use crate::indices::sorted_by;
use crate::report::Phase;
use crate::tolerances::{FIRST_ORDER_LIMIT, LEVEL_COLUMNS};

/// What is kept of G, which QR destroys.
pub struct Probed<T> {
    lengths: Vec<f64>,
    /// D^-1 times the probes, and G times that.
    probes: Distributed<T>,
    image: Distributed<T>,
    /// The lengths of the rows of G D^-1.
    rows: Vec<f64>,
}

/// For one singular value.
#[derive(Clone, Copy)]
pub struct Measured {
    /// How far E moves its square, within the range of U.
    pub error: f64,
    /// The largest |D v| of the vectors that it may be mixed with.
    pub length: f64,
}

impl<T: Scalar> Probed<T> {
    pub fn new(g: &Distributed<T>) -> Result<Self, Failure> {
        let (_phase, lengths) = (Phase::Test.enter(), g.column_norms());
        let weights: Vec<f64> = lengths.iter().map(|length| length.max(Factor::<T>::SHORTEST).recip()).collect();
        let probes: Distributed<T> = probes::weighted(&g.grid, &weights)?;
        let image: Distributed<T> = product(g, &probes)?;
        Ok(Self { lengths, probes, rows: probes::row_lengths(&image)?, image })
    }

    pub fn has_graded_rows(&self) -> bool {
        let longest: f64 = self.rows.iter().copied().fold(0.0, f64::max);
        self.rows.iter().any(|&length| (f64::MIN_POSITIVE.sqrt()..longest / LEVEL_COLUMNS).contains(&length))
    }

    /// `u` holds coordinates in the `basis` if there is one, and `w` is about G^H u.
    pub fn measure(
        self,
        basis: Option<&Basis<T>>,
        values: &[f64],
        [u, w]: [&Distributed<T>; 2],
    ) -> Result<Vec<Measured>, Failure> {
        let (_phase, roots) = (Phase::Test.enter(), Vec::from_iter(values.iter().map(|value| value.abs().sqrt())));
        let along_u = |columns: Distributed<T>| match basis {
            Some(basis) => adjoint_product(u, &basis.coordinates(&columns, u.rows())?),
            None => adjoint_product(u, &columns),
        };
        let mut residuals: Distributed<T> = along_u(self.image)?;
        residuals.subtract(&adjoint_product(w, &self.probes)?);
        // The rounding of the image could hide about eps of each of its rows.
        let unseen: Vec<f64> = probes::row_lengths(&along_u(probes::weighted(&u.grid, &self.rows)?)?)?;
        let (left, spreads) =
            (probes::row_lengths(&residuals)?, w.entry_norms(|row, _, x| self.lengths[row] * x.modulus()));

        // A value that has vanished has lost its v, as have those that QR has left out.
        let longest: f64 = self.lengths.iter().copied().fold(0.0, f64::max);
        let length = |index: usize| if roots[index] > 0.0 { spreads[index] / roots[index] } else { longest };
        let ascending: Vec<usize> = sorted_by(roots.len(), |index| roots[index]);
        // For each value, the largest |D^-1 E^H u|, |D v| and |D w| of it and all smaller ones.
        let mut most: [f64; 3] = [0.0, if values.len() < self.lengths.len() { longest } else { 0.0 }, 0.0];
        let mut maxima: Vec<[f64; 3]> = vec![most; roots.len()];
        for &index in &ascending {
            let own: [f64; 3] = [left[index] + 0.25 * T::EPSILON * unseen[index], length(index), spreads[index]];
            most = [0, 1, 2].map(|kind| most[kind].max(own[kind]));
            maxima[index] = most;
        }
        // A value without digits could trade its vectors with any smaller one.
        let lacks_digits = |&index: &usize| maxima[index][0] * maxima[index][1] >= FIRST_ORDER_LIMIT * roots[index];
        let (noise, clear) = ascending.split_at(ascending.iter().rposition(lacks_digits).map_or(0, |top| top + 1));
        noise.iter().for_each(|&index| maxima[index] = maxima[noise[noise.len() - 1]]);
        let of_clear: f64 = clear.iter().map(|&index| length(index)).fold(longest, f64::max);
        let measured = |(&[left, length, spread], root): (&[f64; 3], f64)| {
            let by_roots: f64 = left * length * (2.0 * root + left * length);
            // With both signs, the v of noise can be far longer than its w shows.
            let by_squares: f64 = 2.0 * left * spread + (left * of_clear).powi(2);
            let is_noise: bool = left * length >= FIRST_ORDER_LIMIT * root;
            Measured { error: if is_noise { by_roots.min(by_squares) } else { by_roots }, length: length.min(of_clear) }
        };
        Ok(maxima.iter().zip(roots.iter().copied()).map(measured).collect())
    }
}
