//! Block columns that travel round a ring of ranks so that every pair of them meets.
//!
//! Each rank holds consecutive ring positions. Between them a block moves by index; only the block
//! that leaves the rank is sent, while the other positions are at work. The ring knows nothing of
//! what a column holds.

#![forbid(unsafe_code)]

mod strategy;

use strategy::Position;

use crate::dense::{Matrix, Scalar, ViewMut, threads};
use crate::distributed::redistribute::Axis;
use crate::distributed::{Spread, Team};
use crate::failure::Failure;
use crate::report::{self, Phase};
use crate::tuning::{RING_WIDTH_UNIT, RING_WIDTHS};

/// How the columns are cut into blocks. The last blocks may be short or empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Partition {
    pub columns: usize,
    pub width: usize,
    pub positions: usize,
    pub ranks: usize,
}

impl Partition {
    /// The fewest positions, the same number on each rank, whose blocks are at most `widest` wide.
    pub fn new(columns: usize, ranks: usize, widest: usize) -> Self {
        let positions: usize = ranks * columns.div_ceil(2 * widest * ranks).max(1);
        let even: usize = columns.div_ceil(2 * positions).max(1);
        let width: usize = if positions > ranks { even.next_multiple_of(RING_WIDTH_UNIT).min(widest) } else { even };
        Self { columns, width, positions, ranks }
    }

    /// The one with the least padding, among those with blocks of a good width that is a multiple of `unit`.
    /// Every step takes as long as a full block does.
    pub fn fitting(columns: usize, ranks: usize, unit: usize) -> Self {
        let widths = RING_WIDTHS.rev().filter(|width| width.is_multiple_of(unit));
        let padded = |partition: &Self| partition.positions * partition.width.next_multiple_of(unit);
        widths.map(|widest| Self::new(columns, ranks, widest)).min_by_key(padded).expect("a unit divides the widest")
    }

    fn width_of(&self, block: usize) -> usize {
        self.columns.saturating_sub(block * self.width).min(self.width)
    }
}

/// The two blocks at a position.
pub type Pair<'a, T> = [ViewMut<'a, T>; 2];

/// A position on this rank, with the slots of the store that hold its blocks.
struct Seat {
    position: Position,
    slots: [usize; 2],
}

pub struct Ring<T> {
    partition: Partition,
    /// The ranks of the team that form the ring, and this one's number if it is among them.
    members: Spread,
    member: Option<usize>,
    /// Slots of `partition.width` columns; each is one contiguous message.
    store: Matrix<T>,
    seats: Vec<Seat>,
    /// The slot that the next block arrives in.
    spare: usize,
    downwards: bool,
}

impl<T: Scalar> Ring<T> {
    /// A ring of zeroed columns with `rows` rows.
    pub fn new(team: &Team, partition: Partition, rows: usize) -> Result<Self, Failure> {
        let members = Spread { count: partition.ranks, ranks: team.size() };
        let member: Option<usize> = members.member_at(team.rank());
        let held: usize = member.map_or(0, |_| partition.positions / partition.ranks);
        let slots: usize = 2 * held + usize::from(held > 0 && partition.ranks > 1);
        let store: Matrix<T> = team.matrix(rows, slots * partition.width)?;
        let seat = |index: usize| Seat {
            position: Position::new(member.unwrap_or(0) * held + index, partition.positions),
            slots: [2 * index, 2 * index + 1],
        };
        let seats: Vec<Seat> = (0..held).map(seat).collect();
        Ok(Self { partition, members, member, store, seats, spare: 2 * held, downwards: true })
    }

    /// This rank's slots side by side.
    pub fn store(&mut self) -> ViewMut<'_, T> {
        self.store.view_mut()
    }

    /// This rank's columns: each one's index among all, and its place in [`Self::store`].
    pub fn held(&self) -> Vec<(usize, usize)> {
        let width: usize = self.partition.width;
        let blocks = self.seats.iter().flat_map(|seat| seat.position.blocks.into_iter().zip(seat.slots));
        blocks
            .flat_map(|(block, slot)| {
                (0..self.partition.width_of(block)).map(move |offset| (block * width + offset, slot * width + offset))
            })
            .collect()
    }

    /// Where all columns are now.
    pub fn axis(&self, team: &Team) -> Axis {
        let mut places: Vec<[usize; 2]> = vec![[0; 2]; self.partition.columns];
        self.held().into_iter().for_each(|(index, local)| places[index] = [self.member.unwrap_or(0), local]);
        team.sum(places.as_flattened_mut());
        Axis::Table { places: places.into_iter().map(<(usize, usize)>::from).collect(), processes: self.members.count }
    }

    /// Shows `visit` every pair of blocks, the lower numbered first. Each thread has one of the `visitors`. The last
    /// argument is true in the first step, in which each block comes up exactly once.
    pub fn sweep<V: Send>(
        &mut self,
        team: &Team,
        visitors: &mut [V],
        visit: impl Fn(&mut V, Pair<'_, T>, bool) + Sync,
    ) {
        let Some(member) = self.member else { return };
        for step in 0..2 * self.partition.positions {
            self.visit_seats((team, member), visitors.len(), &mut |pairs| {
                threads::for_each_with(visitors, pairs, |visitor, pair| visit(visitor, pair, step == 0));
            });
            self.pass_blocks(self.members.count > 1);
        }
        self.downwards = !self.downwards;
        // The seat whose block leaves the rank is always the first.
        self.seats.reverse();
    }

    /// While blocks travel, `visit` gets so many pairs `together`, and MPI is called in between.
    fn visit_seats(
        &mut self,
        (team, member): (&Team, usize),
        together: usize,
        visit: &mut dyn FnMut(Vec<Pair<'_, T>>),
    ) {
        let (partition, rows, stride) = (self.partition, self.store.rows(), self.store.stride());
        let length: usize = stride * partition.width;
        let mut slots: Vec<Option<&mut [T]>> = self.store.storage().chunks_mut(length).map(Some).collect();
        let mut visit_some = |seats: &[Seat], slots: &mut [Option<&mut [T]>]| {
            let mut unvisited: Vec<Option<&mut [T]>> = slots.iter_mut().map(|slot| slot.as_deref_mut()).collect();
            let mut block = |seat: &Seat, side: usize| {
                let slot: &mut [T] = unvisited[seat.slots[side]].take().expect("a slot belongs to one seat");
                ViewMut::strided(slot, rows, partition.width_of(seat.position.blocks[side]), stride)
            };
            visit(seats.iter().map(|seat| [block(seat, 0), block(seat, 1)]).collect());
        };
        let alone: bool = partition.ranks == 1;
        let (early, late) = self.seats.split_at(if alone { self.seats.len() } else { together.min(self.seats.len()) });
        visit_some(early, &mut slots);
        if alone {
            return;
        }

        let [below, above] =
            [partition.ranks - 1, 1].map(|step| self.members.rank_of((member + step) % partition.ranks));
        let (to, from) = if self.downwards { (below, above) } else { (above, below) };
        let leaving: usize = early[0].slots[early[0].position.leaving()];
        let [outgoing, incoming] = [leaving, self.spare].map(|slot| slots[slot].take().expect("they differ"));
        let _phase = Phase::Exchange.enter();
        team.exchange((to, outgoing), (from, incoming), &mut || {
            for seats in late.chunks(together) {
                visit_some(seats, &mut slots);
                team.advance();
            }
        });
        report::count(|counts| {
            counts.ring_messages += 1;
            counts.ring_bytes += length * size_of::<T>();
        });
    }

    /// Hands each seat's leaving block to the seat before it.
    fn pass_blocks(&mut self, between_ranks: bool) {
        let departed: usize = self.seats[0].slots[self.seats[0].position.leaving()];
        let mut arriving: usize = if between_ranks { std::mem::replace(&mut self.spare, departed) } else { departed };
        for seat in self.seats.iter_mut().rev() {
            std::mem::swap(&mut seat.slots[seat.position.leaving()], &mut arriving);
            seat.position.advance();
        }
    }
}

#[cfg(test)]
mod tests;
