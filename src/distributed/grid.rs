//! From the caller's BLACS context to a communicator of our own.

use std::ffi::{c_char, c_int};
use std::mem::ManuallyDrop;

use mpi::raw::FromRaw;
use mpi::topology::{Color, SimpleCommunicator};
use mpi::traits::Communicator;

use super::Team;

/// The request by which `BLACS_GET` returns the Fortran handle of a context's communicator.
const GET_COMMUNICATOR: c_int = 10;

unsafe extern "C" {
    fn blacs_gridinfo_(
        context: *const c_int,
        rows: *mut c_int,
        columns: *mut c_int,
        row: *mut c_int,
        column: *mut c_int,
    );
    fn blacs_get_(context: *const c_int, what: *const c_int, value: *mut c_int);
    fn pxerbla_(context: *const c_int, name: *const c_char, position: *const c_int, name_length: usize);
}

/// A BLACS grid for the length of one call. Nothing is cached, since BLACS reuses context numbers.
pub struct Grid {
    shape: (usize, usize),
    place: (usize, usize),
    team: Team,
}

impl Grid {
    /// Collective over the grid. A process outside it gets `None` without any communication.
    pub fn open(context: i32) -> Option<Self> {
        let [mut rows, mut columns, mut row, mut column]: [c_int; 4] = [-1; 4];
        // SAFETY: this routine accepts any context, and writes four integers.
        unsafe { blacs_gridinfo_(&context, &mut rows, &mut columns, &mut row, &mut column) };
        if rows < 1 || row < 0 || column < 0 {
            return None;
        }
        let mut handle: c_int = 0;
        // SAFETY: the context is valid, so the handle is that of a live communicator which BLACS
        // made for the grid. BLACS owns it, so it is never dropped here.
        let borrowed: ManuallyDrop<SimpleCommunicator> = unsafe {
            blacs_get_(&context, &GET_COMMUNICATOR, &mut handle);
            ManuallyDrop::new(SimpleCommunicator::from_raw(mpi::ffi::RSMPI_Comm_f2c(handle)))
        };
        // The key numbers the ranks row by row, whatever order BLACS keeps them in.
        let communicator = borrowed.split_by_color_with_key(Color::with_value(0), row * columns + column)?;
        assert_eq!(communicator.size(), rows * columns, "BLACS gave a communicator that is not its grid's");
        Some(Self {
            shape: (rows as usize, columns as usize),
            place: (row as usize, column as usize),
            team: Team::new(communicator),
        })
    }

    /// The numbers of process rows and columns.
    pub fn shape(&self) -> (usize, usize) {
        self.shape
    }

    /// This process's row and column.
    pub fn place(&self) -> (usize, usize) {
        self.place
    }

    /// All processes, numbered row by row.
    pub fn team(&self) -> &Team {
        &self.team
    }
}

/// Reports a wrong argument through PXERBLA, which the host may have replaced.
pub fn report_wrong_argument(context: i32, name: &str, position: i32) {
    // SAFETY: the name goes with its length, as Fortran expects.
    unsafe { pxerbla_(&context, name.as_ptr().cast(), &position, name.len()) };
}

/// Ends every rank, so that none waits for one that cannot go on.
pub fn abort_job() -> ! {
    if mpi::environment::is_initialized() && !mpi::environment::is_finalized() {
        SimpleCommunicator::world().abort(1);
    }
    std::process::abort()
}
