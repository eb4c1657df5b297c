//! A block-cyclic matrix, and the PBLAS operations that the checks need.

use super::Grid;
use crate::{
    fortran::{call, integer},
    scalar::Scalar,
};
use num_complex::Complex64;
use std::ops::Range;

#[derive(Clone)]
pub struct Matrix<'g, T> {
    pub grid: &'g Grid,
    pub rows: usize,
    pub columns: usize,
    pub descriptor: [i32; 9],
    /// This rank's entries, column by column.
    pub local: Vec<T>,
    owned_rows: Vec<usize>,
    owned_columns: Vec<usize>,
}

/// The largest of some magnitudes. NaN counts as infinite, so that it cannot hide.
pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    let visible = |value: f64| if value.is_nan() { f64::INFINITY } else { value };
    values.into_iter().map(visible).fold(0.0, f64::max)
}

impl<'g, T: Scalar> Matrix<'g, T> {
    pub fn zeros(grid: &'g Grid, rows: usize, columns: usize) -> Self {
        let (owned_rows, owned_columns) = (grid.rows.owned(rows), grid.columns.owned(columns));
        let (block, leading) = (integer(grid.rows.block), owned_rows.len().max(1));
        let (m, n) = (integer(rows), integer(columns));
        let descriptor = [1, grid.context, m, n, block, block, 0, 0, integer(leading)];
        let mut local = vec![T::zeroed(); leading * owned_columns.len().max(1)];
        // Touched now, these pages count towards no solver's time or memory.
        std::hint::black_box(&mut local).fill(T::zeroed());
        Self { grid, rows, columns, descriptor, local, owned_rows, owned_columns }
    }

    /// `column(j)` returns the function from a row index to the entry in column `j`.
    pub fn from_columns<F: Fn(usize) -> Complex64>(
        grid: &'g Grid,
        (rows, columns): (usize, usize),
        column: impl Fn(usize) -> F,
    ) -> Self {
        let mut matrix = Self::zeros(grid, rows, columns);
        let pieces = matrix.local.chunks_mut(matrix.owned_rows.len().max(1));
        for (piece, &j) in pieces.zip(&matrix.owned_columns) {
            let entry = column(j);
            for (target, &i) in piece.iter_mut().zip(&matrix.owned_rows) {
                *target = T::narrow(entry(i));
            }
        }
        matrix
    }

    pub fn from_entries(grid: &'g Grid, shape: (usize, usize), entry: impl Fn(usize, usize) -> Complex64) -> Self {
        let entry = &entry;
        Self::from_columns(grid, shape, |j| move |i| entry(i, j))
    }

    pub fn diagonal(grid: &'g Grid, signs: &[i32]) -> Self {
        Self::from_entries(grid, (signs.len(), signs.len()), |i, j| f64::from(if i == j { signs[i] } else { 0 }).into())
    }

    pub fn map(&self, change: impl Fn(Complex64) -> Complex64) -> Self {
        Self { local: self.local.iter().map(|entry| T::narrow(change(entry.widen()))).collect(), ..self.clone() }
    }

    /// Multiplies each row by its sign.
    pub fn signed(&self, signs: &[i32]) -> Self {
        let mut signed: Self = self.clone();
        signed.combine(self, |row, _, entry, _| entry * f64::from(signs[row]));
        signed
    }

    /// Keeps at most the first `columns` columns.
    pub fn truncate(&mut self, columns: usize) {
        self.columns = self.columns.min(columns);
        self.descriptor[3] = integer(self.columns);
        self.owned_columns.retain(|&column| column < columns);
        self.local.truncate(self.owned_rows.len().max(1) * self.owned_columns.len().max(1));
    }

    /// Where `local` holds an entry, if this rank has it.
    pub fn place(&self, row: usize, column: usize) -> Option<usize> {
        Some(self.grid.rows.local(row)? + self.grid.columns.local(column)? * self.owned_rows.len())
    }

    /// This rank's entries as (row, column, value), in the order of `local`.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, Complex64)> {
        indices(&self.owned_rows, &self.owned_columns)
            .zip(&self.local)
            .map(|((row, column), value)| (row, column, value.widen()))
    }

    /// Replaces each entry by `change(row, column, value, the same entry of other)`.
    pub fn combine(&mut self, other: &Self, change: impl Fn(usize, usize, Complex64, Complex64) -> Complex64) {
        assert_eq!(self.descriptor, other.descriptor);
        for (target, (row, column, value)) in self.local.iter_mut().zip(other.entries()) {
            *target = T::narrow(change(row, column, target.widen(), value));
        }
    }

    /// The Hermitian matrix with this lower triangle.
    pub fn mirror_lower(mut self) -> Self {
        let adjoint = self.adjoint();
        self.combine(&adjoint, |row, column, own, mirrored| match row.cmp(&column) {
            std::cmp::Ordering::Less => mirrored,
            std::cmp::Ordering::Equal => own.re.into(),
            std::cmp::Ordering::Greater => own,
        });
        self
    }

    /// The symmetric one.
    pub fn reflect_lower(mut self) -> Self {
        self.combine(&self.adjoint(), |row, column, own, mirrored| if row < column { mirrored.conj() } else { own });
        self
    }

    pub fn adjoint(&self) -> Self {
        let mut result = Self::zeros(self.grid, self.columns, self.rows);
        // SAFETY: both matrices match their descriptors, and their shapes are transposes.
        unsafe {
            call!(T::ROUTINES.adjoint; &integer(result.rows), &integer(result.columns),
                &T::from_real(1.0), &self.local[..], &1, &1, &self.descriptor,
                &T::zeroed(), &mut result.local[..], &1, &1, &result.descriptor);
        }
        result
    }

    pub fn times(&self, right: &Self) -> Self {
        self.product(b'N', (self.rows, self.columns), right)
    }

    pub fn adjoint_times(&self, right: &Self) -> Self {
        self.product(b'C', (self.columns, self.rows), right)
    }

    fn product(&self, operation: u8, (rows, inner): (usize, usize), right: &Self) -> Self {
        assert_eq!(inner, right.rows);
        let mut result = Self::zeros(self.grid, rows, right.columns);
        // SAFETY: the matrices match their descriptors, and their shapes conform.
        unsafe {
            call!(T::ROUTINES.gemm; &operation, b"N", &integer(rows), &integer(right.columns),
                &integer(inner), &T::from_real(1.0), &self.local[..], &1, &1, &self.descriptor,
                &right.local[..], &1, &1, &right.descriptor,
                &T::zeroed(), &mut result.local[..], &1, &1, &result.descriptor);
        }
        result
    }

    /// The Euclidean norm of each column, on every rank, free of overflow and underflow.
    pub fn column_norms(&self) -> Vec<f64> {
        let mut scales = vec![f64::MIN_POSITIVE; self.columns];
        for (_, column, value) in self.entries() {
            scales[column] = scales[column].max(value.l1_norm());
        }
        let scales = self.grid.maxima(&scales);
        let mut squares = vec![0.0; self.columns];
        for (_, column, value) in self.entries() {
            squares[column] += (value / scales[column]).norm_sqr();
        }
        let squares = self.grid.sums(&squares);
        squares.iter().zip(scales).map(|(square, scale)| square.sqrt() * scale).collect()
    }

    pub fn frobenius_norm(&self) -> f64 {
        self.column_norms().into_iter().fold(0.0, f64::hypot)
    }

    /// The magnitudes of the diagonal entries, on every rank.
    pub fn diagonal_magnitudes(&self) -> Vec<f64> {
        let own = |index| self.place(index, index).map_or(0.0, |place| self.local[place].widen().norm());
        self.grid.sums(&(0..self.rows).map(own).collect::<Vec<_>>())
    }

    /// Some whole columns, one after the other, on every rank.
    pub fn gather(&self, columns: Range<usize>) -> Vec<Complex64> {
        let all_rows: Vec<usize> = (0..self.rows).collect();
        let own = |(row, column)| self.place(row, column).map_or(Complex64::ZERO, |place| self.local[place].widen());
        let values: Vec<_> = indices(&all_rows, &columns.collect::<Vec<_>>()).map(own).collect();
        bytemuck::pod_collect_to_vec(&self.grid.sums(bytemuck::cast_slice(&values)))
    }
}

fn indices(rows: &[usize], columns: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    let column = move |&column: &usize| rows.iter().map(move |&row| (row, column));
    columns.iter().flat_map(column)
}
