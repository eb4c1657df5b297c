//! Some columns of C = S^H (K S - M S W) and of F = S^H M S - I, with bounds on their rounding errors.

use super::{Operator, Residuals};
use crate::dense::blas::Operand::Adjoint;
use crate::dense::{Scalar, View};
use crate::distributed::Distributed;
use crate::distributed::bounded::{Arithmetic, Bounded, sum_rounding};
use crate::distributed::product::adjoint_product;
use crate::distributed::twofold::Twofold;
use crate::failure::Failure;
use crate::indices::picked;

pub struct Couplings<T: Scalar> {
    pub columns: Vec<usize>,
    pub residuals: Residuals<T>,
    /// C, in `unit`s of the values.
    pub entries: Bounded<T>,
    pub unit: f64,
    /// F
    pub overlaps: Distributed<T>,
    /// For each field of M s, the lengths of all vectors, and the error of an overlap for a unit of that length.
    overlap_errors: Vec<[Vec<f64>; 2]>,
}

/// What one rank has of some [`Couplings`], in a form that its threads can share.
pub struct Held<'a, T: Scalar> {
    pub columns: &'a [usize],
    pub unit: f64,
    /// The index of each local row, and the place of each local column.
    pub rows: Vec<usize>,
    pub places: Vec<usize>,
    /// Of C, of its errors, and of F.
    pub entries: View<'a, T>,
    pub errors: View<'a, T::Real>,
    pub overlaps: View<'a, T>,
    overlap_errors: &'a [[Vec<f64>; 2]],
}

impl<T: Scalar> Held<'_, T> {
    /// A bound on the rounding error of an entry of F.
    #[inline]
    pub fn overlap_error(&self, row: usize, place: usize) -> f64 {
        self.overlap_errors.iter().map(|[lengths, errors]| lengths[row] * errors[place]).sum()
    }

    /// Whether the vector of a row is longer than that of a column. Then F has the smaller error in the row's own column.
    #[inline]
    pub(super) fn is_longer(&self, row: usize, column: usize) -> bool {
        let lengths: &[f64] = &self.overlap_errors[0][0];
        (lengths[row], row) > (lengths[column], column)
    }
}

impl<T: Scalar> Couplings<T> {
    /// For some `columns` of the vectors, whose low parts count in extended arithmetic.
    pub fn measure(
        operator: &impl Operator<T>,
        (values, fields, lows): (&[f64], &[Distributed<T>], &[Distributed<T>]),
        columns: &[usize],
        arithmetic: Arithmetic,
    ) -> Result<Self, Failure> {
        let (unit, part) = (operator.unit(), Bounded::columns_of((fields, lows), columns, arithmetic)?);
        let shifts: Vec<f64> = columns.iter().map(|&column| values[column] / unit).collect();
        let residuals: Residuals<T> = operator.residuals(&{ part }, &shifts, arithmetic)?;
        Self::of((fields, operator.masses()), columns, residuals, unit)
    }

    /// From the residuals of those columns. See [`Operator::masses`] for the weights.
    pub(super) fn of(
        (fields, masses): (&[Distributed<T>], Option<&[f64]>),
        columns: &[usize],
        residuals: Residuals<T>,
        unit: f64,
    ) -> Result<Self, Failure> {
        let mut entries: Bounded<T> = residuals.fields[0].inner_products(&fields[0])?;
        for (field, residual) in fields.iter().zip(&residuals.fields).skip(1) {
            entries = entries.less_multiples(&vec![-1.0; columns.len()], &residual.inner_products(field)?);
        }
        let mut overlaps: Distributed<T> = Distributed::zeros(&fields[0].grid, fields[0].columns(), columns.len())?;
        let mut overlap_errors: Vec<[Vec<f64>; 2]> = Vec::new();
        for (field, slope) in fields.iter().zip(&residuals.slopes) {
            // In single precision, n roundings in each of n overlaps would soon reach the largest departure.
            let (products, rounding) = if T::IS_SINGLE {
                let rounding: f64 =
                    Twofold::<T>::rounding(Adjoint, field.rows(), field.grid.down.size()) + 4.0 * T::ROUNDOFF;
                (Twofold::adjoint_product(field, (&slope.high, None))?.high, rounding)
            } else {
                (adjoint_product(field, &slope.high)?, sum_rounding::<T>(field.rows(), 4))
            };
            overlaps.add(&products);
            let errors = lengths(&slope.error, None).into_iter().zip(lengths(&slope.high, None));
            overlap_errors
                .push([lengths(field, masses), errors.map(|(error, length)| error + rounding * length).collect()]);
        }
        columns
            .iter()
            .enumerate()
            .for_each(|(place, &column)| overlaps.change(column, place, |overlap| overlap - T::one()));
        Ok(Self { columns: columns.to_vec(), residuals, entries, unit, overlaps, overlap_errors })
    }

    /// The same for some places among the columns.
    pub fn into_places(self, places: &[usize]) -> Result<Self, Failure> {
        let select =
            |parts: Vec<Bounded<T>>| parts.into_iter().map(|part| part.into_columns(places)).collect::<Result<_, _>>();
        Ok(Self {
            columns: picked(&self.columns, places),
            residuals: Residuals { fields: select(self.residuals.fields)?, slopes: select(self.residuals.slopes)? },
            entries: self.entries.into_columns(places)?,
            unit: self.unit,
            overlaps: self.overlaps.into_columns(places)?,
            overlap_errors: self.overlap_errors.into_iter().map(|[all, own]| [all, picked(&own, places)]).collect(),
        })
    }

    /// Each s^H M s, and the distance from its shift to its Rayleigh quotient.
    pub fn quotients(&self) -> (Vec<f64>, Vec<f64>) {
        let squares: Vec<f64> = self.own(&self.overlaps).into_iter().map(|overlap| 1.0 + overlap).collect();
        let quotient = |(own, &square): (f64, &f64)| if square > 0.0 && own.is_finite() { own / square } else { 0.0 };
        let moves: Vec<f64> = self.own(&self.entries.high).into_iter().zip(&squares).map(quotient).collect();
        (squares, moves)
    }

    /// Moves each shift to the Rayleigh quotient, where alone the residual is that of the vector. The error bounds
    /// no longer hold. Returns each s^H M s.
    pub fn move_to_quotients(&mut self) -> Vec<f64> {
        let (squares, moves) = self.quotients();
        let fields = self.residuals.fields.iter_mut().zip(self.residuals.slopes.iter().map(|slope| &slope.high));
        for (field, slope) in fields.chain([(&mut self.entries, &self.overlaps)]) {
            field.high.combine(slope, |place, entries, slopes| {
                entries.iter_mut().zip(slopes).for_each(|(entry, slope)| *entry -= slope.scaled(moves[place]));
            });
        }
        squares
    }

    pub fn held(&self) -> Held<'_, T> {
        let (entries, errors) = (self.entries.high.local.view(), self.entries.error.local.view());
        let (rows, places) = (self.overlaps.row_indices(), self.overlaps.grid.columns.indices(self.columns.len()));
        let Self { columns, unit, overlaps, overlap_errors, .. } = self;
        Held { columns, unit: *unit, rows, places, entries, errors, overlaps: overlaps.local.view(), overlap_errors }
    }

    /// The entry of each column in its own row, from a matrix shaped like C.
    pub fn own<U: Scalar>(&self, matrix: &Distributed<U>) -> Vec<f64> {
        let (rows, columns) = (matrix.grid.rows, &self.columns);
        let row_of = |place: usize| rows.find(columns[place]);
        matrix.column_sums(|place, entries| row_of(place).map_or(0.0, |row| entries[row].real()))
    }
}

/// Upper bounds on the lengths of the columns, with room for their low parts and for squares that underflow.
/// Rows whose weight is zero are left out.
fn lengths<T: Scalar>(matrix: &Distributed<T>, weights: Option<&[f64]>) -> Vec<f64> {
    let (rounding, underflow) = (sum_rounding::<T>(matrix.rows(), 4), (2.0 * matrix.rows() as f64 * T::TINY).sqrt());
    let weighted = |weights: &[f64]| matrix.weighted_squares(weights).into_iter().map(f64::sqrt).collect();
    weights
        .map_or_else(|| matrix.column_norms(), weighted)
        .into_iter()
        .map(|length| length * (1.0 + rounding) + underflow)
        .collect()
}
