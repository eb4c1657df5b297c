//! The modes of a singular H.
//!
//! H + e D is definite, where D is the diagonal of H and the *lift* e is a few eps. That is no more than rounding does to
//! the entries. It moves an energy by e z^H D z, which is taken off again and counted in its bound: Lemma 10 of
//! docs/analysis.md. The energies that owe the largest share of themselves to the lift are those of the
//! [`ZeroModes`], and are replaced by them.

use std::ops::Range;

use super::energies::{Energies, Wanted};
use super::hamiltonian::{Hamiltonian, stacked, unstacked};
use super::units::Units;
use super::zero_modes::ZeroModes;
use super::{Modes, answer, on_pair};
use crate::accuracy::ranking::Ranking;
use crate::accuracy::spectrum::Goal;
use crate::certificate::{Enclosure, ends};
use crate::dense::{Scalar, power};
use crate::distributed::Distributed;
use crate::failure::Failure;
use crate::indices::{picked, sorted_by, without};
use crate::newton::of_coupling;
use crate::report::{Phase, Summary};
use crate::selection::{Choice, Request};
use crate::settings::{Accuracy, Settings};
use crate::tolerances::BOSONIC_SHARE;

/// The spectrum of the lifted H.
struct Lifted {
    /// For each place of the pair's spectrum.
    energies: Ranking,
    /// e z^H D z / |w|, likewise.
    shares: Vec<f64>,
    /// The places that belong to the zero modes.
    of_zeros: Vec<usize>,
}

pub fn solve<T: Scalar, H: Hamiltonian<T>>(
    (h, units): (&H, &Units),
    zeros: &ZeroModes<T>,
    request: &Request,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Modes<T>, Failure> {
    let (order, lift) = (units.diagonal.len(), Vec::from_iter(units.diagonal.iter().map(|entry| zeros.lift * entry)));
    let (everything, negative) = (Request::everything(order), zeros.signs.partition_point(|&sign| sign < 0));
    let (wanted, returned) =
        (Wanted::new(h, &everything, order), if H::ARE_SQUARES { negative } else { 0 }..zeros.signs.len());
    on_pair((h, units), (h.pair()?, &lift, &|_| Ok(true)), (&wanted, settings, summary), |pair, fields, summary| {
        let fields: Vec<Distributed<H::Entry>> = fields(&pair.columns)?;
        let (_phase, parts) = (Phase::Vectors.enter(), &fields[if H::ARE_SQUARES { 0 } else { fields.len() - 1 }..]);
        let mut lifted: Lifted = Lifted::new(wanted.of_each_place(&pair), parts, &lift);
        lifted.set_aside(0..wanted.negative, negative - returned.start);
        lifted.set_aside(wanted.negative..order, H::COPIES * (zeros.signs.len() - negative));
        let kept: Vec<usize> = without(&Vec::from_iter(0..order), &lifted.of_zeros);
        let first: Vec<usize> = kept.iter().copied().step_by(H::COPIES).collect();
        let mut ranking: Ranking = lifted.lowered(&first, zeros.lift, Goal::new::<T>(settings.accuracy, order));
        let at_zero: Range<usize> = lifted.add_zeros(&mut ranking, returned.len());
        summary.zero_modes = request.places::<T>(&ranking, 0.0).filter(|place| at_zero.contains(place)).count();

        let (energies, count) = (Energies::at(&lifted.energies, kept, H::COPIES), first.len());
        answer(&ranking, request, summary, |columns| {
            let (of_modes, of_zeros): (Vec<usize>, Vec<usize>) =
                (0..columns.len()).partition(|&at| columns[at] < count);
            let select = |places: &[usize]| {
                let selected = fields.into_iter().map(|field| field.into_columns(places));
                without_zero_modes::<T, H>(selected.collect::<Result<_, Failure>>()?, zeros)
            };
            let modes =
                zeros.removed_from(stacked(energies.vectors((h, units), &picked(columns, &of_modes), select)?)?)?;
            let mut all: Distributed<T> = Distributed::zeros(&modes.grid, modes.rows(), columns.len())?;
            all.set_columns(&of_modes, &{ modes })?;
            let in_basis: Vec<usize> = of_zeros.iter().map(|&at| columns[at] - count + returned.start).collect();
            all.copy_columns(&of_zeros, &zeros.basis, &in_basis)?;
            unstacked(all, H::ARE_SQUARES)
        })
    })
}

/// The pair's vectors x are off along the null space of H by eps over the root of the lift. Where several copies make up a
/// mode, they are then corrected by their overlaps, which would turn the square of that error into a mixing of modes.
fn without_zero_modes<T: Scalar, H: Hamiltonian<T>>(
    mut fields: Vec<Distributed<H::Entry>>,
    zeros: &ZeroModes<T>,
) -> Result<Vec<Distributed<H::Entry>>, Failure> {
    if let Some(x) = fields.pop_if(|_| H::COPIES > 1) {
        let other_part: Distributed<H::Entry> = Distributed::zeros(&x.grid, x.rows(), x.columns())?;
        let whole: Distributed<T> = zeros.removed_from(stacked(H::join(vec![x, other_part])?)?)?;
        fields.push(H::split(unstacked(whole, H::ARE_SQUARES)?)?.swap_remove(0));
    }
    Ok(fields)
}

impl Lifted {
    /// `lift` is e D, and there is a field for each part of z, in the order of the places.
    fn new<E: Scalar>(energies: Ranking, fields: &[Distributed<E>], lift: &[f64]) -> Self {
        let roots: Vec<f64> = lift.iter().map(|entry| entry.sqrt()).collect();
        let lengths = |field: &Distributed<E>| field.entry_norms(|row, _, entry| roots[row] * entry.modulus());
        let (x, z) = fields.split_last().expect("there is a field");
        let mut shares: Vec<f64> = lengths(x).into_iter().map(|length| length * length).collect();
        for ((share, length), &value) in shares.iter_mut().zip(z.iter().flat_map(lengths)).zip(&energies.values) {
            *share = share.midpoint(power::times_two_to(length / value, -energies.exponent).powi(2));
        }
        Self { energies, shares, of_zeros: Vec::new() }
    }

    /// Takes so many of some places for those of zero modes.
    fn set_aside(&mut self, places: Range<usize>, count: usize) {
        let by_share: Vec<usize> = sorted_by(places.len(), |offset| -self.shares[places.start + offset]);
        self.of_zeros.extend(by_share.into_iter().take(count).map(|offset| places.start + offset));
    }

    /// How far the lift moves the energy at a place, to first order. It cannot have added more than all of it.
    fn shift(&self, place: usize) -> f64 {
        self.shares[place].min(1.0) * self.energies.values[place].abs()
    }

    /// The energies of H at some `places`. A column is an index into those.
    fn lowered(&self, places: &[usize], lift: f64, goal: Goal) -> Ranking {
        let Ranking { values, bounds, allowed, exponent, .. } = &self.energies;
        let radius = |place: usize| {
            let of_zero = |&zero: &usize| {
                let gap: f64 = (values[place].abs() - values[zero].abs()).abs() - bounds[place] - bounds[zero];
                of_coupling(self.shift(place).sqrt() * self.shift(zero).sqrt(), gap)
            };
            bounds[place] + goal.safety * self.shift(place) + 2.0 * self.of_zeros.iter().map(of_zero).sum::<f64>()
        };
        let lowered: Vec<f64> =
            places.iter().map(|&place| values[place] * (1.0 - self.shares[place].min(0.5))).collect();
        let columns: Vec<usize> = sorted_by(places.len(), |column| lowered[column]);
        // The shift over the lift is at most the sensitivity over eps, so a small lift is within the target.
        let bearable: f64 = (BOSONIC_SHARE * goal.multiple * goal.epsilon / lift).min(4.0);
        let bearable: f64 = if goal.accuracy == Accuracy::Full { 0.0 } else { goal.safety * bearable };
        let lowered: Vec<f64> = picked(&lowered, &columns);
        let by_place = |radius: &dyn Fn(usize) -> f64| {
            Enclosure::of(places.iter().map(|&place| ends(values[place], radius(place)))).bounds(&lowered)
        };
        let [bounds, allowed] = [by_place(&radius), by_place(&|place| allowed[place] + bearable * self.shift(place))];
        Ranking { columns, values: lowered, bounds, allowed, exponent: *exponent }
    }

    /// Adds so many zeros with new columns, and returns their places. The lift lowers no modulus, so theirs is within
    /// that of the energies that were set aside.
    fn add_zeros(&self, ranking: &mut Ranking, count: usize) -> Range<usize> {
        let reach = |&place: &usize| self.energies.values[place].abs() + self.energies.bounds[place];
        let bound: f64 = self.of_zeros.iter().map(reach).fold(0.0, f64::max);
        let (first, modes) = (ranking.values.partition_point(|&value| value < 0.0), ranking.values.len());
        ranking.columns.splice(first..first, modes..modes + count);
        for (sizes, size) in
            [(&mut ranking.values, 0.0), (&mut ranking.bounds, bound), (&mut ranking.allowed, f64::MAX)]
        {
            sizes.splice(first..first, vec![size; count]);
        }
        first..first + count
    }
}
