//! The four precisions. Tests hold their data in double complex, rounded to the precision in use.

use num_complex::Complex64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Precision {
    Single,
    Double,
    SingleComplex,
    DoubleComplex,
}

use Precision::{Double, DoubleComplex, Single, SingleComplex};

pub const PRECISIONS: [Precision; 4] = [Single, Double, SingleComplex, DoubleComplex];

impl Precision {
    pub fn letter(self) -> char {
        ['s', 'd', 'c', 'z'][self as usize]
    }

    pub fn is_complex(self) -> bool {
        matches!(self, SingleComplex | DoubleComplex)
    }

    pub fn real(self) -> Self {
        self.choose(Single, Double)
    }

    pub fn choose<T>(self, in_single: T, in_double: T) -> T {
        match self {
            Single | SingleComplex => in_single,
            Double | DoubleComplex => in_double,
        }
    }

    pub fn bytes(self) -> usize {
        self.choose(4, 8) * (1 + usize::from(self.is_complex()))
    }

    pub fn epsilon(self) -> f64 {
        self.choose(f32::EPSILON.into(), f64::EPSILON)
    }

    /// The bits of a fraction: epsilon is two to minus this power.
    pub fn fraction_bits(self) -> i32 {
        self.choose(f32::MANTISSA_DIGITS, f64::MANTISSA_DIGITS) as i32 - 1
    }

    /// Two to this power overflows.
    pub fn overflow_exponent(self) -> i32 {
        self.choose(f32::MAX_EXP, f64::MAX_EXP)
    }

    /// Scales that span this many bits spread eigenvalues over 1e-40, or 1e-18 in single precision.
    pub fn strong_grading(self) -> i32 {
        self.choose(30, 67)
    }

    pub fn round(self, value: Complex64) -> Complex64 {
        let part = |x: f64| self.choose(f64::from(x as f32), x);
        let imaginary = if self.is_complex() { value.im } else { 0.0 };
        Complex64::new(part(value.re), part(imaginary))
    }
}
