//! Complex numbers of about 106 bits, as sums of two doubles. They are fast enough for orders in the thousands.

use std::f64::consts::PI;
use std::iter::Sum;
use std::ops::{Add, Mul, Sub};

use num_complex::Complex64;

use crate::matrix::Matrix;

/// What a double lacks of pi.
const REST_OF_PI: f64 = 1.224_646_799_147_353_2e-16;

/// `low` collects the rounding errors of `high`, so each operation errs by epsilon squared of its operands.
#[derive(Clone, Copy, Default)]
pub struct Twofold {
    high: Complex64,
    low: Complex64,
}

impl Twofold {
    pub fn new(value: impl Into<Complex64>) -> Self {
        Self { high: value.into(), low: Complex64::ZERO }
    }

    pub fn rounded(self) -> Complex64 {
        self.high + self.low
    }

    pub fn conj(self) -> Self {
        Self { high: self.high.conj(), low: self.low.conj() }
    }

    /// The same number with a `low` that is small beside `high`, which it is not after cancellation.
    fn normalized(self) -> Self {
        Self::new(self.high) + Self::new(self.low)
    }

    pub fn times(self, factor: f64) -> Self {
        let high = self.high * factor;
        let error = Complex64::new(self.high.re.mul_add(factor, -high.re), self.high.im.mul_add(factor, -high.im));
        Self { high, low: self.low * factor + error }
    }

    fn times_complex(self, factor: Complex64) -> Self {
        if factor.im == 0.0 {
            return self.times(factor.re);
        }
        let turn = |x: Complex64| Complex64::new(-x.im, x.re);
        self.times(factor.re) + Self { high: turn(self.high), low: turn(self.low) }.times(factor.im)
    }

    /// For a real `divisor`.
    pub fn over(self, divisor: Self) -> Self {
        let size = divisor.rounded().re;
        let high = self.rounded() / size;
        Self { high, low: (self - divisor.times_complex(high)).rounded() / size }
    }

    /// The cosine of `numerator / denominator` times pi, by its series.
    pub fn cosine(numerator: usize, denominator: usize) -> Self {
        let within_a_turn = numerator % (2 * denominator);
        let share = within_a_turn.min(2 * denominator - within_a_turn);
        let angle = (Self::new(PI) + Self::new(REST_OF_PI)).times(share as f64).over(Self::new(denominator as f64));
        let terms = (1..24).scan(Self::new(1.0), |term, k| {
            *term = (*term * angle * angle).over(Self::new(f64::from(2 * k * (1 - 2 * k))));
            Some(*term)
        });
        (Self::new(1.0) + terms.sum()).normalized()
    }

    /// x^H y.
    pub fn dot(x: &[Self], y: &[Self]) -> Self {
        x.iter().zip(y).map(|(x, &y)| x.conj() * y).sum()
    }

    /// A^H x.
    pub fn adjoint_times(a: &Matrix, x: &[Self]) -> Vec<Self> {
        let product = |column: &[Complex64]| {
            let terms = column.iter().zip(x).filter(|(entry, _)| **entry != Complex64::ZERO);
            terms.map(|(entry, x)| x.times_complex(entry.conj())).sum::<Self>().normalized()
        };
        a.entries.chunks(a.rows).map(product).collect()
    }
}

impl Add for Twofold {
    type Output = Self;

    /// Knuth's sum, which yields its own rounding error.
    fn add(self, other: Self) -> Self {
        let high = self.high + other.high;
        let taken = high - self.high;
        let error = (self.high - (high - taken)) + (other.high - taken);
        Self { high, low: self.low + (other.low + error) }
    }
}

impl Sub for Twofold {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + Self { high: -other.high, low: -other.low }
    }
}

impl Mul for Twofold {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.times_complex(other.high) + Self::new(self.rounded() * other.low)
    }
}

impl Sum for Twofold {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn identities_hold_to_thirty_digits() {
        let [third, eighth, seventh] = [(7, 3), (3, 4), (1, 7)].map(|(k, n)| Twofold::cosine(k, n));
        let unit = Twofold::new(Complex64::new(3.0, 4.0)).over(Twofold::new(5.0));
        for (found, exact) in [
            (third, 0.5),
            (eighth * eighth, 0.5),
            (seventh + Twofold::cosine(3, 7) + Twofold::cosine(5, 7), 0.5),
            (Twofold::dot(&[unit; 3], &[unit; 3]), 3.0),
        ] {
            assert!((found - Twofold::new(exact)).rounded().norm() < 1e-30, "{}", found.rounded());
        }
    }
}
