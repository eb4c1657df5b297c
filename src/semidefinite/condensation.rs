//! From [A11 A21^H; A21 A22] x = w diag(I, 0) x to a standard problem.
//!
//! The null directions are scaled until the noise in A22 is 1, and turned until A22 is diagonal. Where
//! its entry is larger, or no null direction nearby can make it vanish, the unknown follows from the others. Where not, its row of A21 is a constraint
//! on them, unless pivoted QR finds that row to be noise or a repetition; then it is dropped.

use super::splitting::Splitting;
use crate::dense::Scalar;
use crate::distributed::product::{lower_gram, product};
use crate::distributed::{Distributed, Packed};
use crate::factorization::geqp3::{Basis, PivotedQr, pivoted_qr, solve_with_r};
use crate::failure::Failure;
use crate::problems::solve_matrix;
use crate::report::{Phase, Summary};
use crate::selection::{Request, Solution};
use crate::settings::Settings;
use crate::tolerances::NORMWISE_ERROR;

/// The way back from a vector y of the standard problem.
pub struct Condensation<T> {
    /// The first part of x is `basis` [0; y], with as many zeros as there are constraints.
    basis: Basis<T>,
    /// The second is `response` y.
    response: Distributed<T>,
}

impl<T: Scalar> Condensation<T> {
    /// `reduced` is from [`Splitting::reduce`], and comes with the largest entry and the norm of A.
    /// Also returns the lower triangle of the standard problem.
    pub fn of(
        mut reduced: Distributed<T>,
        splitting: &Splitting<T>,
        [largest, norm]: [f64; 2],
    ) -> Result<(Self, Distributed<T>), Failure> {
        let (_phase, noise) = (Phase::Reduction.enter(), splitting.noise(&reduced, largest)?);
        let (nullity, rank) = (noise.len(), reduced.rows() - noise.len());
        let (range, null) = (Vec::from_iter(0..rank), Vec::from_iter(rank..rank + nullity));
        let scales: Vec<f64> = noise.iter().map(|noise| noise.sqrt().recip()).collect();
        let mut corner: Distributed<T> = reduced.select(&null, &null)?;
        corner.scale(&scales, |column| scales[column]);
        let side: Distributed<T> = reduced.select_columns(&null)?;
        reduced = reduced.select(&range, &range)?;
        let (values, mut directions) = diagonalized(Packed::lower(corner)?)?;
        directions.scale(&scales, |_| 1.0);
        // A column for each direction.
        let forces: Distributed<T> = product(&{ side }, &directions)?;
        let couplings: Distributed<T> = forces.select(&range, &Vec::from_iter(0..nullity))?;

        let rounding: f64 = values.iter().map(|value| NORMWISE_ERROR * T::EPSILON * value.abs()).fold(0.0, f64::max);
        let (floor, reach) = (rounding.max(1.0), splitting.reach(&directions, forces, norm)?);
        let is_stiff = |&index: &usize| values[index].abs() > rounding.max(reach[index].min(1.0));
        let (stiff, free): (Vec<usize>, Vec<usize>) = (0..nullity).partition(is_stiff);
        let roots: Vec<f64> = stiff.iter().map(|&index| values[index].abs().sqrt()).collect();
        let signs: Vec<i32> = stiff.iter().map(|&index| if values[index] > 0.0 { -1 } else { 1 }).collect();
        let mut eliminated: Distributed<T> = couplings.select_columns(&stiff)?;
        eliminated.divide_columns(&roots);

        // A coupling below this is what a small entry of A22 allows in a definite matrix of A's size.
        let negligible: f64 = (floor * largest).sqrt();
        let PivotedQr { basis, r, pivot_columns, .. } = pivoted_qr(couplings.into_columns(&free)?, negligible)?;
        let (bound, rest) = (Vec::from_iter(0..pivot_columns.len()), Vec::from_iter(pivot_columns.len()..rank));
        if !bound.is_empty() {
            reduced = basis.adjoint_times({ basis.adjoint_times(reduced)? }.adjoint()?)?;
        }
        let mut eliminated: Distributed<T> = basis.adjoint_times(eliminated)?.adjoint()?;
        reduced.add(&lower_gram(&eliminated, &signs)?);

        // The unknowns along the directions: first the eliminated ones, then the multipliers.
        eliminated.scale(&Vec::from_iter(roots.iter().zip(signs).map(|(root, sign)| f64::from(sign) / root)), |_| 1.0);
        let mut response: Distributed<T> =
            product(&directions.select_columns(&stiff)?, &eliminated.into_columns(&rest)?)?;
        if !bound.is_empty() {
            let mut multipliers: Distributed<T> = reduced.select(&rest, &bound)?.adjoint()?;
            solve_with_r(r.into_columns(&pivot_columns)?, &bound, &mut multipliers)?;
            multipliers.apply_signs(&vec![-1; bound.len()]);
            let imposed: Vec<usize> = pivot_columns.iter().map(|&column| free[column]).collect();
            response.add(&product(&directions.into_columns(&imposed)?, &multipliers)?);
            reduced = reduced.select(&rest, &rest)?;
        }
        Ok((Self { basis, response }, reduced))
    }

    pub fn expand(&self, vectors: Distributed<T>) -> Result<Distributed<T>, Failure> {
        let _phase = Phase::Vectors.enter();
        let (rank, size) = (self.basis.order(), self.basis.order() + self.response.rows());
        let mut whole: Distributed<T> =
            product(&self.response, &vectors)?.spread_rows(&Vec::from_iter(rank..size), size)?;
        let kept: Vec<usize> = Vec::from_iter(rank - vectors.rows()..rank);
        let first: Distributed<T> = self.basis.times({ vectors }.spread_rows(&kept, rank)?)?;
        whole.add(&first);
        Ok(whole)
    }
}

/// The eigenvalues and eigenvectors of A22, which is graded where the noise differs between its directions.
fn diagonalized<T: Scalar>(matrix: Packed<T>) -> Result<(Vec<f64>, Distributed<T>), Failure> {
    let request = Request::everything(matrix.rows());
    let Solution { values, vectors, .. } =
        solve_matrix(&|| matrix.unpacked(), &request, &Settings::default(), &mut Summary::default())?;
    Ok((values, vectors.expect("they were asked for")))
}
