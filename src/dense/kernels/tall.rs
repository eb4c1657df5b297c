//! The two level 3 products of a block Jacobi step, for tall and narrow blocks.
//!
//! At these widths `gemm` loses much of its time to packing and to the copy that an update in place
//! needs. These kernels work on the columns where they are, and skip the zeros of a triangular update.

use std::cell::Cell;
use std::ops::Range;

use crate::dense::simd::{Arch, Simd, lane_count, prefetch, vectorized, vectors, vectors_mut};
use crate::dense::sums::{carry, carry_all, pieces};
use crate::dense::{Scalar, View, ViewMut};

/// Wider blocks are multiplied faster by BLAS.
pub const WIDEST_BLOCK: usize = 64;
/// Vectors of each column in one pass of the inner products: a tile's pieces stay in the first cache.
const PIECE_VECTORS: usize = 64;
/// Rows between two carries of the inner products: at most as many pieces as a piece has vectors.
const SECTION_ROWS: usize = PIECE_VECTORS * PIECE_VECTORS;
/// The most vectors of each column in one strip of an update.
const STRIP_VECTORS: usize = 3;
/// Strips between two carries of the squared norms.
const CARRIED_STRIPS: usize = 64;
/// Columns in a tile of an update: real with 32 registers, real with 16, and complex.
const WIDE_TILE: usize = 8;
const NARROW_TILE: usize = 6;
const COMPLEX_TILE: usize = 4;
/// Terms of an update in one turn of its loop.
const UNROLLED_TERMS: usize = 2;
/// How far ahead of a strip the columns are fetched.
const AHEAD_VECTORS: usize = 2 * STRIP_VECTORS;

/// `products += sign * left^H * right`, for columns of whole cache lines. `room` is as large as `products`.
pub fn add_inner_products<T: Scalar>(
    arch: Arch,
    sign: f64,
    [left, right]: [View<'_, T>; 2],
    mut products: ViewMut<'_, T>,
    room: &mut [T],
) {
    let mut parts: ViewMut<'_, T> = ViewMut::packed(room, products.rows(), products.columns());
    parts.fill(T::zero());
    for rows in pieces(left.rows(), SECTION_ROWS) {
        add_section(arch, sign, left.part(rows.clone(), ..), right.part(rows, ..), parts.reborrow());
        carry_all(products.reborrow(), parts.reborrow());
    }
}

vectorized! {
    fn add_section<'a, T>(simd, sign: f64, left: View<'a, T>, right: View<'a, T>, products: ViewMut<'a, T>) -> () {
        match (S::REGISTER_COUNT >= 32, T::IS_COMPLEX) {
            (true, _) => inner_products::<T, S, 4, 4>(simd, sign, left, right, products),
            (false, false) => inner_products::<T, S, 3, 3>(simd, sign, left, right, products),
            (false, true) => inner_products::<T, S, 2, 4>(simd, sign, left, right, products),
        }
    }
}

/// `COUNT` columns from `first` on, with the last repeated if the matrix ends before that.
#[inline(always)]
fn columns_from<T: Scalar, const COUNT: usize>(matrix: View<'_, T>, first: usize) -> [&[T]; COUNT] {
    let mut columns: [&[T]; COUNT] = [&[]; COUNT];
    for (offset, column) in columns.iter_mut().enumerate() {
        *column = matrix.column((first + offset).min(matrix.columns() - 1));
    }
    columns
}

#[inline(always)]
#[expect(clippy::needless_range_loop, reason = "constant bounds keep the tile in registers")]
fn inner_products<T: Scalar, S: Simd, const LEFT: usize, const RIGHT: usize>(
    simd: S,
    sign: f64,
    left: View<'_, T>,
    right: View<'_, T>,
    mut products: ViewMut<'_, T>,
) {
    let piece: usize = PIECE_VECTORS * lane_count::<T, S>();
    for start in (0..left.rows()).step_by(piece) {
        let rows: Range<usize> = start..left.rows().min(start + piece);
        let count: usize = rows.len() / lane_count::<T, S>();
        // Each tile fetches the next piece of one column.
        let mut upcoming = (0..right.columns())
            .map(|column| right.column(column))
            .chain((0..left.columns()).map(|column| left.column(column)));
        for first in (0..left.columns()).step_by(LEFT) {
            let xs =
                columns_from::<T, LEFT>(left.part(rows.clone(), ..), first).map(|x| &vectors::<T, S>(x).0[..count]);
            for second in (0..right.columns()).step_by(RIGHT) {
                let ys = columns_from::<T, RIGHT>(right.part(rows.clone(), ..), second)
                    .map(|y| &vectors::<T, S>(y).0[..count]);
                let ahead: &[T] = upcoming.next().unwrap_or(left.column(0));
                let mut sums: [[T::Vector<S>; LEFT]; RIGHT] = [[T::splat(simd, T::zero()); LEFT]; RIGHT];
                for index in 0..count {
                    prefetch(ahead, rows.end + index * lane_count::<T, S>());
                    for y in 0..RIGHT {
                        for x in 0..LEFT {
                            sums[y][x] = T::conjugate_multiply_add(simd, xs[x][index], ys[y][index], sums[y][x]);
                        }
                    }
                }
                for y in 0..RIGHT {
                    for x in 0..LEFT {
                        if first + x < left.columns() && second + y < right.columns() {
                            products.column(second + y)[first + x] += T::sum_lanes(simd, sums[y][x]).scaled(sign);
                        }
                    }
                }
            }
        }
    }
}

/// The columns that [`recombine`] computes at a time. A block whose width is no multiple wastes the rest.
pub fn tile_columns<T: Scalar>(arch: Arch) -> usize {
    struct Registers;

    impl pulp::WithSimd for Registers {
        type Output = usize;

        fn with_simd<S: Simd>(self, _: S) -> usize {
            S::REGISTER_COUNT
        }
    }

    match (arch.dispatch(Registers) >= 32, T::IS_COMPLEX) {
        (_, true) => COMPLEX_TILE,
        (true, false) => WIDE_TILE,
        (false, false) => NARROW_TILE,
    }
}

/// The update X <- X P (I + E) of two blocks X side by side.
pub struct Recombination<'a, T> {
    /// Column k of X P is column `order[k]` of X.
    pub order: &'a [usize],
    /// E.
    pub change: View<'a, T>,
}

vectorized! {
    /// Updates columns of whole cache lines, and sets `squares` to their new squared norms.
    /// For each column, `scratch` has five cache lines and 16 entries more than there are columns.
    pub fn recombine<'a, T>(
        simd, update: &'a Recombination<'a, T>, blocks: [ViewMut<'a, T>; 2], scratch: &'a mut [T], squares: &'a mut [f64]
    ) -> () {
        let size: usize = update.order.len();
        let (rows, weights) = scratch.split_at_mut((2 + STRIP_VECTORS) * size * lane_count::<T, S>());
        let (sums, strip) = vectors_mut::<T, S>(rows).0.split_at_mut(2 * size);
        sums.fill(T::splat(simd, T::zero()));
        let (totals, sums) = sums.split_at_mut(size);
        // A column is read under one number and written under another, in every strip.
        let (split, mut columns) = (blocks[0].columns(), [&[] as &[Cell<T::Vector<S>>]; 2 * WIDEST_BLOCK]);
        for (cells, column) in columns.iter_mut().zip(blocks.into_iter().flat_map(ViewMut::into_columns)) {
            *cells = Cell::from_mut(vectors_mut::<T, S>(column).0).as_slice_of_cells();
        }
        let (columns, depths) = (&columns[..size], [[0; 2]; WIDEST_BLOCK / 2]);
        let mut strips = Strips { simd, update, columns, split, weights, depths, strip, sums, totals };
        match (S::REGISTER_COUNT >= 32, T::IS_COMPLEX) {
            (true, false) => strips.update_all::<STRIP_VECTORS, WIDE_TILE>(),
            (true, true) => strips.update_all::<STRIP_VECTORS, COMPLEX_TILE>(),
            // A tile that needs every one of 16 registers is spilled, and runs at half the speed.
            (false, false) => strips.update_all::<2, NARROW_TILE>(),
            (false, true) => strips.update_all::<2, COMPLEX_TILE>(),
        }
        for (square, (&sum, &total)) in squares.iter_mut().zip(strips.sums.iter().zip(strips.totals.iter())) {
            *square = T::sum_lanes(simd, T::add_lanes(simd, total, sum)).real();
        }
    }
}

struct Strips<'a, T: Scalar, S: Simd> {
    simd: S,
    update: &'a Recombination<'a, T>,
    /// Those of both blocks; the first has `split`.
    columns: &'a [&'a [Cell<T::Vector<S>>]],
    split: usize,
    /// The rows of E, a few columns at a time.
    weights: &'a mut [T],
    /// For each of those groups of columns, how many rows of each block there are before only zeros follow.
    depths: [[usize; 2]; WIDEST_BLOCK / 2],
    /// A few rows of X P.
    strip: &'a mut [T::Vector<S>],
    /// The squares of each column since the last carry, and before it.
    sums: &'a mut [T::Vector<S>],
    totals: &'a mut [T::Vector<S>],
}

impl<T: Scalar, S: Simd> Strips<'_, T, S> {
    #[inline(always)]
    fn update_all<const HEIGHT: usize, const WIDTH: usize>(&mut self) {
        let (split, size) = (self.split, self.columns.len());
        let mut packed = self.weights.as_chunks_mut::<WIDTH>().0.chunks_mut(size).zip(&mut self.depths);
        for first in (0..split).step_by(WIDTH).chain((split..size).step_by(WIDTH)) {
            let columns: [&[T]; WIDTH] = columns_from::<T, WIDTH>(
                self.update.change.part(.., ..if first < split { split } else { size }),
                first,
            );
            let (rows, depths) = packed.next().expect("the blocks are narrow");
            rows.iter_mut().enumerate().for_each(|(row, packed)| *packed = columns.map(|column| column[row]));
            let depth = |rows: &[[T; WIDTH]]| {
                rows.iter().rposition(|row| row.iter().any(|entry| !entry.is_zero())).map_or(0, |last| last + 1)
            };
            *depths = [depth(&rows[..split]), depth(&rows[split..])];
        }
        let count: usize = self.columns.first().map_or(0, |column| column.len());
        let whole: usize = count / HEIGHT * HEIGHT;
        for top in (0..whole).step_by(HEIGHT) {
            self.update_strip::<HEIGHT, WIDTH>(top);
            if (top / HEIGHT + 1).is_multiple_of(CARRIED_STRIPS) {
                carry::<T>(bytemuck::cast_slice_mut(self.totals), bytemuck::cast_slice_mut(self.sums));
            }
        }
        for top in whole..count {
            self.update_strip::<1, WIDTH>(top);
        }
    }

    /// Updates `HEIGHT` vectors of each column, from vector `top` on.
    #[inline(always)]
    #[expect(clippy::needless_range_loop, reason = "constant bounds keep the tile in registers")]
    fn update_strip<const HEIGHT: usize, const WIDTH: usize>(&mut self, top: usize) {
        let (simd, split, size) = (self.simd, self.split, self.columns.len());
        let (strip, sums) = (&mut self.strip.as_chunks_mut::<HEIGHT>().0[..size], &mut self.sums[..size]);
        for (old, &origin) in strip.iter_mut().zip(self.update.order) {
            old.iter_mut().zip(&self.columns[origin][top..top + HEIGHT]).for_each(|(old, cell)| *old = cell.get());
        }
        let mut packed = self.weights.as_chunks::<WIDTH>().0.chunks(size).zip(&self.depths);
        for (start, end) in [(0, split), (split, size)] {
            for (first, (weights, depths)) in (start..end).step_by(WIDTH).zip(&mut packed) {
                let mut tile: [[T::Vector<S>; HEIGHT]; WIDTH] = [[T::splat(simd, T::zero()); HEIGHT]; WIDTH];
                for rows in [0..depths[0], split..split + depths[1]] {
                    let (olds, last_olds) = strip[rows.clone()].as_chunks::<UNROLLED_TERMS>();
                    let (weights, last_weights) = weights[rows].as_chunks::<UNROLLED_TERMS>();
                    for (olds, weights) in olds.iter().zip(weights) {
                        add_terms(simd, olds, weights, &mut tile);
                    }
                    add_terms(simd, last_olds, last_weights, &mut tile);
                }
                for column in 0..WIDTH {
                    let place: usize = first + column;
                    if place < end {
                        let (cells, mut sum) = (&self.columns[place][top..top + HEIGHT], sums[place]);
                        for row in 0..HEIGHT {
                            prefetch(cells, AHEAD_VECTORS + row);
                            let new: T::Vector<S> = T::add_lanes(simd, strip[place][row], tile[column][row]);
                            cells[row].set(new);
                            sum = T::conjugate_multiply_add(simd, new, new, sum);
                        }
                        sums[place] = sum;
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn add_terms<T: Scalar, S: Simd, const HEIGHT: usize, const WIDTH: usize>(
    simd: S,
    olds: &[[T::Vector<S>; HEIGHT]],
    weights: &[[T; WIDTH]],
    tile: &mut [[T::Vector<S>; HEIGHT]; WIDTH],
) {
    for (old, weights) in olds.iter().zip(weights) {
        for column in 0..WIDTH {
            let weight: T::Vector<S> = T::splat(simd, weights[column]);
            for row in 0..HEIGHT {
                tile[column][row] = T::multiply_add(simd, weight, old[row], tile[column][row]);
            }
        }
    }
}
