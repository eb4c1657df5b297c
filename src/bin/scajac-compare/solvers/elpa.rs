//! ELPA, through its C interface.

use super::{Outputs, Request, Solution, Solver};
use crate::{
    distributed::Matrix,
    fortran::{Routine, integer, look_up},
    problem::Problem,
    scalar::Scalar,
};
use mpi::{ffi::RSMPI_Comm_c2f, raw::AsRaw};
use std::{
    ffi::{CStr, c_char, c_void},
    mem::transmute,
};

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
}

pub fn solver<'p, 'g, T: Scalar>(
    problem: &'p Problem<'g, T>,
    request: Request,
    name: String,
    stages: i32,
) -> Solver<'p, 'g, T> {
    let Some(routine) = routine::<T>(problem.b.is_some(), request.with_vectors) else {
        return Solver { name, run: Err("this build of ELPA lacks the routine") };
    };
    let grid = problem.a.grid;
    let blocks = problem.order().div_ceil(grid.rows.block);
    let has_idle_ranks = blocks < grid.rows.processes.max(grid.columns.processes);
    Solver::new(name, move || solve(routine, problem.a.clone(), problem.b.clone(), request, stages))
        .unless(has_idle_ranks, "needs a block on every rank; try a smaller --block")
        // ELPA is usually built without single precision, and then has routines that only fail.
        .unless(T::is_single(), "run in double precision only")
}

/// Found at run time, so that a release with other names for some routines still links.
fn routine<T: Scalar>(is_pair: bool, with_vectors: bool) -> Option<Routine> {
    let result = if with_vectors { "eigenvectors" } else { "eigenvalues" };
    look_up(&match is_pair {
        true => format!("elpa_generalized_{result}_{}", if T::IS_COMPLEX { "dc" } else { "d" }),
        false => format!("elpa_{result}_{}", if T::IS_COMPLEX { "double_complex" } else { "double" }),
    })
}

fn solve<'g, T: Scalar>(
    routine: Routine,
    mut a: Matrix<'g, T>,
    mut b: Option<Matrix<'g, T>>,
    request: Request,
    stages: i32,
) -> Solution<'g, T> {
    const B_IS_FACTORED: i32 = 0;
    let instance = Instance::open(&a, request.count, stages);
    Outputs::<T>::for_eigenproblem(a.grid, a.rows).measure(|outputs| {
        let handle = match &instance {
            Ok(instance) => instance.0,
            Err(error) => return *error,
        };
        let (a, b) = (a.local.as_mut_ptr(), b.as_mut().map(|b| b.local.as_mut_ptr()));
        let (w, z, mut error) = (outputs.values.as_mut_ptr(), outputs.vectors.local.as_mut_ptr(), 0);
        macro_rules! elpa {
            ($($argument:ident: $kind:ty),+) => {
                transmute::<Routine, unsafe extern "C" fn(Handle, $($kind,)+ &mut i32)>(routine)(
                    handle, $($argument,)+ &mut error)
            };
        }
        // SAFETY: the routine has this signature, and the handle has the layout of A, B and Z, which hold doubles.
        unsafe {
            match (b, request.with_vectors) {
                (None, true) => elpa!(a: *mut T, w: *mut T::Real, z: *mut T),
                (None, false) => elpa!(a: *mut T, w: *mut T::Real),
                (Some(b), true) => elpa!(a: *mut T, b: *mut T, w: *mut T::Real, z: *mut T, B_IS_FACTORED: i32),
                (Some(b), false) => elpa!(a: *mut T, b: *mut T, w: *mut T::Real, B_IS_FACTORED: i32),
            }
        }
        error
    })
}

/// An initialized library and a handle. Programs keep these between solves, so they are not timed.
struct Instance(Handle);

fn check(error: i32) -> Result<(), i32> {
    if error == 0 { Ok(()) } else { Err(error) }
}

impl Instance {
    fn open<T: Scalar>(a: &Matrix<T>, count: usize, stages: i32) -> Result<Self, i32> {
        let (grid, mut error) = (a.grid, 0);
        // SAFETY: MPI is up, and the library is initialized before the handle is made.
        let (handle, communicator) = unsafe {
            check(elpa_init(API_VERSION))?;
            (elpa_allocate(&mut error), RSMPI_Comm_c2f(grid.world.as_raw()))
        };
        check(error)?;
        let instance = Self(handle);
        instance.set(c"mpi_comm_parent", communicator)?;
        instance.set(c"blacs_context", grid.context)?;
        for (name, value) in [
            (c"na", a.rows),
            (c"nev", count),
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
