//! The eigenvectors of a tridiagonal matrix, from the merges that gave its eigenvalues.
//!
//! A merge multiplies diag(S1, S2) by a matrix U with entries z_i / (d_i - x_k), as `p?laed1` does. Each
//! rank writes down the entries of U for its own columns, so only S travels. Deflated vectors stay
//! where they are, and the zero blocks are skipped. The last merge is made for the wanted vectors alone.

use std::ops::Range;
use std::rc::Rc;

use super::deflation::Givens;
use super::secular;
use super::stedc::{Merge, Tree};
use crate::dense::blas::Operand::Plain;
use crate::dense::blas::multiply;
use crate::dense::simd::{Arch, Choice, vectorized};
use crate::dense::{Real, View, ViewMut, threads};
use crate::distributed::panel::ColumnPanel;
use crate::distributed::{Distributed, Grid, Team};
use crate::failure::Failure;
use crate::indices::positions;
use crate::tuning::PRODUCT_PANEL;

/// The vector in each slot, before the product of the last merge.
pub struct Eigenvectors<R>(Distributed<R>);

/// Room for a few columns of S and as many rows of U.
struct Buffers<R> {
    panel: ColumnPanel<R>,
    mixing: Vec<R>,
}

impl<R: Real> Buffers<R> {
    fn new(vectors: &Distributed<R>, targets: usize) -> Result<Self, Failure> {
        let mixing: Vec<R> = vectors.grid.team.zeros(PRODUCT_PANEL.min(vectors.rows()) * targets)?;
        Ok(Self { panel: ColumnPanel::new(vectors, PRODUCT_PANEL)?, mixing })
    }
}

impl<R: Real> Eigenvectors<R> {
    pub fn new(grid: &Rc<Grid>, tree: &Tree) -> Result<Self, Failure> {
        let order: usize = tree.ascending.len();
        let mut vectors: Self = Self(Distributed::zeros(grid, order, order)?);
        vectors.0.local.prefer_small_pages();
        for piece in &tree.leaves.pieces {
            let ([rows, columns], leaf) =
                ([grid.rows, grid.columns].map(|side| side.locals(piece.clone())), tree.leaves.vectors(piece));
            let places: Vec<usize> = rows.clone().map(|row| grid.rows.global(row) - piece.start).collect();
            for column in columns {
                let (entries, vector) = (
                    &mut vectors.0.local.column_mut(column)[rows.clone()],
                    leaf.column(grid.columns.global(column) - piece.start),
                );
                entries.iter_mut().zip(&places).for_each(|(entry, &place)| *entry = R::of(vector[place]));
            }
        }
        let size = |merge: &Merge| [grid.rows, grid.columns].map(|side| side.locals(merge.slots.clone()).len());
        let halves: &[Merge] = tree.levels.get(1).map_or(&[], Vec::as_slice);
        let [tallest, widest] = [0, 1].map(|side| halves.iter().map(|merge| size(merge)[side]).max().unwrap_or(0));
        let mut buffers: Buffers<R> = Buffers::new(&vectors.0, widest)?;
        let mut products: Vec<R> = grid.team.zeros(tallest * widest)?;
        let alone: Team = grid.team.alone();
        for (depth, merge) in tree
            .levels
            .iter()
            .enumerate()
            .rev()
            .flat_map(|(depth, level)| level.iter().map(move |merge| (depth, merge)))
        {
            let [height, width] = size(merge);
            let is_in_one_block: bool = merge.slots.len() <= grid.shape.block;
            if height == 0 || (is_in_one_block && width == 0) {
                continue;
            }
            let team: &Team = if is_in_one_block { &alone } else { &grid.across };
            vectors.rotate(team, merge, &mut buffers.panel);
            if depth > 0 {
                vectors.merge_in_place(team, merge, &mut buffers, &mut products);
            }
        }
        Ok(vectors)
    }

    /// The vectors of some eigenvalues, which are counted in ascending order.
    pub fn select(&self, tree: &Tree, indices: &[usize]) -> Result<Distributed<R>, Failure> {
        let (grid, order) = (&self.0.grid, self.0.rows());
        let mut selected: Distributed<R> = Distributed::zeros(grid, order, indices.len())?;
        let mut root_in_slot: Vec<Option<usize>> = vec![None; order];
        if let Some(last) = tree.levels.first().map(|level| &level[0]) {
            last.active.iter().enumerate().for_each(|(root, &slot)| root_in_slot[slot] = Some(root));
            let roots: Vec<Option<usize>> =
                grid.columns.pick(indices).into_iter().map(|index| root_in_slot[tree.ascending[index]]).collect();
            let mut buffers: Buffers<R> = Buffers::new(&self.0, roots.len())?;
            self.add_product(&grid.across, last, &roots, &mut buffers, selected.local.view_mut());
        }
        let slots = indices.iter().map(|&index| tree.ascending[index]).enumerate();
        let (places, deflated): (Vec<usize>, Vec<usize>) =
            slots.filter(|&(_, slot)| root_in_slot[slot].is_none()).unzip();
        if !deflated.is_empty() {
            selected.copy_columns(&places, &self.0, &deflated)?;
        }
        Ok(selected)
    }

    /// Applies the rotations of the deflation. All ranks of a process row make them, and each keeps its own columns.
    fn rotate(&mut self, team: &Team, merge: &Merge, panel: &mut ColumnPanel<R>) {
        let (rows, columns) = (self.0.grid.rows.locals(merge.slots.clone()), self.0.grid.columns);
        for rotations in merge.rotations.chunks(PRODUCT_PANEL / 2) {
            let slots = rotations.iter().flat_map(|rotation| [rotation.first, rotation.second]);
            let mut slots: Vec<usize> = slots.map(|slot| merge.slots.start + slot).collect();
            let key = |&slot: &usize| (columns.cyclic.owner(slot), slot);
            slots.sort_unstable_by_key(key);
            slots.dedup();
            let mut gathered: ViewMut<'_, R> = panel.gather_any(team, &self.0, rows.clone(), &slots);
            let places = |rotation: &Givens| {
                [rotation.first, rotation.second]
                    .map(|slot| slots.partition_point(|other| key(other) < key(&(merge.slots.start + slot))))
            };
            let shares = threads::split(0..rows.len(), threads::shares(2 * rows.len() * rotations.len()), 16);
            threads::for_each(gathered.reborrow().into_row_groups(shares), |(_, mut share)| {
                for (rotation, [first, second]) in rotations.iter().map(|rotation| (rotation, places(rotation))) {
                    let (low, high) = share.column_pair(first.min(second), first.max(second));
                    let (xs, ys) = if first < second { (low, high) } else { (high, low) };
                    rotation.apply_to(xs, ys);
                }
            });
            for (place, local) in
                slots.iter().enumerate().filter_map(|(place, &slot)| Some((place, columns.find(slot)?)))
            {
                self.0.local.column_mut(local)[rows.clone()].copy_from_slice(gathered.column(place));
            }
        }
    }

    fn merge_in_place(&mut self, team: &Team, merge: &Merge, buffers: &mut Buffers<R>, products: &mut [R]) {
        let (rows, columns) = (self.0.grid.rows.locals(merge.slots.clone()), self.0.grid.columns);
        let held = |(root, slot): (usize, &usize)| Some((Some(root), columns.find(merge.slots.start + slot)?));
        let (roots, locals): (Vec<Option<usize>>, Vec<usize>) =
            merge.active.iter().enumerate().filter_map(held).unzip();
        let mut products: ViewMut<'_, R> = ViewMut::packed(products, rows.len(), roots.len());
        products.fill(R::zero());
        self.add_product(team, merge, &roots, buffers, products.reborrow());
        let (held, products) = (columns.locals(merge.slots.clone()), products.view());
        let places: Vec<Option<usize>> = positions(&locals, held.end);
        self.0.local.view_mut().into_part(rows, held.clone()).for_each_column(1, |column, vector| {
            places[held.start + column].into_iter().for_each(|place| vector.copy_from_slice(products.column(place)));
        });
    }

    /// Adds the merge's local rows of the vectors of `roots` to `products`; `None` adds nothing.
    fn add_product(
        &self,
        team: &Team,
        merge: &Merge,
        roots: &[Option<usize>],
        buffers: &mut Buffers<R>,
        mut products: ViewMut<'_, R>,
    ) {
        let (grid, start) = (&self.0.grid, merge.slots.start);
        // An old vector is zero on one half of the rows, unless a rotation has mixed it.
        let mut reach: Vec<[bool; 2]> =
            merge.slots.clone().map(|slot| [slot < merge.middle, slot >= merge.middle]).collect();
        for rotation in &merge.rotations {
            reach[rotation.second] = [0, 1].map(|half| reach[rotation.first][half] || reach[rotation.second][half]);
        }
        for (half, rows) in [start..merge.middle, merge.middle..merge.slots.end].into_iter().enumerate() {
            let (rows, top): (Range<usize>, usize) = (grid.rows.locals(rows), grid.rows.count(start));
            let reaches = |&pole: &usize| reach[merge.active[pole]][half] && !rows.is_empty();
            let mut poles: Vec<usize> = (0..merge.active.len()).filter(reaches).collect();
            if team.size() > 1 {
                poles.sort_by_cached_key(|&pole| grid.columns.cyclic.owner(start + merge.active[pole]));
            }
            for poles in poles.chunks(PRODUCT_PANEL) {
                let slots: Vec<usize> = poles.iter().map(|&pole| start + merge.active[pole]).collect();
                let old: ViewMut<'_, R> = buffers.panel.gather_any(team, &self.0, rows.clone(), &slots);
                let together: usize = roots.len().div_ceil(threads::fine_shares(poles.len() * roots.len())).max(1);
                threads::for_each(
                    roots.chunks(together).zip(buffers.mixing.chunks_mut(together * poles.len())),
                    |(roots, mixing)| {
                        write_mixing(Arch::chosen(), merge, poles, roots, mixing);
                    },
                );
                let mixing: View<'_, R> = View::packed(&buffers.mixing, poles.len(), roots.len());
                let target: ViewMut<'_, R> = products.part(rows.start - top..rows.end - top, ..);
                multiply(1.0, (old.view(), Plain), (mixing, Plain), 1.0, target);
            }
        }
    }
}

vectorized! {
    /// The rows of U for some poles and its columns for some roots, packed.
    pub(super) fn write_mixing<'a, R>(_simd, merge: &'a Merge, poles: &'a [usize], roots: &'a [Option<usize>], mixing: &'a mut [R]) -> () {
        let (values, z): (Vec<f64>, Vec<f64>) = poles.iter().map(|&pole| (merge.poles[pole], merge.z[pole])).unzip();
        for (column, root) in mixing.chunks_mut(poles.len()).zip(roots) {
            let Some(root) = *root else {
                column.fill(R::zero());
                continue;
            };
            let (origin, offset, scale) = (merge.roots.origins[root], merge.roots.offsets[root], merge.scales[root]);
            for ((entry, &pole), &z) in column.iter_mut().zip(&values).zip(&z) {
                *entry = R::of(secular::vector_entry(pole, z, origin, offset) * scale);
            }
        }
    }
}
