//! H = [A, B; B, A]. The parts of (x; y) are p = x + y and q = x - y, with (A + B) p = w q and (A - B) q = w p.
//!
//! So p is a vector of the pair (A - B, A + B) for w^2. Both p and q come from one vector of the standard problem, which
//! gives P^H Q = I. That says that the modes are J-orthonormal, and J-orthogonal to all partners (y; x).

use super::Modes;
use super::hamiltonian::{Hamiltonian, Side, Term, in_range, is_wide, mix, two};
use super::real_form::RealForm;
use super::units::Units;
use crate::accuracy::ranking::Ranking;
use crate::dense::Scalar;
use crate::distributed::product::{adjoint_product, product};
use crate::distributed::{Distributed, Loader};
use crate::failure::Failure;
use crate::pencil::checked;
use crate::report::{Phase, Summary};
use crate::selection::Request;
use crate::settings::Settings;
use crate::tolerances::ILL_CONDITIONED;

/// The FORM of `p?bsevx`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BlockForm {
    Hermitian,
    Symmetric,
    SumAndDifference,
}

pub struct Blocks<'a, T> {
    /// The lower triangles of the caller's two matrices.
    pub loaders: [Loader<'a, T>; 2],
    pub form: BlockForm,
}

impl<T: Scalar> Blocks<'_, T> {
    pub fn solve(
        &self,
        tolerance: f64,
        request: &Request,
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<Modes<T>, Failure> {
        if T::IS_COMPLEX && self.form == BlockForm::Symmetric {
            super::solve(&RealForm(self.loaders), tolerance, request, settings, summary)
        } else {
            super::solve(self, tolerance, request, settings, summary)
        }
    }

    /// A - B and A + B.
    fn sums(&self, term: Term) -> Result<[Distributed<T>; 2], Failure> {
        let mut blocks: [Distributed<T>; 2] = [checked(self.loaders[0])?, checked(self.loaders[1])?];
        mix(&mut blocks, |a, b| (term.of_sum(a, -b), term.of_sum(a, b)));
        Ok(blocks)
    }
}

impl<T: Scalar> Hamiltonian<T> for Blocks<'_, T> {
    type Entry = T;
    const BLOCKS: &'static [Side] = &[Side::B, Side::A];
    const ARE_SQUARES: bool = true;

    fn load(&self, side: Side, term: Term) -> Result<Distributed<T>, Failure> {
        if self.form == BlockForm::SumAndDifference {
            return checked(self.loaders[usize::from(side == Side::A)]);
        }
        let [difference, sum] = self.sums(term)?;
        Ok(if side == Side::A { difference } else { sum })
    }

    fn pair(&self) -> Result<[Distributed<T>; 2], Failure> {
        let [difference, sum] = match self.form {
            BlockForm::SumAndDifference => [checked(self.loaders[1])?, checked(self.loaders[0])?],
            _ => self.sums(Term::Rounded)?,
        };
        Ok([in_range(difference)?, in_range(sum)?])
    }

    fn has_remainders(&self) -> bool {
        self.form != BlockForm::SumAndDifference
    }

    fn join(parts: Vec<Distributed<T>>) -> Result<Vec<Distributed<T>>, Failure> {
        let mut parts: [Distributed<T>; 2] = two(parts);
        mix(&mut parts, |p, q| ((p + q).scaled(0.5), (p - q).scaled(0.5)));
        Ok(parts.into())
    }

    fn split(halves: Vec<Distributed<T>>) -> Result<Vec<Distributed<T>>, Failure> {
        let mut halves: [Distributed<T>; 2] = two(halves);
        mix(&mut halves, |x, y| (x + y, x - y));
        Ok(halves.into())
    }

    /// Each mode is off along a softer one by eps times the root of that one's condition, or of the ratio of their
    /// energies. Where that is much, P^H Q shows it.
    fn parts(
        &self,
        (energies, modes): (&Ranking, &[usize]),
        _: &Units,
        fields: Vec<Distributed<T>>,
    ) -> Result<Vec<Distributed<T>>, Failure> {
        let (Ranking { values, bounds, .. }, last) = (energies, modes.last().copied().unwrap_or(0));
        let is_soft = |&mode: &usize| {
            bounds[mode] > ILL_CONDITIONED.powi(2) * T::EPSILON * values[mode]
                || is_wide([values[mode], values[last]].into_iter())
        };
        let (_phase, [mut q, mut p]) = (Phase::Vectors.enter(), two(fields));
        if let Some(last) = modes.iter().rposition(is_soft) {
            let soft: Vec<usize> = (0..=last).collect();
            let [soft_p, soft_q] = [p.select_columns(&soft)?, q.select_columns(&soft)?];
            for (part, own, dual) in [(&mut p, &soft_p, &soft_q), (&mut q, &soft_q, &soft_p)] {
                let mut overlaps: Distributed<T> = adjoint_product(dual, part)?;
                overlaps.change_entries(|row, column, overlap| if row < column { overlap } else { T::zero() });
                part.subtract(&product(own, &overlaps)?);
            }
        }
        Ok(vec![p, q])
    }
}
