//! The phases of a call, and their times.

use std::ffi::CStr;
use std::time::Instant;

use super::{METERS, progress};

/// Time counts for the innermost phase only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    Redistribution,
    Cholesky,
    Factorization,
    Reduction,
    Qr,
    Formation,
    Tridiagonal,
    DivideAndConquer,
    BackTransformation,
    Projection,
    Vectors,
    Test,
    Extended,
    // The parts of a sweep, too frequent for a line of progress each.
    Gram,
    Pivot,
    Update,
    Exchange,
}

/// Each phase's field in the report.
pub(super) const PHASE_FIELDS: [&CStr; Phase::Exchange as usize + 1] = [
    c"redistribution_seconds",
    c"cholesky_seconds",
    c"factorization_seconds",
    c"reduction_seconds",
    c"qr_seconds",
    c"formation_seconds",
    c"tridiagonal_seconds",
    c"divide_and_conquer_seconds",
    c"back_transformation_seconds",
    c"projection_seconds",
    c"vectors_seconds",
    c"test_seconds",
    c"extended_seconds",
    c"gram_seconds",
    c"pivot_seconds",
    c"update_seconds",
    c"exchange_seconds",
];

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stopwatch {
    pub seconds: [f64; PHASE_FIELDS.len()],
    running: Option<(Phase, Instant)>,
}

impl Stopwatch {
    /// Charges the running phase, starts `next`, and returns the phase that ran.
    fn switch(&mut self, next: Option<Phase>) -> Option<Phase> {
        let now: Instant = Instant::now();
        let (phase, since) = std::mem::replace(&mut self.running, next.map(|phase| (phase, now)))?;
        self.seconds[phase as usize] += (now - since).as_secs_f64();
        Some(phase)
    }
}

/// Times a phase until it is dropped.
#[must_use]
pub struct Timer {
    phase: Phase,
    outer: Option<Phase>,
    seconds_before: f64,
}

impl Phase {
    pub fn enter(self) -> Timer {
        METERS.with_borrow_mut(|meters| Timer {
            phase: self,
            outer: meters.stopwatch.switch(Some(self)),
            seconds_before: meters.stopwatch.seconds[self as usize],
        })
    }
}

impl Drop for Timer {
    fn drop(&mut self) {
        let seconds: f64 = METERS.with_borrow_mut(|meters| {
            meters.stopwatch.switch(self.outer);
            meters.stopwatch.seconds[self.phase as usize] - self.seconds_before
        });
        if self.phase < Phase::Gram && self.outer != Some(self.phase) {
            let field = PHASE_FIELDS[self.phase as usize].to_string_lossy();
            progress(format_args!("{}: {seconds:.3} s", field.trim_end_matches("_seconds")));
        }
    }
}
