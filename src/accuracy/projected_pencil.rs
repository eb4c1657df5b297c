//! The projections of a matrix or pair, in extended precision.
//!
//! With Z = X for a matrix or a pair of type 1, and Z = B X otherwise, S = Z^H A Z and M = X^H B X.
//! The products err by a small multiple of eps^2 |Z|^H |A| |Z|, which is the depth that rung 4 reaches.

use super::metric::Form;
use super::pencil::{Pencil, Scaled};
use super::projection::{Projectable, Projection};
use super::sensitivity::{Magnitudes, column_products, product_top};
use super::spectrum::Spectrum;
use crate::dense::{Scalar, power};
use crate::distributed::product::product;
use crate::distributed::twofold::{Parts, Twofold};
use crate::distributed::{Distributed, Part};
use crate::failure::Failure;
use crate::tolerances::TWOFOLD_ERROR;

impl<T: Scalar> Pencil<'_, T> {
    /// Z, unless it is X.
    fn beside_a(&self, x: Parts<'_, T>) -> Result<Option<Twofold<T>>, Failure> {
        if self.multiplies() { self.b_times(x) } else { Ok(None) }
    }

    fn multiplies(&self) -> bool {
        self.metric().is_some_and(|metric| metric.form != Form::AxEqualsBx)
    }

    /// How far the computed Z may be from B X, unless it is X.
    fn uncertainty_of_z(&self, x: &Distributed<T>) -> Result<Option<Distributed<T::Real>>, Failure> {
        if !self.multiplies() {
            return Ok(None);
        }
        let b: Distributed<T::Real> = self.b()?.expect("this is a pair").magnitudes()?;
        let mut uncertainty: Distributed<T::Real> = product(&b, &x.magnitudes()?)?;
        uncertainty.scale_by_power(power::exponent_of(TWOFOLD_ERROR * T::EPSILON.powi(2)));
        Ok(Some(uncertainty))
    }

    /// B X; `None` for a matrix.
    fn b_times(&self, x: Parts<'_, T>) -> Result<Option<Twofold<T>>, Failure> {
        self.b()?.map(|b| Twofold::product((&b, None), x)).transpose()
    }
}

impl<T: Scalar> Projectable<T> for Pencil<'_, T> {
    fn project(
        &self,
        all: Parts<'_, T>,
        part: Option<&Distributed<T>>,
        spectrum: &Spectrum,
    ) -> Result<Projection<T>, Failure> {
        let chosen: Parts<'_, T> = part.map_or(all, |part| (part, None));
        let (mut images, exponent) = {
            let z: Option<Twofold<T>> = self.beside_a(chosen)?;
            let Scaled { matrix, exponent } = self.a(product_top::<T>(), Part::All)?;
            (Twofold::product((&matrix, None), z.as_ref().map_or(chosen, Twofold::parts))?, exponent)
        };
        let mut noise: Vec<f64> = vec![0.0; spectrum.values.len()];
        if let Some(uncertainty) = self.uncertainty_of_z(chosen.0)? {
            noise = column_products(&uncertainty, &images.high.magnitudes()?)
                .into_iter()
                .map(|cross| 2.0 * cross)
                .collect();
        }
        images = self.beside_a(images.parts())?.unwrap_or(images);
        let projected =
            |images: Twofold<T>| Twofold::adjoint_product(all, None, images.parts()).map(|product| product.high);
        let (a, b) = (projected(images)?, self.b_times(chosen)?.map(projected).transpose()?);

        // The products with B err relative to the eigenvalue, by the squared length of its vector.
        for ((noise, value), length) in
            noise.iter_mut().zip(&spectrum.values).zip(chosen.0.column_norms()).filter(|_| b.is_some())
        {
            *noise += TWOFOLD_ERROR
                * (T::EPSILON * length).powi(2)
                * power::times_two_to(value.abs(), spectrum.exponent - exponent);
        }
        Ok(Projection { a, b, exponent, noise })
    }

    fn noise_after(&self, chosen: Parts<'_, T>, rotation: &Distributed<T>) -> Result<Vec<f64>, Failure> {
        let mut sizes: Distributed<T::Real> =
            self.beside_a(chosen)?.map_or_else(|| chosen.0.magnitudes(), |z| z.high.magnitudes())?;
        if let Some(mut uncertainty) = self.uncertainty_of_z(chosen.0)? {
            // The error of Z counts with its square.
            uncertainty.scale_by_power(-power::exponent_of(TWOFOLD_ERROR.sqrt() * T::EPSILON));
            sizes.add(&uncertainty);
        }
        let reach: Distributed<T::Real> = product(&{ sizes }, &rotation.magnitudes()?)?;
        let forms: Vec<f64> = Magnitudes::of(self, false)?.forms(&reach)?;
        Ok(forms.into_iter().map(|form| TWOFOLD_ERROR * T::EPSILON.powi(2) * form).collect())
    }
}
