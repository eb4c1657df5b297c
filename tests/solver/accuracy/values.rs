//! Holds each returned value to its limit and to its bound.

use super::limits::Limits;
use super::tally::{Count, Ratio};
use super::{Tally, Target};
use crate::caller::Case;
use crate::matrix::ratio;

/// A fault at a high order may spoil thousands of values.
const MOST_SHOWN: usize = 4;

impl Case<'_> {
    /// `unresolved` is the report's count.
    pub(super) fn judge_values(
        &self,
        limits: &Limits,
        target: Target,
        values: &[f64],
        bounds: &[f64],
        unresolved: usize,
    ) -> Tally {
        let (allowed, useful) = (limits.errors(target), limits.useful_bounds());
        let mut tally = Tally::default();
        let (misses, mut faulty) = (limits.misses(target, values).len(), 0);
        if misses > unresolved {
            self.fail(format!("{}, {misses} values miss the target, and {unresolved} are unresolved", target.name()));
            tally.add(Count::Failures, true);
        }
        for (index, exact) in limits.exact.iter().enumerate() {
            let (value, bound) = (values[index], bounds[index]);
            let error = (value - exact.value).abs();
            let excuse =
                |amount, beyond: &[f64]| limits.excuse(index, amount, beyond).filter(|_| target != Target::Normwise);
            let mut faults = Vec::new();
            let mut measure = |kind: Ratio, amount: f64, limit: f64| {
                let is_within = amount <= limit;
                faults.extend((!is_within).then_some(kind.name()));
                tally.note(kind, ratio(amount, limit));
            };

            measure(Ratio::ErrorToBound, error, bound);
            let miss = excuse(error, &allowed).filter(|_| error > allowed[index]);
            if miss.is_none() {
                measure(Ratio::ErrorToLimit, error, allowed[index]);
            }
            let is_wide = bound > useful[index] && excuse(bound, &useful).is_some();
            if !is_wide && target != Target::Normwise {
                measure(Ratio::BoundToUseful, bound, useful[index]);
            }

            tally.add(Count::Values, true);
            tally.add(Count::WideBounds, is_wide);
            tally.add(Count::Failures, !faults.is_empty());
            if let Some(excuse) = miss {
                tally.add(excuse.into(), true);
            }
            faulty += usize::from(!faults.is_empty());
            if !faults.is_empty() && faulty <= MOST_SHOWN {
                self.fail(format!(
                    "{}, {} above 1: place {}, exact {:.16e}, computed {value:.16e}, error {error:.1e}, \
                     limit {:.1e}, bound {bound:.1e}, condition {:.1e}, depth {:.1e}",
                    target.name(),
                    faults.join(" and "),
                    exact.place,
                    exact.value,
                    allowed[index],
                    exact.sensitivity / exact.value.abs(),
                    exact.value.abs() / limits.largest_value(),
                ));
            }
        }
        tally
    }
}
