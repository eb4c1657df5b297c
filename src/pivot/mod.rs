//! What is done to one pair of block columns (the loop body of the paper's Algorithms 3.2 and 3.4).
//!
//! The pair's Gram matrix, the pivot block, is factored; Jacobi rotations make the columns of that
//! small factor orthogonal; and the product of the rotations is applied to the tall columns at
//! once. Nothing here allocates after [`PivotSolver::new`], or knows of MPI.

#![forbid(unsafe_code)]

mod block;
mod direct;
mod factorization;
mod jacobi;
mod progress;
mod schedule;
mod square;
#[cfg(test)]
mod tests;
mod update;

pub use block::BlockLayout;
pub use progress::Progress;
use schedule::Schedule;
use square::Square;

use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::multiply;
use crate::dense::kernels::Recombination;
use crate::dense::lapack::SmallEigensolver;
use crate::dense::simd::{Arch, Choice};
use crate::dense::{Matrix, Scalar, View, ViewMut, kernels};
use crate::method::{Blocking, Class, Method};
use crate::report::{self, Phase};
use crate::tolerances::TRUSTED_EXCESS;
use crate::tuning::STRIP_ROWS;

/// What the iteration aims for.
#[derive(Clone, Copy, Debug)]
pub struct Aim {
    pub method: Method,
    /// `None` adapts them to each pivot block.
    pub inner_sweeps: Option<usize>,
    /// Columns whose cosine is at most this are orthogonal.
    pub tolerance: f64,
    /// Columns no longer than this count as zero.
    pub negligible: f64,
}

pub struct PivotSolver<T: Scalar> {
    aim: Aim,
    layout: BlockLayout,
    arch: Arch,
    square: Square<T>,
    scratch: Matrix<T>,
    indices: Vec<usize>,
    squares: Vec<f64>,
    eigensolver: Option<SmallEigensolver<T>>,
    progress: Progress,
    /// How many there were, and how many changed their blocks.
    visits: [usize; 2],
}

impl<T: Scalar> PivotSolver<T> {
    pub fn new(aim: Aim, layout: BlockLayout) -> Option<Self> {
        let capacity: usize = 2 * layout.width;
        let whole_columns: usize = if aim.method.class == Class::Hyperbolic { layout.work.len() } else { 0 };
        let direct: bool = aim.method.blocking == Blocking::DivideAndConquer;
        Some(Self {
            aim,
            layout,
            arch: Arch::chosen(),
            square: Square::new(capacity)?,
            scratch: Matrix::zeros(STRIP_ROWS.max(capacity).max(whole_columns), capacity)?,
            indices: Vec::with_capacity(capacity),
            squares: vec![0.0; capacity],
            eigensolver: if direct { Some(SmallEigensolver::new(capacity)?) } else { None },
            progress: Progress::default(),
            visits: [0; 2],
        })
    }

    /// What the visits since the last call met. They now count in the calling thread's report.
    pub fn take_progress(&mut self) -> Progress {
        let [pivots, updates] = std::mem::take(&mut self.visits);
        report::count(|counts| (counts.pivots, counts.updates) = (counts.pivots + pivots, counts.updates + updates));
        std::mem::take(&mut self.progress)
    }

    /// Brings two blocks closer to orthogonal. Each block must come up once a sweep with
    /// `first_step` set, which also attends to the pairs within it.
    pub fn visit(&mut self, mut blocks: [ViewMut<'_, T>; 2], first_step: bool) {
        let cosine: f64 = self.form_pivot_block(&mut blocks, first_step);
        let hopeless: bool = self.aim.method.class == Class::Hyperbolic && self.progress.vanished > 0.0;
        let needed: bool = cosine > self.aim.tolerance && !hopeless;
        self.progress.cosine = self.progress.cosine.max(cosine);
        self.visits = [self.visits[0] + 1, self.visits[1] + usize::from(needed)];
        if needed {
            self.find_transformation(&blocks, cosine, first_step);
            self.apply_transformation(&mut blocks);
        }
    }

    /// Returns the largest cosine that this visit is responsible for.
    fn form_pivot_block(&mut self, blocks: &mut [ViewMut<'_, T>; 2], first_step: bool) -> f64 {
        let _phase = Phase::Gram.enter();
        let (layout, square) = (&self.layout, &mut self.square);
        let (split, size) = (blocks[0].columns(), blocks[0].columns() + blocks[1].columns());
        (square.split, square.size) = (split, size);
        let mut gram: ViewMut<'_, T> = square.gram.corner(size.next_multiple_of(Matrix::<T>::LINE), size);
        gram.part(size.., ..).fill(T::zero());
        for (block, places) in blocks.iter_mut().zip([0..split, split..size]) {
            if first_step {
                layout.refresh_norms(block);
                layout.refresh_gram(block);
            }
            gram.part(places.clone(), places.clone()).copy_from(block.view().part(layout.gram(places.len()), ..));
            for (index, place) in places.enumerate() {
                square.norms[place] = block.view().at(layout.norm(), index).real();
                square.signs[place] = block.view().at(layout.sign(), index).real();
            }
        }
        let (left, right) = gram.reborrow().split_columns(split);
        let mut across: ViewMut<'_, T> = right.into_part(..split, ..);
        layout.inner_products(blocks[0].view(), blocks[1].view(), across.reborrow());
        left.into_part(split..size, ..).fill_with(|row, column| across.view().at(column, row).conjugate());
        for place in (0..size).filter(|&place| square.norms[place] <= self.aim.negligible) {
            gram.part(place..=place, ..).fill(T::zero());
            gram.column(place).fill(T::zero());
            self.progress.vanished = 1.0;
        }
        square.largest_cosine(first_step)
    }

    fn find_transformation(&mut self, blocks: &[ViewMut<'_, T>; 2], cosine: f64, first_step: bool) {
        let _phase = Phase::Pivot.enter();
        let (Aim { method, .. }, square) = (self.aim, &mut self.square);
        if self
            .eigensolver
            .as_mut()
            .is_some_and(|solver| direct::is_worthwhile(square, cosine) && direct::diagonalize(square, solver))
        {
            self.progress.mixing = f64::INFINITY;
            return;
        }
        let mut schedule: Schedule = Schedule::new(&self.aim, square, cosine, first_step);
        if method.class == Class::Trigonometric {
            factorization::bunch_parlett(self.arch, square, &mut self.indices, method.pivoting);
        } else if !factorization::cholesky(self.arch, square, &mut self.indices, method.pivoting) {
            let columns: [View<'_, T>; 2] =
                blocks.each_ref().map(|block| block.view().part(self.layout.work.clone(), ..));
            let tall: ViewMut<'_, T> = self.scratch.corner(self.layout.work.len(), square.size);
            factorization::from_columns(square, method.pivoting, columns, tall);
        }
        // Columns that have changed blocks bring their couplings along.
        schedule.across_only &= method.blocking == Blocking::Oriented || !square.moves_columns();
        jacobi::orthogonalize(self.arch, square, schedule);
        let mixing: f64 = if square.moves_columns() { f64::INFINITY } else { square.largest_mixing() };
        self.progress.mixing = self.progress.mixing.max(mixing);
    }

    fn apply_transformation(&mut self, blocks: &mut [ViewMut<'_, T>; 2]) {
        let _phase = Phase::Update.enter();
        let (layout, square) = (&self.layout, &self.square);
        let change: View<'_, T> = square.change.view().part(..square.size, ..square.size);
        let update = Recombination { order: &square.order, change };
        // The work rows come last, to leave their norms.
        for rows in [layout.accumulated.clone(), layout.work.clone()] {
            update::transform(layout.narrow, &update, (blocks, rows), &mut self.scratch, &mut self.squares);
        }
        for (block, places) in blocks.iter_mut().zip([0..square.split, square.split..square.size]) {
            let factor: View<'_, T> = square.factor.view().part(..square.size, places.clone());
            let mut trusted: bool = true;
            for (index, &origin) in square.order[places.clone()].iter().enumerate() {
                let column: &mut [T] = block.column(index);
                column[layout.sign()] = T::of(square.signs[origin]);
                column[layout.norm()] = T::of(self.squares[places.start + index].sqrt());
                let longest: f64 = square.norms[origin].max(kernels::squared_norm(factor.column(index)).sqrt());
                trusted &= longest <= TRUSTED_EXCESS * column[layout.norm()].real()
                    && square.norms[origin] > self.aim.negligible;
            }
            if trusted {
                let mut signed: ViewMut<'_, T> = self.scratch.corner(square.size, factor.columns());
                signed.fill_with(|row, column| square.row_signs[row] * factor.at(row, column));
                multiply(
                    1.0,
                    (factor, Adjoint),
                    (signed.view(), Plain),
                    0.0,
                    block.part(layout.gram(factor.columns()), ..),
                );
            } else {
                layout.refresh_gram(block);
            }
        }
    }
}
