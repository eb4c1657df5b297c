//! Householder QR with Powell and Reid's pivoting: the longest column, and its largest row.
//!
//! Together the two keep the backward error small in each row and in each column, so neither
//! kind of grading costs accuracy. Sorting the rows once would not do: a reflector could then start
//! in a row where its column is zero, and mix unrelated rows. Columns never change rank: R comes
//! back in the order of the input, as a triangle with its columns permuted.

use super::reflectors::Reflectors;
use super::triangular::{self, Action};
use super::{Columns, Team};
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::{add_product, multiply};
use crate::dense::{Matrix, Scalar, ViewMut, kernels, lapack};
use crate::failure::Failure;
use crate::report::Phase;

/// Reflectors whose application to the remaining columns is put off.
const DELAY: usize = 32;
/// The low bits of a norm that give way to a rank, so that one maximum finds the pivot.
const RANK_BITS: u64 = (1 << 24) - 1;

/// What goes with a reflector: the pivot's row, the pivot, and the two parts of tau.
type Header = [f64; 4];

/// The unitary factor.
pub struct Basis<T> {
    reflectors: Reflectors<T>,
    /// Pivot row k is row `row_order[k]` of the input.
    row_order: Vec<usize>,
}

impl<T: Scalar> Basis<T> {
    pub fn order(&self) -> usize {
        self.row_order.len()
    }

    /// Multiplies `target` by Q from the left.
    pub fn apply(&self, team: &Team, target: &mut Columns<T>) -> Result<(), Failure> {
        self.reflectors.apply(team, target)?;
        target.move_rows(&self.row_order);
        Ok(())
    }
}

pub struct PivotedQr<T> {
    pub basis: Basis<T>,
    /// As many rows as there were pivots.
    pub r: Columns<T>,
    /// The magnitudes of the pivots, which do not rise.
    pub pivots: Vec<f64>,
}

/// Factors `matrix`, stopping where no remaining column is longer than `negligible`.
pub fn pivoted_qr<T: Scalar>(team: &Team, matrix: &Columns<T>, negligible: f64) -> Result<PivotedQr<T>, Failure> {
    let _phase = Phase::Qr.enter();
    let (rows, most) = (matrix.rows(), matrix.rows().min(matrix.columns()));
    let copy: Columns<T> = matrix.copy(team)?;
    let mut reflectors = Reflectors { vectors: Columns::zeros(team, rows, most)?, taus: Vec::new(), offset: 0 };
    let mut remainder: Remainder<T> = team.allocate(|| Remainder::new(copy.local))?;
    let mut pivots: Vec<f64> = Vec::new();
    let mut pivot_rows: Vec<usize> = Vec::new();
    // Some BLAS read one entry past a vector.
    let mut column: Vec<T> = vec![T::zero(); rows + 1];
    for step in 0..most {
        let (candidate, norm) = remainder.longest();
        let winner: u64 = team.largest(norm.to_bits() & !RANK_BITS | team.rank() as u64);
        if f64::from_bits(winner & !RANK_BITS) <= negligible {
            break;
        }
        let owner: usize = (winner & RANK_BITS) as usize;
        let vector: &mut [T] = &mut column[step..rows];
        let mut header: Header = Header::default();
        if owner == team.rank() {
            header = remainder.take_pivot(candidate, step, vector);
        }
        team.broadcast(owner, &mut header);
        team.broadcast(owner, vector);
        let [row, pivot, tau_real, tau_imaginary] = header;
        let (row, tau) = (row as usize, T::from_parts(tau_real, tau_imaginary));
        remainder.swap_rows(step, row);
        remainder.reflect(step, vector, tau);
        if let Some(stored) = reflectors.vectors.held_column(step) {
            stored[step..].copy_from_slice(vector);
        }
        reflectors.taus.push(tau);
        pivots.push(pivot.abs());
        pivot_rows.push(row);
    }
    // With each later swap applied to each reflector, all the swaps come before all the reflectors.
    let swaps = || pivot_rows.iter().copied().enumerate();
    reflectors
        .vectors
        .for_each_mut(|index, vector| swaps().skip(index + 1).for_each(|(step, row)| vector.swap(step, row)));
    let mut row_order: Vec<usize> = (0..rows).collect();
    swaps().for_each(|(step, row)| row_order.swap(step, row));
    let mut r: Columns<T> = Columns::zeros(team, pivots.len(), matrix.columns())?;
    for (local, &origin) in remainder.origins.iter().enumerate() {
        r.local.column_mut(origin).copy_from_slice(&remainder.matrix.column(local)[..pivots.len()]);
    }
    Ok(PivotedQr { basis: Basis { reflectors, row_order }, r, pivots })
}

/// R^-1 times `target`, for a square R from [`pivoted_qr`].
pub fn solve_with_r<T: Scalar>(team: &Team, r: &Columns<T>, mut target: Columns<T>) -> Result<Columns<T>, Failure> {
    // A column ends at its pivot.
    let steps: Vec<f64> =
        r.per_column(team, |_, column| column.iter().rposition(|entry| !entry.is_zero()).unwrap_or(0) as f64);
    let mut pivot_order: Vec<usize> = (0..steps.len()).collect();
    pivot_order.sort_by(|&a, &b| steps[a].total_cmp(&steps[b]));
    let lower: Columns<T> = r.select(team, &pivot_order)?.adjoint(team)?;
    triangular::apply(team, Action::Solve, (&lower, Adjoint), &mut target)?;
    target.move_rows(&pivot_order);
    Ok(target)
}

/// This rank's columns, the finished ones first. Below the finished rows, the others still lack
/// the update `- vectors * weights^H`.
struct Remainder<T> {
    matrix: Matrix<T>,
    origins: Vec<usize>,
    finished: usize,
    vectors: Matrix<T>,
    weights: Matrix<T>,
    delayed: usize,
    /// Squared norms below the finished rows, and each one's value when it was last computed.
    norms: Vec<[f64; 2]>,
    row: Vec<T>,
}

impl<T: Scalar> Remainder<T> {
    fn new(matrix: Matrix<T>) -> Option<Self> {
        let (rows, columns) = (matrix.rows(), matrix.columns());
        Some(Self {
            origins: (0..columns).collect(),
            finished: 0,
            vectors: Matrix::zeros(rows, DELAY)?,
            weights: Matrix::zeros(columns, DELAY)?,
            delayed: 0,
            norms: (0..columns).map(|column| [kernels::squared_norm(matrix.column(column)); 2]).collect(),
            row: vec![T::zero(); columns],
            matrix,
        })
    }

    fn longest(&self) -> (usize, f64) {
        let norms = (self.finished..self.norms.len()).map(|column| (column, self.norms[column][0]));
        let (column, squared) = norms.fold((0, 0.0), |best, next| if next.1 > best.1 { next } else { best });
        (column, squared.sqrt())
    }

    /// Finishes `column`, and leaves its reflector in `vector`.
    fn take_pivot(&mut self, column: usize, step: usize, vector: &mut [T]) -> Header {
        let place: usize = self.finished;
        self.finished += 1;
        self.matrix.view_mut().swap_columns(place, column);
        self.origins.swap(place, column);
        self.norms.swap(place, column);
        let mut weights: [T; DELAY] = [T::zero(); DELAY];
        for (delayed, weight) in weights[..self.delayed].iter_mut().enumerate() {
            self.weights.column_mut(delayed).swap(place, column);
            *weight = self.weights.column(delayed)[place].conjugate();
        }
        let below: &mut [T] = &mut self.matrix.column_mut(place)[step..];
        vector.copy_from_slice(below);
        add_product(-1.0, (self.vectors.view().part(step.., ..self.delayed), Plain), &weights[..self.delayed], vector);
        let largest: f64 = kernels::largest_part(vector);
        let offset: usize = vector.iter().position(|entry| entry.largest_part() == largest).unwrap_or(0);
        vector.swap(0, offset);
        let (pivot, tau) = lapack::make_reflector(vector);
        below.fill(T::zero());
        below[0] = T::of(pivot);
        [(step + offset) as f64, pivot, tau.real(), tau.imaginary()]
    }

    fn swap_rows(&mut self, first: usize, second: usize) {
        (self.finished..self.matrix.columns()).for_each(|column| self.matrix.column_mut(column).swap(first, second));
        (0..self.delayed).for_each(|column| self.vectors.column_mut(column).swap(first, second));
    }

    /// Takes in a reflector and finishes row `step`.
    fn reflect(&mut self, step: usize, vector: &[T], tau: T) {
        let (open, delayed) = (self.finished.., self.delayed);
        self.vectors.column_mut(delayed)[step..].copy_from_slice(vector);
        let mut short: [T; DELAY] = [T::zero(); DELAY];
        add_product(1.0, (self.vectors.view().part(step.., ..delayed), Adjoint), vector, &mut short[..delayed]);
        let (earlier, newest) = self.weights.view_mut().into_part(open.clone(), ..).split_columns(delayed);
        let weights: &mut [T] = newest.into_column(0);
        weights.fill(T::zero());
        add_product(1.0, (self.matrix.view().part(step.., open.clone()), Adjoint), vector, weights);
        add_product(-1.0, (earlier.view(), Plain), &short[..delayed], weights);
        weights.iter_mut().for_each(|weight| *weight *= tau);
        self.delayed += 1;

        (0..=delayed).for_each(|column| short[column] = self.vectors.column(column)[step].conjugate());
        let changes: &mut [T] = &mut self.row[open.clone()];
        changes.fill(T::zero());
        add_product(1.0, (self.weights.view().part(open.clone(), ..=delayed), Plain), &short[..=delayed], changes);
        let mut stale: bool = false;
        for (column, change) in open.zip(changes) {
            let entry: &mut T = &mut self.matrix.column_mut(column)[step];
            *entry -= change.conjugate();
            self.norms[column][0] -= entry.squared();
            stale |= Self::is_stale(self.norms[column]);
        }
        if stale || self.delayed == DELAY {
            self.catch_up(step + 1);
        }
    }

    /// Whether subtraction has left a squared norm with fewer than half its digits.
    fn is_stale([norm, computed]: [f64; 2]) -> bool {
        norm < computed * T::ROUNDOFF.sqrt()
    }

    /// Applies the delayed reflectors from `row` down. Ranks need not do this at the same step.
    fn catch_up(&mut self, row: usize) {
        let vectors = self.vectors.view().part(row.., ..self.delayed);
        let weights = self.weights.view().part(self.finished.., ..self.delayed);
        let mut open: ViewMut<'_, T> = self.matrix.view_mut().into_part(row.., self.finished..);
        multiply(-1.0, (vectors, Plain), (weights, Adjoint), 1.0, open.reborrow());
        self.delayed = 0;
        for (column, norms) in self.norms[self.finished..].iter_mut().enumerate() {
            *norms = [kernels::squared_norm(open.view().column(column)); 2];
        }
    }
}
