//! Square factors of a pivot block.
//!
//! Cholesky's and Bunch and Parlett's factorizations are one elimination here, and differ only in
//! how the pivot is chosen. Nothing is swapped; the order of the pivots is the permutation.

use super::square::Square;
use crate::dense::kernels::{add_multiple_with, largest_part_inline, rotate_with};
use crate::dense::simd::{Simd, vectorized};
use crate::dense::{Rotation, Scalar, View, ViewMut, triangularize};
use crate::method::Pivoting;
use crate::tolerances::{BUNCH_PARLETT_RATIO, PIVOT_NOISE_ROUNDOFFS};

vectorized! {
    /// Cholesky's factorization, with Algorithm 3.3 of the paper for sign-aware pivoting.
    /// False if the block is not definite to working precision.
    pub fn cholesky<'a, T>(simd, square: &'a mut Square<T>, open: &'a mut Vec<usize>, pivoting: Pivoting) -> bool {
        begin(square, open);
        let noise: f64 = PIVOT_NOISE_ROUNDOFFS * square.size as f64 * T::ROUNDOFF;
        while !open.is_empty() {
            let mut best: (bool, f64, usize) = (false, f64::NEG_INFINITY, open[0]);
            for &column in if pivoting == Pivoting::None { &open[..1] } else { &open[..] } {
                let preferred: bool = pivoting == Pivoting::SignAware && square.signs[column] > 0.0;
                let pivot: f64 = square.gram.column(column)[column].real();
                if (preferred, pivot) > (best.0, best.1) {
                    best = (preferred, pivot, column);
                }
            }
            let (_, pivot, column) = best;
            if pivot <= noise * square.norms[column] * square.norms[column] {
                return false;
            }
            close(open, column);
            eliminate(simd, square, open, column, pivot);
        }
        if pivoting == Pivoting::SignAware {
            let positive: usize = square.signs[..square.size].iter().filter(|&&sign| sign > 0.0).count();
            square.order[positive..].reverse();
        }
        finish(square);
        true
    }
}

vectorized! {
    /// The Hermitian indefinite factorization with complete pivoting.
    ///
    /// A singular block leaves zero rows in R. One-sided rotations of that R are still the
    /// two-sided Jacobi method on the block, which is all that the outer iteration needs.
    pub fn bunch_parlett<'a, T>(simd, square: &'a mut Square<T>, open: &'a mut Vec<usize>, pivoting: Pivoting) -> () {
        begin(square, open);
        let padded: usize = square.padded();
        while !open.is_empty() {
            let (mut on_diagonal, mut anywhere): ((f64, usize), (f64, usize)) = ((0.0, open[0]), (0.0, open[0]));
            for &index in open.iter() {
                let column: &[T] = &square.gram.column(index)[..padded];
                let (diagonal, largest) = (column[index].real().abs(), largest_part_inline(column));
                on_diagonal = if diagonal > on_diagonal.0 { (diagonal, index) } else { on_diagonal };
                anywhere = if largest > anywhere.0 { (largest, index) } else { anywhere };
            }
            if anywhere.0 == 0.0 {
                square.order.append(open);
            } else if on_diagonal.0 >= BUNCH_PARLETT_RATIO * anywhere.0 {
                let column: usize = on_diagonal.1;
                close(open, column);
                eliminate(simd, square, open, column, square.gram.column(column)[column].real());
            } else {
                eliminate_two(simd, square, open, anywhere);
            }
        }
        if pivoting == Pivoting::None {
            square.keep_order();
        }
        finish(square);
    }
}

/// The R of a QR factorization, for tall columns so nearly dependent that their Gram matrix has
/// lost them. `tall` is scratch of their shape.
pub fn from_columns<T: Scalar>(
    square: &mut Square<T>,
    pivoting: Pivoting,
    blocks: [View<'_, T>; 2],
    mut tall: ViewMut<'_, T>,
) {
    square.keep_order();
    let key =
        |column: usize| square.norms[column] * if pivoting == Pivoting::SignAware { square.signs[column] } else { 1.0 };
    if pivoting != Pivoting::None {
        square.order.sort_unstable_by(|&a, &b| key(b).total_cmp(&key(a)));
    }
    for (place, &column) in square.order.iter().enumerate() {
        tall.column(place).copy_from_slice(super::update::column_of(blocks, column));
    }
    triangularize(tall.reborrow());
    let upper = |row: usize, column: usize| if row <= column { tall.view().at(row, column) } else { T::zero() };
    square.factor.corner(square.padded(), square.size).fill_with(upper);
    square.row_signs.fill(T::one());
}

/// `change` is free until the rotations start, so it collects the rows of R as columns.
#[inline(always)]
fn begin<T: Scalar>(square: &mut Square<T>, open: &mut Vec<usize>) {
    open.clear();
    open.extend(0..square.size);
    square.order.clear();
    square.row_signs.fill(T::one());
    square.change.corner(square.padded(), square.size).fill(T::zero());
}

#[inline(always)]
fn close(open: &mut Vec<usize>, column: usize) {
    open.retain(|&other| other != column);
}

/// Subtracts w w^H / `pivot` from the open columns, where w is `column`, and records a row of R.
#[inline(always)]
fn eliminate<T: Scalar, S: Simd>(simd: S, square: &mut Square<T>, open: &[usize], column: usize, pivot: f64) {
    let (step, padded, root) = (square.order.len(), square.padded(), pivot.abs().sqrt());
    square.order.push(column);
    square.row_signs[step] = T::of(pivot.signum());
    let row: &mut [T] = &mut square.change.column_mut(step)[..padded];
    for (entry, source) in row.iter_mut().zip(square.gram.column(column)) {
        *entry = source.scaled(1.0 / root);
    }
    for &other in open {
        let target: &mut [T] = &mut square.gram.column_mut(other)[..padded];
        add_multiple_with(simd, row[other].conjugate().scaled(-pivot.signum()), row, target);
        target[column] = T::zero();
    }
}

/// Eliminates the 2 x 2 pivot around the `largest` entry, which is in column `second`, as the
/// two 1 x 1 pivots of its eigenvalues.
#[inline(always)]
fn eliminate_two<T: Scalar, S: Simd>(
    simd: S,
    square: &mut Square<T>,
    open: &mut Vec<usize>,
    (largest, second): (f64, usize),
) {
    let column: &[T] = square.gram.column(second);
    let Some(&first) = open.iter().find(|&&row| row != second && column[row].largest_part() == largest) else {
        // Only rounding's imaginary part on the diagonal was left.
        square.gram.column_mut(second)[second] = T::of(square.gram.column(second)[second].real());
        return;
    };
    let coupling: T = if first < second { column[first] } else { column[first].conjugate() };
    let (first, second) = (first.min(second), first.max(second));
    let diagonal: [f64; 2] = [first, second].map(|index| square.gram.column(index)[index].real());
    let (rotation, pivots) = Rotation::annihilating(diagonal, coupling, 1.0);
    let mut gram: ViewMut<'_, T> = square.gram.corner(square.padded(), square.size);
    let (x, y) = gram.column_pair(first, second);
    (x[second], y[first]) = (coupling.conjugate(), coupling);
    rotate_with(simd, &rotation, x, y);
    close(open, first);
    close(open, second);
    eliminate(simd, square, open, first, pivots[0]);
    eliminate(simd, square, open, second, pivots[1]);
    for &other in open.iter() {
        square.gram.column_mut(other)[first] = T::zero();
    }
}

/// Lays R out by places.
#[inline(always)]
fn finish<T: Scalar>(square: &mut Square<T>) {
    let (size, padded, rows) = (square.size, square.padded(), square.change.view());
    let entry = |step: usize, place: usize| {
        if step < size { rows.at(square.order[place], step).conjugate() } else { T::zero() }
    };
    square.factor.corner(padded, size).fill_with(entry);
}
