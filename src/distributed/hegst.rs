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

use super::border::Border;
use super::corner::Corner;
use super::panel::add_rows;
use super::staircase::Staircase;
use super::triangular::Action;
use super::{Distributed, Team, spans};
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::{Side, multiply, multiply_lower, solve_lower};
use crate::dense::{Matrix, Scalar, View, ViewMut, kernels, lapack};
use crate::failure::Failure;
use crate::tuning::{PAIR_PANELS, PAIR_STEPS};

/// Replaces the lower triangle of A by that of L^-1 A L^-H, or of L^H A L. Neither upper triangle is touched.
pub fn reduce_pair<T: Scalar>(action: Action, lower: &Distributed<T>, a: &mut Distributed<T>) -> Result<(), Failure> {
    let width: usize = (a.rows() / PAIR_STEPS).next_power_of_two().clamp(*PAIR_PANELS.start(), *PAIR_PANELS.end());
    reduce_by_panels(width, action, lower, a)
}

fn reduce_by_panels<T: Scalar>(
    width: usize,
    action: Action,
    lower: &Distributed<T>,
    a: &mut Distributed<T>,
) -> Result<(), Failure> {
    assert!([a.columns(), lower.rows(), lower.columns()] == [a.rows(); 3]);
    let (grid, order) = (&*lower.grid, a.rows());
    let mut diagonal: Diagonal<T> = Diagonal::new(&grid.team, width.min(order))?;
    let mut panels: Option<Panels<T>> = (order > width).then(|| Panels::new(width, action, a)).transpose()?;
    for block in spans(0..order, width) {
        diagonal.load(block.clone(), lower, a)?;
        if action == Action::Solve {
            diagonal.reduce(action, a)?;
        }
        if let Some(panels) = &mut panels {
            panels.update(block, diagonal.share(&grid.team), lower, a)?;
        }
        if action == Action::Multiply {
            diagonal.reduce(action, a)?;
        }
    }
    Ok(())
}

/// L11 and A11. The ranks take turns to collect them.
struct Diagonal<T> {
    corner: Corner,
    lower: Matrix<T>,
    hermitian: Matrix<T>,
    /// Room for the two triangles.
    message: Vec<T>,
}

impl<T: Scalar> Diagonal<T> {
    fn new(team: &Team, width: usize) -> Result<Self, Failure> {
        let (lower, hermitian) = (team.matrix(width, width)?, team.matrix(width, width)?);
        Ok(Self { corner: Corner::default(), lower, hermitian, message: team.zeros(width * (width + 1))? })
    }

    fn load(&mut self, block: Range<usize>, lower: &Distributed<T>, a: &Distributed<T>) -> Result<(), Failure> {
        let width: usize = block.len();
        self.corner = Corner { block, collector: (self.corner.collector + 1) % a.grid.team.size() };
        self.corner.collect(lower, self.lower.corner(width, width))?;
        self.corner.collect(a, self.hermitian.corner(width, width))
    }

    /// Reduces A11, and stores it in the matrix.
    fn reduce(&mut self, action: Action, a: &mut Distributed<T>) -> Result<(), Failure> {
        let width: usize = self.corner.block.len();
        let mut hermitian: ViewMut<'_, T> = self.hermitian.corner(width, width);
        if a.grid.team.rank() == self.corner.collector {
            lapack::reduce_pair(action == Action::Solve, self.lower.corner(width, width), hermitian.reborrow());
            (0..width).for_each(|j| hermitian.column(j)[j] = T::of(hermitian.view().at(j, j).real()));
        }
        self.corner.put_back(hermitian.view(), a)
    }

    /// Gives every rank the triangle L11, and all of A11.
    fn share(&mut self, team: &Team) -> [View<'_, T>; 2] {
        let width: usize = self.corner.block.len();
        let message: &mut [T] = &mut self.message[..width * (width + 1)];
        // Column j of one triangle and column j from the end of the other fill a column of the message.
        for (j, both) in message.chunks_mut(width + 1).enumerate() {
            both[..width - j].copy_from_slice(&self.lower.column(j)[j..width]);
            both[width - j..].copy_from_slice(&self.hermitian.column(width - 1 - j)[width - 1 - j..width]);
        }
        team.broadcast(self.corner.collector, message);
        for (j, both) in message.chunks(width + 1).enumerate() {
            self.lower.column_mut(j)[j..width].copy_from_slice(&both[..width - j]);
            self.hermitian.column_mut(width - 1 - j)[width - 1 - j..width].copy_from_slice(&both[width - j..]);
        }
        kernels::mirror(self.hermitian.corner(width, width));
        [&self.lower, &self.hermitian].map(|square| square.view().part(..width, ..width))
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
    staircase: Staircase<T>,
}

impl<T: Scalar> Panels<T> {
    fn new(width: usize, action: Action, a: &Distributed<T>) -> Result<Self, Failure> {
        let (team, shape) = (&a.grid.team, a.grid.shape);
        let (by_row, by_column) = ((a.local.rows(), shape.columns), (a.local.columns(), shape.rows));
        let [(near, near_ranks), (far, far_ranks)] =
            if action == Action::Solve { [by_row, by_column] } else { [by_column, by_row] };
        let (near_share, far_share) = (near.div_ceil(near_ranks), far.div_ceil(far_ranks));
        Ok(Self {
            action,
            near_share: team.zeros(2 * width * near_share)?,
            other_share: team.zeros(width * near_share.max(far_share))?,
            near_lines: team.zeros(if near_ranks == 1 { 0 } else { 2 * width * near })?,
            other_lines: team.zeros(2 * width * far)?,
            staircase: Staircase::new(a, 0)?,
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
        let (left, below) = (Border::left_of(grid, block.clone()), Border::below(grid, block.clone(), a.rows()));
        let (near, far, sign) = if solves { (&below, &left, -1.0) } else { (&left, &below, 1.0) };
        let solve = |share: ViewMut<'_, T>| solves.then(|| solve_lower((l11, Plain), share));
        let scale = |share: ViewMut<'_, T>| (!solves).then(|| multiply_lower(Side::Left, (l11, Adjoint), share));

        let count: usize = near.share().len();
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
        let factors: [View<'_, T>; 2] = near.oriented([near.crossed(lines, width, &mut self.other_lines), lines]);
        self.staircase.cover(grid, near.reach.clone());
        self.staircase.update(sign, factors, a);

        let count: usize = far.share().len();
        far.load_share(a, ViewMut::packed(&mut self.other_share, width, count))?;
        solve(ViewMut::packed(&mut self.other_share, width, count));
        if !near.reach.is_empty() && !far.reach.is_empty() {
            let far_lines: View<'_, T> = far.join_shares(&self.other_share, width, &mut self.other_lines);
            let [by_row, by_column] = near.oriented([far_lines, lines.part(width.., ..)]);
            let a20: ViewMut<'_, T> = a.local.view_mut().into_part(below.locals(), left.locals());
            multiply(sign, (by_row, Adjoint), (by_column, Plain), 1.0, a20);
            if solves {
                // These lines are final, and every rank has them.
                a.local.view_mut().into_part(grid.rows.locals(block.clone()), left.locals()).fill(T::zero());
                add_rows(far_lines, block, a);
                return Ok(());
            }
        }
        let mut share: ViewMut<'_, T> = ViewMut::packed(&mut self.other_share, width, count);
        scale(share.reborrow());
        far.store_share(share.view(), a)
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use num_complex::Complex64;

    use super::*;
    use crate::distributed::Grid;
    use crate::distributed::potrf::cholesky;
    use crate::testing::{Whole, assert_within, in_four_precisions, on_grids};

    /// Reduces with NaN above the diagonal of L, and marks above that of A. Returns the largest entry of
    /// A - L C L^H, or of C - L^H A L, relative to that of the same product of moduli.
    fn backward_error<T: Scalar>(grid: &Rc<Grid>, width: usize, action: Action, a: &Whole, b: &Whole) -> f64 {
        let with_upper = |whole: &Whole, mark: f64| whole.map(|i, j, x| if i < j { mark.into() } else { x });
        let mut lower = b.lower().on::<T>(grid);
        cholesky(&mut lower).unwrap();
        let (l, mut reduced) = (Whole::of(&lower), with_upper(a, 7.0).on::<T>(grid));
        reduce_by_panels(width, action, &with_upper(&l, f64::NAN).on::<T>(grid), &mut reduced).unwrap();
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
            for (order, width) in [(1, 32), (32, 32), (33, 32), (150, 32), (275, 128)] {
                let b = Whole::hermitian::<T>(2, order).map(|i, j, x| if i == j { 1.0.into() } else { x / 20.0 });
                for action in [Action::Solve, Action::Multiply] {
                    assert_within::<T>(
                        backward_error::<T>(grid, width, action, &Whole::hermitian::<T>(1, order), &b),
                        10.0,
                    );
                }
            }
        }
        on_grids(|grid| in_four_precisions!(check(grid)));
    }

    /// An oscillator in equally spaced Gaussians, whose overlap has the condition exp(pi^2 width^2 / 2) / 2.
    #[test]
    fn the_reduction_is_backward_stable_on_a_smooth_overlap() {
        fn check<T: Scalar>(grid: &Rc<Grid>) {
            const ORDER: usize = 300;
            let condition: f64 = if T::IS_SINGLE { 1e5 } else { 1e14 };
            let width = (2.0 * (2.0 * condition).ln()).sqrt() / std::f64::consts::PI;
            let square = |i: usize, j: usize| (i.abs_diff(j) as f64 / width).powi(2);
            let wave = |i: usize, j: usize| Complex64::cis(f64::from(T::IS_COMPLEX) * 0.3 * (i as f64 - j as f64));
            let b = Whole::new(ORDER, ORDER, |i, j| wave(i, j) * (-square(i, j) / 2.0).exp());
            let a = b.map(|i, j, x| x * (1.0 - square(i, j) + ((i + j) as f64 / ORDER as f64 - 1.0).powi(2)));
            let a = Whole::of(&a.on::<T>(grid));
            for (panel, action) in [(32, Action::Solve), (128, Action::Solve), (64, Action::Multiply)] {
                assert_within::<T>(backward_error::<T>(grid, panel, action, &a, &b), 10.0);
            }
        }
        on_grids(|grid| in_four_precisions!(check(grid)));
    }
}
