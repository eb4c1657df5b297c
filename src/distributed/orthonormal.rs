//! Block Gram-Schmidt, for vectors that are nearly orthonormal in some inner product already.
//!
//! An overlap that rounding alone explains is left as it is, so that the vectors keep their small entries.

use super::product::{add_product, adjoint_product, product};
use super::{Distributed, Part};
use crate::dense::Scalar;
use crate::failure::Failure;
use crate::indices::{among, positions};
use crate::tolerances::{MENDABLE_DEPARTURE, MOST_CORRECTIONS, NEGLIGIBLE_OVERLAP};

/// Matrices whose columns change alike, and their low parts if they have any. The inner product is taken on the first.
pub type Vectors<'a, T> = (&'a mut [Distributed<T>], &'a mut [Distributed<T>]);

/// Gives M x for some columns x of the first matrix, where x^H M y is the inner product.
pub type Dual<'a, T> = &'a dyn Fn((&[Distributed<T>], &[Distributed<T>]), &[usize]) -> Result<Distributed<T>, Failure>;

pub struct GramSchmidt<'a, T> {
    /// The columns that take part. Of two that overlap, the later one gives way.
    pub order: &'a [usize],
    /// For each column, the sign that its square is to have.
    pub signs: &'a [f64],
    pub dual: Dual<'a, T>,
}

impl<T: Scalar> GramSchmidt<'_, T> {
    /// Makes the columns orthonormal, of which all but the `changed` ones are so among themselves. k of those cost
    /// O(k n^2). Returns false, and leaves the rest undone, if a square has the wrong sign.
    pub fn mend(&self, (fields, lows): Vectors<'_, T>, changed: &[usize]) -> Result<bool, Failure> {
        let (count, widest) = (fields[0].columns(), fields[0].strip_width(4 * fields.len().pow(2)));
        let (mut queue, mut changes, mut width) = (among(self.order, changed), vec![0.0; count], widest);
        while !queue.is_empty() {
            let (strip, later) = queue.split_at(width.min(queue.len()));
            if self.take_strip((fields, lows), [strip, later], &mut changes)? {
                // Those that have given way by more than first order can follow are no longer orthonormal.
                let places: Vec<Option<usize>> = positions(later, count);
                strip.iter().for_each(|&column| changes[column] = 0.0);
                let is_due = |&column: &usize| places[column].is_some() || changes[column] > T::EPSILON;
                (queue, width) = (self.order.iter().copied().filter(is_due).collect(), widest.min(2 * width));
            } else if strip.len() > 1 {
                width = strip.len() / 2;
            } else {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Makes a `strip` orthogonal to the earlier columns, and then the later ones to it, unless they are `waiting`
    /// for their own turn. Adds the squares of their changes to `changes`.
    /// Returns false if the strip is too far from orthonormal to be taken at once.
    fn take_strip(
        &self,
        (fields, lows): Vectors<'_, T>,
        [strip, waiting]: [&[usize]; 2],
        changes: &mut [f64],
    ) -> Result<bool, Failure> {
        let [ranks, places, waits] = [self.order, strip, waiting].map(|columns| positions(columns, changes.len()));
        for round in 1..=MOST_CORRECTIONS {
            let (mut overlaps, [squares, lengths]) = self.overlaps((fields, lows), strip)?;
            let mut own: Distributed<T> = overlaps.copy()?;
            own.change_entries(|row, place, overlap| {
                let factor: f64 = squares[place].sqrt().recip();
                match ranks[row] {
                    _ if row == strip[place] => T::of(factor - 1.0),
                    rank @ Some(_) if rank < ranks[strip[place]] => overlap.scaled(-factor * self.signs[row]),
                    _ => T::zero(),
                }
            });
            let inside: Vec<f64> = own.entry_sums(|row, _, change| places[row].map_or(0.0, |_| change.modulus()));
            let is_mendable: bool = strip.len() == 1 || inside.iter().all(|&sum| sum <= MENDABLE_DEPARTURE);
            let Some(largest) = own.largest_part(Part::All).filter(|_| is_mendable) else { return Ok(false) };
            for (number, field) in fields.iter_mut().enumerate().filter(|_| largest > 0.0) {
                let mut step: Distributed<T> = product(field, &own)?;
                let target: &mut Distributed<T> = lows.get_mut(number).unwrap_or(field);
                step.add(&target.select_columns(strip)?);
                target.set_columns(strip, &step)?;
                lows.get_mut(number).into_iter().for_each(|low| field.take_in(low));
            }
            // What a step leaves is its size times the overlaps among the columns along which it went.
            let others: Vec<f64> =
                overlaps.entry_norms(|row, place, x| if row == strip[place] { 0.0 } else { x.modulus() });
            let [step, overlap] = [own.column_norms(), others].map(|sizes| sizes.into_iter().fold(0.0, f64::max));
            if round < MOST_CORRECTIONS && step * step.max(overlap) > T::EPSILON {
                continue;
            }
            overlaps.change_entries(|row, place, overlap| {
                let gives_way: bool = ranks[row] > ranks[strip[place]] && places[row].or(waits[row]).is_none();
                if gives_way { overlap.scaled(-self.signs[strip[place]]) } else { T::zero() }
            });
            if overlaps.largest_part(Part::All).is_some_and(|largest| largest > 0.0) {
                // A long vector's own square is uncertain by eps times its squared length.
                let shares = overlaps
                    .row_sums(T::squared)
                    .into_iter()
                    .zip(lengths)
                    .map(|(sum, length)| sum / length.max(1.0).powi(2));
                changes.iter_mut().zip(shares).for_each(|(sum, share)| *sum += share);
                let overlaps: Distributed<T> = overlaps.adjoint()?;
                for (number, field) in fields.iter_mut().enumerate() {
                    let part: Distributed<T> = field.select_columns(strip)?;
                    add_product((&part, Part::All), &overlaps, lows.get_mut(number).unwrap_or(field))?;
                    lows.get_mut(number).into_iter().for_each(|low| field.take_in(low));
                }
            }
            break;
        }
        Ok(true)
    }

    /// The inner products of all columns with a strip, and the strip's squares times their signs, both without noise. Then
    /// the lengths of all columns.
    fn overlaps(
        &self,
        (fields, lows): Vectors<'_, T>,
        strip: &[usize],
    ) -> Result<(Distributed<T>, [Vec<f64>; 2]), Failure> {
        let dual: Distributed<T> = (self.dual)((fields, lows), strip)?;
        // Rows that the inner product does not see may be far longer than the others.
        let seen: Vec<f64> = dual.row_sums(T::largest_part).into_iter().map(|sum| f64::from(sum > 0.0)).collect();
        let lengths: Vec<f64> = fields[0].weighted_squares(&seen).into_iter().map(f64::sqrt).collect();
        let noises: Vec<f64> =
            dual.column_norms().into_iter().map(|length| NEGLIGIBLE_OVERLAP * T::EPSILON * length).collect();
        let mut overlaps: Distributed<T> = adjoint_product(&fields[0], &dual)?;
        let squares =
            overlaps.entry_sums(|row, place, x| if row == strip[place] { self.signs[row] * x.real() } else { 0.0 });
        overlaps
            .change_entries(|row, place, x| if x.modulus() <= lengths[row] * noises[place] { T::zero() } else { x });
        let cleaned = |(place, square): (usize, f64)| {
            if (square - 1.0).abs() <= lengths[strip[place]] * noises[place] { 1.0 } else { square }
        };
        Ok((overlaps, [squares.into_iter().enumerate().map(cleaned).collect(), lengths]))
    }
}
