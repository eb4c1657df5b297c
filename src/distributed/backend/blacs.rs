//! BLACS: from the caller's context to a team, and from a team to a context of our own.

use std::ffi::{c_char, c_int};

use super::communicator::{Communicator, LentHandler, give_up};
use crate::distributed::Team;
use crate::failure::Failure;

/// The request by which `BLACS_GET` returns the Fortran handle of a context's communicator.
const GET_COMMUNICATOR: c_int = 10;
/// What BLACS makes for a grid: one for all, one for messages, one for its row and one for its column.
const COMMUNICATORS_IN_A_CONTEXT: usize = 4;

type Integer = *const c_int;

unsafe extern "C" {
    fn blacs_gridinfo_(context: Integer, rows: *mut c_int, columns: *mut c_int, row: *mut c_int, column: *mut c_int);
    fn blacs_get_(context: Integer, what: Integer, value: *mut c_int);
    fn blacs_gridinit_(context: *mut c_int, order: *const c_char, rows: Integer, columns: Integer, length: usize);
    fn blacs_gridexit_(context: Integer);
    fn igsum2d_(
        context: Integer,
        scope: *const c_char,
        topology: *const c_char,
        rows: Integer,
        columns: Integer,
        values: *mut c_int,
        leading: Integer,
        to_row: Integer,
        to_column: Integer,
        scope_length: usize,
        topology_length: usize,
    );
    fn pxerbla_(context: Integer, name: *const c_char, position: Integer, name_length: usize);
}

/// The numbers of process rows and columns, and this process's row and column. `None` outside the grid.
pub(super) fn shape_and_place(context: c_int) -> Option<[(usize, usize); 2]> {
    let [mut rows, mut columns, mut row, mut column]: [c_int; 4] = [-1; 4];
    // SAFETY: this routine accepts any context, and writes four integers.
    unsafe { blacs_gridinfo_(&context, &mut rows, &mut columns, &mut row, &mut column) };
    (rows >= 1 && row >= 0 && column >= 0)
        .then_some([(rows as usize, columns as usize), (row as usize, column as usize)])
}

/// The `size` processes of a valid context, among which this one is number `own`.
pub(super) fn team_of(context: c_int, size: usize, own: usize) -> Result<Team, Failure> {
    let mut handle: c_int = 0;
    // SAFETY: the context is valid, so the handle is that of a communicator which BLACS keeps alive.
    let given: Communicator = unsafe {
        blacs_get_(&context, &GET_COMMUNICATOR, &mut handle);
        Communicator::borrowed(handle)
    };
    assert!(given.size() >= size, "BLACS gave a communicator that is not its grid's");
    if given.size() == size {
        return Team::new(Some(given)).ordered(own);
    }
    // Some BLACS give the parent's communicator, whose other ranks are not in this call.
    let ranks: Vec<c_int> = gather(context, size, own, given.rank() as c_int);
    let agree = |has_failed: bool| match gather(context, size, own, has_failed.into()).contains(&1) {
        true => Err(Failure::NoCommunicator),
        false => Ok(()),
    };
    agree(Communicator::are_exhausted())?;
    let members: Option<Communicator> = given.of_members(&ranks);
    agree(members.is_none())?;
    Ok(Team::new(members))
}

/// One number, which is not negative, from each of the `size` processes of a valid context.
fn gather(context: c_int, size: usize, own: usize, number: c_int) -> Vec<c_int> {
    // BLACS does not look at MPI's statuses. With one added, a number that never came shows as zero.
    let mut numbers: Vec<c_int> = vec![0; size];
    numbers[own] = number + 1;
    let (count, all, any_topology) = (size as c_int, c"A".as_ptr(), c" ".as_ptr());
    // SAFETY: the context is valid, and `numbers` has `count` entries.
    unsafe { igsum2d_(&context, all, any_topology, &count, &1, numbers.as_mut_ptr(), &count, &-1, &-1, 1, 1) };
    if numbers[own] != number + 1 || numbers.iter().any(|&number| number < 1) {
        give_up("a message of BLACS failed");
    }
    numbers.iter().map(|number| number - 1).collect()
}

/// A BLACS context of our own, in which ScaLAPACK's routines work.
pub struct Context {
    pub number: c_int,
    /// BLACS remembers the communicator that a context was made from.
    _parent: Communicator,
    _handlers: [LentHandler; 2],
}

impl Context {
    /// The ranks of `team`, row by row.
    pub fn new(team: &Team, rows: usize, columns: usize) -> Result<Self, Failure> {
        // BLACS does not look at MPI's statuses, so it must not be the one to run out of communicators.
        let mut copies: Vec<Communicator> = Vec::new();
        for _ in 0..=COMMUNICATORS_IN_A_CONTEXT {
            let copy: Option<Communicator> = match team.communicator() {
                Some(source) => source.split(Some(0), source.rank()),
                None => Communicator::of_own_process(),
            };
            if team.any(copy.is_none()) {
                return Err(Failure::NoCommunicator);
            }
            copies.extend(copy);
        }
        let parent: Communicator = copies.swap_remove(0);
        drop(copies);
        // For the same reason, its other failures must end the job.
        parent.make_errors_fatal();
        let handlers: [LentHandler; 2] = LentHandler::fatal_by_default();
        let mut number: c_int = parent.fortran_handle();
        // SAFETY: in Fortran a system context is a communicator's handle, and this one has a rank for each place.
        unsafe { blacs_gridinit_(&mut number, c"R".as_ptr(), &(rows as c_int), &(columns as c_int), 1) };
        Ok(Self { number, _parent: parent, _handlers: handlers })
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            // SAFETY: the context is live and ours.
            unsafe { blacs_gridexit_(&self.number) };
        }
    }
}

/// Reports a wrong argument through PXERBLA, which the host may have replaced.
pub fn report_wrong_argument(context: i32, name: &str, position: i32) {
    // SAFETY: the name goes with its length, as Fortran expects.
    unsafe { pxerbla_(&context, name.as_ptr().cast(), &position, name.len()) };
}
