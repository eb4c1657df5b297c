//! Trigonometric and hyperbolic plane rotations.
//!
//! Columns x and y with the Gram matrix [a, c; conj(c), b] become orthogonal under
//!
//! ```text
//! x' = C (x - s conj(t) y),   y' = C (y + t x),   C = 1 / sqrt(1 + s |t|^2),
//! t  = 2 c / (d + sign(d) sqrt(d^2 + 4 s |c|^2)),  d = s b - a,
//! ```
//!
//! where s is +1 for a trigonometric rotation and -1 for a hyperbolic one. C - 1 is kept in place
//! of C: small angles would round C to 1, and every such rotation would lengthen both columns.

use super::Scalar;
use crate::tolerances::{SAFE_TANH, TRUSTED_DISCRIMINANT_ROUNDOFFS};

#[derive(Clone, Copy, Debug)]
pub struct Rotation<T> {
    pub cosine_minus_one: T,
    /// The multiple of y that x receives.
    pub into_first: T,
    /// The multiple of x that y receives.
    pub into_second: T,
}

impl<T: Scalar> Rotation<T> {
    /// The rotation that annihilates `coupling`, which is not zero, with the new diagonal.
    /// `sign` is s. The diagonal is NaN if the safeguard chose a smaller angle.
    ///
    /// There are no branches, so that a loop over independent rotations vectorizes.
    #[inline(always)]
    pub fn annihilating([first, second]: [f64; 2], coupling: T, sign: f64) -> (Self, [f64; 2]) {
        let difference: f64 = 0.5 * (sign * second - first);
        let scale: f64 = difference.abs().max(coupling.largest_part());
        let (difference, real, imaginary) = (difference / scale, coupling.real() / scale, coupling.imaginary() / scale);
        let squared: f64 = if T::IS_COMPLEX { real * real + imaginary * imaginary } else { real * real };
        let discriminant: f64 = difference * difference + sign * squared;
        let trusted: bool = discriminant > TRUSTED_DISCRIMINANT_ROUNDOFFS * T::ROUNDOFF;
        let denominator: f64 = if trusted { difference.abs() + discriminant.sqrt() } else { 1.0 / SAFE_TANH };
        // With the safeguard, the scaled coupling has modulus 1 to rounding.
        let factor: f64 = (1.0 / denominator).copysign(difference);
        let tangent_squared: f64 = sign * squared * factor * factor;
        let secant: f64 = (1.0 + tangent_squared).sqrt();
        let sine: T = T::from_parts(real * (factor / secant), imaginary * (factor / secant));
        let rotation = Self {
            cosine_minus_one: T::of(-tangent_squared / (secant * (1.0 + secant))),
            into_first: sine.conjugate().scaled(-sign),
            into_second: sine,
        };
        // The order of this product keeps a tiny ratio from underflowing when it is squared.
        let shift: f64 =
            if trusted { factor * (real * coupling.real() + imaginary * coupling.imaginary()) } else { f64::NAN };
        (rotation, [first - sign * shift, second + shift])
    }

    #[inline(always)]
    pub fn apply(&self, first: &mut T, second: &mut T) {
        let (x, y): (T, T) = (*first, *second);
        *first = x + (self.into_first * y + self.cosine_minus_one * x);
        *second = y + (self.into_second * x + self.cosine_minus_one * y);
    }
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;

    use super::*;

    fn gram(x: &[Complex64; 2], y: &[Complex64; 2]) -> Complex64 {
        x[0].conj() * y[0] + x[1].conj() * y[1]
    }

    #[test]
    fn both_kinds_orthogonalize_at_any_scale() {
        for sign in [1.0, -1.0] {
            for scale in [1.0, 1e-9, 1e-150, 1e150] {
                let mut x = [Complex64::new(1.0, 2.0), Complex64::new(0.5, -1.0)];
                let mut y = [Complex64::new(-0.3, 1.0) * scale, Complex64::new(2.0, 0.7) * scale];
                let (rotation, diagonal) =
                    Rotation::annihilating([gram(&x, &x).re, gram(&y, &y).re], gram(&x, &y), sign);
                x.iter_mut().zip(&mut y).for_each(|(x, y)| rotation.apply(x, y));
                assert!(gram(&x, &y).norm() < 1e-15 * diagonal[0].sqrt() * diagonal[1].sqrt());
                assert!((gram(&x, &x).re / diagonal[0] - 1.0).abs() < 1e-15);
                assert!((gram(&y, &y).re / diagonal[1] - 1.0).abs() < 1e-15);
            }
        }
    }

    #[test]
    fn parallel_columns_of_opposite_sign_get_the_safe_angle() {
        let (rotation, diagonal) = Rotation::annihilating([3.0, 3.0], 3.0f64, -1.0);
        let cosh = 1.0 + rotation.cosine_minus_one;
        assert!((rotation.into_second / cosh + SAFE_TANH).abs() < 1e-15);
        assert!((cosh * cosh - rotation.into_second.powi(2) - 1.0).abs() < 1e-14);
        assert!(diagonal[0].is_nan());
    }
}
