//! What stands between the host program and the library: floating-point modes and panics.

use std::panic::{self, AssertUnwindSafe};

use crate::dense::modes::with_default_modes;
use crate::distributed::backend::abort_job;

/// Runs `body` in the default modes. A panic ends the job, because the other ranks would wait for this one for ever.
pub fn guarded<R>(routine: &str, body: impl FnOnce() -> R) -> R {
    with_default_modes(|| panic::catch_unwind(AssertUnwindSafe(body))).unwrap_or_else(|_| {
        eprintln!("scajac: {routine} met a bug in ScaJAC, described above; ending the job");
        abort_job()
    })
}
