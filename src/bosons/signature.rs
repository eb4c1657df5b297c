//! Any H and J. J H x = w x with x^H H x = 1 has x^H J x = 1 / w, so z is sqrt|w| x.

use std::rc::Rc;

use super::hamiltonian::{Hamiltonian, Side, Term};
use super::units::Units;
use crate::accuracy::ranking::Ranking;
use crate::dense::{Scalar, power};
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

impl<T: Scalar> Signature<'_, T> {
    /// Entry i of z errs by eps sqrt(|w| / h_ii), and that of its image H z / |w| by eps over that root. Each entry is
    /// taken from the better of the two.
    fn take_light_rows(&self, z: &mut Distributed<T>, images: &Distributed<T>, (energies, units): (&[f64], &Units)) {
        let rows: Vec<usize> = z.row_indices();
        z.combine(images, |column, entries, images| {
            for ((entry, image), &row) in entries.iter_mut().zip(images).zip(&rows) {
                if units.diagonal[row] < energies[column].abs() {
                    *entry = image.scaled(f64::from(self.signs[row]) * energies[column].signum());
                }
            }
        });
    }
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
        units: &Units,
        mut fields: Vec<Distributed<T>>,
    ) -> Result<Vec<Distributed<T>>, Failure> {
        let (_phase, values) = (Phase::Vectors.enter(), picked(&energies.values, modes));
        if fields.len() == 2 {
            let energies = values.iter().map(|&value| power::times_two_to(value, energies.exponent));
            let images: Distributed<T> = fields.remove(0);
            self.take_light_rows(&mut fields[0], &images, (&Vec::from_iter(energies), units));
        }
        let squares: Vec<f64> = fields[0].weighted_squares(&Vec::from_iter(self.signs.iter().map(|&sign| sign.into())));
        let length = |square: f64| if square.is_normal() { square.abs().sqrt() } else { 1.0 };
        fields[0].divide_columns(&Vec::from_iter(squares.into_iter().map(length)));

        let condition = |column: usize| energies.bounds[modes[column]] / (T::EPSILON * values[column].abs());
        let order: Vec<usize> = sorted_by(modes.len(), |column| -condition(column));
        let ill: &[usize] = &order[..order.partition_point(|&column| condition(column) > ILL_CONDITIONED)];
        j_orthonormalize((&mut fields, &mut []), (self.signs, &values), [&order, ill]).map(|()| fields)
    }
}
