//! The secular equation of diag(d) + z z^T. It answers to `?laed4` and `?laed3`.
//!
//! For ascending poles d and weights w = z^2, one root of
//!
//! ```text
//! f(x) = 1 + sum of w_j / (d_j - x)
//! ```
//!
//! lies above each pole. A root is kept as its nearer pole and the distance from that, so that every
//! d_j - x is accurate. Each step interpolates f by two poles (Li), and bisection guards the steps,
//! so the search cannot fail. All is relative to that distance, so graded poles do no harm.
//!
//! The vectors follow Gu and Eisenstat: z is recomputed from the roots, which makes z_j / (d_j - x)
//! orthogonal however close the roots are.

use std::ops::Range;

use crate::dense::power::two_to;
use crate::dense::simd::Simd;
use crate::dense::sums::{SUM_BLOCK, carry, pieces, sum_of};

/// The steps converge quadratically, so one of this relative size leaves only rounding.
const LAST_STEP: f64 = two_to(-28);
/// After so many steps, every other one bisects.
const TRUSTED_STEPS: usize = 12;
/// Deflation leaves no root this close to a pole.
const CLOSEST: f64 = two_to(-1000);

#[derive(Clone, Copy, Debug, Default)]
pub struct Root {
    pub pole: usize,
    pub offset: f64,
}

/// Folds `term` of the entries of some equally long arrays into `start`, a vector register at a time.
#[expect(clippy::needless_range_loop, reason = "constant bounds keep the sums in registers")]
#[inline(always)]
fn fold<S: Simd, const ARRAYS: usize, const TERMS: usize>(
    simd: S,
    arrays: [&[f64]; ARRAYS],
    is_product: bool,
    term: impl Fn([S::f64s; ARRAYS]) -> [S::f64s; TERMS],
) -> [f64; TERMS] {
    let (length, start) = (arrays[0].len(), f64::from(is_product));
    let lanes: usize = size_of::<S::f64s>() / size_of::<f64>();
    let (mut totals, mut entries) = ([simd.splat_f64s(start); TERMS], [simd.splat_f64s(0.0); ARRAYS]);
    let mut whole: [&[S::f64s]; ARRAYS] = [&[]; ARRAYS];
    for array in 0..ARRAYS {
        whole[array] = &S::as_simd_f64s(arrays[array]).0[..length / lanes];
    }
    let mut carried: [S::f64s; TERMS] = [simd.splat_f64s(0.0); TERMS];
    for block in pieces(length / lanes, SUM_BLOCK) {
        if block.start > 0 && !is_product {
            let mut parts: [S::f64s; TERMS] = totals;
            carry::<f64>(bytemuck::cast_slice_mut(&mut carried), bytemuck::cast_slice_mut(&mut parts));
            totals = parts;
        }
        for index in block {
            for array in 0..ARRAYS {
                entries[array] = whole[array][index];
            }
            for (total, term) in totals.iter_mut().zip(term(entries)) {
                *total = if is_product { simd.mul_f64s(*total, term) } else { simd.add_f64s(*total, term) };
            }
        }
    }
    let mut results: [f64; TERMS] = [start; TERMS];
    for ((result, total), carried) in results.iter_mut().zip(totals).zip(carried) {
        *result = if is_product {
            simd.reduce_product_f64s(total)
        } else {
            simd.reduce_sum_f64s(simd.add_f64s(carried, total))
        };
    }
    for index in length / lanes * lanes..length {
        for array in 0..ARRAYS {
            entries[array] = simd.splat_f64s(arrays[array][index]);
        }
        for (result, term) in results.iter_mut().zip(term(entries)) {
            let term: f64 = bytemuck::cast_slice(&[term])[0];
            *result = if is_product { *result * term } else { *result + term };
        }
    }
    results
}

/// For poles on one side of x, the modulus of their part of f, and its derivative times the offset.
#[inline(always)]
fn side<S: Simd>(simd: S, poles: &[f64], weights: &[f64], origin: f64, offset: f64) -> [f64; 2] {
    let (one, origin, offset) = (simd.splat_f64s(1.0), simd.splat_f64s(origin), simd.splat_f64s(offset));
    let [sum, slope] = fold(
        simd,
        [poles, weights],
        false,
        #[inline(always)]
        |[pole, weight]| {
            let reciprocal: S::f64s = simd.div_f64s(one, simd.sub_f64s(simd.sub_f64s(pole, origin), offset));
            let term: S::f64s = simd.mul_f64s(weight, reciprocal);
            [term, simd.mul_f64s(term, simd.mul_f64s(offset, reciprocal))]
        },
    );
    [sum.abs(), slope.abs()]
}

/// The root above pole number `index`.
#[inline(always)]
pub fn find_root<S: Simd>(simd: S, poles: &[f64], weights: &[f64], index: usize) -> Root {
    if let [weight] = weights {
        return Root { pole: 0, offset: *weight };
    }
    let ((poles_below, poles_above), (weights_below, weights_above)) =
        (poles.split_at(index + 1), weights.split_at(index + 1));
    let is_last: bool = poles_above.is_empty();
    // Where the other pole of the model is, seen from the origin in the direction of the root.
    let gap: f64 = poles[if is_last { index - 1 } else { index + 1 }] - poles[index];
    let mut distance: f64 = if is_last { sum_of(weights.len(), |pole| weights[pole]) } else { 0.5 * gap };
    let mut near: [f64; 2] = side(simd, poles_below, weights_below, poles[index], distance);
    let mut far: [f64; 2] = side(simd, poles_above, weights_above, poles[index], distance);
    let is_upper: bool = !is_last && 1.0 + far[0] < near[0];
    let (pole, sign) = if is_upper { (index + 1, -1.0) } else { (index, 1.0) };
    let mut sides: [(&[f64], &[f64]); 2] = [(poles_below, weights_below), (poles_above, weights_above)];
    if is_upper {
        (near, far) = (far, near);
        sides.reverse();
    }

    let (mut low, mut high, mut previous, mut keeps_weight) = (CLOSEST, distance, f64::INFINITY, true);
    for step in 0.. {
        // This is f or -f, whichever rises with the distance.
        let value: f64 = sign - near[0] + far[0];
        *(if value > 0.0 { &mut high } else { &mut low }) = distance;
        if value.abs() <= f64::EPSILON * (1.0 + near[0] + far[0]) || high.to_bits().abs_diff(low.to_bits()) <= 1 {
            break;
        }
        keeps_weight ^= value * previous > 0.0 && value.abs() > 0.1 * previous.abs();
        let own: f64 = if keeps_weight { (weights[pole] / distance).min(near[1]) } else { near[1] };
        let factor: f64 = model_root(value, [own, (near[1] - own) + far[1]], distance / (gap - distance));
        let next: f64 = distance * factor;
        if (factor - 1.0).abs() <= LAST_STEP {
            distance = next;
            break;
        }
        let is_trusted: bool = low < next && next < high && (step < TRUSTED_STEPS || step % 2 == 0);
        distance = if is_trusted { next } else { f64::from_bits(low.to_bits().midpoint(high.to_bits())) };
        previous = value;
        near = side(simd, sides[0].0, sides[0].1, poles[pole], sign * distance);
        far = side(simd, sides[1].0, sides[1].1, poles[pole], sign * distance);
    }
    Root { pole, offset: sign * distance }
}

/// The factor 1 + h on the distance at which g + a h / (1 + h) + b h / (1 - q h) vanishes.
#[inline(always)]
fn model_root(g: f64, [a, b]: [f64; 2], q: f64) -> f64 {
    let unit: f64 = 1.0 / (g.abs() + a + b);
    let (g, a, b) = (g * unit, a * unit, b * unit);
    let square: f64 = b - q * (g + a);
    let rising_root = |linear: f64, constant: f64| {
        let root: f64 = (linear * linear - 4.0 * square * constant).abs().sqrt();
        if linear > 0.0 { -2.0 * constant / (linear + root) } else { (root - linear) / (2.0 * square) }
    };
    let linear: f64 = g * (1.0 - q) + a + b;
    let change: f64 = rising_root(linear, g);
    // Near the pole 1 + h would cancel, so the same quadratic is solved for the factor itself.
    if change > -0.5 { 1.0 + change } else { rising_root(linear - 2.0 * square, -a * (1.0 + q)) }
}

/// The roots with their poles spelt out, for loops over all of them.
#[derive(Default)]
pub struct Roots {
    pub origins: Vec<f64>,
    pub offsets: Vec<f64>,
}

/// The modulus of entry `index` of the z for which the roots are exact.
#[inline(always)]
pub fn exact_weight<S: Simd>(simd: S, poles: &[f64], roots: &Roots, index: usize) -> f64 {
    let pole: f64 = poles[index];
    // In this order no partial product leaves the range.
    let own: f64 = (roots.origins[index] - pole) + roots.offsets[index];
    (own * ratios(simd, poles, roots, pole, index + 1..poles.len()) * ratios(simd, poles, roots, pole, 0..index)).sqrt()
}

/// The product of (x_k - pole) / (d_k - pole) over some k.
#[inline(always)]
fn ratios<S: Simd>(simd: S, poles: &[f64], roots: &Roots, pole: f64, others: Range<usize>) -> f64 {
    let (poles, origins, offsets) = (&poles[others.clone()], &roots.origins[others.clone()], &roots.offsets[others]);
    let pole: S::f64s = simd.splat_f64s(pole);
    fold(
        simd,
        [poles, origins, offsets],
        true,
        #[inline(always)]
        |[other, origin, offset]| {
            [simd.div_f64s(simd.add_f64s(simd.sub_f64s(origin, pole), offset), simd.sub_f64s(other, pole))]
        },
    )[0]
}

/// The squared length of a vector of [`vector_entry`], and its inner products with two rows.
#[inline(always)]
pub fn vector_sums<S: Simd>(simd: S, poles_z_and_rows: [&[f64]; 4], origin: f64, offset: f64) -> [f64; 3] {
    let (origin, offset) = (simd.splat_f64s(origin), simd.splat_f64s(offset));
    fold(
        simd,
        poles_z_and_rows,
        false,
        #[inline(always)]
        |[pole, z, first, last]| {
            let entry: S::f64s =
                simd.mul_f64s(z, simd.div_f64s(offset, simd.sub_f64s(simd.sub_f64s(pole, origin), offset)));
            [simd.mul_f64s(entry, entry), simd.mul_f64s(entry, first), simd.mul_f64s(entry, last)]
        },
    )
}

/// A multiple of entry z / (pole - root) of a vector, which is at most z in modulus.
#[inline(always)]
pub fn vector_entry(pole: f64, z: f64, origin: f64, offset: f64) -> f64 {
    z * (offset / ((pole - origin) - offset))
}
