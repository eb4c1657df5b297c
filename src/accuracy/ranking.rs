//! A spectrum in ascending order, with a bound for each place.

use std::ops::Range;

use crate::dense::power;

/// Its bounds hold for the exact value at each place.
pub struct Ranking {
    /// The index in the spectrum of each place.
    pub columns: Vec<usize>,
    pub values: Vec<f64>,
    pub bounds: Vec<f64>,
    /// The bound of a value that just meets its target.
    pub allowed: Vec<f64>,
    pub exponent: i32,
}

impl Ranking {
    pub fn is_unresolved(&self, place: usize) -> bool {
        self.bounds[place] > self.allowed[place].min(f64::MAX)
    }

    /// The runs of places whose intervals overlap. No exact value lies in another run than its place.
    pub fn runs(&self) -> Vec<Range<usize>> {
        let overlap =
            |&low: &usize, &high: &usize| self.values[high] - self.values[low] <= self.bounds[low] + self.bounds[high];
        let places: Vec<usize> = (0..self.values.len()).collect();
        places.chunk_by(overlap).map(|run| run[0]..run[0] + run.len()).collect()
    }

    /// Gives the `finished` places the values of an earlier ranking, and keeps the others within its bounds.
    pub fn keep(&mut self, earlier: &Self, finished: &[usize]) {
        let converted = |size: f64| power::times_two_to(size, earlier.exponent - self.exponent);
        for place in 0..self.values.len() {
            let (value, bound) = (converted(earlier.values[place]), converted(earlier.bounds[place]));
            let distance: f64 = (self.values[place] - value).abs();
            if finished.binary_search(&place).is_ok() || distance > bound {
                (self.values[place], self.bounds[place]) = (value, bound);
                self.allowed[place] = converted(earlier.allowed[place]).max(self.allowed[place]);
            } else {
                self.bounds[place] = self.bounds[place].min(bound + distance);
            }
        }
        // Values of two rungs may be out of order within their bounds.
        let mixed: Vec<f64> = self.values.clone();
        self.values.sort_by(f64::total_cmp);
        (0..mixed.len()).for_each(|place| self.bounds[place] += (self.values[place] - mixed[place]).abs());
    }
}
