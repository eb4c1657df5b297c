//! Counts the eigenvalues that are exactly zero, by elimination modulo a prime.
//!
//! Floating-point numbers are rational, so nothing is rounded. The count is never too low, and is too
//! high only if the prime happens to divide every largest minor that is not zero.

use num_complex::Complex64;
use num_traits::Float;

use super::Input;
use crate::matrix::Matrix;

/// It is 5 modulo 8, so 2 is no square, and a power of 2 is a root of -1.
const PRIME: u128 = (1 << 64) - 59;
const IMAGINARY_UNIT: u128 = power(2, (PRIME - 1) / 4);

type Rows = Vec<Vec<u128>>;

pub fn nullity(input: &Input) -> usize {
    let rows = match input {
        Input::Factor { g, signs } => {
            let (left, right) = (residues(&g.scale_columns(signs)), residues(&g.map(|_, _, x| x.conj())));
            left.iter().map(|x| right.iter().map(|y| dot(x, y)).collect()).collect()
        }
        // A definite B changes no rank.
        Input::Hermitian(a) | Input::Pair { a, .. } => residues(a),
    };
    input.order() - rank(rows)
}

const fn power(base: u128, exponent: u128) -> u128 {
    if exponent == 0 {
        return 1;
    }
    let even_part = power(base * base % PRIME, exponent / 2);
    if exponent % 2 == 1 { even_part * base % PRIME } else { even_part }
}

fn real_residue(value: f64) -> u128 {
    let (mantissa, exponent, sign) = value.integer_decode();
    let two_or_half = if exponent < 0 { PRIME.div_ceil(2) } else { 2 };
    let size = u128::from(mantissa) * power(two_or_half, exponent.unsigned_abs().into()) % PRIME;
    if sign < 0 { (PRIME - size) % PRIME } else { size }
}

fn residues(matrix: &Matrix) -> Rows {
    let residue = |x: Complex64| (real_residue(x.re) + IMAGINARY_UNIT * real_residue(x.im)) % PRIME;
    (0..matrix.rows).map(|i| (0..matrix.columns).map(|j| residue(matrix[(i, j)])).collect()).collect()
}

fn dot(x: &[u128], y: &[u128]) -> u128 {
    x.iter().zip(y).fold(0, |sum, (x, y)| (sum + x * y) % PRIME)
}

fn rank(mut rows: Rows) -> usize {
    let order = rows.len();
    for column in 0..order {
        let Some(found) = rows.iter().position(|row| row[column] != 0) else {
            continue;
        };
        let pivot_row = rows.swap_remove(found);
        for row in &mut rows {
            let multipliers = [pivot_row[column], PRIME - row[column]];
            for (entry, &above) in row.iter_mut().zip(&pivot_row) {
                *entry = dot(&multipliers, &[*entry, above]);
            }
        }
    }
    order - rows.len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::precision::Precision::DoubleComplex;
    use crate::problems::Generator;

    #[test]
    fn finds_exact_dependences_and_no_others() {
        let mut generator = Generator::new("dependences", DoubleComplex);
        let (g, signs) = (generator.integers(9, 4).scale_rows(&generator.scales(9, 200)), vec![1, -1, 1, 1]);
        let mut a = g.congruence(&signs);
        assert_eq!(nullity(&Input::Factor { g, signs }), 5);
        assert_eq!(nullity(&Input::Hermitian(a.clone())), 5);
        a[(0, 0)].re = a[(0, 0)].re.next_up();
        assert_eq!(nullity(&Input::Hermitian(a)), 4);

        let twins = Matrix::from_fn(2, 2, |i, _| [0.1, -0.7][i]);
        assert_eq!(nullity(&Input::Factor { g: twins, signs: vec![1, -1] }), 2);
    }
}
