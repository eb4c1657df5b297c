//! The tridiagonal eigensolver, which answers to `p?syevd`: A = Q T Q^H, and T = S diag(w) S^T.
//!
//! Its errors are a few eps ||A||. It is the first rung of every driver, and the start of the Jacobi
//! sweeps. If the rows of A differ much in size they are put in descending order, which the
//! reduction keeps (see [`Grading`]), and divide and conquer deflates relative to each eigenvalue. The vectors of a
//! graded matrix then often have the right small entries, which is for the caller to measure.

#![forbid(unsafe_code)]

mod band;
mod chase;
mod deflation;
mod eigenvectors;
mod few;
mod grading;
pub mod hetrd;
mod leaves;
mod levels;
pub mod reduction;
mod secular;
mod small;
mod stages;
pub mod stedc;
mod steqr;
#[cfg(test)]
mod tests;
mod waves;

use std::rc::Rc;

pub use deflation::Deflate;
pub use eigenvectors::Eigenvectors;
pub use grading::Grading;
use levels::Levels;
use reduction::Unitary;
use stedc::Tree;

use crate::dense::blas::Operand::Adjoint;
use crate::dense::simd::{Arch, Choice};
use crate::dense::{Matrix, Scalar, kernels};
use crate::distributed::product::adjoint_product;
use crate::distributed::reflectors::Reflectors;
use crate::distributed::{Distributed, Grid, Part};
use crate::failure::Failure;
use crate::indices::{picked, sorted_by};
use crate::report::Phase;
use crate::settings::{Stages, Staging};
use crate::tuning::{FEW_VECTORS, LARGEST_SMALL_ORDER};

/// All eigenvalues, and what it takes to compute any of the vectors.
pub struct Normwise<T: Scalar> {
    /// Ascending, in units of two to the power `exponent`. They do not depend on which vectors are asked for.
    pub values: Vec<f64>,
    pub exponent: i32,
    pub stages: Stages,
    source: Source<T>,
}

/// The sizes of a matrix's rows.
pub struct Survey {
    /// The unit that leaves room for squares above, and for graded rows below.
    exponent: i32,
    pub grading: Option<Grading>,
}

impl Survey {
    pub fn of<T: Scalar>(lower: &Distributed<T>) -> Self {
        let (_phase, unscaled) = (Phase::Tridiagonal.enter(), vec![0; lower.rows()]);
        let exponents: Vec<Option<i32>> = lower.row_exponents(&unscaled);
        let exponent: i32 = exponents.iter().flatten().max().map_or(0, |top| top - T::MAX_EXPONENT / 4);
        Self { exponent, grading: Grading::of(lower, &unscaled, &exponents) }
    }
}

type Eigenpairs<T> = (Vec<f64>, Distributed<T>);

/// Where the vectors come from.
enum Source<T: Scalar> {
    /// They have all been computed, for a small matrix on one rank.
    Known(Distributed<T>),
    Reduced(Box<Reduced<T>>),
    Levels(Box<Levels<T>>),
}

struct Reduced<T: Scalar> {
    tree: Tree,
    unitary: Unitary<T>,
    /// For a graded A, its rows in order and the reflector that came before the others.
    preparation: Option<(Vec<usize>, Reflectors<T>)>,
}

impl<T: Scalar> Normwise<T> {
    /// Solves a finite Hermitian matrix that is given by its lower triangle.
    pub fn solve(matrix: Distributed<T>, staging: Staging) -> Result<Self, Failure> {
        let probes: Distributed<T> = Distributed::zeros(&matrix.grid, matrix.rows(), 0)?;
        Ok(Self::solve_probed(Survey::of(&matrix), matrix, probes, staging)?.0)
    }

    /// Also returns the inner products of each eigenvector with a few columns, which cost O(n^2). Every rank gets a
    /// column for each of [`Self::values`], with the real and any imaginary part of each product.
    pub fn solve_probed(
        Survey { exponent, grading }: Survey,
        mut matrix: Distributed<T>,
        mut probes: Distributed<T>,
        staging: Staging,
    ) -> Result<(Self, Matrix<f64>), Failure> {
        let (grid, phase) = (Rc::clone(&matrix.grid), Phase::Tridiagonal.enter());
        if let Some(grading) = &grading {
            matrix.mirror()?;
            if let Some(rows) = grading.levels::<T>()
                && let Some(decoupling) = levels::decoupling(&matrix, grading, &rows)?
            {
                return Levels::solve((matrix, exponent), (rows, decoupling), &probes, staging);
            }
        }
        if exponent != 0 {
            let part: Part = if grading.is_some() { Part::All } else { Part::Lower };
            matrix.scale_by_powers(part, &vec![0; matrix.rows()], |_| -exponent);
        }
        let stages: Stages = stages::choose(staging, &matrix, grading.is_some());
        if grading.is_none()
            && stages == Stages::One
            && let Some((values, vectors)) = solve_small(&matrix)?
        {
            let products: Matrix<f64> = real_rows(&grid, &adjoint_product(&vectors, &probes)?.local)?;
            return Ok((Self { values, exponent, stages, source: Source::Known(vectors) }, products));
        }
        let deflate: Deflate = if grading.is_some() { Deflate::ByEachEigenvalue } else { Deflate::ByNorm };
        let mut preparation: Option<(Vec<usize>, Reflectors<T>)> = None;
        if let Some(grading) = grading {
            let stirring: Reflectors<T> = grading.stirring(&grid)?;
            matrix = matrix.select(&grading.order, &grading.order)?;
            stirring.apply(&mut matrix)?;
            matrix = matrix.adjoint()?;
            stirring.apply(&mut matrix)?;
            probes.move_rows(&grading.order, &Vec::from_iter(0..matrix.rows()))?;
            stirring.apply_as(Adjoint, &mut probes)?;
            preparation = Some((grading.order, stirring));
        }
        let (tridiagonal, unitary, probes) = reduction::reduce(matrix, stages, probes)?;
        drop(phase);

        let tree: Tree = Tree::solve(&grid, tridiagonal, deflate, T::ROUNDOFF)?;
        let (_phase, mut products) = (Phase::Test.enter(), real_rows(&grid, &{ probes })?);
        few::times_eigenvectors(&grid, &tree, &mut products)?;
        let (values, reduced) = (tree.ascending_values(), Reduced { tree, unitary, preparation });
        Ok((Self { values, exponent, stages, source: Source::Reduced(Box::new(reduced)) }, products))
    }

    /// The vectors of some of [`Self::values`].
    pub fn vectors(&self, indices: &[usize]) -> Result<Distributed<T>, Failure> {
        match &self.source {
            Source::Known(vectors) => vectors.select_columns(indices),
            Source::Reduced(reduced) => reduced.vectors(indices),
            Source::Levels(levels) => levels.vectors(indices),
        }
    }

    pub fn into_vectors(self, indices: &[usize]) -> Result<Distributed<T>, Failure> {
        match self.source {
            Source::Known(vectors) => vectors.into_columns(indices),
            _ => self.vectors(indices),
        }
    }

    pub fn into_all_vectors(self) -> Result<Distributed<T>, Failure> {
        let all: Vec<usize> = (0..self.values.len()).collect();
        self.into_vectors(&all)
    }
}

/// A row for the real and for any imaginary part of each column.
fn real_rows<T: Scalar>(grid: &Grid, columns: &Matrix<T>) -> Result<Matrix<f64>, Failure> {
    let parts: usize = 1 + usize::from(T::IS_COMPLEX);
    let mut rows: Matrix<f64> = grid.team.matrix(parts * columns.columns(), columns.rows())?;
    rows.view_mut().fill_with(|part, index| {
        let entry: T = columns.column(part / parts)[index];
        if part % parts == 0 { entry.real() } else { entry.imaginary() }
    });
    Ok(rows)
}

/// The eigenpairs, if the matrix is small and on one rank, and the solver for those succeeds.
fn solve_small<T: Scalar>(matrix: &Distributed<T>) -> Result<Option<Eigenpairs<T>>, Failure> {
    let (grid, order) = (&matrix.grid, matrix.rows());
    if grid.team.size() > 1 || order > LARGEST_SMALL_ORDER {
        return Ok(None);
    }
    let (mut whole, mut vectors, mut rotations) =
        (matrix.copy()?, Distributed::zeros(grid, order, order)?, grid.team.matrix(order, order)?);
    kernels::mirror(whole.local.view_mut());
    let (tridiagonal, taus) = small::reduce(Arch::chosen(), &mut whole.local);
    let Some(values) = steqr::solve(&tridiagonal, &mut rotations) else { return Ok(None) };
    let ascending: Vec<usize> = sorted_by(order, |index| values[index]);
    vectors.for_each_mut(|place, to| {
        to.iter_mut().zip(rotations.column(ascending[place])).for_each(|(to, &from)| *to = T::of(from))
    });
    small::apply_reflectors(Arch::chosen(), &mut whole.local, &taus, &mut vectors.local);
    Ok(Some((picked(&values, &ascending), vectors)))
}

impl<T: Scalar> Reduced<T> {
    fn vectors(&self, indices: &[usize]) -> Result<Distributed<T>, Failure> {
        let grid: &Rc<Grid> = &self.unitary.reflectors.vectors.grid;
        if indices.is_empty() {
            return Distributed::zeros(grid, self.tree.ascending.len(), 0);
        }
        let mut vectors: Distributed<T> = {
            let _phase = Phase::DivideAndConquer.enter();
            let real: Distributed<T::Real> =
                if FEW_VECTORS * grid.shape.rows * indices.len() <= self.tree.ascending.len() {
                    few::eigenvectors(grid, &self.tree, indices)?
                } else {
                    Eigenvectors::new(grid, &self.tree)?.select(&self.tree, indices)?
                };
            real.into_same().or_else(|real| real.map_entries(T::from_real))?
        };
        let _phase = Phase::BackTransformation.enter();
        vectors = self.unitary.times(vectors)?;
        if let Some((order, stirring)) = &self.preparation {
            stirring.apply(&mut vectors)?;
            vectors.scatter_rows(order)?;
        }
        Ok(vectors)
    }
}
