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

use crate::dense::power::two_to;

/// Independent sums, which the compiler keeps in vector registers.
const LANES: usize = 8;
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

/// Folds `term` of each index below `length` into `start`, in several lanes side by side.
#[inline(always)]
pub fn fold<const COUNT: usize>(
    length: usize,
    start: f64,
    term: impl Fn(usize) -> [f64; COUNT],
    join: impl Fn(f64, f64) -> f64,
) -> [f64; COUNT] {
    let mut result: [f64; COUNT] = [start; COUNT];
    if length >= LANES {
        let mut lanes: [[f64; LANES]; COUNT] = [[start; LANES]; COUNT];
        for first in (0..length / LANES).map(|group| group * LANES) {
            assert!(first + LANES <= length);
            for lane in 0..LANES {
                lanes
                    .iter_mut()
                    .zip(term(first + lane))
                    .for_each(|(lanes, term)| lanes[lane] = join(lanes[lane], term));
            }
        }
        result = lanes.map(|lanes| lanes.into_iter().fold(start, &join));
    }
    for index in length / LANES * LANES..length {
        result.iter_mut().zip(term(index)).for_each(|(result, term)| *result = join(*result, term));
    }
    result
}

/// For poles on one side of x, the modulus of their part of f, and its derivative times the offset.
#[inline(always)]
fn side(poles: &[f64], weights: &[f64], origin: f64, offset: f64) -> [f64; 2] {
    let weights: &[f64] = &weights[..poles.len()];
    let term = |index: usize| {
        let reciprocal: f64 = 1.0 / ((poles[index] - origin) - offset);
        let term: f64 = weights[index] * reciprocal;
        [term, term * (offset * reciprocal)]
    };
    fold(poles.len(), 0.0, term, |a, b| a + b).map(f64::abs)
}

/// The root above pole number `index`.
#[inline(always)]
pub fn find_root(poles: &[f64], weights: &[f64], index: usize) -> Root {
    if let [weight] = weights {
        return Root { pole: 0, offset: *weight };
    }
    let ((poles_below, poles_above), (weights_below, weights_above)) =
        (poles.split_at(index + 1), weights.split_at(index + 1));
    let is_last: bool = poles_above.is_empty();
    // Where the other pole of the model is, seen from the origin in the direction of the root.
    let gap: f64 = poles[if is_last { index - 1 } else { index + 1 }] - poles[index];
    let mut distance: f64 = if is_last { weights.iter().sum() } else { 0.5 * gap };
    let mut near: [f64; 2] = side(poles_below, weights_below, poles[index], distance);
    let mut far: [f64; 2] = side(poles_above, weights_above, poles[index], distance);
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
        near = side(sides[0].0, sides[0].1, poles[pole], sign * distance);
        far = side(sides[1].0, sides[1].1, poles[pole], sign * distance);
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
pub fn exact_weight(poles: &[f64], roots: &Roots, index: usize) -> f64 {
    let pole: f64 = poles[index];
    let product = |others: std::ops::Range<usize>| {
        let (poles, origins, offsets) =
            (&poles[others.clone()], &roots.origins[others.clone()], &roots.offsets[others]);
        let ratio = |other: usize| [((origins[other] - pole) + offsets[other]) / (poles[other] - pole)];
        fold(poles.len(), 1.0, ratio, |a, b| a * b)[0]
    };
    // In this order no partial product leaves the range.
    let own: f64 = (roots.origins[index] - pole) + roots.offsets[index];
    (own * product(index + 1..poles.len()) * product(0..index)).sqrt()
}

/// A multiple of entry z / (pole - root) of a vector, which is at most z in modulus.
#[inline(always)]
pub fn vector_entry(pole: f64, z: f64, origin: f64, offset: f64) -> f64 {
    z * (offset / ((pole - origin) - offset))
}
