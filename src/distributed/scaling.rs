//! The sizes of a matrix's entries, and exact scaling by powers of two.
//!
//! Sizes are binary exponents, which can be added where the scaled entry itself would be out of range.

use std::ops::Range;

use super::{Distributed, Part};
use crate::dense::threads::joined;
use crate::dense::{Scalar, kernels, power};

fn power_to_one(size: f64) -> i32 {
    if size > 0.0 { -power::exponent_of(size) } else { 0 }
}

impl<T: Scalar> Distributed<T> {
    /// The local rows of a column that belong to a part.
    pub fn rows_in(&self, part: Part, column: usize) -> Range<usize> {
        self.rows_by_column(part)(column)
    }

    /// As [`Self::rows_in`], for use on other threads.
    pub fn rows_by_column(&self, part: Part) -> impl Fn(usize) -> Range<usize> + Sync + use<T> {
        let (dimension, height) = (self.grid.rows, self.rows());
        move |column: usize| {
            let rows: Range<usize> = part.rows(column..column + 1);
            dimension.locals(rows.start.min(height)..rows.end.min(height))
        }
    }

    /// Sets the entries above the diagonal to zero.
    pub fn clear_upper(&mut self) {
        let lower = self.rows_by_column(Part::Lower);
        self.for_each_mut(|index, column| column[..lower(index).start].fill(T::zero()));
    }

    /// The largest real or imaginary part; `None` if one is not finite.
    pub fn largest_part(&self, part: Part) -> Option<f64> {
        let rows = self.rows_by_column(part);
        // As bits, NaN and infinity lie above every number.
        let of_column = |[_, index]: [usize; 2], column: &[T]| kernels::largest_part(&column[rows(index)]).to_bits();
        let bits: Option<u64> = self.measure_held(of_column).into_iter().max();
        Some(f64::from_bits(self.grid.team.largest(bits.unwrap_or(0)))).filter(|largest| largest.is_finite())
    }

    /// A bound on the norm of a Hermitian matrix that is stored in full.
    pub fn largest_row_sum(&self) -> f64 {
        self.row_sums(T::modulus).into_iter().fold(0.0, f64::max)
    }

    /// The smallest modulus on a real diagonal.
    pub fn least_on_diagonal(&self) -> f64 {
        self.diagonal().into_iter().map(f64::abs).reduce(f64::min).unwrap_or(0.0)
    }

    /// For a finite Hermitian A given by its lower triangle, the exponent of the largest entry in each
    /// row of S A S, where S holds two to the powers `scales`. `None` stands for a row of zeros.
    pub fn row_exponents(&self, scales: &[i32]) -> Vec<Option<i32>> {
        const NOTHING: i32 = i32::MIN / 2;
        let row_scales: Vec<i32> = self.grid.rows.pick(scales);
        let (entries, columns, lower) = (self.local.view(), self.grid.columns, self.rows_by_column(Part::Lower));
        let (row_indices, order) = (self.row_indices(), self.rows());
        let of_group = |group: Range<usize>| {
            let (mut tops, mut row_tops) = (vec![NOTHING; order], vec![NOTHING; row_scales.len()]);
            for (local, index) in group.map(|local| (local, columns.global(local))) {
                let rows: Range<usize> = lower(index);
                let (scales, tops_below) = ((&row_scales[rows.clone()], scales[index]), &mut row_tops[rows.clone()]);
                tops[index] = kernels::raise_exponents(&entries.column(local)[rows], scales, tops_below).max(NOTHING);
            }
            row_indices.iter().zip(row_tops).for_each(|(&row, top)| tops[row] = tops[row].max(top));
            tops
        };
        let mut tops: Vec<i32> = joined(self.in_groups(Part::Lower, of_group), i32::max);
        self.grid.team.maximum(&mut tops);
        tops.into_iter().map(|top| (top > NOTHING).then_some(top)).collect()
    }

    /// Multiplies entry (i, j) of a part by two to the power `rows[i] + column(j)`.
    pub fn scale_by_powers(&mut self, part: Part, rows: &[i32], column: impl Fn(usize) -> i32 + Sync) {
        let (scaling, kept) = (power::Scaling::new(self.grid.rows.pick(rows)), self.rows_by_column(part));
        self.for_each_mut(|index, entries| scaling.apply(kept(index).start, &mut entries[kept(index)], column(index)));
    }

    /// Multiplies by two to the power `exponent`.
    pub fn scale_by_power(&mut self, exponent: i32) {
        if exponent != 0 {
            self.for_each_mut(|_, column| power::scale_all(column, exponent));
        }
    }

    /// Brings the largest entry of each column near 1.
    pub fn level_columns(&mut self) {
        let sizes: Vec<f64> = self.entry_maxima(|_, _, entry| entry.largest_part());
        self.for_each_mut(|index, column| power::scale_all(column, power_to_one(sizes[index])));
    }

    /// The same for each row.
    pub fn level_rows(&mut self) {
        let mut sizes: Vec<f64> = vec![0.0; self.local.rows()];
        for (_, column) in self.held() {
            sizes.iter_mut().zip(column).for_each(|(size, entry)| *size = size.max(entry.largest_part()));
        }
        self.grid.across.maximum(&mut sizes);
        let scaling = power::Scaling::new(sizes.into_iter().map(power_to_one).collect());
        self.for_each_mut(|_, column| scaling.apply(0, column, 0));
    }

    /// Multiplies entry (i, j) by `rows[i] * column(j)`.
    pub fn scale(&mut self, rows: &[f64], column: impl Fn(usize) -> f64 + Sync) {
        let rows: Vec<f64> = self.grid.rows.pick(rows);
        self.for_each_mut(|index, entries| {
            let factor: f64 = column(index);
            entries.iter_mut().zip(&rows).for_each(|(entry, row)| *entry = entry.scaled(row * factor));
        });
    }

    /// Multiplies each row by its sign.
    pub fn apply_signs(&mut self, signs: &[i32]) {
        let signs: Vec<i32> = self.grid.rows.pick(signs);
        self.for_each_mut(|_, column| kernels::apply_signs(column, &signs));
    }

    /// Divides each column by its own number.
    pub fn divide_columns(&mut self, divisors: &[f64]) {
        self.for_each_mut(|index, column| column.iter_mut().for_each(|entry| *entry = entry.over(divisors[index])));
    }
}
