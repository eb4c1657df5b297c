//! Householder QR with Powell and Reid's pivoting: the longest column, and its largest row. It
//! answers to LAPACK's `?geqp3`; `p?geqpf` pivots no rows and has no BLAS 3.
//!
//! Together the two pivots keep the backward error small in each row and in each column, so neither
//! kind of grading costs accuracy. Sorting the rows once would not do: a reflector could then start
//! in a row where its column is zero, and mix unrelated rows. R comes back in the order of the
//! input, as a triangle with its columns permuted. No rank holds or sends more than its own rows.

use std::collections::HashSet;
use std::rc::Rc;

use super::first_largest;
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::{add_product, multiply};
use crate::dense::{Householder, Matrix, Scalar, View, ViewMut, kernels, threads};
use crate::distributed::reflectors::Reflectors;
use crate::distributed::triangular::{Action, apply_lower};
use crate::distributed::{Distributed, Grid, Packed};
use crate::failure::Failure;
use crate::indices::{completed, picked, positions};
use crate::report::Phase;
use crate::tuning::QR_PANEL;

/// The unitary factor.
pub struct Basis<T> {
    reflectors: Reflectors<T>,
    /// The reflectors have row `pivoted[i]` where the input has row `original[i]`. Other rows stay.
    original: Vec<usize>,
    pivoted: Vec<usize>,
}

impl<T: Scalar> Basis<T> {
    pub fn order(&self) -> usize {
        self.reflectors.vectors.rows()
    }

    /// Q times `coordinates`, whose missing rows count as zero.
    pub fn times(&self, coordinates: Distributed<T>) -> Result<Distributed<T>, Failure> {
        let _phase = Phase::Vectors.enter();
        let mut result: Distributed<T> =
            if coordinates.rows() == self.order() { coordinates } else { { coordinates }.padded(self.order())? };
        self.reflectors.apply(&mut result)?;
        result.move_rows(&self.pivoted, &self.original)?;
        Ok(result)
    }

    /// Q^H times a matrix.
    pub fn adjoint_times(&self, mut matrix: Distributed<T>) -> Result<Distributed<T>, Failure> {
        matrix.move_rows(&self.original, &self.pivoted)?;
        self.reflectors.apply_as(Adjoint, &mut matrix)?;
        Ok(matrix)
    }

    /// The inner products of the first `count` columns of Q with some vectors.
    pub fn coordinates(&self, vectors: &Distributed<T>, count: usize) -> Result<Distributed<T>, Failure> {
        self.adjoint_times(vectors.copy()?)?.select(&Vec::from_iter(0..count), &Vec::from_iter(0..vectors.columns()))
    }

    /// Some columns of Q.
    pub fn columns(&self, indices: &[usize]) -> Result<Distributed<T>, Failure> {
        let mut units: Distributed<T> = Distributed::zeros(&self.reflectors.vectors.grid, self.order(), indices.len())?;
        indices.iter().enumerate().for_each(|(column, &row)| units.set(row, column, T::one()));
        self.times(units)
    }

    /// Some vectors that span the first columns of Q, followed by its next ones up to `count`.
    pub fn completing(&self, vectors: &Distributed<T>, count: usize) -> Result<Distributed<T>, Failure> {
        Distributed::joined(&[vectors, &self.columns(&Vec::from_iter(vectors.columns()..count))?])
    }
}

pub struct PivotedQr<T> {
    pub basis: Basis<T>,
    /// As many rows as there were pivots.
    pub r: Distributed<T>,
    /// The magnitudes of the pivots, which do not rise, and their columns.
    pub pivots: Vec<f64>,
    pub pivot_columns: Vec<usize>,
}

/// Factors a matrix whose columns can be squared, stopping where none that is left is longer than `negligible`.
pub fn pivoted_qr<T: Scalar>(matrix: Distributed<T>, negligible: f64) -> Result<PivotedQr<T>, Failure> {
    let _phase = Phase::Qr.enter();
    let (grid, rows, columns) = (Rc::clone(&matrix.grid), matrix.rows(), matrix.columns());
    let most: usize = rows.min(columns);
    let (mut vectors, mut r) =
        (Distributed::<T>::zeros(&grid, rows, most)?, Distributed::<T>::zeros(&grid, most, columns)?);
    // Its pages would otherwise be touched first by one thread, a column at a time.
    vectors.local.view_mut().fill(T::zero());
    let mut remainder: Unfinished<T> = Unfinished::new(matrix)?;
    let (mut taus, mut pivots, mut pivot_rows, mut pivot_columns) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for step in 0..most {
        let Some(column) = remainder.longest_column(negligible) else { break };
        let (row, reflector) = remainder.find_reflector(column);
        if let Some(local) = grid.columns.find(step) {
            let stored: &mut [T] = vectors.local.column_mut(local);
            remainder.newest_vector().for_each(|(row, entry)| stored[row] = entry);
        }
        let own_row: Option<usize> = grid.rows.find(step);
        remainder.reflect(row, reflector.tau, |local, entry| {
            own_row.into_iter().for_each(|row| r.local.column_mut(local)[row] = entry);
        });
        r.set(step, column, T::of(reflector.beta));
        taus.push(reflector.tau);
        pivots.push(reflector.beta.abs());
        pivot_rows.push(row);
        pivot_columns.push(column);
    }
    drop(remainder);

    // The pivot rows go to the top, and the rows that were there take the places that fall free.
    let (rank, taken) = (pivots.len(), HashSet::<usize>::from_iter(pivot_rows.iter().copied()));
    let pivoted: Vec<usize> = (0..rank).chain(pivot_rows.iter().copied().filter(|&row| row >= rank)).collect();
    let original: Vec<usize> = pivot_rows.into_iter().chain((0..rank).filter(|row| !taken.contains(row))).collect();
    vectors.move_rows(&original, &pivoted)?;
    if rank < most {
        r = r.select(&Vec::from_iter(0..rank), &Vec::from_iter(0..columns))?;
    }
    let reflectors = Reflectors { vectors: Packed::lower(vectors)?, taus, offset: 0 };
    let basis = Basis { reflectors, original, pivoted };
    Ok(PivotedQr { basis, r, pivots, pivot_columns })
}

/// Some columns of a matrix that is not wide, made orthonormal to each other and to the longer ones. Those that
/// vanish are replaced by any that do.
pub fn orthonormalized<T: Scalar>(matrix: Distributed<T>, columns: &[usize]) -> Result<Distributed<T>, Failure> {
    let PivotedQr { basis, r, pivot_columns, .. } = pivoted_qr(matrix, 0.0)?;
    let steps: Vec<usize> =
        positions(&completed(&pivot_columns, r.columns()), r.columns()).into_iter().flatten().collect();
    let pivots: Vec<f64> = r.entry_sums(|row, column, entry| if row == steps[column] { entry.real() } else { 0.0 });
    drop(r);
    let mut vectors: Distributed<T> = basis.columns(&picked(&steps, columns))?;
    vectors.divide_columns(&Vec::from_iter(columns.iter().map(|&column| pivots[column].signum())));
    Ok(vectors)
}

/// R^-1 times `target`, for a square R with its pivots' columns.
pub fn solve_with_r<T: Scalar>(
    r: Distributed<T>,
    pivot_columns: &[usize],
    target: &mut Distributed<T>,
) -> Result<(), Failure> {
    let lower: Distributed<T> = { r }.adjoint_of_columns(pivot_columns)?;
    apply_lower(Action::Solve, (&lower, Adjoint), target)?;
    target.scatter_rows(pivot_columns)
}

/// This rank's rows and columns, the finished ones first. The others still lack the update
/// `- vectors * weights^H`. All that the ranks of a process column decide on comes out of sums.
struct Unfinished<T> {
    grid: Rc<Grid>,
    matrix: Matrix<T>,
    /// The original local index at each place.
    rows: Vec<usize>,
    columns: Vec<usize>,
    finished_rows: usize,
    finished_columns: usize,
    vectors: Matrix<T>,
    weights: Matrix<T>,
    delayed: usize,
    /// Squared norms of the open parts of the columns, and each one's value when it was last computed.
    norms: Vec<[f64; 2]>,
    message: Vec<T>,
}

impl<T: Scalar> Unfinished<T> {
    fn new(matrix: Distributed<T>) -> Result<Self, Failure> {
        let (grid, height, breadth) = (Rc::clone(&matrix.grid), matrix.local.rows(), matrix.local.columns());
        let panel: usize = QR_PANEL.min(matrix.columns());
        let mut remainder = Self {
            rows: (0..height).collect(),
            columns: (0..breadth).collect(),
            finished_rows: 0,
            finished_columns: 0,
            vectors: grid.team.matrix(height, panel)?,
            weights: grid.team.matrix(breadth, panel)?,
            delayed: 0,
            norms: vec![[0.0; 2]; breadth],
            message: vec![T::zero(); 2 * breadth],
            matrix: matrix.local,
            grid,
        };
        remainder.catch_up();
        Ok(remainder)
    }

    /// The index of the longest open column, unless that is negligible.
    fn longest_column(&self, negligible: f64) -> Option<usize> {
        let open = (self.finished_columns..self.norms.len()).map(|place| (self.norms[place][0], self.columns[place]));
        let (square, local) = open.fold((0.0, 0), |best, next| if next.0 > best.0 { next } else { best });
        let [square, index] = first_largest(&self.grid.across.gather([square, self.grid.columns.global(local) as f64]));
        (square.sqrt() > negligible).then_some(index as usize)
    }

    /// Finishes a column, and makes its reflector the newest vector. Returns the pivot's row with it.
    fn find_reflector(&mut self, column: usize) -> (usize, Householder<T>) {
        let (grid, top) = (Rc::clone(&self.grid), self.finished_rows);
        if let Some(local) = grid.columns.find(column) {
            self.take_column(local);
        }
        let x: &mut [T] = &mut self.vectors.column_mut(self.delayed)[top..];
        grid.across.broadcast(grid.columns.cyclic.owner(column), x);

        let largest: f64 = kernels::largest_part(x);
        let place: Option<usize> = x.iter().position(|entry| entry.largest_part() == largest);
        let head: T = place.map_or(T::zero(), |place| std::mem::replace(&mut x[place], T::zero()));
        let [size, row] = place.map_or([-1.0, 0.0], |place| [largest, grid.rows.global(self.rows[top + place]) as f64]);
        let reports: Vec<[f64; 5]> =
            grid.down.gather([size, row, head.real(), head.imaginary(), kernels::reproducible_square(x)]);
        let [_, row, real, imaginary, _] = first_largest(&reports);
        let (row, owner) = (row as usize, grid.rows.cyclic.owner(row as usize));
        let square = |(rank, report): (usize, &[f64; 5])| {
            report[4] + if rank == owner { 0.0 } else { report[2] * report[2] + report[3] * report[3] }
        };
        let norm: f64 = reports.iter().enumerate().map(square).sum::<f64>().sqrt();
        let reflector: Householder<T> = Householder::new(T::from_parts(real, imaginary), norm);

        place.into_iter().for_each(|place| x[place] = head);
        x.iter_mut().for_each(|entry| *entry *= reflector.scale);
        if let Some(place) = place.filter(|_| owner == grid.down.rank()) {
            x[place] = T::one();
            self.swap_rows(top, top + place);
        }
        (row, reflector)
    }

    /// Moves a local column among the finished ones, and leaves it up to date as the newest vector.
    fn take_column(&mut self, local: usize) {
        let (first, top) = (self.finished_columns, self.finished_rows);
        let place: usize =
            first + self.columns[first..].iter().position(|&origin| origin == local).expect("it is open");
        self.finished_columns += 1;
        self.columns.swap(first, place);
        self.norms.swap(first, place);
        let mut weights: [T; QR_PANEL] = [T::zero(); QR_PANEL];
        for (delayed, weight) in weights[..self.delayed].iter_mut().enumerate() {
            self.weights.column_mut(delayed).swap(first, place);
            *weight = self.weights.column(delayed)[first].conjugate();
        }
        let (earlier, newest) = self.vectors.view_mut().into_part(top.., ..).split_columns(self.delayed);
        let x: &mut [T] = newest.into_column(0);
        x.copy_from_slice(&self.matrix.column(place)[top..]);
        // A finished column is not read again, so half a swap will do.
        let [from, to] = [first, place].map(|column| column * self.matrix.stride() + top);
        self.matrix.storage().copy_within(from..from + x.len(), to);
        add_product(-1.0, (earlier.view(), Plain), &weights[..self.delayed], x);
    }

    fn swap_rows(&mut self, first: usize, second: usize) {
        self.rows.swap(first, second);
        (self.finished_columns..self.columns.len())
            .for_each(|column| self.matrix.column_mut(column).swap(first, second));
        (0..=self.delayed).for_each(|column| self.vectors.column_mut(column).swap(first, second));
    }

    /// The newest vector's entries in the open rows, each with its original local row.
    fn newest_vector(&self) -> impl Iterator<Item = (usize, T)> {
        self.rows.iter().copied().zip(self.vectors.column(self.delayed).iter().copied()).skip(self.finished_rows)
    }

    /// Takes in the newest vector and finishes the pivot's row, whose entries `record` gets by original local column.
    fn reflect(&mut self, row: usize, tau: T, mut record: impl FnMut(usize, T)) {
        let (top, open, delayed) = (self.finished_rows, self.finished_columns..self.columns.len(), self.delayed);
        let (earlier, v): (View<'_, T>, &[T]) =
            (self.vectors.view().part(top.., ..delayed), &self.vectors.column(delayed)[top..]);
        let weights: View<'_, T> = self.weights.view().part(open.clone(), ..delayed);
        let message: &mut [T] = &mut self.message[..2 * open.len()];
        message.fill(T::zero());
        // The remainder's adjoint times v, and the adjoint of its row.
        let (products, pivot_row) = message.split_at_mut(open.len());
        let mut short: [T; QR_PANEL] = [T::zero(); QR_PANEL];
        add_product(1.0, (earlier, Adjoint), v, &mut short[..delayed]);
        add_product(1.0, (self.matrix.view().part(top.., open.clone()), Adjoint), v, products);
        add_product(-1.0, (weights, Plain), &short[..delayed], products);
        if self.grid.rows.find(row).is_some() {
            pivot_row
                .iter_mut()
                .zip(open.clone())
                .for_each(|(entry, column)| *entry = self.matrix.column(column)[top].conjugate());
            (0..delayed).for_each(|column| short[column] = earlier.at(0, column).conjugate());
            add_product(-1.0, (weights, Plain), &short[..delayed], pivot_row);
            self.finished_rows += 1;
        }
        self.grid.down.sum_scalars(message);

        let (newest, mut is_stale) = (self.weights.column_mut(delayed), false);
        for (place, (&product, &entry)) in open.clone().zip(message.iter().zip(&message[open.len()..])) {
            newest[place] = tau * product;
            let entry: T = (entry - newest[place]).conjugate();
            record(self.columns[place], entry);
            let [norm, computed] = &mut self.norms[place];
            *norm -= entry.squared();
            // Subtraction has left this square with fewer than half its digits.
            is_stale |= *norm < *computed * T::ROUNDOFF.sqrt();
        }
        self.delayed += 1;
        if is_stale || self.delayed == self.vectors.columns() {
            self.catch_up();
        }
    }

    /// Applies the delayed reflectors and computes the norms. Process columns need not do this at the same step.
    fn catch_up(&mut self) {
        let (top, first) = (self.finished_rows, self.finished_columns);
        let (vectors, weights) =
            (self.vectors.view().part(top.., ..self.delayed), self.weights.view().part(first.., ..self.delayed));
        let mut open: ViewMut<'_, T> = self.matrix.view_mut().into_part(top.., first..);
        multiply(-1.0, (vectors, Plain), (weights, Adjoint), 1.0, open.reborrow());
        self.delayed = 0;
        let (open, mut squares) = (open.view(), vec![0.0; open.columns()]);
        threads::fill(&mut squares, open.rows(), |column| kernels::squared_norm(open.column(column)));
        self.grid.down.sum(&mut squares);
        self.norms[first..].iter_mut().zip(squares).for_each(|(norms, square)| *norms = [square; 2]);
    }
}
