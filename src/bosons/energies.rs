//! From the pair's eigenvalues to the energies, and from its vectors to the modes.

use std::marker::PhantomData;
use std::ops::Range;

use super::hamiltonian::Hamiltonian;
use super::units::Units;
use crate::accuracy::ranking::Ranking;
use crate::dense::{Scalar, power};
use crate::distributed::Distributed;
use crate::failure::Failure;
use crate::indices::picked;
use crate::selection::{Choice, Request, bound_of_root};

/// A request for energies, as the solver for the pair sees it.
pub struct Wanted<'a, T, H> {
    request: &'a Request,
    /// How many of the pair's eigenvalues are negative.
    pub negative: usize,
    hamiltonian: PhantomData<(T, H)>,
}

pub struct Energies {
    /// With one place for each mode, which is also its column.
    pub ranking: Ranking,
    /// The places in the pair's spectrum, of which each mode has as many as there are copies.
    places: Vec<usize>,
}

impl<'a, T: Scalar, H: Hamiltonian<T>> Wanted<'a, T, H> {
    /// For a pair of this order.
    pub fn new(h: &H, request: &'a Request, order: usize) -> Self {
        let negative: usize = h.signs(order).into_iter().filter(|&sign| sign < 0 && !H::ARE_SQUARES).count();
        Self { request, negative, hamiltonian: PhantomData }
    }

    /// The energy at each place of the pair's spectrum. One without digits still gets its sign, which is known.
    pub fn of_each_place(&self, pair: &Ranking) -> Ranking {
        let least: f64 = (T::EPSILON * pair.bounds.iter().copied().fold(1.0, f64::min)).max(f64::MIN_POSITIVE);
        let signed = |(place, &value): (usize, &f64)| match place < self.negative {
            true if value >= 0.0 => -least,
            false if value <= 0.0 => least,
            _ => value,
        };
        let mut values: Vec<f64> = pair.values.iter().enumerate().map(signed).collect();
        values.sort_by(f64::total_cmp);
        let moves = values.iter().zip(&pair.values).map(|(new, old)| (new - old).abs());
        let mut bounds: Vec<f64> = pair.bounds.iter().zip(moves).map(|(bound, distance)| bound + distance).collect();
        let (mut allowed, mut exponent) = (pair.allowed.clone(), pair.exponent);
        if H::ARE_SQUARES {
            let unit: f64 = if exponent % 2 == 0 { 1.0 } else { 0.5 };
            for ((value, bound), allowed) in values.iter_mut().zip(&mut bounds).zip(&mut allowed) {
                [*bound, *allowed] = [*bound, *allowed].map(|size| bound_of_root(unit * *value, unit * size));
                *value = (unit * *value).sqrt();
            }
            exponent = (exponent + 1).div_euclid(2);
        }
        Ranking { columns: pair.columns.clone(), values, bounds, allowed, exponent }
    }

    pub fn energies(&self, pair: &Ranking) -> Energies {
        Energies::at(&self.of_each_place(pair), (0..pair.values.len()).collect(), H::COPIES)
    }
}

impl<T: Scalar, H: Hamiltonian<T>> Choice for Wanted<'_, T, H> {
    fn places<E: Scalar>(&self, pair: &Ranking, moved: f64) -> Range<usize> {
        let modes: Range<usize> = self.request.places::<T>(&self.energies(pair).ranking, moved);
        H::COPIES * modes.start..H::COPIES * modes.end
    }

    fn vectors<E: Scalar>(&self, pair: &Ranking) -> Vec<usize> {
        let energies: Ranking = self.energies(pair).ranking;
        H::sources(&energies, &self.request.vectors::<T>(&energies))
    }
}

impl Energies {
    /// Those at some ascending `places`, from the energies of `all` places.
    pub fn at(all: &Ranking, places: Vec<usize>, copies: usize) -> Self {
        let first: Vec<usize> = places.iter().copied().step_by(copies).collect();
        let [values, bounds, allowed] = [&all.values, &all.bounds, &all.allowed].map(|sizes| picked(sizes, &first));
        let ranking = Ranking { columns: (0..first.len()).collect(), values, bounds, allowed, exponent: all.exponent };
        Self { ranking, places }
    }

    /// Z, or X and Y, for some `modes`. `fields` is as [`super::Fields`], for places.
    pub fn vectors<T: Scalar, H: Hamiltonian<T>>(
        &self,
        (h, units): (&H, &Units),
        modes: &[usize],
        fields: impl FnOnce(&[usize]) -> Result<Vec<Distributed<H::Entry>>, Failure>,
    ) -> Result<Vec<Distributed<T>>, Failure> {
        let (sources, Ranking { values, exponent, .. }) = (H::sources(&self.ranking, modes), &self.ranking);
        let root = |source: &usize| {
            let size: f64 = power::times_two_to(values[source / H::COPIES].abs(), exponent.rem_euclid(2));
            power::times_two_to(size.sqrt(), exponent.div_euclid(2))
        };
        let (roots, mut fields) = (Vec::from_iter(sources.iter().map(root)), fields(&picked(&self.places, &sources))?);
        let (x, z) = fields.split_last_mut().expect("there is a field");
        x.scale(&vec![1.0; x.rows()], |column| roots[column]);
        z.iter_mut().for_each(|z| z.divide_columns(&roots));
        H::join(h.parts((&self.ranking, modes), units, fields)?)
    }
}
