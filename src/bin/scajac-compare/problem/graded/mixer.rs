//! Dense random transformations, kept as products of O(n log n) plane transformations.

use fastrand::Rng;
use num_complex::Complex64;

/// One pass of a butterfly network makes a matrix dense; the second evens its entries out.
const PASSES: usize = 2;

/// The identity plus `[[diagonal, above], [below, diagonal]]` in the plane `first < second`.
/// Kept as a difference, a small rotation has no cosine that rounds to 1.
#[derive(Clone, Copy)]
struct Plane {
    first: usize,
    second: usize,
    diagonal: f64,
    above: Complex64,
    below: Complex64,
}

impl Plane {
    fn apply(self, vector: &mut [Complex64]) {
        let (x, y) = (vector[self.first], vector[self.second]);
        vector[self.first] = x + (x * self.diagonal + y * self.above);
        vector[self.second] = y + (y * self.diagonal + x * self.below);
    }

    fn adjoint(self) -> Self {
        Self { above: self.below.conj(), below: self.above.conj(), ..self }
    }
}

#[derive(Default)]
pub struct Mixer(Vec<Plane>);

impl Mixer {
    /// V with V^H J V = J. `scales` descend, and no angle exceeds the ratio of its two scales, so
    /// D V = B D with a well-conditioned B.
    pub fn rotations(random: &mut Rng, is_complex: bool, scales: &[f64], signs: &[f64]) -> Self {
        Self::butterflies(random, is_complex, scales.len(), |first, second, size| {
            let sign = signs[first] * signs[second];
            // Hyperbolic rotations multiply up the condition number, so they are gentler.
            let above = size * (scales[second] / scales[first]) * if sign > 0.0 { 0.5 } else { 0.25 };
            let change = -sign * above.norm_sqr();
            let diagonal = change / (1.0 + (1.0 + change).sqrt());
            Plane { first, second, diagonal, above, below: -sign * above.conj() }
        })
    }

    /// A well-conditioned unit lower triangular matrix.
    pub fn shears(random: &mut Rng, is_complex: bool, order: usize) -> Self {
        Self::butterflies(random, is_complex, order, |first, second, size| Plane {
            first,
            second,
            diagonal: 0.0,
            above: Complex64::ZERO,
            below: 0.2 * size,
        })
    }

    /// `plane` gets two indices and a random number with a magnitude from 1/2 to 1.
    fn butterflies(
        random: &mut Rng,
        is_complex: bool,
        order: usize,
        plane: impl Fn(usize, usize, Complex64) -> Plane,
    ) -> Self {
        let mut planes = Vec::new();
        for _ in 0..PASSES {
            // A cyclic shift gives the indices past the last power of two their partners too.
            let shift = random.usize(..order);
            for stride in (0..order.next_power_of_two().ilog2()).map(|level| 1 << level) {
                for index in (0..order).filter(|index| index & stride == 0) {
                    let (i, j) = ((index + shift) % order, (index + shift + stride) % order);
                    let magnitude = 0.5 + 0.5 * random.f64();
                    let size = match is_complex {
                        true => Complex64::from_polar(magnitude, std::f64::consts::TAU * random.f64()),
                        false => Complex64::from(if random.bool() { magnitude } else { -magnitude }),
                    };
                    planes.push(plane(i.min(j), i.max(j), size));
                }
            }
        }
        Self(planes)
    }

    pub fn apply(&self, vector: &mut [Complex64]) {
        self.0.iter().for_each(|plane| plane.apply(vector));
    }

    pub fn apply_adjoint(&self, vector: &mut [Complex64]) {
        self.0.iter().rev().for_each(|plane| plane.adjoint().apply(vector));
    }
}
