//! What surrounds every call: its settings, its report and its messages.

use std::time::Instant;

use crate::distributed::Grid;
use crate::failure::Failure;
use crate::report::{self, Report};
use crate::settings::{self, Codes, Settings};

/// A call in progress.
pub struct Call<'a> {
    pub(super) grid: &'a Grid,
    pub(super) settings: Settings,
}

/// Runs `solve` under the settings of the grid's first rank, and reports on it.
pub fn run<R>(
    grid: &Grid,
    routine: &'static str,
    order: usize,
    solve: impl FnOnce(&Call<'_>) -> Result<R, Failure>,
) -> Result<R, Failure> {
    let start: Instant = Instant::now();
    report::begin(routine, order);
    let mut codes: Codes = settings::current();
    grid.team().broadcast(0, &mut codes);
    let settings: Result<Settings, Failure> = Settings::decode(codes);
    let speaks: bool = grid.team().rank() == 0;
    let verbosity: u32 = settings.ok().filter(|_| speaks).map_or(0, |settings| settings.verbosity);
    report::record(|report| report.shows_progress = verbosity >= 2);

    let result: Result<R, Failure> = settings.and_then(|settings| solve(&Call { grid, settings }));

    let failure: Option<Failure> = result.as_ref().err().copied();
    let report: Report = report::finish(failure.map_or(0, Failure::info), start.elapsed().as_secs_f64());
    // The other values of INFO say what happened by themselves.
    if let Some(failure) = failure.filter(|failure| speaks && failure.info() == 8) {
        report::say(format_args!("{routine}: {failure}"));
    }
    if verbosity >= 1 {
        report.announce();
    }
    result
}
