//! Panels: a few columns of a matrix copied along the process rows, or a few rows down the process columns.

use std::ops::Range;

use super::{Dimension, Distributed, Packed, Team, spans};
use crate::dense::{Scalar, View, ViewMut};
use crate::failure::Failure;

/// Room for a few columns.
pub struct ColumnPanel<T>(Vec<T>);

impl<T: Scalar> ColumnPanel<T> {
    /// For up to `width` columns of `matrix`.
    pub fn new(matrix: &Distributed<T>, width: usize) -> Result<Self, Failure> {
        Ok(Self(matrix.grid.team.zeros(matrix.local.rows() * width.min(matrix.columns()))?))
    }

    /// Some local rows of a range of columns.
    pub fn gather(&mut self, matrix: &Distributed<T>, rows: Range<usize>, columns: Range<usize>) -> ViewMut<'_, T> {
        self.gather_any(&matrix.grid.across, matrix, rows, &Vec::from_iter(columns))
    }

    /// The same for any columns, which `team` holds. Neighbours with one owner share a message.
    pub fn gather_any(
        &mut self,
        team: &Team,
        matrix: &Distributed<T>,
        rows: Range<usize>,
        columns: &[usize],
    ) -> ViewMut<'_, T> {
        let source: View<'_, T> = matrix.local.view().part(rows.clone(), ..);
        let read = |local: usize, target: &mut [T]| target.copy_from_slice(source.column(local));
        self.collect((team, matrix.grid.columns), rows.len(), columns, read)
    }

    /// For up to `width` columns of a packed matrix.
    pub fn for_packed(matrix: &Packed<T>, width: usize) -> Result<Self, Failure> {
        Ok(Self(matrix.grid.team.zeros(matrix.grid.rows.count(matrix.rows()) * width)?))
    }

    /// As [`Self::gather`].
    pub fn gather_packed(&mut self, matrix: &Packed<T>, rows: Range<usize>, columns: Range<usize>) -> ViewMut<'_, T> {
        let reader = matrix.reader();
        let read = |local: usize, target: &mut [T]| reader(local, rows.start, target);
        self.collect((&matrix.grid.across, matrix.grid.columns), rows.len(), &Vec::from_iter(columns), read)
    }

    /// `read` copies a local column to its place.
    fn collect(
        &mut self,
        (team, dimension): (&Team, Dimension),
        height: usize,
        columns: &[usize],
        read: impl Fn(usize, &mut [T]) + Sync,
    ) -> ViewMut<'_, T> {
        ViewMut::packed(&mut self.0, height, columns.len()).for_each_column(1, |place, target| {
            dimension.find(columns[place]).into_iter().for_each(|local| read(local, target));
        });
        let mut start: usize = 0;
        for run in columns.chunk_by(|&a, &b| dimension.cyclic.owner(a) == dimension.cyclic.owner(b)) {
            team.broadcast(dimension.cyclic.owner(run[0]), &mut self.0[start..][..run.len() * height]);
            start += run.len() * height;
        }
        ViewMut::packed(&mut self.0, height, columns.len())
    }
}

/// Room for a few rows.
pub struct RowPanel<T> {
    values: Vec<T>,
    message: Vec<T>,
}

impl<T: Scalar> RowPanel<T> {
    /// For up to `height` rows of `matrix`.
    pub fn new(matrix: &Distributed<T>, height: usize) -> Result<Self, Failure> {
        let grid = &matrix.grid;
        let columns: usize = if grid.down.size() == 1 { 0 } else { matrix.local.columns() };
        let [values, message] = [height, grid.shape.block].map(|rows| rows.min(matrix.rows()) * columns);
        Ok(Self { values: grid.team.zeros(values)?, message: grid.team.zeros(message)? })
    }

    /// The local columns of a range of rows.
    pub fn gather<'a>(&'a mut self, matrix: &'a Distributed<T>, rows: Range<usize>) -> View<'a, T> {
        let (grid, columns) = (&matrix.grid, matrix.local.columns());
        if grid.down.size() == 1 {
            return matrix.local.view().part(rows, ..);
        }
        for block in spans(rows.clone(), grid.shape.block) {
            let message: &mut [T] = &mut self.message[..block.len() * columns];
            if let Some(first) = grid.rows.find(block.start) {
                let own: View<'_, T> = matrix.local.view().part(first..first + block.len(), ..);
                ViewMut::packed(message, block.len(), columns).copy_from(own);
            }
            grid.down.broadcast(grid.rows.cyclic.owner(block.start), message);
            ViewMut::packed(&mut self.values, rows.len(), columns)
                .into_part(block.start - rows.start..block.end - rows.start, ..)
                .copy_from(View::packed(message, block.len(), columns));
        }
        View::packed(&self.values, rows.len(), columns)
    }
}

/// Adds this rank's rows of a panel, which holds `rows` of the leading local columns, to `matrix`.
pub fn add_rows<T: Scalar>(panel: View<'_, T>, rows: Range<usize>, matrix: &mut Distributed<T>) {
    let held = |block: Range<usize>| {
        Some((matrix.grid.rows.find(block.start)?, block.start - rows.start..block.end - rows.start))
    };
    let blocks: Vec<(usize, Range<usize>)> = spans(rows.clone(), matrix.grid.shape.block).filter_map(held).collect();
    let locals: Range<usize> = matrix.grid.rows.locals(rows);
    matrix.local.view_mut().into_part(locals.clone(), ..panel.columns()).for_each_column(1, |column, sums| {
        for (first, block) in &blocks {
            let terms: &[T] = &panel.column(column)[block.clone()];
            sums[first - locals.start..].iter_mut().zip(terms).for_each(|(sum, &term)| *sum += term);
        }
    });
}

/// One of `parts` nearly equal parts of a range.
pub fn share_of(range: &Range<usize>, part: usize, parts: usize) -> Range<usize> {
    range.start + range.len() * part / parts..range.start + range.len() * (part + 1) / parts
}
