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
use crate::indices::picked;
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

/// What gets the last tiny rotations.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Finish {
    /// The accumulated matrix alone, to working precision beside the lengths of its columns.
    Vectors,
    /// The work columns too.
    Work,
    /// Both, entry by entry.
    SmallEntries,
}

impl Sweeper<'_> {
    /// Goes on from a first sweep.
    pub fn converge<T: Scalar>(
        &mut self,
        mut system: System<T>,
        mut sweep: Sweep<T>,
        finish: Finish,
    ) -> Result<Orthogonal<T>, Failure> {
        for round in 1.. {
            self.check_limit()?;
            self.count_sweep(sweep.largest_cosine);
            let Sweep { values, angles, remainder, left_out, .. } = sweep;
            let are_few: bool = 2 * left_out.len() <= values.len();
            if are_few && matches!(remainder, Remainder::Clusters) {
                return self.finish(Orthogonal { system, values }, angles, &left_out, finish);
            }
            // A large rotation makes the tiny ones of its columns wrong, so it comes first.
            let is_turned: bool =
                are_few && matches!(remainder, Remainder::LargeRotations) && round < SIMULTANEOUS_SWEEPS;
            if is_turned {
                drop(angles);
                self.turn(&mut system, &left_out)?;
            } else if let Some(angles) = angles {
                [&mut system.work]
                    .into_iter()
                    .chain(&mut system.accumulated)
                    .try_for_each(|matrix| rotate(matrix, &angles))?;
            }
            if !(is_turned || matches!(remainder, Remainder::TinyRotations)) || round == SIMULTANEOUS_SWEEPS {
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
        finish: Finish,
    ) -> Result<Orthogonal<T>, Failure> {
        if let Some(angles) = angles {
            if finish >= Finish::Work {
                rotate(&mut system.work, &angles)?;
            } else if !clusters.is_empty() {
                let _phase = Phase::Update.enter();
                let mut rotated: Distributed<T> = product(&system.work, &angles.select_columns(clusters)?)?;
                rotated.add(&system.work.select_columns(clusters)?);
                system.work.set_columns(clusters, &rotated)?;
            }
            match (&mut system.accumulated, self.method.class) {
                (Some(unitary), Class::Trigonometric) if finish < Finish::SmallEntries => {
                    rotate_unitary(unitary, angles)?
                }
                (Some(matrix), _) => rotate(matrix, &angles)?,
                (None, _) => {}
            }
        }
        if !clusters.is_empty() {
            clusters.iter().zip(self.turn(&mut system, clusters)?).for_each(|(&column, value)| values[column] = value);
        }
        Ok(Orthogonal { system, values })
    }

    /// Makes some columns orthogonal to each other on the ring, and returns their values.
    fn turn<T: Scalar>(&mut self, system: &mut System<T>, columns: &[usize]) -> Result<Vec<f64>, Failure> {
        let part: Orthogonal<T> = Orthogonal::from(self.on_ring(System {
            work: system.work.select_columns(columns)?,
            row_signs: system.row_signs.clone(),
            column_signs: picked(&system.column_signs, columns),
            accumulated: system.accumulated.as_ref().map(|matrix| matrix.select_columns(columns)).transpose()?,
            negligible: system.negligible,
        })?);
        system.work.set_columns(columns, &part.system.work)?;
        if let Some((whole, part)) = system.accumulated.as_mut().zip(part.system.accumulated) {
            whole.set_columns(columns, &part)?;
        }
        columns.iter().zip(part.system.column_signs).for_each(|(&column, sign)| system.column_signs[column] = sign);
        Ok(part.values)
    }
}
