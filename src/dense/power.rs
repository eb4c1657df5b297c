//! Exact scaling by powers of two.

use super::Scalar;

const BIAS: i32 = f64::MAX_EXP - 1;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;

/// Two to the power `exponent`, which must give a normal number.
#[inline(always)]
pub const fn two_to(exponent: i32) -> f64 {
    debug_assert!(-BIAS < exponent && exponent <= BIAS);
    f64::from_bits(((exponent + BIAS) as u64) << FRACTION_BITS)
}

/// The integer e with 2^e <= |value| < 2^(e + 1), for a finite value other than zero.
#[inline(always)]
pub fn exponent_of(value: f64) -> i32 {
    let bits: u64 = value.abs().to_bits();
    match (bits >> FRACTION_BITS) as i32 {
        0 => 64 - bits.leading_zeros() as i32 - BIAS - FRACTION_BITS as i32,
        biased => biased - BIAS,
    }
}

/// As [`exponent_of`] without a branch; all subnormal numbers get the exponent of the largest.
#[inline(always)]
pub fn rough_exponent(value: f64) -> i32 {
    (value.abs().to_bits() >> FRACTION_BITS) as i32 - BIAS
}

/// `value` times two to any power; exact unless the result is out of the normal range.
#[inline(always)]
pub fn times_two_to<T: Scalar>(mut value: T, mut exponent: i32) -> T {
    while exponent.abs() >= BIAS {
        let step: i32 = exponent.signum() * (BIAS - 1);
        value = value.scaled(two_to(step));
        exponent -= step;
    }
    value.scaled(two_to(exponent))
}

/// Multiplies every value by two to the power `exponent`.
pub fn scale_all<T: Scalar>(values: &mut [T], exponent: i32) {
    if exponent.abs() < BIAS {
        values.iter_mut().for_each(|value| *value = value.scaled(two_to(exponent)));
    } else {
        values.iter_mut().for_each(|value| *value = times_two_to(*value, exponent));
    }
}

/// A diagonal matrix of powers of two.
pub struct Scaling {
    exponents: Vec<i32>,
    /// The powers themselves, if any two of them have a normal product.
    factors: Option<Vec<f64>>,
}

impl Scaling {
    pub fn new(exponents: Vec<i32>) -> Self {
        let factors = exponents.iter().map(|&exponent| (exponent.abs() < BIAS / 2).then(|| two_to(exponent))).collect();
        Self { exponents, factors }
    }

    /// Scales the rows from `first` on, and by two to the power `common` as well.
    pub fn apply<T: Scalar>(&self, first: usize, values: &mut [T], common: i32) {
        match &self.factors {
            Some(factors) if common.abs() < BIAS / 2 => {
                let common: f64 = two_to(common);
                values.iter_mut().zip(&factors[first..]).for_each(|(value, own)| *value = value.scaled(own * common));
            }
            _ => {
                let pairs = values.iter_mut().zip(&self.exponents[first..]);
                pairs.for_each(|(value, own)| *value = times_two_to(*value, own + common));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_power_is_found_and_undone() {
        for exponent in -1074..=1023 {
            let value = times_two_to(1.0f64, exponent);
            assert_eq!(exponent_of(value), exponent);
            assert_eq!(times_two_to(-value, -exponent), -1.0);
        }
        assert_eq!(exponent_of(f64::MAX), 1023);
        assert_eq!(times_two_to(f32::MAX, -128), 1.0 - f32::EPSILON / 2.0);
    }
}
