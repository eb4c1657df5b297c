//! Matrices that carry a bound on the rounding error of each entry.
//!
//! The bounds are worst cases, for IEEE arithmetic and a BLAS that sums its products in any order. They are
//! Lemma 6 of docs/analysis.md.

use std::f64::consts::SQRT_2;
use std::ops::Range;

use super::product::{adjoint_product, for_each_term, product, sum_of_shares};
use super::twofold::{Parts, Twofold};
use super::{Distributed, Part, Team, spans};
use crate::dense::blas::Operand::{self, Adjoint, Plain};
use crate::dense::blas::multiply;
use crate::dense::{Matrix, Real, Scalar, View, ViewMut};
use crate::failure::Failure;
use crate::tuning::{DENSE_RATIO, PRODUCT_PANEL};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Arithmetic {
    /// The working precision, for a caller that reads no bound.
    Unbounded,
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

/// Multiplies the moduli of two panels.
struct Moduli<R>([Vec<R>; 2]);

impl<R: Real> Moduli<R> {
    /// For two panels of at most so many entries.
    fn new(team: &Team, [left, right]: [usize; 2]) -> Result<Self, Failure> {
        Ok(Self([team.zeros(left)?, team.zeros(right)?]))
    }

    fn add<T: Scalar, U: Scalar>(&mut self, left: (View<'_, T>, Operand), right: View<'_, U>, sum: ViewMut<'_, R>) {
        let [first, second] = &mut self.0;
        multiply(1.0, (Self::of(left.0, first), left.1), (Self::of(right, second), Plain), 1.0, sum);
    }

    fn of<'a, T: Scalar>(entries: View<'_, T>, room: &'a mut [R]) -> View<'a, R> {
        let (rows, columns) = (entries.rows(), entries.columns());
        ViewMut::packed(room, rows, columns).for_each_column(1, |column, sizes| {
            sizes.iter_mut().zip(entries.column(column)).for_each(|(size, entry)| *size = R::of(entry.modulus()));
        });
        View::packed(room, rows, columns)
    }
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

/// An outer product that is a close bound on |left| |right|, by Cauchy and Schwarz.
fn outer_bound<T: Scalar, U: Scalar>(
    (left, operand): (&Distributed<T>, Operand),
    right: &Distributed<U>,
) -> Result<Option<Distributed<T::Real>>, Failure> {
    let term = |size: f64, scale: Option<f64>| scale.map_or(size, |scale| (size * scale).powi(2));
    let of_left = |scale: Option<f64>| match operand {
        Plain => left.row_sums(|entry| term(entry.modulus(), scale)),
        Adjoint => left.entry_sums(|_, _, entry| term(entry.modulus(), scale)),
    };
    let columns = dense_lengths(right.rows(), |scale| right.entry_sums(|_, _, x| term(x.modulus(), scale)));
    let Some((columns, rows)) = columns.and_then(|columns| Some((columns, dense_lengths(right.rows(), of_left)?)))
    else {
        return Ok(None);
    };
    let mut outer: Distributed<T::Real> = Distributed::zeros(&left.grid, rows.len(), columns.len())?;
    outer.change_entries(|row, column, _| T::Real::of(rows[row] * columns[column]));
    Ok(Some(outer))
}

/// About |left|^H |right|, or more.
fn absolute_adjoint_product<T: Scalar, U: Scalar>(
    left: &Distributed<T>,
    right: &Distributed<U>,
) -> Result<Distributed<T::Real>, Failure> {
    if let Some(outer) = outer_bound((left, Adjoint), right)? {
        return Ok(outer);
    }
    let entries: [usize; 2] = [right.columns(), left.columns()].map(|all| all.min(PRODUCT_PANEL) * left.local.rows());
    let mut moduli: Moduli<T::Real> = Moduli::new(&left.grid.team, entries)?;
    // The right factor is a strip, so it travels.
    let transposed: Distributed<T::Real> = sum_of_shares((right, None), (left, Part::All), |right, left, mut sum| {
        for span in spans(0..left.columns(), PRODUCT_PANEL) {
            moduli.add((right, Adjoint), left.part(.., span.clone()), sum.part(.., span));
        }
    })?;
    transposed.adjoint()
}

/// About |left| |right|, or more. If there is a `sum`, left * right is added to it on the way. Each panel of that is
/// summed by itself, so that no BLAS can make a sum longer.
fn absolute_product<T: Scalar>(
    left: &Distributed<T>,
    right: &Distributed<T>,
    mut sum: Option<&mut Distributed<T>>,
) -> Result<Distributed<T::Real>, Failure> {
    let (outer, team, depth) = (outer_bound((left, Plain), right)?, &left.grid.team, PRODUCT_PANEL.min(right.rows()));
    let (is_known, [height, width]) = (outer.is_some(), [left.local.rows(), right.local.columns()]);
    let mut sizes = outer.map_or_else(|| Distributed::zeros(&left.grid, left.rows(), right.columns()), Ok)?;
    if is_known && sum.is_none() {
        return Ok(sizes);
    }
    let mut moduli: Moduli<T::Real> = Moduli::new(team, [height * depth, depth * width])?;
    let mut room: Matrix<T> = team.matrix(height, if sum.is_some() { width } else { 0 })?;
    for_each_term((left, Part::All), right, |left, right, first| {
        let rows: Range<usize> = first..first + left.rows();
        if let Some(sum) = &mut sum {
            let mut terms: ViewMut<'_, T> = room.corner(left.rows(), right.columns());
            multiply(1.0, (left, Plain), (right, Plain), 0.0, terms.reborrow());
            sum.local.view_mut().into_part(rows.clone(), ..).add(terms.view());
        }
        if !is_known {
            moduli.add((left, Plain), right, sizes.local.view_mut().into_part(rows, ..));
        }
    })?;
    Ok(sizes)
}

/// At least `factor` times the exact `sums` of so many moduli, plus what underflow can take from their product, and
/// from each column's `more`.
fn enlarged<T: Scalar>(
    mut sums: Distributed<T::Real>,
    (factor, depth): (f64, usize),
    more: impl Fn(usize) -> f64 + Sync,
) -> Distributed<T::Real> {
    // The sum of the moduli is rounded too, as are the moduli, and the result of this scaling.
    let factor: f64 = factor * (1.0 + gamma::<T>(2 * (depth + 16)));
    sums.for_each_mut(|column, sums| {
        let underflow: f64 = (4.0 * (depth + 1) as f64 + more(column)) * T::TINY;
        sums.iter_mut().for_each(|sum| *sum = T::Real::of(factor * sum.real() + underflow));
    });
    sums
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

    pub fn into_columns(self, indices: &[usize]) -> Result<Self, Failure> {
        let low: Option<Distributed<T>> = self.low.map(|low| low.into_columns(indices)).transpose()?;
        Ok(Self { high: self.high.into_columns(indices)?, low, error: self.error.into_columns(indices)? })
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
        let zeros = || Distributed::zeros(&left.grid, left.rows(), right.high.columns());
        let (mut high, low, rounding) = match (arithmetic, operand) {
            (Arithmetic::Unbounded, Plain) => return Self::exact(product(left, &right.high)?, None),
            (Arithmetic::Unbounded, Adjoint) => return Self::exact(adjoint_product(left, &right.high)?, None),
            (Arithmetic::Working, Plain) => (zeros()?, None, panel_rounding::<T>(depth)),
            (Arithmetic::Working, Adjoint) => (adjoint_product(left, &right.high)?, None, sum_rounding::<T>(depth, 0)),
            (Arithmetic::Extended, Plain) => extended(Twofold::product(left, right.parts())?),
            (Arithmetic::Extended, Adjoint) => extended(Twofold::adjoint_product(left, right.parts())?),
        };
        let sizes: Distributed<T::Real> = match operand {
            Plain => absolute_product(left, &right.high, low.is_none().then_some(&mut high))?,
            Adjoint => absolute_adjoint_product(left, &right.high)?,
        };
        let sums: Vec<f64> = right.high.entry_sums(|_, _, entry| entry.modulus());
        Ok(Self { high, low, error: enlarged::<T>(sizes, (rounding, depth), |column| sums[column]) })
    }

    /// The inner products with some exact vectors, of which `highs` are the rounded values. This has no low part.
    pub fn inner_products(&self, highs: &Distributed<T>) -> Result<Self, Failure> {
        let (rounding, mut sizes) = (sum_rounding::<T>(highs.rows(), 2), self.error.copy()?);
        sizes.combine(&self.high, |_, errors, entries| {
            let pairs = errors.iter_mut().zip(entries);
            pairs.for_each(|(error, entry)| *error = T::Real::of(error.real() + rounding * entry.modulus() + T::TINY));
        });
        let error = enlarged::<T>(absolute_adjoint_product(highs, &{ sizes })?, (1.0, highs.rows()), |_| 0.0);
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

    /// The same for the exact sum of `left` and any `remainder`, whose entries are within a roundoff of its own.
    pub fn product_of_sum(
        (left, remainder): (&Distributed<T>, Option<&Distributed<T>>),
        right: &Self,
        arithmetic: Arithmetic,
    ) -> Result<Self, Failure> {
        let (mut sum, depth) = (Self::product((left, Plain), right, arithmetic)?, right.high.rows());
        let Some(remainder) = remainder else { return Ok(sum) };
        // What is left out, and the error so far, as multiples of |left| |right|.
        let (missing, known) = if arithmetic == Arithmetic::Working {
            (T::ROUNDOFF, panel_rounding::<T>(depth))
        } else {
            sum.low.as_mut().unwrap_or(&mut sum.high).add(&product(remainder, &right.high)?);
            (T::ROUNDOFF * sum_rounding::<T>(depth, 4), Twofold::<T>::rounding(Plain, depth, left.grid.down.size()))
        };
        let factor: f64 = (1.0 + missing / known) * (1.0 + 4.0 * T::EPSILON);
        sum.error.change_entries(|_, _, error| error.scaled(factor));
        Ok(sum)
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
