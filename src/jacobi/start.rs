//! Starts for the trigonometric methods: a unitary U, and W = G^H U.

use super::factor::{Factor, span};
use super::simultaneous::{Sweep, bearable_among};
use super::sweeps::Sweeper;
use super::system::System;
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::distributed::product::{adjoint_product, lower_gram, product};
use crate::failure::Failure;
use crate::indices::picked;
use crate::normwise::Normwise;
use crate::report::Phase;
use crate::tolerances::UNITARITY_ROUNDOFFS;
use crate::tuning::{MANY_LEFT_OUT, MENDED_COSINE};

/// A start that is worth going on from, with its first sweep.
pub struct Accepted<T> {
    pub system: System<T>,
    pub sweep: Sweep<T>,
}

/// A candidate that is turned down comes back.
pub type Judged<T> = Result<Accepted<T>, Distributed<T>>;

fn system<T: Scalar>(factor: &Factor<T>, work: Distributed<T>, unitary: Distributed<T>, negligible: f64) -> System<T> {
    let (row_signs, column_signs) = (factor.signs.clone(), vec![1; work.columns()]);
    System { work, row_signs, column_signs, accumulated: Some(unitary), negligible }
}

/// The system for U = I.
pub fn cold<T: Scalar>(factor: &Factor<T>, negligible: f64) -> Result<System<T>, Failure> {
    let _phase = Phase::Redistribution.enter();
    let identity: Distributed<T> = Distributed::identity(&factor.matrix.grid, factor.matrix.rows())?;
    Ok(system(factor, factor.matrix.adjoint()?, identity, negligible))
}

/// What a start may be like.
#[derive(Clone, Copy)]
pub struct Terms {
    /// Columns of W no longer than this count as zero.
    pub negligible: f64,
    /// Whether the scale of G is in its columns. Poor vectors then cost only time, and a few are put up with. On any
    /// other factor they could cost accuracy.
    pub is_tolerant: bool,
    /// A start is not worth mending if the lengths of the poor columns of W span more.
    pub widest_span: f64,
}

impl Sweeper<'_> {
    /// Judges a candidate by its first sweep, once it is mended: many columns that need large rotations are turned by the
    /// eigenvectors of their Gram matrix. That is formed in their own scale, and costs about one sweep on the ring.
    pub fn warm<T: Scalar>(
        &mut self,
        factor: &Factor<T>,
        unitary: Distributed<T>,
        terms: Terms,
    ) -> Result<Judged<T>, Failure> {
        let _phase = Phase::Projection.enter();
        if !is_unitary(&unitary)? {
            return Ok(Err(unitary));
        }
        let mut system: System<T> =
            system(factor, adjoint_product(&factor.matrix, &unitary)?, unitary, terms.negligible);
        let (mut sweep, mut most) = (Sweep::of(&system)?, usize::MAX);
        while (MANY_LEFT_OUT..most).contains(&sweep.left_out.len())
            && sweep.largest_cosine > MENDED_COSINE * system.tolerance()
            && (most < usize::MAX || span(picked(&system.work.column_norms(), &sweep.left_out)) < terms.widest_span)
        {
            let (columns, unitary) = ({ sweep }.left_out, system.accumulated.as_mut().expect("it was put there"));
            let rotation: Distributed<T> = self.gram_vectors(system.work.select_columns(&columns)?, &factor.signs)?;
            let turned: Distributed<T> = product(&unitary.select_columns(&columns)?, &rotation)?;
            unitary.set_columns(&columns, &turned)?;
            // The rotation takes out of W what rounding has put there, but is accurate only beside the lengths of its rows.
            let images: Distributed<T> = if terms.is_tolerant {
                drop(turned);
                product(&system.work.select_columns(&columns)?, &{ rotation })?
            } else {
                drop(rotation);
                adjoint_product(&factor.matrix, &{ turned })?
            };
            system.work.set_columns(&columns, &{ images })?;
            (sweep, most) = (Sweep::of(&system)?, columns.len() * 3 / 4);
        }
        let is_good: bool =
            sweep.poor_columns <= if terms.is_tolerant { bearable_among(factor.matrix.rows()) } else { 0 };
        Ok(if is_good { Ok(Accepted { system, sweep }) } else { Err(system.accumulated.expect("it was put there")) })
    }

    /// The eigenvectors of the rounded W^H J W.
    pub fn gram_vectors<T: Scalar>(&mut self, work: Distributed<T>, signs: &[i32]) -> Result<Distributed<T>, Failure> {
        let mut matrix: Distributed<T> = {
            let _phase = Phase::Formation.enter();
            lower_gram(&{ work }, signs)?
        };
        matrix.change_diagonal(|_, entry| T::of(entry.real()));
        let solved: Normwise<T> = Normwise::solve(matrix, self.settings.staging.for_all_vectors())?;
        self.summary.note_stages(solved.stages);
        solved.into_all_vectors()
    }
}

/// Whether U U^H leaves a patternless vector alone. The sweeps cannot notice or mend a start that is not unitary.
fn is_unitary<T: Scalar>(matrix: &Distributed<T>) -> Result<bool, Failure> {
    let mut probe: Distributed<T> = Distributed::patternless(&matrix.grid, matrix.rows(), 1)?;
    let (length, image) = (probe.column_norms()[0], product(matrix, &adjoint_product(matrix, &probe)?)?);
    probe.subtract(&image);
    let defect: f64 = probe.column_norms()[0];
    Ok(defect <= UNITARITY_ROUNDOFFS * (matrix.rows() as f64).sqrt() * T::ROUNDOFF * length)
}
