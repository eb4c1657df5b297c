//! NumPy's `.npy` and `.npz` files, and the sparse matrices that SciPy keeps in the latter.

mod array;
mod sparse;
#[cfg(test)]
mod tests;

use super::{Description, Entry, Reader, format::UNPACK};
use crate::failure::{Failure, Result};
use array::Array;
use num_complex::Complex64;
use std::{
    fs::File,
    io::{self, Read},
    path::{Path, PathBuf},
};
use zip::ZipArchive;

type Archive = ZipArchive<File>;
/// The row, the column and the value of each entry.
type Triples = Box<dyn Iterator<Item = io::Result<(usize, usize, Complex64)>>>;

pub struct Matrix {
    path: PathBuf,
    description: Description,
    triples: Triples,
    entries_read: usize,
}

pub fn of_array(path: &Path, bytes: Box<dyn Read>) -> io::Result<Matrix> {
    let array: Array<'static> = Array::new(bytes)?;
    let shape: [usize; 2] = match array.shape[..] {
        [rows] => [rows, 1],
        [rows, columns] => [rows, columns],
        _ => return Err(io::Error::other(format!("the array has {} dimensions, and must have 2", array.shape.len()))),
    };
    let (is_complex, is_by_columns) = (array.is_complex, array.is_by_columns);
    let triples = array.enumerate().map(move |(place, value)| match is_by_columns {
        true => Ok((place % shape[0], place / shape[0], value?)),
        false => Ok((place / shape[1], place % shape[1], value?)),
    });
    Matrix::new(path, shape, is_complex, Box::new(triples))
}

/// Without a `name`, the archive must hold one array or one sparse matrix.
pub fn of_archive(path: &Path, name: Option<&str>) -> io::Result<Matrix> {
    let unreadable = |error| io::Error::other(format!("this .npz or zip file is damaged, or is a pipe: {error}"));
    let mut archive: Archive = ZipArchive::new(File::open(path)?).map_err(unreadable)?;
    let names: Vec<String> =
        archive.file_names().filter_map(|file| Some(file.ok()?.strip_suffix(".npy")?.to_owned())).collect();
    let name: &str = match (name, &names[..]) {
        (_, []) => return Err(io::Error::other(UNPACK)),
        (None, _) if sparse::is_named(&names) => return sparse::read(path, &mut archive),
        (None, [only]) => only,
        (Some(name), _) if names.iter().any(|known| known == name) => name,
        (_, [first, ..]) => {
            let (names, path) = (names.join(", ").escape_debug().to_string(), path.display());
            return Err(io::Error::other(format!(
                "it holds the arrays {names}; name one, as in {path}:{}",
                first.escape_debug()
            )));
        }
    };
    // The stream borrows from the archive, which so stays open until the program ends.
    let bytes: Box<dyn Read> = member(Box::leak(Box::new(archive)), name)?;
    of_array(path, bytes)
}

fn member<'a>(archive: &'a mut Archive, name: &str) -> io::Result<Box<dyn Read + 'a>> {
    let unreadable = |error| io::Error::other(format!("its array {} cannot be read: {error}", name.escape_debug()));
    Ok(Box::new(archive.by_name(&format!("{name}.npy")).map_err(unreadable)?))
}

impl Matrix {
    fn new(path: &Path, [rows, columns]: [usize; 2], is_complex: bool, triples: Triples) -> io::Result<Self> {
        if rows == 0 || columns == 0 {
            return Err(io::Error::other(format!("the matrix is empty: {rows} x {columns}")));
        }
        let description = Description { rows, columns, is_complex, is_text: false };
        Ok(Self { path: path.to_owned(), description, triples, entries_read: 0 })
    }
}

impl Reader for Matrix {
    fn description(&self) -> Description {
        self.description
    }

    fn read(&mut self, count: usize) -> Result<Vec<Entry>> {
        let entry = |triple: io::Result<(usize, usize, Complex64)>| {
            let (row, column, value) = triple.map_err(|error| Failure::in_file(&self.path, error))?;
            if !value.is_finite() {
                return Err(Failure::in_file(&self.path, format!("entry ({}, {}) is not finite", row + 1, column + 1)));
            }
            self.entries_read += 1;
            Ok(Entry { row, column, value, position: self.entries_read })
        };
        self.triples.by_ref().take(count).map(entry).collect()
    }
}
