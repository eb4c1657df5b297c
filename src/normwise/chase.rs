//! The second of two stages: from a band to real tridiagonal form, by chasing bulges. It answers to `?hetrd_hb2st`.
//!
//! Sweep s clears column s with a reflector, which fills the block below the band. The next reflector clears the first
//! column of that bulge, and so on down the matrix (Lang). Block j of the sweep starts in column s + 1 + j [`BAND`].
//!
//! Each rank is a *station* for some consecutive blocks, and the sweeps follow each other through them. In a sweep a
//! station passes a reflector on, and hands its first column back. The blocks are dealt out again for each *group* of
//! sweeps, since they become fewer. A reflector stays where it was used until the vectors need it. A single
//! rank has no station to wait for, and takes the blocks in [`waves`].

use std::ops::Range;

use super::hetrd::Tridiagonal;
use super::waves::{self, Bundle};
use crate::dense::blas::Operand::Adjoint;
use crate::dense::kernels::{self, BAND, BUNDLE, Bundles, SLACK, STORED, ShortReflector};
use crate::dense::simd::{Arch, Choice};
use crate::dense::sums::pieces;
use crate::dense::{Matrix, Scalar, ViewMut, threads};
use crate::distributed::panel::share_of;
use crate::distributed::redistribute::{Axis, Placement, redistribute};
use crate::distributed::{Cyclic, Distributed, Part, Team, spans};
use crate::failure::Failure;
use crate::tuning::{CHASE_GROUP, CHASED_VECTORS, STATION_BLOCKS};

/// Some sweeps, and the blocks of each station in them.
struct Group {
    sweeps: Range<usize>,
    blocks: usize,
    stations: usize,
    /// Where this rank's reflectors start.
    start: usize,
}

impl Group {
    fn all(team: &Team, order: usize) -> Vec<Self> {
        let mut start: usize = 0;
        let group = |sweeps: Range<usize>| {
            let blocks: usize = (order - 1 - sweeps.start).div_ceil(BAND);
            let group = Self { sweeps, blocks, stations: (blocks / STATION_BLOCKS).clamp(1, team.size()), start };
            start += group.reflectors_of(team.rank());
            group
        };
        pieces(order.saturating_sub(1), CHASE_GROUP).map(group).collect()
    }

    fn blocks_of(&self, station: usize) -> Range<usize> {
        if station < self.stations { share_of(&(0..self.blocks), station, self.stations) } else { 0..0 }
    }

    /// The reflectors that are kept for a block, one for each sweep. Those that do not exist are the identity.
    fn depth(&self) -> usize {
        self.sweeps.len().next_multiple_of(BUNDLE)
    }

    fn reflectors_of(&self, station: usize) -> usize {
        self.blocks_of(station).len() * self.depth()
    }

    /// The columns that a station has when a sweep begins. The first also keeps the finished ones.
    fn window(&self, station: usize, sweep: usize) -> Range<usize> {
        let Range { start, end } = self.blocks_of(station);
        (if station == 0 { 0 } else { first_column(sweep, start) })..first_column(sweep, end)
    }
}

pub fn first_column(sweep: usize, block: usize) -> usize {
    sweep + 1 + block * BAND
}

/// The unitary Q of a chase.
pub struct Chased<T> {
    groups: Vec<Group>,
    /// This rank's, by group, block and sweep.
    reflectors: Matrix<T>,
}

/// B = Q T Q^H, for a band and a few vectors that every rank has. Those are replaced by their products with Q^H.
pub fn reduce<T: Scalar>(
    team: &Team,
    band: Matrix<T>,
    vectors: &mut Matrix<T>,
) -> Result<(Tridiagonal, Chased<T>), Failure> {
    let (order, count, groups) = (band.columns(), vectors.columns(), Group::all(team, band.columns()));
    // The zeros after the last column make every block a whole one.
    let mut station =
        Station { team, order, columns: team.matrix(STORED + count.next_multiple_of(BAND), order + BAND)? };
    let mut columns = station.columns.view_mut();
    columns.part(SLACK..=SLACK + BAND, ..order).copy_from({ band }.view());
    columns.part(STORED..STORED + count, ..order).fill_with(|vector, row| vectors.column(vector)[row]);
    let kept: usize = groups.iter().map(|group| group.reflectors_of(team.rank())).sum();
    let mut reflectors: Matrix<T> = team.matrix(kept * BAND, 1)?;
    if team.size() == 1 {
        waves::chase(order, station.columns.view_mut(), bundles(&groups, reflectors.column_mut(0)));
    } else {
        for (number, group) in groups.iter().enumerate() {
            if number > 0 {
                station.deal_again(&groups[number - 1], group);
            }
            station.chase(group, &mut reflectors.column_mut(0).as_chunks_mut().0[group.start..]);
        }
    }

    let finished = station.columns.view().part(.., ..order);
    let [mut diagonal, mut couplings] =
        [SLACK, SLACK + 1].map(|row| Vec::from_iter((0..order).map(|column| finished.at(row, column).real())));
    vectors.view_mut().fill_with(|row, vector| finished.at(STORED + vector, row));
    team.broadcast(0, &mut diagonal);
    team.broadcast(0, &mut couplings);
    team.broadcast(0, vectors.storage());
    Ok((Tridiagonal { diagonal, couplings }, Chased { groups, reflectors }))
}

/// All sweeps of a single rank, each bundle with its part of the `reflectors`.
fn bundles<'a, T: Scalar>(groups: &'a [Group], mut reflectors: &'a mut [T]) -> impl Iterator<Item = Bundle<'a, T>> {
    groups.iter().flat_map(move |group| {
        let own: &mut [T] = reflectors.split_off_mut(..group.reflectors_of(0) * BAND).expect("there is room for all");
        let kept = ViewMut::packed(own, group.depth() * BAND, group.blocks)
            .into_row_groups(pieces(group.depth() * BAND, BUNDLE * BAND));
        spans(group.sweeps.clone(), BUNDLE).zip(kept).map(|(sweeps, (_, kept))| Bundle::new(sweeps, kept))
    })
}

struct Station<'a, T> {
    team: &'a Team,
    order: usize,
    /// All columns as [`kernels::chase_block`] takes them. Only those in the station's window are up to date.
    columns: Matrix<T>,
}

impl<T: Scalar> Station<'_, T> {
    fn stored(&mut self, columns: Range<usize>) -> &mut [T] {
        let stride: usize = self.columns.stride();
        &mut self.columns.storage()[columns.start * stride..columns.end * stride]
    }

    /// Moves the columns from the windows of one group to those of the next. All ranks go from left to right.
    fn deal_again(&mut self, old: &Group, new: &Group) {
        let (team, own, sweep) = (self.team, self.team.rank(), new.sweeps.start);
        let common = |from: usize, to: usize| {
            let (before, after) = (old.window(from, sweep), new.window(to, sweep));
            let is_moved: bool = from != to && from < old.stations && to < new.stations;
            Some((before.start.max(after.start)..before.end.min(after.end).min(self.order), from, to))
                .filter(|(columns, ..)| is_moved && !columns.is_empty())
        };
        let pairs = (0..old.stations).flat_map(|other| [common(own, other), common(other, own)]);
        let mut moves: Vec<(Range<usize>, usize, usize)> = pairs.flatten().collect();
        moves.sort_by_key(|(columns, ..)| columns.start);
        for (columns, from, to) in moves {
            if from == own { team.send(to, self.stored(columns)) } else { team.receive(from, self.stored(columns)) }
        }
    }

    fn chase(&mut self, group: &Group, reflectors: &mut [ShortReflector<T>]) {
        let (team, own, order, arch) = (self.team, self.team.rank(), self.order, Arch::chosen());
        let blocks: Range<usize> = group.blocks_of(own);
        // The column that the next station has handed back, and that is still to be received.
        let mut due: Option<usize> = None;
        for sweep in group.sweeps.clone() {
            let mut reflector: ShortReflector<T> = [T::zero(); BAND];
            for block in blocks.clone().take_while(|&block| first_column(sweep, block) < order) {
                let (first, is_last) = (first_column(sweep, block), block + 1 == blocks.end);
                if block == 0 {
                    reflector = kernels::clear(&mut self.columns.column_mut(sweep)[SLACK + 1..]);
                } else if block == blocks.start {
                    team.receive(own - 1, &mut reflector);
                }
                if let Some(column) = due.take_if(|_| is_last) {
                    team.receive(own + 1, self.columns.column_mut(column));
                }
                reflectors[(block - blocks.start) * group.depth() + sweep - group.sweeps.start] = reflector;
                reflector = kernels::chase_block(arch, self.columns.view_mut().into_part(.., first..), &reflector);
                if block == blocks.start && own > 0 {
                    team.send(own - 1, self.columns.column(first));
                }
                if is_last && first + BAND < order {
                    team.send(own + 1, &reflector);
                    due = Some(first + BAND);
                }
            }
        }
        due.into_iter().for_each(|column| team.receive(own + 1, self.columns.column_mut(column)));
    }
}

impl<T: Scalar> Chased<T> {
    /// Multiplies by Q from the left. Each rank takes some of the vectors whole, and is sent all reflectors.
    pub fn times(&self, vectors: Distributed<T>) -> Result<Distributed<T>, Failure> {
        let (grid, order, count) = (vectors.grid.clone(), vectors.rows(), vectors.columns());
        let (team, line, blocks) = (&grid.team, Matrix::<T>::LINE, vectors.placement());
        let cyclic =
            Cyclic { block: count.div_ceil(team.size()).next_multiple_of(line), source: 0, processes: team.size() };
        let whole = Placement { rows: Axis::Cyclic { cyclic, offset: 0, extent: count }, columns: Axis::whole(order) };
        let height: usize = cyclic.count(count, team.rank()).next_multiple_of(line);
        let mut adjoint: Matrix<T> = team.matrix(height, order + BAND + BUNDLE)?;
        redistribute(team, ({ vectors }.local.view(), &blocks), (Part::All, Adjoint), (adjoint.view_mut(), &whole))?;
        self.apply(team, order, &mut adjoint)?;
        let mut vectors: Distributed<T> = Distributed::zeros(&grid, order, count)?;
        redistribute(team, (adjoint.view(), &whole), (Part::All, Adjoint), (vectors.local.view_mut(), &blocks))?;
        Ok(vectors)
    }

    /// Within a group, the reflectors of a block commute with those of later blocks in later sweeps, and so go first.
    fn apply(&self, team: &Team, order: usize, adjoint: &mut Matrix<T>) -> Result<(), Failure> {
        let longest: usize = self.groups.first().map_or(0, |group| group.blocks * group.depth());
        let (mut gathered, arch) =
            (team.zeros::<T>(if team.size() == 1 { 0 } else { longest * BAND })?, Arch::chosen());
        let room = |_| Bundles::new(CHASE_GROUP.next_multiple_of(BUNDLE));
        let mut rooms: Vec<Bundles<T>> = team.allocate(|| (0..threads::count()).map(room).collect())?;
        let parts: usize = adjoint.rows().div_ceil(CHASED_VECTORS).next_multiple_of(threads::count());
        // The kernel is fastest on whole strips.
        let unit: usize = Matrix::<T>::LINE * if adjoint.rows() >= 8 * Matrix::<T>::LINE * parts { 4 } else { 1 };
        for group in self.groups.iter().rev() {
            let mut all: &[T] =
                &self.reflectors.column(0)[group.start * BAND..][..group.reflectors_of(team.rank()) * BAND];
            if team.size() > 1 {
                team.gather_pieces(all, &mut gathered, |station| group.reflectors_of(station) * BAND);
                all = &gathered;
            }
            let vectors = threads::split(0..adjoint.rows(), parts, unit);
            threads::for_each_with(
                &mut rooms,
                adjoint.view_mut().into_row_groups(vectors),
                |room, (_, mut vectors)| {
                    for (block, reflectors) in all.as_chunks().0.chunks(group.depth()).take(group.blocks).enumerate() {
                        let first: usize = first_column(group.sweeps.start, block);
                        let existing: usize = reflectors.len().min((order - first).next_multiple_of(BUNDLE));
                        kernels::apply_staggered(arch, &reflectors[..existing], vectors.part(.., first..), room);
                    }
                },
            );
        }
        Ok(())
    }
}
