//! A lower triangle in half the room.

use std::ops::Range;
use std::rc::Rc;

use super::{Distributed, Grid, Part};
use crate::dense::{Matrix, Scalar, threads};
use crate::failure::Failure;

/// Each rank keeps its own pieces of columns end to end, without the zeros that they end in.
pub struct Packed<T> {
    entries: Matrix<T>,
    /// The local rows of each piece, and where it starts.
    pieces: Vec<(Range<usize>, usize)>,
    pub grid: Rc<Grid>,
    shape: (usize, usize),
}

impl<T: Scalar> Packed<T> {
    pub fn lower(matrix: Distributed<T>) -> Result<Self, Failure> {
        let lower = matrix.rows_by_column(Part::Lower);
        let filled = |[_, index]: [usize; 2], column: &[T]| {
            let rows: Range<usize> = lower(index);
            let last: Option<usize> = column[rows.clone()].iter().rposition(|entry| !entry.is_zero());
            rows.start..rows.start + last.map_or(0, |last| last + 1)
        };
        let mut length: usize = 0;
        let placed = |rows: Range<usize>| {
            length += rows.len();
            (rows.clone(), length - rows.len())
        };
        let pieces: Vec<(Range<usize>, usize)> = matrix.measure_held(filled).into_iter().map(placed).collect();
        let (mut entries, source) = (matrix.grid.team.matrix::<T>(length, 1)?, matrix.local.view());
        let start = |column: usize| pieces.get(column).map_or(length, |piece| piece.1);
        let groups = threads::split(0..pieces.len(), threads::fine_shares(length), 1);
        let targets =
            entries.view_mut().into_row_groups(groups.clone().map(|group| start(group.start)..start(group.end)));
        threads::for_each(groups.zip(targets), |(group, (places, target))| {
            let target: &mut [T] = target.into_column(0);
            for (column, (rows, start)) in group.clone().zip(&pieces[group]) {
                target[start - places.start..][..rows.len()].copy_from_slice(&source.column(column)[rows.clone()]);
            }
        });
        Ok(Self { entries, pieces, shape: (matrix.rows(), matrix.columns()), grid: matrix.grid })
    }

    pub fn rows(&self) -> usize {
        self.shape.0
    }

    /// What fills a slice from a local column, beginning with a local row.
    pub fn reader(&self) -> impl Fn(usize, usize, &mut [T]) + Sync {
        let (pieces, entries) = (&self.pieces, self.entries.column(0));
        move |column: usize, first: usize, target: &mut [T]| {
            let (rows, start) = &pieces[column];
            let [top, end] = [rows.start, rows.end].map(|row| row.clamp(first, first + target.len()));
            target[..top - first].fill(T::zero());
            target[end - first..].fill(T::zero());
            if top < end {
                target[top - first..end - first].copy_from_slice(&entries[start + top - rows.start..][..end - top]);
            }
        }
    }

    /// The matrix again, with zeros above its diagonal.
    pub fn unpacked(&self) -> Result<Distributed<T>, Failure> {
        let mut matrix: Distributed<T> = Distributed::zeros(&self.grid, self.shape.0, self.shape.1)?;
        let (pieces, read) = (&self.pieces, self.reader());
        let unpack =
            |local: usize, column: &mut [T]| read(local, pieces[local].0.start, &mut column[pieces[local].0.clone()]);
        matrix.local.view_mut().for_each_column(1, unpack);
        Ok(matrix)
    }
}
