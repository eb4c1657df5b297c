//! The process of a call on arrays. Such calls share nothing, so they run side by side.

use pyo3::prelude::*;

use crate::distributed::CallerGrid;

/// `None` in Python.
pub struct Layout;

impl FromPyObject<'_, '_> for Layout {
    type Error = PyErr;

    fn extract(_none: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        Ok(Self)
    }
}

impl Layout {
    pub fn block(&self) -> usize {
        1
    }

    /// The shape of a whole matrix, from its number and the shape of this process's part.
    pub fn whole_shape(&self, _number: usize, local: [usize; 2]) -> [usize; 2] {
        local
    }

    /// A panic becomes an exception, since nobody waits for this process.
    pub fn with_grid<R>(&self, body: impl FnOnce(&CallerGrid) -> R) -> R {
        body(&CallerGrid::alone())
    }
}
