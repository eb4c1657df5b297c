//! What surrounds every call: its settings, its report and its messages.

use std::time::Instant;

use crate::distributed::CallerGrid;
use crate::failure::Failure;
use crate::report::{self, Ending, Summary};
use crate::settings::{self, Codes, Settings};

/// A call in progress.
pub struct Call<'a> {
    pub(super) grid: &'a CallerGrid,
    pub(super) settings: Settings,
    pub(super) summary: Summary,
    has_info: bool,
}

impl Call<'_> {
    /// For a routine that is there to give all vectors.
    pub fn expect_all_vectors(&mut self) {
        self.settings.staging = self.settings.staging.for_all_vectors();
    }

    /// For a routine whose callers are told only that it has failed.
    pub fn explain_every_failure(&mut self) {
        self.has_info = false;
    }
}

/// The results that every rank gets. Those that a routine does not have are empty.
#[derive(Default)]
pub struct Answer {
    /// Rounded to the caller's precision.
    pub values: Vec<f64>,
    pub bounds: Vec<f64>,
    pub signs: Vec<i32>,
    /// The number of finite eigenvalues, of a pair that may have others.
    pub finite: usize,
}

impl Answer {
    /// The fewest decimal digits that a bound leaves to a value. An exact zero has all that a double can hold, and so
    /// has a zero mode.
    fn digits(&self, has_zero_modes: bool) -> usize {
        let is_exact = |value: f64, bound: f64| bound == 0.0 || (has_zero_modes && value == 0.0);
        let pairs = self.values.iter().zip(&self.bounds);
        let relative = pairs.map(|(&value, &bound)| if is_exact(value, bound) { 0.0 } else { bound / value.abs() });
        relative.reduce(f64::max).map_or(0, |worst| (-worst.log10()).clamp(0.0, f64::DIGITS.into()) as usize)
    }
}

/// Runs `solve` under the settings of the grid's first rank, and reports on it.
pub fn run(
    grid: &CallerGrid,
    routine: &'static str,
    order: usize,
    solve: impl FnOnce(&mut Call<'_>) -> Result<Answer, Failure>,
) -> Result<Answer, Failure> {
    let start: Instant = Instant::now();
    let speaks: bool = grid.team().rank() == 0;
    let mut codes: Codes = if speaks { settings::current() } else { Codes::default() };
    grid.team().broadcast(0, &mut codes);
    let settings: Result<Settings, Failure> = Settings::decode(codes);
    let mut call = Call { grid, settings: settings.unwrap_or_default(), summary: Summary::default(), has_info: true };
    let verbosity: u32 = if speaks { call.settings.verbosity } else { 0 };
    report::begin(verbosity >= 2);

    let result: Result<Answer, Failure> = grid.require_team().and(settings).and_then(|_| solve(&mut call));

    let (failure, nothing) = (result.as_ref().err().copied(), Answer::default());
    let answer: &Answer = result.as_ref().unwrap_or(&nothing);
    let (seconds, digits) = (start.elapsed().as_secs_f64(), answer.digits(call.summary.zero_modes > 0));
    let outcome =
        Ending { routine, order, accuracy: call.settings.accuracy, summary: call.summary, digits, seconds, failure };
    let report = report::finish(outcome, &answer.bounds);
    // The other values of INFO say what happened by themselves.
    if let Some(failure) = failure.filter(|failure| speaks && (failure.info() == 8 || !call.has_info)) {
        report::say(format_args!("{routine}: {failure}"));
    }
    if verbosity >= 1 {
        report.announce();
    }
    result
}
