//! The first of two stages: Householder reduction to a band, by matrix products. It answers to `?hetrd_he2hb`.
//!
//! A step takes the Q = I - V T V^H that makes the panel below a diagonal block upper triangular, and
//!
//! ```text
//! Q^H A Q = A - V W^H - W V^H,   W = X - V T^H (V^H X) / 2,   X = A V T
//! ```
//!
//! (Bischof, Lang and Sun). The panel, V and W are held as the lines of a [`Border`], and each rank works on its share.

use std::ops::Range;
use std::rc::Rc;

use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::{Side, add_product, multiply, multiply_lower};
use crate::dense::kernels::{self, BAND};
use crate::dense::{Householder, Matrix, Scalar, View, ViewMut, threads};
use crate::distributed::border::Border;
use crate::distributed::reflectors::{Reflectors, block_triangle};
use crate::distributed::staircase::Staircase;
use crate::distributed::{Distributed, Grid, Packed, Team, spans};
use crate::failure::Failure;

/// A = Q B Q^H, for the lower triangle of an A whose entries can be squared. Every rank gets B, each column
/// from its diagonal entry to the one [`BAND`] rows below.
pub fn reduce<T: Scalar>(mut matrix: Distributed<T>) -> Result<(Matrix<T>, Reflectors<T>), Failure> {
    let (grid, order) = (Rc::clone(&matrix.grid), matrix.rows());
    let (mut step, mut taus) = (Step::new(&matrix)?, Vec::with_capacity(order));
    for end in (BAND..order).step_by(BAND) {
        let border: Border<'_> = Border::below(&grid, end - BAND..end, order);
        taus.extend(step.factor_panel(&border, &mut matrix)?);
        step.update_trailing(&grid, &border, &mut matrix);
    }
    drop(step);

    let (mut band, rows) = (grid.team.matrix::<T>(BAND + 1, order)?, matrix.row_indices());
    for (index, column) in matrix.held() {
        for row in grid.rows.locals(index..order.min(index + BAND + 1)) {
            band.column_mut(index)[rows[row] - index] = column[row];
        }
    }
    grid.team.sum_many(&grid.team, band.storage())?;
    (0..taus.len()).for_each(|index| matrix.set(index + BAND, index, T::one()));
    Ok((band, Reflectors { vectors: Packed::lower(matrix)?, taus, offset: BAND }))
}

/// Room for a step.
struct Step<T> {
    staircase: Staircase<T>,
    /// This rank's shares of V and of W.
    shares: [Vec<T>; 2],
    /// T^H, with zeros above its diagonal.
    triangle: Matrix<T>,
    /// The lines of V on top of those of W by local row, and the other way round by local column.
    by_row: Matrix<T>,
    by_column: Matrix<T>,
    /// Each holds a panel by local row or by local column.
    rooms: [Vec<T>; 3],
}

impl<T: Scalar> Step<T> {
    fn new(matrix: &Distributed<T>) -> Result<Self, Failure> {
        let (team, height, breadth) = (&matrix.grid.team, matrix.local.rows(), matrix.local.columns());
        let share = || team.zeros(BAND * height.div_ceil(matrix.grid.shape.columns));
        let room = || team.zeros(BAND * height.max(breadth));
        Ok(Self {
            staircase: Staircase::new(matrix, BAND)?,
            shares: [share()?, share()?],
            triangle: team.matrix(BAND, BAND)?,
            by_row: team.matrix(2 * BAND, height)?,
            by_column: team.matrix(2 * BAND, breadth)?,
            rooms: [room()?, room()?, room()?],
        })
    }

    /// Leaves the panel as `?geqrf` would, and keeps V and T. Returns the taus.
    fn factor_panel(&mut self, border: &Border<'_>, matrix: &mut Distributed<T>) -> Result<Vec<T>, Failure> {
        let places: Vec<usize> = border.share_places();
        let mut lines: ViewMut<'_, T> = ViewMut::packed(&mut self.shares[0], BAND, places.len());
        border.load_share(matrix, lines.reborrow())?;
        let (count, mut triangle) = (BAND.min(border.reach.len()), self.triangle.view_mut());
        triangle.fill(T::zero());
        let taus: Vec<T> =
            triangularize(&matrix.grid.team, (lines.reborrow(), &places), triangle.part(..count, ..count));
        block_triangle(&taus, triangle.part(..count, ..count));
        border.store_share(lines.view(), matrix)?;
        for (line, &place) in lines.into_columns().zip(&places).take_while(|&(_, &place)| place < BAND) {
            line[place..].fill(T::zero());
            line[place] = T::one();
        }
        Ok(taus)
    }

    fn update_trailing(&mut self, grid: &Grid, border: &Border<'_>, matrix: &mut Distributed<T>) {
        self.staircase.cover(grid, border.reach.clone());
        self.spread(border, 0);
        self.find_partner(grid, border, matrix);
        self.spread(border, 1);
        let [height, breadth] = self.staircase.locals.clone().map(|locals| locals.len());
        let factors = [self.by_row.view().part(.., ..height), self.by_column.view().part(.., ..breadth)];
        self.staircase.update(-1.0, factors, matrix);
    }

    /// Gives each rank the lines of V, or of W, for its rows and for its columns.
    fn spread(&mut self, border: &Border<'_>, factor: usize) {
        let [joined, crossed, _] = &mut self.rooms;
        let by_row: View<'_, T> = border.join_shares(&self.shares[factor], BAND, joined);
        let by_column: View<'_, T> = border.crossed(by_row, 0, crossed);
        for (stack, lines, place) in [(&mut self.by_row, by_row, factor), (&mut self.by_column, by_column, 1 - factor)]
        {
            stack.view_mut().into_part(place * BAND..(place + 1) * BAND, ..lines.columns()).copy_from(lines);
        }
    }

    /// Computes this rank's share of W.
    fn find_partner(&mut self, grid: &Grid, border: &Border<'_>, matrix: &Distributed<T>) {
        let ([rows, columns], [by_row, by_column, spare]) = (self.staircase.locals.clone(), &mut self.rooms);
        let (height, breadth) = (rows.len(), columns.len());
        let (by_row, by_column) = (&mut by_row[..height * BAND], &mut by_column[..breadth * BAND]);
        by_row.fill(T::zero());
        by_column.fill(T::zero());
        let v = [self.by_row.view().part(..BAND, ..height), self.by_column.view().part(BAND.., ..breadth)];
        let sums = [ViewMut::packed(by_row, height, BAND), ViewMut::packed(by_column, breadth, BAND)];
        self.staircase.multiply(matrix, v, sums);
        let mirrored: View<'_, T> = View::packed(grid.down.sum_panel(by_column, spare), breadth, BAND);
        for [own, other] in self.staircase.diagonal_blocks().iter().cloned() {
            ViewMut::packed(by_row, height, BAND).into_part(own, ..).add(mirrored.part(other, ..));
        }
        let product: View<'_, T> = View::packed(grid.across.sum_panel(by_row, spare), height, BAND);

        let (share, triangle): (Range<usize>, View<'_, T>) = (border.share(), self.triangle.view());
        let v: View<'_, T> = v[0].part(.., share.clone());
        let mut w: ViewMut<'_, T> = ViewMut::packed(&mut self.shares[1], BAND, share.len());
        multiply(1.0, (triangle, Plain), (product.part(share, ..), Adjoint), 0.0, w.reborrow());
        let mut square: Vec<T> = vec![T::zero(); BAND * BAND];
        multiply(1.0, (w.view(), Plain), (v, Adjoint), 0.0, ViewMut::packed(&mut square, BAND, BAND));
        grid.team.sum_scalars(&mut square);
        multiply_lower(Side::Right, (triangle, Adjoint), ViewMut::packed(&mut square, BAND, BAND));
        multiply(-0.5, (View::packed(&square, BAND, BAND), Plain), (v, Plain), 1.0, w);
    }
}

/// QR of a panel, of which each rank has the rows at some ascending places, as lines. There is a reflector for each
/// row of `gram`, which gets the part of V^H V below its diagonal. Returns the taus.
fn triangularize<T: Scalar>(
    team: &Team,
    (mut lines, places): (ViewMut<'_, T>, &[usize]),
    mut gram: ViewMut<'_, T>,
) -> Vec<T> {
    let count: usize = gram.rows();
    let mut column: Vec<T> = (0..places.len()).map(|line| lines.view().at(0, line).conjugate()).collect();
    let reflect = |step: usize| {
        let [head, below] = [step, step + 1].map(|first| places.partition_point(|&place| place < first));
        let alpha: T = if head < below { column[head] } else { T::zero() };
        let mut sums: [f64; 3] = [alpha.real(), alpha.imaginary(), kernels::reproducible_square(&column[below..])];
        team.sum(&mut sums);
        let Householder { beta, tau, scale } = Householder::new(T::from_parts(sums[0], sums[1]), sums[2].sqrt());
        column[head..below].fill(T::one());
        column[below..].iter_mut().for_each(|entry| *entry *= scale);

        // Both passes are cut alike, so that a thread finds its lines in its own cache.
        let (open, v) = (lines.part(.., head..), &mut column[head..]);
        let length: usize = v.len().div_ceil(threads::shares(BAND * v.len())).max(1);
        let (entries, mut weights) = (open.view(), [T::zero(); BAND]);
        let terms_of = |(stretch, v): (Range<usize>, &[T])| {
            let mut terms: [T; BAND] = [T::zero(); BAND];
            add_product(1.0, (entries.part(.., stretch), Plain), v, &mut terms);
            terms
        };
        for terms in threads::map(spans(0..v.len(), length).zip(v.chunks(length)), terms_of) {
            weights.iter_mut().zip(terms).for_each(|(weight, term)| *weight += term);
        }
        team.sum_scalars(&mut weights);
        (0..step).for_each(|earlier| gram.column(earlier)[step] = weights[earlier].conjugate());
        weights[..=step].fill(T::zero());
        weights.iter_mut().for_each(|weight| *weight *= -tau);
        let stretches = open.into_column_groups(spans(0..v.len(), length)).zip(v.chunks_mut(length));
        threads::for_each(stretches, |((_, lines), v)| kernels::reflect_lines(lines, (step, &weights), v));
        (head..below).for_each(|line| lines.column(line)[step] = T::of(beta));
        tau
    };
    (0..count).map(reflect).collect()
}
