//! Patterns of a Hermitian matrix. Only their lower triangles count.

use super::ingredients::scaled_both_ways;
use super::{Pattern, classical};
use crate::matrix::Matrix;
use crate::problems::{Generator, Inertia};

/// The sum comes last, since its parts are drawn from the others.
pub const PATTERNS: [Pattern<usize>; 28] = [
    ("dense", |new, order| new.uniform(order, order)),
    ("sparse", sparse),
    ("zero diagonal", |new, order| graded(new, order).zeroed(|i, j| i == j)),
    ("sparse with a zero diagonal", |new, order| sparse(new, order).zeroed(|i, j| i == j)),
    ("bipartite", bipartite),
    ("saddle point", saddle_point),
    ("dimerized chain", dimerized_chain),
    ("tridiagonal", |new, order| own_scales(new, order).zeroed(|i, j| i > j + 1)),
    ("tree", tree),
    ("arrowhead", |new, order| own_scales(new, order).zeroed(|i, j| i != j && j > 0)),
    ("each entry its own scale", own_scales),
    ("indefinite D A D", graded),
    ("definite D A D", definite_graded),
    ("jumps in scale", |new, order| scaled_both_ways(&new.uniform(order, order), &new.jumping_scales(order, 1.2))),
    ("clusters", clusters),
    ("multiple eigenvalues", multiple_eigenvalues),
    ("cancellation", cancellation),
    ("low rank, rounded", low_rank),
    ("exactly singular", exactly_singular),
    ("constant blocks", |new, order| classical::constant_blocks(new, [order; 2])),
    ("Toeplitz", |new, order| classical::toeplitz(new, [order; 2])),
    ("Cauchy", |new, order| classical::cauchy(new, [order; 2])),
    ("seesaw", |new, order| classical::seesaw(new, [order; 2])),
    ("adjacency of a graph", classical::adjacency),
    ("Laplacian of a graph", classical::laplacian),
    ("stiff rates", classical::stiff_rates),
    ("rates with traps", classical::rates_with_traps),
    ("shuffled direct sum", shuffled_sum),
];

pub fn any(new: &mut Generator, order: usize) -> Matrix {
    new.pick(&PATTERNS).1(new, order)
}

fn own_scales(new: &mut Generator, order: usize) -> Matrix {
    new.entrywise_scaled([order; 2], 1.5)
}

fn graded(new: &mut Generator, order: usize) -> Matrix {
    scaled_both_ways(&new.uniform(order, order), &new.scattered_scales(order, 1.2))
}

fn definite_graded(new: &mut Generator, order: usize) -> Matrix {
    let bits = new.span(1.2);
    new.graded_hermitian(order, bits, Inertia::Positive)
}

fn sparse(new: &mut Generator, order: usize) -> Matrix {
    let dense = graded(new, order);
    new.thinned(&dense)
}

/// Parts of unequal size leave zero eigenvalues.
fn bipartite(new: &mut Generator, order: usize) -> Matrix {
    let first_part = if new.random.bool() { order / 2 } else { new.random.usize(1..=order) / 2 }.max(1);
    graded(new, order).zeroed(|i, j| (i < first_part) == (j < first_part))
}

fn saddle_point(new: &mut Generator, order: usize) -> Matrix {
    let unknowns = order - new.random.usize(1..=order) / 2;
    definite_graded(new, order).zeroed(|i, j| i >= unknowns && j >= unknowns)
}

/// The edge states lie at about the product of the weak bonds.
fn dimerized_chain(new: &mut Generator, order: usize) -> Matrix {
    let bits = new.span(0.25);
    let strengths = [2f64.powi(-1 - bits), 1.0];
    let bonds = new.uniform(order, order).map(|_, j, x| (0.2 * x + 1.0) * strengths[j % 2]);
    bonds.zeroed(|i, j| i != j + 1)
}

/// None, half or all of the diagonal is zero.
fn tree(new: &mut Generator, order: usize) -> Matrix {
    let parents = Vec::from_iter((0..order).map(|i| new.random.usize(..i.max(1))));
    let zero_diagonal = new.pick(&[0, order / 2, order]);
    own_scales(new, order).zeroed(|i, j| if i == j { i < zero_diagonal } else { j != parents[i] })
}

fn with_either_sign(new: &mut Generator, sizes: Vec<f64>) -> Vec<f64> {
    sizes.into_iter().map(|size| size * new.pick(&[-1.0, 1.0])).collect()
}

fn clusters(new: &mut Generator, order: usize) -> Matrix {
    let sizes = new.scattered_scales(3, 0.5);
    let centers = with_either_sign(new, sizes);
    let width = 2f64.powi(-4 - new.span(1.0));
    let values = Vec::from_iter((0..order).map(|_| new.pick(&centers) * (1.0 + width * new.random.f64())));
    new.rotated(&values)
}

/// Either a dense matrix without rounding, or a part twice over.
fn multiple_eigenvalues(new: &mut Generator, order: usize) -> Matrix {
    if order < 4 || new.random.bool() {
        let values = Vec::from_iter((0..order).map(|_| new.pick(&[-2.0, 1.0, 2.0, 64.0])));
        return new.exact_unitary(order).congruence(&values);
    }
    let part = single_part(new, order / 2);
    part.direct_sum(&part).direct_sum(&Matrix::identity(order % 2))
}

fn cancellation(new: &mut Generator, order: usize) -> Matrix {
    let sizes = new.scattered_scales(order, 1.0);
    let values = with_either_sign(new, sizes);
    new.rotated(&values)
}

fn low_rank(new: &mut Generator, order: usize) -> Matrix {
    let (rank, inertia) = (new.random.usize(1..=order.div_ceil(2)), new.pick(&[Inertia::Mixed, Inertia::Positive]));
    new.uniform(order, rank).congruence(&new.signs(rank, inertia))
}

fn exactly_singular(new: &mut Generator, order: usize) -> Matrix {
    let (rank, bits) = (new.random.usize(1..=order.max(2) - 1), new.span(0.8));
    let integers = new.integers(order, rank).congruence(&new.signs(rank, Inertia::Mixed));
    scaled_both_ways(&integers, &new.scales(order, bits))
}

fn single_part(new: &mut Generator, order: usize) -> Matrix {
    new.pick(&PATTERNS[..PATTERNS.len() - 1]).1(new, order)
}

fn shuffled_sum(new: &mut Generator, order: usize) -> Matrix {
    let mut sum = Matrix::zeros(0, 0);
    while sum.rows < order {
        let size = new.random.usize(1..=order.div_ceil(2)).min(order - sum.rows);
        let scale = 2f64.powi(-new.span(0.5));
        sum = sum.direct_sum(&single_part(new, size).map(|_, _, x| x * scale));
    }
    new.shuffled_hermitian(&sum)
}
