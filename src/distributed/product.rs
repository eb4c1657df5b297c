//! Products of distributed matrices: each panel of the left factor visits every rank.
//!
//! `signs` always stands for a diagonal matrix J of +1 and -1.

use std::ops::Range;

use super::panel::Panel;
use super::{Columns, Team};
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::multiply;
use crate::dense::{Matrix, Scalar, View};
use crate::failure::Failure;

/// Deep enough for BLAS to run at its peak.
const PANEL_WIDTH: usize = 256;

/// left * right
pub fn product<T: Scalar>(team: &Team, left: &Columns<T>, right: &Columns<T>) -> Result<Columns<T>, Failure> {
    converted_product(team, left, right, |from, to| to.copy_from_slice(from))
}

fn converted_product<U: Scalar, T: Scalar>(
    team: &Team,
    left: &Columns<U>,
    right: &Columns<T>,
    convert: impl Fn(&[U], &mut [T]) + Copy,
) -> Result<Columns<T>, Failure> {
    let mut result: Columns<T> = Columns::zeros(team, left.rows(), right.columns())?;
    let mut panel: Panel<T> = Panel::new(team, left, PANEL_WIDTH)?;
    for span in panel.spans(left.columns()) {
        let columns = panel.gather_with(team, left, 0, span.clone(), convert);
        multiply(
            1.0,
            (columns.view(), Plain),
            (right.local.view().part(span, ..), Plain),
            1.0,
            result.local.view_mut(),
        );
    }
    Ok(result)
}

/// `sum += addend`
pub fn add<T: Scalar, U: Scalar>(sum: &mut Columns<T>, addend: &Columns<U>) {
    for local in 0..sum.local.columns() {
        for (sum, addend) in sum.local.column_mut(local).iter_mut().zip(addend.local.column(local)) {
            *sum += T::from_parts(addend.real(), addend.imaginary());
        }
    }
}

/// left * right in single precision, for factors whose columns are no longer than 1 and a
/// product that is needed to no more than 1e-17.
pub fn rough_product<T: Scalar>(
    team: &Team,
    left: &Columns<T>,
    right: &Columns<T>,
) -> Result<Columns<T::Single>, Failure> {
    // Dropping what cannot matter keeps subnormal numbers, which are slow, out of the product.
    let flushed = |part: f64| if part.abs() < 2e-19 { 0.0 } else { part };
    let narrow = |from: &[T], to: &mut [T::Single]| {
        for (to, from) in to.iter_mut().zip(from) {
            *to = T::Single::from_parts(flushed(from.real()), flushed(from.imaginary()));
        }
    };
    converted_product(team, left, &right.map(team, right.rows(), narrow)?, narrow)
}

/// left^H * right
pub fn adjoint_product<T: Scalar>(team: &Team, left: &Columns<T>, right: &Columns<T>) -> Result<Columns<T>, Failure> {
    let mut result: Columns<T> = Columns::zeros(team, left.columns(), right.columns())?;
    let mut panel: Panel<T> = Panel::new(team, left, PANEL_WIDTH)?;
    for span in panel.spans(left.columns()) {
        let columns = panel.gather(team, left, 0, span.clone());
        multiply(
            1.0,
            (columns.view(), Adjoint),
            (right.local.view(), Plain),
            0.0,
            result.local.view_mut().into_part(span, ..),
        );
    }
    Ok(result)
}

/// The lower triangle of W^H J W.
pub fn lower_gram<T: Scalar>(team: &Team, matrix: &Columns<T>, signs: &[i32]) -> Result<Columns<T>, Failure> {
    let mut result: Columns<T> = Columns::zeros(team, matrix.columns(), matrix.columns())?;
    // Narrower panels waste less above the diagonal.
    let mut panel: Panel<T> = Panel::new(team, matrix, PANEL_WIDTH / 2)?;
    for span in panel.spans(matrix.columns()) {
        let columns = panel.gather_with(team, matrix, 0, span.clone(), |from, to| {
            to.iter_mut().zip(from).zip(signs).for_each(|((to, from), &sign)| *to = from.scaled(sign.into()));
        });
        let locals: Range<usize> = matrix.locals(0..span.end);
        let right: View<'_, T> = matrix.local.view().part(.., locals.clone());
        multiply(1.0, (columns.view(), Adjoint), (right, Plain), 0.0, result.local.view_mut().into_part(span, locals));
    }
    Ok(result)
}

/// `scale` * G J G^H, stored as [`LowerUpdate`] leaves it.
pub fn lower_outer_product<T: Scalar>(
    team: &Team,
    factor: &Columns<T>,
    signs: &[i32],
    scale: f64,
) -> Result<Columns<T>, Failure> {
    let mut result: Columns<T> = Columns::zeros(team, factor.rows(), factor.rows())?;
    let mut panel: Panel<T> = Panel::new(team, factor, PANEL_WIDTH)?;
    let mut update: LowerUpdate<T> = LowerUpdate::new(team, &result, PANEL_WIDTH.min(factor.columns()))?;
    for span in panel.spans(factor.columns()) {
        let columns = panel.gather(team, factor, 0, span.clone());
        let signs: &[i32] = &signs[span];
        update.add(&mut result, 0, columns.view(), |row, column| {
            columns.view().at(row, column).scaled(scale * f64::from(signs[column]))
        });
    }
    Ok(result)
}

/// Adds products of replicated panels to a square matrix that is stored from the top of each
/// diagonal block down.
pub struct LowerUpdate<T> {
    /// The rows of the right factor that belong to this rank's columns.
    right: Matrix<T>,
    rows: Vec<usize>,
}

impl<T: Scalar> LowerUpdate<T> {
    /// For panels of up to `depth` columns.
    pub fn new(team: &Team, matrix: &Columns<T>, depth: usize) -> Result<Self, Failure> {
        let right: Matrix<T> = team.allocate(|| Matrix::zeros(matrix.local.columns(), depth))?;
        Ok(Self { right, rows: matrix.held().map(|(index, _)| index).collect() })
    }

    /// Adds left * right^H to the rows and columns from `first` on, where a block starts. The
    /// rows of both factors count from there.
    pub fn add(&mut self, matrix: &mut Columns<T>, first: usize, left: View<'_, T>, right: impl Fn(usize, usize) -> T) {
        let locals: Range<usize> = matrix.locals(first..matrix.columns());
        let rows: &[usize] = &self.rows[locals.clone()];
        self.right
            .view_mut()
            .into_part(locals.clone(), ..left.columns())
            .fill_with(|row, column| right(rows[row] - first, column));
        if !locals.is_empty() {
            self.add_staircase(matrix, (first, left), locals, matrix.rows());
        }
    }

    /// Covers the stored entries of `locals` above `end_row` with few and large rectangles.
    fn add_staircase(
        &self,
        matrix: &mut Columns<T>,
        (first, left): (usize, View<'_, T>),
        locals: Range<usize>,
        end_row: usize,
    ) {
        let blocks: usize = locals.len().div_ceil(matrix.cyclic.block);
        let middle: usize = locals.start + blocks / 2 * matrix.cyclic.block;
        let (rows, columns) = (self.rows[middle]..end_row, locals.start..if blocks == 1 { locals.end } else { middle });
        let left_rows: View<'_, T> = left.part(rows.start - first..rows.end - first, ..);
        let right: View<'_, T> = self.right.view().part(columns.clone(), ..left.columns());
        multiply(
            1.0,
            (left_rows, Plain),
            (right, Adjoint),
            1.0,
            matrix.local.view_mut().into_part(rows.clone(), columns),
        );
        if blocks > 1 {
            self.add_staircase(matrix, (first, left), locals.start..middle, rows.start);
            self.add_staircase(matrix, (first, left), middle..locals.end, end_row);
        }
    }
}
