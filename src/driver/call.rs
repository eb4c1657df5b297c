//! What surrounds every call: its settings, its report and its messages.

use std::ops::Range;
use std::time::Instant;

use super::workers::with_threads;
use crate::dense::threads;
use crate::distributed::CallerGrid;
use crate::failure::Failure;
use crate::report::{self, Ending, Report, Summary};
use crate::settings::{self, Codes, Settings};
use crate::tuning::{MEMBER_ENTRIES, SIDE_BY_SIDE_ENTRIES, WORK_PER_PART};

/// The summary of some problems, and the fewest digits that any has.
type Total = (Summary, Option<usize>);

/// A call in progress. It solves one problem, or the members of a stack one after the other.
pub struct Call<'a> {
    pub grid: &'a CallerGrid,
    pub(super) settings: Settings,
    /// Of the problem in hand.
    pub(super) summary: Summary,
    total: Option<Total>,
    failure: Option<Failure>,
    start: Instant,
}

impl<'a> Call<'a> {
    /// Begins a call under the settings that `read` gives on the grid's first rank.
    pub fn begin(grid: &'a CallerGrid, read: impl FnOnce() -> Codes) -> Self {
        let (start, is_first) = (Instant::now(), grid.team().rank() == 0);
        let mut codes: Codes = if is_first { read() } else { Codes::default() };
        grid.team().broadcast(0, &mut codes);
        let settings: Result<Settings, Failure> = Settings::decode(codes);
        let (settings, failure) = (settings.unwrap_or_default(), grid.require_team().and(settings).err());
        report::begin(is_first && settings.verbosity >= 2);
        Self { grid, settings, summary: Summary::default(), total: None, failure, start }
    }

    /// Solves one problem, unless the call has failed.
    pub fn solve(&mut self, solve: impl FnOnce(&mut Self) -> Result<Answer, Failure>) -> Result<Answer, Failure> {
        self.failure.map_or(Ok(()), Err)?;
        self.summary = Summary::default();
        let result: Result<Answer, Failure> = solve(self);
        let digits: Option<usize> = result.as_ref().ok().and_then(|answer| answer.digits(self.summary.zero_modes > 0));
        self.take_in((self.summary, digits));
        self.failure = result.as_ref().err().copied();
        result
    }

    fn take_in(&mut self, (summary, digits): Total) {
        match &mut self.total {
            Some((all, fewest)) => {
                all.add_member(summary);
                *fewest = fewest.iter().copied().chain(digits).min();
            }
            None => self.total = Some((summary, digits)),
        }
    }

    /// Lets `solve` take the members of a stack, which have so many `entries` each, in one run or in several side by
    /// side. Returns what it makes of each run, up to the first in which a member has failed.
    #[cfg(feature = "python")]
    pub fn in_runs<R: Send>(
        &mut self,
        (members, entries): (usize, usize),
        solve: impl Fn(&mut Call<'_>, Range<usize>) -> R + Sync,
    ) -> Vec<R> {
        if members < 2 || entries > SIDE_BY_SIDE_ENTRIES || self.failure.is_some() {
            return vec![solve(self, 0..members)];
        }
        let (settings, start, work) = (self.settings, self.start, members * (entries + MEMBER_ENTRIES));
        let on_its_own = |run: Range<usize>| {
            let (grid, summary) = (&CallerGrid::alone(), Summary::default());
            let mut call = Call { grid, settings, summary, total: None, failure: None, start };
            report::apart(|| (solve(&mut call, run), call.total, call.failure))
        };
        let runs = with_threads(&settings, work, || {
            // Too few members leave threads idle. A large one can use those by itself.
            let are_few: bool = members < threads::count() && !threads::is_small(entries);
            let count: usize = if are_few { 1 } else { threads::fine_shares(WORK_PER_PART * members) };
            threads::map(threads::split(0..members, count, 1), on_its_own)
        });
        let mut results: Vec<R> = Vec::new();
        for ((result, total, failure), readings) in runs {
            report::take_in(&readings);
            total.into_iter().for_each(|total| self.take_in(total));
            results.push(result);
            self.failure = failure;
            if failure.is_some() {
                break;
            }
        }
        results
    }

    pub fn finish(self, routine: &'static str, order: usize) -> Report {
        let ((summary, digits), seconds) = (self.total.unwrap_or_default(), self.start.elapsed().as_secs_f64());
        let (accuracy, failure, digits) = (self.settings.accuracy, self.failure, digits.unwrap_or(0));
        let report: Report = report::finish(Ending { routine, order, accuracy, summary, digits, seconds, failure });
        if self.grid.team().rank() == 0 && self.settings.verbosity >= 1 {
            report.announce();
        }
        report
    }

    /// For a routine that is there to give all vectors.
    pub fn expect_all_vectors(&mut self) {
        self.settings.staging = self.settings.staging.for_all_vectors();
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
    fn digits(&self, has_zero_modes: bool) -> Option<usize> {
        let is_exact = |value: f64, bound: f64| bound == 0.0 || (has_zero_modes && value == 0.0);
        let pairs = self.values.iter().zip(&self.bounds);
        let relative = pairs.map(|(&value, &bound)| if is_exact(value, bound) { 0.0 } else { bound / value.abs() });
        relative.reduce(f64::max).map(|worst| (-worst.log10()).clamp(0.0, f64::DIGITS.into()) as usize)
    }
}

/// Runs `solve` under this process's settings, and keeps the report for this thread.
pub fn run_silently(
    grid: &CallerGrid,
    routine: &'static str,
    order: usize,
    solve: impl FnOnce(&mut Call<'_>) -> Result<Answer, Failure>,
) -> Result<Answer, Failure> {
    let mut call: Call<'_> = Call::begin(grid, settings::current);
    let result: Result<Answer, Failure> = call.solve(solve);
    report::keep(call.finish(routine, order), result.as_ref().map_or(&[], |answer| &answer.bounds));
    result
}

/// The same, with a line on the cause of an INFO of 8. The other values say what happened by themselves.
pub fn run(
    grid: &CallerGrid,
    routine: &'static str,
    order: usize,
    solve: impl FnOnce(&mut Call<'_>) -> Result<Answer, Failure>,
) -> Result<Answer, Failure> {
    run_silently(grid, routine, order, solve).inspect_err(|failure| {
        if failure.info() == 8 && grid.team().rank() == 0 {
            report::say(format_args!("{routine}: {failure}"));
        }
    })
}
