//! Panels: a few columns of a distributed matrix, copied to every rank.

use std::ops::Range;

use super::{Columns, Team};
use crate::dense::{Scalar, ViewMut};
use crate::failure::Failure;

/// Cuts a range into pieces that end at multiples of `width`.
pub fn spans(range: Range<usize>, width: usize) -> impl DoubleEndedIterator<Item = Range<usize>> {
    let Range { start, end } = range;
    let pieces: Range<usize> = if start < end { start / width..end.div_ceil(width) } else { 0..0 };
    pieces.map(move |piece| (piece * width).max(start)..((piece + 1) * width).min(end))
}

/// Room for one panel.
pub struct Panel<T> {
    values: Vec<T>,
    width: usize,
}

impl<T: Scalar> Panel<T> {
    /// For up to `width` columns of `matrix`.
    pub fn new<U: Scalar>(team: &Team, matrix: &Columns<U>, width: usize) -> Result<Self, Failure> {
        Ok(Self { values: team.zeros(matrix.rows() * width.min(matrix.columns()))?, width })
    }

    /// The panels that make up the first `columns` columns.
    pub fn spans(&self, columns: usize) -> impl DoubleEndedIterator<Item = Range<usize>> + use<T> {
        spans(0..columns, self.width)
    }

    /// The given columns from `first_row` down, on every rank.
    pub fn gather(
        &mut self,
        team: &Team,
        matrix: &Columns<T>,
        first_row: usize,
        columns: Range<usize>,
    ) -> ViewMut<'_, T> {
        self.gather_with(team, matrix, first_row, columns, |from, to| to.copy_from_slice(from))
    }

    /// As [`Self::gather`], with each column passed through `convert` by its owner.
    pub fn gather_with<U: Scalar>(
        &mut self,
        team: &Team,
        matrix: &Columns<U>,
        first_row: usize,
        columns: Range<usize>,
        convert: impl Fn(&[U], &mut [T]),
    ) -> ViewMut<'_, T> {
        let rows: usize = matrix.rows() - first_row;
        let offset = |column: usize| (column - columns.start) * rows;
        for local in matrix.locals(columns.clone()) {
            convert(&matrix.local.column(local)[first_row..], &mut self.values[offset(matrix.global(local))..][..rows]);
        }
        for block in spans(columns.clone(), matrix.cyclic.block) {
            team.broadcast(matrix.cyclic.owner(block.start), &mut self.values[offset(block.start)..offset(block.end)]);
        }
        ViewMut::packed(&mut self.values, rows, columns.len())
    }
}
