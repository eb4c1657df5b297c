//! Any H and J. J H x = w x with x^H H x = 1 has x^H J x = 1 / w, so z is sqrt|w| x.

use std::rc::Rc;

use super::hamiltonian::{Hamiltonian, Side, Term};
use crate::accuracy::ranking::Ranking;
use crate::dense::Scalar;
use crate::distributed::{Distributed, Grid, Loader};
use crate::failure::Failure;
use crate::indices::{picked, sorted_by};
use crate::jacobi::j_orthonormalize;
use crate::pencil::checked;
use crate::report::Phase;
use crate::tolerances::ILL_CONDITIONED;

pub struct Signature<'a, T> {
    pub load: Loader<'a, T>,
    pub signs: &'a [i32],
    pub grid: &'a Rc<Grid>,
}

impl<T: Scalar> Hamiltonian<T> for Signature<'_, T> {
    type Entry = T;
    const BLOCKS: &'static [Side] = &[Side::B];
    const ARE_SQUARES: bool = false;

    fn load(&self, side: Side, _term: Term) -> Result<Distributed<T>, Failure> {
        if side == Side::B {
            return checked(self.load);
        }
        let mut j: Distributed<T> = Distributed::zeros(self.grid, self.signs.len(), self.signs.len())?;
        j.change_diagonal(|index, _| T::of(self.signs[index].into()));
        Ok(j)
    }

    fn has_remainders(&self) -> bool {
        false
    }

    fn signs(&self, _order: usize) -> Vec<i32> {
        self.signs.to_vec()
    }

    fn join(parts: Vec<Distributed<T>>) -> Result<Vec<Distributed<T>>, Failure> {
        Ok(parts)
    }

    fn split(halves: Vec<Distributed<T>>) -> Result<Vec<Distributed<T>>, Failure> {
        Ok(halves)
    }

    /// The pair's vectors are orthonormal in H, and so in J only to within eps times the conditions of their values.
    /// The others give way to the ill conditioned ones, which also takes those out of their residuals.
    fn parts(
        &self,
        (energies, modes): (&Ranking, &[usize]),
        mut fields: Vec<Distributed<T>>,
    ) -> Result<Vec<Distributed<T>>, Failure> {
        let squares: Vec<f64> = fields[0].weighted_squares(&Vec::from_iter(self.signs.iter().map(|&sign| sign.into())));
        let length = |square: f64| if square.is_normal() { square.abs().sqrt() } else { 1.0 };
        fields[0].divide_columns(&Vec::from_iter(squares.into_iter().map(length)));

        let (_phase, values) = (Phase::Vectors.enter(), picked(&energies.values, modes));
        let condition = |column: usize| energies.bounds[modes[column]] / (T::EPSILON * values[column].abs());
        let order: Vec<usize> = sorted_by(modes.len(), |column| -condition(column));
        let ill: &[usize] = &order[..order.partition_point(|&column| condition(column) > ILL_CONDITIONED)];
        j_orthonormalize((&mut fields, &mut []), (self.signs, &values), [&order, ill]).map(|()| fields)
    }
}
