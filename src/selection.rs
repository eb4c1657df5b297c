//! The eigenpairs that a caller asks for, taken from a ranking.

use std::ops::Range;

use crate::accuracy::ranking::Ranking;
use crate::dense::{Scalar, power};
use crate::distributed::Distributed;
use crate::failure::Failure;
use crate::report::Summary;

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
    /// With the vectors of so many of the lowest.
    AllValues {
        vectors: usize,
    },
}

impl Selection {
    /// Those of the selected places whose vectors go with them.
    pub fn with_vectors(&self, selected: Range<usize>) -> Range<usize> {
        if let Self::AllValues { vectors } = self { 0..selected.end.min(*vectors) } else { selected }
    }
}

pub struct Request {
    pub selection: Selection,
    /// For how many vectors there is room, if they are wanted.
    pub room: Option<usize>,
}

impl Request {
    /// All eigenpairs, of which there are at most so many.
    pub fn everything(count: usize) -> Self {
        Self { selection: Selection::All, room: Some(count) }
    }

    /// With its indices cut to so many values.
    pub fn among(&self, count: usize) -> Self {
        let selection: Selection = match &self.selection {
            Selection::Indices(range) => Selection::Indices(range.start.min(count)..range.end.min(count)),
            other => other.clone(),
        };
        Self { selection, room: self.room }
    }
}

/// The places of a ranking that a call is after.
pub trait Choice {
    /// Those that are selected once each value has moved by `moved` times its bound, up or down.
    fn places<T: Scalar>(&self, ranking: &Ranking, moved: f64) -> Range<usize>;

    /// Those whose vectors will be asked for.
    fn vectors<T: Scalar>(&self, ranking: &Ranking) -> Vec<usize>;
}

impl Choice for Request {
    fn places<T: Scalar>(&self, ranking: &Ranking, moved: f64) -> Range<usize> {
        ranking.selected::<T>(&self.selection, moved)
    }

    fn vectors<T: Scalar>(&self, ranking: &Ranking) -> Vec<usize> {
        self.selection.with_vectors(self.places::<T>(ranking, 0.0)).filter(|_| self.room.is_some()).collect()
    }
}

/// The selected eigenvalues, ascending and rounded to the caller's precision.
pub struct Solution<T> {
    pub values: Vec<f64>,
    pub bounds: Vec<f64>,
    pub vectors: Option<Distributed<T>>,
}

impl<T> Solution<T> {
    pub fn empty() -> Self {
        Self { values: Vec::new(), bounds: Vec::new(), vectors: None }
    }
}

/// A value in the caller's unit and precision, with its bound widened by the rounding.
pub fn rounded<T: Scalar>(value: f64, bound: f64, exponent: i32) -> (f64, f64) {
    let rounded: f64 = T::Real::of(power::times_two_to(value, exponent)).real();
    let is_exact: bool = value == 0.0 && bound == 0.0;
    let rounding: f64 = if is_exact { 0.0 } else { T::EPSILON * rounded.abs().max(T::TINY) };
    (rounded, power::times_two_to(bound, exponent) + rounding)
}

/// How far the root of a `square` can move, if that moves by up to `bound` and stays positive.
pub fn bound_of_root(square: f64, bound: f64) -> f64 {
    let root: f64 = square.sqrt();
    if bound < square { bound / (root + (square - bound).sqrt()) } else { root.max((square + bound).sqrt() - root) }
}

impl Ranking {
    /// See [`Choice::places`].
    fn selected<T: Scalar>(&self, selection: &Selection, moved: f64) -> Range<usize> {
        let ends = |side: f64| {
            let bounds = self.bounds.iter().map(move |bound| if moved == 0.0 { 0.0 } else { side * moved * bound });
            self.values.iter().zip(bounds).map(|(value, bound)| rounded::<T>(value + bound, 0.0, self.exponent).0)
        };
        match selection {
            Selection::All | Selection::AllValues { .. } => 0..self.values.len(),
            Selection::Values { lower, upper } => {
                let end: usize = ends(-1.0).rposition(|value| value <= *upper).map_or(0, |last| last + 1);
                ends(1.0).position(|value| value > *lower).unwrap_or(end).min(end)..end
            }
            Selection::Indices(range) => range.clone(),
        }
    }

    /// Selects. `vectors` is given the indices of the selected values, if their vectors are wanted.
    pub fn answer<T: Scalar>(
        &self,
        request: &Request,
        summary: &mut Summary,
        vectors: impl FnOnce(&[usize]) -> Result<Distributed<T>, Failure>,
    ) -> Result<Solution<T>, Failure> {
        let in_callers_unit = |place: usize| rounded::<T>(self.values[place], self.bounds[place], self.exponent);
        let range: Range<usize> = self.selected::<T>(&request.selection, 0.0);
        let (values, bounds): (Vec<f64>, Vec<f64>) = range.clone().map(in_callers_unit).unzip();
        let all_underflow: bool = (0..self.values.len()).all(|place| in_callers_unit(place).0 == 0.0)
            && self.values.iter().any(|&value| value != 0.0);
        if all_underflow || values.iter().any(|value| !value.is_finite()) {
            return Err(Failure::OutOfRange);
        }
        let wanted: Range<usize> = request.selection.with_vectors(range.clone());
        let vectors: Option<Distributed<T>> = match request.room {
            Some(room) if room < wanted.len() => return Err(Failure::TooManyVectors),
            Some(_) => Some(vectors(&self.columns[wanted])?),
            None => None,
        };
        summary.unresolved = range.filter(|&place| self.is_unresolved(place)).count();
        Ok(Solution { values, bounds, vectors })
    }
}
