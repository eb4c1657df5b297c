//! The invariant subspace of J H at zero, decided by ranks.
//!
//! Pivoted Cholesky gives the null vectors v of H, which are turned until V^H J V is diagonal. One with v^H J v = 0 is
//! *neutral*: it has a Jordan block, whose second vector solves H u = J v. Rounding would move that block's zeros by
//! sqrt(eps), so their size could not tell.
//!
//! An orthonormal basis of the subspace that diagonalizes J stays one if each vector is replaced by its partner. So its
//! positive half is J-orthogonal to the partners, as the other modes are.

use super::hamiltonian::{Hamiltonian, Side, Term};
use super::null_space::{NullSpace, leading};
use super::units::Units;
use crate::dense::{Scalar, power};
use crate::distributed::Distributed;
use crate::distributed::product::{adjoint_product, lower_gram, product};
use crate::failure::Failure;
use crate::indices::{picked, sorted_by};
use crate::normwise::Normwise;
use crate::report::Phase;
use crate::settings::Settings;
use crate::tolerances::{LARGEST_NEUTRAL, LEAST_LIFT, LIFT_GROWTH};

pub struct ZeroModes<T> {
    /// J-orthonormal, and with all rows of H.
    pub basis: Distributed<T>,
    /// Each column's z^H J z, the negative ones first.
    pub signs: Vec<i32>,
    /// The diagonal of J.
    signature: Vec<i32>,
    /// The share of its diagonal that makes H safely definite.
    pub lift: f64,
}

/// Turns an orthonormal basis until J is diagonal in it. Also returns that diagonal, ascending.
fn diagonalizing<T: Scalar>(basis: Distributed<T>, signs: &[i32]) -> Result<(Distributed<T>, Vec<f64>), Failure> {
    if basis.columns() == 0 {
        return Ok((basis, Vec::new()));
    }
    let mut gram: Distributed<T> = lower_gram(&basis, signs)?;
    gram.change_diagonal(|_, entry| T::of(entry.real()));
    let solved: Normwise<T> = Normwise::solve(gram, Settings::default().staging)?;
    let squares: Vec<f64> = solved.values.iter().map(|&value| power::times_two_to(value, solved.exponent)).collect();
    Ok((product(&basis, &solved.into_all_vectors()?)?, squares))
}

fn normalized<T: Scalar>(mut vectors: Distributed<T>, squares: &[f64]) -> Distributed<T> {
    vectors.divide_columns(&Vec::from_iter(squares.iter().map(|square| square.abs().sqrt())));
    vectors
}

/// The least share of its diagonal with which Cholesky's method takes the pair's B, and as much again.
fn lift<T: Scalar, H: Hamiltonian<T>>(h: &H, units: &Units, null: &NullSpace<'_, T, H>) -> Result<f64, Failure> {
    let mut lift: f64 = LEAST_LIFT * T::EPSILON - 2.0 * null.neglected().fold(0.0, f64::min);
    let b: Distributed<H::Entry> = h.load(Side::B, Term::Rounded)?;
    while !units.exceeds(b.copy()?, -0.5 * lift)? {
        lift *= LIFT_GROWTH;
    }
    Ok(lift)
}

impl<T: Scalar> ZeroModes<T> {
    pub fn of<H: Hamiltonian<T>>(h: &H, units: &Units, tolerance: f64) -> Result<Self, Failure> {
        let (space, signature) = (NullSpace::of(h, units, tolerance)?, h.signs(units.diagonal.len()));
        let (lift, _phase) = (lift(h, units, &space)?, Phase::Vectors.enter());
        let (null, squares) = diagonalizing(space.basis()?, &signature)?;
        let mut forces: Distributed<T> = null.copy()?;
        forces.apply_signs(&signature);
        let mut second: Distributed<T> = space.solve(forces.copy()?)?;
        // The shortest solution. The first time leaves a little of what it takes out.
        for _ in 0..2 {
            second.subtract(&product(&null, &adjoint_product(&null, &second)?)?);
        }

        // A change of v^H H v by d splits the zeros of a Jordan block by sqrt(d / u^H H u), and v^H J v by itself
        // moves one by v^H J v / u^H H u. If that is less, the data cannot tell it from zero.
        let diagonal: Vec<f64> = units.diagonal.iter().copied().cycle().take(signature.len()).collect();
        let (weights, energies) = (null.weighted_squares(&diagonal), second.inner_products(&{ forces }));
        let (uncertainty, count) = (lift + space.neglected().fold(0.0, f64::max), squares.len());
        let seems_neutral = |column: usize| {
            let reach: f64 = 2.0 * (uncertainty * weights[column] * energies[column].abs()).sqrt();
            squares[column].abs() <= reach.min(LARGEST_NEUTRAL)
        };
        let is_neutral =
            |&column: &usize| seems_neutral(column) || (H::ARE_SQUARES && seems_neutral(count - 1 - column));
        let (neutral, proper): (Vec<usize>, Vec<usize>) = (0..count).partition(is_neutral);

        let squares: Vec<f64> = picked(&squares, &proper);
        let mut signs: Vec<i32> = squares.iter().map(|&square| if square < 0.0 { -1 } else { 1 }).collect();
        let basis: Distributed<T> = normalized(null.select_columns(&proper)?, &squares);
        let found = Self { basis, signs: signs.clone(), signature, lift };
        second.level_columns();
        let chains = Distributed::joined(&[&null.into_columns(&neutral)?, &second.into_columns(&neutral)?])?;
        let chains = NullSpace::<T, H>::with_partners(leading(found.removed_from(chains)?, 2 * neutral.len())?)?;
        let (chains, squares) = diagonalizing(found.removed_from(chains)?, &found.signature)?;
        signs.extend([-1, 1].into_iter().flat_map(|sign| vec![sign; neutral.len()]));
        let order: Vec<usize> = sorted_by(signs.len(), |column| signs[column].into());
        let basis = Distributed::joined(&[&found.basis, &normalized(chains, &squares)])?.into_columns(&order)?;
        Ok(Self { basis, signs: picked(&signs, &order), ..found })
    }

    /// Makes some vectors J-orthogonal to the zero modes.
    pub fn removed_from(&self, mut vectors: Distributed<T>) -> Result<Distributed<T>, Failure> {
        let mut duals: Distributed<T> = self.basis.copy()?;
        duals.apply_signs(&self.signature);
        let mut shares: Distributed<T> = adjoint_product(&{ duals }, &vectors)?;
        shares.apply_signs(&self.signs);
        vectors.subtract(&product(&self.basis, &shares)?);
        Ok(vectors)
    }
}
