//! The report of a call. Most callers never look at it, so its dictionary is made on demand.

use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::report::{self, FIELDS, Field};

#[pyclass(frozen)]
pub struct Report(pub report::Report);

#[pymethods]
impl Report {
    fn fields<'py>(&self, python: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let fields: Bound<'py, PyDict> = PyDict::new(python);
        for name in FIELDS.iter().map(|name| name.to_string_lossy()) {
            match self.0.field(&name).expect("the name is listed") {
                Field::Text(text) => fields.set_item(name, text),
                Field::Number(real) if name.ends_with("seconds") || name.ends_with("share") => {
                    fields.set_item(name, real)
                }
                Field::Number(count) => fields.set_item(name, count as i64),
            }?;
        }
        Ok(fields)
    }
}
