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
use crate::distributed::twofold::{Parts, Twofold, rounded_adjoint_product};
use crate::distributed::{Distributed, Part, spans};
use crate::failure::Failure;
use crate::tolerances::TWOFOLD_ERROR;

impl<T: Scalar> Pencil<'_, T> {
    /// Z, unless it is X.
    fn beside_a(&self, x: Parts<'_, T>) -> Result<Option<Twofold<T>>, Failure> {
        if self.multiplies() { self.b_times(x) } else { Ok(None) }
    }

    fn multiplies(&self) -> bool {
        self.form().is_some_and(|form| form != Form::AxEqualsBx)
    }

    /// How far the computed Z may be from B X, unless it is X.
    fn uncertainty_of_z(&self, x: &Distributed<T>) -> Result<Option<Distributed<T::Real>>, Failure> {
        if !self.multiplies() {
            return Ok(None);
        }
        let b: Distributed<T::Real> = self.b()?.expect("this is a pair").into_magnitudes()?;
        let mut uncertainty: Distributed<T::Real> = product(&b, &x.magnitudes()?)?;
        uncertainty.scale_by_power(power::exponent_of(TWOFOLD_ERROR * T::EPSILON.powi(2)));
        Ok(Some(uncertainty))
    }

    /// B X; `None` for a matrix.
    fn b_times(&self, x: Parts<'_, T>) -> Result<Option<Twofold<T>>, Failure> {
        self.b()?.map(|b| Twofold::product((&b, None), x)).transpose()
    }

    /// The chosen columns of S, their noise, and their unit. Each strip loads what it needs, since
    /// A, B and the magnitudes of B would not fit together.
    fn project_a(&self, all: Parts<'_, T>, chosen: Parts<'_, T>) -> Result<Projection<T>, Failure> {
        let (mut noise, mut exponent) = (Vec::new(), 0);
        let a: Distributed<T> = projected(all, chosen, |x| {
            let images: Twofold<T> = {
                let z: Option<Twofold<T>> = self.beside_a(x)?;
                let a: Scaled<T> = self.a(product_top::<T>(), Part::All)?;
                exponent = a.exponent;
                Twofold::product((&a.matrix, None), z.as_ref().map_or(x, Twofold::parts))?
            };
            if let Some(uncertainty) = self.uncertainty_of_z(x.0)? {
                let crosses: Vec<f64> = column_products(&uncertainty, &images.high.magnitudes()?);
                noise.extend(crosses.into_iter().map(|cross| 2.0 * cross));
            }
            Ok(self.beside_a(images.parts())?.unwrap_or(images))
        })?;
        noise.resize(a.columns(), 0.0);
        Ok(Projection { a, b: None, exponent, noise })
    }
}

/// The adjoint of `all` times the images of the chosen columns, which are made a strip at a time.
fn projected<T: Scalar>(
    all: Parts<'_, T>,
    chosen: Parts<'_, T>,
    mut images: impl FnMut(Parts<'_, T>) -> Result<Twofold<T>, Failure>,
) -> Result<Distributed<T>, Failure> {
    let mut result: Distributed<T> = Distributed::zeros(&all.0.grid, all.0.columns(), chosen.0.columns())?;
    for strip in spans(0..chosen.0.columns(), all.0.strip_width()).map(Vec::from_iter) {
        let images: Twofold<T> = images(Twofold::select_columns(chosen, &strip)?.parts())?;
        result.set_columns(&strip, &rounded_adjoint_product(all, None, images.parts())?)?;
    }
    Ok(result)
}

impl<T: Scalar> Projectable<T> for Pencil<'_, T> {
    fn project(
        &self,
        all: Parts<'_, T>,
        part: Option<&Distributed<T>>,
        spectrum: &Spectrum,
    ) -> Result<Projection<T>, Failure> {
        let chosen: Parts<'_, T> = part.map_or(all, |part| (part, None));
        let Projection { a, exponent, mut noise, .. } = self.project_a(all, chosen)?;
        let b = self.b()?.map(|b| projected(all, chosen, |x| Twofold::product((&b, None), x))).transpose()?;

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

    fn noise_after(&self, chosen: &Distributed<T>, rotation: &Distributed<T>) -> Result<Vec<f64>, Failure> {
        let mut sizes: Distributed<T::Real> =
            self.beside_a((chosen, None))?.map_or_else(|| chosen.magnitudes(), |z| z.high.into_magnitudes())?;
        if let Some(mut uncertainty) = self.uncertainty_of_z(chosen)? {
            // The error of Z counts with its square.
            uncertainty.scale_by_power(-power::exponent_of(TWOFOLD_ERROR.sqrt() * T::EPSILON));
            sizes.add(&uncertainty);
        }
        let reach: Distributed<T::Real> = product(&{ sizes }, &rotation.magnitudes()?)?;
        let forms: Vec<f64> = Magnitudes::of(self, false)?.forms(&reach)?;
        Ok(forms.into_iter().map(|form| TWOFOLD_ERROR * T::EPSILON.powi(2) * form).collect())
    }
}
