//! A number for each column of a matrix, on every rank.

use super::Distributed;
use crate::dense::sums::sum_of;
use crate::dense::{Scalar, kernels};

impl<T: Scalar> Distributed<T> {
    /// See [`Self::measure_held`]. The columns of other ranks get zero.
    fn by_column(&self, measure: impl Fn([usize; 2], &[T]) -> f64 + Sync) -> Vec<f64> {
        let mut all: Vec<f64> = vec![0.0; self.columns()];
        self.held().zip(self.measure_held(measure)).for_each(|((index, _), own)| all[index] = own);
        all
    }

    /// For each column, the sum of a measure of its pieces.
    pub fn column_sums(&self, measure: impl Fn(usize, &[T]) -> f64 + Sync) -> Vec<f64> {
        let mut sums: Vec<f64> = self.by_column(|[_, index], column| measure(index, column));
        self.grid.team.sum(&mut sums);
        sums
    }

    pub fn column_norms(&self) -> Vec<f64> {
        self.column_sums(|_, column| kernels::squared_norm(column)).into_iter().map(f64::sqrt).collect()
    }

    /// For each column x, the sum of `weights[i] |x_i|^2` over all rows.
    pub fn weighted_squares(&self, weights: &[f64]) -> Vec<f64> {
        let weights: Vec<f64> = self.grid.rows.pick(weights);
        self.column_sums(|_, column| kernels::weighted_square(column, &weights))
    }

    /// For each column, the sum of a term of each entry, which comes with its row and column.
    pub fn entry_sums(&self, term: impl Fn(usize, usize, T) -> f64 + Sync) -> Vec<f64> {
        let rows: Vec<usize> = self.row_indices();
        self.column_sums(|index, column| sum_of(column.len(), |row| term(rows[row], index, column[row])))
    }

    /// The root of the sum of such terms' squares, which may be out of range. The terms are not negative.
    pub fn entry_norms(&self, term: impl Fn(usize, usize, T) -> f64 + Sync) -> Vec<f64> {
        let sums: Vec<f64> = self.entry_sums(&term);
        let units: Vec<f64> = sums.iter().map(|sum| sum.max(f64::MIN_POSITIVE).recip()).collect();
        let shares: Vec<f64> = self.entry_sums(|row, column, entry| (term(row, column, entry) * units[column]).powi(2));
        sums.into_iter().zip(shares).map(|(sum, share)| sum * share.sqrt()).collect()
    }

    /// The largest of such terms, and zero.
    pub fn entry_maxima(&self, term: impl Fn(usize, usize, T) -> f64 + Sync) -> Vec<f64> {
        let rows: Vec<usize> = self.row_indices();
        let mut maxima: Vec<f64> = self.by_column(|[_, index], column| {
            rows.iter().zip(column).map(|(&row, &entry)| term(row, index, entry)).fold(0.0, f64::max)
        });
        self.grid.team.maximum(&mut maxima);
        maxima
    }

    /// For each column, the sum of a term of each entry and the same entry of another matrix.
    pub fn paired_sums<U: Scalar>(&self, other: &Distributed<U>, term: impl Fn(T, U) -> f64 + Sync) -> Vec<f64> {
        let others = other.local.view();
        let mut sums: Vec<f64> = self.by_column(|[local, _], column| {
            let other: &[U] = others.column(local);
            sum_of(column.len(), |row| term(column[row], other[row]))
        });
        self.grid.team.sum(&mut sums);
        sums
    }

    /// |x|^T |y| for each column x and the same column y of another matrix.
    pub fn absolute_products<U: Scalar>(&self, other: &Distributed<U>) -> Vec<f64> {
        self.paired_sums(other, |entry, other| entry.modulus() * other.modulus())
    }

    /// The real part of x^H y, likewise.
    pub fn inner_products(&self, other: &Self) -> Vec<f64> {
        self.paired_sums(other, |entry, other| entry.real() * other.real() + entry.imaginary() * other.imaginary())
    }
}
