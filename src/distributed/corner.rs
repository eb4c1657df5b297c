//! The way of a diagonal block's lower triangle to one rank, and back.

use std::ops::Range;

use super::redistribute::{Axis, Placement, redistribute};
use super::{Cyclic, Distributed, Grid, Part};
use crate::dense::blas::Operand::Plain;
use crate::dense::{Scalar, View, ViewMut};
use crate::failure::Failure;

#[derive(Default)]
pub struct Corner {
    pub block: Range<usize>,
    pub collector: usize,
}

impl Corner {
    /// Where the block is in the matrix, and where once it is collected.
    fn placements(&self, grid: &Grid) -> [Placement; 2] {
        let (offset, extent) = (self.block.start, self.block.len());
        let [rows, columns] =
            [grid.rows, grid.columns].map(|side| Axis::Cyclic { cyclic: side.cyclic, offset, extent });
        let cyclic = Cyclic { block: extent, source: self.collector, processes: grid.team.size() };
        let on_collector = Axis::Cyclic { cyclic, offset: 0, extent };
        [Placement { rows, columns }, Placement { rows: on_collector, columns: Axis::whole(extent) }]
    }

    fn locals(&self, grid: &Grid) -> [Range<usize>; 2] {
        [grid.rows, grid.columns].map(|side| side.locals(self.block.clone()))
    }

    pub fn collect<T: Scalar>(&self, matrix: &Distributed<T>, square: ViewMut<'_, T>) -> Result<(), Failure> {
        let ([spread, collected], [rows, columns]) = (self.placements(&matrix.grid), self.locals(&matrix.grid));
        let held: View<'_, T> = matrix.local.view().part(rows, columns);
        redistribute(&matrix.grid.team, (held, &spread), (Part::Lower, Plain), (square, &collected))
    }

    pub fn put_back<T: Scalar>(&self, square: View<'_, T>, matrix: &mut Distributed<T>) -> Result<(), Failure> {
        let ([spread, collected], [rows, columns]) = (self.placements(&matrix.grid), self.locals(&matrix.grid));
        let held: ViewMut<'_, T> = matrix.local.view_mut().into_part(rows, columns);
        redistribute(&matrix.grid.team, (square, &collected), (Part::Lower, Plain), (held, &spread))
    }
}
