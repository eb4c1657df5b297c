//! What a thread's latest call did, and where its time went.

use std::cell::RefCell;
use std::ffi::CStr;
use std::io::Write;
use std::time::Instant;

use crate::method::Method;

/// Every field's name; the phases come last, in the order of [`Phase`].
pub const FIELDS: &[&CStr] = &[
    c"routine",
    c"n",
    c"ranks",
    c"method",
    c"start",
    c"sweeps",
    c"seconds",
    c"info",
    c"kernel",
    c"block",
    c"positions",
    c"pivots",
    c"updates",
    c"ring_messages",
    c"ring_bytes",
    c"communication_seconds",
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
    c"gram_seconds",
    c"pivot_seconds",
    c"update_seconds",
    c"exchange_seconds",
];
const PHASES: usize = Phase::Exchange as usize + 1;
const PHASE_FIELDS: &[&CStr] = FIELDS.split_at(FIELDS.len() - PHASES).1;

/// Time counts for the innermost phase only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Phase {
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
    // The parts of a sweep, too frequent for a line of progress each.
    Gram,
    Pivot,
    Update,
    Exchange,
}

/// What the sweeps started from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    #[default]
    None,
    Cold,
    Warm,
    Qr,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    Text(&'static str),
    Number(f64),
}

/// The facts that are the same on every rank, as the ranks that did the work know them.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Course {
    pub method: Option<Method>,
    pub origin: Origin,
    pub sweeps: usize,
    pub block: usize,
    pub positions: usize,
}

impl Course {
    pub fn encode(self) -> [usize; 5] {
        let method: Option<usize> = Method::ALL.iter().position(|&method| Some(method) == self.method);
        [method.unwrap_or(usize::MAX), self.origin as usize, self.sweeps, self.block, self.positions]
    }

    pub fn decode([method, origin, sweeps, block, positions]: [usize; 5]) -> Self {
        let origin: Origin = [Origin::None, Origin::Cold, Origin::Warm, Origin::Qr][origin];
        Self { method: Method::ALL.get(method).copied(), origin, sweeps, block, positions }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Report {
    pub(crate) routine: &'static str,
    pub(crate) order: usize,
    pub(crate) ranks: usize,
    pub(crate) course: Course,
    pub(crate) seconds: f64,
    pub(crate) info: i32,
    pub(crate) pivots: usize,
    pub(crate) updates: usize,
    pub(crate) ring_messages: usize,
    pub(crate) ring_bytes: usize,
    pub(crate) communication_seconds: f64,
    /// Whether this rank prints a line for each phase and sweep.
    pub(crate) shows_progress: bool,
    phase_seconds: [f64; PHASES],
    running: Option<(Phase, Instant)>,
}

thread_local! {
    static CURRENT: RefCell<Report> = RefCell::default();
    static LAST: RefCell<Option<Report>> = const { RefCell::new(None) };
}

/// The report of this thread's latest call.
pub fn last() -> Option<Report> {
    LAST.with_borrow(Clone::clone)
}

/// Reads or changes the report of the call in progress.
pub(crate) fn record<R>(change: impl FnOnce(&mut Report) -> R) -> R {
    CURRENT.with_borrow_mut(change)
}

/// Opens the report of a call.
pub(crate) fn begin(routine: &'static str, order: usize) {
    CURRENT.set(Report { routine, order, ..Report::default() });
}

/// Closes the report and makes it the latest.
pub(crate) fn finish(info: i32, seconds: f64) -> Report {
    let report = Report { info, seconds, ..CURRENT.take() };
    LAST.set(Some(report.clone()));
    report
}

/// Writes a line to stderr in one piece, so that the lines of several grids do not mix.
pub(crate) fn say(line: std::fmt::Arguments<'_>) {
    // A closed stderr is no reason to fail a solve.
    let _ = std::io::stderr().write_all(format!("scajac: {line}\n").as_bytes());
}

/// Counts a finished sweep.
pub(crate) fn count_sweep(largest_cosine: f64) {
    record(|report| {
        report.course.sweeps += 1;
        if report.shows_progress {
            say(format_args!("  sweep {}: largest cosine {largest_cosine:.1e}", report.course.sweeps));
        }
    });
}

/// Times a phase until it is dropped.
#[must_use]
pub(crate) struct Timer {
    phase: Phase,
    outer: Option<Phase>,
    seconds_before: f64,
}

impl Phase {
    pub fn enter(self) -> Timer {
        record(|report| Timer {
            phase: self,
            outer: report.switch(Some(self)),
            seconds_before: report.phase_seconds[self as usize],
        })
    }
}

impl Drop for Timer {
    fn drop(&mut self) {
        record(|report| {
            report.switch(self.outer);
            if report.shows_progress && self.phase < Phase::Gram {
                let seconds: f64 = report.phase_seconds[self.phase as usize] - self.seconds_before;
                let field = PHASE_FIELDS[self.phase as usize].to_string_lossy();
                say(format_args!("  {}: {seconds:.3} s", field.trim_end_matches("_seconds")));
            }
        });
    }
}

impl Report {
    /// Charges the running phase, starts `next`, and returns the phase that ran.
    fn switch(&mut self, next: Option<Phase>) -> Option<Phase> {
        let now: Instant = Instant::now();
        let (phase, since) = std::mem::replace(&mut self.running, next.map(|phase| (phase, now)))?;
        self.phase_seconds[phase as usize] += (now - since).as_secs_f64();
        Some(phase)
    }

    fn method_name(&self) -> &'static str {
        self.course.method.map_or("none", |method| method.name)
    }

    fn start_name(&self) -> &'static str {
        match self.course.origin {
            Origin::None => "none",
            Origin::Cold => "cold",
            Origin::Warm => "warm",
            Origin::Qr => "qr",
        }
    }

    /// The field of [`FIELDS`] with this name, in any case.
    pub fn field(&self, name: &str) -> Option<Field> {
        let count = |value: usize| Field::Number(value as f64);
        Some(match name.trim().to_ascii_lowercase().as_str() {
            "routine" => Field::Text(self.routine),
            "method" => Field::Text(self.method_name()),
            "start" => Field::Text(self.start_name()),
            "kernel" => Field::Text(crate::dense::simd::kernel_name()),
            "n" => count(self.order),
            "ranks" => count(self.ranks),
            "sweeps" => count(self.course.sweeps),
            "block" => count(self.course.block),
            "positions" => count(self.course.positions),
            "pivots" => count(self.pivots),
            "updates" => count(self.updates),
            "ring_messages" => count(self.ring_messages),
            "ring_bytes" => count(self.ring_bytes),
            "info" => Field::Number(self.info.into()),
            "seconds" => Field::Number(self.seconds),
            "communication_seconds" => Field::Number(self.communication_seconds),
            name => Field::Number(
                self.phase_seconds[PHASE_FIELDS.iter().position(|field| field.to_bytes() == name.as_bytes())?],
            ),
        })
    }

    /// Prints the one line that sums up a call.
    pub(crate) fn announce(&self) {
        let Self { routine, order, ranks, seconds, info, .. } = self;
        let (method, start, sweeps) = (self.method_name(), self.start_name(), self.course.sweeps);
        say(format_args!(
            "routine={routine} n={order} ranks={ranks} method={method} start={start} sweeps={sweeps} seconds={seconds:.3} info={info}"
        ));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_listed_field_can_be_read() {
        let report = Report::default();
        assert!(FIELDS.iter().all(|name| report.field(name.to_str().unwrap()).is_some()));
        assert_eq!(PHASE_FIELDS[Phase::Redistribution as usize], c"redistribution_seconds");
        assert_eq!(PHASE_FIELDS[Phase::Gram as usize], c"gram_seconds");
        assert_eq!(report.field("colour"), None);
    }
}
