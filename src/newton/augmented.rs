//! A factor as an augmented system, for the certificate and Newton's method.
//!
//! G w = t u and G^H u = J w make a Hermitian pencil in (u, w), with the eigenvalues of G J G^H. Its Rayleigh
//! quotient is stationary in both fields, so it reaches singular values down to eps^2 of the largest.

use std::f64::consts::SQRT_2;

use super::{Newton, Refinable};
use crate::certificate::{Defect, Effect, Operator, Residuals};
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::{Scalar, power};
use crate::distributed::bounded::{Arithmetic, Bounded};
use crate::distributed::product::{add_product, adjoint_product, product};
use crate::distributed::twofold::Twofold;
use crate::distributed::{Distributed, Part, probes};
use crate::failure::Failure;
use crate::tolerances::{FIRST_ORDER_LIMIT, PRODUCT_BITS, SKETCH_VECTORS};

/// G, which is scaled down by [`PRODUCT_BITS`] for the sums of its products.
pub struct Augmented<'a, T> {
    pub g: Distributed<T>,
    pub signs: &'a [i32],
}

const UNIT: f64 = power::two_to(PRODUCT_BITS);

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |largest, value| value.abs().max(largest))
}

impl<T: Scalar> Operator<T> for Augmented<'_, T> {
    fn unit(&self) -> f64 {
        UNIT
    }

    /// G w - t u, and G^H u - J w.
    fn residuals(&self, part: &[Bounded<T>], shifts: &[f64], arithmetic: Arithmetic) -> Result<Residuals<T>, Failure> {
        let (u, w) = (&part[0], &part[1]);
        let first: Bounded<T> = Bounded::product((&self.g, Plain), w, arithmetic)?.less_multiples(shifts, u);
        let mut second: Bounded<T> = Bounded::product((&self.g, Adjoint), u, arithmetic)?;
        second.apply_signs(self.signs);
        second = second.less_multiples(&vec![UNIT.recip(); shifts.len()], w);
        second.apply_signs(self.signs);
        Ok(Residuals { fields: vec![first, second], slopes: vec![u.copy()?.rounded()] })
    }

    /// u^H G J G^H u is s^H K s plus the J-square of G^H u - J w. The vectors of a tall G have a complement, to which
    /// G w - t u couples them, and that first defect once more.
    fn defects(&self, values: &[f64], fields: &[Distributed<T>]) -> Result<Vec<Defect<T>>, Failure> {
        let defect = |field: usize, weight: f64, effect: Effect<T>| Defect {
            field,
            is_of_slope: false,
            weights: vec![weight * UNIT; fields[field].rows()],
            effect,
        };
        if fields[0].rows() == fields[0].columns() {
            return Ok(vec![defect(1, 1.0, Effect::Shift)]);
        }
        let probes: Distributed<T> = probes::outside(&fields[0])?;
        // Rounding has left eps of the large vectors in the probes. A complement without those will do as well.
        let mut images: Distributed<T> = Twofold::adjoint_product(&self.g, (&probes, None))?.high;
        let least: f64 = T::EPSILON.powf(1.5) * largest(values);
        let mut parts: Distributed<T> = adjoint_product(&fields[1], &images)?;
        parts.change_entries(|row, _, x| if values[row].abs() > least { x.over(values[row]) } else { T::zero() });
        images.apply_signs(self.signs);
        images.subtract(&product(&fields[1], &parts)?);
        let norm: f64 = 2.0 * UNIT * probes::length(images.column_norms().into_iter());
        // These weights make a cautious length of the inner products with the probes.
        let weights: Vec<f64> = vec![UNIT * 2.0 / (SKETCH_VECTORS as f64).sqrt(); SKETCH_VECTORS];
        let outside = Defect { field: 0, is_of_slope: false, weights, effect: Effect::Outside(norm * norm, probes) };
        Ok(vec![outside, defect(1, SQRT_2, Effect::Shift)])
    }
}

impl<T: Scalar> Refinable<T> for Augmented<'_, T> {
    fn complete(
        &self,
        (fields, newton): (&[Distributed<T>], &Newton),
        residuals: &Residuals<T>,
        values: &[f64],
        steps: &mut [Distributed<T>],
    ) -> Result<Vec<f64>, Failure> {
        let errors: Vec<f64> = step_into_range(&fields[0], residuals, values, &mut steps[0])?;
        // w takes up J G^H u - w.
        let mut defect: Distributed<T> = residuals.fields[1].high.copy()?;
        defect.apply_signs(self.signs);
        defect.scale_by_power(PRODUCT_BITS);
        steps[1].add(&defect);
        // The step of w cancels along the larger vectors, where G would magnify the roundings. G w = t u has no such loss.
        let (mut left, mut moved) = (product(&self.g, &steps[1])?, steps[0].copy()?);
        moved.scale(&vec![1.0; moved.rows()], |place| values[place] / UNIT);
        left.subtract(&moved);
        left.add(&residuals.fields[0].high);
        let (mut parts, least) = (adjoint_product(&fields[0], &left)?, T::EPSILON.powi(2) * largest(&newton.values));
        parts.change_entries(|row, place, x| {
            let is_larger: bool = FIRST_ORDER_LIMIT * newton.values[row].abs() > values[place].abs().max(least);
            if is_larger && newton.has_digits(row) { -x.over(newton.values[row] / UNIT) } else { T::zero() }
        });
        add_product((&fields[1], Part::All), &parts, &mut steps[1])?;
        Ok(errors)
    }
}

/// The `vectors` of a tall G lack the null space, whose values are zero. Returns the errors that no step removes.
fn step_into_range<T: Scalar>(
    vectors: &Distributed<T>,
    residuals: &Residuals<T>,
    values: &[f64],
    steps: &mut Distributed<T>,
) -> Result<Vec<f64>, Failure> {
    if vectors.rows() == vectors.columns() {
        return Ok(vec![0.0; values.len()]);
    }
    let inside = |columns: &Distributed<T>| product(vectors, &adjoint_product(vectors, columns)?);
    let mut outside: Distributed<T> = residuals.fields[0].high.copy()?;
    // The first time leaves eps of what it takes out.
    for _ in 0..2 {
        outside.subtract(&inside(&outside)?);
    }
    let sizes: Vec<f64> = outside.entry_norms(|_, _, entry| entry.modulus() * UNIT);
    let wholes: Vec<f64> = residuals.fields[0].high.entry_norms(|_, _, entry| entry.modulus() * UNIT);
    // At an angle a to the range, the quotient is w cos^2 a, and the residual has w cos a sin a outside. So the step is
    // tan a. A long one is trusted only if nothing larger in the residual can have leaked into it.
    let is_near = |place: usize| {
        sizes[place].min(FIRST_ORDER_LIMIT.powi(2) * wholes[place]) < FIRST_ORDER_LIMIT * values[place].abs()
    };
    let cosine = |place: usize| if is_near(place) { (sizes[place] / values[place]).hypot(1.0).recip() } else { 1.0 };
    outside.change_entries(|_, place, x| if is_near(place) { x.over(values[place] / UNIT) } else { T::zero() });
    // Beside a tiny value even eps^2 of the residual is a step, which would turn the larger vectors with it.
    outside.subtract(&inside(&outside)?);
    outside.combine(&residuals.slopes[0].high, |place, steps, u| {
        let cosine: f64 = cosine(place);
        steps.iter_mut().zip(u).for_each(|(step, u)| *step = step.scaled(cosine) + u.scaled(cosine - 1.0));
    });
    steps.add(&outside);
    let error = |place: usize| sizes[place] * (sizes[place] / values[place].abs());
    Ok((0..values.len()).map(|place| if is_near(place) || sizes[place] == 0.0 { 0.0 } else { error(place) }).collect())
}
