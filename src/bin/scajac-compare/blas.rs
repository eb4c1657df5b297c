//! The threads and kernels of whichever BLAS was loaded.

use crate::{
    distributed::Grid,
    failure::{Failure, Result, code},
    fortran::{Routine, integer, look_up},
};
use std::{
    env,
    ffi::{CStr, c_char, c_int},
    mem::transmute,
};

const THREAD_SETTERS: [&str; 4] =
    ["openblas_set_num_threads", "MKL_Set_Num_Threads", "flexiblas_set_num_threads", "omp_set_num_threads"];
const THREAD_GETTERS: [&str; 3] = ["openblas_get_num_threads", "MKL_Get_Max_Threads", "flexiblas_get_num_threads"];

/// What this rank's BLAS tells of itself.
pub struct Blas {
    pub kernel: Option<String>,
    pub threads: Option<i32>,
}

impl Blas {
    pub fn in_use() -> Self {
        // SAFETY: this function takes nothing, and returns a static string.
        let kernel = look_up("openblas_get_corename").map(|function| unsafe {
            let name = transmute::<Routine, unsafe extern "C" fn() -> *const c_char>(function)();
            CStr::from_ptr(name).to_string_lossy().into_owned()
        });
        let getter = THREAD_GETTERS.into_iter().find_map(look_up);
        // SAFETY: each of these functions takes nothing, and returns an `int`.
        let threads = getter.map(|getter| unsafe { transmute::<Routine, unsafe extern "C" fn() -> c_int>(getter)() });
        Self { kernel, threads }
    }
}

/// Threads in every rank's BLAS would fight for the cores and spoil the timings.
pub fn default_to_one_thread() {
    let chosen = ["OPENBLAS", "GOTO", "MKL", "BLIS", "FLEXIBLAS", "OMP"]
        .iter()
        .any(|library| env::var_os(format!("{library}_NUM_THREADS")).is_some_and(|count| !count.is_empty()));
    if !chosen {
        set_threads(1);
    }
}

/// Follows `--threads`, and warns if the launcher has bound a rank to fewer cores.
pub fn use_threads(grid: &Grid, threads: usize) -> Result<()> {
    let refusal = || Failure::new(code::USAGE, "--threads: this BLAS has no known call that sets its threads");
    grid.agree(if set_threads(threads) || threads == 1 { Ok(()) } else { Err(refusal()) })?;
    let cores = std::thread::available_parallelism().map_or(threads, usize::from);
    if grid.maximum(f64::from(cores < threads)) > 0.0 && grid.is_root() {
        eprintln!("scajac-compare: a rank has fewer cores than its {threads} threads; try mpirun --bind-to none");
    }
    Ok(())
}

/// Returns whether any library listened.
fn set_threads(threads: usize) -> bool {
    let setters: Vec<_> = THREAD_SETTERS.into_iter().filter_map(look_up).collect();
    for &setter in &setters {
        // SAFETY: each of these functions takes one `int`.
        unsafe { transmute::<Routine, unsafe extern "C" fn(c_int)>(setter)(integer(threads)) };
    }
    !setters.is_empty()
}
