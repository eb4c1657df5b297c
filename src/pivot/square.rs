//! The square problem that stands for a pair of tall block columns.

use crate::dense::{Matrix, Scalar};

/// The pivot block A and its factor, P^T A P = R^H diag(row_signs) R.
pub struct Square<T> {
    /// The columns in both blocks, and those in the first.
    pub size: usize,
    pub split: usize,
    /// A, in the order of the blocks. Factoring it destroys it.
    pub gram: Matrix<T>,
    /// The norms and the signs of the tall columns, in the order of the blocks.
    pub norms: Vec<f64>,
    pub signs: Vec<f64>,
    /// P: place k holds tall column `order[k]`.
    pub order: Vec<usize>,
    /// R, by places.
    pub factor: Matrix<T>,
    pub row_signs: Vec<T>,
    /// The diagonal of R^H diag(row_signs) R.
    pub diagonal: Vec<f64>,
    /// The accumulated transformation less the identity, by places. Keeping the identity out
    /// lets changes to the diagonal add up that are too small to change a 1.
    pub change: Matrix<T>,
}

impl<T: Scalar> Square<T> {
    /// For up to `capacity` columns.
    pub fn new(capacity: usize) -> Option<Self> {
        let rows: usize = capacity.next_multiple_of(Matrix::<T>::LINE);
        Some(Self {
            size: 0,
            split: 0,
            gram: Matrix::zeros(rows, capacity)?,
            norms: vec![0.0; capacity],
            signs: vec![1.0; capacity],
            order: Vec::with_capacity(capacity),
            factor: Matrix::zeros(rows, capacity)?,
            row_signs: vec![T::one(); rows],
            diagonal: vec![0.0; capacity],
            change: Matrix::zeros(rows, capacity)?,
        })
    }

    /// The length of a column in whole SIMD vectors; the padding is zero.
    #[inline(always)]
    pub fn padded(&self) -> usize {
        self.size.next_multiple_of(Matrix::<T>::LINE)
    }

    pub fn keep_order(&mut self) {
        self.order.clear();
        self.order.extend(0..self.size);
    }

    /// Whether the order takes a column from one block to the other.
    pub fn moves_columns(&self) -> bool {
        self.order[..self.split].iter().any(|&column| column >= self.split)
    }

    /// Each column above the diagonal, or only its part that couples the two blocks.
    fn couplings(&self, within_blocks: bool) -> impl Iterator<Item = (usize, &[T])> {
        let first: usize = if within_blocks { 0 } else { self.split };
        (first..self.size)
            .map(move |column| (column, &self.gram.column(column)[..if within_blocks { column } else { self.split }]))
    }

    /// The largest |a_ij| / (norm_i norm_j) between the blocks, or also within them.
    pub fn largest_cosine(&self, within_blocks: bool) -> f64 {
        // A column without a norm gives NaN, which is passed over.
        let of_column = |(column, above): (usize, &[T])| {
            above.iter().zip(&self.norms).map(|(entry, norm)| entry.largest_part() / norm).fold(0.0, larger)
                / self.norms[column]
        };
        self.couplings(within_blocks).map(of_column).fold(0.0, larger)
    }

    /// As [`Self::largest_cosine`], for the angles of the rotations, to first order.
    pub fn largest_angle(&mut self, within_blocks: bool) -> f64 {
        (0..self.size)
            .for_each(|place| self.diagonal[place] = self.signs[place] * self.gram.column(place)[place].real());
        let of_column = |(column, above): (usize, &[T])| {
            let gaps = self.diagonal.iter().map(|value| (value - self.diagonal[column]).abs());
            above.iter().zip(gaps).map(|(entry, gap)| entry.largest_part() / gap).fold(0.0, larger)
        };
        self.couplings(within_blocks).map(of_column).fold(0.0, larger)
    }

    /// The most of one column that the change adds to another, relative to the other's norm.
    pub fn largest_mixing(&self) -> f64 {
        let mut largest: f64 = 0.0;
        for place in 0..self.size {
            let entries = self.change.column(place).iter().zip(&self.order);
            let shares = entries.map(|(entry, &origin)| entry.largest_part() * self.norms[origin]);
            largest = largest.max(shares.fold(0.0, larger) / self.norms[self.order[place]]);
        }
        largest
    }
}

/// Faster than `f64::max`, and passes over NaN too.
fn larger(largest: f64, next: f64) -> f64 {
    if next > largest { next } else { largest }
}
