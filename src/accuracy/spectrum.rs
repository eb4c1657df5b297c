//! Eigenvalues with their errors, and which of them are *open*: not yet known to meet their target.

use super::estimates::safety_factor;
use super::ranking::Ranking;
use crate::certificate::{Charges, Couplings, Enclosure, ends};
use crate::dense::{Scalar, power};
use crate::distributed::bounded::panel_rounding;
use crate::indices::{picked, positions, sorted_by, without};
use crate::settings::Accuracy;
use crate::tolerances::{FEW_IN_NOISE, FIRST_ORDER_LIMIT, NOISE_SHARE, TARGET};

/// In any order, and in units of two to the power `exponent`.
#[derive(Clone)]
pub struct Spectrum {
    pub values: Vec<f64>,
    /// An estimate of each one's absolute error. Until there is a certificate, the bounds come from these.
    pub errors: Vec<f64>,
    /// What each one's sensitivity is known to reach.
    pub sensitivities: Vec<f64>,
    /// The intersection of what the estimates and any certificates since have shown.
    pub certified: Option<Enclosure>,
    /// The estimates hold only for eigenvalues of smaller modulus, and the columns listed have none below it.
    horizon: (f64, Vec<usize>),
    pub exponent: i32,
    /// An error that is no more than underflow, which no rung could remove.
    pub floor: f64,
    /// Whether the vectors are accurate only beside their lengths, so that their small entries may be noise.
    pub has_noise: bool,
    /// How many of the exact values are zero for any entries with the same zeros.
    pub forced_zeros: usize,
    pub goal: Goal,
}

/// What the errors are held against.
#[derive(Clone, Copy)]
pub struct Goal {
    pub accuracy: Accuracy,
    pub epsilon: f64,
    /// The target, in sensitivities.
    pub multiple: f64,
    /// A bound over its estimate.
    pub safety: f64,
}

/// Values are in units of two to the power `exponent`, and reach about the `largest`.
pub struct Unit {
    pub exponent: i32,
    pub largest: f64,
}

impl Goal {
    /// For sums of so many terms.
    pub fn new<T: Scalar>(accuracy: Accuracy, extent: usize) -> Self {
        Self { accuracy, epsilon: T::EPSILON, multiple: TARGET, safety: safety_factor(extent) }
    }
}

impl Spectrum {
    /// Of which nothing else is known.
    pub fn new(values: Vec<f64>, errors: Vec<f64>, exponent: i32, goal: Goal) -> Self {
        let (sensitivities, certified, horizon) = (vec![0.0; values.len()], None, (f64::INFINITY, Vec::new()));
        Self {
            values,
            errors,
            sensitivities,
            certified,
            horizon,
            exponent,
            floor: 0.0,
            has_noise: true,
            forced_zeros: 0,
            goal,
        }
    }

    pub fn part(&self, indices: &[usize]) -> Self {
        let (values, errors) = (picked(&self.values, indices), picked(&self.errors, indices));
        Self { has_noise: self.has_noise, ..Self::new(values, errors, self.exponent, self.goal) }
    }

    /// Changes the unit of estimates to two to the power `exponent`.
    pub fn convert(&mut self, exponent: i32) {
        let sizes = [&mut self.values, &mut self.errors, &mut self.sensitivities].into_iter().flatten();
        let sizes = sizes.chain([&mut self.floor, &mut self.horizon.0]);
        sizes.for_each(|size| *size = power::times_two_to(*size, self.exponent - exponent));
        self.exponent = exponent;
    }

    /// Checks what an estimate for A x = w B x takes for granted: that X^H B X is near I. `departure` estimates that
    /// column's share of the difference, and `of_a` the error without it. Lemma 7 of docs/analysis.md.
    pub fn allow_for_departure(&mut self, index: usize, departure: f64, of_a: f64) {
        let departure: f64 = self.goal.safety * departure;
        if departure < 0.5 {
            self.errors[index] /= 1.0 - departure;
        } else {
            let least: f64 = (self.values[index].abs() - self.goal.safety * of_a) / (1.0 + departure);
            (self.errors[index], self.horizon.0) = (f64::INFINITY, self.horizon.0.min(least.max(0.0)));
            self.horizon.1.push(index);
        }
    }

    /// The fewest values of least modulus that include some, and lie so far below the others that no vector of
    /// theirs needs more than a tiny rotation with those.
    pub fn least(&self, included: &[usize]) -> Vec<usize> {
        let size = |index: usize| self.values[index].abs();
        let mut order: Vec<usize> = sorted_by(self.values.len(), size);
        let first: usize = picked(&positions(&order, order.len()), included).into_iter().flatten().max().unwrap_or(0);
        let is_apart = |pair: &[usize]| {
            (size(pair[1]) - size(pair[0])) * self.goal.epsilon.sqrt() > self.errors[pair[0]] + self.errors[pair[1]]
        };
        order.truncate(order[first..].windows(2).position(is_apart).map_or(order.len(), |place| first + place + 1));
        order
    }

    pub fn largest(&self) -> f64 {
        self.values.iter().fold(0.0, |largest, value| largest.max(value.abs()))
    }

    pub fn unit(&self) -> Unit {
        Unit { exponent: self.exponent, largest: self.largest() }
    }

    /// For a value whose vector is new.
    pub fn forget(&mut self, index: usize) {
        (self.errors[index], self.sensitivities[index]) = (f64::INFINITY, 0.0);
    }

    /// What the modulus of the exact value is known to reach.
    pub fn least_modulus(&self, index: usize) -> f64 {
        (self.values[index].abs() - self.errors[index]).max(0.0)
    }

    /// For each column of a strip, whether its `charges` take more than half of the bound that it may have.
    pub fn are_wide<T: Scalar>(&self, strip: &Couplings<T>, charges: &[Charges]) -> Vec<bool> {
        // The rounding error of a column's own coupling is a known multiple of its sensitivity.
        let share: f64 =
            if self.goal.accuracy == Accuracy::Relative { self.goal.multiple * self.goal.epsilon } else { 0.0 };
        let unit: f64 = share * strip.unit / panel_rounding::<T>(self.values.len());
        let is_wide = |(&column, error): (&usize, f64)| {
            2.0 * charges[column].radius(charges.len())
                > (self.goal.safety * self.target(column).max(unit * error)).min(f64::MAX)
        };
        strip.columns.iter().zip(strip.own(&strip.entries.error)).map(is_wide).collect()
    }

    /// The error that a value may have whatever its size.
    pub fn tolerance(&self, index: usize) -> f64 {
        match self.goal.accuracy {
            Accuracy::Relative => self.goal.multiple * self.sensitivities[index],
            Accuracy::Full => 0.0,
            Accuracy::Normwise => f64::INFINITY,
        }
    }

    /// The error that a value may have.
    pub fn target(&self, index: usize) -> f64 {
        self.tolerance(index).max(self.goal.multiple * self.goal.epsilon * self.values[index].abs())
    }

    /// Whether a value has no digits, and yet is as accurate as its data.
    fn is_noise(&self, index: usize) -> bool {
        !self.has_digits(index) && self.errors[index] <= self.target(index)
    }

    /// The largest target of any noise. Rounding the entries can put a value at any place within that of zero.
    fn noise(&self) -> f64 {
        (0..self.values.len()).filter(|&index| self.is_noise(index)).map(|index| self.target(index)).fold(0.0, f64::max)
    }

    /// The values that rung 3 leaves as they are, whatever their places: those without digits that are not open.
    /// To place one value within the noise, all of it must be resolved. If that is much, the places stay as they are.
    pub fn excused(&self) -> Vec<usize> {
        let (noise, count) = (self.noise(), self.values.len());
        let is_in_noise = |&index: &usize| self.values[index].abs() + self.errors[index] <= noise;
        if (0..count).filter(is_in_noise).count() > (count / NOISE_SHARE).max(FEW_IN_NOISE) {
            return (0..count).filter(|index| is_in_noise(index) || self.meets_target(*index)).collect();
        }
        let doubtful = self.doubtful().into_iter().map(|(index, _)| index);
        without(&Vec::from_iter(doubtful.filter(|&index| !self.has_digits(index))), &self.open())
    }

    /// For each value, the bound with which it just meets its target. Values that are noise share their vectors.
    pub fn allowed(&self) -> Vec<f64> {
        let noise: f64 = self.noise();
        let target = |index: usize| if self.is_noise(index) { noise } else { self.target(index) };
        (0..self.values.len()).map(|index| self.goal.safety * target(index)).collect()
    }

    /// Whether a value's own error is no reason to go on. A certificate judges places only.
    pub fn meets_target(&self, index: usize) -> bool {
        self.certified.is_some() || self.errors[index] <= self.target(index)
    }

    fn radius(&self, index: usize) -> f64 {
        if self.errors[index].is_nan() { f64::INFINITY } else { self.goal.safety * self.errors[index] }
    }

    pub fn has_digits(&self, index: usize) -> bool {
        self.radius(index) < FIRST_ORDER_LIMIT * self.values[index].abs()
    }

    pub fn may_be_zero(&self, index: usize) -> bool {
        self.values[index].abs() <= self.radius(index)
    }

    /// The values that even their estimates cannot tell from zero.
    pub fn near_zero(&self) -> Vec<usize> {
        (0..self.values.len()).filter(|&index| self.values[index].abs() <= self.errors[index]).collect()
    }

    /// Whether a value has digits, or its modulus may exceed `depth`.
    pub fn is_reachable(&self, index: usize, depth: f64) -> bool {
        self.has_digits(index) || self.values[index].abs() + self.errors[index] > depth
    }

    /// The values that miss their target, by their own error or else by the bound of their place, each with
    /// the sensitivity that would do.
    pub fn doubtful(&self) -> Vec<(usize, f64)> {
        let ranking: Ranking = self.ranking();
        // If the forced zeros explain all misses at zero, there is nothing to find there. One of them may have
        // passed in the place of another value, but only beside a neighbour that the data do not determine.
        let is_at_zero =
            |&index: &usize| self.may_be_zero(index) && (!self.meets_target(index) || self.errors[index] == 0.0);
        let are_forced: bool = (0..self.values.len()).filter(is_at_zero).count() <= self.forced_zeros;
        let need = |(place, &index): (usize, &usize)| match self.meets_target(index) {
            false if are_forced && self.may_be_zero(index) => None,
            false => Some((index, self.errors[index] / self.goal.multiple)),
            true => ranking
                .is_unresolved(place)
                .then(|| (index, ranking.bounds[place] / self.goal.safety / self.goal.multiple)),
        };
        ranking.columns.iter().enumerate().filter_map(need).collect()
    }

    /// The values that need more work, by ascending index: those that miss their target, and those whose
    /// error could take the place of a value that has digits. Once there is a certificate, those at unresolved places.
    pub fn open(&self) -> Vec<usize> {
        let mut is_open: Vec<bool> = vec![false; self.values.len()];
        for (index, need) in self.doubtful() {
            if self.certified.is_some() || !self.meets_target(index) {
                is_open[index] = need * self.goal.multiple > self.floor || need.is_nan();
            } else if self.has_digits(index) {
                let (value, target) = (self.values[index], self.target(index).max(self.floor));
                for (other, is_open) in is_open.iter_mut().enumerate() {
                    let overlaps: bool = (self.values[other] - value).abs() <= self.radius(other) + self.radius(index);
                    *is_open |= overlaps && self.errors[other] > target;
                }
            }
        }
        (0..is_open.len()).filter(|&index| is_open[index]).collect()
    }

    /// What is known of each place.
    pub fn enclosure(&self) -> Enclosure {
        if let Some(certified) = &self.certified {
            return certified.clone();
        }
        let mut intervals =
            Vec::from_iter((0..self.values.len()).map(|index| ends(self.values[index], self.radius(index))));
        let (horizon, beyond) = (self.horizon.0, &self.horizon.1);
        for &index in beyond {
            intervals[index] =
                if self.values[index] > 0.0 { [horizon, f64::INFINITY] } else { [f64::NEG_INFINITY, -horizon] };
        }
        let mut enclosure: Enclosure = Enclosure::of(intervals.into_iter());
        let unknown = enclosure
            .0
            .iter_mut()
            .filter(|[lower, upper]| !beyond.is_empty() && lower.abs().max(upper.abs()) >= horizon);
        unknown.for_each(|place| *place = [f64::NEG_INFINITY, f64::INFINITY]);
        enclosure
    }

    pub fn ranking(&self) -> Ranking {
        let columns: Vec<usize> = sorted_by(self.values.len(), |index| self.values[index]);
        let (mut values, enclosure) = (picked(&self.values, &columns), self.enclosure().with_zeros(self.forced_zeros));
        enclosure.admit(&mut values, self.forced_zeros);
        let allowed: Vec<f64> = picked(&self.allowed(), &columns);
        Ranking { bounds: enclosure.bounds(&values), allowed, columns, values, exponent: self.exponent }
    }
}
