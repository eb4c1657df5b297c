//! Matrix products in twice the working precision, as unevaluated sums of two matrices.
//!
//! The error in an entry of A B is a small multiple of eps^2 times that entry of |A| |B|, whatever
//! the scaling. PBLAS has nothing of the kind.

use super::panel::add_rows;
use super::product::{add_product, add_signed_product, for_each_share, for_each_term};
use super::{Distributed, Part, Team};
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::kernels::twofold::{Multiplier, two_sum};
use crate::dense::{Scalar, View, ViewMut, power};
use crate::failure::Failure;
use crate::tuning::PRODUCT_PANEL;

/// The matrix `high + low`, of which `high` is the rounded value.
pub struct Twofold<T> {
    pub high: Distributed<T>,
    pub low: Option<Distributed<T>>,
}

impl<T> From<Distributed<T>> for Twofold<T> {
    fn from(high: Distributed<T>) -> Self {
        Self { high, low: None }
    }
}

/// A factor of a product: a matrix and its low part, if it has one.
pub type Parts<'a, T> = (&'a Distributed<T>, Option<&'a Distributed<T>>);

impl<T: Scalar> Twofold<T> {
    pub fn parts(&self) -> Parts<'_, T> {
        (&self.high, self.low.as_ref())
    }

    fn normalized(mut high: Distributed<T>, mut low: Distributed<T>) -> Self {
        for local in 0..high.local.columns() {
            let [highs, lows] =
                [&mut high, &mut low].map(|part| bytemuck::cast_slice_mut::<T, T::Real>(part.local.column_mut(local)));
            highs.iter_mut().zip(lows).for_each(|(high, low)| (*high, *low) = two_sum(*high, *low));
        }
        Self { high, low: Some(low) }
    }

    /// Multiplies each row by its sign.
    pub fn apply_signs(&mut self, signs: &[i32]) {
        self.high.apply_signs(signs);
        self.low.iter_mut().for_each(|low| low.apply_signs(signs));
    }

    /// left * right
    pub fn product((left, left_low): Parts<'_, T>, (right, right_low): Parts<'_, T>) -> Result<Self, Failure> {
        let zeros = || Distributed::zeros(&left.grid, left.rows(), right.columns());
        let (mut high, mut low) = (zeros()?, zeros()?);
        let mut multiplier: Multiplier = left.grid.team.allocate(Multiplier::new)?;
        for_each_term((left, Part::All), right, |left, right, _| {
            multiplier.add((left, Plain), right, [high.local.view_mut(), low.local.view_mut()]);
        })?;
        for (left, right) in [left_low.zip(Some(right)), Some(left).zip(right_low)].into_iter().flatten() {
            add_product((left, Part::All), right, &mut low)?;
        }
        Ok(Self::normalized(high, low))
    }

    /// left^H * right
    pub fn adjoint_product(left: Parts<'_, T>, right: Parts<'_, T>) -> Result<Self, Failure> {
        let zeros = || Distributed::zeros(&left.0.grid, left.0.columns(), right.0.columns());
        let (mut high, mut low) = (zeros()?, zeros()?);
        add_adjoint_product(left, None, right, Some(&mut high), &mut low)?;
        Ok(Self::normalized(high, low))
    }

    /// Some columns.
    pub fn select_columns((high, low): Parts<'_, T>, indices: &[usize]) -> Result<Self, Failure> {
        Ok(Self { high: high.select_columns(indices)?, low: low.map(|low| low.select_columns(indices)).transpose()? })
    }
}

/// The high part of left^H J right, in the room of one matrix. J is the identity without `signs`.
pub fn rounded_adjoint_product<T: Scalar>(
    left: Parts<'_, T>,
    signs: Option<&[i32]>,
    right: Parts<'_, T>,
) -> Result<Distributed<T>, Failure> {
    let mut result: Distributed<T> = Distributed::zeros(&left.0.grid, left.0.columns(), right.0.columns())?;
    add_adjoint_product(left, signs, right, None, &mut result)?;
    Ok(result)
}

/// Adds the two parts of left^H J right to matrices of zeros. Without `high`, its part goes to `low` last.
fn add_adjoint_product<T: Scalar>(
    (left, left_low): Parts<'_, T>,
    signs: Option<&[i32]>,
    (right, right_low): Parts<'_, T>,
    mut high: Option<&mut Distributed<T>>,
    low: &mut Distributed<T>,
) -> Result<(), Failure> {
    for (left, right) in [left_low.zip(Some(right)), Some(left).zip(right_low)].into_iter().flatten() {
        add_signed_product((left, signs), (right, Part::All), low)?;
    }
    let (grid, width) = (&left.grid, right.local.columns());
    let mut multiplier: Multiplier = grid.team.allocate(Multiplier::new)?;
    let copies: usize = if grid.down.size() == 1 { 2 } else { 4 };
    let mut buffer: Vec<T> = grid.team.zeros(copies * PRODUCT_PANEL.min(left.columns()) * width)?;
    for_each_share((left, signs), (right, Part::All), |left, right, rows| {
        let (shares, spare) = buffer[..copies * rows.len() * width].split_at_mut(2 * rows.len() * width);
        shares.fill(T::zero());
        let (highs, lows) = shares.split_at_mut(rows.len() * width);
        multiplier.add((left, Adjoint), right, [highs, lows].map(|part| ViewMut::packed(part, rows.len(), width)));
        let (highs, lows) = sum_exactly(&grid.down, shares, spare).split_at(rows.len() * width);
        add_rows(View::packed(lows, rows.len(), width), rows.clone(), low);
        add_rows(View::packed(highs, rows.len(), width), rows, high.as_deref_mut().unwrap_or(low));
    })
}

/// Sums high parts, followed by as many low ones, over a team. The high parts are first rounded to
/// multiples of a common power of two, so that MPI adds them without error.
fn sum_exactly<'a, T: Scalar>(team: &Team, shares: &'a mut [T], spare: &'a mut [T]) -> &'a [T] {
    if team.size() > 1 {
        let parts: &mut [T::Real] = bytemuck::cast_slice_mut(shares);
        let (highs, lows) = parts.split_at_mut(parts.len() / 2);
        let (sizes, largest) = bytemuck::cast_slice_mut::<T, T::Real>(spare).split_at_mut(highs.len());
        sizes.iter_mut().zip(highs.iter()).for_each(|(size, high)| *size = T::Real::of(high.real().abs()));
        team.maximum_of_panel(sizes, largest);
        let headroom: i32 = power::exponent_of(team.size() as f64) + 3;
        for ((high, low), largest) in highs.iter_mut().zip(lows).zip(largest).filter(|(_, size)| size.real() > 0.0) {
            let offset: T::Real = T::Real::of(power::times_two_to(1.0, power::exponent_of(largest.real()) + headroom));
            let rounded: T::Real = (*high + offset) - offset;
            (*high, *low) = (rounded, *low + (*high - rounded));
        }
    }
    team.sum_panel(shares, spare)
}
