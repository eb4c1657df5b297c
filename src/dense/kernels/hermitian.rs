//! The product of a Hermitian matrix and a vector, reading the lower triangle once.

use crate::dense::simd::{Simd, vectorized, vectors, vectors_mut};
use crate::dense::{Scalar, View};

/// Columns read side by side, which share each load of x and y.
const GROUP: usize = 4;

vectorized! {
    /// Adds to y = A x the share of some columns of A. `strip` holds them from the top of their
    /// diagonal block down; that block is stored in full and has `top` rows, and the strip's
    /// columns are its last ones. x and y cover the strip's rows.
    pub fn add_hermitian_product<'a, T>(simd, strip: View<'a, T>, top: usize, x: &'a [T], y: &'a mut [T]) -> () {
        let first: usize = top - strip.columns();
        let grouped: usize = strip.columns() / GROUP * GROUP;
        for column in (0..grouped).step_by(GROUP) {
            add_group::<T, S, GROUP>(simd, strip.part(.., column..), first + column, top, x, y);
        }
        for column in grouped..strip.columns() {
            add_group::<T, S, 1>(simd, strip.part(.., column..), first + column, top, x, y);
        }
    }
}

/// The first `COUNT` columns of `strip`, whose diagonal entries start in row `first`.
#[inline(always)]
fn add_group<T: Scalar, S: Simd, const COUNT: usize>(
    simd: S,
    strip: View<'_, T>,
    first: usize,
    top: usize,
    x: &[T],
    y: &mut [T],
) {
    let (x_top, x_top_tail) = vectors::<T, S>(&x[..top]);
    let (x_below, x_tail) = vectors::<T, S>(&x[top..strip.rows()]);
    let (y_top, y_below) = y[..strip.rows()].split_at_mut(top);
    let (y_below, y_tail) = vectors_mut::<T, S>(y_below);
    let zero: T::Vector<S> = T::splat(simd, T::zero());
    let (mut dots, mut multiples) = ([zero; COUNT], [zero; COUNT]);
    let mut columns: [&[T::Vector<S>]; COUNT] = [&[]; COUNT];
    for column in 0..COUNT {
        let (above, above_tail) = vectors::<T, S>(&strip.column(column)[..top]);
        let (below, below_tail) = vectors::<T, S>(&strip.column(column)[top..]);
        for (&entry, &x) in above.iter().zip(x_top) {
            dots[column] = T::conjugate_multiply_add(simd, entry, x, dots[column]);
        }
        let mut dot: T = T::zero();
        for (&entry, &x) in above_tail.iter().zip(x_top_tail) {
            dot += entry.conjugate() * x;
        }
        for ((&entry, &x_row), y) in below_tail.iter().zip(x_tail).zip(y_tail.iter_mut()) {
            dot += entry.conjugate() * x_row;
            *y += entry * x[first + column];
        }
        y_top[first + column] += dot;
        multiples[column] = T::splat(simd, x[first + column]);
        columns[column] = &below[..x_below.len()];
    }
    for (row, (&x, y)) in x_below.iter().zip(y_below).enumerate() {
        let mut sum: T::Vector<S> = *y;
        for column in 0..COUNT {
            let entry: T::Vector<S> = columns[column][row];
            dots[column] = T::conjugate_multiply_add(simd, entry, x, dots[column]);
            sum = T::multiply_add(simd, multiples[column], entry, sum);
        }
        *y = sum;
    }
    for column in 0..COUNT {
        y_top[first + column] += T::sum_lanes(simd, dots[column]);
    }
}
