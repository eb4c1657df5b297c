//! The unknowns without mass, eliminated by the entries of A alone.
//!
//! Those on which A is nonsingular are *stiff*, and follow from the others. Each of the rest is the multiplier of a
//! constraint, which takes one of the unknowns that it touches as its *follower*. Solving the equations of all
//! these gives a basis X, and (X^H A X, X^H B X) is a definite pair with the finite eigenvalues.
//!
//! A *soft* constraint has a stiff multiplier, but would bury the rest of A under its large terms. So it takes a
//! follower too, which keeps a column of X. Those terms then stay in that row and column of the pair.

use super::equations::Equations;
use super::independence::independent;
use crate::dense::Scalar;
use crate::distributed::product::{add_product, adjoint_product, product};
use crate::distributed::{Distributed, Part};
use crate::factorization::geqp3::pivoted_qr;
use crate::failure::Failure;
use crate::indices::{picked, positions, without};
use crate::report::Phase;
use crate::tolerances::SOFT_GROWTH;

/// The choices of soft followers that are tried. If none will do, rung 3 has to dig out what the constraints bury.
const MOST_CHOICES: usize = 4;

/// The largest modulus in each of some columns, on some rows.
fn largest_in<T: Scalar>(a: &Distributed<T>, rows: &[usize], columns: &[usize]) -> Result<Vec<f64>, Failure> {
    Ok(a.select(rows, columns)?.entry_maxima(|_, _, entry| entry.modulus()))
}

/// For the rows of a principal submatrix, the root of each one's own size, without the scale of a neighbour.
/// A row of zeros gets the least of the others.
fn scales_of<T: Scalar>(a: &Distributed<T>, rows: &[usize]) -> Result<Vec<f64>, Failure> {
    let block: Distributed<T> = a.select(rows, rows)?;
    let tops: Vec<f64> =
        block.entry_maxima(|_, _, entry| entry.modulus()).into_iter().map(|top| top.max(T::TINY).sqrt()).collect();
    let scales: Vec<f64> = block.entry_maxima(|row, _, entry| entry.modulus() / tops[row]);
    let least: f64 = scales.iter().copied().filter(|&scale| scale > 0.0).reduce(f64::min).unwrap_or(1.0);
    Ok(scales.into_iter().map(|scale| scale.max(least)).collect())
}

pub struct Elimination<T> {
    order: usize,
    /// The unknown of each column of X: the `free` ones, whose rows of X are the identity's, and the soft followers.
    own: Vec<usize>,
    free: usize,
    /// Of the *bound* unknowns: the `massless` ones, and then all followers. `rows` has their rows of X.
    equations: Equations<T>,
    massless: usize,
    rows: Distributed<T>,
    soft: Option<Soft<T>>,
}

/// What is kept besides if there are soft followers.
struct Soft<T> {
    /// The equations without theirs.
    hard: Equations<T>,
    /// For each massless unknown, the stiffness that it gives to the others.
    stiffnesses: Vec<f64>,
}

impl<T: Scalar> Elimination<T> {
    /// A is stored in full, and scaled so that the masses are near 1. A massless unknown whose
    /// equation repeats others is left at zero. `None` if the equations turn out singular all the same.
    pub fn of(a: &Distributed<T>, [heavy, massless]: [&[usize]; 2]) -> Result<Option<Self>, Failure> {
        let _phase = Phase::Reduction.enter();
        let massless: Vec<usize> = independent(a, &Vec::from_iter(0..a.rows()), massless)?;
        let Some(stiff) = Equations::new(a, independent(a, &massless, &massless)?)? else { return Ok(None) };
        let multipliers: Vec<usize> = without(&massless, &stiff.unknowns);
        let mut constraints: Distributed<T> = a.select(&multipliers, heavy)?;
        constraints.add(&adjoint_product(&stiff.response(a, &multipliers)?, &a.select(&stiff.unknowns, heavy)?)?);
        if !multipliers.is_empty() {
            // A follower hands its mass and its stiffness on to the others, so both should be small.
            let scales: Vec<f64> = scales_of(a, heavy)?;
            constraints.scale(&vec![1.0; multipliers.len()], |column| scales[column].sqrt().recip());
        }
        let followers: Vec<usize> = picked(heavy, &pivoted_qr(constraints, 0.0)?.pivot_columns);
        if followers.len() < multipliers.len() {
            return Ok(None);
        }
        let hard =
            if followers.is_empty() { Some(stiff) } else { Equations::new(a, [&massless[..], &followers].concat())? };
        let Some(equations) = hard else { return Ok(None) };

        let own: Vec<usize> = without(heavy, &followers);
        let rows: Distributed<T> = equations.response(a, &own)?;
        let mut elimination =
            Self { order: a.rows(), free: own.len(), own, rows, equations, massless: massless.len(), soft: None };
        elimination.separate_soft(a)?;
        Ok(Some(elimination))
    }

    /// The places among the free unknowns of a follower for each soft constraint.
    fn soft_followers(&self, a: &Distributed<T>) -> Result<Vec<usize>, Failure> {
        let (massless, mut roots) = (&self.bound()[..self.massless], self.rows.copy()?);
        let mut weights: Vec<f64> = largest_in(a, massless, massless)?.into_iter().map(f64::sqrt).collect();
        weights.resize(self.bound().len(), 0.0);
        let scales: Vec<f64> = scales_of(a, &self.own)?;
        // The squares of these are the terms that the stiff unknowns add to the rows, beside that size.
        roots.scale(&weights, |column| scales[column].recip());
        let mut burying: Distributed<T> = pivoted_qr(roots, SOFT_GROWTH.sqrt())?.r;
        burying.scale(&vec![1.0; burying.rows()], |column| scales[column]);
        Ok(pivoted_qr(burying, 0.0)?.pivot_columns)
    }

    fn separate_soft(&mut self, a: &Distributed<T>) -> Result<(), Failure> {
        let (mut places, hard) = (self.soft_followers(a)?, self.bound().len());
        for _ in 0..MOST_CHOICES {
            let soft: Vec<usize> = picked(&self.own, &places);
            let equations = (!soft.is_empty()).then(|| Equations::new(a, [self.bound(), &soft].concat()));
            let Some(equations) = equations.transpose()?.flatten() else { break };
            let free_places: Vec<usize> = without(&Vec::from_iter(0..self.own.len()), &places);
            let free: Vec<usize> = picked(&self.own, &free_places);
            let rows: Distributed<T> = equations.response(a, &free)?;
            // A lighter unknown that pulls a follower far would make X^H B X ill conditioned. It joins them.
            let pulls: Vec<f64> = rows.entry_maxima(|row, _, entry| if row < hard { 0.0 } else { entry.modulus() });
            places.extend(
                free_places.into_iter().zip(pulls).filter(|&(_, pull)| pull > SOFT_GROWTH).map(|(place, _)| place),
            );
            if places.len() > soft.len() {
                continue;
            }

            let responses: Vec<f64> = self.rows.adjoint()?.entry_maxima(|_, _, entry| entry.modulus());
            let couplings: Vec<f64> = largest_in(a, &self.own, &self.bound()[..self.massless])?;
            let stiffnesses: Vec<f64> =
                couplings.into_iter().zip(responses).map(|(coupling, response)| coupling * response).collect();
            let mut own_rows: Distributed<T> = self.rows.select_columns(&places)?.padded(hard + soft.len())?;
            (0..soft.len()).for_each(|column| own_rows.set(hard + column, column, T::one()));
            (self.rows, self.free, self.own) =
                (Distributed::joined(&[&rows, &own_rows])?, free.len(), [free, soft].concat());
            self.soft = Some(Soft { hard: std::mem::replace(&mut self.equations, equations), stiffnesses });
            break;
        }
        Ok(())
    }

    /// The number of finite eigenvalues.
    pub fn finite(&self) -> usize {
        self.own.len()
    }

    fn bound(&self) -> &[usize] {
        &self.equations.unknowns
    }

    pub fn has_followers(&self) -> bool {
        self.bound().len() > self.massless
    }

    /// The vectors on the massless unknowns and the hard followers that cancel some forces there.
    pub fn response(&self, forces: &Distributed<T>) -> Result<Distributed<T>, Failure> {
        let hard: &Equations<T> = self.soft.as_ref().map_or(&self.equations, |soft| &soft.hard);
        hard.response(forces, &Vec::from_iter(0..forces.columns()))?.spread_rows(&hard.unknowns, self.order)
    }

    /// Sets the massless rows of x to fit its others, so that `forces` + (A - w B) x vanishes where it can.
    ///
    /// A soft multiplier is its constraint's stiffness times the violation, and also what balances the inertia of
    /// its follower. The first magnifies the rounding of x by that stiffness, and the second by w, so the lesser is taken.
    pub fn balance(
        &self,
        [a, b]: [&Distributed<T>; 2],
        (values, x): (&[f64], &mut Distributed<T>),
        forces: Option<&Distributed<T>>,
    ) -> Result<(), Failure> {
        let (massless, all) = (&self.bound()[..self.massless], Vec::from_iter(0..x.columns()));
        let places: Vec<Option<usize>> = positions(massless, self.order);
        x.change_entries(|row, _, entry| if places[row].is_some() { T::zero() } else { entry });
        let bound_rows_of =
            |matrix: &Distributed<T>| product(&matrix.select(self.bound(), &Vec::from_iter(0..self.order))?, x);
        let mut unbalanced: Distributed<T> = bound_rows_of(b)?;
        unbalanced.scale(&vec![1.0; unbalanced.rows()], |column| values[column]);
        unbalanced.subtract(&bound_rows_of(a)?);
        if let Some(forces) = forces {
            unbalanced.subtract(&forces.select(self.bound(), &all)?);
        }
        let solved_by = |equations: &Equations<T>| {
            let sides: Distributed<T> = unbalanced.select(&Vec::from_iter(0..equations.unknowns.len()), &all)?;
            equations.solve(sides)?.select(&Vec::from_iter(0..self.massless), &all)
        };
        let mut response: Distributed<T> = solved_by(&self.equations)?;
        if let Some(Soft { hard, stiffnesses }) = &self.soft {
            let stiffnesses: Vec<f64> = x.grid.rows.pick(stiffnesses);
            response.combine(&solved_by(hard)?, |column, by_inertia, by_violation| {
                let rows = by_inertia.iter_mut().zip(by_violation).zip(&stiffnesses);
                rows.filter(|&(_, &stiffness)| stiffness <= values[column].abs())
                    .for_each(|((entry, &other), _)| *entry = other);
            });
        }
        x.set_block(massless, &all, &response)
    }

    /// The unknowns that are left at zero.
    pub fn dropped(&self) -> Vec<usize> {
        without(&Vec::from_iter(0..self.order), &[&self.own[..], self.bound()].concat())
    }

    /// Some rows of a matrix, times X.
    fn rows_times(&self, matrix: Distributed<T>, rows: &[usize]) -> Result<Distributed<T>, Failure> {
        let mut result: Distributed<T> = matrix.select(rows, &self.own)?;
        if self.free < self.finite() {
            let free: usize = self.free;
            result.change_entries(|_, column, entry| if column < free { entry } else { T::zero() });
        }
        add_product((&{ matrix }.select(rows, self.bound())?, Part::All), &self.rows, &mut result)?;
        Ok(result)
    }

    /// The lower triangle of X^H A X. A X vanishes in the rows that would add to it, so their rounding is left out.
    pub fn stiffness(&self, a: Distributed<T>) -> Result<Distributed<T>, Failure> {
        let _phase = Phase::Reduction.enter();
        self.rows_times(a, &self.own)
    }

    /// X^H B X, from all of B.
    pub fn mass(&self, b: Distributed<T>) -> Result<Distributed<T>, Failure> {
        let _phase = Phase::Reduction.enter();
        if !self.has_followers() {
            return b.select(&self.own, &self.own);
        }
        let half: Distributed<T> = { self.rows_times(b, &Vec::from_iter(0..self.order))? }.adjoint()?;
        self.rows_times(half, &Vec::from_iter(0..self.finite()))
    }

    /// X times the vectors. Where there are followers, the multipliers still lack their inertia.
    pub fn expand(&self, vectors: Distributed<T>) -> Result<Distributed<T>, Failure> {
        let (_phase, columns) = (Phase::Vectors.enter(), Vec::from_iter(0..vectors.columns()));
        let mut whole: Distributed<T> = Distributed::zeros(&vectors.grid, self.order, columns.len())?;
        whole.set_block(&self.own, &columns, &vectors)?;
        whole.set_block(self.bound(), &columns, &product(&self.rows, &vectors)?)?;
        Ok(whole)
    }
}
