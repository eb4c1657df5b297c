//! Eigenvalues with their errors, and the part of them that a caller asks for.

use std::ops::Range;

use super::{picked, sorted_by};
use crate::dense::{Scalar, power};
use crate::distributed::Distributed;
use crate::failure::Failure;
use crate::tolerances::{TARGET, safety_factor};

/// In any order, and in units of two to the power `exponent`.
#[derive(Clone)]
pub struct Spectrum {
    pub values: Vec<f64>,
    /// An estimate of each one's absolute error.
    pub errors: Vec<f64>,
    pub exponent: i32,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Selection {
    All,
    /// Those above `lower` and not above `upper`.
    Values {
        lower: f64,
        upper: f64,
    },
    /// Counted from 0 in ascending order.
    Indices(Range<usize>),
}

pub struct Request {
    pub selection: Selection,
    /// For how many vectors there is room, if they are wanted.
    pub room: Option<usize>,
}

/// The selected eigenvalues, ascending and rounded to the caller's precision.
pub struct Solution<T> {
    pub values: Vec<f64>,
    pub bounds: Vec<f64>,
    pub vectors: Option<Distributed<T>>,
}

impl Selection {
    fn among(&self, ascending: &[f64]) -> Range<usize> {
        match self {
            Self::All => 0..ascending.len(),
            Self::Values { lower, upper } => {
                let end: usize = ascending.partition_point(|value| value <= upper);
                ascending[..end].partition_point(|value| value <= lower)..end
            }
            Self::Indices(range) => range.clone(),
        }
    }
}

/// A value in the caller's unit and precision, with its bound widened by the rounding.
pub fn rounded<T: Scalar>(value: f64, bound: f64, exponent: i32) -> (f64, f64) {
    let rounded: f64 = T::Real::of(power::times_two_to(value, exponent)).real();
    let is_exact: bool = value == 0.0 && bound == 0.0;
    let rounding: f64 = if is_exact { 0.0 } else { T::EPSILON * rounded.abs().max(T::TINY) };
    (rounded, power::times_two_to(bound, exponent) + rounding)
}

impl Spectrum {
    pub fn part(&self, indices: &[usize]) -> Self {
        Self { values: picked(&self.values, indices), errors: picked(&self.errors, indices), exponent: self.exponent }
    }

    /// The eigenvalues whose error exceeds the target for a sensitivity of `multiple` times themselves.
    pub fn beyond_target<T: Scalar>(&self, multiple: f64) -> Vec<usize> {
        let is_within = |index: usize| self.errors[index] <= TARGET * T::EPSILON * multiple * self.values[index].abs();
        (0..self.values.len()).filter(|&index| !is_within(index)).collect()
    }

    /// The indices in ascending order, and a bound for each place in that order.
    ///
    /// Each value has an exact eigenvalue of its own within its interval. Where intervals overlap the
    /// order may differ, but the k-th eigenvalue lies between the k-th lower end and the k-th upper one.
    pub fn ascending_bounds(&self) -> (Vec<usize>, Vec<f64>) {
        let (count, safety) = (self.values.len(), safety_factor(self.values.len()));
        let radius =
            |index: usize| if self.errors[index].is_nan() { f64::INFINITY } else { safety * self.errors[index] };
        let ascending: Vec<usize> = sorted_by(count, |index| self.values[index]);
        let [lower, upper] =
            [-1.0, 1.0].map(|side| sorted_by(count, |index| self.values[index] + side * radius(index)));
        let bound = |place: usize| {
            let reach =
                |index: usize, side: f64| side * (self.values[index] - self.values[ascending[place]]) + radius(index);
            reach(lower[place], -1.0).max(reach(upper[place], 1.0))
        };
        let bounds: Vec<f64> = (0..count).map(bound).collect();
        (ascending, bounds)
    }

    /// Selects. `vectors` is given the indices of the selected values, if their vectors are wanted.
    pub fn answer<T: Scalar>(
        &self,
        request: &Request,
        vectors: impl FnOnce(&[usize]) -> Result<Distributed<T>, Failure>,
    ) -> Result<Solution<T>, Failure> {
        let (ascending, bounds) = self.ascending_bounds();
        let in_callers_unit = |(&index, bound): (&usize, f64)| rounded::<T>(self.values[index], bound, self.exponent);
        let (values, bounds): (Vec<f64>, Vec<f64>) = ascending.iter().zip(bounds).map(in_callers_unit).unzip();
        let range: Range<usize> = request.selection.among(&values);
        let all_underflow: bool =
            values.iter().all(|&value| value == 0.0) && self.values.iter().any(|&value| value != 0.0);
        if all_underflow || values[range.clone()].iter().any(|value| !value.is_finite()) {
            return Err(Failure::OutOfRange);
        }
        let vectors: Option<Distributed<T>> = match request.room {
            Some(room) if room < range.len() => return Err(Failure::TooManyVectors),
            Some(_) => Some(vectors(&ascending[range.clone()])?),
            None => None,
        };
        Ok(Solution { values: values[range.clone()].to_vec(), bounds: bounds[range].to_vec(), vectors })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wide_interval_widens_the_bounds_of_those_that_it_could_pass() {
        let safety = safety_factor(4);
        let errors = [0.0, 2.5, 0.0, 0.125].map(|radius| radius / safety).to_vec();
        let spectrum = Spectrum { values: vec![2.0, 0.0, 1.0, 9.0], errors, exponent: 0 };
        assert_eq!(spectrum.ascending_bounds(), (vec![1, 2, 0, 3], vec![2.5, 1.0, 0.5, 0.125]));
    }
}
