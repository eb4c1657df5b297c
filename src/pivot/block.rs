//! What a block column carries round the ring.

use std::ops::Range;

use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::add_in_blocks;
use crate::dense::simd::{Arch, Choice};
use crate::dense::{Matrix, Scalar, View, ViewMut, kernels};

/// The rows of a column: the work column, which is made orthogonal to the others; the column of a matrix that
/// undergoes the same transformations; the column of its block's own Gram matrix; its norm; its sign.
#[derive(Clone, Debug)]
pub struct BlockLayout {
    pub work: Range<usize>,
    pub accumulated: Range<usize>,
    /// The work rows before this one count positively in an inner product, the others negatively.
    pub positive_rows: usize,
    pub width: usize,
    /// The instruction set of the narrow kernels, if they multiply the blocks and not BLAS.
    pub narrow: Option<Arch>,
}

impl BlockLayout {
    /// The work rows and the accumulated ones each fill whole cache lines; the padding stays zero.
    pub fn new<T: Scalar>(work_rows: usize, positive_rows: usize, accumulated_rows: usize, width: usize) -> Self {
        let [work, accumulated] = [work_rows, accumulated_rows].map(|rows| rows.next_multiple_of(Matrix::<T>::LINE));
        let positive_rows: usize = if positive_rows == work_rows { work } else { positive_rows };
        let narrow: Option<Arch> =
            Some(Arch::chosen()).filter(|arch| width <= kernels::WIDEST_BLOCK && !matches!(arch, Arch::Scalar));
        Self { work: 0..work, accumulated: work..work + accumulated, positive_rows, width, narrow }
    }

    /// The rows that hold the Gram matrix of a block of `columns` columns.
    pub fn gram(&self, columns: usize) -> Range<usize> {
        self.accumulated.end..self.accumulated.end + columns
    }

    pub fn norm(&self) -> usize {
        self.accumulated.end + self.width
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
        // A visit allocates nothing.
        let room: &mut [T] = &mut [T::zero(); kernels::WIDEST_BLOCK * kernels::WIDEST_BLOCK];
        // The cache line in which the sign changes is left to BLAS.
        let (line, change) = (Matrix::<T>::LINE, self.positive_rows);
        let (before, after) = (change / line * line, change.next_multiple_of(line));
        for (sign, rows, narrow) in [
            (1.0, 0..before, self.narrow),
            (1.0, before..change, None),
            (-1.0, change..after, None),
            (-1.0, after..self.work.end, self.narrow),
        ] {
            let (left, right) = (left.part(rows.clone(), ..), right.part(rows, ..));
            match narrow {
                Some(arch) => kernels::add_inner_products(arch, sign, [left, right], products.reborrow(), room),
                None => add_in_blocks(sign, (left, Adjoint), (right, Plain), products.reborrow(), room),
            }
        }
    }

    pub fn refresh_gram<T: Scalar>(&self, block: &mut ViewMut<'_, T>) {
        let (columns, notes) = block.reborrow().split_rows(self.accumulated.end);
        self.inner_products(columns.view(), columns.view(), notes.into_part(..columns.columns(), ..));
    }

    pub fn refresh_norms<T: Scalar>(&self, block: &mut ViewMut<'_, T>) {
        for index in 0..block.columns() {
            let column: &mut [T] = block.column(index);
            column[self.norm()] = T::of(kernels::squared_norm(&column[self.work.clone()]).sqrt());
        }
    }
}
