//! Matrices that carry a bound on the rounding error of each entry.
//!
//! The bounds are worst cases, for IEEE arithmetic and a BLAS that sums its products in any order. They are
//! Lemma 6 of docs/analysis.md.

use std::f64::consts::SQRT_2;

use super::product::{adjoint_product, for_each_term, sum_of_shares};
use super::twofold::{Parts, Twofold};
use super::{Distributed, Part};
use crate::dense::blas::Operand::{self, Adjoint, Plain};
use crate::dense::blas::multiply;
use crate::dense::{Matrix, Real, Scalar, View, ViewMut};
use crate::failure::Failure;
use crate::tuning::{DENSE_RATIO, LEVEL_SIZES, PRODUCT_PANEL};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Arithmetic {
    Working,
    /// Twice the working precision.
    Extended,
}

/// Stands for an exact matrix that is within `error` of `high + low`.
pub struct Bounded<T: Scalar> {
    pub high: Distributed<T>,
    pub low: Option<Distributed<T>>,
    pub error: Distributed<T::Real>,
}

/// Higham's gamma: the relative error of so many roundings.
fn gamma<T: Scalar>(roundings: usize) -> f64 {
    let sum: f64 = roundings as f64 * T::ROUNDOFF;
    sum / (1.0 - sum).max(0.0)
}

/// The worst error of a sum of so many products in any order, and of `more` additions, relative to the sum of the moduli.
pub fn sum_rounding<T: Scalar>(products: usize, more: usize) -> f64 {
    if T::IS_COMPLEX { SQRT_2 * gamma::<T>(2 * products + more) } else { gamma::<T>(products + more) }
}

/// The same for a product by panels in the working precision.
pub fn panel_rounding<T: Scalar>(depth: usize) -> f64 {
    sum_rounding::<T>(depth.min(PRODUCT_PANEL), depth / PRODUCT_PANEL)
}

fn moduli_in<'a, T: Scalar>(room: &'a mut [T::Real], entries: View<'_, T>) -> View<'a, T::Real> {
    let (rows, columns) = (entries.rows(), entries.columns());
    for (column, sizes) in (0..columns).zip(room.chunks_mut(rows.max(1))) {
        sizes.iter_mut().zip(entries.column(column)).for_each(|(size, entry)| *size = T::Real::of(entry.modulus()));
    }
    View::packed(room, rows, columns)
}

/// The largest entry of each column, if all columns are so level that it may stand for the others.
fn level_maxima<R: Real>(sizes: &Distributed<R>) -> Option<Vec<f64>> {
    let (maxima, sums) = (sizes.entry_maxima(|_, _, size| size.as_f64()), sizes.entry_sums(|_, _, size| size.as_f64()));
    let shortfalls: Vec<f64> =
        sizes.entry_maxima(|_, column, size| f64::from(LEVEL_SIZES[1] * size.as_f64() < maxima[column]));
    let is_level = |column: usize| {
        maxima[column] * sizes.rows() as f64 <= LEVEL_SIZES[0] * sums[column] && shortfalls[column] == 0.0
    };
    (0..sizes.columns()).all(is_level).then_some(maxima)
}

/// The lengths of some vectors of so many entries, if all are dense. `sums` gives the sums of their moduli, or with
/// a scale, those of their scaled squares.
fn dense_lengths(entries: usize, sums: impl Fn(Option<f64>) -> Vec<f64>) -> Option<Vec<f64>> {
    let plain: Vec<f64> = sums(None);
    let scale: f64 = plain.iter().copied().fold(f64::MIN_POSITIVE, f64::max).recip();
    let lengths: Vec<f64> = sums(Some(scale)).into_iter().map(f64::sqrt).collect();
    // The first test makes sure that squares which underflow do not count.
    let is_dense = |(length, sum): (&f64, &f64)| {
        sum * scale > f64::EPSILON.powi(4) && length * (entries as f64).sqrt() <= DENSE_RATIO * sum * scale
    };
    lengths.iter().zip(&plain).all(is_dense).then(|| lengths.iter().map(|length| length / scale).collect())
}

/// Two vectors whose outer product is a close bound on |left| `sizes`, by one of Hoelder's inequalities.
fn outer_bound<T: Scalar>(
    (left, operand): (&Distributed<T>, Operand),
    sizes: &Distributed<T::Real>,
) -> Option<[Vec<f64>; 2]> {
    let term = |size: f64, scale: Option<f64>| scale.map_or(size, |scale| (size * scale).powi(2));
    let of_left = |scale: Option<f64>| match operand {
        Plain => left.row_sums(|entry| term(entry.modulus(), scale)),
        Adjoint => left.entry_sums(|_, _, entry| term(entry.modulus(), scale)),
    };
    if let Some(maxima) = level_maxima(sizes) {
        return Some([of_left(None), maxima]);
    }
    let columns: Vec<f64> =
        dense_lengths(sizes.rows(), |scale| sizes.entry_sums(|_, _, size| term(size.as_f64(), scale)))?;
    Some([dense_lengths(sizes.rows(), of_left)?, columns])
}

/// At least `factor` |left| `sizes`, or the same with the transpose, plus what underflow can take from such a product.
fn absolute_product<T: Scalar>(
    factor: f64,
    (left, operand): (&Distributed<T>, Operand),
    sizes: &Distributed<T::Real>,
) -> Result<Distributed<T::Real>, Failure> {
    let mut room: Vec<T::Real> = left.grid.team.zeros(left.local.rows() * PRODUCT_PANEL.min(left.columns()))?;
    let mut add = |left: View<'_, T>, sizes: View<'_, T::Real>, sum: ViewMut<'_, T::Real>| {
        multiply(1.0, (moduli_in(&mut room, left), operand), (sizes, Plain), 1.0, sum);
    };
    let mut result: Distributed<T::Real> = if let Some([rows, columns]) = outer_bound((left, operand), sizes) {
        let mut outer: Distributed<T::Real> = Distributed::zeros(&left.grid, rows.len(), columns.len())?;
        outer.change_entries(|row, column, _| T::Real::of(rows[row] * columns[column]));
        outer
    } else if operand == Plain {
        let mut sum: Distributed<T::Real> = Distributed::zeros(&left.grid, left.rows(), sizes.columns())?;
        for_each_term((left, Part::All), sizes, |left, sizes, first| {
            add(left, sizes, sum.local.view_mut().into_part(first..first + left.rows(), ..));
        })?;
        sum
    } else {
        sum_of_shares((left, None), (sizes, Part::All), add)?
    };
    // The sum of the moduli is rounded too, as are the moduli, and the result of this scaling.
    let factor: f64 = factor * (1.0 + gamma::<T>(2 * (sizes.rows() + 16)));
    let underflow: f64 = 4.0 * (sizes.rows() + 1) as f64 * T::TINY;
    result.for_each_mut(|_, sums| sums.iter_mut().for_each(|sum| *sum = T::Real::of(factor * sum.real() + underflow)));
    Ok(result)
}

/// left * right, with each panel summed by itself, so that no BLAS can make a sum longer than that.
fn product_by_panels<T: Scalar>(left: &Distributed<T>, right: &Distributed<T>) -> Result<Distributed<T>, Failure> {
    let mut sum: Distributed<T> = Distributed::zeros(&left.grid, left.rows(), right.columns())?;
    let mut room: Matrix<T> = left.grid.team.matrix(sum.local.rows(), sum.local.columns())?;
    for_each_term((left, Part::All), right, |left, right, first| {
        let mut terms: ViewMut<'_, T> = room.corner(left.rows(), right.columns());
        multiply(1.0, (left, Plain), (right, Plain), 0.0, terms.reborrow());
        sum.local.view_mut().into_part(first..first + left.rows(), ..).add(terms.view());
    })?;
    Ok(sum)
}

impl<T: Scalar> Bounded<T> {
    pub fn exact(high: Distributed<T>, low: Option<Distributed<T>>) -> Result<Self, Failure> {
        Ok(Self { error: Distributed::zeros(&high.grid, high.rows(), high.columns())?, high, low })
    }

    /// Some columns of each of the matrices. Their low parts, if they have any, count in extended arithmetic only.
    pub fn columns_of(
        (highs, lows): (&[Distributed<T>], &[Distributed<T>]),
        columns: &[usize],
        arithmetic: Arithmetic,
    ) -> Result<Vec<Self>, Failure> {
        let select = |(number, high): (usize, &Distributed<T>)| {
            let low: Option<&Distributed<T>> = lows.get(number).filter(|_| arithmetic == Arithmetic::Extended);
            Self::exact(high.select_columns(columns)?, low.map(|low| low.select_columns(columns)).transpose()?)
        };
        highs.iter().enumerate().map(select).collect()
    }

    pub fn copy(&self) -> Result<Self, Failure> {
        let low: Option<Distributed<T>> = self.low.as_ref().map(Distributed::copy).transpose()?;
        Ok(Self { high: self.high.copy()?, low, error: self.error.copy()? })
    }

    pub fn parts(&self) -> Parts<'_, T> {
        (&self.high, self.low.as_ref())
    }

    /// A matrix or its adjoint times an exact `right`. Entries of the matrix may have underflowed when it was scaled.
    pub fn product(
        (left, operand): (&Distributed<T>, Operand),
        right: &Self,
        arithmetic: Arithmetic,
    ) -> Result<Self, Failure> {
        let (depth, ranks) = (right.high.rows(), left.grid.down.size());
        let extended =
            |Twofold { high, low }: Twofold<T>| (high, Some(low), Twofold::<T>::rounding(operand, depth, ranks));
        let (high, low, rounding) = match (arithmetic, operand) {
            (Arithmetic::Working, Plain) => (product_by_panels(left, &right.high)?, None, panel_rounding::<T>(depth)),
            (Arithmetic::Working, Adjoint) => (adjoint_product(left, &right.high)?, None, sum_rounding::<T>(depth, 0)),
            (Arithmetic::Extended, Plain) => extended(Twofold::product(left, right.parts())?),
            (Arithmetic::Extended, Adjoint) => extended(Twofold::adjoint_product(left, right.parts())?),
        };
        let sizes: Distributed<T::Real> = right.high.magnitudes()?;
        let (mut error, sums) =
            (absolute_product(rounding, (left, operand), &sizes)?, sizes.entry_sums(|_, _, x| x.real()));
        error.change_entries(|_, column, error| T::Real::of(error.real() + T::TINY * sums[column]));
        Ok(Self { high, low, error })
    }

    /// The inner products with some exact vectors, of which `highs` are the rounded values. This has no low part.
    pub fn inner_products(&self, highs: &Distributed<T>) -> Result<Self, Failure> {
        let (rounding, mut sizes) = (sum_rounding::<T>(highs.rows(), 2), self.error.copy()?);
        sizes.combine(&self.high, |_, errors, entries| {
            let pairs = errors.iter_mut().zip(entries);
            pairs.for_each(|(error, entry)| *error = T::Real::of(error.real() + rounding * entry.modulus() + T::TINY));
        });
        let error: Distributed<T::Real> = absolute_product(1.0, (highs, Adjoint), &sizes)?;
        Ok(Self { high: adjoint_product(highs, &self.high)?, low: None, error })
    }

    /// Each column less its own multiple of the same column of `other`. Only the difference is rounded.
    pub fn less_multiples(self, multiples: &[f64], other: &Self) -> Self {
        let Self { mut high, low, mut error } = self;
        let zeros: Vec<T> = vec![T::zero(); high.local.rows()];
        for (local, index) in high.grid.columns.indices(high.columns()).into_iter().enumerate() {
            let [own_lows, lows] =
                [&low, &other.low].map(|low| low.as_ref().map_or(&zeros[..], |low| low.local.column(local)));
            let (multiple, highs, errors) =
                (multiples[index], other.high.local.column(local), other.error.local.column(local));
            let outputs = high.local.column_mut(local).iter_mut().zip(error.local.column_mut(local));
            for (row, (entry, error)) in outputs.enumerate() {
                let difference = |part: fn(T) -> f64| {
                    let rest: f64 = part(own_lows[row]) - multiple * part(lows[row]);
                    (-multiple).mul_add(part(highs[row]), part(*entry)) + rest
                };
                *entry = T::from_parts(difference(T::real), difference(T::imaginary));
                let of_lows: f64 = own_lows[row].largest_part() + multiple.abs() * lows[row].largest_part();
                let own: f64 = 1.5 * T::EPSILON * entry.largest_part() + 3.0 * f64::EPSILON * of_lows + T::TINY;
                let inherited: f64 = error.real() + multiple.abs() * errors[row].real();
                *error = T::Real::of((own + inherited) * (1.0 + 4.0 * T::EPSILON));
            }
        }
        Self { high, low: None, error }
    }

    /// Without the low part.
    pub fn rounded(mut self) -> Self {
        if let Some(low) = self.low.take() {
            self.error.combine(&low, |_, errors, lows| {
                let widen = |(error, low): (&mut T::Real, &T)| {
                    *error = T::Real::of((error.real() + low.modulus()) * (1.0 + 4.0 * T::EPSILON));
                };
                errors.iter_mut().zip(lows).for_each(widen);
            });
        }
        self
    }

    /// Multiplies each row by its sign.
    pub fn apply_signs(&mut self, signs: &[i32]) {
        [&mut self.high].into_iter().chain(&mut self.low).for_each(|part| part.apply_signs(signs));
    }
}
