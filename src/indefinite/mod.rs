//! The pivoted Hermitian indefinite factorization A = G J G^H.
//!
//! The pivot is the largest diagonal entry if that passes Bunch and Parlett's test in its own
//! column. Otherwise a rook search finds an entry that is the largest in its row and its column,
//! and the 2 x 2 pivot around it is eliminated as the two 1 x 1 pivots of its eigenvalues. Either
//! way the multipliers are bounded, so G is a well-conditioned matrix with scaled columns, as with
//! complete pivoting; but only a few columns are looked at, so updates can wait for BLAS 3.
//! A definite matrix needs one column a pivot, which makes this pivoted Cholesky.

mod schur;

use schur::SchurComplement;

use crate::dense::{BUNCH_PARLETT_RATIO, Rotation, Scalar, kernels};
use crate::distributed::{Columns, Team};
use crate::failure::Failure;
use crate::report::Phase;

/// A column of the Schur complement, with its largest entry off the diagonal.
struct Candidate<T> {
    place: usize,
    entries: Vec<T>,
    diagonal: f64,
    largest: f64,
    largest_at: usize,
}

impl<T: Scalar> Candidate<T> {
    fn new(order: usize) -> Self {
        Self { place: 0, entries: Vec::with_capacity(order), diagonal: 0.0, largest: 0.0, largest_at: 0 }
    }

    fn fetch(&mut self, team: &Team, schur: &SchurComplement<T>, place: usize) {
        schur.column(team, place, &mut self.entries);
        (self.place, self.diagonal) = (place, std::mem::replace(&mut self.entries[place], T::zero()).real());
        self.largest = kernels::largest_part(&self.entries);
        self.largest_at = self.entries.iter().position(|entry| entry.largest_part() == self.largest).unwrap_or(place);
        self.entries[place] = T::of(self.diagonal);
    }

    fn is_stable_alone(&self) -> bool {
        self.diagonal.abs() >= BUNCH_PARLETT_RATIO * self.largest
    }
}

/// Factors a matrix stored in full. Returns G, with as many columns as A has nonzero pivots, and J.
pub fn factorize<T: Scalar>(team: &Team, matrix: Columns<T>) -> Result<(Columns<T>, Vec<i32>), Failure> {
    let _phase = Phase::Factorization.enter();
    let order: usize = matrix.rows();
    let mut factor: Columns<T> = Columns::zeros(team, order, order)?;
    let mut schur: SchurComplement<T> = SchurComplement::new(team, matrix)?;
    let mut signs: Vec<i32> = Vec::with_capacity(order);
    let mut eliminate = |schur: &mut SchurComplement<T>, column: &[T], pivot: f64| {
        if let Some(target) = factor.held_column(signs.len()) {
            let root: f64 = pivot.abs().sqrt();
            schur.rows().iter().zip(column).for_each(|(&row, entry)| target[row] = entry.over(root));
        }
        signs.push(if pivot > 0.0 { 1 } else { -1 });
        schur.subtract(column, pivot);
    };
    let (mut current, mut previous) = (Candidate::new(order), Candidate::new(order));
    while let Some(start) = schur.largest_diagonal() {
        current.fetch(team, &schur, start);
        previous.largest = 0.0;
        while !current.is_stable_alone() && current.largest > previous.largest {
            std::mem::swap(&mut current, &mut previous);
            current.fetch(team, &schur, previous.largest_at);
        }
        if !current.largest.is_finite() || !current.diagonal.is_finite() {
            return Err(Failure::OutOfRange);
        }
        if current.is_stable_alone() {
            if current.diagonal != 0.0 {
                eliminate(&mut schur, &current.entries, current.diagonal);
            }
            schur.close(current.place);
        } else {
            let pivots: [f64; 2] = decouple(&mut previous, &mut current);
            for (candidate, pivot) in [&previous, &current].into_iter().zip(pivots) {
                eliminate(&mut schur, &candidate.entries, pivot);
            }
            schur.close(previous.place);
            schur.close(current.place);
        }
        schur.catch_up_if_due();
    }
    drop(schur);
    let kept: Vec<usize> = (0..signs.len()).collect();
    Ok((factor.into_selection(team, &kept)?, signs))
}

/// Rotates two columns so that their 2 x 2 pivot is diagonal, and returns its eigenvalues.
fn decouple<T: Scalar>(first: &mut Candidate<T>, second: &mut Candidate<T>) -> [f64; 2] {
    // The two stored copies of the coupling differ by rounding; the search trusted this one.
    let coupling: T = first.entries[second.place].conjugate();
    second.entries[first.place] = coupling;
    let (rotation, pivots) = Rotation::annihilating([first.diagonal, second.diagonal], coupling, 1.0);
    first.entries.iter_mut().zip(&mut second.entries).for_each(|(x, y)| rotation.apply(x, y));
    pivots
}
