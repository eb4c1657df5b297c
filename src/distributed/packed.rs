//! A lower triangle that is set aside in half the room, while other matrices need it.

use std::ops::Range;
use std::rc::Rc;

use super::{Distributed, Grid, Part};
use crate::dense::{Matrix, Scalar};
use crate::failure::Failure;

/// Each rank keeps its own pieces of columns end to end, without the zeros that they end in.
pub struct Packed<T> {
    entries: Matrix<T>,
    /// The local rows of each piece.
    pieces: Vec<Range<usize>>,
    pub grid: Rc<Grid>,
    shape: (usize, usize),
}

impl<T: Scalar> Packed<T> {
    pub fn lower(matrix: Distributed<T>) -> Result<Self, Failure> {
        let piece = |(index, column): (usize, &[T])| {
            let rows: Range<usize> = matrix.rows_in(Part::Lower, index);
            let last: Option<usize> = column[rows.clone()].iter().rposition(|entry| !entry.is_zero());
            rows.start..rows.start + last.map_or(0, |last| last + 1)
        };
        let pieces: Vec<Range<usize>> = matrix.held().map(piece).collect();
        let mut entries: Matrix<T> = matrix.grid.team.matrix(pieces.iter().map(Range::len).sum(), 1)?;
        let mut start: usize = 0;
        for ((_, column), rows) in matrix.held().zip(&pieces) {
            entries.column_mut(0)[start..][..rows.len()].copy_from_slice(&column[rows.clone()]);
            start += rows.len();
        }
        Ok(Self { entries, pieces, shape: (matrix.rows(), matrix.columns()), grid: matrix.grid })
    }

    pub fn rows(&self) -> usize {
        self.shape.0
    }

    /// The matrix again, with zeros above its diagonal.
    pub fn unpacked(&self) -> Result<Distributed<T>, Failure> {
        let mut matrix: Distributed<T> = Distributed::zeros(&self.grid, self.shape.0, self.shape.1)?;
        let mut start: usize = 0;
        for (local, rows) in self.pieces.iter().enumerate() {
            matrix.local.column_mut(local)[rows.clone()]
                .copy_from_slice(&self.entries.column(0)[start..][..rows.len()]);
            start += rows.len();
        }
        Ok(matrix)
    }
}
