//! The Cholesky factorization, and products and solves with its factor L.

use std::ops::Range;

use super::panel::Panel;
use super::product::LowerUpdate;
use super::{Columns, Team};
use crate::dense::blas::Operand::{self, Adjoint, Plain};
use crate::dense::blas::{Side, multiply, multiply_lower, solve_lower};
use crate::dense::{Scalar, View, ViewMut, lapack};
use crate::failure::Failure;

/// Every rank factors each panel, so a narrow one repeats little work.
const CHOLESKY_WIDTH: usize = 64;
const PANEL_WIDTH: usize = 256;
/// BLAS solves with a triangle much more slowly than it multiplies, so larger ones are halved.
const LARGEST_DIRECT_SOLVE: usize = 32;

/// Replaces the lower triangle of a Hermitian matrix by L.
pub fn cholesky<T: Scalar>(team: &Team, matrix: &mut Columns<T>) -> Result<(), Failure> {
    let mut panel: Panel<T> = Panel::new(team, matrix, CHOLESKY_WIDTH)?;
    let mut update: LowerUpdate<T> = LowerUpdate::new(team, matrix, CHOLESKY_WIDTH)?;
    for span in panel.spans(matrix.columns()) {
        let mut columns: ViewMut<'_, T> = panel.gather(team, matrix, span.start, span.clone());
        let (mut diagonal, mut below) = columns.reborrow().split_rows(span.len());
        let failed: usize = team.largest(lapack::cholesky(diagonal.reborrow()).err().unwrap_or(0));
        if failed > 0 {
            return Err(Failure::NotDefinite { minor: span.start + failed });
        }
        solve_lower(Side::Right, (diagonal.view(), Adjoint), below.reborrow());
        update.add(matrix, span.end, below.view(), |row, column| -below.view().at(row, column));
        for local in matrix.locals(span.clone()) {
            let column: &[T] = columns.view().column(matrix.global(local) - span.start);
            matrix.local.column_mut(local)[span.start..].copy_from_slice(column);
        }
    }
    Ok(())
}

/// What a triangle does to a matrix.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Solve,
    Multiply,
}

/// Multiplies `target` from the left by L or L^H, or by the inverse of one.
pub fn apply<T: Scalar>(
    team: &Team,
    action: Action,
    (lower, operand): (&Columns<T>, Operand),
    target: &mut Columns<T>,
) -> Result<(), Failure> {
    let mut panel: Panel<T> = Panel::new(team, lower, PANEL_WIDTH)?;
    let mut spans: Vec<Range<usize>> = panel.spans(lower.columns()).collect();
    if (action == Action::Solve) == (operand == Adjoint) {
        spans.reverse();
    }
    for span in spans {
        let columns: ViewMut<'_, T> = panel.gather(team, lower, span.start, span.clone());
        apply_trapezoid(action, (columns.view(), operand), target.local.view_mut().into_part(span.start.., ..));
    }
    Ok(())
}

/// One step of [`apply`]: the triangle is the identity beyond the columns of `panel`.
fn apply_trapezoid<T: Scalar>(action: Action, (panel, operand): (View<'_, T>, Operand), target: ViewMut<'_, T>) {
    let (diagonal, below) = (panel.part(..panel.columns(), ..), panel.part(panel.columns().., ..));
    let (mut top, bottom) = target.split_rows(panel.columns());
    match (action, operand) {
        (Action::Solve, Plain) => {
            solve_triangle((diagonal, Plain), top.reborrow());
            multiply(-1.0, (below, Plain), (top.view(), Plain), 1.0, bottom);
        }
        (Action::Solve, Adjoint) => {
            multiply(-1.0, (below, Adjoint), (bottom.view(), Plain), 1.0, top.reborrow());
            solve_triangle((diagonal, Adjoint), top);
        }
        (Action::Multiply, Plain) => {
            multiply(1.0, (below, Plain), (top.view(), Plain), 1.0, bottom);
            multiply_lower(Side::Left, (diagonal, Plain), top);
        }
        (Action::Multiply, Adjoint) => {
            multiply_lower(Side::Left, (diagonal, Adjoint), top.reborrow());
            multiply(1.0, (below, Adjoint), (bottom.view(), Plain), 1.0, top);
        }
    }
}

fn solve_triangle<T: Scalar>((lower, operand): (View<'_, T>, Operand), mut target: ViewMut<'_, T>) {
    if lower.rows() <= LARGEST_DIRECT_SOLVE {
        return solve_lower(Side::Left, (lower, operand), target);
    }
    let half: usize = lower.rows() / 2;
    if operand == Adjoint {
        solve_triangle((lower.part(half.., half..), operand), target.part(half.., ..));
    }
    apply_trapezoid(Action::Solve, (lower.part(.., ..half), operand), target.reborrow());
    if operand == Plain {
        solve_triangle((lower.part(half.., half..), operand), target.part(half.., ..));
    }
}
