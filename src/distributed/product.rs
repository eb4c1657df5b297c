//! Matrix products, panel by panel (van de Geijn and Watts's SUMMA). They answer to `p?gemm` and `p?herk`.
//!
//! Netlib's PBLAS multiply panels of 32 columns, which is too few for `gemm` to reach its peak.

use std::ops::Range;

use super::panel::{ColumnPanel, RowPanel, add_rows};
use super::{Distributed, Part, spans};
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::{add_in_blocks, depth_between_carries, multiply, tile_entries};
use crate::dense::sums::carry_all;
use crate::dense::{Scalar, View, ViewMut, kernels};
use crate::failure::Failure;
use crate::tolerances::ROUGH_FLOOR;
use crate::tuning::{PRODUCT_PANEL, SKIPPED_ROWS, SMALL_RESULT};

/// Shows `update` the local terms of left * right, each with its first local row. Outside `part`,
/// the left factor is zero. Ranks may get different numbers of terms.
pub(super) fn for_each_term<T: Scalar, U: Scalar>(
    (left, part): (&Distributed<T>, Part),
    right: &Distributed<U>,
    mut update: impl FnMut(View<'_, T>, View<'_, U>, usize),
) -> Result<(), Failure> {
    assert_eq!(left.columns(), right.rows());
    let (mut columns, mut rows) = (ColumnPanel::new(left, PRODUCT_PANEL)?, RowPanel::new(right, PRODUCT_PANEL)?);
    for span in spans(0..left.columns(), PRODUCT_PANEL) {
        let reach: Range<usize> = left.rows_in(part, span.start).start..left.rows_in(part, span.end - 1).end;
        let (panel, right) = (columns.gather(left, reach.clone(), span.clone()), rows.gather(right, span));
        for run in filled_rows(panel.view()) {
            update(panel.view().part(run.clone(), ..), right, reach.start + run.start);
        }
    }
    Ok(())
}

/// The rows of a panel, without the long runs of zeros that a sparse matrix has.
fn filled_rows<T: Scalar>(panel: View<'_, T>) -> Vec<Range<usize>> {
    // Without an early exit, this is done a vector at a time.
    let is_filled = |entries: &[T]| entries.iter().fold(false, |is_filled, entry| is_filled | !entry.is_zero());
    let mut runs: Vec<Range<usize>> = Vec::new();
    for rows in spans(0..panel.rows(), SKIPPED_ROWS) {
        if (0..panel.columns()).any(|column| is_filled(&panel.column(column)[rows.clone()])) {
            let start: usize = runs.pop_if(|last| last.end == rows.start).map_or(rows.start, |last| last.start);
            runs.push(start..rows.end);
        }
    }
    runs
}

/// `sum += left * right`, where the left factor is zero outside its part.
pub fn add_product<T: Scalar>(
    left: (&Distributed<T>, Part),
    right: &Distributed<T>,
    sum: &mut Distributed<T>,
) -> Result<(), Failure> {
    let (team, height, breadth) = (&right.grid.team, sum.local.rows(), sum.local.columns());
    // Ranks with different BLAS may choose differently: both ways have the same messages.
    if right.rows() > depth_between_carries::<T>() && right.rows() >= SMALL_RESULT * sum.rows().min(sum.columns()) {
        let mut parts: Vec<T> = team.zeros(height * breadth)?;
        return for_each_term(left, right, |left, right, first| {
            let rows: Range<usize> = first..first + left.rows();
            let mut parts: ViewMut<'_, T> = ViewMut::packed(&mut parts, height, breadth).into_part(rows.clone(), ..);
            multiply(1.0, (left, Plain), (right, Plain), 1.0, parts.reborrow());
            carry_all(sum.local.view_mut().into_part(rows, ..), parts);
        });
    }
    let mut room: Vec<T> = team.zeros(tile_entries::<T>(height, breadth))?;
    for_each_term(left, right, |left, right, first| {
        let rows: ViewMut<'_, T> = sum.local.view_mut().into_part(first..first + left.rows(), ..);
        add_in_blocks(1.0, (left, Plain), (right, Plain), rows, &mut room);
    })
}

/// left * right
pub fn product<T: Scalar>(left: &Distributed<T>, right: &Distributed<T>) -> Result<Distributed<T>, Failure> {
    if left.dwarfs(right) {
        return left.times_narrow(Plain, right);
    }
    let mut result: Distributed<T> = Distributed::zeros(&left.grid, left.rows(), right.columns())?;
    add_product((left, Part::All), right, &mut result)?;
    Ok(result)
}

/// Shows `update` this rank's share of left^H J right, a few rows at a time: the columns of J left,
/// the local columns of `right` that reach into `part` of the result, and the rows that they make.
pub(super) fn for_each_share<T: Scalar, U: Scalar>(
    (left, signs): (&Distributed<T>, Option<&[i32]>),
    (right, part): (&Distributed<U>, Part),
    mut update: impl FnMut(View<'_, T>, View<'_, U>, Range<usize>),
) -> Result<(), Failure> {
    assert!(left.rows() == right.rows() && part != Part::Upper);
    let mut panel: ColumnPanel<T> = ColumnPanel::new(left, PRODUCT_PANEL)?;
    let signs: Option<Vec<i32>> = signs.map(|signs| left.grid.rows.pick(signs));
    for span in spans(0..left.columns(), PRODUCT_PANEL) {
        let mut columns: ViewMut<'_, T> = panel.gather(left, 0..left.local.rows(), span.clone());
        if let Some(signs) = &signs {
            columns.for_each_column(1, |_, column| kernels::apply_signs(column, signs));
        }
        let reach: usize = if part == Part::Lower { left.grid.columns.count(span.end) } else { right.local.columns() };
        update(columns.view(), right.local.view().part(.., ..reach), span);
    }
    Ok(())
}

/// The sum over the ranks of what `add` makes of each share of left^H J right, starting from zeros.
pub(super) fn sum_of_shares<T: Scalar, U: Scalar, S: Scalar>(
    left: (&Distributed<T>, Option<&[i32]>),
    right: (&Distributed<U>, Part),
    mut add: impl FnMut(View<'_, T>, View<'_, U>, ViewMut<'_, S>),
) -> Result<Distributed<S>, Failure> {
    let grid = &right.0.grid;
    let mut sum: Distributed<S> = Distributed::zeros(grid, left.0.columns(), right.0.columns())?;
    if grid.down.size() == 1 {
        for_each_share(left, right, |left, right, rows| {
            add(left, right, sum.local.view_mut().into_part(rows, ..right.columns()));
        })?;
        return Ok(sum);
    }
    let length: usize = PRODUCT_PANEL.min(sum.rows()) * sum.local.columns();
    let (mut shares, mut spare) = (grid.team.zeros::<S>(length)?, grid.team.zeros::<S>(length)?);
    for_each_share(left, right, |left, right, rows| {
        let shares: &mut [S] = &mut shares[..rows.len() * right.columns()];
        shares.fill(S::zero());
        add(left, right, ViewMut::packed(shares, rows.len(), right.columns()));
        let sums: &[S] = grid.down.sum_panel(shares, &mut spare);
        add_rows(View::packed(sums, rows.len(), right.columns()), rows, &mut sum);
    })?;
    Ok(sum)
}

/// At least a part of left^H J right, where J is the identity without `signs`.
fn signed_product<T: Scalar>(
    left: (&Distributed<T>, Option<&[i32]>),
    right: (&Distributed<T>, Part),
) -> Result<Distributed<T>, Failure> {
    sum_of_shares(left, right, |left, right, sum| multiply(1.0, (left, Adjoint), (right, Plain), 1.0, sum))
}

/// left^H * right
pub fn adjoint_product<T: Scalar>(left: &Distributed<T>, right: &Distributed<T>) -> Result<Distributed<T>, Failure> {
    if left.dwarfs(right) {
        left.times_narrow(Adjoint, right)
    } else if left.grid.across.size() > 1 && 2 * right.columns() < left.columns().min(left.rows()) {
        // The factor that is named first travels.
        signed_product((right, None), (left, Part::All))?.adjoint()
    } else {
        signed_product((left, None), (right, Part::All))
    }
}

/// The lower triangle of W^H diag(`signs`) W. Some entries above it are set too.
pub fn lower_gram<T: Scalar>(matrix: &Distributed<T>, signs: &[i32]) -> Result<Distributed<T>, Failure> {
    signed_product((matrix, Some(signs)), (matrix, Part::Lower))
}

/// left * right in single precision, for a tiny change to columns of about unit length.
pub fn rough_product<T: Scalar>(
    left: &Distributed<T>,
    right: Distributed<T>,
) -> Result<Distributed<T::Single>, Failure> {
    let flushed = |part: f64| if part.abs() < ROUGH_FLOOR { 0.0 } else { part };
    let narrow = |entry: T| T::Single::from_parts(flushed(entry.real()), flushed(entry.imaginary()));
    let right: Distributed<T::Single> = { right }.map_entries(narrow)?;
    product(&left.map_entries(narrow)?, &right)
}
