//! A group of ranks, the messages between them, and the allocations that they agree on.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use bytemuck::Pod;

use super::backend::{Combination, Communicator, Pieces, Reducible};
use crate::dense::allowance::has_room;
use crate::dense::{Matrix, Scalar, threads, try_zeros};
use crate::failure::Failure;

/// MPI counts in 32 bits, so longer messages go in pieces of this many bytes.
const PIECE_BYTES: usize = 1 << 30;

/// Memory that must be left beside a large allocation, for index vectors and the like.
const HEADROOM_BYTES: usize = 1 << 20;
const HEADROOM_BYTES_PER_INDEX: usize = 256;
/// Looking for that room takes longer than the work on an array of up to this size.
const FEW_BYTES: usize = 4096;

/// `count` members at even distances among `ranks` ranks, so that they sit on as many nodes as can be.
#[derive(Clone, Copy, Debug)]
pub struct Spread {
    pub count: usize,
    pub ranks: usize,
}

impl Spread {
    pub fn rank_of(self, member: usize) -> usize {
        member * self.ranks / self.count
    }

    pub fn member_at(self, rank: usize) -> Option<usize> {
        Some((rank * self.count).div_ceil(self.ranks)).filter(|&member| self.rank_of(member) == rank)
    }
}

/// All methods but those between two ranks are collective. A team of one makes no call to MPI.
#[derive(Clone)]
pub struct Team {
    communicator: Option<Rc<Communicator>>,
    piece_bytes: usize,
    headroom_bytes: Cell<usize>,
    /// A reduction's input, which must not overlap its output.
    staging: RefCell<Vec<u64>>,
}

impl Team {
    pub(super) fn new(communicator: Option<Communicator>) -> Self {
        Self {
            communicator: communicator.filter(|communicator| communicator.size() > 1).map(Rc::new),
            piece_bytes: PIECE_BYTES,
            headroom_bytes: Cell::new(HEADROOM_BYTES),
            staging: RefCell::default(),
        }
    }

    /// The team of a communicator that outlives it.
    #[cfg(any(test, feature = "phase-benchmark"))]
    pub fn of_world(universe: &mpi::environment::Universe) -> Self {
        use mpi::raw::AsRaw;
        // SAFETY: the world lives as long as MPI, and a team that is dropped later frees nothing of it.
        Self::new(Some(unsafe { Communicator::borrowed(mpi::ffi::RSMPI_Comm_c2f(universe.world().as_raw())) }))
    }

    fn child(&self, communicator: Option<Communicator>) -> Self {
        Self { headroom_bytes: self.headroom_bytes.clone(), ..Self::new(communicator) }
    }

    /// A process that works by itself.
    pub fn of_one() -> Self {
        Self::new(None)
    }

    /// This rank by itself.
    pub fn alone(&self) -> Self {
        self.child(None)
    }

    pub(super) fn communicator(&self) -> Option<&Communicator> {
        self.communicator.as_deref()
    }

    pub fn rank(&self) -> usize {
        self.communicator().map_or(0, Communicator::rank)
    }

    pub fn size(&self) -> usize {
        self.communicator().map_or(1, Communicator::size)
    }

    /// The ranks of the same colour, in the order of their keys, on a communicator of their own.
    pub fn split(&self, colour: Option<usize>, key: usize) -> Result<Option<Self>, Failure> {
        let Some(communicator) = self.communicator() else { return Ok(colour.map(|_| self.alone())) };
        let child: Option<Communicator> = communicator.split(colour, key);
        if self.any(colour.is_some() && child.is_none()) {
            return Err(Failure::NoCommunicator);
        }
        Ok(child.map(|child| self.child(Some(child))))
    }

    /// The same ranks in the order of their keys, on the same communicator if those are their numbers.
    pub(super) fn ordered(self, key: usize) -> Result<Self, Failure> {
        if !self.any(self.rank() != key) {
            return Ok(self);
        }
        Ok(self.split(Some(0), key)?.expect("every rank has a colour"))
    }

    /// `count` ranks spread over this team, the first among them; `None` on the others.
    pub fn spread(&self, count: usize) -> Result<Option<Self>, Failure> {
        let member: Option<usize> = Spread { count, ranks: self.size() }.member_at(self.rank());
        if count == 1 { Ok(member.map(|_| self.alone())) } else { self.split(member.map(|_| 0), self.rank()) }
    }

    /// Announces unchecked vectors of up to `extent` entries; see [`Self::allocate`].
    pub fn expect_extent(&self, extent: usize) {
        self.headroom_bytes.set(HEADROOM_BYTES + HEADROOM_BYTES_PER_INDEX * extent);
    }

    /// Runs `allocate` on every rank, and fails on all if it fails on one.
    ///
    /// Vectors as long as a side of the matrix are allocated without a check, so this also
    /// makes sure that there is room for those.
    pub fn allocate<R>(&self, allocate: impl FnOnce() -> Option<R>) -> Result<R, Failure> {
        let allocated: Option<R> = allocate();
        threads::keep_room();
        self.agree(allocated.filter(|_| has_room(threads::count() * self.headroom_bytes.get())))
    }

    /// As [`Self::allocate`] for so many entries. A few take no more from the headroom than such a vector does.
    fn allocate_entries<P, R>(&self, count: usize, allocate: impl FnOnce() -> Option<R>) -> Result<R, Failure> {
        if count <= FEW_BYTES / size_of::<P>() { self.agree(allocate()) } else { self.allocate(allocate) }
    }

    fn agree<R>(&self, allocated: Option<R>) -> Result<R, Failure> {
        let failed: bool = self.any(allocated.is_none());
        allocated.filter(|_| !failed).ok_or(Failure::OutOfMemory)
    }

    /// A zeroed vector on every rank.
    pub fn zeros<P: Pod>(&self, length: usize) -> Result<Vec<P>, Failure> {
        self.allocate_entries::<P, _>(length, || try_zeros(length))
    }

    /// A zeroed matrix on every rank.
    pub fn matrix<P: Pod>(&self, rows: usize, columns: usize) -> Result<Matrix<P>, Failure> {
        self.allocate_entries::<P, _>(rows.saturating_mul(columns), || Matrix::zeros(rows, columns))
    }

    /// A zeroed matrix for each of a rank's threads but the first few. The ranks may have different numbers of threads.
    pub fn for_threads<P: Pod>(&self, skipped: usize, rows: usize, columns: usize) -> Result<Vec<Matrix<P>>, Failure> {
        let count: usize = threads::count() - skipped;
        self.allocate_entries::<P, _>(count * rows * columns, || {
            (0..count).map(|_| Matrix::zeros(rows, columns)).collect()
        })
    }

    pub fn broadcast<P: Pod>(&self, root: usize, values: &mut [P]) {
        if let Some(communicator) = self.communicator() {
            let pieces = bytemuck::cast_slice_mut::<P, u8>(values).chunks_mut(self.piece_bytes);
            pieces.for_each(|piece| communicator.broadcast(root, piece));
        }
    }

    fn reduce_into<P: Pod + Reducible>(&self, shares: &[P], results: &mut [P], reduction: Combination) {
        let Some(communicator) = self.communicator() else { return results.copy_from_slice(shares) };
        let length: usize = self.piece_bytes / size_of::<P>();
        let pieces = shares.chunks(length).zip(results.chunks_mut(length));
        pieces.for_each(|(shares, results)| communicator.reduce(shares, results, reduction));
    }

    /// For vectors no longer than a few sides of the matrix.
    fn reduce<P: Pod + Reducible>(&self, values: &mut [P], reduction: Combination) {
        if self.size() > 1 {
            let mut staging = self.staging.borrow_mut();
            let words: usize = size_of_val(values).div_ceil(size_of::<u64>()).max(staging.len());
            staging.resize(words, 0);
            let shares: &mut [P] = &mut bytemuck::cast_slice_mut(&mut staging)[..values.len()];
            shares.copy_from_slice(values);
            self.reduce_into(shares, values, reduction);
        }
    }

    pub fn sum<P: Pod + Reducible>(&self, values: &mut [P]) {
        self.reduce(values, Combination::Sum);
    }

    pub fn minimum<P: Pod + Reducible>(&self, values: &mut [P]) {
        self.reduce(values, Combination::Minimum);
    }

    pub fn maximum<P: Pod + Reducible>(&self, values: &mut [P]) {
        self.reduce(values, Combination::Maximum);
    }

    pub fn sum_scalars<T: Scalar>(&self, values: &mut [T]) {
        if T::IS_SINGLE {
            self.sum::<f32>(bytemuck::cast_slice_mut(values));
        } else {
            self.sum::<f64>(bytemuck::cast_slice_mut(values));
        }
    }

    /// Sums a panel. `spare` is as long, and the sum is left in one of the two.
    pub fn sum_panel<'a, T: Scalar>(&self, shares: &'a mut [T], spare: &'a mut [T]) -> &'a mut [T] {
        if self.size() == 1 {
            return shares;
        }
        let sums: &mut [T] = &mut spare[..shares.len()];
        if T::IS_SINGLE {
            self.reduce_into::<f32>(bytemuck::cast_slice(shares), bytemuck::cast_slice_mut(sums), Combination::Sum);
        } else {
            self.reduce_into::<f64>(bytemuck::cast_slice(shares), bytemuck::cast_slice_mut(sums), Combination::Sum);
        }
        sums
    }

    /// Sums many vectors over this team or a `part` of it, with room that all of this team have checked.
    pub fn sum_many<T: Scalar>(&self, part: &Self, values: &mut [T]) -> Result<(), Failure> {
        if part.size() > 1 {
            let mut spare: Vec<T> = self.zeros(values.len())?;
            part.sum_panel(values, &mut spare);
            values.copy_from_slice(&spare);
        }
        Ok(())
    }

    /// The largest of one value from each rank.
    pub fn largest<P: Pod + Reducible>(&self, value: P) -> P {
        let mut result: [P; 1] = [value];
        self.reduce_into(&[value], &mut result, Combination::Maximum);
        result[0]
    }

    pub fn any(&self, condition: bool) -> bool {
        self.largest(i32::from(condition)) != 0
    }

    /// Each rank's few numbers, in the order of the ranks.
    pub fn gather<const COUNT: usize>(&self, own: [f64; COUNT]) -> Vec<[f64; COUNT]> {
        let mut all: Vec<[f64; COUNT]> = vec![own; self.size()];
        self.gather_pieces(&own, all.as_flattened_mut(), |_| COUNT);
        all
    }

    /// Lays each rank's piece after that of the rank before it.
    pub fn gather_pieces<P: Pod>(&self, own: &[P], all: &mut [P], length_on: impl Fn(usize) -> usize) {
        match self.communicator() {
            Some(communicator) => communicator.gather(own, all, &Pieces::new::<P>((0..self.size()).map(length_on))),
            None => all[..own.len()].copy_from_slice(own),
        }
    }

    /// Sends to one rank and receives as much from another while `meanwhile` runs.
    pub fn exchange<P: Pod>(
        &self,
        (to, outgoing): (usize, &[P]),
        (from, incoming): (usize, &mut [P]),
        meanwhile: &mut dyn FnMut(),
    ) {
        if outgoing.is_empty() {
            return meanwhile();
        }
        let length: usize = outgoing.len().min(self.piece_bytes / size_of::<P>());
        let ((outgoing, outgoing_rest), (incoming, incoming_rest)) =
            (outgoing.split_at(length), incoming.split_at_mut(length));
        // Recursion keeps the requests of all pieces on the stack.
        self.communicator().expect("an exchange has two ranks").exchange(
            (to, bytemuck::cast_slice(outgoing)),
            (from, bytemuck::cast_slice_mut(incoming)),
            || self.exchange((to, outgoing_rest), (from, incoming_rest), meanwhile),
        );
    }

    /// May wait until the other rank receives.
    pub fn send<P: Pod>(&self, to: usize, values: &[P]) {
        let communicator: &Communicator = self.communicator().expect("a message has two ranks");
        bytemuck::cast_slice::<P, u8>(values).chunks(self.piece_bytes).for_each(|piece| communicator.send(to, piece));
    }

    pub fn receive<P: Pod>(&self, from: usize, values: &mut [P]) {
        let communicator: &Communicator = self.communicator().expect("a message has two ranks");
        let pieces = bytemuck::cast_slice_mut::<P, u8>(values).chunks_mut(self.piece_bytes);
        pieces.for_each(|piece| communicator.receive(from, piece));
    }

    /// Lets MPI advance an exchange.
    pub fn advance(&self) {
        self.communicator().iter().for_each(|communicator| communicator.advance());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::on_teams;

    #[test]
    fn long_messages_arrive_whole_in_pieces() {
        assert!(i32::try_from(PIECE_BYTES).is_ok());
        on_teams(3, |team| {
            let team = Team { piece_bytes: 1000, ..team.clone() };
            let message = |rank: usize| (0..5000).map(|index| index * (rank + 1)).collect::<Vec<_>>();
            if team.size() > 1 {
                let (to, from) = ((team.rank() + 1) % team.size(), (team.rank() + team.size() - 1) % team.size());
                let (mut received, mut calls) = (vec![0; 5000], 0);
                team.exchange((to, &message(team.rank())), (from, &mut received), &mut || calls += 1);
                assert_eq!((received, calls), (message(from), 1));
            }

            let mut values = message(team.rank());
            team.sum(&mut values);
            assert!(values.iter().enumerate().all(|(index, &sum)| sum == index * team.size() * (team.size() + 1) / 2));
            values.fill(team.rank());
            team.broadcast(team.size() - 1, &mut values);
            assert_eq!(values, [team.size() - 1; 5000]);
        });
    }

    #[test]
    fn one_failed_allocation_fails_every_rank() {
        on_teams(3, |team| {
            let length = if team.rank() == team.size() - 1 { usize::MAX / 16 } else { 1 };
            assert_eq!(team.zeros::<f64>(length), Err(Failure::OutOfMemory));
        });
    }

    #[test]
    fn members_are_spread_evenly() {
        let members = |count, ranks| {
            let spread = Spread { count, ranks };
            let found = Vec::from_iter((0..ranks).filter(|&rank| spread.member_at(rank).is_some()));
            assert!(found.iter().enumerate().all(|(member, &rank)| spread.member_at(rank) == Some(member)));
            found
        };
        assert_eq!(members(4, 64), [0, 16, 32, 48]);
        assert_eq!(members(3, 7), [0, 2, 4]);
        assert_eq!(members(1, 5), [0]);
        assert_eq!(members(3, 3), [0, 1, 2]);
    }
}
