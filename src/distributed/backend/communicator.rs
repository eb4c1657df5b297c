//! MPI's calls on slices. Every status is checked, since the host may have set `MPI_ERRORS_RETURN`.

use std::ffi::{c_int, c_void};
use std::fmt::Display;
use std::time::{Duration, Instant};

use bytemuck::Pod;
use mpi::ffi::{self, MPI_Comm, MPI_Errhandler, MPI_Request};
use mpi::raw::AsRaw;
use mpi::traits::Equivalence;

use super::{Combination, Pieces, integer};
use crate::report;

/// MPICH's launcher drops the output that it has not yet read when a job is aborted.
const TIME_TO_FORWARD_OUTPUT: Duration = Duration::from_secs(1);

const DATA_TAG: c_int = 0;
/// Never sent: looking for it only lets MPI move pending messages along.
const IDLE_TAG: c_int = 1;
/// Open MPI makes a group's communicator by messages with this tag on the parent, where the host's own
/// may be under way. So it is an unlikely one, among those that every MPI allows.
const GROUP_TAG: c_int = 32_717;

/// A live communicator.
pub struct Communicator {
    handle: MPI_Comm,
    is_owned: bool,
    rank: usize,
    size: usize,
}

fn source<P>(values: &[P]) -> *const c_void {
    values.as_ptr().cast()
}

fn target<P>(values: &mut [P]) -> *mut c_void {
    values.as_mut_ptr().cast()
}

fn timed(communicate: impl FnOnce() -> c_int) -> c_int {
    let start: Instant = Instant::now();
    let status: c_int = communicate();
    report::count(|counts| counts.communication_seconds += start.elapsed().as_secs_f64());
    status
}

fn count_message(received_bytes: usize) {
    report::count(|counts| {
        counts.messages += 1;
        counts.received_bytes += received_bytes;
    });
}

/// After a failed message the ranks cannot agree on anything, so the job ends.
fn checked(communicate: impl FnOnce() -> c_int) {
    let status: c_int = timed(communicate);
    if status != 0 {
        give_up(format_args!("an MPI call failed with the error code {status}"));
    }
}

/// Says why the job ends, and ends it.
pub fn give_up(reason: impl Display) -> ! {
    report::say(format_args!("{reason}; ending the MPI job"));
    abort_job()
}

/// Whether MPI has been started, and not ended.
pub fn is_mpi_running() -> bool {
    mpi::environment::is_initialized() && !mpi::environment::is_finalized()
}

/// Ends every rank, so that none waits for one that cannot go on.
pub fn abort_job() -> ! {
    std::thread::sleep(TIME_TO_FORWARD_OUTPUT);
    if is_mpi_running() {
        // SAFETY: MPI is running.
        unsafe { ffi::MPI_Abort(ffi::RSMPI_COMM_WORLD, 1) };
    }
    std::process::abort()
}

/// An error handler that stands in for the host's until it is dropped.
pub struct LentHandler {
    communicator: MPI_Comm,
    hosts: MPI_Errhandler,
}

impl LentHandler {
    /// # Safety
    /// Both handles are predefined ones.
    unsafe fn new(communicator: MPI_Comm, handler: MPI_Errhandler) -> Self {
        let mut hosts: MPI_Errhandler = handler;
        // SAFETY: predefined handles live as long as MPI.
        unsafe {
            checked(|| ffi::MPI_Comm_get_errhandler(communicator, &mut hosts));
            checked(|| ffi::MPI_Comm_set_errhandler(communicator, handler));
        }
        Self { communicator, hosts }
    }

    /// Makes those failures end the job that MPI passes to the predefined communicators: the ones that
    /// belong to no communicator, and in MPICH the ones on what `MPI_Comm_create` has made.
    pub fn fatal_by_default() -> [Self; 2] {
        // SAFETY: these are predefined handles.
        unsafe {
            [ffi::RSMPI_COMM_WORLD, ffi::RSMPI_COMM_SELF].map(|each| Self::new(each, ffi::RSMPI_ERRORS_ARE_FATAL))
        }
    }
}

impl Drop for LentHandler {
    fn drop(&mut self) {
        // SAFETY: the communicator is predefined, and the reference to the host's handler is freed once.
        unsafe {
            checked(|| ffi::MPI_Comm_set_errhandler(self.communicator, self.hosts));
            checked(|| ffi::MPI_Errhandler_free(&mut self.hosts));
        }
    }
}

impl Communicator {
    /// # Safety
    /// `handle` is a communicator of this process that outlives the result, which frees it if `is_owned`.
    unsafe fn new(handle: MPI_Comm, is_owned: bool) -> Self {
        let (mut rank, mut size): (c_int, c_int) = (0, 0);
        // SAFETY: the caller's promise.
        checked(|| unsafe { ffi::MPI_Comm_rank(handle, &mut rank) | ffi::MPI_Comm_size(handle, &mut size) });
        Self { handle, is_owned, rank: rank as usize, size: size as usize }
    }

    /// # Safety
    /// `handle` is the Fortran handle of a communicator that outlives the result.
    pub unsafe fn borrowed(handle: c_int) -> Self {
        // SAFETY: the caller's promise.
        unsafe { Self::new(ffi::RSMPI_Comm_f2c(handle), false) }
    }

    /// # Safety
    /// When `create` returns 0, it has left null or a new communicator in its argument.
    unsafe fn created(create: impl FnOnce(&mut MPI_Comm) -> c_int) -> Option<Self> {
        // SAFETY: by the caller's promise, a handle that is not null belongs to the result alone.
        unsafe {
            let mut handle: MPI_Comm = ffi::RSMPI_COMM_NULL;
            (timed(|| create(&mut handle)) == 0 && handle != ffi::RSMPI_COMM_NULL).then(|| Self::new(handle, true))
        }
    }

    /// A new communicator of this process alone; `None` if MPI has no more, whatever the host's error handler.
    pub fn of_own_process() -> Option<Self> {
        // SAFETY: these are predefined handles, and the call makes a new communicator.
        unsafe {
            let _returning: LentHandler = LentHandler::new(ffi::RSMPI_COMM_SELF, ffi::RSMPI_ERRORS_RETURN);
            // A duplicate would run the callbacks of the host's attributes, by which libraries learn of `MPI_Finalize`.
            Self::created(|copy| ffi::MPI_Comm_split(ffi::RSMPI_COMM_SELF, 0, 0, copy))
        }
    }

    /// Whether this process can have no further communicator. The ranks agree on this before they make one
    /// together, because Open MPI 4 crashes or hangs after running out in the middle of a collective call.
    pub fn are_exhausted() -> bool {
        Self::of_own_process().is_none()
    }

    pub fn rank(&self) -> usize {
        self.rank
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn fortran_handle(&self) -> c_int {
        // SAFETY: the handle is live.
        unsafe { ffi::RSMPI_Comm_c2f(self.handle) }
    }

    /// Makes a failure end the job, here and in the communicators made from this one.
    pub fn make_errors_fatal(&self) {
        assert!(self.is_owned);
        // SAFETY: the handle is live.
        checked(|| unsafe { ffi::MPI_Comm_set_errhandler(self.handle, ffi::RSMPI_ERRORS_ARE_FATAL) });
    }

    /// The ranks of the same colour, in the order of their keys. `None` without a colour, or if MPI fails.
    pub fn split(&self, colour: Option<usize>, key: usize) -> Option<Self> {
        let mut any_exhausted: [c_int; 1] = [0];
        self.reduce(&[Self::are_exhausted().into()], &mut any_exhausted, Combination::Maximum);
        if any_exhausted != [0] {
            return None;
        }
        // SAFETY: the handle is live, and the call makes a new communicator or null.
        unsafe {
            let colour: c_int = colour.map_or(ffi::RSMPI_UNDEFINED, integer);
            Self::created(|child| ffi::MPI_Comm_split(self.handle, colour, integer(key), child))
        }
    }

    /// The given distinct ranks in their order. Collective over those alone; `None` if MPI fails.
    pub fn of_members(&self, ranks: &[c_int]) -> Option<Self> {
        assert!(ranks.iter().all(|&rank| (0..integer(self.size)).contains(&rank)));
        // SAFETY: the ranks exist, the groups are freed once, and the call makes a new communicator.
        unsafe {
            let (mut all, mut members) = (ffi::RSMPI_GROUP_NULL, ffi::RSMPI_GROUP_NULL);
            checked(|| ffi::MPI_Comm_group(self.handle, &mut all));
            checked(|| ffi::MPI_Group_incl(all, integer(ranks.len()), ranks.as_ptr(), &mut members));
            let child: Option<Self> =
                Self::created(|child| ffi::MPI_Comm_create_group(self.handle, members, GROUP_TAG, child));
            checked(|| ffi::MPI_Group_free(&mut members) | ffi::MPI_Group_free(&mut all));
            child
        }
    }

    pub fn broadcast(&self, root: usize, bytes: &mut [u8]) {
        let count: c_int = integer(bytes.len());
        count_message(bytes.len());
        // SAFETY: the buffer has `count` bytes.
        checked(|| unsafe { ffi::MPI_Bcast(target(bytes), count, ffi::RSMPI_UINT8_T, integer(root), self.handle) });
    }

    pub fn reduce<P: Pod + Equivalence>(&self, shares: &[P], results: &mut [P], reduction: Combination) {
        assert_eq!(shares.len(), results.len());
        count_message(size_of_val(results));
        let (count, kind) = (integer(shares.len()), P::equivalent_datatype().as_raw());
        // SAFETY: both buffers have `count` entries of that type.
        checked(|| unsafe {
            let operation: ffi::MPI_Op = [ffi::RSMPI_SUM, ffi::RSMPI_MIN, ffi::RSMPI_MAX][reduction as usize];
            ffi::MPI_Allreduce(source(shares), target(results), count, kind, operation, self.handle)
        });
    }

    /// Gives every rank the pieces of all.
    pub fn gather<P: Pod>(&self, own: &[P], all: &mut [P], pieces: &Pieces) {
        let (counts, offsets) = (pieces.counts.as_ptr(), pieces.offsets.as_ptr());
        assert!(pieces.counts.len() == self.size && 4 * pieces.words <= size_of_val(all));
        assert_eq!(size_of_val(own), 4 * pieces.counts[self.rank] as usize);
        count_message(4 * pieces.words);
        // SAFETY: there is a piece for each rank, and all lie within the buffers.
        checked(|| unsafe {
            let (count, word) = (pieces.counts[self.rank], ffi::RSMPI_UINT32_T);
            ffi::MPI_Allgatherv(source(own), count, word, target(all), counts, offsets, word, self.handle)
        });
    }

    /// Sends each rank its piece, and receives a piece from each.
    pub fn scatter_and_gather<P: Pod>(&self, (outgoing, sent): (&[P], &Pieces), (incoming, due): (&mut [P], &Pieces)) {
        assert!(sent.counts.len() == self.size && 4 * sent.words <= size_of_val(outgoing));
        assert!(due.counts.len() == self.size && 4 * due.words <= size_of_val(incoming));
        count_message(4 * due.words);
        // SAFETY: there is a piece for each rank, and all lie within the buffers.
        checked(|| unsafe {
            ffi::MPI_Alltoallv(
                source(outgoing),
                sent.counts.as_ptr(),
                sent.offsets.as_ptr(),
                ffi::RSMPI_UINT32_T,
                target(incoming),
                due.counts.as_ptr(),
                due.offsets.as_ptr(),
                ffi::RSMPI_UINT32_T,
                self.handle,
            )
        });
    }

    /// Sends to one rank and receives from another while `meanwhile` runs.
    pub fn exchange(
        &self,
        (to, outgoing): (usize, &[u8]),
        (from, incoming): (usize, &mut [u8]),
        meanwhile: impl FnOnce(),
    ) {
        /// Ends the job if a panic would free the buffers of pending messages.
        struct InFlight;
        impl Drop for InFlight {
            fn drop(&mut self) {
                abort_job()
            }
        }

        assert!(self.is_owned, "the host's own messages could be mistaken for these");
        let [sent, due, to, from] = [outgoing.len(), incoming.len(), to, from].map(integer);
        count_message(incoming.len());
        let guard: InFlight = InFlight;
        // SAFETY: the buffers have those lengths, and stay borrowed until both requests have completed.
        unsafe {
            let (byte, mut requests): (_, [MPI_Request; 2]) = (ffi::RSMPI_UINT8_T, [ffi::RSMPI_REQUEST_NULL; 2]);
            checked(|| ffi::MPI_Irecv(target(incoming), due, byte, from, DATA_TAG, self.handle, &mut requests[0]));
            checked(|| ffi::MPI_Isend(source(outgoing), sent, byte, to, DATA_TAG, self.handle, &mut requests[1]));
            meanwhile();
            checked(|| ffi::MPI_Waitall(2, requests.as_mut_ptr(), ffi::RSMPI_STATUSES_IGNORE));
        }
        std::mem::forget(guard);
    }

    /// May wait until the other rank receives.
    pub fn send(&self, to: usize, bytes: &[u8]) {
        assert!(self.is_owned, "the host's own messages could be mistaken for these");
        let (count, to) = (integer(bytes.len()), integer(to));
        // SAFETY: the buffer has `count` bytes.
        checked(|| unsafe { ffi::MPI_Send(source(bytes), count, ffi::RSMPI_UINT8_T, to, DATA_TAG, self.handle) });
    }

    pub fn receive(&self, from: usize, bytes: &mut [u8]) {
        let (count, from) = (integer(bytes.len()), integer(from));
        count_message(bytes.len());
        // SAFETY: the buffer has `count` bytes.
        checked(|| unsafe {
            ffi::MPI_Recv(
                target(bytes),
                count,
                ffi::RSMPI_UINT8_T,
                from,
                DATA_TAG,
                self.handle,
                ffi::RSMPI_STATUS_IGNORE,
            )
        });
    }

    /// Lets MPI advance an exchange, which most implementations do only inside their own calls.
    pub fn advance(&self) {
        // SAFETY: the handle is live, and only the flag is written.
        checked(|| unsafe {
            ffi::MPI_Iprobe(ffi::RSMPI_ANY_SOURCE, IDLE_TAG, self.handle, &mut 0, ffi::RSMPI_STATUS_IGNORE)
        });
    }
}

impl Drop for Communicator {
    fn drop(&mut self) {
        if self.is_owned && !std::thread::panicking() {
            // SAFETY: the handle is live and ours.
            checked(|| unsafe { ffi::MPI_Comm_free(&mut self.handle) });
        }
    }
}
