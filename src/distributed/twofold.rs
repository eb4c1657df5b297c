//! Matrix products in twice the working precision, as unevaluated sums of two matrices.
//!
//! The error in an entry of A B is a small multiple of eps^2 times that entry of |A| |B|, whatever
//! the scaling. PBLAS has nothing of the kind.

use std::f64::consts::SQRT_2;

use super::panel::add_rows;
use super::product::{add_product, adjoint_product, for_each_share, for_each_term};
use super::{Distributed, Part, Team};
use crate::dense::blas::Operand::{self, Adjoint, Plain};
use crate::dense::kernels::twofold::{Multiplier, two_sum};
use crate::dense::sums::carry_all;
use crate::dense::{Real, Scalar, View, ViewMut, power};
use crate::failure::Failure;
use crate::tuning::PRODUCT_PANEL;

/// The matrix `high + low`, of which `high` is the rounded value.
pub struct Twofold<T> {
    pub high: Distributed<T>,
    pub low: Distributed<T>,
}

/// A factor of a product: a matrix and its low part, if it has one.
pub type Parts<'a, T> = (&'a Distributed<T>, Option<&'a Distributed<T>>);

impl<T: Scalar> Twofold<T> {
    fn normalized(mut high: Distributed<T>, mut low: Distributed<T>) -> Self {
        high.take_in(&mut low);
        Self { high, low }
    }

    /// left * right
    pub fn product(left: &Distributed<T>, (right, right_low): Parts<'_, T>) -> Result<Self, Failure> {
        let zeros = || Distributed::zeros(&left.grid, left.rows(), right.columns());
        let (mut high, mut low) = (zeros()?, zeros()?);
        let mut multiplier: Multiplier = left.grid.team.allocate(Multiplier::new)?;
        // In single precision the kernel is cheap enough for the low part too.
        for right in [right].into_iter().chain(right_low.filter(|_| T::IS_SINGLE)) {
            for_each_term((left, Part::All), right, |left, right, first| {
                let sums =
                    [&mut high, &mut low].map(|sum| sum.local.view_mut().into_part(first..first + left.rows(), ..));
                multiplier.add((left, Plain), right, sums);
            })?;
        }
        right_low
            .filter(|_| !T::IS_SINGLE)
            .into_iter()
            .try_for_each(|right| add_product((left, Part::All), right, &mut low))?;
        Ok(Self::normalized(high, low))
    }

    /// left^H * right
    pub fn adjoint_product(left: &Distributed<T>, (right, right_low): Parts<'_, T>) -> Result<Self, Failure> {
        let (grid, width) = (&left.grid, right.local.columns());
        let zeros = || Distributed::zeros(grid, left.columns(), right.columns());
        let (mut high, mut low) = (zeros()?, right_low.map_or_else(zeros, |low| adjoint_product(left, low))?);
        let mut multiplier: Multiplier = grid.team.allocate(Multiplier::new)?;
        let copies: usize = if grid.down.size() == 1 { 2 } else { 4 };
        let mut buffer: Vec<T> = grid.team.zeros(copies * PRODUCT_PANEL.min(left.columns()) * width)?;
        for_each_share((left, None), (right, Part::All), |left, right, rows| {
            let (shares, spare) = buffer[..copies * rows.len() * width].split_at_mut(2 * rows.len() * width);
            shares.fill(T::zero());
            let (highs, lows) = shares.split_at_mut(rows.len() * width);
            multiplier.add((left, Adjoint), right, [highs, lows].map(|part| ViewMut::packed(part, rows.len(), width)));
            let (highs, lows) = sum_exactly(&grid.down, shares, spare).split_at(rows.len() * width);
            add_rows(View::packed(lows, rows.len(), width), rows.clone(), &mut low);
            add_rows(View::packed(highs, rows.len(), width), rows, &mut high);
        })?;
        Ok(Self::normalized(high, low))
    }

    /// The most by which an entry of a product of this depth errs, relative to that of |left| |right|, barring
    /// underflow. It is Lemma 6 of docs/analysis.md.
    pub fn rounding(operand: Operand, depth: usize, ranks: usize) -> f64 {
        let (terms, u) = ((depth * (1 + usize::from(T::IS_COMPLEX))) as f64, T::ROUNDOFF);
        // Each sum of the kernel rounds the low part, and a plain product with the low part may do so at each term.
        let roundings: f64 = match operand {
            Plain if T::IS_SINGLE => 2.1 * (terms / Multiplier::DEPTH as f64).ceil(),
            _ => 2.1 * terms + 20.0 + 64.0 * (ranks as f64).powi(3) * u,
        };
        let of_parts: f64 = roundings * u * u;
        (Multiplier::rounding::<T>(depth) + of_parts) * if T::IS_COMPLEX { SQRT_2 } else { 1.0 }
    }
}

impl<T: Scalar> Distributed<T> {
    /// Adds `low`, and leaves there what this matrix cannot hold.
    pub fn take_in(&mut self, low: &mut Self) {
        carry_all(self.local.view_mut(), low.local.view_mut());
    }

    /// Multiplies each column by its factor, in twice the precision.
    pub fn scale_with(&mut self, low: &mut Self, factors: &[f64]) {
        low.combine(self, |column, lows, highs| {
            let factor: f64 = factors[column];
            let parts =
                bytemuck::cast_slice_mut::<T, T::Real>(lows).iter_mut().zip(bytemuck::cast_slice::<T, T::Real>(highs));
            for (low, high) in parts {
                *low = T::Real::of(high.real().mul_add(factor, -high.scaled(factor).real()) + low.real() * factor);
            }
        });
        self.change_entries(|_, column, entry| entry.scaled(factors[column]));
        self.take_in(low);
    }
}

/// Sums high parts, followed by as many low ones, over a team.
///
/// Each number is cut into three slices, of which MPI adds the first two without error. The third
/// is of the order of eps^2, so what is left is the rounding of the result's low part, and a term in
/// (ranks * eps)^3, which reaches eps^2 at some hundreds of ranks in single precision.
fn sum_exactly<'a, T: Scalar>(team: &Team, shares: &'a mut [T], spare: &'a mut [T]) -> &'a [T] {
    if team.size() > 1 {
        let [own, spare] = [&mut *shares, spare].map(bytemuck::cast_slice_mut::<T, T::Real>);
        let length: usize = own.len() / 2;
        let ((highs, lows), (thirds, sums)) = (own.split_at_mut(length), spare[..2 * length].split_at_mut(length));
        (0..length).for_each(|i| thirds[i] = T::Real::of(highs[i].modulus() + lows[i].modulus()));
        team.sum_panel(thirds, sums);
        (0..length).for_each(|i| [highs[i], lows[i], thirds[i]] = sliced([highs[i], lows[i]], sums[i], team.size()));
        // Each sum goes where the one before it has made room.
        team.sum_panel(highs, sums);
        team.sum_panel(lows, highs);
        team.sum_panel(thirds, lows);
        (0..length).for_each(|i| [highs[i], lows[i]] = joined([sums[i], highs[i], lows[i]]));
    }
    shares
}

/// Three slices of one rank's two parts, where `size` is the sum of the moduli of all ranks' parts.
///
/// Adding and subtracting a power of two, the offset, rounds a part to a multiple of roundoff times
/// the offset, and leaves a rest no larger than that unit. Sums of such multiples are exact while they stay
/// below the offset, so each offset is twice what its parts can add up to.
fn sliced<R: Real>(mut parts: [R; 2], size: R, ranks: usize) -> [R; 3] {
    if size.is_zero() || !size.is_finite() {
        return [parts[0], parts[1], R::zero()];
    }
    let coarse: f64 = power::times_two_to(4.0, power::exponent_of(size.as_f64()));
    let fine: f64 = coarse * (R::ROUNDOFF * (4 * ranks.next_power_of_two()) as f64);
    let [first, second] = [coarse, fine].map(R::of).map(|offset| {
        let rounded: [R; 2] = parts.map(|part| (part + offset) - offset);
        parts = [parts[0] - rounded[0], parts[1] - rounded[1]];
        rounded[0] + rounded[1]
    });
    [first, second, parts[0] + parts[1]]
}

fn joined<R: Real>([first, second, third]: [R; 3]) -> [R; 2] {
    let (high, low) = two_sum(first, second);
    [high, low + third]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{on_teams, random};

    /// Single-precision parts that are whole numbers, so that 128 bits hold their sum. The first rank's are the largest,
    /// and the others' are alike or not.
    fn parts_on(rank: usize, place: usize) -> [f32; 2] {
        let seed = if place.is_multiple_of(2) { rank.min(1) } else { rank } + (place << 20);
        let (digits, top) = (random::<f32>(seed as u64, 2), if rank == 0 { 90 } else { 90 - place as i32 % 40 });
        [digits[0] * 2f32.powi(top), digits[1] * 2f32.powi(top - 24)].map(f32::round)
    }

    fn assert_is_the_sum([high, low]: [f32; 2], ranks: usize, place: usize) {
        let parts = || (0..ranks).flat_map(|rank| parts_on(rank, place)).map(|part| part as i128);
        let error = (parts().sum::<i128>() - high as i128 - low as i128).abs() as f64;
        let error = error / parts().map(i128::abs).sum::<i128>() as f64 / f32::EPSILON as f64 / f32::EPSILON as f64;
        assert!(error <= 1.0, "{error} eps^2 on {ranks} ranks");
    }

    #[test]
    fn a_team_sums_to_twice_the_precision() {
        on_teams(6, |team| {
            let own = |part: usize| (0..200).map(move |place| parts_on(team.rank(), place)[part]);
            let (mut shares, mut spare) = (Vec::from_iter(own(0).chain(own(1))), vec![0.0; 400]);
            let sums = sum_exactly(team, &mut shares, &mut spare);
            (0..200).for_each(|place| assert_is_the_sum([sums[place], sums[200 + place]], team.size(), place));
        });
    }

    /// The slices are added rank after rank, which is the worst that MPI can do.
    #[test]
    fn the_error_does_not_grow_with_the_ranks() {
        for (ranks, place) in [2, 36, 256].into_iter().flat_map(|ranks| (0..200).map(move |place| (ranks, place))) {
            let all = || (0..ranks).map(|rank| parts_on(rank, place));
            let size: f32 = all().map(|[high, low]| high.abs() + low.abs()).sum();
            let sums = [0, 1, 2].map(|slice| all().map(|parts| sliced(parts, size, ranks)[slice]).sum());
            assert_is_the_sum(joined(sums), ranks, place);
        }
    }
}
