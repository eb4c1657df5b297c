//! Proves that the libraries in `SCAJAC_TEST_BLAS`, which the launcher preloads, are the ones that get the calls.

use std::ffi::{CStr, c_void};
use std::{env, mem};

use crate::launch::SECOND_BLAS;

unsafe extern "C" {
    fn dgemm_();
    fn zherk_();
    fn dpotrf_();
}

/// The file that holds the code at `address`.
fn file_of(address: *const c_void) -> String {
    // SAFETY: the record holds only pointers, and `dladdr` leaves a terminated name in it when it succeeds.
    unsafe {
        let mut record: libc::Dl_info = mem::zeroed();
        assert!(libc::dladdr(address, &mut record) != 0, "no library holds {address:?}");
        CStr::from_ptr(record.dli_fname).to_string_lossy().into_owned()
    }
}

pub fn verify() {
    let Ok(libraries) = env::var(SECOND_BLAS) else { return };
    // The library is linked into this program and shares its bindings, while ScaLAPACK's come from a global search.
    let linked = [(c"dgemm_", dgemm_ as *const c_void), (c"zherk_", zherk_ as _), (c"dpotrf_", dpotrf_ as _)];
    for (name, bound) in linked {
        // SAFETY: the name is terminated.
        let global = unsafe { libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr()) };
        for file in [bound, global].map(file_of) {
            assert!(libraries.split(' ').any(|library| library == file), "{name:?} comes from {file}");
        }
    }
}
