//! A group of ranks and all the messages that the library sends.

use std::cell::Cell;
use std::time::Instant;

use bytemuck::Pod;
use mpi::collective::SystemOperation;
use mpi::topology::{Color, SimpleCommunicator};
use mpi::traits::{Communicator, CommunicatorCollectives, Destination, Equivalence, Root, Source};

use crate::dense::{Scalar, try_zeros};
use crate::failure::Failure;
use crate::report;

/// MPI counts in 32 bits, so longer messages go in pieces of this many bytes.
const PIECE_BYTES: usize = 1 << 30;

/// A reduction cannot work in place and must not allocate, so it goes through this much stack.
const STAGING_WORDS: usize = 1 << 12;

const DATA_TAG: i32 = 0;
/// Never sent: looking for it only lets MPI move pending messages along.
const IDLE_TAG: i32 = 1;

/// Memory that must be left beside a large allocation, for index vectors and the like.
const HEADROOM_BYTES: usize = 1 << 20;
const HEADROOM_BYTES_PER_INDEX: usize = 256;

/// A private communicator. All methods but the exchanges are collective.
pub struct Team {
    communicator: SimpleCommunicator,
    rank: usize,
    size: usize,
    piece_bytes: usize,
    headroom_bytes: Cell<usize>,
}

fn timed<R>(communicate: impl FnOnce() -> R) -> R {
    let start: Instant = Instant::now();
    let result: R = communicate();
    report::record(|report| report.communication_seconds += start.elapsed().as_secs_f64());
    result
}

impl Team {
    pub(crate) fn new(communicator: SimpleCommunicator) -> Self {
        let (rank, size) = (communicator.rank() as usize, communicator.size() as usize);
        Self { communicator, rank, size, piece_bytes: PIECE_BYTES, headroom_bytes: Cell::new(HEADROOM_BYTES) }
    }

    pub fn rank(&self) -> usize {
        self.rank
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// Announces matrices of up to `extent` rows or columns; see [`Self::allocate`].
    pub(crate) fn expect_extent(&self, extent: usize) {
        self.headroom_bytes.set(HEADROOM_BYTES + HEADROOM_BYTES_PER_INDEX * extent);
    }

    /// The team of the first `size` ranks.
    pub(crate) fn leading(&self, size: usize) -> Option<Self> {
        let colour: Color = if self.rank < size { Color::with_value(0) } else { Color::undefined() };
        let team: Self = Self::new(timed(|| self.communicator.split_by_color(colour))?);
        Some(Self { headroom_bytes: self.headroom_bytes.clone(), ..team })
    }

    /// Runs `allocate` on every rank, and fails on all if it fails on one.
    ///
    /// Vectors as long as a side of the matrix are allocated without a check, so this also
    /// makes sure that there is room for those.
    pub(crate) fn allocate<R>(&self, allocate: impl FnOnce() -> Option<R>) -> Result<R, Failure> {
        let has_headroom = || {
            let mut probe: Vec<u8> = Vec::new();
            // The optimizer would take an allocation that nobody sees for a success.
            probe.try_reserve_exact(self.headroom_bytes.get()).is_ok()
                && !std::hint::black_box(probe.as_ptr()).is_null()
        };
        let allocated: Option<R> = allocate().filter(|_| has_headroom());
        let failed: bool = self.any(allocated.is_none());
        allocated.filter(|_| !failed).ok_or(Failure::OutOfMemory)
    }

    /// A zeroed vector on every rank.
    pub(crate) fn zeros<P: Pod>(&self, length: usize) -> Result<Vec<P>, Failure> {
        self.allocate(|| try_zeros(length))
    }

    pub fn broadcast<P: Pod>(&self, root: usize, values: &mut [P]) {
        if self.size > 1 {
            for piece in bytemuck::cast_slice_mut::<P, u8>(values).chunks_mut(self.piece_bytes) {
                timed(|| self.communicator.process_at_rank(root as i32).broadcast_into(piece));
            }
        }
    }

    fn reduce<P: Pod + Equivalence>(&self, values: &mut [P], operation: SystemOperation) {
        if self.size == 1 {
            return;
        }
        let mut staging: [u64; STAGING_WORDS] = [0; STAGING_WORDS];
        let staging: &mut [P] = bytemuck::cast_slice_mut(&mut staging);
        for piece in values.chunks_mut(staging.len()) {
            let share: &mut [P] = &mut staging[..piece.len()];
            share.copy_from_slice(piece);
            timed(|| self.communicator.all_reduce_into(share, piece, operation));
        }
    }

    pub fn sum<P: Pod + Equivalence>(&self, values: &mut [P]) {
        self.reduce(values, SystemOperation::sum());
    }

    pub fn minimum<P: Pod + Equivalence>(&self, values: &mut [P]) {
        self.reduce(values, SystemOperation::min());
    }

    pub fn maximum<P: Pod + Equivalence>(&self, values: &mut [P]) {
        self.reduce(values, SystemOperation::max());
    }

    pub(crate) fn sum_scalars<T: Scalar>(&self, values: &mut [T]) {
        if size_of::<T::Real>() == size_of::<f32>() {
            self.sum::<f32>(bytemuck::cast_slice_mut(values));
        } else {
            self.sum::<f64>(bytemuck::cast_slice_mut(values));
        }
    }

    /// The largest of one value from each rank.
    pub(crate) fn largest<P: Pod + Equivalence>(&self, value: P) -> P {
        let mut values: [P; 1] = [value];
        self.maximum(&mut values);
        values[0]
    }

    pub(crate) fn any(&self, condition: bool) -> bool {
        self.largest(i32::from(condition)) != 0
    }

    /// Sends to one rank and receives from another while `meanwhile` runs. An empty side is left out.
    pub(crate) fn exchange<P: Pod>(
        &self,
        (to, outgoing): (usize, &[P]),
        (from, incoming): (usize, &mut [P]),
        meanwhile: &mut dyn FnMut(),
    ) {
        let (outgoing, incoming): (&[u8], &mut [u8]) =
            (bytemuck::cast_slice(outgoing), bytemuck::cast_slice_mut(incoming));
        if outgoing.is_empty() && incoming.is_empty() {
            return meanwhile();
        }
        let (outgoing, outgoing_rest) = outgoing.split_at(outgoing.len().min(self.piece_bytes));
        let (incoming, incoming_rest) = incoming.split_at_mut(incoming.len().min(self.piece_bytes));
        let process = |rank: usize| self.communicator.process_at_rank(rank as i32);
        mpi::request::scope(|scope| {
            let requests = timed(|| {
                let receiving = (!incoming.is_empty())
                    .then(|| process(from).immediate_receive_into_with_tag(scope, incoming, DATA_TAG));
                let sending =
                    (!outgoing.is_empty()).then(|| process(to).immediate_send_with_tag(scope, outgoing, DATA_TAG));
                [receiving, sending]
            });
            // Recursion keeps the requests of all pieces on the stack.
            self.exchange((to, outgoing_rest), (from, incoming_rest), meanwhile);
            timed(|| requests.into_iter().flatten().for_each(|request| request.wait_without_status()));
        });
    }

    /// Lets MPI advance an exchange, which most implementations do only inside their own calls.
    pub(crate) fn advance(&self) {
        timed(|| self.communicator.any_process().immediate_probe_with_tag(IDLE_TAG));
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
            let team = Team { piece_bytes: 1000, ..team.leading(team.size()).unwrap() };
            let message = |rank: usize| (0..5000 + 777 * rank).map(|index| index * (rank + 1)).collect::<Vec<_>>();
            let (to, from) = ((team.rank() + 1) % team.size(), (team.rank() + team.size() - 1) % team.size());
            let (mut received, mut calls) = (vec![0; message(from).len()], 0);
            team.exchange((to, &message(team.rank())), (from, &mut received), &mut || calls += 1);
            assert_eq!((received, calls), (message(from), 1));

            let mut values = message(team.rank())[..5000].to_vec();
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
}
