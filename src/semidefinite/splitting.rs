//! The range and the null directions of a B with a unit diagonal.
//!
//! In the order of the pivots, B = M diag(I, E) M^H with M = [L1 0; L2 I] and a remainder E that is
//! neglected. The last columns of M^-H are the null directions.

use std::rc::Rc;

use crate::dense::Scalar;
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::distributed::product::lower_gram;
use crate::distributed::triangular::{Action, apply_lower};
use crate::distributed::{Distributed, Grid, Packed, Part};
use crate::failure::Failure;
use crate::indices::completed;
use crate::report::Phase;
use crate::tolerances::{INDEFINITE_MARGIN, NULL_NOISE, NULL_REACH};

/// The rounding error of a quadratic form, relative to the largest entry of its matrix.
pub fn rounding<T: Scalar>(size: usize) -> f64 {
    NULL_NOISE * (size as f64).sqrt() * T::EPSILON
}

/// The last `count` columns of the identity.
fn last_columns<T: Scalar>(grid: &Rc<Grid>, size: usize, count: usize) -> Result<Distributed<T>, Failure> {
    Distributed::identity(grid, count)?.spread_rows(&Vec::from_iter(size - count..size), size)
}

pub struct Splitting<T> {
    /// M, whose row k is the caller's `order[k]`.
    lower: Packed<T>,
    order: Vec<usize>,
    /// The length of each null direction, and its diagonal entry of E.
    lengths: Vec<f64>,
    masses: Vec<f64>,
    /// Bounds on the norms of B and of E.
    pub norm: f64,
    pub remainder: f64,
}

impl<T: Scalar> Splitting<T> {
    /// From all of B, and its pivoted Cholesky factor as far as `tolerance` let that go.
    pub fn of(
        b: Distributed<T>,
        (factor, pivots): (Distributed<T>, Vec<usize>),
        tolerance: f64,
    ) -> Result<Self, Failure> {
        let (_phase, size, norm) = (Phase::Reduction.enter(), b.rows(), b.largest_row_sum());
        let (rank, order) = (pivots.len(), completed(&pivots, size));
        let mut remainder: Distributed<T> = { b }.select(&order[rank..], &order[rank..])?;
        remainder
            .add(&lower_gram(&factor.select(&order[rank..], &Vec::from_iter(0..rank))?.adjoint()?, &vec![-1; rank])?);
        remainder.mirror()?;

        let mut lower: Distributed<T> = factor;
        lower.move_rows(&order, &Vec::from_iter(0..size))?;
        lower.change_diagonal(|index, entry| if index < rank { entry } else { T::one() });
        let mut directions: Distributed<T> = last_columns(&lower.grid, size, size - rank)?;
        apply_lower(Action::Solve, (&lower, Adjoint), &mut directions)?;
        let (lengths, masses, remainder_norm) =
            (directions.column_norms(), remainder.diagonal(), remainder.largest_row_sum());

        // B on null directions of unit length. Rounding alone is never called indefinite.
        let inverses: Vec<f64> = lengths.iter().map(|length| length.recip()).collect();
        remainder.scale(&inverses, |column| inverses[column]);
        let allowed: f64 = INDEFINITE_MARGIN * tolerance.max(rounding::<T>(size));
        if remainder.largest_part(Part::All).is_none_or(|largest| largest > allowed) {
            return Err(Failure::NotSemidefinite);
        }
        drop((directions, remainder));
        Ok(Self { lower: Packed::lower(lower)?, order, lengths, masses, norm, remainder: remainder_norm })
    }

    pub fn null_directions(&self, grid: &Rc<Grid>) -> Result<Distributed<T>, Failure> {
        self.expand(last_columns(grid, self.order.len(), self.lengths.len())?)
    }

    /// 1 for the unknowns that are no pivots, and 0 for the others. E lies in their rows and columns.
    pub fn beyond_pivots(&self) -> Vec<f64> {
        let (mut marks, rank) = (vec![0.0; self.order.len()], self.order.len() - self.lengths.len());
        self.order[rank..].iter().for_each(|&unknown| marks[unknown] = 1.0);
        marks
    }

    /// B on each null direction of unit length.
    pub fn neglected(&self) -> impl Iterator<Item = f64> {
        self.masses.iter().zip(&self.lengths).map(|(mass, length)| mass / (length * length))
    }

    /// A solution of B x = f for each f in the range of B. It is zero outside the pivots.
    pub fn solve(&self, mut f: Distributed<T>) -> Result<Distributed<T>, Failure> {
        let (size, rank) = (self.order.len(), self.order.len() - self.lengths.len());
        f.move_rows(&self.order, &Vec::from_iter(0..size))?;
        apply_lower(Action::Solve, (&self.lower.unpacked()?, Plain), &mut f)?;
        f.change_entries(|row, _, entry| if row < rank { entry } else { T::zero() });
        self.expand(f)
    }

    /// For each null direction, the size below which A counts as small in it. `reduced` is from
    /// [`Self::reduce`], and `largest` is the largest entry of A.
    ///
    /// Three things are uncertain: the entries of A; the mass that is neglected; and the direction n itself,
    /// which a change E of B moves by inv(B11) E n, and so n^H A n by twice (inv(B11) A n)^H E n.
    pub fn noise(&self, reduced: &Distributed<T>, largest: f64) -> Result<Vec<f64>, Failure> {
        let (size, rank) = (self.order.len(), self.order.len() - self.lengths.len());
        let (rounding, unit) = (rounding::<T>(size), if largest > 0.0 { largest } else { 1.0 });
        let pulls: Vec<f64> = self
            .expand(reduced.select(&Vec::from_iter(0..rank), &Vec::from_iter(rank..size))?.padded(size)?)?
            .column_norms();
        let noise = |index: usize| {
            let length: f64 = self.lengths[index];
            let neglected: f64 = (self.masses[index] - rounding * length * length).max(0.0).sqrt();
            // The direction of an unknown without mass is exact.
            let pull: f64 = if length == 1.0 { 0.0 } else { pulls[index] };
            length * (unit * (rounding * length + neglected) + rounding * pull)
        };
        Ok((0..self.lengths.len()).map(noise).collect())
    }

    /// The most by which n^H A n changes, to every order, while n stays a null direction of B. `combinations` make
    /// each n from the null directions, `forces` holds M^-1 A n, and `norm` is that of A.
    ///
    /// [`Self::noise`] is of first order, and has no limit if B has no gap at the tolerance. Here n moves by at most
    /// d, the root of the uncertainty of its mass, and so n^H A n by d (2 |A n| + d |A|). For a definite A that is
    /// less than n^H A n unless A is itself singular to about d^2.
    pub fn reach(
        &self,
        combinations: &Distributed<T>,
        mut forces: Distributed<T>,
        norm: f64,
    ) -> Result<Vec<f64>, Failure> {
        let rounding = |length: f64| rounding::<T>(self.order.len()) * length * length;
        let square =
            |(&length, mass): (&f64, &f64)| rounding(length) + NULL_REACH.powi(2) * (mass - rounding(length)).max(0.0);
        let squares: Vec<f64> =
            combinations.weighted_squares(&Vec::from_iter(self.lengths.iter().zip(&self.masses).map(square)));
        apply_lower(Action::Multiply, (&self.lower.unpacked()?, Plain), &mut forces)?;
        let forces: Vec<f64> = forces.entry_norms(|_, _, entry| entry.modulus());
        Ok(squares.into_iter().zip(forces).map(|(square, force)| 2.0 * square.sqrt() * force + square * norm).collect())
    }

    /// All of M^-1 A M^-H, from all of A.
    pub fn reduce(&self, a: Distributed<T>) -> Result<Distributed<T>, Failure> {
        let _phase = Phase::Reduction.enter();
        let mut reduced: Distributed<T> = { a }.select(&self.order, &self.order)?;
        crate::distributed::hegst::reduce_pair(Action::Solve, &self.lower.unpacked()?, &mut reduced)?;
        reduced.change_diagonal(|_, entry| T::of(entry.real()));
        reduced.mirror()?;
        reduced.largest_part(Part::All).map(|_| reduced).ok_or(Failure::OutOfRange)
    }

    /// M^-H times the vectors, in the caller's order.
    pub fn expand(&self, mut vectors: Distributed<T>) -> Result<Distributed<T>, Failure> {
        let _phase = Phase::Vectors.enter();
        apply_lower(Action::Solve, (&self.lower.unpacked()?, Adjoint), &mut vectors)?;
        vectors.scatter_rows(&self.order)?;
        Ok(vectors)
    }
}
