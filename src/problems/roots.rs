//! Rung 3 for a factor, with the certificate for singular values where that for their squares is too wide.

use super::factor::GivenFactor;
use crate::accuracy::pass::Task;
use crate::accuracy::problem::{Eigensystem, Problem};
use crate::accuracy::refinement::{self, Refined};
use crate::accuracy::sensitivity;
use crate::certificate::{Enclosure, Radii, singular};
use crate::dense::{Scalar, power};
use crate::distributed::Distributed;
use crate::failure::Failure;
use crate::indices::sorted_by;
use crate::jacobi;
use crate::report::{Phase, Summary};
use crate::settings::Settings;
use crate::tolerances::{MOST_PASSES, PRODUCT_BITS};

impl<T: Scalar> GivenFactor<'_, T> {
    /// Tests what the sweeps have found, and refines what is open.
    pub(super) fn refine(
        &self,
        found: &mut Eigensystem<T>,
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<(), Failure> {
        sensitivity::test_all(self, found)?;
        let Refined { is_finished, lows } = refinement::refine(self, found, (MOST_PASSES, &[]), settings, summary)?;
        let (spectrum, depth) = (&found.spectrum, self.depth() * found.spectrum.largest());
        let is_wide: bool =
            !is_finished && spectrum.open().into_iter().any(|index| spectrum.values[index].abs() > depth);
        if is_wide && !lows.is_empty() && found.fields[0].columns() == self.signs.len() {
            let fields: Vec<Distributed<T>> = found.fields.iter().map(Distributed::copy).collect::<Result<_, _>>()?;
            let certified: Enclosure = self.enclose(Eigensystem { spectrum: spectrum.clone(), fields }, lows)?;
            found.spectrum.certified.iter_mut().for_each(|known| known.narrow(&certified));
            sensitivity::test_all(self, found)?;
        }
        Ok(())
    }

    /// What the certificate for singular values shows of the eigenvalues. It spends a copy of the vectors.
    pub fn enclose(&self, mut copy: Eigensystem<T>, mut lows: Vec<Distributed<T>>) -> Result<Enclosure, Failure> {
        let (_phase, signs) = (Phase::Extended.enter(), Vec::from_iter(self.signs.iter().map(|&sign| f64::from(sign))));
        // One more step leaves the columns of small values in twice the precision. The others couple to those in second
        // order, but to the complement of a tall G in first.
        let (count, large) = (copy.fields[0].columns(), T::EPSILON.sqrt() * copy.spectrum.largest());
        let needs_all: bool = T::IS_SINGLE || copy.fields[0].rows() > count;
        let is_extended: Vec<bool> =
            copy.spectrum.values[..count].iter().map(|value| needs_all || value.abs() < large).collect();
        let needed: Vec<usize> = (0..count).filter(|&column| is_extended[column]).collect();
        let task = Task { open: Vec::new(), needed, is_extended, depth: 0.0 };
        task.run(&self.operator(copy.spectrum.unit())?, (&mut copy, &mut lows))?;
        let Eigensystem { spectrum, mut fields } = copy;
        // V is W with unit columns. Those of the least values may be noise, and give way to the others.
        let squares: Vec<f64> = fields[1].weighted_squares(&signs);
        let factors: Vec<f64> = squares.iter().map(|&square| square.abs().sqrt().recip().copysign(square)).collect();
        fields[1].scale_with(&mut lows[1], &factors);
        let largest_first: Vec<usize> = sorted_by(squares.len(), |index| -spectrum.values[index].abs());
        jacobi::j_orthonormalize((&mut fields[1..], &mut lows[1..]), (self.signs, &squares), [&largest_first; 2])?;

        let (mut g, unit) = (self.factor()?.matrix, power::two_to(PRODUCT_BITS));
        g.scale_by_power(-PRODUCT_BITS);
        let root = |(value, &sign): (&f64, &f64)| value.abs().sqrt().copysign(sign) / unit;
        let mut roots: Vec<f64> = spectrum.values.iter().zip(&squares).map(root).collect();
        let mut radii: Radii = singular::radii((&g, self.signs), &roots, (&fields, &lows), &task.is_extended)?;
        // As in a pass, so that a bound over the safety factor is no less than the error.
        radii.each.as_flattened_mut().iter_mut().for_each(|radius| *radius *= spectrum.goal.safety);
        roots.resize(spectrum.values.len(), 0.0);
        let square = |end: f64, side: f64| {
            let root: f64 = unit * end;
            root * root.abs() + side * (2.0 * f64::EPSILON * root * root + f64::MIN_POSITIVE)
        };
        let Enclosure(places) = Enclosure::certified(&roots, &radii);
        Ok(Enclosure(places.into_iter().map(|[lower, upper]| [square(lower, -1.0), square(upper, 1.0)]).collect()))
    }
}
