//! A matrix product that keeps its own rounding errors, for twice the working precision.
//!
//! A sum starts from an offset that exceeds all its terms together. Each step s' = fma(a, b, s) then
//! stays within a factor two of s, so s - s' is exact, and fma(a, b, s - s') is the step's error to
//! working precision. With the pass that finds the offsets this takes five operations a term, and is
//! accurate entry by entry. Exact slices for `gemm` cost more, and are accurate only by norms.
//!
//! Single precision needs none of that: its products are exact in double precision, and `dgemm` sums them.

use std::ops::Range;

use crate::dense::blas::{Operand, multiply, tiles, work_of_product};
use crate::dense::simd::{Arch, Choice, Simd, vectorized};
use crate::dense::sums::pieces;
pub use crate::dense::sums::two_sum;
use crate::dense::{Real, Scalar, View, ViewMut, threads, try_zeros};

/// Real terms in one sum.
const DEPTH: usize = 128;
/// Real rows and columns that are packed at a time, so that they stay in the second cache.
const HEIGHT: usize = 192;
const WIDTH: usize = 192;
/// Two of the widest vectors.
const TILE_ROWS: usize = 16;
const TILE_COLUMNS: usize = 2;

/// Room for each thread.
pub struct Multiplier(Vec<Room>);

/// Room for pieces of both factors, as real matrices in double precision. A complex a + ib on the
/// left becomes the block [a, -b; b, a], and one on the right the column (a, b).
struct Room {
    arch: Arch,
    left: Vec<f64>,
    right: Vec<f64>,
    /// For what `dgemm` makes of them.
    sums: Vec<f64>,
}

const fn parts<T: Scalar>() -> usize {
    1 + T::IS_COMPLEX as usize
}

impl Multiplier {
    pub const DEPTH: usize = DEPTH;

    pub fn new() -> Option<Self> {
        Self::on(Arch::chosen())
    }

    pub fn on(arch: Arch) -> Option<Self> {
        let room = |_| {
            let (left, right) = (try_zeros(HEIGHT * DEPTH)?, try_zeros(WIDTH * DEPTH)?);
            Some(Room { arch, left, right, sums: try_zeros(HEIGHT * WIDTH)? })
        };
        (0..threads::count()).map(room).collect::<Option<_>>().map(Self)
    }

    /// The worst error of the sums in a product of this depth, relative to the sum of the moduli of its terms.
    pub fn rounding<T: Scalar>(depth: usize) -> f64 {
        let (terms, u) = ((depth * parts::<T>()).min(DEPTH) as f64, f64::ROUNDOFF);
        if T::IS_SINGLE { (terms + 1.0) * u } else { 2.5 * terms * (terms + 8.0) * u * u }
    }

    /// `high + low += left * right`
    pub fn add<T: Scalar>(
        &mut self,
        (left, operand): (View<'_, T>, Operand),
        right: View<'_, T>,
        sum: [ViewMut<'_, T>; 2],
    ) {
        let count: usize = threads::shares(work_of_product::<T>(5 * sum[0].rows() * right.rows() * right.columns()));
        let [highs, lows] = sum.map(|part| tiles(part, count));
        threads::for_each_with(&mut self.0, highs.zip(lows), |room, (([rows, columns], high), (_, low))| {
            room.add(operand.part(left, rows, 0..right.rows()), right.part(.., columns), [high, low]);
        });
    }
}

impl Room {
    fn add<T: Scalar>(&mut self, left: (View<'_, T>, Operand), right: View<'_, T>, mut sum: [ViewMut<'_, T>; 2]) {
        for terms in pieces(right.rows(), DEPTH / parts::<T>()) {
            let depth: usize = terms.len() * parts::<T>();
            for rows in pieces(sum[0].rows(), HEIGHT / parts::<T>()) {
                self.pack_left(left, rows.clone(), terms.clone());
                for columns in pieces(right.columns(), WIDTH) {
                    self.pack_right(right.part(terms.clone(), columns.clone()));
                    let [high, low] = sum.each_mut().map(|part| part.part(rows.clone(), columns.clone()));
                    if T::IS_SINGLE {
                        let (height, width) = (rows.len() * parts::<T>(), columns.len());
                        let left: View<'_, f64> = View::packed(&self.left, HEIGHT, depth).part(..height, ..);
                        let right: View<'_, f64> = View::packed(&self.right, DEPTH, width).part(..depth, ..);
                        let sums: ViewMut<'_, f64> = ViewMut::packed(&mut self.sums, height, width);
                        multiply(1.0, (left, Operand::Plain), (right, Operand::Plain), 0.0, sums);
                        add_doubles(self.arch, &self.sums, high, low);
                    } else {
                        add_packed(self.arch, &self.left, &self.right, depth, high, low);
                    }
                }
            }
        }
    }

    /// Tile by tile, with the rows of a term side by side. `dgemm` takes one tile. Rows past the end keep any old numbers.
    fn pack_left<T: Scalar>(
        &mut self,
        (left, operand): (View<'_, T>, Operand),
        rows: Range<usize>,
        terms: Range<usize>,
    ) {
        let (parts, depth) = (parts::<T>(), terms.len() * parts::<T>());
        let tile: usize = if T::IS_SINGLE { HEIGHT } else { TILE_ROWS };
        let mut put = |row: usize, term: usize, entry: T| {
            let (row, term) = (row * parts, term * parts);
            let place: usize = (row / tile * depth + term) * tile + row % tile;
            self.left[place] = entry.real();
            if T::IS_COMPLEX {
                self.left[place + 1] = entry.imaginary();
                self.left[place + tile..][..2].copy_from_slice(&[-entry.imaginary(), entry.real()]);
            }
        };
        let is_plain: bool = operand == Operand::Plain;
        let block: View<'_, T> = if is_plain { left.part(rows, terms) } else { left.part(terms, rows) };
        for column in 0..block.columns() {
            for (row, &entry) in block.column(column).iter().enumerate() {
                if is_plain { put(row, column, entry) } else { put(column, row, entry.conjugate()) }
            }
        }
    }

    fn pack_right<T: Scalar>(&mut self, right: View<'_, T>) {
        for (column, packed) in (0..right.columns()).zip(self.right.chunks_mut(DEPTH)) {
            let parts: &[T::Real] = bytemuck::cast_slice(right.column(column));
            packed.iter_mut().zip(parts).for_each(|(packed, part)| *packed = part.as_f64());
        }
    }
}

vectorized! {
    fn add_doubles<'a, T>(_simd, terms: &'a [f64], high: ViewMut<'a, T>, low: ViewMut<'a, T>) -> () {
        let (mut high, mut low) = (high, low);
        let height: usize = high.rows() * parts::<T>();
        for column in 0..high.columns() {
            let highs: &mut [T::Real] = bytemuck::cast_slice_mut(high.column(column));
            let lows: &mut [T::Real] = bytemuck::cast_slice_mut(low.column(column));
            for ((high, low), term) in highs.iter_mut().zip(lows).zip(&terms[column * height..]) {
                let sum: f64 = high.as_f64() + low.as_f64() + term;
                *high = T::Real::from_f64(sum);
                *low = T::Real::from_f64(sum - high.as_f64());
            }
        }
    }
}

vectorized! {
    fn add_packed<'a, T>(
        simd, left: &'a [f64], right: &'a [f64], depth: usize, high: ViewMut<'a, T>, low: ViewMut<'a, T>
    ) -> () {
        let (mut high, mut low) = (high, low);
        let (height, lanes) = (high.rows() * parts::<T>(), size_of::<S::f64s>() / size_of::<f64>());
        for top in (0..height).step_by(2 * lanes) {
            let tile: &[[f64; TILE_ROWS]] = &left.as_chunks().0[top / TILE_ROWS * depth..][..depth];
            for first in (0..high.columns()).step_by(TILE_COLUMNS) {
                let columns: [&[f64]; TILE_COLUMNS] = [0, 1].map(|step| &right[(first + step) * DEPTH..][..depth]);
                let [sums, errors] = tile_product(simd, tile, top % TILE_ROWS / lanes, columns);
                for step in 0..TILE_COLUMNS.min(high.columns() - first) {
                    let terms = bytemuck::cast_slice::<_, f64>(&sums[step]).iter().zip(bytemuck::cast_slice::<_, f64>(&errors[step]));
                    let highs: &mut [T::Real] = &mut bytemuck::cast_slice_mut(high.column(first + step))[top..];
                    let lows: &mut [T::Real] = &mut bytemuck::cast_slice_mut(low.column(first + step))[top..];
                    for ((high, low), (&term, &error)) in highs.iter_mut().zip(lows).zip(terms) {
                        let (sum, lost) = two_sum(high.as_f64(), term);
                        // A low part that grew with the sum would round more coarsely each time.
                        let (sum, rest) = two_sum(sum, low.as_f64() + (lost + error));
                        (*high, *low) = (T::Real::from_f64(sum), T::Real::from_f64(rest));
                    }
                }
            }
        }
    }
}

type Tile<S> = [[<S as Simd>::f64s; 2]; TILE_COLUMNS];

/// The sums and their errors for two vectors of rows, from vector `first` of each term on.
#[inline(always)]
fn tile_product<S: Simd>(
    simd: S,
    left: &[[f64; TILE_ROWS]],
    first: usize,
    right: [&[f64]; TILE_COLUMNS],
) -> [Tile<S>; 2] {
    let zeros: Tile<S> = [[simd.splat_f64s(0.0); 2]; TILE_COLUMNS];
    let terms = || left.iter().zip(right[0]).zip(right[1]);
    let mut offsets: Tile<S> = zeros;
    for ((rows, b), c) in terms() {
        let rows: &[S::f64s] = &bytemuck::cast_slice(rows)[first..first + 2];
        for (column, entry) in [b, c].into_iter().enumerate() {
            let size: S::f64s = simd.abs_f64s(simd.splat_f64s(*entry));
            for row in 0..2 {
                offsets[column][row] = simd.mul_add_f64s(simd.abs_f64s(rows[row]), size, offsets[column][row]);
            }
        }
    }
    for offset in offsets.as_flattened_mut() {
        *offset = simd.mul_f64s(*offset, simd.splat_f64s(4.0));
    }
    let (mut sums, mut errors) = (offsets, zeros);
    for ((rows, b), c) in terms() {
        let rows: &[S::f64s] = &bytemuck::cast_slice(rows)[first..first + 2];
        for (column, entry) in [b, c].into_iter().enumerate() {
            let entry: S::f64s = simd.splat_f64s(*entry);
            for row in 0..2 {
                let sum: S::f64s = simd.mul_add_f64s(rows[row], entry, sums[column][row]);
                let error: S::f64s = simd.mul_add_f64s(rows[row], entry, simd.sub_f64s(sums[column][row], sum));
                (sums[column][row], errors[column][row]) = (sum, simd.add_f64s(errors[column][row], error));
            }
        }
    }
    for (sum, &offset) in sums.as_flattened_mut().iter_mut().zip(offsets.as_flattened()) {
        *sum = simd.sub_f64s(*sum, offset);
    }
    [sums, errors]
}
