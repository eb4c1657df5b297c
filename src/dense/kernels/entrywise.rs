//! Single passes over a column, written so that the compiler vectorizes them.

use crate::dense::simd::{Arch, Choice, vectorized};
use crate::dense::sums::sum_of;
use crate::dense::{Scalar, ViewMut, power};

/// x^H x in double precision, with the same bits on every processor.
pub fn reproducible_square<T: Scalar>(x: &[T]) -> f64 {
    sum_of(x.len(), |index| x[index].squared())
}

/// The sum of `weights[i] |x_i|^2`. A large weight meets a tiny entry before that is squared.
pub fn weighted_square<T: Scalar>(x: &[T], weights: &[f64]) -> f64 {
    let weights: &[f64] = &weights[..x.len()];
    sum_of(x.len(), |index| {
        let (real, imaginary) = (x[index].real(), x[index].imaginary());
        weights[index] * real * real + if T::IS_COMPLEX { weights[index] * imaginary * imaginary } else { 0.0 }
    })
}

pub fn apply_signs<T: Scalar>(x: &mut [T], signs: &[i32]) {
    x.iter_mut().zip(signs).for_each(|(entry, &sign)| *entry = entry.scaled(sign.into()));
}

vectorized! {
    fn raise_exponents_on<'a, T>(_simd, x: &'a [T], scales: &'a [i32], common: i32, tops: &'a mut [i32]) -> i32 {
        let mut largest: i32 = i32::MIN;
        for ((entry, scale), top) in x.iter().zip(scales).zip(tops) {
            let size: f64 = entry.largest_part();
            let exponent: i32 = if size == 0.0 { i32::MIN } else { power::rough_exponent(size) + scale + common };
            (*top, largest) = (exponent.max(*top), exponent.max(largest));
        }
        largest
    }
}

/// Raises each of `tops` to the exponent of its entry, which is finite, plus its own scale and a
/// common one. Returns the largest such sum; zeros have none.
pub fn raise_exponents<T: Scalar>(x: &[T], (scales, common): (&[i32], i32), tops: &mut [i32]) -> i32 {
    raise_exponents_on(Arch::chosen(), x, scales, common, tops)
}

/// Makes a square matrix Hermitian, keeping its lower triangle.
pub fn mirror<T: Scalar>(mut matrix: ViewMut<'_, T>) {
    for index in 0..matrix.columns() {
        let (earlier, own) = matrix.reborrow().split_columns(index);
        let own: &mut [T] = own.into_column(0);
        own[index] = T::of(own[index].real());
        own[..index].iter_mut().enumerate().for_each(|(row, entry)| *entry = earlier.view().at(index, row).conjugate());
    }
}
