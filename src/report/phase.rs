//! The phases of a call, and their times.

use std::ffi::CStr;
use std::fmt;
use std::time::Instant;

use super::names::{FIELDS, FIRST_PHASE_FIELD};
use super::{METERS, progress};

/// In the order of their fields. Time counts for the innermost phase only.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    Gram,
    Pivot,
    Update,
    Exchange,
    Test,
    Extended,
}

/// Each phase's field in the report.
pub(super) const PHASE_FIELDS: &[&CStr] = FIELDS.split_at(FIRST_PHASE_FIELD).1.split_at(Phase::Extended as usize + 1).0;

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

impl fmt::Display for Phase {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        PHASE_FIELDS[*self as usize].to_string_lossy().trim_end_matches("_seconds").fmt(out)
    }
}

impl Drop for Timer {
    fn drop(&mut self) {
        let seconds: f64 = METERS.with_borrow_mut(|meters| {
            meters.stopwatch.switch(self.outer);
            meters.stopwatch.seconds[self.phase as usize] - self.seconds_before
        });
        // The parts of a sweep are too frequent for a line of progress each.
        let is_in_sweep: bool = matches!(self.phase, Phase::Gram | Phase::Pivot | Phase::Update | Phase::Exchange);
        if !is_in_sweep && self.outer != Some(self.phase) {
            progress(format_args!("{}: {seconds:.3} s", self.phase));
        }
    }
}
