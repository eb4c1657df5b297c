//! Implicit QL steps with Wilkinson's shift, for a small tridiagonal matrix. It answers to `?steqr`.
//!
//! Each eigenvalue is then the Rayleigh quotient of its vector, which is free of the errors that the steps have added up.

use std::ops::Range;

use super::hetrd::Tridiagonal;
use super::small::covering;
use crate::dense::kernels::dot_with;
use crate::dense::simd::{Arch, Choice, Simd, vectorized, vectors_mut};
use crate::dense::{Householder, Matrix};

/// Two steps an eigenvalue are usual, and LAPACK gives up after this many on average.
const MOST_STEPS: usize = 30;

/// The eigenvalues, in any order, of a matrix whose entries can be squared. The leading square of `vectors` gets
/// their vectors. `None` if the steps do not converge.
pub fn solve(tridiagonal: &Tridiagonal, vectors: &mut Matrix<f64>) -> Option<Vec<f64>> {
    let mut values: Vec<f64> = vec![0.0; tridiagonal.diagonal.len()];
    vectors.storage().fill(0.0);
    solve_on(Arch::chosen(), tridiagonal, vectors, &mut values).map(|()| values)
}

vectorized! {
    fn solve_on<'a, R>(simd, tridiagonal: &'a Tridiagonal, vectors: &'a mut Matrix<f64>, values: &'a mut [R]) -> Option<()> {
        let Tridiagonal { diagonal, couplings } = tridiagonal;
        diagonalize(simd, diagonal.clone(), couplings.clone(), vectors)?;
        for (index, value) in values.iter_mut().enumerate() {
            *value = R::of(rayleigh_quotient(simd, diagonal, couplings, &vectors.column(index)[..diagonal.len()]));
        }
        Some(())
    }
}

#[inline(always)]
fn diagonalize<S: Simd>(simd: S, mut d: Vec<f64>, mut e: Vec<f64>, vectors: &mut Matrix<f64>) -> Option<()> {
    let (order, stride) = (d.len(), vectors.stride());
    (0..order).for_each(|index| vectors.column_mut(index)[index] = 1.0);
    let negligible: f64 = 0.25 * f64::EPSILON * d.iter().chain(&e).fold(0.0, |norm: f64, entry| norm.max(entry.abs()));
    let (mut steps, storage) = (0..MOST_STEPS * order, vectors.storage());
    for first in 0..order {
        while e[first].abs() > negligible {
            let step: usize = steps.next()?;
            let last: usize = first + e[first..].iter().position(|coupling| coupling.abs() <= negligible)?;
            let half_gap: f64 = 0.5 * (d[first + 1] - d[first]);
            let away: f64 = half_gap + (half_gap * half_gap + e[first] * e[first]).sqrt().copysign(half_gap);
            // The bulge is chased upwards. `pivot` is the entry that it is rotated into.
            let (mut pivot, mut bulge) = (d[last] - d[first] + e[first] * (e[first] / away), e[last - 1]);
            let mut coupling: f64 = e[last - 1];
            for row in (first..last).rev() {
                let length: f64 = (pivot * pivot + bulge * bulge).sqrt();
                let (cosine, sine) =
                    if length > Householder::<f64>::SHORTEST { (pivot / length, bulge / length) } else { (1.0, 0.0) };
                if row + 1 < last {
                    e[row + 1] = cosine * pivot + sine * bulge;
                }
                let turn: f64 = (d[row] - d[row + 1]) * sine + 2.0 * cosine * coupling;
                (d[row], d[row + 1]) = (d[row] - sine * turn, d[row + 1] + sine * turn);
                pivot = cosine * turn - coupling;
                let above: f64 = if row > first { e[row - 1] } else { 0.0 };
                (bulge, coupling) = (sine * above, cosine * above);
                // Each step takes the entries one row further above the diagonal.
                let rows: Range<usize> = covering::<f64, S>(row.saturating_sub(step), order);
                let (left, right) = storage[row * stride..][..2 * stride].split_at_mut(stride);
                let (cosine, sine, minus_sine) =
                    (simd.splat_f64s(cosine), simd.splat_f64s(sine), simd.splat_f64s(-sine));
                let (xs, ys) =
                    (vectors_mut::<f64, S>(&mut left[rows.clone()]).0, vectors_mut::<f64, S>(&mut right[rows]).0);
                for (x, y) in xs.iter_mut().zip(ys) {
                    let (kept_x, kept_y) = (simd.mul_f64s(cosine, *x), simd.mul_f64s(cosine, *y));
                    (*x, *y) = (simd.mul_add_e_f64s(minus_sine, *y, kept_x), simd.mul_add_e_f64s(sine, *x, kept_y));
                }
            }
            e[first] = pivot;
        }
    }
    Some(())
}

#[inline(always)]
fn rayleigh_quotient<S: Simd>(simd: S, diagonal: &[f64], couplings: &[f64], x: &[f64]) -> f64 {
    let mut image: Vec<f64> = diagonal.iter().zip(x).map(|(entry, x)| entry * x).collect();
    image.iter_mut().zip(couplings.iter().zip(&x[1..])).for_each(|(image, (entry, next))| *image += 2.0 * entry * next);
    dot_with(simd, x, &image) / dot_with(simd, x, x)
}
