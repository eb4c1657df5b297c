//! Hamiltonians and overlaps of real basis functions. Unlike a random B of the same condition, an overlap is smooth.

use std::f64::consts::PI;

use super::MakePair;
use crate::matrix::Matrix;
use crate::problems::Generator;

/// An overlap's smallest eigenvalue lies at least this many bits above epsilon, beside a diagonal of ones.
const MARGIN_BITS: i32 = 5;

pub const PATTERNS: [(&str, MakePair); 2] = [
    ("Gaussians on a grid", |new, order| {
        let places = new.jittered(order, 0.02);
        new.most_diffuse(|width| oscillator(&places, width))
    }),
    ("chain of atoms", |new, order| {
        let (shells, step) = (new.random.usize(1..=4), 2.0 + new.random.f64());
        let nuclei = Vec::from_iter(new.jittered(order.div_ceil(shells), 0.01).iter().map(|place| 1.8 * place));
        new.most_diffuse(|width| {
            let exponent = |k: usize| step.powi((k % shells) as i32) / (width * width);
            atoms(&Vec::from_iter((0..order).map(|k| [nuclei[k / shells], exponent(k)])), &nuclei)
        })
    }),
];

/// A harmonic oscillator in Gaussians at the `places`, whose overlap falls off over `width`.
pub fn oscillator(places: &[f64], width: f64) -> [Matrix; 2] {
    let apart = |i: usize, j: usize| ((places[i] - places[j]) / width).powi(2);
    let overlap = Matrix::from_fn(places.len(), places.len(), |i, j| (-0.5 * apart(i, j)).exp());
    let energy = overlap.map(|i, j, s| {
        let (kinetic, middle) = ((1.0 - apart(i, j)) / (2.0 * width * width), 0.5 * (places[i] + places[j]));
        s * (kinetic + 0.005 * (middle * middle + 0.25 * width * width))
    });
    [energy, overlap]
}

/// One electron among protons on a line. Each of the s `functions` has a place and an exponent.
pub fn atoms(functions: &[[f64; 2]], nuclei: &[f64]) -> [Matrix; 2] {
    let [mut energy, mut overlap] = [(); 2].map(|()| Matrix::zeros(functions.len(), functions.len()));
    for (j, &[y, b]) in functions.iter().enumerate() {
        for (i, &[x, a]) in functions.iter().enumerate().skip(j) {
            let (reduced, centre) = (a * b / (a + b), (a * x + b * y) / (a + b));
            let decay = reduced * (x - y).powi(2);
            let s = (4.0 * reduced / (a + b)).powf(0.75) * (-decay).exp();
            if s > 0.0 {
                let pull: f64 = nuclei.iter().map(|nucleus| boys((a + b) * (centre - nucleus).powi(2))).sum();
                energy[(i, j)] = (s * (reduced * (3.0 - 2.0 * decay) - 2.0 * ((a + b) / PI).sqrt() * pull)).into();
                overlap[(i, j)] = s.into();
            }
        }
    }
    [energy.mirrored(), overlap.mirrored()]
}

/// The integral of exp(-t u^2) over u from 0 to 1.
fn boys(t: f64) -> f64 {
    if t > 36.0 {
        return 0.5 * (PI / t).sqrt();
    }
    let terms = (1..120).scan(1.0, |term, k| {
        *term *= 2.0 * t / f64::from(2 * k + 1);
        Some(*term)
    });
    (-t).exp() * (1.0 + terms.sum::<f64>())
}

/// Whether all eigenvalues of a real `b` exceed `floor`, by elimination.
fn exceeds(b: &Matrix, floor: f64) -> bool {
    let mut rest = b.map(|i, j, x| x - floor * f64::from(i == j));
    (0..b.rows).all(|k| {
        let pivot = rest[(k, k)].re;
        for j in k + 1..b.rows {
            let multiplier = rest[(j, k)].re / pivot;
            (j..b.rows).for_each(|i| rest[(i, j)].re -= multiplier * rest[(i, k)].re);
        }
        pivot > 0.0
    })
}

impl Generator {
    /// Points about one apart, around zero.
    pub fn jittered(&mut self, count: usize, jitter: f64) -> Vec<f64> {
        (0..count).map(|k| k as f64 - 0.5 * count as f64 + jitter * (2.0 * self.random.f64() - 1.0)).collect()
    }

    /// Drops the integrals whose overlap is far below rounding, as chemistry programs do.
    pub fn screened(&self, [energy, overlap]: [Matrix; 2]) -> [Matrix; 2] {
        let threshold = self.precision.epsilon().powf(1.25);
        [&energy, &overlap].map(|matrix| matrix.zeroed(|i, j| overlap[(i, j)].norm() < threshold))
    }

    /// The widest functions whose overlap stays above a random floor, which is the lowest one in a third of the draws.
    fn most_diffuse(&mut self, with_width: impl Fn(f64) -> [Matrix; 2]) -> [Matrix; 2] {
        let most = self.precision.fraction_bits() - MARGIN_BITS;
        let floor = 2f64.powi(-self.random.i32(4..=most * 3 / 2).min(most));
        let (mut sound, mut too_wide) = (0.5, 1e4);
        for _ in 0..10 {
            let width = f64::sqrt(sound * too_wide);
            *(if exceeds(&with_width(width)[1], floor) { &mut sound } else { &mut too_wide }) = width;
        }
        let pair = self.screened(with_width(sound));
        self.sometimes_with_phases(pair)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problems::{Input, Spectrum};

    #[test]
    fn the_ground_states_are_those_of_the_textbook() {
        let lowest = |[a, b]: [Matrix; 2]| Spectrum::resolved(&Input::Pair { a, b, kind: 1 }).values[0];
        let spring = lowest(oscillator(&Vec::from_iter((-8..=8).map(|k| 2.0 * f64::from(k))), 3.0));
        assert!((spring - 0.05).abs() < 1e-6, "half of the frequency 0.1 is not {spring}");
        let shells = |place| (0..7).map(move |k| [place, 0.08 * 3f64.powi(k)]);
        let hydrogen = lowest(atoms(&Vec::from_iter(shells(0.0)), &[0.0]));
        assert!((hydrogen + 0.5).abs() < 1e-3, "{hydrogen}");
        // Without p functions, the molecular ion stays 0.012 above its exact -1.1026.
        let ion = lowest(atoms(&Vec::from_iter(shells(0.0).chain(shells(2.0))), &[0.0, 2.0]));
        assert!((-1.1026..-1.085).contains(&ion), "{ion}");
    }
}
