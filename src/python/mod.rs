//! The extension module of the Python package. `python/scajac` checks the arguments and allocates the results.
//!
//! It is built as `_serial` on SciPy's BLAS for arrays, and with MPI as `_parallel` for a `Matrix`.

mod array;
#[cfg(feature = "mpi")]
#[path = "parallel.rs"]
mod processes;
#[cfg(not(feature = "mpi"))]
#[path = "serial.rs"]
mod processes;
mod report;
mod request;
#[cfg(not(feature = "system-blas"))]
mod scipy;
mod stack;

use num_complex::{Complex32, Complex64};
use numpy::{Element, PyArrayDescrMethods, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::dense::Scalar;
use crate::dense::modes::with_default_modes;
use crate::dense::simd::{Arch, Choice};
use crate::distributed::CallerGrid;
use crate::driver::task::Task;
use crate::settings::Codes;
use processes::Layout;
use request::Request;
use stack::{Arrays, Outcome, Stack};

/// Solves every member of a stack, and fills the arrays of the results.
#[pyfunction]
fn solve(python: Python<'_>, request: Request<'_>, arrays: Arrays<'_>, layout: Layout) -> PyResult<Outcome> {
    let kind = arrays.inputs[0].dtype();
    let solve = match (kind.kind(), kind.itemsize()) {
        (b'f', 4) => solve_as::<f32>,
        (b'f', _) => solve_as::<f64>,
        (_, 8) => solve_as::<Complex32>,
        _ => solve_as::<Complex64>,
    };
    // The environment is read while no other Python thread can change it.
    solve(python, (&request.task()?, request.settings()?), &arrays, &layout)
}

fn solve_as<T: Scalar<Real: Element> + Element>(
    python: Python<'_>,
    (task, settings): (&Task, Codes),
    arrays: &Arrays<'_>,
    layout: &Layout,
) -> PyResult<Outcome> {
    let stack: Stack<'_, T> = Stack::of(arrays)?;
    let solve = move |grid: &CallerGrid| stack.solve((task, settings), (grid, layout));
    Ok(python.detach(|| with_default_modes(|| layout.with_grid(solve))))
}

#[cfg_attr(feature = "mpi", pymodule(name = "_parallel"))]
#[cfg_attr(not(feature = "mpi"), pymodule(name = "_serial"))]
fn extension(module: &Bound<'_, PyModule>) -> PyResult<()> {
    #[cfg(not(feature = "system-blas"))]
    scipy::supply_blas(module.py())?;
    #[cfg(feature = "mpi")]
    module.add_function(wrap_pyfunction!(processes::is_mpi_running, module)?)?;
    // It is chosen under a lock, which must not be held when another thread forks.
    Arch::chosen();
    module.add_class::<report::Report>()?;
    module.add("version", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(solve, module)?)
}
