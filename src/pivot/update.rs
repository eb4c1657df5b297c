//! Applying a pivot block's transformation to the tall columns.

use std::ops::Range;

use super::square::Square;
use crate::dense::blas::Operand::Plain;
use crate::dense::blas::multiply;
use crate::dense::{Matrix, Scalar, View, ViewMut};
use crate::distributed::spans;

/// Rows updated at a time: few enough that they are copied and multiplied within the cache.
pub const STRIP_ROWS: usize = 240;

/// Column `index` of two blocks side by side.
pub fn column_of<'a, T: Scalar>([left, right]: [View<'a, T>; 2], index: usize) -> &'a [T] {
    if index < left.columns() { left.column(index) } else { right.column(index - left.columns()) }
}

/// Replaces `rows` of the two blocks, X, by X P (I + change).
pub fn transform<T: Scalar>(
    square: &Square<T>,
    blocks: &mut [ViewMut<'_, T>; 2],
    rows: Range<usize>,
    scratch: &mut Matrix<T>,
) {
    let change: View<'_, T> = square.change.view().part(..square.size, ..square.size);
    for strip in spans(0..rows.len(), STRIP_ROWS) {
        let mut old: ViewMut<'_, T> = scratch.corner(strip.len(), square.size);
        let [left, right] =
            blocks.each_mut().map(|block| block.part(rows.start + strip.start..rows.start + strip.end, ..));
        for (place, &column) in square.order.iter().enumerate() {
            old.column(place).copy_from_slice(column_of([left.view(), right.view()], column));
        }
        for (mut block, places) in [(left, 0..square.split), (right, square.split..square.size)] {
            for place in places.clone().filter(|&place| square.order[place] != place) {
                block.column(place - places.start).copy_from_slice(old.view().column(place));
            }
            multiply(1.0, (old.view(), Plain), (change.part(.., places), Plain), 1.0, block);
        }
    }
}
