//! From a start to orthogonal columns, for both classes of methods.
//!
//! Sweeps are made at once while their rotations are tiny. Columns with close eigenvalues then go to
//! the ring by themselves. If that is not enough, all do.

use super::simultaneous::{Remainder, Sweep, rotate, rotate_unitary};
use super::sweeps::Sweeper;
use super::system::System;
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::distributed::product::product;
use crate::failure::Failure;
use crate::method::Class;
use crate::report::Phase;
use crate::tuning::SIMULTANEOUS_SWEEPS;

/// A system whose columns are orthogonal, with the eigenvalue of each.
pub struct Orthogonal<T> {
    pub system: System<T>,
    pub values: Vec<f64>,
}

impl<T: Scalar> From<System<T>> for Orthogonal<T> {
    fn from(system: System<T>) -> Self {
        Self { values: system.values_and_norms().0, system }
    }
}

impl Sweeper<'_> {
    /// Goes on from a first sweep. Unless `needs_work`, the work columns may lack the last tiny rotations.
    pub fn converge<T: Scalar>(
        &mut self,
        mut system: System<T>,
        mut sweep: Sweep<T>,
        needs_work: bool,
    ) -> Result<Orthogonal<T>, Failure> {
        for round in 1.. {
            self.check_limit()?;
            self.count_sweep(sweep.largest_cosine);
            let Sweep { values, angles, remainder, .. } = sweep;
            if let Remainder::Clusters(clusters) = &remainder
                && 2 * clusters.len() <= values.len()
            {
                return self.finish(Orthogonal { system, values }, angles, clusters, needs_work);
            }
            if let Some(angles) = angles {
                [&mut system.work]
                    .into_iter()
                    .chain(&mut system.accumulated)
                    .try_for_each(|matrix| rotate(matrix, &angles))?;
            }
            if !matches!(remainder, Remainder::TinyRotations) || round == SIMULTANEOUS_SWEEPS {
                break;
            }
            sweep = Sweep::of(&system)?;
        }
        self.on_ring(system).map(Orthogonal::from)
    }

    /// Applies the last tiny rotations, and then the large ones within `clusters`.
    fn finish<T: Scalar>(
        &mut self,
        Orthogonal { mut system, mut values }: Orthogonal<T>,
        angles: Option<Distributed<T>>,
        clusters: &[usize],
        needs_work: bool,
    ) -> Result<Orthogonal<T>, Failure> {
        if let Some(angles) = angles {
            if needs_work {
                rotate(&mut system.work, &angles)?;
            } else if !clusters.is_empty() {
                let _phase = Phase::Update.enter();
                let mut rotated: Distributed<T> = product(&system.work, &angles.select_columns(clusters)?)?;
                rotated.add(&system.work.select_columns(clusters)?);
                system.work.set_columns(clusters, &rotated)?;
            }
            match (&mut system.accumulated, self.method.class) {
                (Some(unitary), Class::Trigonometric) => rotate_unitary(unitary, angles)?,
                (Some(matrix), Class::Hyperbolic) => rotate(matrix, &angles)?,
                (None, _) => {}
            }
        }
        if !clusters.is_empty() {
            let part: Orthogonal<T> = Orthogonal::from(self.on_ring(System {
                work: system.work.select_columns(clusters)?,
                row_signs: system.row_signs.clone(),
                column_signs: clusters.iter().map(|&column| system.column_signs[column]).collect(),
                accumulated: system.accumulated.as_ref().map(|matrix| matrix.select_columns(clusters)).transpose()?,
                negligible: system.negligible,
            })?);
            system.work.set_columns(clusters, &part.system.work)?;
            if let Some((whole, part)) = system.accumulated.as_mut().zip(part.system.accumulated) {
                whole.set_columns(clusters, &part)?;
            }
            for (place, &column) in clusters.iter().enumerate() {
                (values[column], system.column_signs[column]) = (part.values[place], part.system.column_signs[place]);
            }
        }
        Ok(Orthogonal { system, values })
    }
}
