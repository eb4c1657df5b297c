//! The reduction of a pair (A, L L^H) to one matrix C. It answers to `p?sygst` and `p?syngst`.
//!
//! These are the recurrences of LAPACK's `?sygst`. Block 1 is the current one on the diagonal, with
//! 0 before it and 2 after it.
//!
//! ```text
//! C = L^-1 A L^-H                        C = L^H A L
//!
//! A11 <- L11^-1 A11 L11^-H
//! H    = -A11 L21^H / 2                  H    = A11 L10 / 2
//! Y    = L11^-1 A21^H + H                Y    = A10 + H
//! A22 <- A22 - Y^H L21^H - L21 Y         A00 <- A00 + Y^H L10 + L10^H Y
//! A21 <- (Y + H)^H                       A10 <- L11^H (Y + H)
//! A10 <- L11^-1 A10                      A20 <- A20 + A21 L10
//! A20 <- A20 - L21 A10                   A21 <- A21 L11
//!                                        A11 <- L11^H A11 L11
//! ```
//!
//! The two lines with A20 and its neighbour stand for LAPACK's solve with all of L22, or its product with
//! all of L00: a panel of L serves every column at once. No block is inverted, and every term of a solve
//! is bounded by |L| |C| |L^H|. So A - L C L^H is small beside that, however ill conditioned L is,
//! which `p?syngst` does not achieve.

use std::ops::Range;
use std::rc::Rc;

use super::border::Border;
use super::scalapack::Action;
use super::{Distributed, Grid, spans};
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::{Side, multiply, multiply_lower, solve_lower};
use crate::dense::{Matrix, Scalar, View, ViewMut, kernels, lapack};
use crate::failure::Failure;
use crate::tuning::PAIR_PANEL;

/// Replaces the lower triangle of A by that of L^-1 A L^-H, or of L^H A L. Neither upper triangle is touched.
pub fn reduce_pair<T: Scalar>(action: Action, lower: &Distributed<T>, a: &mut Distributed<T>) -> Result<(), Failure> {
    assert!([a.columns(), lower.rows(), lower.columns()] == [a.rows(); 3]);
    let (grid, order) = (&*lower.grid, a.rows());
    let mut diagonal: Diagonal<T> = Diagonal::new(grid, PAIR_PANEL.min(order))?;
    let mut panels: Option<Panels<T>> = (order > PAIR_PANEL).then(|| Panels::new(action, a)).transpose()?;
    for block in spans(0..order, PAIR_PANEL) {
        diagonal.load(block.clone(), lower, a);
        if action == Action::Solve {
            diagonal.reduce(action, a);
        }
        if let Some(panels) = &mut panels {
            panels.update(block, diagonal.blocks(), lower, a)?;
        }
        if action == Action::Multiply {
            diagonal.reduce(action, a);
        }
    }
    Ok(())
}

/// L11 and A11, on every rank.
struct Diagonal<T> {
    block: Range<usize>,
    lower: Matrix<T>,
    hermitian: Matrix<T>,
    /// Room for two packed triangles, twice.
    messages: Vec<T>,
}

/// The pieces of a diagonal block's lower triangle that this rank holds: the local column, the local
/// rows, and their place in the packed triangle.
fn held_pieces(grid: &Grid, block: Range<usize>) -> impl Iterator<Item = (usize, Range<usize>, usize)> {
    let Range { start, end } = block;
    grid.columns.locals(block).flat_map(move |column| {
        let index: usize = grid.columns.global(column);
        let top: usize = triangle(end - start) - triangle(end - index);
        spans(grid.rows.locals(index..end), grid.shape.block)
            .map(move |rows| (column, rows.clone(), top + grid.rows.global(rows.start) - index))
    })
}

fn triangle(order: usize) -> usize {
    order * (order + 1) / 2
}

/// The columns of a lower triangle, each with its place in the packed one.
fn packed_columns<T: Scalar>(square: ViewMut<'_, T>) -> impl Iterator<Item = (&mut [T], Range<usize>)> {
    let order: usize = square.rows();
    let start = move |column: usize| triangle(order) - triangle(order - column);
    square.into_columns().enumerate().map(move |(column, all)| (&mut all[column..], start(column)..start(column + 1)))
}

fn unpack<T: Scalar>(packed: &[T], square: ViewMut<'_, T>) {
    packed_columns(square).for_each(|(column, place)| column.copy_from_slice(&packed[place]));
}

impl<T: Scalar> Diagonal<T> {
    fn new(grid: &Grid, width: usize) -> Result<Self, Failure> {
        let square = || grid.team.matrix(width, width);
        Ok(Self {
            block: 0..0,
            lower: square()?,
            hermitian: square()?,
            messages: grid.team.zeros(4 * triangle(width))?,
        })
    }

    /// The triangle L11, and all of A11.
    fn blocks(&mut self) -> [View<'_, T>; 2] {
        let width: usize = self.block.len();
        kernels::mirror(self.hermitian.corner(width, width));
        [&self.lower, &self.hermitian].map(|square| square.view().part(..width, ..width))
    }

    fn load(&mut self, block: Range<usize>, lower: &Distributed<T>, a: &Distributed<T>) {
        let (width, length) = (block.len(), triangle(block.len()));
        let (shares, spare) = self.messages.split_at_mut(2 * length);
        shares.fill(T::zero());
        for (matrix, packed) in [lower, a].into_iter().zip(shares.chunks_mut(length)) {
            for (column, rows, place) in held_pieces(&a.grid, block.clone()) {
                packed[place..][..rows.len()].copy_from_slice(&matrix.local.column(column)[rows]);
            }
        }
        let (of_lower, of_a) = a.grid.team.sum_panel(shares, spare).split_at(length);
        unpack(of_lower, self.lower.corner(width, width));
        unpack(of_a, self.hermitian.corner(width, width));
        self.block = block;
    }

    /// Reduces A11 on one rank, and gives the result to all and to the matrix.
    fn reduce(&mut self, action: Action, a: &mut Distributed<T>) {
        let (grid, width): (Rc<Grid>, usize) = (Rc::clone(&a.grid), self.block.len());
        let packed: &mut [T] = &mut self.messages[..triangle(width)];
        let mut hermitian: ViewMut<'_, T> = self.hermitian.corner(width, width);
        if grid.team.rank() == 0 {
            lapack::reduce_pair(action == Action::Solve, self.lower.corner(width, width), hermitian.reborrow());
            for (column, place) in packed_columns(hermitian.reborrow()) {
                column[0] = T::of(column[0].real());
                packed[place].copy_from_slice(column);
            }
        }
        grid.team.broadcast(0, packed);
        unpack(packed, hermitian);
        for (column, rows, place) in held_pieces(&grid, self.block.clone()) {
            a.local.column_mut(column)[rows.clone()].copy_from_slice(&packed[place..][..rows.len()]);
        }
    }
}

/// Room for the borders of a block. The *near* one is that of which L's part is used: the one below
/// for a solve, and the one to the left for a product. The other is the *far* one.
struct Panels<T> {
    action: Action,
    /// This rank's share of Y, on top of that of L's panel.
    near_share: Vec<T>,
    /// Its share of H, and then of the far panel.
    other_share: Vec<T>,
    near_lines: Vec<T>,
    /// The near lines crossed, and then the far ones.
    other_lines: Vec<T>,
    /// A block of the grid.
    scratch: Matrix<T>,
}

impl<T: Scalar> Panels<T> {
    fn new(action: Action, a: &Distributed<T>) -> Result<Self, Failure> {
        let (team, shape) = (&a.grid.team, a.grid.shape);
        let (by_row, by_column) = ((a.local.rows(), shape.columns), (a.local.columns(), shape.rows));
        let [(near, near_ranks), (far, far_ranks)] =
            if action == Action::Solve { [by_row, by_column] } else { [by_column, by_row] };
        let (near_share, far_share) = (near.div_ceil(near_ranks), far.div_ceil(far_ranks));
        Ok(Self {
            action,
            near_share: team.zeros(2 * PAIR_PANEL * near_share)?,
            other_share: team.zeros(PAIR_PANEL * near_share.max(far_share))?,
            near_lines: team.zeros(if near_ranks == 1 { 0 } else { 2 * PAIR_PANEL * near })?,
            other_lines: team.zeros(2 * PAIR_PANEL * far)?,
            scratch: team.matrix(shape.block, shape.block)?,
        })
    }

    /// All of a step but the reduction of A11.
    fn update(
        &mut self,
        block: Range<usize>,
        [l11, a11]: [View<'_, T>; 2],
        lower: &Distributed<T>,
        a: &mut Distributed<T>,
    ) -> Result<(), Failure> {
        let (grid, width, solves) = (&*lower.grid, block.len(), self.action == Action::Solve);
        let (left, below) = (Border::left_of(grid, block.clone()), Border::below(grid, block, a.rows()));
        let (near, far, sign) = if solves { (&below, &left, -1.0) } else { (&left, &below, 1.0) };
        let solve = |share: ViewMut<'_, T>| solves.then(|| solve_lower(l11, share));
        let scale = |share: ViewMut<'_, T>| (!solves).then(|| multiply_lower(Side::Left, (l11, Adjoint), share));

        let count: usize = near.share_length();
        let (mut y, mut l) = ViewMut::packed(&mut self.near_share, 2 * width, count).split_rows(width);
        let mut half: ViewMut<'_, T> = ViewMut::packed(&mut self.other_share, width, count);
        near.load_share(a, y.reborrow())?;
        near.load_share(lower, l.reborrow())?;
        solve(y.reborrow());
        multiply(sign / 2.0, (a11, Plain), (l.view(), Plain), 0.0, half.reborrow());
        y.add(half.view());
        half.add(y.view());
        scale(half.reborrow());
        near.store_share(half.view(), a)?;

        let lines: View<'_, T> = near.join_shares(&self.near_share, 2 * width, &mut self.near_lines);
        let factors: [View<'_, T>; 2] = near.oriented([near.crossed(lines, &mut self.other_lines), lines]);
        add_to_triangle(sign, factors, near.reach.clone(), a, &mut self.scratch);

        let count: usize = far.share_length();
        far.load_share(a, ViewMut::packed(&mut self.other_share, width, count))?;
        solve(ViewMut::packed(&mut self.other_share, width, count));
        if !near.reach.is_empty() && !far.reach.is_empty() {
            let far_lines: View<'_, T> = far.join_shares(&self.other_share, width, &mut self.other_lines);
            let [by_row, by_column] = near.oriented([far_lines, lines.part(width.., ..)]);
            let a20: ViewMut<'_, T> = a.local.view_mut().into_part(below.locals(), left.locals());
            multiply(sign, (by_row, Adjoint), (by_column, Plain), 1.0, a20);
        }
        let mut share: ViewMut<'_, T> = ViewMut::packed(&mut self.other_share, width, count);
        scale(share.reborrow());
        far.store_share(share.view(), a)
    }
}

/// Adds `sign * by_row^H * by_column` to the lower triangle of the rows and columns `reach`, in few and
/// large rectangles. The factors have a column for each local index.
fn add_to_triangle<T: Scalar>(
    sign: f64,
    [by_row, by_column]: [View<'_, T>; 2],
    reach: Range<usize>,
    matrix: &mut Distributed<T>,
    scratch: &mut Matrix<T>,
) {
    let (rows, columns) = (matrix.grid.rows.locals(reach.clone()), matrix.grid.columns.locals(reach.clone()));
    if rows.is_empty() || columns.is_empty() {
        return;
    }
    let block: usize = matrix.grid.shape.block;
    let middle: usize = (reach.start / block + reach.end.div_ceil(block)) / 2 * block;
    if middle <= reach.start {
        let mut terms: ViewMut<'_, T> = scratch.corner(rows.len(), columns.len());
        multiply(sign, (by_row, Adjoint), (by_column, Plain), 0.0, terms.reborrow());
        let mut sums: ViewMut<'_, T> = matrix.local.view_mut().into_part(rows, columns);
        return (0..reach.len()).for_each(|j| sums.part(j.., j..=j).add(terms.view().part(j.., j..=j)));
    }
    let (row, column) = (matrix.grid.rows.count(middle), matrix.grid.columns.count(middle));
    let (above, before) = (row - rows.start, column - columns.start);
    let [top, bottom] = [by_row.part(.., ..above), by_row.part(.., above..)];
    let [left, right] = [by_column.part(.., ..before), by_column.part(.., before..)];
    let corner: ViewMut<'_, T> = matrix.local.view_mut().into_part(row..rows.end, columns.start..column);
    multiply(sign, (bottom, Adjoint), (left, Plain), 1.0, corner);
    add_to_triangle(sign, [top, left], reach.start..middle, matrix, scratch);
    add_to_triangle(sign, [bottom, right], middle..reach.end, matrix, scratch);
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;

    use super::*;
    use crate::distributed::scalapack::cholesky;
    use crate::testing::{Whole, assert_within, in_four_precisions, on_grids};

    /// Reduces with NaN above the diagonal of L, and marks above that of A. Returns the largest entry of
    /// A - L C L^H, or of C - L^H A L, relative to that of the same product of moduli.
    fn backward_error<T: Scalar>(grid: &Rc<Grid>, action: Action, a: &Whole, b: &Whole) -> f64 {
        let with_upper = |whole: &Whole, mark: f64| whole.map(|i, j, x| if i < j { mark.into() } else { x });
        let mut lower = b.lower().on::<T>(grid);
        cholesky(&mut lower).unwrap();
        let (l, mut reduced) = (Whole::of(&lower), with_upper(a, 7.0).on::<T>(grid));
        reduce_pair(action, &with_upper(&l, f64::NAN).on::<T>(grid), &mut reduced).unwrap();
        assert_eq!(Whole::of(&reduced).distance(&with_upper(&Whole::of(&reduced), 7.0)), 0.0);
        reduced.mirror().unwrap();
        let c = Whole::of(&reduced);
        if grid.team.rank() > 0 {
            return 0.0;
        }
        let (outer, inner, product) = if action == Action::Solve { (l, &c, a) } else { (l.adjoint(), a, &c) };
        let around = |outer: &Whole, inner: &Whole| outer.times(inner).times(&outer.adjoint());
        let moduli = |whole: &Whole| whole.map(|_, _, x| x.norm().into());
        let (exact, sizes) = (around(&outer, inner), around(&moduli(&outer), &moduli(inner)));
        let errors = exact.map(|i, j, x| (x - product.at(i, j)) / sizes.at(i, j).re.max(T::TINY / T::EPSILON));
        errors.distance(&errors.map(|_, _, _| Complex64::ZERO))
    }

    #[test]
    fn pairs_of_any_order_are_reduced() {
        fn check<T: Scalar>(grid: &Rc<Grid>) {
            for order in [1, 37, PAIR_PANEL + 1, 2 * PAIR_PANEL + 19] {
                let b = Whole::hermitian::<T>(2, order).map(|i, j, x| if i == j { 1.0.into() } else { x / 20.0 });
                for action in [Action::Solve, Action::Multiply] {
                    assert_within::<T>(backward_error::<T>(grid, action, &Whole::hermitian::<T>(1, order), &b), 10.0);
                }
            }
        }
        on_grids(|grid| in_four_precisions!(check(grid)));
    }

    /// An oscillator in equally spaced Gaussians, whose overlap has the condition exp(pi^2 width^2 / 2) / 2.
    #[test]
    fn the_reduction_is_backward_stable_on_a_smooth_overlap() {
        fn check<T: Scalar>(grid: &Rc<Grid>) {
            const ORDER: usize = 2 * PAIR_PANEL + 44;
            let condition: f64 = if T::IS_SINGLE { 1e5 } else { 1e14 };
            let width = (2.0 * (2.0 * condition).ln()).sqrt() / std::f64::consts::PI;
            let square = |i: usize, j: usize| (i.abs_diff(j) as f64 / width).powi(2);
            let wave = |i: usize, j: usize| Complex64::cis(f64::from(T::IS_COMPLEX) * 0.3 * (i as f64 - j as f64));
            let b = Whole::new(ORDER, ORDER, |i, j| wave(i, j) * (-square(i, j) / 2.0).exp());
            let a = b.map(|i, j, x| x * (1.0 - square(i, j) + ((i + j) as f64 / ORDER as f64 - 1.0).powi(2)));
            let a = Whole::of(&a.on::<T>(grid));
            for action in [Action::Solve, Action::Multiply] {
                assert_within::<T>(backward_error::<T>(grid, action, &a, &b), 10.0);
            }
        }
        on_grids(|grid| in_four_precisions!(check(grid)));
    }
}
