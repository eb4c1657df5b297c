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

    /// The largest |a_ij| / (norm_i norm_j) between the blocks, or also within them.
    pub fn largest_cosine(&self, within_blocks: bool) -> f64 {
        let mut largest: f64 = 0.0;
        for column in if within_blocks { 0 } else { self.split }..self.size {
            let above: &[T] = &self.gram.column(column)[..if within_blocks { column } else { self.split }];
            // A column without a norm gives NaN, which `max` passes over.
            let ratios = above.iter().zip(&self.norms).map(|(entry, norm)| entry.largest_part() / norm);
            largest = largest.max(ratios.fold(0.0, f64::max) / self.norms[column]);
        }
        largest
    }

    /// The most of one column that the change adds to another, relative to the other's norm.
    pub fn largest_mixing(&self) -> f64 {
        let mut largest: f64 = 0.0;
        for (place, &column) in self.order.iter().enumerate() {
            let shares = self
                .change
                .column(place)
                .iter()
                .zip(&self.order)
                .map(|(entry, &row)| entry.largest_part() * self.norms[row]);
            largest = largest.max(shares.fold(0.0, f64::max) / self.norms[column]);
        }
        largest
    }
}
