//! The two panels that border a diagonal block of a lower triangle, and their ways over the grid.
//!
//! Both are handled as a few rows: the panel to the left as it is, and the one below as its adjoint.
//! A column of that form is a *line*. The ranks that hold pieces of the same lines each take a
//! *share* of them whole, so that work on a panel is done once, and by all ranks.

use std::ops::Range;

use super::redistribute::{Axis, Placement, redistribute};
use super::{Cyclic, Dimension, Distributed, Grid, Part, Team, spans};
use crate::dense::blas::Operand::{self, Adjoint, Plain};
use crate::dense::{Scalar, View, ViewMut};
use crate::failure::Failure;

pub struct Border<'a> {
    grid: &'a Grid,
    /// What turns the panel into lines.
    operand: Operand,
    /// The indices of the diagonal block.
    block: Range<usize>,
    /// The indices of the lines.
    pub reach: Range<usize>,
}

impl<'a> Border<'a> {
    pub fn left_of(grid: &'a Grid, block: Range<usize>) -> Self {
        Self { grid, operand: Plain, reach: 0..block.start, block }
    }

    pub fn below(grid: &'a Grid, block: Range<usize>, order: usize) -> Self {
        Self { grid, operand: Adjoint, reach: block.end..order, block }
    }

    /// What goes with the rows and with the columns of the matrix, for the entries of a line and for the lines.
    /// Doing it twice changes nothing.
    pub fn oriented<V>(&self, [of_rows, of_columns]: [V; 2]) -> [V; 2] {
        if self.operand == Plain { [of_rows, of_columns] } else { [of_columns, of_rows] }
    }

    fn dimensions(&self) -> [Dimension; 2] {
        self.oriented([self.grid.rows, self.grid.columns])
    }

    /// The ranks that hold the same lines, and those that hold the others.
    fn teams(&self) -> [&'a Team; 2] {
        self.oriented([&self.grid.down, &self.grid.across])
    }

    /// The local indices of the lines.
    pub fn locals(&self) -> Range<usize> {
        self.dimensions()[1].locals(self.reach.clone())
    }

    fn shares(&self) -> Cyclic {
        let processes: usize = self.teams()[0].size();
        Cyclic { block: self.locals().len().div_ceil(processes).max(1), source: 0, processes }
    }

    /// This rank's share, counted from the first local line.
    pub fn share(&self) -> Range<usize> {
        let (length, rank) = (self.shares().block, self.teams()[0].rank());
        let [start, end] = [rank, rank + 1].map(|shares| self.locals().len().min(shares * length));
        start..end
    }

    /// Where each line of the share stands among all lines.
    pub fn share_places(&self) -> Vec<usize> {
        let (dimension, first) = (self.dimensions()[1], self.locals().start);
        self.share().map(|line| dimension.global(first + line) - self.reach.start).collect()
    }

    /// The local rows and columns of the panel.
    fn local_part(&self) -> [Range<usize>; 2] {
        self.oriented([self.dimensions()[0].locals(self.block.clone()), self.locals()])
    }

    /// Where the local lines are in the matrix, and where in the shares.
    fn placements(&self) -> [Placement; 2] {
        let (height, count) = (self.block.len(), self.locals().len());
        let entries = Axis::Cyclic { cyclic: self.dimensions()[0].cyclic, offset: self.block.start, extent: height };
        let [rows, columns] = self.oriented([entries, Axis::whole(count)]);
        let shares = Axis::Cyclic { cyclic: self.shares(), offset: 0, extent: count };
        [Placement { rows, columns }, Placement { rows: Axis::whole(height), columns: shares }]
    }

    fn copy<T: Scalar>(
        &self,
        from: (View<'_, T>, &Placement),
        to: (ViewMut<'_, T>, &Placement),
    ) -> Result<(), Failure> {
        if self.reach.is_empty() {
            return Ok(());
        }
        // The copy agrees on a failure within its own team only.
        self.grid.team.allocate(|| redistribute(self.teams()[0], from, (Part::All, self.operand), to).ok())
    }

    pub fn load_share<T: Scalar>(&self, matrix: &Distributed<T>, share: ViewMut<'_, T>) -> Result<(), Failure> {
        let ([rows, columns], [in_matrix, in_shares]) = (self.local_part(), self.placements());
        self.copy((matrix.local.view().part(rows, columns), &in_matrix), (share, &in_shares))
    }

    pub fn store_share<T: Scalar>(&self, share: View<'_, T>, matrix: &mut Distributed<T>) -> Result<(), Failure> {
        let ([rows, columns], [in_matrix, in_shares]) = (self.local_part(), self.placements());
        self.copy((share, &in_shares), (matrix.local.view_mut().into_part(rows, columns), &in_matrix))
    }

    /// All local lines, from shares whose lines have `height` entries.
    pub fn join_shares<'b, T: Scalar>(&self, share: &'b [T], height: usize, room: &'b mut [T]) -> View<'b, T> {
        let (team, shares, count) = (self.teams()[0], self.shares(), self.locals().len());
        if team.size() == 1 {
            return View::packed(share, height, count);
        }
        team.gather_pieces(&share[..height * self.share().len()], room, |rank| height * shares.count(count, rank));
        View::packed(room, height, count)
    }

    /// From the local lines [X; Y], the lines [Y; X] whose indices are local in the grid's other dimension.
    /// Y starts at the entry `split`.
    pub fn crossed<'b, T: Scalar>(&self, lines: View<'_, T>, split: usize, room: &'b mut [T]) -> View<'b, T> {
        let ([other, own], height) = (self.dimensions(), lines.rows());
        let (wanted, first_held) = (other.locals(self.reach.clone()), self.locals().start);
        // One rank holds all lines, and can copy them at once.
        let block: usize = if self.grid.team.size() == 1 { wanted.end.max(1) } else { self.grid.shape.block };
        for block in spans(wanted.clone(), block) {
            let index: usize = other.global(block.start);
            let message: &mut [T] = &mut room[(block.start - wanted.start) * height..][..block.len() * height];
            if let Some(local) = own.find(index) {
                let source: View<'_, T> = lines.part(.., local - first_held..local - first_held + block.len());
                let (mut top, mut bottom) = ViewMut::packed(message, height, block.len()).split_rows(height - split);
                top.copy_from(source.part(split.., ..));
                bottom.copy_from(source.part(..split, ..));
            }
            self.teams()[1].broadcast(own.cyclic.owner(index), message);
        }
        View::packed(room, height, wanted.len())
    }
}
