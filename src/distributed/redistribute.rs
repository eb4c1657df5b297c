//! Copying a matrix from any layout to any other, through small buffers.
//!
//! It answers to `p?gemr2d` and `p?tran`, which cannot permute or select while they copy. A layout
//! says, separately for rows and columns, which process holds each index and where. A rank looks
//! at its own indices only, and the columns go in rounds of one all-to-all message each.

use std::ops::Range;

use super::backend::Pieces;
use super::{Cyclic, Part, Spread, Team, spans};
use crate::dense::blas::Operand;
use crate::dense::simd::prefetch;
use crate::dense::{Scalar, Strided, View, ViewMut, threads, try_zeros};
use crate::failure::Failure;
use crate::tuning::{MESSAGE_COLUMNS, MESSAGE_ENTRIES};

/// One dimension of a layout.
#[derive(Clone)]
pub enum Axis {
    /// A window of a block-cyclic dimension. Local indices count from the window's first on each process.
    Cyclic { cyclic: Cyclic, offset: usize, extent: usize },
    /// The process and the local index of each index.
    Table { places: Vec<(usize, usize)>, processes: usize },
}

impl Axis {
    /// A dimension that is not distributed.
    pub fn whole(extent: usize) -> Self {
        Self::Cyclic { cyclic: Cyclic { block: extent.max(1), source: 0, processes: 1 }, offset: 0, extent }
    }

    pub fn extent(&self) -> usize {
        match self {
            Self::Cyclic { extent, .. } => *extent,
            Self::Table { places, .. } => places.len(),
        }
    }

    fn processes(&self) -> usize {
        match self {
            Self::Cyclic { cyclic, .. } => cyclic.processes,
            Self::Table { processes, .. } => *processes,
        }
    }

    /// The process and the local index of an index, and how many indices from there on lie side by side.
    fn place(&self, index: usize) -> (usize, usize, usize) {
        match self {
            Self::Cyclic { cyclic, offset, .. } => {
                let (index, owner) = (offset + index, cyclic.owner(offset + index));
                let together: usize =
                    if cyclic.processes == 1 { usize::MAX } else { cyclic.block - index % cyclic.block };
                (owner, cyclic.local(index) - cyclic.count(*offset, owner), together)
            }
            Self::Table { places, .. } => (places[index].0, places[index].1, 1),
        }
    }

    /// The dimension whose index k is this one's `indices[k]`.
    pub fn select(&self, indices: &[usize]) -> Self {
        let places = indices.iter().map(|&index| self.place(index)).map(|(process, local, _)| (process, local));
        Self::Table { places: places.collect(), processes: self.processes() }
    }

    /// The most local indices that a process has.
    fn local_extent(&self) -> usize {
        match self {
            Self::Cyclic { cyclic, extent, .. } => {
                (extent.div_ceil(cyclic.block * cyclic.processes) * cyclic.block).min(*extent)
            }
            Self::Table { places, .. } => places.iter().map(|place| place.1 + 1).max().unwrap_or(0),
        }
    }

    /// The indices on `process`, ascending, grouped by the process that has them on `other`.
    fn runs(&self, process: usize, other: &Self) -> Vec<Vec<Run>> {
        assert_eq!(self.extent(), other.extent());
        let mut groups: Vec<Vec<Run>> = vec![Vec::new(); other.processes()];
        let mut add = |mut indices: Range<usize>, mut local: usize| {
            while !indices.is_empty() {
                let (peer, peer_local, together) = other.place(indices.start);
                let length: usize = together.min(indices.len());
                let offset: usize = groups[peer].last().map_or(0, |last| last.offset + last.length);
                groups[peer].push(Run { index: indices.start, local, peer_local, offset, length });
                (indices.start, local) = (indices.start + length, local + length);
            }
        };
        match self {
            Self::Cyclic { cyclic, offset, extent } => {
                let locals: Range<usize> = cyclic.locals(*offset..offset + extent, process);
                for block in spans(locals.clone(), cyclic.block) {
                    let first: usize = cyclic.global(block.start, process) - offset;
                    add(first..first + block.len(), block.start - locals.start);
                }
            }
            Self::Table { places, .. } => {
                let own = places.iter().enumerate().filter(|(_, place)| place.0 == process);
                own.for_each(|(index, place)| add(index..index + 1, place.1));
            }
        }
        groups
    }
}

/// The processes count row by row. If they are fewer than the team's ranks, they are [`Spread`] over those.
pub struct Placement {
    pub rows: Axis,
    pub columns: Axis,
}

impl Placement {
    /// The process row and column of a rank.
    fn position(&self, team: &Team, rank: usize) -> Option<[usize; 2]> {
        let across: usize = self.columns.processes();
        let member: usize = Spread { count: self.rows.processes() * across, ranks: team.size() }.member_at(rank)?;
        Some([member / across, member % across])
    }
}

/// Consecutive indices that lie side by side at both ends.
#[derive(Clone, Copy)]
struct Run {
    index: usize,
    local: usize,
    peer_local: usize,
    /// How many indices of the same group come before.
    offset: usize,
    length: usize,
}

/// What lies within `indices` of ascending runs.
fn clipped(runs: &[Run], indices: Range<usize>) -> impl DoubleEndedIterator<Item = Run> {
    let first: usize = runs.partition_point(|run| run.index + run.length <= indices.start);
    let end: usize = runs.partition_point(|run| run.index < indices.end);
    runs[first..end.max(first)].iter().map(move |run| {
        let skipped: usize = indices.start.saturating_sub(run.index);
        let length: usize = run.length.min(indices.end - run.index) - skipped;
        let [index, local, peer_local, offset] =
            [run.index, run.local, run.peer_local, run.offset].map(|at| at + skipped);
        Run { index, local, peer_local, offset, length }
    })
}

/// A column of the source.
#[derive(Clone, Copy)]
struct Column {
    source_local: usize,
    index: usize,
    local: usize,
}

/// What one rank sends, or what it receives, in the source's orientation.
struct Traffic {
    /// For each process at the other end; the columns ascend in their place at the source.
    rows: Vec<Vec<Run>>,
    columns: Vec<Vec<Column>>,
    /// For each rank, its groups of rows and of columns.
    peers: Vec<Option<[usize; 2]>>,
    part: Part,
}

/// A rectangle for one rank in one round. Its entries outside the part are left unset.
struct Message<'a> {
    rows: &'a [Run],
    columns: &'a [Column],
    offsets: Range<usize>,
    part: Part,
}

impl Traffic {
    fn new(
        own: Option<[usize; 2]>,
        [here, there]: [[&Axis; 2]; 2],
        peers: Vec<Option<[usize; 2]>>,
        sends: bool,
        part: Part,
    ) -> Self {
        let Some([row, column]) = own else {
            return Self { rows: Vec::new(), columns: Vec::new(), peers: vec![None; peers.len()], part };
        };
        let single = |runs: Vec<Run>| {
            let mut columns: Vec<Column> = Vec::new();
            for run in runs {
                let source_local: usize = if sends { run.local } else { run.peer_local };
                columns.extend((0..run.length).map(|step| Column {
                    source_local: source_local + step,
                    index: run.index + step,
                    local: run.local + step,
                }));
            }
            columns.sort_by_key(|column| column.source_local);
            columns
        };
        let columns: Vec<Vec<Column>> = here[1].runs(column, there[1]).into_iter().map(single).collect();
        Self { rows: here[0].runs(row, there[0]), columns, peers, part }
    }

    /// The message for each rank, with the source's local columns `round`.
    fn messages(&self, round: Range<usize>) -> impl Iterator<Item = Message<'_>> {
        self.peers.iter().map(move |peer| {
            let (rows, columns): (&[Run], &[Column]) =
                peer.map_or((&[], &[]), |[row, column]| (&self.rows[row], &self.columns[column]));
            let before = |local: usize| columns.partition_point(|column| column.source_local < local);
            let columns: &[Column] = &columns[before(round.start)..before(round.end)];
            let indices = || columns.iter().map(|column| column.index);
            let reach: Range<usize> = indices().min().unwrap_or(0)..indices().max().map_or(0, |last| last + 1);
            let runs = || clipped(rows, self.part.rows(reach.clone()));
            let offsets: Range<usize> =
                runs().next().map_or(0, |run| run.offset)..runs().next_back().map_or(0, |run| run.offset + run.length);
            Message { rows, columns, offsets, part: self.part }
        })
    }
}

impl Message<'_> {
    fn length(&self) -> usize {
        self.offsets.len() * self.columns.len()
    }

    /// The runs of a column that lie in the part.
    #[inline(always)]
    fn runs_of(&self, column: &Column, mut copy: impl FnMut(&Run)) {
        // Clipping would cost more than the copy of a permutation's single entries.
        if self.part == Part::All {
            return self.rows.iter().for_each(copy);
        }
        clipped(self.rows, self.part.rows(column.index..column.index + 1)).for_each(|run| copy(&run));
    }

    fn pack<T: Scalar>(&self, source: View<'_, T>, buffer: &mut [T]) {
        for (column, to) in self.columns.iter().zip(buffer.chunks_mut(self.offsets.len().max(1))) {
            let from: &[T] = source.column(column.local);
            self.runs_of(column, |run| {
                copy(&from[run.local..][..run.length], &mut to[run.offset - self.offsets.start..])
            });
        }
    }

    fn unpack<T: Scalar>(&self, buffer: &[T], target: &mut ViewMut<'_, T>) {
        for (column, from) in self.columns.iter().zip(buffer.chunks(self.offsets.len().max(1))) {
            let to: &mut [T] = target.column(column.local);
            self.runs_of(column, |run| {
                copy(&from[run.offset - self.offsets.start..][..run.length], &mut to[run.local..])
            });
        }
    }

    /// Receives from this very rank, with no buffer in between.
    fn take<T: Scalar>(&self, source: View<'_, T>, target: &mut ViewMut<'_, T>) {
        for column in self.columns {
            let (from, to) = (source.column(column.source_local), target.column(column.local));
            self.runs_of(column, |run| copy(&from[run.peer_local..][..run.length], &mut to[run.local..]));
        }
    }

    fn unpack_adjoint<T: Scalar>(&self, buffer: &[T], target: &mut ViewMut<'_, T>) {
        let (height, mut first) = (self.offsets.len(), 0);
        for columns in self.columns.chunk_by(|a, b| b.local == a.local + 1 && b.index == a.index + 1) {
            let (Column { index, local, .. }, count) = (columns[0], columns.len());
            for run in clipped(self.rows, self.part.rows(index..index + count)) {
                let block: View<'_, T> = View::packed(&buffer[first * height..], height, count);
                let block: View<'_, T> = block.part(run.offset - self.offsets.start.., ..).part(..run.length, ..);
                let lines: ViewMut<'_, T> = target.part(local..local + count, run.local..run.local + run.length);
                copy_adjoint(block, self.part, [run.index, index], lines);
            }
            first += count;
        }
    }
}

/// Copies the entries of a block that lie in a part of the matrix. `corner` is where the block starts there.
fn copy_adjoint<T: Scalar>(block: View<'_, T>, part: Part, [top, left]: [usize; 2], mut target: ViewMut<'_, T>) {
    /// Each line is short and far from the last, so the processor cannot foresee it.
    const AHEAD: usize = 8;
    for row in 0..block.rows() {
        let ahead: &[T] = target.view().column((row + AHEAD).min(block.rows() - 1));
        [0, ahead.len() - 1].into_iter().for_each(|end| prefetch(ahead, end));
        let line: &mut [T] = target.column(row);
        let columns: Range<usize> = match part {
            Part::All => 0..line.len(),
            Part::Lower => 0..(top + row + 1).saturating_sub(left).min(line.len()),
            Part::Upper => (top + row).saturating_sub(left)..line.len(),
        };
        columns.for_each(|column| line[column] = block.at(row, column).conjugate());
    }
}

/// A permutation's runs are single entries, for which a call to `memcpy` would cost most of the time.
#[inline(always)]
fn copy<T: Copy>(from: &[T], to: &mut [T]) {
    match from {
        [entry] => to[0] = *entry,
        _ => to[..from.len()].copy_from_slice(from),
    }
}

/// Copies a part of the source, or of its adjoint, into the target, and leaves the rest of that alone.
pub fn redistribute<T: Scalar>(
    team: &Team,
    (source, from): (View<'_, T>, &Placement),
    how: (Part, Operand),
    (mut target, to): (ViewMut<'_, T>, &Placement),
) -> Result<(), Failure> {
    if team.size() == 1 && on_one_rank(Some(source), target.reborrow(), [from, to], how) {
        return Ok(());
    }
    transfer(team, Some(source), target, [from, to], how)
}

/// As [`redistribute`] within one matrix, where the columns stay or a triangle is mirrored.
pub fn redistribute_in_place<T: Scalar>(
    team: &Team,
    mut matrix: ViewMut<'_, T>,
    placements: [&Placement; 2],
    how: (Part, Operand),
) -> Result<(), Failure> {
    if team.size() == 1 && on_one_rank(None, matrix.reborrow(), placements, how) {
        return Ok(());
    }
    transfer(team, None, matrix, placements, how)
}

/// The usual copies of one rank, which need no buffers and which its threads can share. False for any other.
fn on_one_rank<T: Scalar>(
    source: Option<View<'_, T>>,
    mut target: ViewMut<'_, T>,
    [from, to]: [&Placement; 2],
    (part, operand): (Part, Operand),
) -> bool {
    if [&from.rows, &from.columns, &to.rows, &to.columns].iter().all(|axis| matches!(axis, Axis::Cyclic { .. })) {
        let window = |view: View<'_, T>, placement: &Placement| {
            Strided::of(view).part(0..placement.rows.extent(), 0..placement.columns.extent())
        };
        let (source, target) = (window(source.unwrap_or(target.view()), from), window(target.view(), to));
        // SAFETY: the target is ours alone. Within one matrix, only an entry that stays in its place is both read and written.
        unsafe { source.copy_as(target, (part, operand)) };
        return true;
    }
    if (part, operand) != (Part::All, Operand::Plain) {
        return false;
    }
    let (rows, mut origins) = (to.rows.runs(0, &from.rows).swap_remove(0), vec![None; target.columns()]);
    (0..from.columns.extent()).for_each(|index| origins[to.columns.place(index).1] = Some(from.columns.place(index).1));
    let move_rows = |from: &[T], to: &mut [T]| {
        rows.iter().for_each(|run| copy(&from[run.peer_local..][..run.length], &mut to[run.local..]));
    };
    threads::by_columns(target.reborrow(), 1, |places, group| {
        let mut before: Vec<T> = Vec::new();
        for (column, &origin) in group.into_columns().zip(&origins[places]) {
            match (source, origin) {
                (_, None) => {}
                (Some(source), Some(origin)) => move_rows(source.column(origin), column),
                (None, Some(_)) => {
                    column.clone_into(&mut before);
                    move_rows(&before, column);
                }
            }
        }
    });
    true
}

fn transfer<T: Scalar>(
    team: &Team,
    source: Option<View<'_, T>>,
    mut target: ViewMut<'_, T>,
    [from, to]: [&Placement; 2],
    (part, operand): (Part, Operand),
) -> Result<(), Failure> {
    let is_plain: bool = operand == Operand::Plain;
    let senders: Vec<Option<[usize; 2]>> = (0..team.size()).map(|rank| from.position(team, rank)).collect();
    let turned = |[row, column]: [usize; 2]| if is_plain { [row, column] } else { [column, row] };
    let receivers: Vec<Option<[usize; 2]>> = (0..team.size()).map(|rank| to.position(team, rank).map(turned)).collect();
    let (from_axes, to_axes) = ([&from.rows, &from.columns], turned([0, 1]).map(|axis| [&to.rows, &to.columns][axis]));
    let (own, as_receiver) = (team.rank(), receivers[team.rank()]);
    let outbound: Traffic = Traffic::new(senders[own], [from_axes, to_axes], receivers, true, part);
    let inbound: Traffic = Traffic::new(as_receiver, [to_axes, from_axes], senders, false, part);

    let width: usize =
        (MESSAGE_ENTRIES / from.rows.local_extent().max(1)).max(if is_plain { 1 } else { MESSAGE_COLUMNS });
    let direct: Option<View<'_, T>> = source.filter(|_| is_plain);
    let rounds = || spans(0..from.columns.local_extent(), width);
    let buffer = |side: &Traffic| {
        let total = |round: Range<usize>| side.messages(round).map(|message| message.length()).sum::<usize>();
        let longest: usize = rounds().map(total).max().unwrap_or(0);
        try_zeros::<T>(longest).filter(|_| longest * size_of::<T>() <= Pieces::CAPACITY)
    };
    let (mut outgoing, mut incoming) = team.allocate(|| buffer(&outbound).zip(buffer(&inbound)))?;

    for round in rounds() {
        let [sent, due] = [&outbound, &inbound].map(|side| side.messages(round.clone()).collect::<Vec<Message<'_>>>());
        // What stays on this rank lies behind the rest, and does not go through MPI.
        let order = || (0..team.size()).filter(|&rank| rank != own).chain(direct.is_none().then_some(own));
        direct.into_iter().for_each(|source| due[own].take(source, &mut target));
        let mut end: usize = 0;
        for rank in order() {
            sent[rank].pack(source.unwrap_or(target.view()), &mut outgoing[end..]);
            end += sent[rank].length();
        }
        if let Some(communicator) = team.communicator() {
            let [sent, due] = [&sent, &due].map(|messages| {
                Pieces::new::<T>((0..team.size()).map(|rank| if rank == own { 0 } else { messages[rank].length() }))
            });
            communicator.scatter_and_gather((&outgoing, &sent), (&mut incoming, &due));
        }
        let mut start: usize = 0;
        for rank in order() {
            let buffer: &[T] = if rank == own { &outgoing[end - due[own].length()..] } else { &incoming[start..] };
            if is_plain {
                due[rank].unpack(buffer, &mut target)
            } else {
                due[rank].unpack_adjoint(buffer, &mut target)
            }
            start += due[rank].length();
        }
    }
    Ok(())
}
