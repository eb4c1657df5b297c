//! The eigenvalues of a real tridiagonal matrix, by Cuppen's divide and conquer. It answers to `p?stedc`.
//!
//! T is torn between two rows, and its halves are solved likewise, down to small [`Leaves`]:
//!
//! ```text
//! T = diag(T1, T2) + u u^T = diag(S1, S2) (diag(d) + z z^T) diag(S1, S2)^T.
//! ```
//!
//! z takes only the last row of S1 and the first of S2. So the eigenvalues cost O(n^2), shared among
//! the ranks, and never depend on which vectors are formed later from the [`Merge`]s. Whatever all
//! ranks repeat is plain arithmetic on equal numbers, so they take the same decisions.
//!
//! An eigenvalue stays in one *slot* during a merge: nothing is sorted until the end.

use std::ops::Range;

use super::deflation::{Deflate, Deflation, Givens, deflate};
use super::hetrd::Tridiagonal;
use super::leaves::Leaves;
use super::secular::{self, Root, Roots};
use crate::dense::simd::{Arch, Choice, vectorized};
use crate::dense::{power, threads};
use crate::distributed::{Grid, Team};
use crate::failure::Failure;
use crate::report::Phase;
use crate::tuning::LEAF_ORDER;

/// One solved problem diag(d) + z z^T. Its vector k replaces that in slot `active[k]`.
#[derive(Default)]
pub struct Merge {
    pub slots: Range<usize>,
    pub middle: usize,
    /// The two entries of u.
    tear: [f64; 2],
    /// A power of four near the norm, in which the poles and roots are given.
    unit: f64,
    pub rotations: Vec<Givens>,
    pub active: Vec<usize>,
    pub poles: Vec<f64>,
    pub z: Vec<f64>,
    pub roots: Roots,
    /// What makes each vector of [`secular::vector_entry`] a unit one.
    pub scales: Vec<f64>,
}

pub struct Tree {
    /// The merges by depth, the last merge first. Their slots count from their own first.
    pub levels: Vec<Vec<Merge>>,
    pub leaves: Leaves,
    values: Vec<f64>,
    /// The slots by ascending eigenvalue.
    pub ascending: Vec<usize>,
}

/// The eigenvalue in each slot, and the first and last entries of its vector.
struct Slots {
    values: Vec<f64>,
    firsts: Vec<f64>,
    lasts: Vec<f64>,
}

impl Tree {
    pub fn solve(grid: &Grid, tridiagonal: Tridiagonal, how: Deflate, roundoff: f64) -> Result<Self, Failure> {
        let _phase = Phase::DivideAndConquer.enter();
        // QL steps are accurate only beside the norm of a leaf. On single entries they cannot fail.
        let longest: usize = if how == Deflate::ByNorm { LEAF_ORDER } else { 1 };
        let torn = |longest: usize| tear_apart(grid, &tridiagonal, longest, how).transpose();
        let (mut levels, leaves) = torn(longest).or_else(|| torn(1)).expect("single entries take no step")?;
        let ([values, firsts, lasts], order) = (leaves.ends(), tridiagonal.diagonal.len());
        let mut slots = Slots { values, firsts, lasts };
        for level in levels.iter_mut().rev() {
            grid.team.allocate(|| level.iter_mut().try_for_each(|merge| merge.prepare(&mut slots, how, roundoff)))?;
            solve_level(&grid.team, level, &mut slots);
        }
        let mut ascending: Vec<usize> = (0..order).collect();
        ascending.sort_by(|&a, &b| slots.values[a].total_cmp(&slots.values[b]));
        Ok(Self { levels, leaves, values: slots.values, ascending })
    }

    pub fn ascending_values(&self) -> Vec<f64> {
        self.ascending.iter().map(|&slot| self.values[slot]).collect()
    }
}

/// The merges by depth.
type Merges = Vec<Vec<Merge>>;

/// The merges with their tears, and the solved leaves between them. `None` if one of those is not solved.
fn tear_apart(
    grid: &Grid,
    whole: &Tridiagonal,
    longest: usize,
    how: Deflate,
) -> Result<Option<(Merges, Leaves)>, Failure> {
    let (order, mut torn) = (whole.diagonal.len(), whole.clone());
    let mut levels: Merges = grid.team.allocate(|| halvings(order, grid.shape.block, longest))?;
    let mut ends: Vec<usize> = vec![0, order];
    for merge in levels.iter_mut().flatten() {
        merge.tear = tear(whole, merge.middle, how);
        torn.diagonal[merge.middle - 1] -= merge.tear[0] * merge.tear[0];
        torn.diagonal[merge.middle] -= merge.tear[1] * merge.tear[1];
        ends.push(merge.middle);
    }
    ends.sort_unstable();
    ends.dedup();
    let pieces: Vec<Range<usize>> = ends.windows(2).map(|ends| ends[0]..ends[1]).collect();
    Ok(Leaves::solve(&grid.team, pieces, &torn)?.map(|leaves| (levels, leaves)))
}

/// An empty vector with room for `length` items, or `None` when there is no memory for it.
fn with_room<V>(length: usize) -> Option<Vec<V>> {
    let mut items: Vec<V> = Vec::new();
    items.try_reserve_exact(length).ok().map(|()| items)
}

/// The items, of which there are at most `length`, or `None` when there is no memory for them.
fn collected<V>(length: usize, items: impl IntoIterator<Item = V>) -> Option<Vec<V>> {
    let mut all: Vec<V> = with_room(length)?;
    all.extend(items);
    Some(all)
}

/// Down to the `longest` leaves. A merge that spans several blocks of the grid is torn between two of them.
fn halvings(order: usize, block: usize, longest: usize) -> Option<Merges> {
    let halved = |slots: Range<usize>| {
        let unit: usize = if slots.len() > block { block } else { 1 };
        let middle: usize = slots.start + slots.len().div_ceil(2 * unit) * unit;
        (slots.len() > longest).then(|| Merge { slots, middle, ..Merge::default() })
    };
    let (mut levels, mut level): (Merges, Vec<Merge>) = (Vec::new(), collected(1, halved(0..order))?);
    while !level.is_empty() {
        let halves = level.iter().flat_map(|merge| [merge.slots.start..merge.middle, merge.middle..merge.slots.end]);
        let count: usize = halves.clone().filter(|half| half.len() > longest).count();
        let below: Vec<Merge> = collected(count, halves.filter_map(halved))?;
        levels.try_reserve(1).ok()?;
        levels.push(std::mem::replace(&mut level, below));
    }
    Some(levels)
}

/// The u that tears between rows `middle - 1` and `middle`. Where the scale falls there, an even
/// tear would swamp the smaller diagonal entry, so each side gives in proportion to its own scale.
fn tear(Tridiagonal { diagonal, couplings }: &Tridiagonal, middle: usize, how: Deflate) -> [f64; 2] {
    let coupling: f64 = couplings[middle - 1].abs();
    let above: f64 = diagonal[middle - 1].abs().max(coupling);
    let below: f64 = diagonal[middle].abs().max(couplings[middle].abs()).max(coupling * (coupling / above));
    let is_uneven: bool = how == Deflate::ByEachEigenvalue && 0.0 < below && below < above && coupling > 0.0;
    let tilt: i32 = if is_uneven { (power::exponent_of(above) - power::exponent_of(below)) / 4 } else { 0 };
    let root: f64 = coupling.sqrt();
    [root * power::two_to(tilt), (root * power::two_to(-tilt)).copysign(couplings[middle - 1])]
}

impl Merge {
    /// Forms z, deflates, and takes all the memory that the merge keeps; `None` if there is none.
    fn prepare(&mut self, slots: &mut Slots, how: Deflate, roundoff: f64) -> Option<()> {
        let split: usize = self.middle - self.slots.start;
        let [poles, firsts, lasts] =
            [&mut slots.values, &mut slots.firsts, &mut slots.lasts].map(|all| &mut all[self.slots.clone()]);
        let rho: f64 = self.tear[0] * self.tear[0] + self.tear[1] * self.tear[1];
        let norm: f64 = poles.iter().fold(rho.max(f64::MIN_POSITIVE), |norm, pole| norm.max(pole.abs()));
        let root_of_unit: f64 = power::two_to(power::exponent_of(norm).div_euclid(2));
        self.unit = root_of_unit * root_of_unit;
        let [upper, lower] = self.tear.map(|entry| entry / root_of_unit);
        let (upper, lower) =
            (lasts[..split].iter().map(|last| upper * last), firsts[split..].iter().map(|first| lower * first));
        let mut z: Vec<f64> = upper.chain(lower).collect();
        let mut scaled: Vec<f64> = poles.iter().map(|pole| pole / self.unit).collect();
        let Deflation { rotations, active } = deflate(&mut scaled, &mut z, how, roundoff);

        lasts[..split].fill(0.0);
        firsts[split..].fill(0.0);
        for rotation @ &Givens { first, second, .. } in &rotations {
            poles[first] = scaled[first] * self.unit;
            (firsts[first], firsts[second]) = rotation.apply(firsts[first], firsts[second]);
            (lasts[first], lasts[second]) = rotation.apply(lasts[first], lasts[second]);
        }
        let count: usize = active.len();
        let of_active = |values: &[f64]| collected(count, active.iter().map(|&slot| values[slot]));
        (self.poles, self.z, self.scales) = (of_active(&scaled)?, of_active(&z)?, with_room(count)?);
        self.roots = Roots { origins: with_room(count)?, offsets: with_room(count)? };
        (self.rotations, self.active) = (collected(rotations.len(), rotations)?, collected(count, active)?);
        Some(())
    }
}

/// What is computed for each active pole of a level. The arrays have an entry for each, merge after merge.
#[derive(Clone, Copy)]
enum Task<'a> {
    /// The root's pole and its offset.
    Root { weights: &'a [f64] },
    /// The modulus of the exact z.
    Weight,
    /// The vector's scale, and its first and last entries.
    Vector { firsts: &'a [f64], lasts: &'a [f64] },
}

impl Task<'_> {
    fn outputs(self) -> usize {
        match self {
            Self::Weight => 1,
            Self::Root { .. } => 2,
            Self::Vector { .. } => 3,
        }
    }

    /// Does every pole's part on one rank, and gives all results to all.
    fn share_out(self, team: &Team, level: &[Merge]) -> Vec<f64> {
        let mut results: Vec<f64> = vec![0.0; self.outputs() * level.iter().map(|merge| merge.z.len()).sum::<usize>()];
        let work: usize = level.iter().map(|merge| merge.z.len() * (merge.z.len() + 64)).sum::<usize>() / team.size();
        let poles: usize = (results.len() / self.outputs()).div_ceil(threads::fine_shares(work)).max(1);
        let (rank, ranks) = (team.rank(), team.size());
        threads::for_each(results.chunks_mut(poles * self.outputs()).enumerate(), |(number, results)| {
            let first: usize = number * poles;
            compute_share(Arch::chosen(), self, level, [first, (rank + ranks - first % ranks) % ranks, ranks], results);
        });
        team.sum(&mut results);
        results
    }
}

vectorized! {
    /// The results start with the pole `share[0]`. Computes every `share[2]`-th of them from number `share[1]` on.
    fn compute_share<'a, T>(simd, task: Task<'a>, level: &'a [Merge], share: [usize; 3], results: &'a mut [T]) -> () {
        let [offset, first, step] = share;
        let (mut start, mut place, end) = (0, offset + first, offset + results.len() / task.outputs());
        for Merge { poles, z, roots, .. } in level {
            let all: Range<usize> = start..start + z.len();
            while place < all.end.min(end) {
                let index: usize = place - start;
                let outputs: [f64; 3] = match task {
                    Task::Root { weights } => {
                        let root: Root = secular::find_root(simd, poles, &weights[all.clone()], index);
                        [poles[root.pole], root.offset, 0.0]
                    }
                    Task::Weight => [secular::exact_weight(simd, poles, roots, index), 0.0, 0.0],
                    Task::Vector { firsts, lasts } => {
                        let arrays: [&[f64]; 4] = [poles, z, &firsts[all.clone()], &lasts[all.clone()]];
                        let [square, first, last] = secular::vector_sums(simd, arrays, roots.origins[index], roots.offsets[index]);
                        let scale: f64 = square.sqrt().recip();
                        [scale, first * scale, last * scale]
                    }
                };
                let own: &mut [T] = &mut results[(place - offset) * task.outputs()..][..task.outputs()];
                own.iter_mut().zip(outputs).for_each(|(result, output)| *result = T::of(output));
                place += step;
            }
            start = all.end;
        }
    }
}

/// Solves the secular equations of one depth.
fn solve_level(team: &Team, level: &mut [Merge], slots: &mut Slots) {
    let weights: Vec<f64> = level.iter().flat_map(|merge| &merge.z).map(|z| z * z).collect();
    let roots: Vec<f64> = Task::Root { weights: &weights }.share_out(team, level);
    let mut roots = roots.as_chunks().0.iter();
    for merge in level.iter_mut() {
        for &[origin, offset] in roots.by_ref().take(merge.z.len()) {
            merge.roots.origins.push(origin);
            merge.roots.offsets.push(offset);
        }
    }

    let moduli: Vec<f64> = Task::Weight.share_out(team, level);
    level.iter_mut().flat_map(|merge| &mut merge.z).zip(moduli).for_each(|(z, modulus)| *z = modulus.copysign(*z));

    let active = || level.iter().flat_map(|merge| merge.active.iter().map(|slot| merge.slots.start + slot));
    let [firsts, lasts] =
        [&slots.firsts, &slots.lasts].map(|ends| active().map(|slot| ends[slot]).collect::<Vec<f64>>());
    let vectors: Vec<f64> = Task::Vector { firsts: &firsts, lasts: &lasts }.share_out(team, level);
    let mut vectors = vectors.as_chunks().0.iter();
    for merge in level.iter_mut() {
        for (index, (slot, &[scale, first, last])) in merge.active.iter().zip(&mut vectors).enumerate() {
            let slot: usize = merge.slots.start + slot;
            slots.values[slot] = (merge.roots.origins[index] + merge.roots.offsets[index]) * merge.unit;
            (slots.firsts[slot], slots.lasts[slot]) = (first, last);
            merge.scales.push(scale);
        }
    }
}
