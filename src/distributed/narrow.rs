//! Matrices of a few columns, which fill the blocks of the grid unevenly, or which every rank can hold whole.

use std::rc::Rc;

use super::redistribute::{Axis, Placement, redistribute};
use super::staircase::Staircase;
use super::{Cyclic, Dimension, Distributed, Grid, Part, spans};
use crate::dense::blas::Operand::{self, Plain};
use crate::dense::blas::multiply;
use crate::dense::{Matrix, Scalar, ViewMut};
use crate::failure::Failure;
use crate::tuning::{FEW_VECTORS, NARROW_FACTOR, UNEVEN_SHARE};

impl<T: Scalar> Distributed<T> {
    /// How [`Self::in_even_shares`] deals out the columns.
    fn even_dealing(&self) -> Cyclic {
        let (blocks, count) = (self.grid.columns.cyclic, self.columns());
        let even: usize = count.div_ceil(blocks.processes).max(1);
        let is_uneven: bool = blocks.count(count, 0) > even + even / UNEVEN_SHARE;
        if is_uneven && FEW_VECTORS * count <= self.rows() { Cyclic { block: even, ..blocks } } else { blocks }
    }

    /// The columns that [`Self::in_even_shares`] shows to this rank.
    pub fn even_share(&self) -> Vec<usize> {
        Dimension { cyclic: self.even_dealing(), ..self.grid.columns }.indices(self.columns())
    }

    /// Lets `work` change this rank's rows of some columns. Each process column gets about as many.
    pub fn in_even_shares(&mut self, work: impl FnOnce(ViewMut<'_, T>) -> Result<(), Failure>) -> Result<(), Failure> {
        let (cyclic, team, blocks) = (self.even_dealing(), &self.grid.team, self.placement());
        if cyclic == self.grid.columns.cyclic {
            return work(self.local.view_mut());
        }
        let even =
            Placement { columns: Axis::Cyclic { cyclic, offset: 0, extent: self.columns() }, ..self.placement() };
        let mut share: Matrix<T> = team.matrix(self.local.rows(), self.even_share().len())?;
        redistribute(team, (self.local.view(), &blocks), (Part::All, Plain), (share.view_mut(), &even))?;
        work(share.view_mut())?;
        redistribute(team, (share.view(), &even), (Part::All, Plain), (self.local.view_mut(), &blocks))
    }

    /// All entries, on every rank.
    pub fn replicated(&self) -> Result<Matrix<T>, Failure> {
        let (mut whole, rows) = (self.grid.team.matrix::<T>(self.rows(), self.columns())?, self.grid.rows);
        for (index, column) in self.held() {
            for block in spans(0..column.len(), self.grid.shape.block) {
                whole.column_mut(index)[rows.global(block.start)..][..block.len()].copy_from_slice(&column[block]);
            }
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
            let (grid, from) = (&part.grid, part.placement());
            let columns = Axis::Cyclic { cyclic: grid.columns.cyclic, offset: start, extent: part.columns() };
            let window: ViewMut<'_, T> = whole.local.view_mut().into_part(.., grid.columns.count(start)..);
            let to = Placement { columns, ..part.placement() };
            redistribute(&grid.team, (part.local.view(), &from), (Part::All, Plain), (window, &to))?;
            start += part.columns();
        }
        Ok(whole)
    }

    /// Whether a rank's piece of this matrix is far larger than all of `narrow`, and of their product.
    pub(super) fn dwarfs(&self, narrow: &Self) -> bool {
        let ranks: usize = self.grid.team.size();
        ranks > 1 && NARROW_FACTOR * ranks * narrow.columns() < self.rows().min(self.columns())
    }

    /// This matrix, or its adjoint, times a few columns. Only those travel.
    pub(super) fn times_narrow(&self, operand: Operand, narrow: &Self) -> Result<Self, Failure> {
        let (team, whole, width) = (&self.grid.team, narrow.replicated()?, narrow.columns());
        let sides = [(self.grid.rows, self.rows()), (self.grid.columns, self.columns())];
        let [(outer, height), (inner, depth)] = if operand == Plain { sides } else { [sides[1], sides[0]] };
        assert_eq!(depth, narrow.rows());
        let (outer, inner): (Vec<usize>, Vec<usize>) = (outer.indices(height), inner.indices(depth));
        let (mut factor, mut terms) = (team.matrix::<T>(inner.len(), width)?, team.matrix::<T>(outer.len(), width)?);
        factor.view_mut().fill_with(|row, column| whole.column(column)[inner[row]]);
        multiply(1.0, (self.local.view(), operand), (factor.view(), Plain), 0.0, terms.view_mut());
        let mut sums: Matrix<T> = team.matrix(height, width)?;
        for column in 0..width {
            outer.iter().zip(terms.column(column)).for_each(|(&row, &term)| sums.column_mut(column)[row] = term);
        }
        team.sum_many(team, sums.storage())?;
        Self::dealt_out(&self.grid, &sums)
    }

    /// The Hermitian matrix of which this is the lower triangle, times a few columns. The triangle does not travel.
    pub fn hermitian_times(&self, narrow: &Self) -> Result<Self, Failure> {
        let (grid, order, width) = (&self.grid, self.rows(), narrow.columns());
        let (whole, mut staircase) = (narrow.replicated()?, Staircase::new(self, width)?);
        staircase.cover(grid, 0..order);
        let sides: [Vec<usize>; 2] = [grid.rows, grid.columns].map(|side| side.indices(order));
        let buffers = |indices: &[usize]| {
            let mut lines: Matrix<T> = grid.team.matrix(width, indices.len())?;
            lines.view_mut().fill_with(|column, line| whole.column(column)[indices[line]].conjugate());
            grid.team.matrix::<T>(indices.len(), width).map(|terms| (lines, terms))
        };
        let ((by_row, mut row_terms), (by_column, mut column_terms)) = (buffers(&sides[0])?, buffers(&sides[1])?);
        staircase.multiply(self, [by_row.view(), by_column.view()], [row_terms.view_mut(), column_terms.view_mut()]);
        let mut sums: Matrix<T> = whole;
        sums.storage().fill(T::zero());
        for (indices, terms) in sides.iter().zip([row_terms, column_terms]) {
            for column in 0..width {
                let sums: &mut [T] = sums.column_mut(column);
                indices.iter().zip(terms.column(column)).for_each(|(&row, &term)| sums[row] += term);
            }
        }
        grid.team.sum_many(&grid.team, sums.storage())?;
        Self::dealt_out(grid, &sums)
    }
}
