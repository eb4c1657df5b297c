//! Rung 3 for a factor, with the certificate for singular values where that for their squares is too wide.

use super::factor::GivenFactor;
use crate::accuracy::problem::{Eigensystem, Problem};
use crate::accuracy::ranking::Enclosure;
use crate::accuracy::refinement::{self, Refined};
use crate::accuracy::{climb, sensitivity};
use crate::certificate::{Radii, singular};
use crate::dense::{Scalar, power};
use crate::distributed::Distributed;
use crate::failure::Failure;
use crate::indices::sorted_by;
use crate::jacobi;
use crate::report::{Phase, Summary};
use crate::settings::Settings;
use crate::tolerances::PRODUCT_BITS;

impl<T: Scalar> GivenFactor<'_, T> {
    /// Tests what the sweeps have found, and refines what is open.
    pub(super) fn refine(
        &self,
        found: &mut Eigensystem<T>,
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<(), Failure> {
        let Refined { is_finished, lows } = climb::to_the_end(self, found, settings, summary)?;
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
    pub(super) fn enclose(
        &self,
        mut copy: Eigensystem<T>,
        mut lows: Vec<Distributed<T>>,
    ) -> Result<Enclosure, Failure> {
        let (_phase, signs) = (Phase::Extended.enter(), Vec::from_iter(self.signs.iter().map(|&sign| f64::from(sign))));
        refinement::polish(self, (&mut copy, &mut lows))?;
        let Eigensystem { spectrum, mut fields } = copy;
        // V is W with unit columns. Those of the least values may be noise, and give way to the others.
        let squares: Vec<f64> = fields[1].weighted_squares(&signs);
        let factors: Vec<f64> = squares.iter().map(|&square| square.abs().sqrt().recip().copysign(square)).collect();
        fields[1].scale_with(&mut lows[1], &factors);
        let largest_first: Vec<usize> = sorted_by(squares.len(), |index| -spectrum.values[index].abs());
        jacobi::j_orthonormalize((&mut fields[1..], &mut lows[1..]), (self.signs, &squares), &largest_first)?;

        let (mut g, unit) = (self.factor()?.matrix, power::two_to(PRODUCT_BITS));
        g.scale_by_power(-PRODUCT_BITS);
        let root = |(value, &sign): (&f64, &f64)| value.abs().sqrt().copysign(sign) / unit;
        let mut roots: Vec<f64> = spectrum.values.iter().zip(&squares).map(root).collect();
        let mut radii: Radii = singular::radii((&g, self.signs), &roots, (&fields, &lows))?;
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
