//! Matrices that a formula or a model gives. Their entries are alike or smooth, so their roundings do not cancel.

use super::ingredients::scaled_both_ways;
use crate::matrix::Matrix;
use crate::problems::Generator;

/// Up to four groups of rows and of columns, with one number for each pair of groups and one for the diagonal.
pub fn constant_blocks(new: &mut Generator, [rows, columns]: [usize; 2]) -> Matrix {
    let groups = new.random.usize(1..=4);
    let (levels, diagonal) = (new.uniform(groups, groups), new.any_size(6));
    Matrix::from_fn(rows, columns, |i, j| {
        levels[(i * groups / rows, j * groups / columns)] + diagonal * f64::from(i == j)
    })
}

/// Its diagonals are random, or fall off as a power, as a Gaussian or as the prolate matrix's do.
pub fn toeplitz(new: &mut Generator, [rows, columns]: [usize; 2]) -> Matrix {
    let (noise, rate, shape) = (new.uniform(rows + columns, 1), 0.1 + 0.8 * new.random.f64(), new.random.usize(..4));
    Matrix::from_fn(rows, columns, |i, j| {
        let distance = i.abs_diff(j) as f64;
        match shape {
            0 => noise[(i + columns - j, 0)],
            1 => rate.powf(distance).into(),
            2 => (-6.0 * rate * (distance / rows as f64 * 2.0).powi(2)).exp().into(),
            _ if i == j => (3.0 * rate).into(),
            _ => ((3.0 * rate * distance).sin() / distance).into(),
        }
    })
}

/// 1 / (x_i + x_j), with nodes as even as Hilbert's or in geometric order.
pub fn cauchy(new: &mut Generator, [rows, columns]: [usize; 2]) -> Matrix {
    let (is_even, offset, bits) = (new.random.bool(), 0.1 + new.random.f64(), f64::from(4 + new.span(1.5)));
    let node = |k: usize| if is_even { k as f64 + offset } else { (bits * k as f64 / rows as f64).exp2() };
    Matrix::from_fn(rows, columns, |i, j| 1.0 / (node(i) + node(j)))
}

/// Even nodes, or geometric ones that take the least singular value to about epsilon squared at the lowest.
pub fn vandermonde(new: &mut Generator, [rows, columns]: [usize; 2]) -> Matrix {
    if new.random.usize(..4) == 0 {
        let first = new.pick(&[-1.0, 0.05]);
        return Matrix::from_fn(rows, columns, |i, j| (first + (1.0 - first) * i as f64 / rows as f64).powi(j as i32));
    }
    let bits = f64::from(new.precision.fraction_bits()) * (0.5 + 1.9 * new.random.f64());
    let ratio = (-2.0 * bits / (columns * columns).max(9) as f64).exp2();
    powers_of_powers(ratio, [rows, columns]).map(|_, _, x| x * f64::from(x.re > new.precision.epsilon().powi(5)))
}

/// The Vandermonde matrix of the nodes 1, `ratio`, `ratio`^2 and so on.
pub fn powers_of_powers(ratio: f64, [rows, columns]: [usize; 2]) -> Matrix {
    Matrix::from_fn(rows, columns, |i, j| ratio.powi(i as i32).powi(j as i32))
}

/// A symmetric mass matrix: [0 D; D^T M] with a heavy M, or the inverse seesaw [0 D 0; D^T 0 M; 0 M^T S] with a tiny S.
pub fn seesaw(new: &mut Generator, [rows, columns]: [usize; 2]) -> Matrix {
    let sectors = if columns < 3 { 2 } else { new.pick(&[2, 3, 3]) };
    let families = (columns / sectors).max(1);
    let (heavy, tiny) = (2f64.powi(4 + new.span(0.25)), 2f64.powi(-8 - new.span(0.6)));
    let bits = new.span(0.35);
    let (couplings, entries) = (new.scales(families, bits), new.uniform(rows, rows));
    Matrix::from_fn(rows, columns, |i, j| {
        let (later, earlier) = (i.max(j), i.min(j));
        let size = match [earlier, later].map(|index| (index / families).min(sectors - 1)) {
            [0, 1] => couplings[later % families],
            [1, 1] if sectors == 2 => heavy,
            [1, 2] => heavy,
            [2, 2] => tiny,
            _ => 0.0,
        };
        entries[(later, earlier)] * size
    })
}

/// A random graph that is sparse or dense, a ring with chords, a lattice, or a few cliques in a row.
pub fn adjacency(new: &mut Generator, order: usize) -> Matrix {
    let (shape, step) = (new.random.usize(..5), new.random.usize(2..=order.isqrt() + 2));
    let lower = Matrix::from_fn(order, order, |i, j| {
        let is_edge = match shape {
            0 => new.random.usize(..order) < 2,
            1 => new.random.bool(),
            2 => [1, step, order - 1].contains(&i.abs_diff(j)),
            3 => i == j + step || (i == j + 1 && i % step != 0),
            _ => i / step == j / step || i == j + 1,
        };
        f64::from(i > j && is_edge)
    });
    lower.mirrored()
}

/// The Laplacian of a graph with these real weights.
fn laplacian_of(weights: &Matrix) -> Matrix {
    let degree = |j| (0..weights.rows).map(|i| weights[(i, j)].re).sum::<f64>();
    weights.map(|i, j, weight| if i == j { degree(j) } else { -weight.re })
}

pub fn laplacian(new: &mut Generator, order: usize) -> Matrix {
    let weight = new.pick(&[1.0, 0.1]);
    laplacian_of(&adjacency(new, order).map(|_, _, edge| edge * weight))
}

/// A reversible Markov process with rates of many scales, made symmetric by its populations.
pub fn stiff_rates(new: &mut Generator, order: usize) -> Matrix {
    let bits = new.precision.fraction_bits() / 2 + new.span(1.1);
    let edges = adjacency(new, order).map(|i, j, edge| f64::from(edge.re > 0.0 || i == j + 1));
    let fluxes = edges.map(|_, _, edge| edge * new.any_size(bits)).mirrored();
    scaled_both_ways(&laplacian_of(&fluxes), &new.scattered_scales(order, 0.2))
}

/// The same with groups of three states in fast exchange, and rare states between them that decay slowly. Those rates
/// are determined, but each group leaves a larger noise of either sign, and so their places in the order are not.
pub fn rates_with_traps(new: &mut Generator, order: usize) -> Matrix {
    let (epsilon, bits) = (new.precision.epsilon(), new.span(0.5));
    let is_trap = |state: usize| state % 4 == 3;
    let fluxes = Matrix::from_fn(order, order, |i, j| match is_trap(i) || is_trap(j) {
        true if i == j + 1 => epsilon.powi(2) / 256.0 * new.any_size(bits),
        false if i > j && i / 4 == j / 4 => new.any_size(2),
        _ => 0.0,
    });
    let scale = |state| if is_trap(state) { epsilon.sqrt().recip() } else { new.any_size(1) };
    scaled_both_ways(&laplacian_of(&fluxes.mirrored()), &Vec::from_iter((0..order).map(scale)))
}

/// A definite matrix with ones on the diagonal, and one number within each group and a smaller one between them.
pub fn correlations(new: &mut Generator, order: usize) -> Matrix {
    let (size, within) =
        (new.random.usize(1..=order.max(1)), 1.0 - 0.49 * new.any_size(new.precision.fraction_bits() - 10));
    let between = within * new.random.f64();
    Matrix::from_fn(order, order, |i, j| match (i == j, i / size == j / size) {
        (true, _) => 1.0,
        (_, true) => within,
        _ => between,
    })
}

/// The definite Toeplitz matrix of Kac, Murdock and Szego. Its least eigenvalue exceeds (1 - ratio) / 2.
pub fn autocorrelations(new: &mut Generator, order: usize) -> Matrix {
    let ratio = 1.0 - 0.45 * new.any_size(new.precision.fraction_bits() - 10);
    Matrix::from_fn(order, order, |i, j| ratio.powf(i.abs_diff(j) as f64))
}
