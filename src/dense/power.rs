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

/// `value` times two to any power; exact unless the result is out of the normal range.
#[inline(always)]
pub fn shifted<T: Scalar>(mut value: T, mut exponent: i32) -> T {
    while exponent.abs() >= BIAS {
        let step: i32 = exponent.signum() * (BIAS - 1);
        value = value.scaled(two_to(step));
        exponent -= step;
    }
    value.scaled(two_to(exponent))
}

/// Multiplies every value by two to the power `exponent`.
pub fn shift_all<T: Scalar>(values: &mut [T], exponent: i32) {
    values.iter_mut().for_each(|value| *value = shifted(*value, exponent));
}

/// Multiplies each value by two to the power of its own exponent plus `common`.
pub fn shift_each<T: Scalar>(values: &mut [T], exponents: &[i32], common: i32) {
    values.iter_mut().zip(exponents).for_each(|(value, exponent)| *value = shifted(*value, exponent + common));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_power_is_found_and_undone() {
        for exponent in -1074..=1023 {
            let value = shifted(1.0f64, exponent);
            assert_eq!(exponent_of(value), exponent);
            assert_eq!(shifted(-value, -exponent), -1.0);
        }
        assert_eq!(exponent_of(f64::MAX), 1023);
        assert_eq!(shifted(f32::MAX, -128), 1.0 - f32::EPSILON / 2.0);
    }
}
