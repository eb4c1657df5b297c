//! Matrices of a few columns, which every rank can hold whole.

use std::ops::Range;
use std::rc::Rc;

use super::{Distributed, Grid, spans};
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::multiply;
use crate::dense::{Matrix, Scalar, View, ViewMut, kernels};
use crate::failure::Failure;

impl<T: Scalar> Distributed<T> {
    /// All entries, on every rank.
    pub fn replicated(&self) -> Result<Matrix<T>, Failure> {
        let (mut whole, rows) = (self.grid.team.matrix::<T>(self.rows(), self.columns())?, self.row_indices());
        for (index, column) in self.held() {
            let target: &mut [T] = whole.column_mut(index);
            rows.iter().zip(column).for_each(|(&row, &entry)| target[row] = entry);
        }
        self.grid.team.sum_many(&self.grid.team, whole.storage())?;
        Ok(whole)
    }

    /// The way back from [`Self::replicated`].
    pub fn dealt_out(grid: &Rc<Grid>, whole: &Matrix<T>) -> Result<Self, Failure> {
        let mut matrix: Self = Self::zeros(grid, whole.rows(), whole.columns())?;
        let rows: Vec<usize> = matrix.row_indices();
        matrix.for_each_mut(|index, column| {
            column.iter_mut().zip(&rows).for_each(|(entry, &row)| *entry = whole.column(index)[row]);
        });
        Ok(matrix)
    }

    /// Some equally tall matrices side by side.
    pub fn joined(parts: &[&Self]) -> Result<Self, Failure> {
        let width: usize = parts.iter().map(|part| part.columns()).sum();
        let (mut whole, mut start) = (Self::zeros(&parts[0].grid, parts[0].rows(), width)?, 0);
        for part in parts {
            whole.set_columns(&Vec::from_iter(start..start + part.columns()), part)?;
            start += part.columns();
        }
        Ok(whole)
    }

    /// The Hermitian matrix of which this is the lower triangle, times a few columns. The triangle does not travel.
    pub fn hermitian_times(&self, narrow: &Self) -> Result<Self, Failure> {
        let (grid, width, rows) = (&self.grid, narrow.columns(), self.row_indices());
        let (whole, side) = (narrow.replicated()?, grid.shape.block.min(self.rows()));
        let (mut by_row, mut sums_by_row) =
            (grid.team.matrix(rows.len(), width)?, grid.team.matrix(rows.len(), width)?);
        let (mut sums, mut square) = (grid.team.matrix::<T>(self.rows(), width)?, grid.team.matrix::<T>(side, side)?);
        by_row.view_mut().fill_with(|row, column| whole.column(column)[rows[row]]);

        for locals in spans(0..self.local.columns(), grid.shape.block) {
            let first: usize = grid.columns.global(locals.start);
            let (block, below): (Range<usize>, usize) =
                (first..first + locals.len(), grid.rows.count(first + locals.len()));
            let (strip, x): (View<'_, T>, _) =
                (self.local.view().part(.., locals), whole.view().part(block.clone(), ..));
            let mut own: ViewMut<'_, T> = sums.view_mut().into_part(block.clone(), ..);
            if let Some(top) = grid.rows.find(first) {
                let mut square: ViewMut<'_, T> = square.corner(block.len(), block.len());
                square.copy_from(strip.part(top..below, ..));
                kernels::mirror(square.reborrow());
                multiply(1.0, (square.view(), Plain), (x, Plain), 1.0, own.reborrow());
            }
            let strip: View<'_, T> = strip.part(below.., ..);
            multiply(1.0, (strip, Adjoint), (by_row.view().part(below.., ..), Plain), 1.0, own);
            multiply(1.0, (strip, Plain), (x, Plain), 1.0, sums_by_row.view_mut().into_part(below.., ..));
        }
        for column in 0..width {
            let sums: &mut [T] = sums.column_mut(column);
            rows.iter().zip(sums_by_row.column(column)).for_each(|(&row, &sum)| sums[row] += sum);
        }
        grid.team.sum_many(&grid.team, sums.storage())?;
        Self::dealt_out(grid, &sums)
    }
}
