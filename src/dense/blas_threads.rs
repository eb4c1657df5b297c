//! How many threads BLAS uses. No standard says how to ask, so each library has its own name for that.

use std::ffi::{CStr, c_int, c_void};
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicPtr, Ordering};

use super::routines::Routine;

const QUERIES: [&CStr; 4] = [
    c"flexiblas_get_num_threads",
    c"openblas_get_num_threads",
    c"scipy_openblas_get_num_threads",
    c"MKL_Get_Max_Threads",
];

type Query = unsafe extern "C" fn() -> c_int;

/// How many threads BLAS would use now, if it is one of those that tell.
pub fn blas_threads() -> usize {
    static KNOWN: AtomicPtr<c_void> = AtomicPtr::new(ptr::null_mut());
    extern "C" fn one() -> c_int {
        1
    }
    if KNOWN.load(Ordering::Relaxed).is_null() {
        let query: Option<NonNull<c_void>> = beside(Routine::Gemm.address::<f64>());
        KNOWN.store(query.map_or(one as *mut c_void, NonNull::as_ptr), Ordering::Relaxed);
    }
    // SAFETY: each of the names stands for a function without arguments that returns an int.
    unsafe { std::mem::transmute::<*mut c_void, Query>(KNOWN.load(Ordering::Relaxed))() }.max(1) as usize
}

/// The query in the library that holds a routine or in one that it needs, since a process may have several BLAS.
/// If the routine is linked into the program, any query that the program sees.
#[cfg(unix)]
fn beside(routine: *const c_void) -> Option<NonNull<c_void>> {
    // SAFETY: the record holds only pointers, `dladdr` leaves a terminated name in it when it succeeds, and the
    // library was loaded before and so stays after `dlclose`.
    unsafe {
        let find = |library| QUERIES.iter().find_map(|name| NonNull::new(libc::dlsym(library, name.as_ptr())));
        let mut record: libc::Dl_info = std::mem::zeroed();
        let file = (libc::dladdr(routine, &mut record) != 0).then_some(record.dli_fname);
        let library = file.and_then(|file| NonNull::new(libc::dlopen(file, libc::RTLD_LAZY | libc::RTLD_NOLOAD)));
        let Some(library) = library else { return find(libc::RTLD_DEFAULT) };
        let query: Option<NonNull<c_void>> = find(library.as_ptr());
        libc::dlclose(library.as_ptr());
        query
    }
}

#[cfg(not(unix))]
fn beside(_routine: *const c_void) -> Option<NonNull<c_void>> {
    None
}
