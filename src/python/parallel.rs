//! The processes of a call on a `Matrix`. BLACS keeps global state, so the threads of a process take turns.

use std::ffi::c_int;
use std::hash::{BuildHasher, RandomState};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, MutexGuard};
use std::time::Duration;

use pyo3::prelude::*;

use crate::distributed::{CallerGrid, Team, backend};

/// A thread that has not got its turn tries again after up to so many microseconds.
const LONGEST_PAUSE: u64 = 2000;

static TURN: Mutex<()> = Mutex::new(());

/// The Fortran handle of a communicator, the columns of its grid, the side of a block, and the shape of each matrix.
#[derive(FromPyObject)]
pub struct Layout(c_int, usize, usize, Vec<[usize; 2]>);

/// Whether the MPI that this module was built with has been started, and not ended.
#[pyfunction]
pub fn is_mpi_running() -> bool {
    backend::is_mpi_running()
}

impl Layout {
    pub fn block(&self) -> usize {
        self.2
    }

    /// The shape of a whole matrix, from its number and the shape of this process's part.
    pub fn whole_shape(&self, number: usize, _local: [usize; 2]) -> [usize; 2] {
        self.3[number]
    }

    /// A panic ends the job, because the other ranks would wait for this one for ever.
    pub fn with_grid<R>(&self, body: impl FnOnce(&CallerGrid) -> R) -> R {
        let in_turn = || {
            // SAFETY: the package has checked that the communicator is alive, and keeps it during the call.
            let grid: CallerGrid = unsafe { CallerGrid::of_communicator(self.0, self.1) };
            let _turn: MutexGuard<'_, ()> = take_turn(grid.team());
            body(&grid)
        };
        panic::catch_unwind(AssertUnwindSafe(in_turn)).unwrap_or_else(|_| backend::abort_job())
    }
}

/// Takes the turn on all ranks of a team or on none. If each rank waited for its own, two teams could each
/// hold a turn that the other needs.
fn take_turn(team: &Team) -> MutexGuard<'static, ()> {
    // No rank may hold its turn while another has yet to make the call.
    team.any(false);
    loop {
        let turn: Option<MutexGuard<'_, ()>> = TURN.try_lock().ok();
        let all_have_it: bool = !team.any(turn.is_none());
        if let Some(turn) = turn.filter(|_| all_have_it) {
            return turn;
        }
        std::thread::sleep(Duration::from_micros(RandomState::new().hash_one(()) % LONGEST_PAUSE));
    }
}
