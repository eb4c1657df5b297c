//! The caller's own factor: Jacobi sweeps, a test of each eigenvalue, and a projection for those left open.
//!
//! With W = G^H X, an eigenvalue is w = W^H J W and its sensitivity 2 |x|^H |G| |W|. Sweeps that
//! start from a fresh and nearly orthogonal W err by eps times that. Any others err by eps times twice
//! the spread, as if each column of G had changed relative to its length.

use super::Loader;
use super::projection::{self, Scope};
use super::sensitivity::column_products;
use super::spectrum::{Request, Solution, Spectrum};
use crate::dense::{Real, Scalar};
use crate::distributed::Distributed;
use crate::distributed::product::adjoint_product;
use crate::factorization::geqp3::pivoted_qr;
use crate::failure::Failure;
use crate::jacobi::{self, Diagonalization, Factor, Purpose};
use crate::report::{Phase, Summary};
use crate::settings::{Accuracy, Settings};
use crate::tolerances::{FIRST_ORDER_LIMIT, SWEEP_ERROR, TARGET, USEFUL_BOUND, orthogonality_tolerance, safety_factor};

pub struct GivenFactor<'a, T> {
    pub load: Loader<'a, T>,
    pub signs: &'a [i32],
}

/// What the sweeps found, with the errors of its values.
pub(super) struct Tested<T> {
    pub found: Diagonalization<T>,
    pub spectrum: Spectrum,
    pub open: Vec<usize>,
    /// The error of a zero that is left out although the number of columns does not force it.
    pub zero_error: f64,
    pub squared_norm: f64,
}

impl<T: Scalar> GivenFactor<'_, T> {
    pub(super) fn factor(&self) -> Result<Factor<T>, Failure> {
        let factor =
            Factor { matrix: (self.load)()?, signs: self.signs.to_vec(), exponent: 0, is_rank_revealing: false };
        factor.normalized().ok_or(Failure::NotFinite)
    }

    /// The selected eigenpairs of G J G^H.
    pub fn solve(&self, request: &Request, settings: &Settings, summary: &mut Summary) -> Result<Solution<T>, Failure> {
        let Tested { found, mut spectrum, open, zero_error, .. } =
            self.sweep(Purpose::Eigenpairs, settings, summary)?;
        let Diagonalization { mut vectors, mut basis, .. } = found;
        // A projection may find the range of G more accurately, and so move the null space.
        let moves_null_space: bool = basis.take_if(|_| !open.is_empty()).is_some();
        projection::refine(self, (&mut spectrum, &mut vectors), &open, Scope::Any, settings, summary)?;
        if request.room.is_some() && moves_null_space {
            basis = Some(pivoted_qr(vectors.copy()?, 0.0)?.basis);
        }

        let (rank, order) = (vectors.columns(), vectors.rows());
        spectrum.values.resize(order, 0.0);
        spectrum.errors.extend((rank..order).map(|index| if index < self.signs.len() { zero_error } else { 0.0 }));
        spectrum.answer(request, |wanted| {
            let Some(basis) = basis else { return vectors.into_columns(wanted) };
            let (places, columns): (Vec<usize>, Vec<usize>) =
                wanted.iter().enumerate().filter(|&(_, &index)| index < rank).unzip();
            let mut selected: Distributed<T> = basis.columns(wanted)?;
            selected.copy_columns(&places, &vectors, &columns)?;
            Ok(selected)
        })
    }

    /// Rung 3, and the test.
    pub(super) fn sweep(
        &self,
        purpose: Purpose,
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<Tested<T>, Failure> {
        let factor: Factor<T> = self.factor()?;
        let (exponent, lengths) = (2 * factor.exponent, factor.matrix.column_norms());
        let found: Diagonalization<T> = jacobi::diagonalize(factor, None, purpose, settings, summary)?;
        summary.refined = found.values.len();

        let squared_norm: f64 = lengths.iter().map(|length| length * length).sum();
        let floor: f64 = if squared_norm > 0.0 { Factor::<T>::SHORTEST.powi(2) } else { 0.0 };
        // The square of the change in G^H x, which is all that is left of an eigenvalue without digits.
        let second_order: f64 = (SWEEP_ERROR * T::EPSILON).powi(2) * squared_norm;
        let total = |first_order: f64, value: f64| {
            let has_digits: bool = first_order < FIRST_ORDER_LIMIT * value.abs();
            first_order
                + floor
                + if has_digits { second_order.min(first_order * (first_order / value.abs())) } else { second_order }
        };
        let error = |(spread, &value): (&f64, &f64)| total(2.0 * SWEEP_ERROR * T::EPSILON * spread, value);
        let errors: Vec<f64> = found.spreads.iter().zip(&found.values).map(error).collect();
        let mut spectrum = Spectrum { values: found.values.clone(), errors, exponent };

        let mut open: Vec<usize> = match settings.accuracy {
            // Such sweeps meet the target whatever the sensitivity, which is then needed only for a useful bound.
            Accuracy::Relative if found.is_componentwise => {
                spectrum.beyond_target::<T>((USEFUL_BOUND / (TARGET * safety_factor(lengths.len()))).max(1.0) * 2.0)
            }
            Accuracy::Relative => spectrum.beyond_target::<T>(2.0),
            Accuracy::Full => spectrum.beyond_target::<T>(1.0),
            Accuracy::Normwise => Vec::new(),
        };
        if !open.is_empty() && (found.is_componentwise || settings.accuracy == Accuracy::Relative) {
            let mut sensitivities = self.sensitivities(&found, &open, &lengths)?.into_iter();
            open.retain(|&index| {
                let ([least, most], value) = (sensitivities.next().expect("each has one"), spectrum.values[index]);
                let error: &mut f64 = &mut spectrum.errors[index];
                if found.is_componentwise {
                    *error = error.min(total(SWEEP_ERROR * T::EPSILON * most.max(2.0 * value.abs()), value));
                }
                let sensitivity: f64 = match settings.accuracy {
                    Accuracy::Relative if found.is_componentwise => most,
                    Accuracy::Relative => least,
                    _ => value.abs(),
                };
                *error > TARGET * T::EPSILON * sensitivity
            });
        }
        let nonzero_columns: usize = lengths.iter().filter(|&&length| length > 0.0).count();
        let zero_error: f64 = floor + if found.values.len() < nonzero_columns { second_order } else { 0.0 };
        Ok(Tested { found, spectrum, open, zero_error, squared_norm })
    }

    /// For some columns, the sensitivity without all that may be noise in W, and with it.
    fn sensitivities(
        &self,
        found: &Diagonalization<T>,
        columns: &[usize],
        lengths: &[f64],
    ) -> Result<Vec<[f64; 2]>, Failure> {
        let _phase = Phase::Test.enter();
        let g: Distributed<T> = self.factor()?.matrix;
        let (sizes, mut all) = (g.magnitudes()?, Vec::new());
        // Fewer whole matrices are held than in a projection, so the strips can be wider.
        for strip in columns.chunks(3 * found.vectors.strip_width()) {
            all.extend(Self::sensitivities_in_strip((&g, &sizes, lengths), found, strip)?);
        }
        Ok(all)
    }

    /// G comes with its magnitudes and the lengths of its columns.
    fn sensitivities_in_strip(
        (g, g_sizes, lengths): (&Distributed<T>, &Distributed<T::Real>, &[f64]),
        found: &Diagonalization<T>,
        columns: &[usize],
    ) -> Result<Vec<[f64; 2]>, Failure> {
        let x: Distributed<T> = found.vectors.select_columns(columns)?;
        let mut sizes: Distributed<T::Real> = adjoint_product(g, &x)?.into_magnitudes()?;
        let reach: Distributed<T::Real> = reach(g_sizes, x)?;
        let most: Vec<f64> = column_products(&reach, &sizes);
        let uncertainty: f64 = 2.0 * SWEEP_ERROR * orthogonality_tolerance(g.rows(), T::ROUNDOFF);
        let lengths: Vec<f64> = g.grid.rows.pick(lengths);
        lower_by(&mut sizes, |row, _| uncertainty * lengths[row]);
        let mut least: Vec<f64> = column_products(&reach, &sizes);

        // V keeps its digits where W has none. There a singular value s may be off by the target
        // times its own sensitivity t, and so its square by more than the first order says.
        if let Some(right) = &found.right {
            let right: Distributed<T> = right.select_columns(columns)?;
            let (norms, mut sizes) = (right.column_norms(), right.into_magnitudes()?);
            lower_by(&mut sizes, |_, column| uncertainty * norms[column]);
            for ((least, t), &column) in least.iter_mut().zip(column_products(&reach, &sizes)).zip(columns) {
                let s: f64 = found.values[column].abs().sqrt();
                *least = least.max(if s > 0.0 { t * (s + 0.5 * TARGET * T::EPSILON * t) } else { 0.0 });
            }
        }
        Ok(least.into_iter().zip(most).map(|(least, most)| [2.0 * least, 2.0 * most.max(least)]).collect())
    }
}

/// Takes its noise off each size. `noise` is given the local row and the column.
fn lower_by<R: Real>(sizes: &mut Distributed<R>, noise: impl Fn(usize, usize) -> f64) {
    sizes.for_each_mut(|column, sizes| {
        for (row, size) in sizes.iter_mut().enumerate() {
            *size = R::from_f64((size.as_f64() - noise(row, column)).max(0.0));
        }
    });
}

/// |G|^T |X|, which the rounding errors of G^H X are relative to. `sizes` is |G|.
pub(super) fn reach<T: Scalar>(
    sizes: &Distributed<T::Real>,
    x: Distributed<T>,
) -> Result<Distributed<T::Real>, Failure> {
    adjoint_product(sizes, &x.into_magnitudes()?)
}
