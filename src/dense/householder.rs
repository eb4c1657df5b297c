//! Householder reflectors, as `?larfg` defines them.
//!
//! For a vector (alpha, x), H = I - tau v v^H with v = (1, x / (alpha - beta)) gives
//! H^H (alpha, x) = (beta, 0), where beta is real. Only alpha and the norm of x go in, and plain
//! arithmetic, so ranks that hold different pieces of x arrive at the same reflector.

use super::Scalar;

#[derive(Clone, Copy, Debug)]
pub struct Householder<T> {
    pub beta: f64,
    pub tau: T,
    /// 1 / (alpha - beta)
    pub scale: T,
}

impl<T: Scalar> Householder<T> {
    /// Below this norm the squares of a vector's entries, or the reciprocal of its length, lose digits.
    pub const SHORTEST: f64 = if T::IS_SINGLE { T::TINY / T::ROUNDOFF } else { super::power::two_to(-508) };

    /// An x that is too short to work with counts as zero.
    pub fn new(alpha: T, norm: f64) -> Self {
        let is_aligned: bool = norm == 0.0 && alpha.imaginary() == 0.0;
        let length: f64 = (alpha.squared() + norm * norm).sqrt();
        if is_aligned || length < Self::SHORTEST {
            return Self { beta: alpha.real(), tau: T::zero(), scale: T::zero() };
        }
        let beta: f64 = -length.copysign(alpha.real());
        let (real, imaginary) = ((beta - alpha.real()) / beta, -alpha.imaginary() / beta);
        let divisor: f64 = -beta * (real * real + imaginary * imaginary);
        Self { beta, tau: T::from_parts(real, imaginary), scale: T::from_parts(real / divisor, -imaginary / divisor) }
    }
}
