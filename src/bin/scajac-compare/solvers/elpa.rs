//! ELPA, through its C interface.

use super::{Solution, Solver};
use crate::{distributed::Matrix, fortran::integer, problem::Problem, scalar::Scalar};
use mpi::{ffi::RSMPI_Comm_c2f, raw::AsRaw};
use std::ffi::{CStr, c_char, c_void};

/// The oldest version of the interface that has these entry points.
const API_VERSION: i32 = 20211125;

type Handle = *mut c_void;

#[link(name = "elpa")]
unsafe extern "C" {
    fn elpa_init(api_version: i32) -> i32;
    fn elpa_uninit(error: &mut i32);
    fn elpa_allocate(error: &mut i32) -> Handle;
    fn elpa_deallocate(handle: Handle, error: &mut i32);
    fn elpa_set_integer(handle: Handle, name: *const c_char, value: i32, error: &mut i32);
    fn elpa_setup(handle: Handle) -> i32;
    fn elpa_eigenvectors_double(handle: Handle, a: Handle, w: Handle, z: Handle, error: &mut i32);
    fn elpa_eigenvectors_double_complex(handle: Handle, a: Handle, w: Handle, z: Handle, error: &mut i32);
}

pub fn solver<'p, 'g, T: Scalar>(problem: &'p Problem<'g, T>, name: String, stages: i32) -> Solver<'p, 'g, T> {
    let grid = problem.a.grid;
    let blocks = problem.order().div_ceil(grid.rows.block);
    let has_idle_ranks = blocks < grid.rows.processes.max(grid.columns.processes);
    Solver::new(name, move || solve(problem.a.clone(), stages))
        .unless(has_idle_ranks, "needs a block on every rank; try a smaller --block")
        // ELPA is usually built without single precision.
        .unless(T::is_single(), "run in double precision only")
}

fn solve<T: Scalar>(mut a: Matrix<T>, stages: i32) -> Solution<T> {
    let eigenvectors = if T::IS_COMPLEX { elpa_eigenvectors_double_complex } else { elpa_eigenvectors_double };
    let instance = Instance::open(&a, stages);
    Solution::measure(a.grid, a.rows, |values, z: &mut Matrix<T>| {
        let instance = match &instance {
            Ok(instance) => instance,
            Err(error) => return *error,
        };
        let (a, z, mut error) = (a.local.as_mut_ptr(), z.local.as_mut_ptr(), 0);
        // SAFETY: the handle was set up for the layout of A and Z, which hold doubles.
        unsafe { eigenvectors(instance.0, a.cast(), values.as_mut_ptr().cast(), z.cast(), &mut error) };
        error
    })
}

/// An initialized library and a handle. Programs keep these between solves, so they are not timed.
struct Instance(Handle);

fn check(error: i32) -> Result<(), i32> {
    if error == 0 { Ok(()) } else { Err(error) }
}

impl Instance {
    fn open<T: Scalar>(a: &Matrix<T>, stages: i32) -> Result<Self, i32> {
        let (grid, mut error) = (a.grid, 0);
        // SAFETY: MPI is up, and the library is initialized before the handle is made.
        let (handle, communicator) = unsafe {
            check(elpa_init(API_VERSION))?;
            (elpa_allocate(&mut error), RSMPI_Comm_c2f(grid.world.as_raw()))
        };
        check(error)?;
        let instance = Self(handle);
        instance.set(c"mpi_comm_parent", communicator)?;
        for (name, value) in [
            (c"na", a.rows),
            (c"nev", a.rows),
            (c"local_nrows", grid.rows.owned(a.rows).len()),
            (c"local_ncols", grid.columns.owned(a.rows).len()),
            (c"nblk", grid.rows.block),
            (c"process_row", grid.rows.own),
            (c"process_col", grid.columns.own),
        ] {
            instance.set(name, integer(value))?;
        }
        // SAFETY: the handle is live and has all its required parameters.
        check(unsafe { elpa_setup(handle) })?;
        instance.set(c"solver", stages)?;
        Ok(instance)
    }

    fn set(&self, name: &CStr, value: i32) -> Result<(), i32> {
        let mut error = 0;
        // SAFETY: the handle is live and the name ends in a zero.
        unsafe { elpa_set_integer(self.0, name.as_ptr(), value, &mut error) };
        check(error)
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        // SAFETY: the handle is live, and is the only one.
        unsafe {
            elpa_deallocate(self.0, &mut 0);
            elpa_uninit(&mut 0);
        }
    }
}
