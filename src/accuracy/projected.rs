//! The projections of a matrix or pair, in extended precision.
//!
//! With Z = X for a matrix or a pair of type 1, and Z = B X otherwise, S = Z^H A Z and M = X^H B X.
//! The products err by a small multiple of eps^2 |Z|^H |A| |Z|, which is the depth that rung 4 reaches.

use super::metric::Form;
use super::pencil::{Pencil, Scaled};
use super::projection::{Inner, Projectable, Projection};
use super::sensitivity::{Magnitudes, product_top};
use super::spectrum::Spectrum;
use crate::dense::{Scalar, power};
use crate::distributed::product::product;
use crate::distributed::twofold::Twofold;
use crate::distributed::{Distributed, Part};
use crate::failure::Failure;
use crate::tolerances::TWOFOLD_ERROR;

impl<T: Scalar> Pencil<'_, T> {
    /// Z, unless it is X.
    fn beside_a(&self, x: &Distributed<T>) -> Result<Option<Twofold<T>>, Failure> {
        if self.metric().is_some_and(|metric| metric.form != Form::AxEqualsBx) {
            self.b_times((x, None))
        } else {
            Ok(None)
        }
    }
}

impl<T: Scalar> Projectable<T> for Pencil<'_, T> {
    fn project(
        &self,
        vectors: &mut Distributed<T>,
        part: Option<&Distributed<T>>,
        spectrum: &Spectrum,
        _inner: &mut Inner,
    ) -> Result<Projection<T>, Failure> {
        let (all, chosen) = ((&*vectors, None), part.unwrap_or(vectors));
        let (mut images, exponent, is_multiplied) = {
            let z: Option<Twofold<T>> = self.beside_a(chosen)?;
            let Scaled { matrix, exponent } = self.a(product_top::<T>(), Part::All)?;
            (
                Twofold::product((&matrix, None), z.as_ref().map_or((chosen, None), Twofold::parts))?,
                exponent,
                z.is_some(),
            )
        };
        if is_multiplied {
            images = self.b_times(images.parts())?.expect("this is a pair");
        }
        let a: Distributed<T> = Twofold::adjoint_product(all, None, { images }.parts())?.high;
        let overlaps =
            |images: Twofold<T>| Twofold::adjoint_product(all, None, images.parts()).map(|overlaps| overlaps.high);
        let b: Option<Distributed<T>> = self.b_times((chosen, None))?.map(overlaps).transpose()?;

        // The products with B err relative to the eigenvalue, by the squared length of its vector.
        let lengths: Vec<f64> = if b.is_some() { chosen.column_norms() } else { vec![0.0; chosen.columns()] };
        let noise = |(value, length): (&f64, f64)| {
            TWOFOLD_ERROR
                * (T::EPSILON * length).powi(2)
                * power::times_two_to(value.abs(), spectrum.exponent - exponent)
        };
        Ok(Projection { a, b, exponent, noise: spectrum.values.iter().zip(lengths).map(noise).collect() })
    }

    fn noise_after(&self, chosen: &Distributed<T>, rotation: &Distributed<T>) -> Result<Vec<f64>, Failure> {
        let sizes: Distributed<T::Real> =
            self.beside_a(chosen)?.map_or_else(|| chosen.magnitudes(), |z| z.high.magnitudes())?;
        let reach: Distributed<T::Real> = product(&{ sizes }, &rotation.magnitudes()?)?;
        let forms: Vec<f64> = Magnitudes::of(self, false)?.forms(&reach)?;
        Ok(forms.into_iter().map(|form| TWOFOLD_ERROR * T::EPSILON.powi(2) * form).collect())
    }
}
