//! What a block column carries round the ring.

use std::ops::Range;

use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::multiply;
use crate::dense::{Matrix, Scalar, View, ViewMut, kernels};

/// The rows of a column: the work column, which is made orthogonal to the others; a companion that
/// undergoes the same transformations; the column of its block's own Gram matrix; its norm; its sign.
#[derive(Clone, Debug)]
pub struct BlockLayout {
    pub work: Range<usize>,
    pub companion: Range<usize>,
    /// The work rows before this one count positively in an inner product, the others negatively.
    pub positive_rows: usize,
    pub width: usize,
}

impl BlockLayout {
    pub fn new<T: Scalar>(work_rows: usize, positive_rows: usize, companion_rows: usize, width: usize) -> Self {
        let companion: usize = work_rows.next_multiple_of(Matrix::<T>::LINE);
        Self { work: 0..work_rows, companion: companion..companion + companion_rows, positive_rows, width }
    }

    /// The rows that hold the Gram matrix of a block of `columns` columns.
    pub fn gram(&self, columns: usize) -> Range<usize> {
        self.companion.end..self.companion.end + columns
    }

    pub fn norm(&self) -> usize {
        self.companion.end + self.width
    }

    pub fn sign(&self) -> usize {
        self.norm() + 1
    }

    pub fn rows(&self) -> usize {
        self.sign() + 1
    }

    /// Sets `products` to the inner products of the work columns of two blocks.
    pub fn inner_products<T: Scalar>(&self, left: View<'_, T>, right: View<'_, T>, mut products: ViewMut<'_, T>) {
        products.fill(T::zero());
        for (sign, rows) in [(1.0, 0..self.positive_rows), (-1.0, self.positive_rows..self.work.end)] {
            multiply(
                sign,
                (left.part(rows.clone(), ..), Adjoint),
                (right.part(rows, ..), Plain),
                1.0,
                products.reborrow(),
            );
        }
    }

    pub fn refresh_gram<T: Scalar>(&self, block: &mut ViewMut<'_, T>) {
        let (columns, notes) = block.reborrow().split_rows(self.companion.end);
        self.inner_products(columns.view(), columns.view(), notes.into_part(..columns.columns(), ..));
    }

    pub fn refresh_norms<T: Scalar>(&self, block: &mut ViewMut<'_, T>) {
        for index in 0..block.columns() {
            let column: &mut [T] = block.column(index);
            column[self.norm()] = T::of(kernels::squared_norm(&column[self.work.clone()]).sqrt());
        }
    }
}
