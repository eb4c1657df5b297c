//! Householder reduction to real tridiagonal form in one stage. It answers to `p?syntrd`.
//!
//! Step j takes the reflector H = I - tau v v^H that clears column j below its subdiagonal, and
//!
//! ```text
//! H^H A H = A - v w^H - w v^H,   w = tau A v - |tau|^2 (v^H A v) v / 2.
//! ```
//!
//! The updates of a panel wait for one product (Dongarra, Sorensen and Hammarling). Meanwhile they
//! correct the next column and A v, each rank on its own share of the rows. A vector is needed both
//! by local row and by local column, so a step has four short sums: across and down for v, and down
//! and across for A v. The scalars travel at their ends.

use std::ops::Range;
use std::rc::Rc;

use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::{add_product, multiply, work_of_product};
use crate::dense::kernels::{self, Strip};
use crate::dense::simd::{Arch, Choice};
use crate::dense::sums::{SUM_BLOCK, carry};
use crate::dense::{Householder, Matrix, Scalar, View, ViewMut, threads};
use crate::distributed::panel::{ColumnPanel, share_of};
use crate::distributed::reflectors::Reflectors;
use crate::distributed::{Distributed, Grid, Packed, spans};
use crate::failure::Failure;
use crate::tuning::REDUCTION_PANEL;

/// The strips between two carries of A v. A narrow strip rounds it once for each column.
const MOST_STRIPS: usize = 8;

#[derive(Clone)]
pub struct Tridiagonal {
    pub diagonal: Vec<f64>,
    /// Entry k couples k and k + 1; the last is zero.
    pub couplings: Vec<f64>,
}

/// A = Q T Q^H, for the lower triangle of an A whose entries can be squared.
pub fn reduce<T: Scalar>(matrix: Distributed<T>) -> Result<(Tridiagonal, Reflectors<T>), Failure> {
    let (order, width) = (matrix.rows(), REDUCTION_PANEL.min(matrix.grid.shape.block));
    let mut panel: ColumnPanel<T> = ColumnPanel::new(&matrix, width)?;
    let mut reduction: Reduction<T> = Reduction::new(matrix, width)?;
    let mut tridiagonal = Tridiagonal { diagonal: vec![0.0; order], couplings: vec![0.0; order] };
    let mut taus: Vec<T> = Vec::with_capacity(order);
    for span in spans(0..order, width) {
        reduction.begin_panel(span.start);
        let columns: ViewMut<'_, T> = panel.gather(&reduction.matrix, reduction.rows.clone(), span.clone());
        for (step, index) in span.clone().enumerate() {
            let (diagonal, reflector) = reduction.find_reflector(index, step, columns.view().column(step));
            tridiagonal.diagonal[index] = diagonal;
            if index + 1 < order {
                reduction.multiply_trailing(index, step);
                reduction.find_partner(index, step, reflector.tau);
                tridiagonal.couplings[index] = reflector.beta;
                taus.push(reflector.tau);
            }
        }
        if span.end < order {
            reduction.update_trailing(span.end);
        }
    }
    Ok((tridiagonal, Reflectors { vectors: Packed::lower(reduction.matrix)?, taus, offset: 1 }))
}

/// Forwards at even steps and backwards at odd ones, so that each starts with the columns that are still in cache.
fn turning<I: DoubleEndedIterator>(mut items: I, step: usize) -> impl Iterator<Item = I::Item> {
    std::iter::from_fn(move || if step.is_multiple_of(2) { items.next() } else { items.next_back() })
}

/// A block of local columns, its first local row, and how many of its rows are in a diagonal block.
type Block = (Range<usize>, usize, usize);

struct Reduction<T> {
    grid: Rc<Grid>,
    /// The lower triangle with whole diagonal blocks. Finished columns hold their reflectors.
    matrix: Distributed<T>,
    /// The pending update is `- by_row * by_column^H`: v, w, v, w ... by local row, and w, v, w, v ...
    /// by local column. Until the panel ends, w is known on this rank's share of the rows only.
    by_row: Matrix<T>,
    by_column: Matrix<T>,
    /// The row of `by_row` that belongs to the next column, on every rank.
    next_row: Vec<T>,
    /// A vector by local row or column, and a few scalars after it.
    row_message: Vec<T>,
    column_message: Vec<T>,
    /// For each thread, the terms of A v by local row that have not yet been carried.
    recent: Vec<Matrix<T>>,
    /// For each share of the columns but the first, its own part of the row message.
    terms: Vec<Matrix<T>>,
    partners: Vec<T>,
    /// The local rows and columns from the panel's diagonal block on.
    rows: Range<usize>,
    columns: Range<usize>,
    share: Range<usize>,
    diagonal: Vec<(usize, usize)>,
    strips: Vec<Block>,
}

impl<T: Scalar> Reduction<T> {
    fn new(matrix: Distributed<T>, width: usize) -> Result<Self, Failure> {
        let (grid, height, breadth) = (Rc::clone(&matrix.grid), matrix.local.rows(), matrix.local.columns());
        let scalars: usize = 4 * width + 2 + grid.shape.rows;
        let strips = spans(0..breadth, grid.shape.block).map(|locals| {
            let top: usize = grid.columns.global(locals.start);
            (locals.clone(), grid.rows.count(top), grid.rows.find(top).map_or(0, |_| locals.len()))
        });
        Ok(Self {
            by_row: grid.team.matrix(height, 2 * width)?,
            by_column: grid.team.matrix(breadth, 2 * width)?,
            next_row: vec![T::zero(); 2 * width],
            row_message: vec![T::zero(); height + scalars],
            column_message: vec![T::zero(); breadth + scalars],
            recent: grid.team.for_threads(0, height, 1)?,
            terms: grid.team.for_threads(1, height, 1)?,
            partners: grid.team.zeros(2 * height.max(breadth) * width)?,
            rows: 0..height,
            columns: 0..breadth,
            share: 0..0,
            diagonal: grid.diagonal(matrix.rows()),
            strips: strips.collect(),
            matrix,
            grid,
        })
    }

    fn begin_panel(&mut self, first: usize) {
        let (grid, top) = (&self.grid, first / self.grid.shape.block * self.grid.shape.block);
        self.matrix.mirror_diagonal_blocks(first);
        (self.rows.start, self.columns.start) = (grid.rows.count(top), grid.columns.count(top));
        self.share = share_of(&self.rows, grid.across.rank(), grid.across.size());
        self.diagonal.retain(|&(_, column)| column >= self.columns.start);
    }

    /// Brings column `index` up to date and stores its v. Returns its diagonal entry and its reflector.
    fn find_reflector(&mut self, index: usize, step: usize, stale: &[T]) -> (f64, Householder<T>) {
        let (grid, rows, columns, share) = (&*self.grid, self.rows.clone(), self.columns.clone(), self.share.clone());
        let (x, message) = (&mut self.row_message, &mut self.column_message);
        x[rows.clone()].fill(T::zero());
        x[share.clone()].copy_from_slice(&stale[share.start - rows.start..share.end - rows.start]);
        let weights: &mut [T] = &mut message[..2 * step];
        weights.iter_mut().enumerate().for_each(|(place, weight)| *weight = self.next_row[place ^ 1].conjugate());
        add_product(-1.0, (self.by_row.view().part(share.clone(), ..2 * step), Plain), weights, &mut x[share]);
        grid.across.sum_scalars(&mut x[rows.clone()]);

        let message: &mut [T] = &mut message[..columns.end + 2 + grid.shape.rows];
        message[columns.start..].fill(T::zero());
        for (head, entry) in (index..self.matrix.rows()).zip(&mut message[columns.end..][..2]) {
            *entry = grid.rows.find(head).map_or(T::zero(), |row| x[row]);
        }
        x[rows.start..grid.rows.count(self.matrix.rows().min(index + 2))].fill(T::zero());
        self.diagonal.iter().for_each(|&(row, column)| message[column] = x[row]);
        message[columns.end + 2 + grid.down.rank()] = T::of(kernels::reproducible_square(&x[rows.clone()]).sqrt());
        grid.down.sum_scalars(&mut message[columns.start..]);

        let norm: f64 = kernels::reproducible_square(&message[columns.end + 2..]).sqrt();
        let reflector: Householder<T> = Householder::new(message[columns.end + 1], norm);
        for (pieces, place, from, locals, dimension) in [
            (&mut self.by_row, 2 * step, &x[..], rows.clone(), grid.rows),
            (&mut self.by_column, 2 * step + 1, &message[..], columns.clone(), grid.columns),
        ] {
            let v: &mut [T] = pieces.column_mut(place);
            v[locals.clone()].iter_mut().zip(&from[locals]).for_each(|(v, &x)| *v = x * reflector.scale);
            if let Some(head) = dimension.find(index + 1).and_then(|head| v.get_mut(head)) {
                *head = T::one();
            }
        }
        if let Some(column) = grid.columns.find(index) {
            self.matrix.local.column_mut(column)[rows.clone()].copy_from_slice(&self.by_row.column(2 * step)[rows]);
        }
        (message[columns.end].real(), reflector)
    }

    /// Leaves this rank's terms of the stale matrix times v in the two messages.
    fn multiply_trailing(&mut self, index: usize, step: usize) {
        let (arch, first) = (Arch::chosen(), self.grid.columns.count(index + 1));
        self.row_message[self.rows.clone()].fill(T::zero());
        self.column_message[self.columns.clone()].fill(T::zero());
        let (entries, rows, columns) = (self.matrix.local.view(), self.rows.clone(), first..self.columns.end);
        let (strips, together) = (&self.strips, (SUM_BLOCK / self.grid.shape.block).clamp(1, MOST_STRIPS));
        let (v_by_row, v_by_column) = (self.by_row.column(2 * step), self.by_column.column(2 * step + 1));
        let count: usize = threads::shares(rows.len() * columns.len() / 2);
        let (by_row, others) = (&mut self.row_message[..rows.end], &mut self.terms[..count - 1]);
        let row_sums = [&mut *by_row].into_iter().chain(others.iter_mut().map(|terms| terms.column_mut(0)));
        let column_sums = ViewMut::packed(&mut self.column_message, columns.end, 1);
        let shares = column_sums.into_row_groups(threads::split_triangle(columns, count)).zip(row_sums);
        threads::for_each_with(&mut self.recent, shares, |recent, ((own, by_column), by_row)| {
            let (recent, by_column) = (recent.column_mut(0), by_column.into_column(0));
            recent[rows.clone()].fill(T::zero());
            for group in turning(strips[reaching(strips, &own)].chunks(together), index) {
                for (locals, top, diagonal_rows) in turning(group.iter().cloned(), index) {
                    let locals: Range<usize> = locals.start.max(own.start)..locals.end.min(own.end);
                    let strip = Strip {
                        entries: entries.part(top..rows.end, locals.clone()),
                        diagonal_rows,
                        x_by_row: &v_by_row[top..],
                        y_by_row: &mut recent[top..],
                        x_by_column: &v_by_column[locals.clone()],
                        y_by_column: &mut by_column[locals.start - own.start..locals.end - own.start],
                    };
                    kernels::add_hermitian_product(arch, strip);
                }
                carry(&mut by_row[group[0].1..], &mut recent[group[0].1..]);
            }
        });
        threads::take_in(ViewMut::packed(by_row, rows.end, 1), others);
    }

    /// Sums A v, corrects it for the pending update, and stores w.
    fn find_partner(&mut self, index: usize, step: usize, tau: T) {
        let (grid, rows, columns, share) = (&*self.grid, self.rows.clone(), self.columns.clone(), self.share.clone());
        let (pending, y) = (2 * step, &mut self.row_message);
        let (earlier, mut newest) = self.by_row.view_mut().split_columns(pending);
        let (earlier, (v, w)) = (earlier.view(), newest.column_pair(0, 1));
        let head: Option<usize> = grid.rows.find(index + 1);

        // The scalars: v^H A v and the head of A v, the pending vectors times v, and their next row.
        let (by_column, scalars) = self.column_message.split_at_mut(columns.end);
        let scalars: &mut [T] = &mut scalars[..2 + 2 * pending];
        scalars.fill(T::zero());
        scalars[0] = kernels::dot(&v[rows.clone()], &y[rows.clone()])
            + kernels::dot(&self.by_column.column(pending + 1)[columns.clone()], &by_column[columns.clone()]);
        scalars[1] = head.map_or(T::zero(), |row| y[row])
            + grid.columns.find(index + 1).map_or(T::zero(), |column| by_column[column]);
        add_product(1.0, (earlier.part(share.clone(), ..), Adjoint), &v[share.clone()], &mut scalars[2..2 + pending]);
        if let Some(row) = head.filter(|row| share.contains(row)) {
            scalars[2 + pending..].iter_mut().enumerate().for_each(|(place, entry)| *entry = earlier.at(row, place));
        }
        let message: &mut [T] = &mut self.column_message[..columns.end + 2 + 2 * pending];
        grid.down.sum_scalars(&mut message[columns.start..]);
        self.diagonal.iter().for_each(|&(row, column)| y[row] += message[column]);
        let y: &mut [T] = &mut y[..rows.end + 2 + 2 * pending];
        y[rows.end..].copy_from_slice(&message[columns.end..]);
        grid.across.sum_scalars(&mut y[rows.start..]);

        let (y, scalars) = y.split_at_mut(rows.end);
        let (mut form, mut y_head) = (scalars[0].real(), scalars[1]);
        let (weights, next_row) = scalars[2..].split_at_mut(pending);
        for pair in weights.chunks_mut(2) {
            form -= 2.0 * (pair[0].conjugate() * pair[1]).real();
            pair.reverse();
        }
        add_product(-1.0, (earlier.part(share.clone(), ..), Plain), weights, &mut y[share.clone()]);
        next_row.iter().zip(weights.iter()).for_each(|(&entry, &weight)| y_head -= entry * weight);
        let along: T = T::of(-0.5 * tau.squared() * form);
        let products = y[share.clone()].iter().zip(&v[share.clone()]);
        w[share].iter_mut().zip(products).for_each(|(w, (&y, &v))| *w = tau * y + along * v);
        w[rows.start..grid.rows.count(index + 1)].fill(T::zero());
        self.next_row[..pending].copy_from_slice(next_row);
        self.next_row[pending..pending + 2].copy_from_slice(&[T::one(), tau * y_head + along]);
    }

    /// Completes each w, and applies the pending update to the columns from `first` on.
    fn update_trailing(&mut self, first: usize) {
        let (grid, width) = (&*self.grid, self.by_row.columns() / 2);
        let half: usize = self.partners.len() / 2;
        let (own, all) = self.partners.split_at_mut(half);
        let share_on = |rank: usize| share_of(&self.rows, rank, grid.across.size());
        if grid.across.size() > 1 {
            let own: &mut [T] = &mut own[..self.share.len() * width];
            for (step, piece) in own.chunks_mut(self.share.len().max(1)).enumerate() {
                piece.copy_from_slice(&self.by_row.column(2 * step + 1)[self.share.clone()]);
            }
            grid.across.gather_pieces(own, all, |rank| share_on(rank).len() * width);
            for share in (0..grid.across.size()).map(share_on) {
                let pieces: View<'_, T> =
                    View::packed(&all[(share.start - self.rows.start) * width..], share.len(), width);
                for step in 0..width {
                    self.by_row.column_mut(2 * step + 1)[share.clone()].copy_from_slice(pieces.column(step));
                }
            }
        }
        let (breadth, offset) = (self.columns.len(), self.columns.start);
        let own: &mut [T] = &mut own[..breadth * width];
        own.fill(T::zero());
        for (step, piece) in own.chunks_mut(breadth.max(1)).enumerate() {
            let w: &[T] = self.by_row.column(2 * step + 1);
            self.diagonal.iter().for_each(|&(row, column)| piece[column - offset] = w[row]);
        }
        for (step, piece) in grid.down.sum_panel(own, all).chunks(breadth.max(1)).enumerate() {
            self.by_column.column_mut(2 * step)[offset..].copy_from_slice(piece);
        }

        let columns: Range<usize> = grid.columns.count(first)..self.columns.end;
        let count: usize = threads::shares(work_of_product::<T>(self.rows.len() * columns.len() * width));
        let (strips, end_row, factors) = (&self.strips, self.rows.end, [self.by_row.view(), self.by_column.view()]);
        let shares = self.matrix.local.view_mut().into_column_groups(threads::split_triangle(columns, count));
        threads::for_each(shares, |(own, mut sums)| {
            update_staircase((&strips[reaching(strips, &own)], end_row), factors, (&own, &mut sums));
        });
    }
}

/// The strips that have some of these local columns.
fn reaching(strips: &[Block], columns: &Range<usize>) -> Range<usize> {
    let first: usize = strips.partition_point(|strip| strip.0.end <= columns.start);
    first..if columns.is_empty() { first } else { strips.partition_point(|strip| strip.0.start < columns.end) }
}

/// Covers some strips above `end_row` with few and large rectangles, as far as they lie in the columns of `sums`.
fn update_staircase<T: Scalar>(
    (strips, end_row): (&[Block], usize),
    factors @ [by_row, by_column]: [View<'_, T>; 2],
    (own, sums): (&Range<usize>, &mut ViewMut<'_, T>),
) {
    if strips.is_empty() {
        return;
    }
    let middle: usize = (strips.len() - 1) / 2;
    let (locals, top, _) = strips[middle].clone();
    let (rows, columns) = (top..end_row, strips[0].0.start.max(own.start)..locals.end.min(own.end));
    let (left, right) = (by_row.part(rows.clone(), ..), by_column.part(columns.clone(), ..));
    multiply(
        -1.0,
        (left, Plain),
        (right, Adjoint),
        1.0,
        sums.part(rows, columns.start - own.start..columns.end - own.start),
    );
    update_staircase((&strips[..middle], top), factors, (own, sums));
    update_staircase((&strips[middle + 1..], end_row), factors, (own, sums));
}
