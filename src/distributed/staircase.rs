//! Products with a Hermitian matrix of which each rank holds a staircase: its part of the lower triangle.
//!
//! They answer to `p?her2k` and `p?hemm`, for narrow factors that a rank has both by local row and by local
//! column. Those come as *lines*, with a column for each local index. No message is sent.

use std::ops::Range;

use super::{Distributed, Grid};
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::{multiply, work_of_product};
use crate::dense::sums::pieces;
use crate::dense::{Matrix, Scalar, View, ViewMut, kernels, threads};
use crate::failure::Failure;
use crate::tuning::HERMITIAN_TILE;

/// The rows and columns `reach` of a matrix.
pub struct Staircase<T> {
    /// The local rows and columns.
    pub locals: [Range<usize>; 2],
    /// The few and large rectangles below the diagonal blocks, and those blocks. They count from the first locals.
    rectangles: Vec<[Range<usize>; 2]>,
    squares: Vec<[Range<usize>; 2]>,
    /// For each thread, room for a diagonal block.
    scratch: Vec<Matrix<T>>,
    /// For each share but the first, its own terms by row.
    terms: Vec<Matrix<T>>,
}

impl<T: Scalar> Staircase<T> {
    /// It is empty until it is given its reach. [`Self::multiply`] can take up to `width` vectors.
    pub fn new(matrix: &Distributed<T>, width: usize) -> Result<Self, Failure> {
        let (team, side) = (&matrix.grid.team, matrix.grid.shape.block.min(matrix.rows()));
        let (scratch, terms) = (team.for_threads(0, side, side)?, team.for_threads(1, matrix.local.rows(), width)?);
        Ok(Self { locals: [0..0, 0..0], rectangles: Vec::new(), squares: Vec::new(), scratch, terms })
    }

    /// The columns of each thread, in a product of this depth.
    fn shares(&self, depth: usize) -> impl Iterator<Item = Range<usize>> + Clone + use<T> {
        let [height, breadth] = [self.locals[0].len(), self.locals[1].len()];
        threads::split_triangle(0..breadth, threads::shares(work_of_product::<T>(height * breadth / 2 * depth)))
    }

    pub fn cover(&mut self, grid: &Grid, reach: Range<usize>) {
        self.locals = [grid.rows, grid.columns].map(|side| side.locals(reach.clone()));
        self.rectangles.clear();
        self.squares.clear();
        self.halve(grid, reach);
    }

    fn halve(&mut self, grid: &Grid, reach: Range<usize>) {
        let piece = |rows: Range<usize>, columns: Range<usize>| {
            let held = [(grid.rows.locals(rows), &self.locals[0]), (grid.columns.locals(columns), &self.locals[1])];
            let held: [Range<usize>; 2] = held.map(|(own, all)| own.start - all.start..own.end - all.start);
            held.iter().all(|side| !side.is_empty()).then_some(held)
        };
        let Some(whole) = piece(reach.clone(), reach.clone()) else { return };
        let block: usize = grid.shape.block;
        let middle: usize = (reach.start / block + reach.end.div_ceil(block)) / 2 * block;
        if middle <= reach.start {
            return self.squares.push(whole);
        }
        self.rectangles.extend(piece(middle..reach.end, reach.start..middle));
        self.halve(grid, reach.start..middle);
        self.halve(grid, middle..reach.end);
    }

    pub fn diagonal_blocks(&self) -> &[[Range<usize>; 2]] {
        &self.squares
    }

    /// Adds `sign * by_row^H * by_column` to the lower triangle.
    pub fn update(&mut self, sign: f64, [by_row, by_column]: [View<'_, T>; 2], matrix: &mut Distributed<T>) {
        let ([rows, columns], shares) = (self.locals.clone(), self.shares(by_row.rows()));
        let (rectangles, squares) = (&self.rectangles, &self.squares);
        let shares = matrix.local.view_mut().into_part(rows, columns).into_column_groups(shares);
        threads::for_each_with(&mut self.scratch, shares, |scratch, (own, mut sums)| {
            let placed = |columns: Range<usize>| columns.start - own.start..columns.end - own.start;
            for ([rows, _], columns) in within(rectangles, &own) {
                let (left, right) = (by_row.part(.., rows.clone()), by_column.part(.., columns.clone()));
                multiply(sign, (left, Adjoint), (right, Plain), 1.0, sums.part(rows, placed(columns)));
            }
            for ([rows, all], columns) in within(squares, &own) {
                let rows: Range<usize> = rows.start + columns.start - all.start..rows.end;
                let (left, right) = (by_row.part(.., rows.clone()), by_column.part(.., columns.clone()));
                let mut terms: ViewMut<'_, T> = scratch.corner(rows.len(), columns.len());
                multiply(sign, (left, Adjoint), (right, Plain), 0.0, terms.reborrow());
                for (j, sums) in sums.part(rows, placed(columns)).into_columns().enumerate() {
                    sums[j..].iter_mut().zip(&terms.view().column(j)[j..]).for_each(|(sum, &term)| *sum += term);
                }
            }
        });
    }

    /// Adds this rank's terms of A X to two sums, with a row for each local row and for each local column.
    pub fn multiply(&mut self, matrix: &Distributed<T>, lines: [View<'_, T>; 2], sums: [ViewMut<'_, T>; 2]) {
        let ([rows, columns], [x_by_row, x_by_column], [mut by_row, by_column]) = (self.locals.clone(), lines, sums);
        let (entries, shares) = (matrix.local.view().part(rows, columns), self.shares(2 * x_by_row.rows()));
        let (rectangles, squares, [height, width]) =
            (&self.rectangles, &self.squares, [by_row.rows(), by_row.columns()]);
        let others: &mut [Matrix<T>] = &mut self.terms[..shares.clone().count() - 1];
        let row_sums =
            [by_row.reborrow()].into_iter().chain(others.iter_mut().map(|terms| terms.corner(height, width)));
        let shares = by_column.into_row_groups(shares).zip(row_sums);
        threads::for_each_with(&mut self.scratch, shares, |scratch, ((own, mut by_column), mut by_row)| {
            for ([rows, _], columns) in within(rectangles, &own) {
                for (rows, columns) in
                    tiles(columns).flat_map(|own| tiles(rows.clone()).map(move |rows| (rows, own.clone())))
                {
                    let tile: View<'_, T> = entries.part(rows.clone(), columns.clone());
                    let (left, right) = (x_by_row.part(.., rows.clone()), x_by_column.part(.., columns.clone()));
                    let mirrored: ViewMut<'_, T> =
                        by_column.part(columns.start - own.start..columns.end - own.start, ..);
                    multiply(1.0, (tile, Adjoint), (left, Adjoint), 1.0, mirrored);
                    multiply(1.0, (tile, Plain), (right, Adjoint), 1.0, by_row.part(rows, ..));
                }
            }
            for ([rows, all], columns) in within(squares, &own) {
                let mut square: ViewMut<'_, T> = scratch.corner(rows.len(), all.len());
                square.copy_from(entries.part(rows.clone(), all.clone()));
                kernels::mirror(square.reborrow());
                let own: View<'_, T> = square.view().part(.., columns.start - all.start..columns.end - all.start);
                multiply(1.0, (own, Plain), (x_by_column.part(.., columns), Adjoint), 1.0, by_row.part(rows, ..));
            }
        });
        threads::take_in(by_row, others);
    }
}

/// The pieces that have some of these columns, each with those that it has.
fn within(
    pieces: &[[Range<usize>; 2]],
    columns: &Range<usize>,
) -> impl Iterator<Item = ([Range<usize>; 2], Range<usize>)> {
    let clipped =
        |piece: &[Range<usize>; 2]| (piece.clone(), piece[1].start.max(columns.start)..piece[1].end.min(columns.end));
    pieces.iter().map(clipped).filter(|(_, own)| !own.is_empty())
}

/// Nearly equal pieces that fit the cache.
fn tiles(side: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let step: usize = side.len().div_ceil(side.len().div_ceil(HERMITIAN_TILE));
    pieces(side.len(), step).map(move |tile| side.start + tile.start..side.start + tile.end)
}
