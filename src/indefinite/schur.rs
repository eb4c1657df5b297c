//! The part of a matrix that is still to be factored, with its updates put off.
//!
//! Both triangles are kept, so that a pivot's column is whole on one rank and never has to move.
//! Rows are called by their place; eliminated ones are squeezed out when the updates are applied.

use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::{add_product, multiply};
use crate::dense::{Matrix, Scalar};
use crate::distributed::{Columns, Team};
use crate::failure::Failure;

/// Pivots between updates: more make the update faster, and each fetched column slower.
const DELAY: usize = 48;

pub struct SchurComplement<T> {
    matrix: Columns<T>,
    /// The row of A at each place.
    rows: Vec<usize>,
    /// The up-to-date diagonal on every rank; NaN at the places in `closed`.
    diagonal: Vec<f64>,
    closed: Vec<usize>,
    /// The column of A in each open local column, and the way back.
    held: Vec<usize>,
    local_of: Vec<usize>,
    /// The pending update is `- pending * diag(pivots)^-1 * pending^H`.
    pending: Matrix<T>,
    pivots: Vec<f64>,
    multipliers: Matrix<T>,
}

impl<T: Scalar> SchurComplement<T> {
    pub fn new(team: &Team, matrix: Columns<T>) -> Result<Self, Failure> {
        let order: usize = matrix.rows();
        let allocate = || Matrix::zeros(order, DELAY + 1).zip(Matrix::zeros(matrix.local.columns(), DELAY + 1));
        let (pending, multipliers) = team.allocate(allocate)?;
        Ok(Self {
            rows: (0..order).collect(),
            diagonal: matrix.per_column(team, |index, column| column[index].real()),
            closed: Vec::new(),
            held: matrix.held().map(|(index, _)| index).collect(),
            local_of: (0..order).map(|index| matrix.cyclic.local(index)).collect(),
            pending,
            pivots: Vec::new(),
            multipliers,
            matrix,
        })
    }

    pub fn rows(&self) -> &[usize] {
        &self.rows
    }

    /// The place of the largest diagonal entry; `None` when all are closed. Every rank does the
    /// same scalar arithmetic on the diagonal, so all agree.
    pub fn largest_diagonal(&self) -> Option<usize> {
        let mut best: (f64, Option<usize>) = (-1.0, None);
        for (place, entry) in self.diagonal.iter().enumerate() {
            if entry.abs() > best.0 {
                best = (entry.abs(), Some(place));
            }
        }
        best.1
    }

    /// Sets `entries` to the up-to-date column at `place`, on every rank.
    pub fn column(&self, team: &Team, place: usize, entries: &mut Vec<T>) {
        let (index, count) = (self.rows[place], self.rows.len());
        let owner: usize = self.matrix.cyclic.owner(index);
        entries.resize(count, T::zero());
        if owner == team.rank() {
            entries.copy_from_slice(&self.matrix.local.column(self.local_of[index])[..count]);
            let mut multipliers: [T; DELAY] = [T::zero(); DELAY];
            for (step, &pivot) in self.pivots.iter().enumerate() {
                multipliers[step] = self.pending.column(step)[place].conjugate().over(pivot);
            }
            add_product(
                -1.0,
                (self.pending.view().part(..count, ..self.pivots.len()), Plain),
                &multipliers[..self.pivots.len()],
                entries,
            );
            self.closed.iter().for_each(|&closed| entries[closed] = T::zero());
        }
        team.broadcast(owner, entries);
    }

    /// Subtracts `column * column^H / pivot`.
    pub fn subtract(&mut self, column: &[T], pivot: f64) {
        self.pending.column_mut(self.pivots.len())[..column.len()].copy_from_slice(column);
        self.pivots.push(pivot);
        for (diagonal, &entry) in self.diagonal.iter_mut().zip(column) {
            *diagonal -= (entry.over(pivot) * entry.conjugate()).real();
        }
    }

    /// Takes a row and column out of the matrix.
    pub fn close(&mut self, place: usize) {
        self.diagonal[place] = f64::NAN;
        self.closed.push(place);
        let (index, local) = (self.rows[place], self.local_of[self.rows[place]]);
        if self.held.get(local) == Some(&index) {
            self.held.swap_remove(local);
            if let Some(&moved) = self.held.get(local) {
                self.local_of[moved] = local;
                self.matrix.local.corner(self.rows.len(), self.held.len() + 1).swap_columns(local, self.held.len());
            }
        }
    }

    /// Applies the pending update if there is no room for another 2 x 2 pivot.
    pub fn catch_up_if_due(&mut self) {
        if self.closed.len() < DELAY {
            return;
        }
        self.squeeze();
        let (count, depth) = (self.rows.len(), self.pivots.len());
        let mut places: Vec<usize> = vec![0; self.held.len()];
        for (place, &index) in self.rows.iter().enumerate() {
            if self.held.get(self.local_of[index]) == Some(&index) {
                places[self.local_of[index]] = place;
            }
        }
        let mut multipliers = self.multipliers.corner(places.len(), depth);
        multipliers.fill_with(|local, step| self.pending.column(step)[places[local]].over(self.pivots[step]));
        let pending = self.pending.view().part(..count, ..depth);
        multiply(
            -1.0,
            (pending, Plain),
            (multipliers.view(), Adjoint),
            1.0,
            self.matrix.local.corner(count, places.len()),
        );
        self.pivots.clear();
    }

    /// Fills the closed places with the last open ones.
    fn squeeze(&mut self) {
        self.closed.sort_unstable_by(|a, b| b.cmp(a));
        let count: usize = self.rows.len();
        for (matrix, columns) in [(&mut self.matrix.local, self.held.len()), (&mut self.pending, self.pivots.len())] {
            for column in 0..columns {
                let column: &mut [T] = matrix.column_mut(column);
                self.closed.iter().zip((0..count).rev()).for_each(|(&place, last)| column[place] = column[last]);
            }
        }
        for place in self.closed.drain(..) {
            self.rows.swap_remove(place);
            self.diagonal.swap_remove(place);
        }
    }
}
