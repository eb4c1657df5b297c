//! The eigenpairs that a caller asks for.

use std::ops::Range;

use super::crew::Crew;
use crate::dense::blas::Operand::Plain;
use crate::dense::{Real, Scalar};
use crate::distributed::redistribute::Part;
use crate::distributed::{Columns, Submatrix, Team};
use crate::failure::Failure;
use crate::settings::Settings;
use crate::solver::{Factor, Spectrum};

#[derive(Clone, Debug, PartialEq)]
pub enum Selection<R> {
    All,
    /// Those above `lower` and not above `upper`.
    Values {
        lower: R,
        upper: R,
    },
    /// Counted from 0 in ascending order.
    Indices(Range<usize>),
}

impl<R: Real> Selection<R> {
    fn among(&self, ascending: &[R]) -> Range<usize> {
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

/// A selection, and where its vectors go if they are wanted.
pub(super) struct Request<'a, T: Scalar> {
    pub selection: Selection<T::Real>,
    pub vectors: Option<&'a mut Submatrix<T>>,
}

pub(super) struct Eigenpairs<T: Scalar> {
    pub values: Vec<T::Real>,
    pub vectors: Option<Columns<T>>,
}

impl<T: Scalar> Request<'_, T> {
    /// Solves on the crew, for a normalized factor.
    pub fn solve(&self, team: &Team, settings: &Settings, factor: Factor<T>) -> Result<Eigenpairs<T>, Failure> {
        let spectrum: Spectrum<T> = Spectrum::compute(team, settings, factor, self.vectors.is_some())?;
        let all: Vec<T::Real> = spectrum.values()?;
        let range: Range<usize> = self.selection.among(&all);
        let values: Vec<T::Real> = all[range.clone()].to_vec();
        if values.iter().any(|value| !value.real().is_finite()) {
            return Err(Failure::OutOfRange);
        }
        let vectors: Option<Columns<T>> = match &self.vectors {
            Some(target) if target.shape().1 < range.len() => return Err(Failure::TooManyVectors),
            Some(_) => Some(spectrum.into_vectors(team, range)?),
            None => None,
        };
        Ok(Eigenpairs { values, vectors })
    }

    /// Hands the crew's result to the whole grid.
    pub fn deliver(self, crew: &Crew<'_>, result: Option<Eigenpairs<T>>) -> Result<Vec<T::Real>, Failure> {
        let (values, vectors) = result.map(|pairs| (pairs.values, pairs.vectors)).unzip();
        let values: Vec<T::Real> = crew.share(values);
        if let Some(target) = self.vectors {
            crew.store(vectors.flatten().as_ref(), (Part::All, Plain), target, values.len())?;
        }
        Ok(values)
    }
}
