//! Copying a matrix from any layout to any other, through small buffers.
//!
//! A layout says, separately for rows and columns, which process holds each index and where. That
//! covers block-cyclic submatrices, the ring's blocks, permutations and selections alike.

use std::ops::Range;

use super::{Team, spans};
use crate::dense::blas::Operand;
use crate::dense::{Scalar, View, ViewMut};
use crate::failure::Failure;

/// Entries in a message, unless a few columns are longer: small enough to stay in cache.
const MESSAGE_ENTRIES: usize = 1 << 15;
/// Columns in a message at least, so that a transposing copy writes whole cache lines.
const MESSAGE_COLUMNS: usize = 16;

/// One dimension of a layout.
#[derive(Clone)]
pub struct Axis {
    /// The process and the local index of each index.
    places: Vec<(usize, usize)>,
    processes: usize,
    /// Rank r is process `r / rank_step % processes` of this dimension.
    rank_step: usize,
}

impl Axis {
    pub fn new(places: impl Iterator<Item = (usize, usize)>, processes: usize, rank_step: usize) -> Self {
        Self { places: places.collect(), processes, rank_step }
    }

    /// A dimension that is not distributed.
    pub fn whole(extent: usize) -> Self {
        Self::new((0..extent).map(|index| (0, index)), 1, 1)
    }

    /// A dimension spread over ranks, across one that is whole.
    pub fn over_ranks(places: impl Iterator<Item = (usize, usize)>) -> Self {
        Self::new(places, usize::MAX, 1)
    }

    /// The dimension whose index k is this one's `indices[k]`.
    pub fn select(&self, indices: &[usize]) -> Self {
        Self::new(indices.iter().map(|&index| self.places[index]), self.processes, self.rank_step)
    }

    /// The indices that go from `sender` on this axis to `receiver` on `target`.
    fn route(&self, sender: usize, target: &Self, receiver: usize) -> Route {
        assert_eq!(self.places.len(), target.places.len());
        let ends = (sender / self.rank_step % self.processes, receiver / target.rank_step % target.processes);
        let mut route = Route::default();
        for (index, (&(from, source), &(to, target))) in self.places.iter().zip(&target.places).enumerate() {
            if (from, to) == ends {
                route.indices.push(index);
                route.sources.push(source);
                route.targets.push(target);
            }
        }
        route
    }
}

pub struct Placement {
    pub rows: Axis,
    pub columns: Axis,
}

/// The entries of the source that are copied; the triangles include the diagonal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    All,
    Lower,
    Upper,
}

/// Ascending indices, each with its local index at both ends.
#[derive(Default)]
struct Route {
    indices: Vec<usize>,
    sources: Vec<usize>,
    targets: Vec<usize>,
}

/// All that one rank sends to another, in the source's orientation.
struct Shipment {
    rows: Route,
    columns: Route,
    part: Part,
}

fn is_contiguous(locals: &[usize]) -> bool {
    locals.windows(2).all(|pair| pair[1] == pair[0] + 1)
}

impl Shipment {
    /// The rows that some of `columns`, which are not empty, have in the copied part.
    fn rows_of(&self, columns: Range<usize>) -> Range<usize> {
        let (rows, indices) = (&self.rows.indices, &self.columns.indices);
        match self.part {
            Part::All => 0..rows.len(),
            Part::Lower => rows.partition_point(|&row| row < indices[columns.start])..rows.len(),
            Part::Upper => 0..rows.partition_point(|&row| row <= indices[columns.end - 1]),
        }
    }

    /// The rows and columns of each message.
    fn messages(&self, capacity: usize) -> impl Iterator<Item = (Range<usize>, Range<usize>)> {
        let width: usize = capacity / self.rows.indices.len().max(1);
        spans(0..self.columns.indices.len(), width).map(|columns| (self.rows_of(columns.clone()), columns))
    }

    fn pack<T: Scalar>(&self, (rows, columns): &(Range<usize>, Range<usize>), source: View<'_, T>, message: &mut [T]) {
        let locals: &[usize] = &self.rows.sources[rows.clone()];
        let contiguous: bool = is_contiguous(locals);
        for (packed, &column) in message.chunks_mut(rows.len().max(1)).zip(&self.columns.sources[columns.clone()]) {
            let column: &[T] = source.column(column);
            if contiguous {
                packed.copy_from_slice(&column[locals[0]..][..locals.len()]);
            } else {
                packed.iter_mut().zip(locals).for_each(|(entry, &row)| *entry = column[row]);
            }
        }
    }

    fn unpack<T: Scalar>(
        &self,
        (rows, columns): &(Range<usize>, Range<usize>),
        message: &[T],
        target: &mut ViewMut<'_, T>,
    ) {
        let contiguous: bool = is_contiguous(&self.rows.targets[rows.clone()]);
        for (packed, column) in message.chunks(rows.len().max(1)).zip(columns.clone()) {
            let kept: Range<usize> = self.rows_of(column..column + 1);
            let packed: &[T] = &packed[kept.start - rows.start..kept.end - rows.start];
            let (locals, column) = (&self.rows.targets[kept], target.column(self.columns.targets[column]));
            match locals.first() {
                Some(&first) if contiguous => column[first..][..packed.len()].copy_from_slice(packed),
                _ => packed.iter().zip(locals).for_each(|(&entry, &row)| column[row] = entry),
            }
        }
    }

    fn unpack_adjoint<T: Scalar>(
        &self,
        (rows, columns): &(Range<usize>, Range<usize>),
        message: &[T],
        target: &mut ViewMut<'_, T>,
    ) {
        let (indices, locals) = (&self.columns.indices[columns.clone()], &self.columns.targets[columns.clone()]);
        for (offset, row) in rows.clone().enumerate() {
            let index: usize = self.rows.indices[row];
            let kept: Range<usize> = match self.part {
                Part::All => 0..indices.len(),
                Part::Lower => 0..indices.partition_point(|&column| column <= index),
                Part::Upper => indices.partition_point(|&column| column < index)..indices.len(),
            };
            let line: &mut [T] = target.column(self.rows.targets[row]);
            kept.for_each(|column| line[locals[column]] = message[offset + column * rows.len()].conjugate());
        }
    }
}

/// Copies a part of the source, or of its adjoint, into the target, and leaves the rest of that alone.
pub fn redistribute<T: Scalar>(
    team: &Team,
    (source, from): (View<'_, T>, &Placement),
    (part, operand): (Part, Operand),
    (mut target, to): (ViewMut<'_, T>, &Placement),
) -> Result<(), Failure> {
    let (rows, columns) = (from.rows.places.len(), from.columns.places.len());
    let capacity: usize = MESSAGE_ENTRIES.max(MESSAGE_COLUMNS * rows).min(rows * columns).max(rows).max(1);
    let mut buffers: Vec<T> = team.zeros(2 * capacity)?;
    let (outgoing, incoming) = buffers.split_at_mut(capacity);
    let (to_rows, to_columns) =
        if operand == Operand::Plain { (&to.rows, &to.columns) } else { (&to.columns, &to.rows) };
    let shipment = |sender: usize, receiver: usize| Shipment {
        rows: from.rows.route(sender, to_rows, receiver),
        columns: from.columns.route(sender, to_columns, receiver),
        part,
    };
    let length = |message: &Option<(Range<usize>, Range<usize>)>| {
        message.as_ref().map_or(0, |(rows, columns)| rows.len() * columns.len())
    };
    for distance in 0..team.size() {
        let (receiver, sender) =
            ((team.rank() + distance) % team.size(), (team.rank() + team.size() - distance) % team.size());
        let (outbound, inbound) = (shipment(team.rank(), receiver), shipment(sender, team.rank()));
        let (mut to_send, mut to_receive) = (outbound.messages(capacity), inbound.messages(capacity));
        loop {
            let (sent, received) = (to_send.next(), to_receive.next());
            let (outgoing, incoming) = (&mut outgoing[..length(&sent)], &mut incoming[..length(&received)]);
            match &sent {
                Some(message) => outbound.pack(message, source, outgoing),
                None if received.is_none() => break,
                None => {}
            }
            if distance > 0 {
                team.exchange((receiver, outgoing), (sender, incoming), &mut || ());
            }
            let arrived: &[T] = if distance > 0 { incoming } else { outgoing };
            match (&received, operand) {
                (Some(message), Operand::Plain) => inbound.unpack(message, arrived, &mut target),
                (Some(message), Operand::Adjoint) => inbound.unpack_adjoint(message, arrived, &mut target),
                (None, _) => {}
            }
        }
    }
    Ok(())
}
