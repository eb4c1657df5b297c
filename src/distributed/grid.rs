//! The library's own process grid.
//!
//! On P x Q ranks a phase brings each about m n (1/P + 1/Q) numbers, so the grid follows the shape
//! of the matrix: near-square for a square one, and a column of ranks for a tall and narrow one.

use std::cell::OnceCell;
use std::rc::Rc;

use super::backend::Context;
use super::redistribute::{Axis, Placement};
use super::{Cyclic, Dimension, Team};
use crate::failure::Failure;
use crate::tuning::{BLOCKS_PER_RANK, ENTRIES_PER_RANK, GRID_BLOCKS, LARGEST_GRID_ASPECT};

/// The numbers of process rows and columns, and the side of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub rows: usize,
    pub columns: usize,
    pub block: usize,
}

impl Shape {
    /// The best grid of exactly `ranks` ranks for a matrix of the given size.
    pub fn of_ranks(ranks: usize, (height, width): (usize, usize)) -> Self {
        let divisors = (1..=ranks).filter(|&rows| ranks.is_multiple_of(rows));
        let rows: usize = divisors.min_by_key(|&rows| height * (ranks / rows) + width * rows).unwrap_or(1);
        let shortest_side: usize = (height / rows).min(width * rows / ranks);
        let fitting: usize =
            if ranks == 1 { usize::MAX } else { (shortest_side / BLOCKS_PER_RANK).next_power_of_two() };
        Self { rows, columns: ranks / rows, block: fitting.clamp(*GRID_BLOCKS.start(), *GRID_BLOCKS.end()) }
    }

    /// The largest grid, of at most `available` ranks, that gives each enough work in a compact piece.
    pub fn within(available: usize, (height, width): (usize, usize)) -> Self {
        let is_compact = |shape: &Self| {
            let (down, across) = (height * shape.columns, width * shape.rows);
            (down <= LARGEST_GRID_ASPECT * across || shape.columns == 1)
                && (across <= LARGEST_GRID_ASPECT * down || shape.rows == 1 && shape.columns <= width / height.max(1))
        };
        let most: usize = (height * width / ENTRIES_PER_RANK).clamp(1, available);
        let mut shapes = (2..=most).rev().map(|ranks| Self::of_ranks(ranks, (height, width)));
        shapes.find(is_compact).unwrap_or(Self::of_ranks(1, (height, width)))
    }

    pub fn ranks(self) -> usize {
        self.rows * self.columns
    }

    fn cyclic(self, processes: usize) -> Cyclic {
        Cyclic { block: self.block, source: 0, processes }
    }

    /// Where the entries of a matrix on such a grid are.
    pub fn placement(self, rows: usize, columns: usize) -> Placement {
        let axis = |processes: usize, extent: usize| Axis::Cyclic { cyclic: self.cyclic(processes), offset: 0, extent };
        Placement { rows: axis(self.rows, rows), columns: axis(self.columns, columns) }
    }
}

pub struct Grid {
    pub shape: Shape,
    /// All ranks, row by row.
    pub team: Team,
    /// The ranks of this process row, which hold the same rows of a matrix.
    pub across: Team,
    /// The ranks of this process column, which hold the same columns.
    pub down: Team,
    pub rows: Dimension,
    pub columns: Dimension,
    context: OnceCell<Context>,
}

impl Grid {
    pub fn new(team: Team, shape: Shape) -> Result<Rc<Self>, Failure> {
        assert_eq!(team.size(), shape.ranks());
        let (row, column) = (team.rank() / shape.columns, team.rank() % shape.columns);
        let line = |size: usize, colour: usize| match size {
            1 => Ok(team.alone()),
            _ if size == team.size() => Ok(team.clone()),
            _ => team.split(Some(colour), team.rank()).map(|line| line.expect("every rank has a colour")),
        };
        Ok(Rc::new(Self {
            across: line(shape.columns, row)?,
            down: line(shape.rows, column)?,
            rows: Dimension { cyclic: shape.cyclic(shape.rows), process: row },
            columns: Dimension { cyclic: shape.cyclic(shape.columns), process: column },
            shape,
            team,
            context: OnceCell::new(),
        }))
    }

    /// The grid's BLACS context, which is made when it is first needed.
    pub(super) fn context(&self) -> Result<&Context, Failure> {
        if let Some(context) = self.context.get() {
            return Ok(context);
        }
        let context: Context = Context::new(&self.team, self.shape.rows, self.shape.columns)?;
        Ok(self.context.get_or_init(|| context))
    }

    /// The pairs of a local row and a local column that have the same index below `order`.
    pub fn diagonal(&self, order: usize) -> Vec<(usize, usize)> {
        let columns = self.columns.indices(order).into_iter().enumerate();
        columns.filter_map(|(column, index)| Some((self.rows.find(index)?, column))).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_grid_follows_the_matrix() {
        let grid = |ranks, size| {
            let shape = Shape::within(ranks, size);
            (shape.rows, shape.columns)
        };
        assert_eq!([2, 3, 8, 13, 36].map(|ranks| grid(ranks, (4000, 4000))), [(1, 2), (1, 3), (2, 4), (3, 4), (6, 6)]);
        assert_eq!([7, 64].map(|ranks| grid(ranks, (100_000, 96))), [(7, 1), (64, 1)]);
        assert_eq!(grid(7, (96, 100_000)), (1, 7));
        assert_eq!([0, 32].map(|order| grid(64, (order, order))), [(1, 1); 2]);
    }
}
