//! Householder reflectors, as `?larfg` defines them.
//!
//! For a vector (alpha, x), H = I - tau v v^H with v = (1, x / (alpha - beta)) gives
//! H^H (alpha, x) = (beta, 0), where beta is real. Only alpha and the norm of x go in, and plain
//! arithmetic, so ranks that hold different pieces of x arrive at the same reflector.

use super::{Scalar, ViewMut, kernels, power};

#[derive(Clone, Copy, Debug)]
pub struct Householder<T> {
    pub beta: f64,
    pub tau: T,
    /// 1 / (alpha - beta)
    pub scale: T,
}

impl<T: Scalar> Householder<T> {
    /// Below this norm the squares of a vector's entries, or the reciprocal of its length, lose digits.
    pub const SHORTEST: f64 = if T::IS_SINGLE { T::TINY / T::ROUNDOFF } else { power::two_to(-508) };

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

/// Leaves the R of a QR factorization in the upper triangle. It answers to `?geqr2`, whose sums are as long as a column.
pub fn triangularize<T: Scalar>(mut matrix: ViewMut<'_, T>) {
    for step in 0..matrix.rows().min(matrix.columns()) {
        let (own, later) = matrix.part(step.., step..).split_columns(1);
        let v: &mut [T] = own.into_column(0);
        // What is left of a nearly dependent column may be too short to be squared.
        let exponent: i32 = power::rough_exponent(kernels::largest_part(v));
        power::scale_all(v, -exponent);
        let Householder { beta, tau, scale } = Householder::new(v[0], kernels::reproducible_square(&v[1..]).sqrt());
        v.iter_mut().for_each(|entry| *entry *= scale);
        v[0] = T::one();
        for column in later.into_columns() {
            let weight: T = tau.conjugate() * kernels::dot(v, column);
            column.iter_mut().zip(v.iter()).for_each(|(entry, &v)| *entry -= weight * v);
        }
        v[0] = T::of(power::times_two_to(beta, exponent));
    }
}
