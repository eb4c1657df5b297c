//! The few least eigenvalues of G J G^H, at O(n^2) for each, where the others are known and lie well above them.
//!
//! The column G^H u of a deep value starts as rounding errors along those of the large values. Tiny rotations take
//! these out, and leave eps of them. Once they no longer show, the ring turns the few columns among themselves,
//! which may bare deeper ones. The columns of the large values are never formed.

use super::Factor;
use super::sweeps::Sweeper;
use super::system::System;
use crate::dense::Scalar;
use crate::distributed::product::{add_product, adjoint_product, product};
use crate::distributed::{Distributed, Part};
use crate::failure::Failure;
use crate::indices::positions;
use crate::method::Method;
use crate::report::{Origin, Phase, Summary};
use crate::settings::Settings;
use crate::tolerances::{LARGEST_MIXING, NEGLIGIBLE_OVERLAP};

/// Finishes some `columns` of a unitary matrix, and returns their values and the sweeps taken, unless they fail to converge. `values` has
/// those of all columns, as far as they are known. The other columns change only as far as orthogonality demands.
pub fn least<T: Scalar>(
    factor: &Factor<T>,
    (values, vectors): (&[f64], &mut Distributed<T>),
    columns: &[usize],
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Option<(Vec<f64>, usize)>, Failure> {
    let own: Distributed<T> = vectors.select_columns(columns)?;
    let mut system = System {
        work: adjoint_product(&factor.matrix, &own)?,
        row_signs: factor.signs.clone(),
        column_signs: vec![1; columns.len()],
        accumulated: Some(own),
        negligible: factor.negligible_length(),
    };
    // A round gains about eps, and every other one may go to the ring. So many cross the whole range.
    let rounds: i32 = 2 * T::MAX_EXPONENT / -(T::EPSILON.log2() as i32);
    let (mut longest, mut is_turned, mut is_settled) = (Summary::default(), false, false);
    for _ in 0..rounds {
        let change: f64 = shed(factor, (values, vectors), columns, &mut system)?;
        is_settled = is_turned && change * change <= T::ROUNDOFF;
        is_turned = change <= LARGEST_MIXING;
        if is_settled {
            break;
        } else if is_turned {
            let mut sweeper = Sweeper { method: Method::TFC, settings, summary: Summary::default() };
            system = sweeper.on_ring(system)?;
            // The later runs on the ring mostly find nothing to do, so the longest counts for all.
            longest = std::cmp::max_by_key(longest, sweeper.summary, |summary| summary.sweeps);
        }
    }
    summary.absorb(Summary { origin: Origin::Warm, ..longest });
    vectors.set_columns(columns, system.accumulated.as_ref().expect("it was put there"))?;
    Ok(is_settled.then(|| (system.values_and_norms().0, longest.sweeps)))
}

/// Makes the tiny rotations between the system and all other columns. Returns the largest change of a work column,
/// beside its length.
fn shed<T: Scalar>(
    factor: &Factor<T>,
    (values, vectors): (&[f64], &mut Distributed<T>),
    columns: &[usize],
    system: &mut System<T>,
) -> Result<f64, Failure> {
    let (_phase, places) = (Phase::Update.enter(), positions(columns, values.len()));
    let ((own_values, norms), mut signed) = (system.values_and_norms(), system.work.copy()?);
    signed.apply_signs(&factor.signs);
    let mut angles: Distributed<T> = adjoint_product(vectors, &product(&factor.matrix, &{ signed })?)?;
    angles.change_entries(|row, place, coupling| match places[row] {
        None if !norms[place].is_nan() => coupling.over(own_values[place] - values[row]),
        _ => T::zero(),
    });
    let step: Distributed<T> = product(vectors, &angles)?;
    let change: Distributed<T> = adjoint_product(&factor.matrix, &step)?;

    let own: &mut Distributed<T> = system.accumulated.as_mut().expect("it was put there");
    angles.change_entries(
        |_, _, angle| if angle.modulus() > NEGLIGIBLE_OVERLAP * T::EPSILON { -angle } else { T::zero() },
    );
    if angles.largest_part(Part::All) != Some(0.0) {
        add_product((own, Part::All), &angles.adjoint()?, vectors)?;
    }
    own.add(&step);
    system.work.add(&change);
    // The norm of a column that has vanished is NaN, which the maximum passes over.
    Ok(change.column_norms().into_iter().zip(norms).map(|(change, norm)| change / norm).fold(0.0, f64::max))
}
