//! From an interval for each value to one for each *place* in ascending order.

use std::ops::Range;

use super::Radii;

/// For each place, the least and the greatest that its exact eigenvalue can be.
#[derive(Clone)]
pub struct Enclosure(pub Vec<[f64; 2]>);

/// The ends of an interval, rounded outwards.
pub fn ends(value: f64, radius: f64) -> [f64; 2] {
    match radius {
        0.0 => [value; 2],
        _ if (value + radius).is_finite() => [(value - radius).next_down(), (value + radius).next_up()],
        _ => [f64::NEG_INFINITY, f64::INFINITY],
    }
}

impl Enclosure {
    /// The k-th eigenvalue lies between the k-th lower end and the k-th upper one: Lemma 2 of docs/analysis.md.
    pub fn of(intervals: impl Iterator<Item = [f64; 2]>) -> Self {
        let mut sides: [Vec<f64>; 2] = intervals.map(|[lower, upper]| (lower, upper)).unzip().into();
        sides.iter_mut().for_each(|ends| ends.sort_by(f64::total_cmp));
        Self(sides[0].iter().zip(&sides[1]).map(|(&lower, &upper)| [lower, upper]).collect())
    }

    /// From a certificate's radii. Values beyond those are exact zeros.
    pub fn certified(values: &[f64], Radii { each, floors }: &Radii) -> Self {
        let floor: f64 = floors.iter().copied().fold(0.0, f64::max);
        let is_valid: bool = each.as_flattened().iter().all(|radius| radius.is_finite());
        let interval = |(index, &value): (usize, &f64)| {
            let [below, above] =
                if is_valid { each.get(index).copied().unwrap_or_default() } else { [f64::INFINITY; 2] };
            let [lower, upper] = [ends(value, below)[0], ends(value, above)[1]];
            [if lower.abs() < floor { -floor } else { lower }, if upper.abs() < floor { floor } else { upper }]
        };
        Self::of(values.iter().enumerate().map(interval))
    }

    /// Intersects with a certified enclosure, which prevails where the two contradict each other.
    pub fn narrow(&mut self, certified: &Self) {
        for (own, &[lower, upper]) in self.0.iter_mut().zip(&certified.0) {
            *own = if own[0] <= upper && lower <= own[1] {
                [own[0].max(lower), own[1].min(upper)]
            } else {
                [lower, upper]
            };
        }
    }

    /// Uses that `count` places in a row hold exact zeros: those that every such row includes are known.
    pub fn with_zeros(mut self, count: usize) -> Self {
        let possible: Range<usize> = self.at_zero();
        let certain: Range<usize> =
            possible.end.saturating_sub(count).max(possible.start)..possible.end.min(possible.start + count);
        certain.for_each(|place| self.0[place] = [0.0; 2]);
        self
    }

    /// From the first to the last place that may hold a zero.
    fn at_zero(&self) -> Range<usize> {
        let may_be_zero = || self.0.iter().map(|&[lower, upper]| lower <= 0.0 && 0.0 <= upper);
        may_be_zero().position(|may| may).unwrap_or(0)..may_be_zero().rposition(|may| may).map_or(0, |last| last + 1)
    }

    /// How far the exact eigenvalue at each place can be from the given one.
    pub fn bounds(&self, values: &[f64]) -> Vec<f64> {
        let bound =
            |(value, [lower, upper]): (&f64, &[f64; 2])| (value - lower).max(upper - value) * (1.0 + f64::EPSILON);
        values.iter().zip(&self.0).map(bound).collect()
    }

    /// Moves ascending values into their places, and makes zero the `zeros` least of those that may be.
    pub fn admit(&self, values: &mut [f64], zeros: usize) {
        values.iter_mut().zip(&self.0).for_each(|(value, &[lower, upper])| *value = value.max(lower).min(upper));
        let mut least: Vec<usize> = self.at_zero().collect();
        least.sort_by(|&a, &b| values[a].abs().total_cmp(&values[b].abs()));
        least.into_iter().take(zeros).for_each(|place| values[place] = 0.0);
        values.sort_by(f64::total_cmp);
    }
}
