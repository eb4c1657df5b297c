//! What a call asks for, as `Request` of `_arguments.py` has it.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::driver::task::{Problem, Task};
use crate::driver::{BlockForm, Form, Selection, Triangle};
use crate::settings::{self, Codes};

type Text<'py> = Bound<'py, PyString>;
/// `problem`, `lower`, `by_index`, `by_value`, `tol`, `check_finite`, `accuracy` and `bounds`.
type Fields<'py> =
    (Text<'py>, bool, Option<(usize, usize)>, Option<(f64, f64)>, f64, bool, Text<'py>, Option<Text<'py>>);

#[derive(FromPyObject)]
pub struct Request<'py>(Fields<'py>);

impl Request<'_> {
    pub fn task(&self) -> PyResult<Task> {
        let (ref problem, lower, by_index, by_value, tolerance, checks_all_entries, ..) = self.0;
        let problem: Problem = match problem.to_str()? {
            "standard" => Problem::Standard,
            "type 1" => Problem::Generalized(Form::AxEqualsBx),
            "type 2" => Problem::Generalized(Form::ABx),
            "type 3" => Problem::Generalized(Form::BAx),
            "semidefinite" => Problem::Semidefinite,
            "bosonic" => Problem::Bosonic,
            "hermitian" => Problem::Blocks(BlockForm::Hermitian),
            "symmetric" => Problem::Blocks(BlockForm::Symmetric),
            "sum_and_difference" => Problem::Blocks(BlockForm::SumAndDifference),
            "factor" => Problem::Factor,
            "factorization" => Problem::Factorization,
            "svd" => Problem::Svd,
            "hyperbolic svd" => Problem::HyperbolicSvd,
            other => return Err(PyValueError::new_err(format!("there is no problem named {other}"))),
        };
        let selection: Selection = match (by_index, by_value) {
            (Some((first, last)), _) => Selection::Indices(first..last + 1),
            (_, Some((lower, upper))) => Selection::Values { lower, upper },
            _ => Selection::All,
        };
        let triangle: Triangle = if lower { Triangle::Lower } else { Triangle::Upper };
        Ok(Task { problem, triangle, selection, tolerance, checks_all_entries })
    }

    /// The environment's, and the call's own.
    pub fn settings(&self) -> PyResult<Codes> {
        let (mut codes, (.., accuracy, bounds)) = (settings::current(), &self.0);
        for (name, value) in [("accuracy", accuracy)].into_iter().chain(bounds.iter().map(|value| ("bounds", value))) {
            settings::set_in(&mut codes, name, value.to_str()?).map_err(|_| PyValueError::new_err(name))?;
        }
        Ok(codes)
    }
}
