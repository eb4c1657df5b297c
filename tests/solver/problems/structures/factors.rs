//! Patterns of a square or tall factor.

use super::{Pattern, classical};
use crate::matrix::Matrix;
use crate::problems::Generator;

/// With independent columns. The sum comes last, since its parts are drawn from the others.
pub const INDEPENDENT: [Pattern<[usize; 2]>; 16] = [
    ("dense", |new, [rows, columns]| new.uniform(rows, columns)),
    ("graded rows", |new, [rows, columns]| new.uniform(rows, columns).scale_rows(&new.scattered_scales(rows, 1.2))),
    ("graded columns", |new, [rows, columns]| {
        new.uniform(rows, columns).scale_columns(&new.scattered_scales(columns, 1.2))
    }),
    ("graded both ways", graded_both_ways),
    ("sparse, graded both ways", sparse),
    ("jumps in scale", jumps),
    ("bidiagonal", |new, shape| new.entrywise_scaled(shape, 0.3).zeroed(|i, j| i != j && i != j + 1)),
    ("each entry its own scale", |new, shape| new.entrywise_scaled(shape, 1.2)),
    ("clusters", clusters),
    ("cancellation", cancellation),
    ("constant blocks", classical::constant_blocks),
    ("Toeplitz", classical::toeplitz),
    ("Cauchy", classical::cauchy),
    ("Vandermonde", classical::vandermonde),
    ("seesaw", classical::seesaw),
    ("shuffled direct sum", shuffled_sum),
];

/// With columns that are dependent, or are so but for rounding.
pub const DEPENDENT: [Pattern<[usize; 2]>; 2] = [
    ("low rank, rounded", |new, shape| low_rank(new, shape, Generator::uniform)),
    ("exactly singular", |new, shape| low_rank(new, shape, Generator::integers)),
];

fn graded_both_ways(new: &mut Generator, [rows, columns]: [usize; 2]) -> Matrix {
    let by_rows = new.uniform(rows, columns).scale_rows(&new.scattered_scales(rows, 0.8));
    by_rows.scale_columns(&new.scattered_scales(columns, 0.8))
}

fn sparse(new: &mut Generator, shape: [usize; 2]) -> Matrix {
    let dense = graded_both_ways(new, shape);
    let thin = new.thinned(&dense);
    new.shuffled(&thin)
}

fn jumps(new: &mut Generator, [rows, columns]: [usize; 2]) -> Matrix {
    let by_rows = new.uniform(rows, columns).scale_rows(&new.jumping_scales(rows, 0.8));
    by_rows.scale_columns(&new.jumping_scales(columns, 0.8))
}

fn with_orthogonal_columns(new: &mut Generator, rows: usize, lengths: &[f64]) -> Matrix {
    new.unitary(rows).column_range(0..lengths.len()).scale_columns(lengths)
}

fn clusters(new: &mut Generator, [rows, columns]: [usize; 2]) -> Matrix {
    let lengths = new.jumping_scales(columns, 0.3);
    &with_orthogonal_columns(new, rows, &lengths) * &new.unitary(columns)
}

fn cancellation(new: &mut Generator, [rows, columns]: [usize; 2]) -> Matrix {
    let lengths = new.scattered_scales(columns, 0.7);
    &with_orthogonal_columns(new, rows, &lengths) * &new.unitary(columns)
}

fn low_rank(
    new: &mut Generator,
    [rows, columns]: [usize; 2],
    entries: fn(&mut Generator, usize, usize) -> Matrix,
) -> Matrix {
    let (rank, bits) = (new.random.usize(1..=columns.max(2) - 1), new.span(0.5));
    (&entries(new, rows, rank) * &entries(new, rank, columns)).scale_columns(&new.scales(columns, bits))
}

fn shuffled_sum(new: &mut Generator, [rows, columns]: [usize; 2]) -> Matrix {
    let half = columns / 2;
    let [first, second] = [[half; 2], [rows - half, columns - half]]
        .map(|shape| new.pick(&INDEPENDENT[..INDEPENDENT.len() - 1]).1(new, shape));
    new.shuffled(&first.direct_sum(&second))
}
