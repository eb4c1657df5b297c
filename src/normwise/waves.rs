//! The chase of one rank, in an order that threads can share and that reuses the cache.
//!
//! Block j of sweep s must follow block j - 1 of that sweep, and block j + 1 of the sweep before. So a [`BUNDLE`] of
//! sweeps can go down the band together, each one block behind the last. A *tile* takes them on by [`BUNDLE`] blocks.
//! Each bundle stays two tiles behind the one before it, so the tiles of one *wave* have no column in common.

use std::collections::VecDeque;
use std::ops::Range;

use super::chase::first_column;
use crate::dense::kernels::{self, BAND, BUNDLE, SLACK, ShortReflector};
use crate::dense::simd::{Arch, Choice};
use crate::dense::{Scalar, ViewMut, threads};

/// The cost of a tile, in entries of a plain pass.
const TILE_COST: usize = 2 * BUNDLE * BUNDLE * BAND * BAND;

/// [`BUNDLE`] sweeps, or the last few.
pub struct Bundle<'a, T> {
    sweeps: Range<usize>,
    /// Its next tile.
    tile: usize,
    /// The reflector with which each sweep goes on.
    next: [ShortReflector<T>; BUNDLE],
    /// A column for each block, which gets the reflectors of all sweeps.
    kept: ViewMut<'a, T>,
}

impl<'a, T: Scalar> Bundle<'a, T> {
    pub fn new(sweeps: Range<usize>, kept: ViewMut<'a, T>) -> Self {
        Self { sweeps, tile: 0, next: [[T::zero(); BAND]; BUNDLE], kept }
    }

    /// The blocks of a sweep in the next tile.
    fn blocks(&self, sweep: usize) -> Range<usize> {
        let [start, end] =
            [self.tile, self.tile + 1].map(|tile| (tile * BUNDLE).saturating_sub(sweep - self.sweeps.start));
        start..end
    }

    /// The stored columns of the next tile, of which there are so many in all.
    fn columns(&self, stored: usize) -> Range<usize> {
        let (first, last) = (self.sweeps.start, self.sweeps.end - 1);
        let start: usize = if self.tile == 0 { first } else { first_column(last, self.blocks(last).start) };
        start..first_column(first, self.blocks(first).end).min(stored)
    }

    /// Chases the next tile, whose `columns` start with number `offset`.
    fn advance(&mut self, order: usize, offset: usize, mut columns: ViewMut<'_, T>) {
        for (place, sweep) in self.sweeps.clone().enumerate() {
            for block in self.blocks(sweep).take_while(|&block| first_column(sweep, block) < order) {
                let reflector: &mut ShortReflector<T> = &mut self.next[place];
                if block == 0 {
                    *reflector = kernels::clear(&mut columns.column(sweep - offset)[SLACK + 1..]);
                }
                self.kept.column(block)[place * BAND..][..BAND].copy_from_slice(reflector);
                let reached: ViewMut<'_, T> = columns.part(.., first_column(sweep, block) - offset..);
                *reflector = kernels::chase_block(Arch::chosen(), reached, reflector);
            }
        }
        self.tile += 1;
    }
}

/// Makes all sweeps on the stored columns of a band.
pub fn chase<'a, T: Scalar>(order: usize, mut columns: ViewMut<'_, T>, bundles: impl Iterator<Item = Bundle<'a, T>>) {
    let (mut waiting, mut under_way, stored) = (bundles.peekable(), VecDeque::new(), columns.columns());
    while waiting.peek().is_some() || !under_way.is_empty() {
        if under_way.front().is_none_or(|newest: &Bundle<'_, T>| newest.tile == 2) {
            waiting.next().into_iter().for_each(|bundle| under_way.push_front(bundle));
        }
        let ranges: Vec<Range<usize>> = under_way.iter().map(|bundle| bundle.columns(stored)).collect();
        let mut tiles = Vec::from_iter(under_way.iter_mut().zip(columns.reborrow().into_column_groups(ranges)));
        // A thread that keeps to one stretch of the band finds it in its own cache.
        let together: usize = tiles.len().div_ceil(threads::shares(tiles.len() * TILE_COST));
        threads::for_each(tiles.chunks_mut(together), |tiles| {
            tiles
                .iter_mut()
                .for_each(|(bundle, (range, columns))| bundle.advance(order, range.start, columns.reborrow()));
        });
        under_way.retain(|bundle| bundle.columns(stored).start < order);
    }
}
