//! What a thread's latest call did, where its time went, and how accurate its results are.
//!
//! The report only records: no decision of the library reads it.

mod fields;
mod names;
mod phase;
mod summary;

use std::cell::RefCell;
use std::io::Write;

pub use fields::Field;
pub use names::FIELDS;
pub use phase::Phase;
use phase::Stopwatch;
pub use summary::{Origin, Summary};

use crate::dense::threads::Usage;
use crate::failure::Failure;
use crate::settings::Accuracy;

/// What each rank counts for itself.
#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    pub pivots: usize,
    pub updates: usize,
    pub ring_messages: usize,
    pub ring_bytes: usize,
    /// The library's own calls to MPI, and what those delivered here. ScaLAPACK's are not seen.
    pub messages: usize,
    pub received_bytes: usize,
    pub communication_seconds: f64,
    /// The most that the matrices took at a time.
    pub matrix_bytes: usize,
    pub threads: Usage,
}

/// What is known of a call when it ends.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ending {
    pub routine: &'static str,
    pub order: usize,
    pub accuracy: Accuracy,
    pub summary: Summary,
    pub digits: usize,
    pub seconds: f64,
    pub failure: Option<Failure>,
}

impl Ending {
    fn info(&self) -> i32 {
        self.failure.map_or(0, Failure::info)
    }
}

/// The measurements of a call.
#[derive(Clone, Copy, Debug, Default)]
struct Meters {
    counts: Counts,
    stopwatch: Stopwatch,
    /// Whether this rank prints a line for each phase and sweep.
    shows_progress: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Report {
    outcome: Ending,
    meters: Meters,
}

thread_local! {
    static METERS: RefCell<Meters> = RefCell::default();
    static LAST: RefCell<Option<Report>> = const { RefCell::new(None) };
    static BOUNDS: RefCell<Vec<f64>> = RefCell::new(Vec::with_capacity(1));
}

/// The report of this thread's latest call.
pub fn last() -> Option<Report> {
    LAST.with_borrow(Clone::clone)
}

/// Shows `read` the error bounds of this thread's latest call, if there was one.
pub fn with_bounds<R>(read: impl FnOnce(&[f64]) -> R) -> Option<R> {
    last().map(|_| BOUNDS.with_borrow(|bounds| read(bounds)))
}

/// Sets the meters to zero.
pub fn begin(shows_progress: bool) {
    METERS.set(Meters { shows_progress, ..Meters::default() });
}

pub fn count(change: impl FnOnce(&mut Counts)) {
    METERS.with_borrow_mut(|meters| change(&mut meters.counts));
}

/// What a part of the call has measured on the thread that took it.
pub struct Readings(Meters);

/// Runs a part of the call, on any thread, without lines of progress.
pub fn apart<R>(part: impl FnOnce() -> R) -> (R, Readings) {
    let outer: Meters = METERS.take();
    (part(), Readings(METERS.replace(outer)))
}

/// Adds a part's readings to those of the call.
pub fn take_in(Readings(Meters { counts: own, stopwatch, .. }): &Readings) {
    METERS.with_borrow_mut(|Meters { counts, stopwatch: all, .. }| {
        (counts.pivots, counts.updates) = (counts.pivots + own.pivots, counts.updates + own.updates);
        counts.matrix_bytes = counts.matrix_bytes.max(own.matrix_bytes);
        all.seconds.iter_mut().zip(stopwatch.seconds).for_each(|(sum, seconds)| *sum += seconds);
    });
}

/// Closes the report.
pub fn finish(outcome: Ending) -> Report {
    Report { outcome, meters: METERS.take() }
}

/// Makes a report the latest.
pub fn keep(report: Report, bounds: &[f64]) {
    LAST.set(Some(report));
    BOUNDS.with_borrow_mut(|kept| bounds.clone_into(kept));
}

/// Writes a line to stderr in one piece, so that the lines of several grids do not mix.
pub fn say(line: std::fmt::Arguments<'_>) {
    // A closed stderr is no reason to fail a solve.
    let _ = std::io::stderr().write_all(format!("scajac: {line}\n").as_bytes());
}

/// Says a line if this rank shows its progress.
pub fn progress(line: std::fmt::Arguments<'_>) {
    if METERS.with_borrow(|meters| meters.shows_progress) {
        say(format_args!("  {line}"));
    }
}
