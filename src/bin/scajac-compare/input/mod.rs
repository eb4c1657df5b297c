//! A matrix in a file of any format that we read, as a stream of entries. Nothing here knows of MPI.

mod format;
mod numpy;

pub use format::explain_gzip;

use crate::{
    failure::{Failure, Result},
    market,
};
use format::Format;
use num_complex::Complex64;
use std::{fs::File, io::Read, path::Path};

/// Row and column count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    pub row: usize,
    pub column: usize,
    pub value: Complex64,
    /// The line that gives it, or in a binary file the number of the entry. Both count from 1.
    pub position: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Description {
    pub rows: usize,
    pub columns: usize,
    pub is_complex: bool,
    pub is_text: bool,
}

pub trait Reader {
    fn description(&self) -> Description;

    /// About `count` more entries, all finite. Empty once the file has ended as it should.
    fn read(&mut self, count: usize) -> Result<Vec<Entry>>;
}

/// Reads as far as the size. `FILE:NAME` is one of the arrays in an archive, unless a file has that whole name.
pub fn open(path: &Path) -> Result<Box<dyn Reader>> {
    let (file, name): (&Path, Option<&str>) = match path.to_str().and_then(|text| text.rsplit_once(':')) {
        Some((file, name)) if !path.exists() && Path::new(file).exists() => (Path::new(file), Some(name)),
        _ => (path, None),
    };
    let bytes: File = File::open(file).map_err(|error| Failure::in_file(file, error))?;
    of_bytes((file, name), Box::new(bytes))
}

/// The format goes by the contents, whatever the file is called. Only an archive is opened again, since its index is at its end.
pub fn of_bytes((file, name): (&Path, Option<&str>), bytes: Box<dyn Read>) -> Result<Box<dyn Reader>> {
    let failure = |error: std::io::Error| Failure::in_file(file, error);
    Ok(match (format::recognise(bytes).map_err(failure)?, name) {
        ((Format::Archive, _), _) => Box::new(numpy::of_archive(file, name).map_err(failure)?),
        (_, Some(name)) => {
            return Err(Failure::in_file(file, format!("this is no .npz file, so it has no array {name}")));
        }
        ((Format::Array, bytes), None) => Box::new(numpy::of_array(file, bytes).map_err(failure)?),
        ((Format::Text(encoding), bytes), None) => Box::new(market::Reader::new(file, bytes, encoding)?),
    })
}
