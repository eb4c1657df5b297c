//! The files of eigenvalues, bounds and eigenvectors, which the first rank writes.

use crate::{
    comparison::Run,
    distributed::{Grid, Matrix},
    failure::{Failure, Result},
    market::Writer,
    options::Options,
    scalar::Scalar,
};
use std::{fs, path::Path};

const COLUMNS_AT_ONCE: usize = 16;

/// Finds out before a long run that its results could not be saved, or would replace an input.
pub fn check_destinations(grid: &Grid, options: &Options) -> Result<()> {
    let files = &options.files;
    let inputs = [&files.a, &files.b, &files.factor, &files.bosons, &files.signs, &files.svd].into_iter().flatten();
    let check = || {
        let mut taken: Vec<_> = inputs.filter_map(|path| fs::canonicalize(path).ok()).collect();
        for path in options.destinations() {
            let opened = fs::OpenOptions::new().append(true).create(true).open(path);
            opened.map_err(|error| Failure::in_file(path, format!("cannot be written: {error}")))?;
            let resolved = fs::canonicalize(path).unwrap_or_else(|_| path.clone());
            if taken.contains(&resolved) {
                return Err(Failure::in_file(path, "this file is named twice, and would be overwritten"));
            }
            taken.push(resolved);
        }
        Ok(())
    };
    grid.as_root(check).map(drop)
}

pub fn values<T: Scalar>(grid: &Grid, path: &Path, runs: &[Run], is_svd: bool) -> Result<()> {
    let write = || {
        let solved = runs.iter().filter_map(|run| Some((&run.solver[..], &run.result.as_ref().ok()?.values)));
        let (solvers, columns): (Vec<_>, Vec<_>) = solved.unzip();
        let title = if is_svd { "Singular values, descending" } else { "Eigenvalues, ascending" };
        let comment = format!("{title}. Columns: {}", solvers.join(", "));
        let mut writer = Writer::<T>::create(path, (columns[0].len(), columns.len()), &comment)?;
        writer.append(columns.into_iter().flatten().map(|&value| value.into()))
    };
    grid.as_root(write).map(drop)
}

/// In double precision whatever the problem's, since rounding could lower a bound.
pub fn bounds(grid: &Grid, path: &Path, bounds: &[f64]) -> Result<()> {
    let comment = "ScaJAC's bound on the absolute error of each of its values";
    let write = || Writer::<f64>::create(path, (bounds.len(), 1), comment)?.append(bounds.iter().map(Into::into));
    grid.as_root(write).map(drop)
}

pub fn vectors<T: Scalar>(path: &Path, vectors: &Matrix<T>, is_svd: bool) -> Result<()> {
    let (grid, n) = (vectors.grid, vectors.columns);
    let comment = match is_svd {
        true => "ScaJAC's left singular vectors, a column for each singular value in descending order",
        false => "ScaJAC's eigenvectors, a column for each eigenvalue in ascending order",
    };
    let mut writer = grid.as_root(|| Writer::<T>::create(path, (vectors.rows, n), comment))?;
    for first in (0..n).step_by(COLUMNS_AT_ONCE) {
        let values = vectors.gather(first..n.min(first + COLUMNS_AT_ONCE));
        grid.agree(writer.as_mut().map_or(Ok(()), |writer| writer.append(values)))?;
    }
    Ok(())
}
