//! Vector kernels that BLAS lacks, or that are too short to be worth a BLAS call.

mod bulge;
mod entrywise;
mod hermitian;
mod staggered;
mod tall;
#[cfg(test)]
mod tests;
pub mod twofold;

pub use bulge::{BAND, SLACK, STORED, ShortReflector, chase_block, clear, reflect_lines};
pub use entrywise::{apply_signs, mirror, raise_exponents, reproducible_square, weighted_square};
pub use hermitian::{Strip, add_hermitian_product};
pub use staggered::{BUNDLE, Bundles, apply_staggered};
pub use tall::{Recombination, WIDEST_BLOCK, add_inner_products, recombine, tile_columns};

use super::simd::{Arch, Choice, Simd, vectorized, vectors, vectors_mut};
use super::sums::{SUM_BLOCK, carry, pieces, sum_in_blocks};
use super::{Rotation, Scalar, View};

/// x^H y, for short vectors.
#[inline(always)]
pub fn dot_with<T: Scalar, S: Simd>(simd: S, x: &[T], y: &[T]) -> T {
    let ((x, x_tail), (y, y_tail)) = (vectors::<T, S>(x), vectors::<T, S>(&y[..x.len()]));
    let ((x_groups, x_rest), (y_groups, y_rest)) = (x.as_chunks::<4>(), y.as_chunks::<4>());
    // Separate sums hide the latency of the multiply-add.
    let mut sums: [T::Vector<S>; 4] = [T::splat(simd, T::zero()); 4];
    for (x, y) in x_groups.iter().zip(y_groups) {
        for lane in 0..4 {
            sums[lane] = T::conjugate_multiply_add(simd, x[lane], y[lane], sums[lane]);
        }
    }
    for (&x, &y) in x_rest.iter().zip(y_rest) {
        sums[0] = T::conjugate_multiply_add(simd, x, y, sums[0]);
    }
    let halves: [T::Vector<S>; 2] = [T::add_lanes(simd, sums[0], sums[1]), T::add_lanes(simd, sums[2], sums[3])];
    let mut sum: T = T::sum_lanes(simd, T::add_lanes(simd, halves[0], halves[1]));
    for (&x, &y) in x_tail.iter().zip(y_tail) {
        sum += x.conjugate() * y;
    }
    sum
}

/// x^H diag(signs) y, for short vectors.
#[inline(always)]
pub fn signed_dot_with<T: Scalar, S: Simd>(simd: S, x: &[T], signs: &[T], y: &[T]) -> T {
    let (signs, signs_tail) = vectors::<T, S>(&signs[..x.len()]);
    let ((x, x_tail), (y, y_tail)) = (vectors::<T, S>(x), vectors::<T, S>(&y[..x.len()]));
    let mut sums: T::Vector<S> = T::splat(simd, T::zero());
    for ((&x, &y), &sign) in x.iter().zip(y).zip(signs) {
        sums = T::conjugate_multiply_add(simd, x, T::multiply_lanes(simd, sign, y), sums);
    }
    let mut sum: T = T::sum_lanes(simd, sums);
    for ((&x, &y), &sign) in x_tail.iter().zip(y_tail).zip(signs_tail) {
        sum += x.conjugate() * (sign * y);
    }
    sum
}

/// Four products x^H diag(signs) y side by side, of equally long columns. What does not fill a SIMD vector is left out.
#[inline(always)]
pub fn four_dots_with<T: Scalar, S: Simd>(simd: S, xs: [&[T]; 4], signs: Option<&[T]>, ys: [&[T]; 4]) -> [T; 4] {
    let count: usize = vectors::<T, S>(xs[0]).0.len();
    let whole = |column| &vectors::<T, S>(column).0[..count];
    let (xs, ys) = (
        [whole(xs[0]), whole(xs[1]), whole(xs[2]), whole(xs[3])],
        [whole(ys[0]), whole(ys[1]), whole(ys[2]), whole(ys[3])],
    );
    let mut sums: [T::Vector<S>; 4] = [T::splat(simd, T::zero()); 4];
    let signs: Option<&[T::Vector<S>]> = signs.map(whole);
    for index in 0..count {
        for pair in 0..4 {
            let y: T::Vector<S> = match signs {
                Some(signs) => T::multiply_lanes(simd, signs[index], ys[pair][index]),
                None => ys[pair][index],
            };
            sums[pair] = T::conjugate_multiply_add(simd, xs[pair][index], y, sums[pair]);
        }
    }
    [T::sum_lanes(simd, sums[0]), T::sum_lanes(simd, sums[1]), T::sum_lanes(simd, sums[2]), T::sum_lanes(simd, sums[3])]
}

/// `sum += multiple * x`
#[inline(always)]
pub fn add_multiple_with<T: Scalar, S: Simd>(simd: S, multiple: T, x: &[T], sum: &mut [T]) {
    let (x, x_tail) = vectors::<T, S>(&x[..sum.len()]);
    let (sum, sum_tail) = vectors_mut::<T, S>(sum);
    let multiples: T::Vector<S> = T::splat(simd, multiple);
    for (sum, &x) in sum.iter_mut().zip(x) {
        *sum = T::multiply_add(simd, multiples, x, *sum);
    }
    for (sum, &x) in sum_tail.iter_mut().zip(x_tail) {
        *sum += multiple * x;
    }
}

/// Applies a rotation to two columns.
#[inline(always)]
pub fn rotate_with<T: Scalar, S: Simd>(simd: S, rotation: &Rotation<T>, x: &mut [T], y: &mut [T]) {
    let (y, y_tail) = vectors_mut::<T, S>(&mut y[..x.len()]);
    let (x, x_tail) = vectors_mut::<T, S>(x);
    let diagonal: T::Vector<S> = T::splat(simd, rotation.cosine_minus_one);
    let (into_x, into_y) = (T::splat(simd, rotation.into_first), T::splat(simd, rotation.into_second));
    for (x, y) in x.iter_mut().zip(y) {
        let x_change: T::Vector<S> = T::multiply_add(simd, into_x, *y, T::multiply_lanes(simd, diagonal, *x));
        let y_change: T::Vector<S> = T::multiply_add(simd, into_y, *x, T::multiply_lanes(simd, diagonal, *y));
        (*x, *y) = (T::add_lanes(simd, *x, x_change), T::add_lanes(simd, *y, y_change));
    }
    for (x, y) in x_tail.iter_mut().zip(y_tail) {
        rotation.apply(x, y);
    }
}

/// The largest real or imaginary part in magnitude; NaN if there is one.
#[inline(always)]
pub fn largest_part_inline<T: Scalar>(x: &[T]) -> f64 {
    // Magnitudes order as their bits do, with NaN on top, and an integer maximum vectorizes.
    let mut largest: u64 = 0;
    for part in bytemuck::cast_slice::<T, T::Real>(x) {
        largest = largest.max(part.real().abs().to_bits());
    }
    f64::from_bits(largest)
}

vectorized! {
    fn dot_on<'a, T>(simd, x: &'a [T], y: &'a [T]) -> T {
        dot_with(simd, x, y)
    }
}

vectorized! {
    fn largest_part_on<'a, T>(_simd, x: &'a [T]) -> f64 {
        largest_part_inline(x)
    }
}

vectorized! {
    fn signed_dot_on<'a, T>(simd, x: &'a [T], signs: &'a [T], y: &'a [T]) -> T {
        signed_dot_with(simd, x, signs, y)
    }
}

vectorized! {
    fn four_dots_on<'a, T>(simd, xs: [&'a [T]; 4], y: &'a [T]) -> [T; 4] {
        let (mut totals, mut parts) = ([T::zero(); 4], [T::zero(); 4]);
        for block in pieces(y.len(), SUM_BLOCK) {
            let ([a, b, c, d], y) = (xs, &y[block.clone()]);
            let xs: [&[T]; 4] = [&a[block.clone()], &b[block.clone()], &c[block.clone()], &d[block]];
            let (sums, tail) = (four_dots_with(simd, xs, None, [y; 4]), y.len() - vectors::<T, S>(y).1.len());
            for place in 0..4 {
                let mut sum: T = sums[place];
                for (&x, &y) in xs[place][tail..].iter().zip(&y[tail..]) {
                    sum += x.conjugate() * y;
                }
                parts[place] += sum;
            }
            carry(&mut totals, &mut parts);
        }
        totals
    }
}

/// `sums += alpha * matrix^H y`. OpenBLAS's `gemv` takes a lock for each block of such a sum, at which threads would queue.
pub fn add_dots<T: Scalar>(alpha: f64, matrix: View<'_, T>, y: &[T], sums: &mut [T]) {
    let arch: Arch = Arch::chosen();
    for (group, sums) in sums.chunks_mut(4).enumerate() {
        let xs: [&[T]; 4] = std::array::from_fn(|place| matrix.column(4 * group + place.min(sums.len() - 1)));
        sums.iter_mut().zip(four_dots_on(arch, xs, y)).for_each(|(sum, dot)| *sum += dot.scaled(alpha));
    }
}

/// x^H y
pub fn dot<T: Scalar>(x: &[T], y: &[T]) -> T {
    let arch: Arch = Arch::chosen();
    sum_in_blocks(x.len(), |block| dot_on(arch, &x[block.clone()], &y[block]))
}

/// x^H x; the caller has scaled so that it is in range.
pub fn squared_norm<T: Scalar>(x: &[T]) -> f64 {
    let parts: &[T::Real] = bytemuck::cast_slice(x);
    dot(parts, parts).real()
}

/// x^H diag(signs) x
pub fn signed_square<T: Scalar>(x: &[T], signs: &[T]) -> f64 {
    let arch: Arch = Arch::chosen();
    sum_in_blocks(x.len(), |block| signed_dot_on(arch, &x[block.clone()], &signs[block.clone()], &x[block]).real())
}

/// The largest real or imaginary part in magnitude; NaN if there is one.
pub fn largest_part<T: Scalar>(x: &[T]) -> f64 {
    largest_part_on(Arch::chosen(), x)
}
