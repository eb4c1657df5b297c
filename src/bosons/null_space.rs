//! The null space of H and solutions of H u = f, from pivoted Cholesky on each of its blocks.

use std::marker::PhantomData;
use std::rc::Rc;

use super::hamiltonian::{Hamiltonian, Term, in_range, stacked, unstacked};
use super::units::Units;
use crate::dense::{Scalar, power};
use crate::distributed::{Distributed, Grid, Part};
use crate::factorization::geqp3::pivoted_qr;
use crate::factorization::pstrf::pivoted_cholesky;
use crate::failure::Failure;
use crate::semidefinite::Splitting;

pub struct NullSpace<'a, T: Scalar, H: Hamiltonian<T>> {
    /// One for each block.
    splittings: Vec<Splitting<H::Entry>>,
    units: &'a Units,
    grid: Rc<Grid>,
    callers: PhantomData<T>,
}

/// An orthonormal basis for the `count` leading directions of some vectors. Each row errs only beside its own size.
pub fn leading<T: Scalar>(mut vectors: Distributed<T>, count: usize) -> Result<Distributed<T>, Failure> {
    if count == 0 {
        return vectors.into_columns(&[]);
    }
    let largest: f64 = vectors.largest_part(Part::All).ok_or(Failure::OutOfRange)?;
    vectors.scale_by_power(T::MAX_EXPONENT / 4 - power::exponent_of(largest.max(T::TINY)));
    pivoted_qr(vectors, 0.0)?.basis.columns(&Vec::from_iter(0..count))
}

impl<'a, T: Scalar, H: Hamiltonian<T>> NullSpace<'a, T, H> {
    pub fn of(h: &H, units: &'a Units, tolerance: f64) -> Result<Self, Failure> {
        let (mut splittings, mut grid) = (Vec::new(), None);
        for &side in H::BLOCKS {
            let mut block: Distributed<H::Entry> = units.scaled(h.load(side, Term::Rounded)?)?;
            block.mirror()?;
            let cholesky: (Distributed<H::Entry>, Vec<usize>) = pivoted_cholesky(block.copy()?, tolerance)?;
            grid = Some(Rc::clone(&block.grid));
            splittings.push(Splitting::of(block, cholesky, tolerance).map_err(|failure| match failure {
                Failure::NotSemidefinite => Failure::Unstable,
                other => other,
            })?);
        }
        Ok(Self { splittings, units, grid: grid.expect("there is a block"), callers: PhantomData })
    }

    /// What is neglected of H on each null direction, in its units.
    pub fn neglected(&self) -> impl Iterator<Item = f64> {
        self.splittings.iter().flat_map(Splitting::neglected)
    }

    /// Orthonormal.
    pub fn basis(&self) -> Result<Distributed<T>, Failure> {
        Self::side_by_side(self.splittings.iter().map(|splitting| {
            let mut directions: Distributed<H::Entry> = splitting.null_directions(&self.grid)?;
            self.units.scale_rows(&mut directions);
            let count: usize = directions.columns();
            leading(directions, count)
        }))
    }

    /// A solution of H u = f for each f in the range of H.
    pub fn solve(&self, f: Distributed<T>) -> Result<Distributed<T>, Failure> {
        let solve = |(mut part, splitting): (Distributed<H::Entry>, &Splitting<H::Entry>)| {
            self.units.scale_rows(&mut part);
            part = splitting.solve(part)?;
            self.units.scale_rows(&mut part);
            Ok(part)
        };
        let parts = H::split(unstacked(f, H::ARE_SQUARES)?)?.into_iter().zip(self.splittings.iter().cycle());
        in_range(stacked(H::join(parts.map(solve).collect::<Result<_, Failure>>()?)?)?)
    }

    /// For orthonormal vectors whose span holds their partners but for rounding, a basis whose span does so exactly.
    pub fn with_partners(vectors: Distributed<T>) -> Result<Distributed<T>, Failure> {
        let count: usize = vectors.columns() / H::BLOCKS.len();
        let parts: Vec<Distributed<H::Entry>> = H::split(unstacked(vectors, H::ARE_SQUARES)?)?;
        let of_block = |parts: &[Distributed<H::Entry>]| leading(Distributed::joined(&Vec::from_iter(parts))?, count);
        Self::side_by_side(parts.chunks(parts.len() / H::BLOCKS.len()).map(of_block))
    }

    /// From some vectors of each block, those of H whose other parts are zero.
    fn side_by_side(
        of_blocks: impl Iterator<Item = Result<Distributed<H::Entry>, Failure>>,
    ) -> Result<Distributed<T>, Failure> {
        let mut all: Vec<Distributed<T>> = Vec::new();
        for (number, own) in of_blocks.enumerate() {
            let own: Distributed<H::Entry> = own?;
            let mut parts: Vec<Distributed<H::Entry>> = Vec::new();
            if H::ARE_SQUARES {
                parts.push(Distributed::zeros(&own.grid, own.rows(), own.columns())?);
            }
            parts.insert(number, own);
            let mut whole: Distributed<T> = stacked(H::join(parts)?)?;
            whole.divide_columns(&whole.column_norms());
            all.push(whole);
        }
        Distributed::joined(&Vec::from_iter(&all))
    }
}
