//! Runs the oracle in more and more bits, for input of which nothing is known beforehand.

use super::nullity::nullity;
use super::oracle::{SPARE_BITS, solve_in, usual_bits};
use super::{Input, Spectrum};

/// What lies below two to this power rounds to zero in double precision.
const UNDERFLOW_EXPONENT: f64 = -1075.0;

impl Spectrum {
    /// Every eigenvalue is right to double precision, and the exact zeros are zero.
    pub fn resolved(input: &Input) -> Self {
        let zeros = nullity(input);
        let mut bits = usual_bits(input);
        loop {
            let mut spectrum = solve_in(bits, input);
            let noise_exponent = spectrum.norm(input).log2() - (bits - SPARE_BITS) as f64;
            let noise = spectrum.values.iter_mut().filter(|value| value.abs().log2() <= noise_exponent);
            let unresolved = noise.map(|value| *value = 0.0).count();
            assert!(unresolved >= zeros, "{bits} bits show {unresolved} of {zeros} zero eigenvalues");
            if unresolved == zeros || noise_exponent < UNDERFLOW_EXPONENT {
                return spectrum;
            }
            bits *= 2;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::matrix::Matrix;
    use crate::precision::PRECISIONS;
    use crate::problems::{Generator, Structure};

    /// The small eigenvalues are +-w^4 to second order in w, and an odd chain has a zero instead.
    #[test]
    fn resolves_edge_states_far_below_the_entries() {
        let weak = 2f64.powi(-60);
        let middle = |order: usize| {
            let chain = Matrix::from_fn(order, order, |i, j| if i == j + 1 { [weak, 1.0][j % 2] } else { 0.0 });
            Spectrum::resolved(&Input::Hermitian(chain.mirrored())).values[3..5].to_vec()
        };
        assert_eq!(middle(8), [-weak.powi(4), weak.powi(4)]);
        assert_eq!(middle(7), [0.0, 1.0]);
    }

    #[test]
    fn many_more_bits_change_no_eigenvalue_of_any_structure() {
        for (structure, precision) in Structure::all().into_iter().zip(PRECISIONS.into_iter().cycle()) {
            let problem = Generator::new(&structure.to_string(), precision).with_structure(structure, 9);
            let (found, finer) = (Spectrum::resolved(&problem.input), solve_in(2500, &problem.input));
            for (found, finer) in found.values.iter().zip(&finer.values) {
                assert!((found - finer).abs() <= f64::EPSILON * finer.abs(), "{problem}: {found:e}, {finer:e}");
            }
        }
    }
}
