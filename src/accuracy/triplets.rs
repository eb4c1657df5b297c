//! Singular values with their two sets of vectors, while the values are refined.
//!
//! A projection keeps the values alone: U and V are exact for a G within rounding of the caller's, and
//! only together. That G has its k-th value close to the k-th new one, so the values go by rank. A
//! projection on all columns needs the room of the vectors, which the sweeps then find again.

use super::factor::{GivenFactor, Tested};
use super::projection::Refiner;
use super::sorted_by;
use super::spectrum::Spectrum;
use crate::dense::Scalar;
use crate::distributed::{Distributed, completed};
use crate::factorization::geqp3::{Basis, pivoted_qr};
use crate::failure::Failure;
use crate::jacobi::Diagonalization;
use crate::report::{Phase, Summary};
use crate::settings::Settings;

#[derive(Clone, Copy)]
pub enum Side {
    Left,
    Right,
}

pub struct Triplets<T> {
    /// The signed squares of all values, the zeros that the sweeps left out last.
    pub spectrum: Spectrum,
    /// Those that the sweeps left open.
    pub open: Vec<usize>,
    /// By [`Side`]. U has no columns for those zeros, and is missing only after a projection on all columns.
    sides: [Option<Distributed<T>>; 2],
    /// Has the columns that U lacks, if they are needed.
    basis: Option<Basis<T>>,
}

impl<T: Scalar> Triplets<T> {
    /// For a G of `count` columns. `needed` is for all of U, and for V.
    pub fn new(tested: Tested<T>, count: usize, [needs_left, needs_right]: [bool; 2]) -> Result<Self, Failure> {
        let Tested { found, mut spectrum, open, zero_error, .. } = tested;
        let Diagonalization { values, vectors: left, right, basis, .. } = found;
        let basis: Option<Basis<T>> = basis.filter(|_| needs_left && values.len() < count);
        let nonzero: Vec<usize> = (0..values.len()).filter(|&index| values[index] != 0.0).collect();
        let right: Option<Distributed<T>> = match right.filter(|_| needs_right) {
            None if needs_right && values.is_empty() => Some(Distributed::identity(&left.grid, count)?),
            Some(right) if nonzero.len() < count => Some(made_unitary(right, &nonzero)?),
            right => right,
        };
        spectrum.values.resize(count, 0.0);
        spectrum.errors.resize(count, zero_error);
        Ok(Self { spectrum, open, sides: [Some(left), right], basis })
    }

    pub fn has_right(&self) -> bool {
        self.sides[Side::Right as usize].is_some()
    }

    /// Projects the factor whose eigenvectors are those of one side.
    pub fn refine(
        &mut self,
        (factor, side): (&GivenFactor<'_, T>, Side),
        open: &[usize],
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<(), Failure> {
        let Some(vectors) = self.sides[side as usize].take_if(|_| !open.is_empty()) else { return Ok(()) };
        let _phase = Phase::Extended.enter();
        let mut refined: Spectrum = self.spectrum.part(&Vec::from_iter(0..vectors.columns()));
        let mut refiner = Refiner::new(factor, (open, vectors.columns()), settings, summary);
        if refiner.on_part(&mut refined, &vectors, 0.0)?.is_some() {
            self.sides[side as usize] = Some(vectors);
        } else {
            (self.sides, self.basis) = ([None, None], None);
            refiner.on_all(&mut refined, vectors)?;
        }
        self.adopt(&refined);
        Ok(())
    }

    /// Takes better values for as many of the first ones.
    fn adopt(&mut self, refined: &Spectrum) {
        let Spectrum { values, errors, .. } = &mut self.spectrum;
        let [old, new] = [&*values, &refined.values].map(|of| sorted_by(refined.values.len(), |index| of[index]));
        for (old, new) in old.into_iter().zip(new) {
            if refined.values[new] * values[old].signum() > 0.0 {
                (values[old], errors[old]) = (refined.values[new], refined.errors[new]);
            }
        }
    }

    /// Gets the vectors from `sweep` if a projection has used them up. They may come in another order.
    pub fn restore(&mut self, sweep: impl FnOnce() -> Result<Self, Failure>) -> Result<(), Failure> {
        if self.sides[Side::Left as usize].is_none() {
            let refined: Spectrum = std::mem::replace(self, sweep()?).spectrum;
            self.adopt(&refined);
        }
        Ok(())
    }

    /// U and V as far as they are wanted, with their columns in the given order.
    pub fn into_vectors(self, wanted: [bool; 2], order: &[usize]) -> Result<[Option<Distributed<T>>; 2], Failure> {
        let [left, right] = self.sides;
        let (mut left, right) = (left.filter(|_| wanted[0]), right.filter(|_| wanted[1]));
        if let Some((found, basis)) = left.as_ref().zip(self.basis) {
            let mut all: Distributed<T> = basis.columns(&Vec::from_iter(0..order.len()))?;
            all.set_columns(&Vec::from_iter(0..found.columns()), found)?;
            left = Some(all);
        }
        let sorted = |matrix: Option<Distributed<T>>| matrix.map(|matrix| matrix.into_columns(order)).transpose();
        Ok([sorted(left)?, sorted(right)?])
    }
}

/// A square unitary matrix that has some orthonormal columns of another in their places.
fn made_unitary<T: Scalar>(matrix: Distributed<T>, kept: &[usize]) -> Result<Distributed<T>, Failure> {
    let (size, known) = (matrix.rows(), matrix.into_columns(kept)?);
    let mut sources: Vec<usize> = vec![0; size];
    completed(kept, size).into_iter().enumerate().for_each(|(source, place)| sources[place] = source);
    let mut unitary: Distributed<T> = pivoted_qr(known.copy()?, 0.0)?.basis.columns(&sources)?;
    unitary.set_columns(kept, &known)?;
    Ok(unitary)
}
