//! Counts and worst ratios over many problems, and their table.

use std::fmt::{self, Write};
use std::ops::AddAssign;

use mpi::collective::SystemOperation;

use super::TARGETS;
use super::limits::Excuse;
use crate::caller::Job;
use crate::matrix::largest;

#[derive(Clone, Copy)]
pub enum Count {
    Problems,
    Refusals,
    Values,
    ExactZeros,
    TooDeep,
    Neighbors,
    WideBounds,
    Unresolved,
    Failures,
}

const COUNTS: [&str; 9] = ["problems", "refused", "values", "zero", "deep", "neighbor", "wide", "unresolved", "failed"];

#[derive(Clone, Copy)]
pub enum Ratio {
    ErrorToLimit,
    ErrorToBound,
    BoundToUseful,
    Orthogonality,
    VectorError,
}

const RATIOS: [&str; 5] = ["error/limit", "error/bound", "bound/useful", "angles/limit", "vector/limit"];

const LEGEND: &str = "\
refused: factors that gjsvd rightly calls dependent or out of range.
zero, deep, neighbor: values that missed the target, excused as exact zeros, as lying below epsilon squared of the
largest or a condition above 1 / epsilon, or as lying within the limit of a worse conditioned neighbor.
wide: bounds excused for the same reasons.
unresolved: the sum of the reports' field, which must count each value that missed the target.
The ratios are the worst, and must not exceed 1. Only error/bound includes what was excused. angles: orthogonality.
";

impl From<Excuse> for Count {
    fn from(excuse: Excuse) -> Self {
        match excuse {
            Excuse::ExactZero => Self::ExactZeros,
            Excuse::TooDeep => Self::TooDeep,
            Excuse::Neighbor => Self::Neighbors,
        }
    }
}

impl Ratio {
    pub fn name(self) -> &'static str {
        RATIOS[self as usize]
    }
}

#[derive(Clone, Copy, Default)]
pub struct Tally {
    counts: [f64; COUNTS.len()],
    worst: [f64; RATIOS.len()],
}

impl Tally {
    pub(super) fn add(&mut self, count: Count, happened: bool) {
        self.counts[count as usize] += f64::from(happened);
    }

    pub(super) fn add_unresolved(&mut self, count: usize) {
        self.counts[Count::Unresolved as usize] += count as f64;
    }

    pub(super) fn note(&mut self, ratio: Ratio, value: f64) {
        self.worst[ratio as usize] = largest([self.worst[ratio as usize], value]);
    }

    /// How many values and bounds were excused.
    pub fn excused(&self) -> usize {
        let kinds = [Count::ExactZeros, Count::TooDeep, Count::Neighbors, Count::WideBounds];
        kinds.map(|count| self.counts[count as usize] as usize).iter().sum()
    }

    /// How near the errors came to the promise and to their bounds.
    pub(super) fn nearness(&self) -> String {
        let figure = |ratio: Ratio| format!("{}: {:.1e}", ratio.name(), self.worst[ratio as usize]);
        [Ratio::ErrorToLimit, Ratio::ErrorToBound].map(figure).join(", ")
    }

    fn over_all_ranks(self, job: &Job) -> Self {
        Self {
            counts: job.combine(self.counts, SystemOperation::sum()),
            worst: job.combine(self.worst, SystemOperation::max()),
        }
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.counts = std::array::from_fn(|k| self.counts[k] + other.counts[k]);
        self.worst = std::array::from_fn(|k| largest([self.worst[k], other.worst[k]]));
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.counts.iter().try_for_each(|count| write!(formatter, "{count:>11}"))?;
        self.worst.iter().try_for_each(|ratio| write!(formatter, "{ratio:>13.1e}"))
    }
}

/// Collective over the job. Prints a table for each target, from each rank's named `rows`.
pub fn print_summary(job: &Job, rows: &[(String, [Tally; 3])]) {
    let headings =
        COUNTS.map(|name| format!("{name:>11}")).concat() + &RATIOS.map(|name| format!("{name:>13}")).concat();
    let mut text = String::new();
    let mut line = |name: &str, rest: &dyn fmt::Display| writeln!(text, "{name:<36}{rest}").expect("a string grows");
    for target in TARGETS {
        let mut tallies =
            Vec::from_iter(rows.iter().map(|(name, all)| (name, all[target as usize].over_all_ranks(job))));
        tallies.retain(|(_, tally)| tally.counts[Count::Problems as usize] > 0.0);
        if tallies.is_empty() {
            continue;
        }
        line(&format!("accuracy={}", target.name()), &headings);
        let mut total = Tally::default();
        for (name, tally) in tallies {
            line(name, &tally);
            total += tally;
        }
        line("total", &format_args!("{total}\n"));
    }
    if job.is_first() {
        print!("\n{text}{LEGEND}");
    }
}
