//! The four precisions behind one trait.
//!
//! Only matrices are stored in the caller's precision. Norms, angles and eigenvalues are `f64`
//! throughout, which spares the single precisions a second set of range checks.

use std::fmt::Debug;
use std::ops::Neg;

use bytemuck::Pod;
use num_complex::Complex;
use num_traits::{Float, NumAssign};

use super::simd::Lanes;

/// An entry of a matrix.
pub trait Scalar: Pod + Send + Sync + Debug + NumAssign + Neg<Output = Self> + Lanes {
    type Real: Real;
    /// The same field in single precision.
    type Single: Scalar;

    const IS_COMPLEX: bool;
    const IS_SINGLE: bool = size_of::<Self::Real>() == size_of::<f32>();
    /// The place of the precision's letter in "sdcz".
    const PRECISION: usize = 2 * Self::IS_COMPLEX as usize + !Self::IS_SINGLE as usize;
    /// Half the distance from 1 to the next number.
    const ROUNDOFF: f64;
    /// The distance from 1 to the next number.
    const EPSILON: f64 = 2.0 * Self::ROUNDOFF;
    /// The smallest normal number.
    const TINY: f64 = if Self::IS_SINGLE { f32::MIN_POSITIVE as f64 } else { f64::MIN_POSITIVE };
    /// Finite numbers lie below 2 to this power, and normal ones reach down to 4 over that.
    const MAX_EXPONENT: i32;

    /// A real type drops the imaginary part.
    fn from_parts(real: f64, imaginary: f64) -> Self;
    fn real(self) -> f64;
    fn imaginary(self) -> f64;
    fn conjugate(self) -> Self;

    #[inline(always)]
    fn of(real: f64) -> Self {
        Self::from_parts(real, 0.0)
    }

    #[inline(always)]
    fn from_real(real: Self::Real) -> Self {
        Self::of(real.as_f64())
    }

    #[inline(always)]
    fn scaled(self, factor: f64) -> Self {
        Self::from_parts(self.real() * factor, self.imaginary() * factor)
    }

    /// Divides without forming a reciprocal, which could overflow.
    #[inline(always)]
    fn over(self, divisor: f64) -> Self {
        Self::from_parts(self.real() / divisor, self.imaginary() / divisor)
    }

    /// The squared modulus; the caller has scaled so that it is in range.
    #[inline(always)]
    fn squared(self) -> f64 {
        if Self::IS_COMPLEX {
            self.real() * self.real() + self.imaginary() * self.imaginary()
        } else {
            self.real() * self.real()
        }
    }

    /// The modulus, at any scale.
    #[inline(always)]
    fn modulus(self) -> f64 {
        if !Self::IS_COMPLEX {
            return self.real().abs();
        }
        let unit: f64 = self.largest_part().max(f64::MIN_POSITIVE);
        unit * ((self.real() / unit).powi(2) + (self.imaginary() / unit).powi(2)).sqrt()
    }

    /// Within a factor sqrt(2) of the modulus, and never out of range.
    #[inline(always)]
    fn largest_part(self) -> f64 {
        if Self::IS_COMPLEX { self.real().abs().max(self.imaginary().abs()) } else { self.real().abs() }
    }
}

/// The real type under a [`Scalar`].
pub trait Real: Scalar<Real = Self> + Float {
    #[inline(always)]
    fn from_f64(value: f64) -> Self {
        Self::of(value)
    }

    #[inline(always)]
    fn as_f64(self) -> f64 {
        self.real()
    }
}

macro_rules! scalars {
    ($real:ty) => {
        impl Real for $real {}

        impl Scalar for $real {
            type Real = $real;
            type Single = f32;
            const IS_COMPLEX: bool = false;
            const ROUNDOFF: f64 = <$real>::EPSILON as f64 / 2.0;
            const MAX_EXPONENT: i32 = <$real>::MAX_EXP;

            #[inline(always)]
            fn from_parts(real: f64, _imaginary: f64) -> Self {
                real as $real
            }
            #[inline(always)]
            fn real(self) -> f64 {
                self.into()
            }
            #[inline(always)]
            fn imaginary(self) -> f64 {
                0.0
            }
            #[inline(always)]
            fn conjugate(self) -> Self {
                self
            }
        }

        impl Scalar for Complex<$real> {
            type Real = $real;
            type Single = Complex<f32>;
            const IS_COMPLEX: bool = true;
            const ROUNDOFF: f64 = <$real>::ROUNDOFF;
            const MAX_EXPONENT: i32 = <$real>::MAX_EXP;

            #[inline(always)]
            fn from_parts(real: f64, imaginary: f64) -> Self {
                Complex::new(real as $real, imaginary as $real)
            }
            #[inline(always)]
            fn real(self) -> f64 {
                self.re.into()
            }
            #[inline(always)]
            fn imaginary(self) -> f64 {
                self.im.into()
            }
            #[inline(always)]
            fn conjugate(self) -> Self {
                self.conj()
            }
        }
    };
}

scalars!(f32);
scalars!(f64);
