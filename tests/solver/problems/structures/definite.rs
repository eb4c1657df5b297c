//! Patterns of a pair's B, each definite by a margin that the Cholesky factorization cannot lose.

use super::ingredients::scaled_both_ways;
use super::{Pattern, classical};
use crate::matrix::Matrix;
use crate::problems::{Generator, Inertia};

/// The smallest eigenvalue of a nearly dependent B lies at least this many bits above epsilon.
const MARGIN_BITS: i32 = 7;

/// The sum comes last, since its parts are drawn from the others.
pub const PATTERNS: [Pattern<usize>; 9] = [
    ("level B", |new, order| new.graded_hermitian(order, 0, Inertia::Positive)),
    ("diagonal B", |new, order| Matrix::diagonal(&new.scattered_scales(order, 1.5))),
    ("tridiagonal B", tridiagonal),
    ("graded B", |new, order| graded(new.graded_hermitian(order, 0, Inertia::Positive), new)),
    ("nearly dependent B", nearly_dependent),
    ("graded, nearly dependent B", |new, order| graded(nearly_dependent(new, order), new)),
    ("constant blocks as B", classical::correlations),
    ("Toeplitz B", classical::autocorrelations),
    ("shuffled direct sum as B", shuffled_sum),
];

fn graded(b: Matrix, new: &mut Generator) -> Matrix {
    let scales = if new.random.bool() { new.scattered_scales(b.rows, 0.8) } else { new.jumping_scales(b.rows, 0.8) };
    scaled_both_ways(&b, &scales)
}

fn tridiagonal(new: &mut Generator, order: usize) -> Matrix {
    let dominant = new.uniform(order, order).map(|i, j, x| if i == j { x + 4.0 } else { x });
    graded(dominant.zeroed(|i, j| i > j + 1), new)
}

/// Either one small eigenvalue or an even fall.
fn nearly_dependent(new: &mut Generator, order: usize) -> Matrix {
    let bits = new.random.i32(MARGIN_BITS..=new.precision.fraction_bits() - MARGIN_BITS);
    let mut values = new.scales(order, bits);
    if new.random.bool() {
        values.fill(1.0);
        values[0] = 2f64.powi(-bits);
    }
    new.rotated(&values)
}

fn shuffled_sum(new: &mut Generator, order: usize) -> Matrix {
    let [first, second] =
        [order / 2, order - order / 2].map(|size| new.pick(&PATTERNS[..PATTERNS.len() - 1]).1(new, size));
    new.shuffled_hermitian(&first.direct_sum(&second))
}
