//! What `scipy.sparse.save_npz` writes. As in SciPy, entries that are given twice are added.

use super::{Archive, Matrix, array::Array, member};
use npyz::NpyFile;
use num_complex::Complex64;
use std::{collections::BTreeMap, io, path::Path};

/// The row and the column of each stored number, unless that is only padding.
type Places = Vec<Option<[usize; 2]>>;

pub fn is_named(arrays: &[String]) -> bool {
    ["format", "shape", "data"].iter().all(|&name| arrays.iter().any(|array| array == name))
}

fn inconsistent() -> io::Error {
    io::Error::other("the arrays of the sparse matrix do not fit together")
}

pub fn read(path: &Path, archive: &mut Archive) -> io::Result<Matrix> {
    let format: String = NpyFile::new(member(archive, "format")?)
        .and_then(NpyFile::into_vec::<String>)
        .map_err(|_| inconsistent())?
        .concat();
    let shape: [usize; 2] = indices(archive, "shape")?
        .try_into()
        .map_err(|_| io::Error::other("the sparse array must have 2 dimensions"))?;
    let data: Array<'_> = Array::new(member(archive, "data")?)?;
    let (is_complex, layout, values) = (data.is_complex, data.shape.clone(), data.by_rows()?);
    let places: Places = match (format.as_str(), &layout[..]) {
        ("coo", [_]) => {
            indices(archive, "row")?.into_iter().zip(indices(archive, "col")?).map(|place| Some(place.into())).collect()
        }
        ("csr", &[count]) => compressed(archive, [count, 1, 1])?,
        ("csc", &[count]) => {
            compressed(archive, [count, 1, 1])?.into_iter().map(|place| place.map(|[i, j]| [j, i])).collect()
        }
        ("bsr", &[count, height, width]) => compressed(archive, [count, height, width])?,
        ("dia", &[count, length]) => diagonals(archive, [count, length], shape)?,
        _ => {
            return Err(io::Error::other(format!(
                "the sparse format {format:?} is not known; save the matrix's tocsr()"
            )));
        }
    };
    if places.len() != values.len() || places.iter().flatten().any(|&[i, j]| i >= shape[0] || j >= shape[1]) {
        return Err(inconsistent());
    }
    let mut sums: BTreeMap<[usize; 2], Complex64> = BTreeMap::new();
    for (place, value) in places.into_iter().zip(values) {
        place.into_iter().for_each(|place| *sums.entry(place).or_default() += value);
    }
    Matrix::new(path, shape, is_complex, Box::new(sums.into_iter().map(|([i, j], sum)| Ok((i, j, sum)))))
}

fn integers(archive: &mut Archive, name: &str) -> io::Result<Vec<i64>> {
    Ok(Array::new(member(archive, name)?)?.by_rows()?.into_iter().map(|value| value.re as i64).collect())
}

fn indices(archive: &mut Archive, name: &str) -> io::Result<Vec<usize>> {
    integers(archive, name)?.into_iter().map(|index| index.try_into().map_err(|_| inconsistent())).collect()
}

/// For so many blocks of one size, which are stored by rows.
fn compressed(archive: &mut Archive, [count, height, width]: [usize; 3]) -> io::Result<Places> {
    let (starts, columns) = (indices(archive, "indptr")?, indices(archive, "indices")?);
    if !starts.is_sorted() || starts.first() != Some(&0) || starts.last() != Some(&count) || columns.len() != count {
        return Err(inconsistent());
    }
    let rows = starts.windows(2).enumerate().flat_map(|(row, span)| std::iter::repeat_n(row, span[1] - span[0]));
    let block = |(row, column): (usize, usize)| {
        (0..height * width)
            .map(move |at| Some([row * height + at / width, column.saturating_mul(width).saturating_add(at % width)]))
    };
    Ok(rows.zip(columns).flat_map(block).collect())
}

/// For so many diagonals of one length. Number j of each lies in column j.
fn diagonals(archive: &mut Archive, [count, length]: [usize; 2], [rows, columns]: [usize; 2]) -> io::Result<Places> {
    let place = move |offset: i64, column: usize| {
        let row: usize = (column as i64).checked_sub(offset)?.try_into().ok()?;
        (row < rows && column < columns).then_some([row, column])
    };
    let offsets: Vec<i64> =
        Some(integers(archive, "offsets")?).filter(|offsets| offsets.len() == count).ok_or_else(inconsistent)?;
    Ok(offsets.into_iter().flat_map(|offset| (0..length).map(move |column| place(offset, column))).collect())
}
