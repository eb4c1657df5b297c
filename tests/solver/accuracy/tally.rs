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
    Failures,
}

const COUNTS: [&str; 8] = ["problems", "refused", "values", "zero", "deep", "neighbor", "wide", "failed"];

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
largest or a condition above 1 / epsilon, or as lying within the limit of a worse conditioned neighbor. wide: bounds excused for the same reasons.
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

    pub(super) fn note(&mut self, ratio: Ratio, value: f64) {
        self.worst[ratio as usize] = largest([self.worst[ratio as usize], value]);
    }

    /// How many values and bounds were excused.
    pub fn excused(&self) -> usize {
        let kinds = [Count::ExactZeros, Count::TooDeep, Count::Neighbors, Count::WideBounds];
        kinds.map(|count| self.counts[count as usize] as usize).iter().sum()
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
        self.counts.iter().try_for_each(|count| write!(formatter, "{count:>9}"))?;
        self.worst.iter().try_for_each(|ratio| write!(formatter, "{ratio:>13.1e}"))
    }
}

/// Collective over the job. Prints a table for each target, from each rank's named `rows`.
pub fn print_summary(job: &Job, rows: &[(String, [Tally; 3])]) {
    let headings =
        COUNTS.map(|name| format!("{name:>9}")).concat() + &RATIOS.map(|name| format!("{name:>13}")).concat();
    let mut text = String::new();
    let mut line = |name: &str, rest: &dyn fmt::Display| writeln!(text, "{name:<36}{rest}").expect("a string grows");
    for target in TARGETS {
        line(&format!("accuracy={}", target.name()), &headings);
        let mut total = Tally::default();
        for (name, tallies) in rows {
            let tally = tallies[target as usize].over_all_ranks(job);
            if tally.counts[Count::Problems as usize] > 0.0 {
                line(name, &tally);
            }
            total += tally;
        }
        line("total", &format_args!("{total}\n"));
    }
    if job.is_first() {
        print!("\n{text}{LEGEND}");
    }
}
