//! The library's own layout: whole columns, dealt out in blocks.

use std::ops::Range;

use super::redistribute::{Axis, Part, Placement, redistribute};
use super::{Cyclic, Team};
use crate::dense::blas::Operand;
use crate::dense::{Matrix, Scalar, View, kernels, power};
use crate::failure::Failure;

/// Wide enough for long messages, and narrow enough to balance a shrinking triangle.
const WIDEST_BLOCK: usize = 32;

/// The layout follows from the numbers of columns and ranks, so equally wide matrices align.
pub struct Columns<T> {
    pub local: Matrix<T>,
    pub cyclic: Cyclic,
    columns: usize,
    rank: usize,
}

impl<T: Scalar> Columns<T> {
    pub fn zeros(team: &Team, rows: usize, columns: usize) -> Result<Self, Failure> {
        Self::zeros_on(team, team.size(), rows, columns)
    }

    /// A matrix on the first `ranks` ranks of `team`; the others hold nothing of it.
    pub fn zeros_on(team: &Team, ranks: usize, rows: usize, columns: usize) -> Result<Self, Failure> {
        let cyclic: Cyclic = Self::cyclic_for(ranks, columns);
        let local: Matrix<T> = team.allocate(|| Matrix::zeros(rows, cyclic.count(columns, team.rank())))?;
        Ok(Self { local, cyclic, columns, rank: team.rank() })
    }

    /// Column k is unit vector number `one_in_row(k)`.
    pub fn unit_vectors(
        team: &Team,
        rows: usize,
        columns: usize,
        one_in_row: impl Fn(usize) -> usize,
    ) -> Result<Self, Failure> {
        let mut matrix: Self = Self::zeros(team, rows, columns)?;
        matrix.for_each_mut(|index, column| column[one_in_row(index)] = T::one());
        Ok(matrix)
    }

    fn cyclic_for(ranks: usize, columns: usize) -> Cyclic {
        let block: usize = (columns / (4 * ranks)).next_power_of_two().clamp(4, WIDEST_BLOCK);
        Cyclic { block, source: 0, processes: ranks }
    }

    /// The layout of a matrix of this shape on `ranks` ranks.
    pub fn placement_for(ranks: usize, rows: usize, columns: usize) -> Placement {
        let cyclic: Cyclic = Self::cyclic_for(ranks, columns);
        let places = (0..columns).map(|index| (cyclic.owner(index), cyclic.local(index)));
        Placement { rows: Axis::whole(rows), columns: Axis::over_ranks(places) }
    }

    pub fn placement(&self) -> Placement {
        Self::placement_for(self.cyclic.processes, self.rows(), self.columns)
    }

    pub fn rows(&self) -> usize {
        self.local.rows()
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The index of a local column in the whole matrix.
    pub fn global(&self, local: usize) -> usize {
        self.cyclic.global(local, self.rank)
    }

    /// This rank's local columns among a range of the whole matrix's.
    pub fn locals(&self, columns: Range<usize>) -> Range<usize> {
        self.cyclic.locals(columns, self.rank)
    }

    /// A column of the whole matrix, if this rank holds it.
    pub fn held_column(&mut self, index: usize) -> Option<&mut [T]> {
        (self.cyclic.owner(index) == self.rank).then(|| self.local.column_mut(self.cyclic.local(index)))
    }

    /// This rank's columns, each with its index in the whole matrix.
    pub fn held(&self) -> impl Iterator<Item = (usize, &[T])> {
        (0..self.local.columns()).map(|local| (self.global(local), self.local.column(local)))
    }

    /// As [`Self::held`], for writing.
    pub fn for_each_mut(&mut self, mut change: impl FnMut(usize, &mut [T])) {
        (0..self.local.columns()).for_each(|local| change(self.global(local), self.local.column_mut(local)));
    }

    /// One number for each column, on every rank.
    pub fn per_column(&self, team: &Team, measure: impl Fn(usize, &[T]) -> f64) -> Vec<f64> {
        let mut values: Vec<f64> = vec![0.0; self.columns];
        self.held().for_each(|(index, column)| values[index] = measure(index, column));
        team.sum(&mut values);
        values
    }

    pub fn column_norms(&self, team: &Team) -> Vec<f64> {
        self.per_column(team, |_, column| kernels::squared_norm(column).sqrt())
    }

    /// The largest real or imaginary part in each row, on every rank.
    pub fn row_sizes(&self, team: &Team) -> Vec<f64> {
        let mut sizes: Vec<f64> = vec![0.0; self.rows()];
        for (_, column) in self.held() {
            sizes.iter_mut().zip(column).for_each(|(size, entry)| *size = size.max(entry.largest_part()));
        }
        team.maximum(&mut sizes);
        sizes
    }

    /// The largest real or imaginary part; `None` if one is not finite.
    pub fn largest_part(&self, team: &Team) -> Option<f64> {
        // As bits, NaN and infinity lie above every number.
        let bits: Option<u64> = self.held().map(|(_, column)| kernels::largest_part(column).to_bits()).max();
        Some(f64::from_bits(team.largest(bits.unwrap_or(0)))).filter(|largest| largest.is_finite())
    }

    /// Multiplies by two to the power `exponent`.
    pub fn shift(&mut self, exponent: i32) {
        self.for_each_mut(|_, column| power::shift_all(column, exponent));
    }

    /// Moves each row k to row `targets[k]`.
    pub fn move_rows(&mut self, targets: &[usize]) {
        let mut old: Vec<T> = vec![T::zero(); self.rows()];
        self.for_each_mut(|_, column| {
            old.copy_from_slice(column);
            targets.iter().zip(&old).for_each(|(&row, &entry)| column[row] = entry);
        });
    }

    /// A matrix with the same columns, each made by `convert` from this one's.
    pub fn map<U: Scalar>(
        &self,
        team: &Team,
        rows: usize,
        convert: impl Fn(&[T], &mut [U]),
    ) -> Result<Columns<U>, Failure> {
        let mut result: Columns<U> = Columns::zeros(team, rows, self.columns)?;
        (0..self.local.columns()).for_each(|local| convert(self.local.column(local), result.local.column_mut(local)));
        Ok(result)
    }

    pub fn copy(&self, team: &Team) -> Result<Self, Failure> {
        self.map(team, self.rows(), |from, to| to.copy_from_slice(from))
    }

    pub fn adjoint(&self, team: &Team) -> Result<Self, Failure> {
        let mut result: Self = Self::zeros(team, self.columns, self.rows())?;
        result.fill_from(team, (self.local.view(), &self.placement()), (Part::All, Operand::Adjoint))?;
        Ok(result)
    }

    /// The matrix whose column k is this one's `indices[k]`.
    pub fn select(&self, team: &Team, indices: &[usize]) -> Result<Self, Failure> {
        let mut result: Self = Self::zeros(team, self.rows(), indices.len())?;
        let Placement { rows, columns } = self.placement();
        let from = Placement { rows, columns: columns.select(indices) };
        result.fill_from(team, (self.local.view(), &from), (Part::All, Operand::Plain))?;
        Ok(result)
    }

    /// As [`Self::select`], without a copy if nothing moves.
    pub fn into_selection(self, team: &Team, indices: &[usize]) -> Result<Self, Failure> {
        if indices.iter().copied().eq(0..self.columns) { Ok(self) } else { self.select(team, indices) }
    }

    /// Copies a part of a matrix in another layout, or of its adjoint, into this one.
    pub fn fill_from(
        &mut self,
        team: &Team,
        source: (View<'_, T>, &Placement),
        how: (Part, Operand),
    ) -> Result<(), Failure> {
        let to: Placement = self.placement();
        redistribute(team, source, how, (self.local.view_mut(), &to))
    }
}
