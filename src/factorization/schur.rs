//! The part of a matrix that is still to be factored, with its updates put off.
//!
//! Both triangles are kept, so that a pivot's column lies in one process column. Local rows and
//! columns are called by their place; eliminated ones are squeezed out when the updates are applied.
//! The ranks of a process row keep the same diagonal by the same plain arithmetic, so all agree on a pivot.

use std::rc::Rc;

use super::first_largest;
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::{add_product, multiply};
use crate::dense::{Matrix, Scalar, ViewMut, kernels};
use crate::distributed::{Distributed, Grid};
use crate::failure::Failure;
use crate::tuning::FACTORIZATION_PANEL;

/// A column of the Schur complement, with its largest entry off the diagonal.
pub struct Candidate<T> {
    pub index: usize,
    /// By the places of this rank's rows.
    pub entries: Vec<T>,
    pub diagonal: f64,
    pub largest: f64,
    pub largest_at: usize,
    pub largest_entry: T,
}

impl<T: Scalar> Default for Candidate<T> {
    fn default() -> Self {
        Self { index: 0, entries: Vec::new(), diagonal: 0.0, largest: 0.0, largest_at: 0, largest_entry: T::zero() }
    }
}

/// The local rows, or columns, that are left.
struct Places {
    /// The original local index at each place, and the way back.
    origins: Vec<usize>,
    place_of: Vec<usize>,
    closed: Vec<usize>,
}

impl Places {
    fn new(count: usize) -> Self {
        Self { origins: (0..count).collect(), place_of: (0..count).collect(), closed: Vec::new() }
    }

    /// Fills the closed places with the last open ones. Returns those moves, each as (to, from).
    fn squeeze(&mut self) -> Vec<(usize, usize)> {
        self.closed.sort_unstable_by(|a, b| b.cmp(a));
        let moves: Vec<(usize, usize)> = self.closed.drain(..).zip((0..self.origins.len()).rev()).collect();
        for &(place, last) in &moves {
            self.place_of[self.origins[last]] = place;
            self.place_of[self.origins.swap_remove(place)] = usize::MAX;
        }
        moves
    }
}

pub struct SchurComplement<T> {
    grid: Rc<Grid>,
    matrix: Matrix<T>,
    rows: Places,
    columns: Places,
    /// For each original local column, the original local row of the same index, if that is here.
    twins: Vec<Option<usize>>,
    /// The up-to-date diagonal by row; NaN at the closed places.
    diagonal: Vec<f64>,
    /// The pending update is `- pending * multipliers^H`, by row and by column.
    pending: Matrix<T>,
    multipliers: Matrix<T>,
    depth: usize,
    closed: usize,
}

impl<T: Scalar> SchurComplement<T> {
    pub fn new(matrix: Distributed<T>) -> Result<Self, Failure> {
        let (grid, height, breadth) = (Rc::clone(&matrix.grid), matrix.local.rows(), matrix.local.columns());
        Ok(Self {
            rows: Places::new(height),
            columns: Places::new(breadth),
            twins: grid.columns.indices(matrix.columns()).into_iter().map(|index| grid.rows.find(index)).collect(),
            diagonal: grid.rows.pick(&matrix.diagonal()),
            pending: grid.team.matrix(height, FACTORIZATION_PANEL + 1)?,
            multipliers: grid.team.matrix(breadth, FACTORIZATION_PANEL + 1)?,
            depth: 0,
            closed: 0,
            matrix: matrix.local,
            grid,
        })
    }

    /// Makes column `index` of a factor from a pivot and its entries, which go by place.
    pub fn record(&self, (factor, index): (&mut Distributed<T>, usize), entries: &[T], pivot: f64) {
        if let Some(local) = self.grid.columns.find(index) {
            let (target, root) = (factor.local.column_mut(local), pivot.abs().sqrt());
            self.rows.origins.iter().zip(entries).for_each(|(&row, entry)| target[row] = entry.over(root));
        }
    }

    /// The place of an open row, if it is here.
    pub fn place_of(&self, index: usize) -> Option<usize> {
        self.grid.rows.find(index).map(|local| self.rows.place_of[local])
    }

    fn index_at(&self, place: usize) -> f64 {
        self.rows.origins.get(place).map_or(0, |&local| self.grid.rows.global(local)) as f64
    }

    /// The index of the largest diagonal entry; `None` when all are closed.
    pub fn largest_diagonal(&self) -> Option<usize> {
        let mut best: (f64, usize) = (-1.0, 0);
        for (place, entry) in self.diagonal.iter().enumerate() {
            if entry.abs() > best.0 {
                best = (entry.abs(), place);
            }
        }
        let [size, index] = first_largest(&self.grid.down.gather([best.0, self.index_at(best.1)]));
        (size >= 0.0).then_some(index as usize)
    }

    /// Brings a column up to date, and gives each rank its rows of it.
    pub fn fetch(&self, index: usize, candidate: &mut Candidate<T>) {
        let (grid, count, entries) = (&self.grid, self.rows.origins.len(), &mut candidate.entries);
        entries.resize(count, T::zero());
        if let Some(place) = grid.columns.find(index).map(|local| self.columns.place_of[local]) {
            entries.copy_from_slice(&self.matrix.column(place)[..count]);
            let mut weights: [T; FACTORIZATION_PANEL + 1] = [T::zero(); FACTORIZATION_PANEL + 1];
            (0..self.depth).for_each(|step| weights[step] = self.multipliers.column(step)[place].conjugate());
            add_product(
                -1.0,
                (self.pending.view().part(..count, ..self.depth), Plain),
                &weights[..self.depth],
                entries,
            );
            self.rows.closed.iter().for_each(|&closed| entries[closed] = T::zero());
        }
        grid.across.broadcast(grid.columns.cyclic.owner(index), entries);

        let own: Option<usize> = self.place_of(index);
        let diagonal: f64 = own.map_or(0.0, |place| std::mem::replace(&mut entries[place], T::zero()).real());
        let largest: f64 = kernels::largest_part(entries);
        let place: usize = entries.iter().position(|entry| entry.largest_part() == largest).unwrap_or(0);
        let entry: T = entries.get(place).copied().unwrap_or(T::zero());
        own.into_iter().for_each(|place| entries[place] = T::of(diagonal));
        let size: f64 = if largest.is_nan() { f64::INFINITY } else { largest };
        let reports: Vec<[f64; 5]> =
            grid.down.gather([size, self.index_at(place), entry.real(), entry.imaginary(), diagonal]);
        let [largest, at, real, imaginary, _] = first_largest(&reports);
        (candidate.index, candidate.diagonal) = (index, reports[grid.rows.cyclic.owner(index)][4]);
        (candidate.largest, candidate.largest_at) = (largest, at as usize);
        candidate.largest_entry = T::from_parts(real, imaginary);
    }

    /// Subtracts c c^H / p, for a column c with the pivot p.
    pub fn subtract_single(&mut self, candidate: &Candidate<T>) {
        self.subtract(&candidate.entries, |place| candidate.entries[place].over(candidate.diagonal));
    }

    /// Subtracts C P^-1 C^H, where P = [a, b; conj(b), c] has the coupling b.
    pub fn subtract_double(&mut self, [first, second]: [&Candidate<T>; 2], coupling: T) {
        // Dividing by the largest entry of P first keeps its determinant in range.
        let size: f64 = coupling.modulus();
        let (a, b, c) = (first.diagonal / size, coupling.over(size), second.diagonal / size);
        let factor: f64 = 1.0 / (a * c - 1.0);
        let row = |place: usize| (first.entries[place].over(size), second.entries[place].over(size));
        self.subtract(&first.entries, |place| (row(place).0.scaled(c) - row(place).1 * b.conjugate()).scaled(factor));
        self.subtract(&second.entries, |place| (row(place).1.scaled(a) - row(place).0 * b).scaled(factor));
    }

    /// Subtracts `column * multipliers^H`, where `multiplier` is given the place of a row.
    fn subtract(&mut self, column: &[T], multiplier: impl Fn(usize) -> T) {
        let (pending, by_row) =
            (self.pending.column_mut(self.depth), Vec::from_iter((0..column.len()).map(multiplier)));
        pending[..column.len()].copy_from_slice(column);
        for ((diagonal, &entry), multiplier) in self.diagonal.iter_mut().zip(column).zip(&by_row) {
            *diagonal -= (entry * multiplier.conjugate()).real();
        }
        let by_column: &mut [T] = &mut self.multipliers.column_mut(self.depth)[..self.columns.origins.len()];
        for (multiplier, &origin) in by_column.iter_mut().zip(&self.columns.origins) {
            *multiplier = self.twins[origin].map_or(T::zero(), |twin| by_row[self.rows.place_of[twin]]);
        }
        self.grid.down.sum_scalars(by_column);
        self.depth += 1;
    }

    /// Takes a row and column out of the matrix.
    pub fn close(&mut self, index: usize) {
        if let Some(place) = self.place_of(index) {
            self.diagonal[place] = f64::NAN;
            self.rows.closed.push(place);
        }
        self.columns.closed.extend(self.grid.columns.find(index).map(|local| self.columns.place_of[local]));
        self.closed += 1;
    }

    /// Applies the pending update if there is no room for another 2 x 2 pivot.
    pub fn catch_up_if_due(&mut self) {
        if self.closed < FACTORIZATION_PANEL {
            return;
        }
        let (height, depth) = (self.rows.origins.len(), self.depth);
        let (row_moves, column_moves) = (self.rows.squeeze(), self.columns.squeeze());
        for &(place, last) in &column_moves {
            self.matrix.corner(height, last + 1).swap_columns(place, last);
        }
        let (height, breadth) = (self.rows.origins.len(), self.columns.origins.len());
        for (matrix, columns, moves) in [
            (&mut self.matrix, breadth, &row_moves),
            (&mut self.pending, depth, &row_moves),
            (&mut self.multipliers, depth, &column_moves),
        ] {
            let mut open: ViewMut<'_, T> = matrix.view_mut().into_part(.., ..columns);
            open.for_each_column(1, |_, column| moves.iter().for_each(|&(place, last)| column[place] = column[last]));
        }
        row_moves.iter().for_each(|&(place, _)| _ = self.diagonal.swap_remove(place));

        let (pending, multipliers) =
            (self.pending.view().part(..height, ..depth), self.multipliers.view().part(..breadth, ..depth));
        multiply(-1.0, (pending, Plain), (multipliers, Adjoint), 1.0, self.matrix.corner(height, breadth));
        (self.depth, self.closed) = (0, 0);
    }
}
