//! Unitary matrices kept as products of Householder reflectors.

use super::panel::Panel;
use super::{Columns, Team};
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::{Side, multiply, multiply_lower};
use crate::dense::{Matrix, Scalar, View, ViewMut};
use crate::failure::Failure;

const PANEL_WIDTH: usize = 128;

/// Q = H_0 H_1 ..., with H_k = I - tau_k v_k v_k^H.
pub struct Reflectors<T> {
    /// Column k holds v_k from row k + `offset` on, and anything above.
    pub vectors: Columns<T>,
    pub taus: Vec<T>,
    pub offset: usize,
}

impl<T: Scalar> Reflectors<T> {
    /// Multiplies `target` by Q from the left.
    pub fn apply(&self, team: &Team, target: &mut Columns<T>) -> Result<(), Failure> {
        let mut panel: Panel<T> = Panel::new(team, &self.vectors, PANEL_WIDTH)?;
        let (widest, held) = (PANEL_WIDTH.min(self.taus.len()), target.local.columns());
        let (mut triangle, mut weights) =
            team.allocate(|| Matrix::<T>::zeros(widest, widest).zip(Matrix::<T>::zeros(held, widest)))?;
        for span in panel.spans(self.taus.len()).rev() {
            let (first_row, width) = (span.start + self.offset, span.len());
            let mut vectors: ViewMut<'_, T> = panel.gather(team, &self.vectors, first_row, span.clone());
            (0..width).for_each(|column| vectors.column(column)[..column].fill(T::zero()));
            let vectors: View<'_, T> = vectors.view();
            let (mut triangle, mut weights) = (triangle.corner(width, width), weights.corner(held, width));
            let rows: ViewMut<'_, T> = target.local.view_mut().into_part(first_row.., ..);
            block_triangle(vectors, &self.taus[span], triangle.reborrow());
            multiply(1.0, (rows.view(), Adjoint), (vectors, Plain), 0.0, weights.reborrow());
            multiply_lower(Side::Right, (triangle.view(), Plain), weights.reborrow());
            multiply(-1.0, (vectors, Plain), (weights.view(), Adjoint), 1.0, rows);
        }
        Ok(())
    }
}

/// Sets the lower triangle to the L for which the panel's reflectors multiply to I - V L^H V^H.
fn block_triangle<T: Scalar>(vectors: View<'_, T>, taus: &[T], mut triangle: ViewMut<'_, T>) {
    if let [tau] = taus {
        return triangle.fill(tau.conjugate());
    }
    let half: usize = taus.len() / 2;
    let (early, late) = (vectors.part(.., ..half), vectors.part(half.., half..));
    let (left, right) = triangle.split_columns(half);
    let ((mut first, mut coupling), mut second) = (left.split_rows(half), right.into_part(half.., ..));
    block_triangle(early, &taus[..half], first.reborrow());
    block_triangle(late, &taus[half..], second.reborrow());
    multiply(-1.0, (late, Adjoint), (early.part(half.., ..), Plain), 0.0, coupling.reborrow());
    multiply_lower(Side::Left, (second.view(), Plain), coupling.reborrow());
    multiply_lower(Side::Right, (first.view(), Plain), coupling);
}
