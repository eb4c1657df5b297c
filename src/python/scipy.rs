//! SciPy's BLAS and LAPACK, which it exports for other extension modules. The two packages then share their threads.

use std::ffi::{CStr, c_void};
use std::ptr::NonNull;

use pyo3::exceptions::PyImportError;
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

use crate::dense::routines;

pub fn supply_blas(python: Python<'_>) -> PyResult<()> {
    let table = |module: &str| python.import(module)?.getattr("__pyx_capi__");
    let (blas, lapack) = (table("scipy.linalg.cython_blas")?, table("scipy.linalg.cython_lapack")?);
    let find = |name: &str| address(blas.get_item(name).or_else(|_| lapack.get_item(name))?.cast()?);
    // SAFETY: these are the routines of those names, their integers have been checked, and Python never unloads a module.
    unsafe { routines::supply(find) }
}

/// The name of a capsule is the signature of its function.
fn address(capsule: &Bound<'_, PyCapsule>) -> PyResult<NonNull<c_void>> {
    // SAFETY: nobody renames SciPy's capsules.
    let signature: Option<&CStr> = capsule.name()?.map(|name| unsafe { name.as_cstr() });
    if !signature.is_some_and(|signature| signature.to_string_lossy().contains(", int *")) {
        return Err(PyImportError::new_err("scajac needs a SciPy whose cython_blas has 32-bit integers, as on PyPI"));
    }
    capsule.pointer_checked(signature)
}
