//! Writes dense Matrix Market files, with the fewest digits that read back exactly.

use crate::{
    failure::{Failure, Result},
    scalar::Scalar,
};
use num_complex::Complex64;
use std::{
    fs::File,
    io::{self, BufWriter, Write},
    marker::PhantomData,
    path::Path,
};

pub struct Writer<'p, T> {
    path: &'p Path,
    file: BufWriter<File>,
    precision: PhantomData<T>,
}

impl<'p, T: Scalar> Writer<'p, T> {
    pub fn create(path: &'p Path, (rows, columns): (usize, usize), comment: &str) -> Result<Self> {
        let file = BufWriter::new(File::create(path).map_err(|error| Failure::in_file(path, error))?);
        let mut writer = Self { path, file, precision: PhantomData };
        let field = if T::IS_COMPLEX { "complex" } else { "real" };
        writer.write(|file| {
            writeln!(file, "%%MatrixMarket matrix array {field} general\n% {comment}\n{rows} {columns}")
        })?;
        Ok(writer)
    }

    /// The next values, column by column.
    pub fn append(&mut self, values: impl IntoIterator<Item = Complex64>) -> Result<()> {
        let part = <T::Real as Scalar>::from_real;
        self.write(|file| {
            values.into_iter().try_for_each(|value| match T::IS_COMPLEX {
                true => writeln!(file, "{:e} {:e}", part(value.re), part(value.im)),
                false => writeln!(file, "{:e}", part(value.re)),
            })
        })
    }

    fn write(&mut self, job: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>) -> Result<()> {
        let written = job(&mut self.file).and_then(|()| self.file.flush());
        written.map_err(|error| Failure::in_file(self.path, error))
    }
}
