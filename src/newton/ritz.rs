//! Orthonormalization and Rayleigh-Ritz on some columns.

use super::Refinable;
use crate::certificate::Residuals;
use crate::dense::{Scalar, power};
use crate::distributed::bounded::{Arithmetic, Bounded};
use crate::distributed::orthonormal::{Dual, GramSchmidt};
use crate::distributed::product::{add_product, adjoint_product, product};
use crate::distributed::twofold::Twofold;
use crate::distributed::{Distributed, Part};
use crate::failure::Failure;
use crate::indices::{picked, sorted_by};
use crate::jacobi::{self, Factor, Purpose};
use crate::pencil::Scaled;
use crate::report::Summary;
use crate::settings::Settings;

/// All vectors, with their low parts unless those are empty.
pub struct Vectors<'a, T> {
    pub fields: &'a mut [Distributed<T>],
    pub lows: &'a mut Vec<Distributed<T>>,
    pub values: &'a mut [f64],
    pub is_extended: &'a [bool],
}

/// For products whose errors are not read.
fn arithmetic_of(columns: &[usize], is_extended: &[bool]) -> Arithmetic {
    if columns.iter().any(|&column| is_extended[column]) { Arithmetic::Extended } else { Arithmetic::Unbounded }
}

impl<T: Scalar> Vectors<'_, T> {
    /// Makes the `changed` columns orthonormal, and some `others` orthogonal to them. A vector of a small value would suffer
    /// most from a change, so the larger ones give way. Returns the columns in that order, unless the inner product is indefinite.
    pub fn orthonormalize(
        &mut self,
        operator: &impl Refinable<T>,
        [changed, others]: [&[usize]; 2],
    ) -> Result<Option<Vec<usize>>, Failure> {
        let least_first: Vec<usize> =
            picked(changed, &sorted_by(changed.len(), |place| self.values[changed[place]].abs()));
        let (order, signs) = ([&least_first, others].concat(), vec![1.0; self.fields[0].columns()]);
        let dual: Dual<'_, T> = &|vectors, strip| {
            let arithmetic: Arithmetic = arithmetic_of(strip, self.is_extended);
            operator.dual(Bounded::columns_of(vectors, strip, arithmetic)?, arithmetic)
        };
        Ok(GramSchmidt { order: &order, signs: &signs, dual }.mend((self.fields, self.lows), changed)?.then_some(order))
    }

    /// Replaces some columns and their values by the Ritz pairs of their span. False if they cannot be made orthonormal.
    pub fn rayleigh_ritz(
        &mut self,
        operator: impl Refinable<T>,
        columns: &[usize],
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<bool, Failure> {
        let Some(columns) = self.orthonormalize(&operator, [columns, &[]])? else { return Ok(false) };
        // A large block needs the room of the low parts, and its sweeps that of the operator.
        if 2 * columns.len() > self.fields[0].columns() {
            self.lows.clear();
        }
        let (unit, block) = (operator.unit(), self.projection(&{ operator }, &columns)?);
        if block.largest_part(Part::Lower).is_none() {
            return Ok(false);
        }
        let mut block: Scaled<T> = Scaled::new(block, &vec![0; columns.len()], Scaled::<T>::FACTORIZATION_TOP);
        block.matrix.mirror()?;
        let factor: Factor<T> = Factor::of_hermitian(block.matrix, block.exponent)?;
        let (exponent, inner) =
            (2 * factor.exponent, Settings { block: settings.block, ranks: settings.ranks, ..Settings::default() });
        let (values, rotation) =
            jacobi::diagonalize(factor, None, Purpose::Internal, &inner, summary)?.with_null_space()?;
        let values: Vec<f64> = values.into_iter().map(|value| unit * power::times_two_to(value, exponent)).collect();
        if !values.iter().all(|value| value.is_finite()) {
            return Ok(false);
        }

        // The k-th new value takes the column of the k-th old one.
        let (mut targets, old) =
            (vec![0; columns.len()], sorted_by(columns.len(), |place| self.values[columns[place]]));
        for (new, column) in sorted_by(values.len(), |place| values[place]).into_iter().zip(picked(&columns, &old)) {
            (self.values[column], targets[new]) = (values[new], column);
        }
        self.rotate([&columns, &targets], &rotation).map(|()| true)
    }

    /// S^H K S for some orthonormal columns. If their values rise in size, the lower triangle has each coupling from
    /// the residual of the smaller one.
    fn projection(&self, operator: &impl Refinable<T>, columns: &[usize]) -> Result<Distributed<T>, Failure> {
        let (fields, all) = (&*self.fields, Vec::from_iter(0..columns.len()));
        let shifts: Vec<f64> = columns.iter().map(|&column| self.values[column] / operator.unit()).collect();
        let mut block: Distributed<T> = Distributed::zeros(&fields[0].grid, all.len(), all.len())?;
        for places in all.chunks(fields[0].strip_width(4 * fields.len().pow(2))) {
            let (strip, shifts) = (picked(columns, places), picked(&shifts, places));
            let arithmetic: Arithmetic = arithmetic_of(&strip, self.is_extended);
            let Residuals { fields: residuals, .. } = operator.residuals(
                &Bounded::columns_of((fields, self.lows), &strip, arithmetic)?,
                &shifts,
                arithmetic,
            )?;
            let mut couplings: Distributed<T> = Distributed::zeros(&block.grid, fields[0].columns(), strip.len())?;
            for (field, residual) in fields.iter().zip(residuals) {
                couplings.add(&adjoint_product(field, &residual.high)?);
            }
            block.set_columns(places, &couplings.select(columns, &all[..places.len()])?)?;
        }
        block.change_diagonal(|place, coupling| T::of(shifts[place] + coupling.real()));
        Ok(block)
    }

    /// Puts some `columns` times a `rotation` at the `targets`.
    fn rotate(&mut self, [columns, targets]: [&[usize]; 2], rotation: &Distributed<T>) -> Result<(), Failure> {
        let is_extended: bool = arithmetic_of(columns, self.is_extended) == Arithmetic::Extended;
        for (number, field) in self.fields.iter_mut().enumerate() {
            let part: Distributed<T> = field.select_columns(columns)?;
            // Rounding the new vectors would couple them to all others again.
            if let Some(low) = self.lows.get_mut(number).filter(|_| is_extended) {
                let mut turned: Twofold<T> = Twofold::product(&{ part }, (rotation, None))?;
                add_product((&low.select_columns(columns)?, Part::All), rotation, &mut turned.low)?;
                turned.high.take_in(&mut turned.low);
                low.set_columns(targets, &turned.low)?;
                field.set_columns(targets, &turned.high)?;
            } else {
                field.set_columns(targets, &product(&part, rotation)?)?;
            }
        }
        Ok(())
    }
}
