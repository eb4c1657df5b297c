//! The projections of a factor, in extended precision: W = G^H X, and S = W^H J W.
//!
//! The vectors of a tall G span its range only as well as QR found that. An angle d to the range costs
//! an eigenvalue d^2 of itself. So the basis is G Z in extended precision instead,
//! with the Z for which that is about X (Rump's preconditioning), and M = X^H X goes along.

use super::factor::{GivenFactor, reach};
use super::projection::{Basis, Projectable, Projection};
use super::sensitivity::column_products;
use super::spectrum::Spectrum;
use crate::dense::{Scalar, power};
use crate::distributed::product::adjoint_product;
use crate::distributed::twofold::{Parts, Twofold, rounded_adjoint_product};
use crate::distributed::{Distributed, scalapack, spans};
use crate::factorization::geqp3::{PivotedQr, pivoted_qr, solve_with_r};
use crate::failure::Failure;
use crate::jacobi::Factor;
use crate::tolerances::{LARGEST_BASIS_STRETCH, PROJECTION_BITS, TWOFOLD_ERROR};

impl<T: Scalar> GivenFactor<'_, T> {
    /// The nonzero columns of G, scaled by exact powers of two, which keep its range and let R be solved with.
    fn spanning(&self) -> Result<Distributed<T>, Failure> {
        let mut g: Distributed<T> = self.factor()?.without_zero_columns()?.0.matrix;
        let scales: Vec<i32> =
            g.column_norms().into_iter().map(|norm| T::MAX_EXPONENT / 4 - power::exponent_of(norm)).collect();
        g.for_each_mut(|index, column| power::scale_all(column, scales[index]));
        Ok(g)
    }

    /// G with room for the products of a projection, and the unit of those.
    fn lowered(&self) -> Result<(Distributed<T>, i32), Failure> {
        let Factor { mut matrix, exponent, .. } = self.factor()?;
        matrix.scale_by_power(-PROJECTION_BITS / 2);
        Ok((matrix, 2 * exponent + PROJECTION_BITS))
    }

    /// What the errors of the extended product W = G^H X do to each W^H J W. `sizes` is |W|.
    fn noise(&self, x: &Distributed<T>, sizes: &Distributed<T::Real>) -> Result<Vec<f64>, Failure> {
        let (g, mut noise) = (self.lowered()?.0.into_magnitudes()?, Vec::new());
        for strip in spans(0..x.columns(), x.strip_width()).map(Vec::from_iter) {
            let mut reach: Distributed<T::Real> = reach(&g, x.select_columns(&strip)?)?;
            reach.scale_by_power(power::exponent_of(TWOFOLD_ERROR * T::EPSILON.powi(2)));
            let (first, second) =
                (column_products(&reach, &sizes.select_columns(&strip)?), column_products(&reach, &reach));
            noise.extend(first.into_iter().zip(second).map(|(first, second)| 2.0 * first + second));
        }
        Ok(noise)
    }
}

impl<T: Scalar> Projectable<T> for GivenFactor<'_, T> {
    fn basis(&self, vectors: Distributed<T>) -> Result<Basis<'_, T>, Failure> {
        let rank: usize = vectors.columns();
        if rank == vectors.rows() {
            return Ok(vectors.into());
        }
        let PivotedQr { basis, r, pivot_columns, .. } = pivoted_qr(self.spanning()?, Factor::<T>::SHORTEST)?;
        if [r.rows(), r.columns()] != [rank; 2] {
            return Ok(vectors.into());
        }
        let mut coefficients: Distributed<T> =
            adjoint_product(&{ basis }.columns(&Vec::from_iter(0..rank))?, &vectors)?;
        solve_with_r(r, &pivot_columns, &mut coefficients)?;
        let recipe = move || Twofold::product((&self.spanning()?, None), (&coefficients, None));
        let exact: Twofold<T> = recipe()?;
        // What is left of exactly dependent columns spans nothing of use.
        let mut gram: Distributed<T> = adjoint_product(&exact.high, &exact.high)?;
        let is_sound = |gram: &Distributed<T>| {
            gram.diagonal().iter().all(|&pivot| (1.0 / LARGEST_BASIS_STRETCH..LARGEST_BASIS_STRETCH).contains(&pivot))
        };
        match scalapack::cholesky(&mut gram) {
            Ok(()) if is_sound(&gram) => Ok(Basis { vectors: exact, recipe: Some(Box::new(recipe)) }),
            Ok(()) | Err(Failure::NotDefinite { .. }) => Ok(vectors.into()),
            Err(failure) => Err(failure),
        }
    }

    fn limits(&self, vectors: &Distributed<T>, spectrum: &Spectrum) -> Vec<f64> {
        // The angle to the range is at most the relative error of the sweeps.
        let cost = |(value, &error): (&f64, &f64)| {
            if vectors.rows() > vectors.columns() { error * (error / value.abs()).min(1.0) } else { 0.0 }
        };
        spectrum.values.iter().zip(&spectrum.errors).map(cost).collect()
    }

    fn project(
        &self,
        all: Parts<'_, T>,
        part: Option<&Distributed<T>>,
        _spectrum: &Spectrum,
    ) -> Result<Projection<T>, Failure> {
        let ((g, exponent), chosen) = (self.lowered()?, part.map_or(all, |part| (part, None)));
        let mut images: Twofold<T> = Twofold::adjoint_product((&g, None), chosen)?;
        let a: Distributed<T> = if part.is_some() {
            images.apply_signs(self.signs);
            let returned: Twofold<T> = Twofold::product((&{ g }, None), images.parts())?;
            rounded_adjoint_product(all, None, returned.parts())?
        } else {
            drop(g);
            rounded_adjoint_product(images.parts(), Some(self.signs), images.parts())?
        };
        drop(images.low);
        let noise: Vec<f64> = self.noise(chosen.0, &images.high.into_magnitudes()?)?;

        let (is_tall, is_unrounded) = (all.0.rows() > all.0.columns(), all.1.is_some());
        let b = (is_tall && is_unrounded).then(|| rounded_adjoint_product(all, None, all)).transpose()?;
        Ok(Projection { a, b, exponent, noise })
    }
}
