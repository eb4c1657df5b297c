//! The report by the names of its fields.

use std::fmt;

use super::phase::PHASE_FIELDS;
use super::{Ending, Report, Summary, say};
use crate::dense::simd::{Arch, Choice};
use crate::failure::Failure;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    Text(&'static str),
    Number(f64),
}

impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => text.fmt(out),
            Self::Number(number) => number.fmt(out),
        }
    }
}

impl Report {
    /// The field of [`FIELDS`] with this name.
    pub fn field(&self, name: &str) -> Option<Field> {
        let (outcome, summary, counts) = (&self.outcome, &self.outcome.summary, &self.meters.counts);
        let count = |value: usize| Field::Number(value as f64);
        Some(match name {
            "routine" => Field::Text(outcome.routine),
            "method" => Field::Text(summary.method_name()),
            "start" => Field::Text(summary.start_name()),
            "kernel" => Field::Text(Arch::chosen().name()),
            "accuracy" => Field::Text(outcome.accuracy.name()),
            "bounds" => Field::Text(if summary.is_proved { "proved" } else { "estimated" }),
            "fallback" => Field::Text(if summary.has_fallen_back { "normwise" } else { "none" }),
            "passes" => count(summary.passes),
            "zero_modes" => count(summary.zero_modes),
            "threads" => count(1 + counts.threads.started),
            "serial_share" => Field::Number(counts.threads.serial_share(outcome.seconds)),
            "n" => count(outcome.order),
            "digits" => count(outcome.digits),
            "ranks" => count(summary.ranks),
            "sweeps" => count(summary.sweeps),
            "block" => count(summary.block),
            "positions" => count(summary.positions),
            "refined" => count(summary.refined),
            "projected" => count(summary.extended),
            "unresolved" => count(summary.unresolved),
            "stages" => count(summary.stages),
            "pivots" => count(counts.pivots),
            "updates" => count(counts.updates),
            "ring_messages" => count(counts.ring_messages),
            "ring_bytes" => count(counts.ring_bytes),
            "messages" => count(counts.messages),
            "received_bytes" => count(counts.received_bytes),
            "matrix_bytes" => count(counts.matrix_bytes),
            "info" => Field::Number(outcome.info().into()),
            "failure" => Field::Text(outcome.failure.map_or("none", Failure::name)),
            "seconds" => Field::Number(outcome.seconds),
            "communication_seconds" => Field::Number(counts.communication_seconds),
            _ => {
                let phase: usize = PHASE_FIELDS.iter().position(|field| field.to_bytes() == name.as_bytes())?;
                Field::Number(self.meters.stopwatch.seconds[phase])
            }
        })
    }

    /// Prints the one line that sums up a call.
    pub fn announce(&self) {
        let Ending { routine, order, accuracy, summary, digits, seconds, .. } = self.outcome;
        let info: i32 = self.outcome.info();
        let (method, start, accuracy) = (summary.method_name(), summary.start_name(), accuracy.name());
        let Summary { ranks, sweeps, refined, unresolved, .. } = summary;
        say(format_args!(
            "routine={routine} n={order} ranks={ranks} method={method} start={start} sweeps={sweeps} \
             seconds={seconds:.3} info={info} accuracy={accuracy} refined={refined} digits={digits} \
             unresolved={unresolved}"
        ));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::FIELDS;
    use crate::report::Phase;

    #[test]
    fn every_listed_field_can_be_read() {
        let report = Report::default();
        assert!(FIELDS.iter().all(|name| report.field(name.to_str().unwrap()).is_some()));
        let named = [Phase::Redistribution, Phase::Gram, Phase::Extended].map(|phase| PHASE_FIELDS[phase as usize]);
        assert_eq!(named, [c"redistribution_seconds", c"gram_seconds", c"extended_seconds"]);
        assert_eq!(report.field("colour"), None);
    }
}
