//! The vectors of a solved matrix or pair, each formed only if it is asked for.

use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::failure::Failure;
use crate::normwise::Normwise;
use crate::pencil::{Pencil, metric};

pub struct Eigenvectors<T: Scalar> {
    /// Forms any vector, if rung 1 was the last.
    pub(super) normwise: Option<Normwise<T>>,
    /// Those that are formed already, if any, and their ascending indices.
    pub(super) fields: Vec<Distributed<T>>,
    pub(super) columns: Vec<usize>,
}

impl<T: Scalar> Eigenvectors<T> {
    /// Where the `wanted` ones stand among the formed, if all do.
    fn places(&self, wanted: &[usize]) -> Option<Vec<usize>> {
        let places = wanted.iter().map(|column| self.columns.binary_search(column).ok());
        if self.fields.is_empty() { None } else { places.collect() }
    }

    fn standard(self, wanted: &[usize]) -> Result<Distributed<T>, Failure> {
        drop(self.fields);
        self.normwise.expect("the other rungs form all vectors").into_vectors(wanted)
    }

    /// As `p?sygvx` returns them.
    pub fn callers(self, pencil: &Pencil<'_, T>, wanted: &[usize]) -> Result<Distributed<T>, Failure> {
        let Some(places) = self.places(wanted) else { return pencil.callers_from_standard(self.standard(wanted)?) };
        drop(self.normwise);
        pencil.callers(self.fields, &places)
    }

    /// See [`Pencil::both_fields`].
    pub fn both_fields(self, pencil: &Pencil<'_, T>, wanted: &[usize]) -> Result<Vec<Distributed<T>>, Failure> {
        let Some(places) = self.places(wanted) else {
            return pencil.both_fields(metric::fields(pencil.metric(), self.standard(wanted)?)?);
        };
        drop(self.normwise);
        pencil.both_fields(self.fields.into_iter().map(|field| field.into_columns(&places)).collect::<Result<_, _>>()?)
    }
}
