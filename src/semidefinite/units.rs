//! The scaling S that takes the units out of the unknowns.
//!
//! S B S has ones on its diagonal. An unknown without mass, whose row of B is zero, is scaled until
//! its row of S A S is as large as the largest of the others.

use crate::dense::{Scalar, power};
use crate::distributed::{Distributed, Loader, Part};
use crate::failure::Failure;
use crate::pencil::{Scaled, checked, levelling_power};

/// An exponent that hides a row and column from a search for the largest entry, whatever the precision.
const HIDDEN: i32 = -(1 << 20);

/// S is two to the `powers`, times the `fractions`.
pub struct Units {
    powers: Vec<i32>,
    fractions: Vec<f64>,
}

impl Units {
    /// From the lower triangles.
    pub fn of<T: Scalar>(a: &Distributed<T>, b: &Distributed<T>) -> Result<Self, Failure> {
        let (masses, rows) = (b.diagonal(), b.row_exponents(&vec![0; b.rows()]));
        // In suitable units any such entry is as large as the diagonal, so no tolerance covers it.
        if masses.iter().zip(rows).any(|(&mass, row)| mass <= 0.0 && row.is_some()) {
            return Err(Failure::NotSemidefinite);
        }
        let split = |&mass: &f64| {
            let half: i32 = if mass > 0.0 { levelling_power(mass) } else { return (HIDDEN, 1.0) };
            (half, power::times_two_to(mass, 2 * half).sqrt().recip())
        };
        let (mut powers, fractions): (Vec<i32>, Vec<f64>) = masses.iter().map(split).unzip();
        if powers.contains(&HIDDEN) {
            scale_massless(a, &mut powers);
        }
        Ok(Self { powers, fractions })
    }

    fn apply_fractions<T: Scalar>(&self, mut matrix: Distributed<T>) -> Result<Distributed<T>, Failure> {
        matrix.scale(&self.fractions, |column| self.fractions[column]);
        matrix.mirror()?;
        Ok(matrix)
    }

    /// All of S B S.
    pub fn b<T: Scalar>(&self, load: Loader<'_, T>) -> Result<Distributed<T>, Failure> {
        let mut b: Distributed<T> = checked(load)?;
        b.scale_by_powers(Part::Lower, &self.powers, |column| self.powers[column]);
        b.largest_part(Part::Lower).ok_or(Failure::NotSemidefinite)?;
        b = self.apply_fractions(b)?;
        b.change_diagonal(|_, entry| if entry.real() > 0.0 { T::one() } else { T::zero() });
        Ok(b)
    }

    /// All of S A S, in units of two to the power that is returned.
    pub fn a<T: Scalar>(&self, load: Loader<'_, T>) -> Result<(Distributed<T>, i32), Failure> {
        let Scaled { matrix, exponent } = Scaled::new(checked(load)?, &self.powers, T::MAX_EXPONENT / 8);
        Ok((self.apply_fractions(matrix)?, exponent))
    }

    /// S times the vectors.
    pub fn restore<T: Scalar>(&self, mut vectors: Distributed<T>) -> Result<Distributed<T>, Failure> {
        vectors.scale(&self.fractions, |_| 1.0);
        vectors.scale_by_powers(Part::All, &self.powers, |_| 0);
        vectors.largest_part(Part::All).map(|_| vectors).ok_or(Failure::OutOfRange)
    }
}

/// Gives each hidden unknown the largest power that its diagonal entry and its scaled neighbors allow.
fn scale_massless<T: Scalar>(a: &Distributed<T>, powers: &mut [i32]) {
    let diagonal: Vec<f64> = a.diagonal();
    let mut tops: Vec<Option<i32>> = a.row_exponents(powers);
    let top: i32 = tops.iter().flatten().copied().max().filter(|&top| top > HIDDEN / 2).unwrap_or(0);
    while powers.contains(&HIDDEN) {
        let hidden: Vec<usize> = (0..powers.len()).filter(|&index| powers[index] == HIDDEN).collect();
        let by_entry = |exponent: i32| (top - exponent).div_euclid(2);
        for &index in &hidden {
            let coupling: Option<i32> = tops[index].map(|row| row - HIDDEN).filter(|&row| row > HIDDEN / 2);
            let own: Option<f64> = Some(diagonal[index].abs()).filter(|&entry| entry > 0.0);
            let limits = [coupling.map(|row| top - row), own.map(power::exponent_of).map(by_entry)];
            powers[index] = limits.into_iter().flatten().min().unwrap_or(HIDDEN);
        }
        // The rest touch only each other, and so take no part in any finite eigenvector.
        if hidden.iter().all(|&index| powers[index] == HIDDEN) {
            hidden.iter().for_each(|&index| powers[index] = tops[index].map_or(0, |row| by_entry(row - 2 * HIDDEN)));
        }
        tops = a.row_exponents(powers);
    }
}
