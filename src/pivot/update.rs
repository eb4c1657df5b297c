//! Applying a pivot block's transformation to the tall columns.

use std::ops::Range;

use crate::dense::blas::Operand::Plain;
use crate::dense::blas::multiply;
use crate::dense::kernels::{self, Recombination};
use crate::dense::simd::Arch;
use crate::dense::{Matrix, Scalar, View, ViewMut};
use crate::tuning::STRIP_ROWS;

/// Column `index` of two blocks side by side.
pub fn column_of<'a, T: Scalar>([left, right]: [View<'a, T>; 2], index: usize) -> &'a [T] {
    if index < left.columns() { left.column(index) } else { right.column(index - left.columns()) }
}

/// Updates `rows` of the two blocks, and sets `squares` to their new squared norms. The product is
/// left to BLAS unless there is an instruction set for the narrow kernel.
pub fn transform<T: Scalar>(
    narrow: Option<Arch>,
    update: &Recombination<'_, T>,
    (blocks, rows): (&mut [ViewMut<'_, T>; 2], Range<usize>),
    scratch: &mut Matrix<T>,
    squares: &mut [f64],
) {
    let mut blocks: [ViewMut<'_, T>; 2] = blocks.each_mut().map(|block| block.part(rows.clone(), ..));
    if let Some(arch) = narrow {
        return kernels::recombine(arch, update, blocks, scratch.storage(), squares);
    }
    let (split, size) = (blocks[0].columns(), update.order.len());
    for top in (0..rows.len()).step_by(STRIP_ROWS) {
        let mut strips: [ViewMut<'_, T>; 2] =
            blocks.each_mut().map(|block| block.part(top..rows.len().min(top + STRIP_ROWS), ..));
        let mut old: ViewMut<'_, T> = scratch.corner(strips[0].rows(), size);
        for (place, &column) in update.order.iter().enumerate() {
            old.column(place).copy_from_slice(column_of(strips.each_ref().map(ViewMut::view), column));
        }
        for (strip, places) in strips.iter_mut().zip([0..split, split..size]) {
            strip.copy_from(old.view().part(.., places.clone()));
            let change: View<'_, T> = update.change.part(.., places);
            multiply(1.0, (old.view(), Plain), (change, Plain), 1.0, strip.reborrow());
        }
    }
    for (place, square) in squares[..size].iter_mut().enumerate() {
        *square = kernels::squared_norm(column_of(blocks.each_ref().map(ViewMut::view), place));
    }
}
