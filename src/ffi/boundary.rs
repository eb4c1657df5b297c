//! What stands between the host program and the library: floating-point modes and panics.

use std::ffi::c_int;
use std::panic::{self, AssertUnwindSafe};

use crate::distributed::abort_job;

/// Room for C's `fenv_t`, which has 32 bytes on x86-64 and fewer elsewhere.
#[repr(C, align(16))]
struct FloatingPointEnvironment([u8; 128]);

/// `FE_TONEAREST`.
const ROUND_TO_NEAREST: c_int = 0;

unsafe extern "C" {
    fn feholdexcept(saved: *mut FloatingPointEnvironment) -> c_int;
    fn fesetround(mode: c_int) -> c_int;
    fn fesetenv(saved: *const FloatingPointEnvironment) -> c_int;
}

/// Runs `body` with traps masked, and gives the host its traps, flags and rounding back.
/// A panic ends the job, because the other ranks would wait for this one for ever.
pub fn guarded<R>(routine: &str, body: impl FnOnce() -> R) -> R {
    let mut saved = FloatingPointEnvironment([0; 128]);
    // SAFETY: the buffer is large enough, and the mode that is set is the one Rust assumes.
    unsafe {
        feholdexcept(&mut saved);
        fesetround(ROUND_TO_NEAREST);
    }
    let result = panic::catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|_| {
        eprintln!("scajac: {routine} met a bug in ScaJAC, described above; ending the MPI job");
        abort_job()
    });
    // SAFETY: `feholdexcept` filled the buffer, and no arithmetic of ours follows.
    unsafe { fesetenv(&saved) };
    result
}
