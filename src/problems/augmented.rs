//! A factor as an augmented system, for the certificate and Newton's method.
//!
//! G w = t u and G^H u = J w make a Hermitian pencil in (u, w), with the eigenvalues of G J G^H. Its Rayleigh
//! quotient is stationary in both fields, so it reaches singular values down to eps^2 of the largest.

use std::f64::consts::SQRT_2;

use crate::accuracy::problem::Refinable;
use crate::accuracy::spectrum::Spectrum;
use crate::certificate::{Defect, Effect, Operator, Residuals, sketch};
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::{Scalar, power};
use crate::distributed::bounded::{Arithmetic, Bounded};
use crate::distributed::product::{add_product, adjoint_product, product};
use crate::distributed::{Distributed, Part};
use crate::failure::Failure;
use crate::tolerances::{FIRST_ORDER_LIMIT, PRODUCT_BITS};

/// G, which is scaled down by [`PRODUCT_BITS`] for the sums of its products.
pub struct Augmented<'a, T> {
    pub g: Distributed<T>,
    pub signs: &'a [i32],
}

const UNIT: f64 = power::two_to(PRODUCT_BITS);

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
    fn defects(&self, _values: &[f64], fields: &[Distributed<T>]) -> Result<Vec<Defect>, Failure> {
        let defect = |field: usize, weight: f64, effect: Effect| Defect {
            field,
            is_of_slope: false,
            weights: vec![weight * UNIT; fields[field].rows()],
            effect,
        };
        if fields[0].rows() == fields[0].columns() {
            return Ok(vec![defect(1, 1.0, Effect::Shift)]);
        }
        let images: Distributed<T> = adjoint_product(&self.g, &sketch::probes_outside(&fields[0])?)?;
        let norm: f64 = 2.0 * UNIT * sketch::length(images.column_norms().into_iter());
        Ok(vec![defect(0, 1.0, Effect::Outside(norm * norm)), defect(1, SQRT_2, Effect::Shift)])
    }
}

impl<T: Scalar> Refinable<T> for Augmented<'_, T> {
    fn complete(
        &self,
        (fields, spectrum): (&[Distributed<T>], &Spectrum),
        residuals: &Residuals<T>,
        values: &[f64],
        steps: &mut [Distributed<T>],
    ) -> Result<Vec<f64>, Failure> {
        let errors: Vec<f64> = step_into_range(&fields[0], &residuals.fields[0].high, values, &mut steps[0])?;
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
        let (mut parts, least) = (adjoint_product(&fields[0], &left)?, T::EPSILON.powi(2) * spectrum.largest());
        parts.change_entries(|row, place, x| {
            let is_larger: bool = FIRST_ORDER_LIMIT * spectrum.values[row].abs() > values[place].abs().max(least);
            if is_larger && spectrum.has_digits(row) { -x.over(spectrum.values[row] / UNIT) } else { T::zero() }
        });
        add_product((&fields[1], Part::All), &parts, &mut steps[1])?;
        Ok(errors)
    }
}

/// The `vectors` of a tall G lack the null space, whose values are zero. Returns the errors that no step removes.
fn step_into_range<T: Scalar>(
    vectors: &Distributed<T>,
    residuals: &Distributed<T>,
    values: &[f64],
    steps: &mut Distributed<T>,
) -> Result<Vec<f64>, Failure> {
    if vectors.rows() == vectors.columns() {
        return Ok(vec![0.0; values.len()]);
    }
    let inside = |columns: &Distributed<T>| product(vectors, &adjoint_product(vectors, columns)?);
    let mut outside: Distributed<T> = residuals.copy()?;
    // The first time leaves eps of what it takes out.
    for _ in 0..2 {
        outside.subtract(&inside(&outside)?);
    }
    let sizes: Vec<f64> = outside.entry_norms(|_, _, entry| entry.modulus() * UNIT);
    let is_near = |place: usize| sizes[place] < FIRST_ORDER_LIMIT * values[place].abs();
    outside.change_entries(|_, place, x| if is_near(place) { x.over(values[place] / UNIT) } else { T::zero() });
    // Beside a tiny value even eps^2 of the residual is a step, which would turn the larger vectors with it.
    outside.subtract(&inside(&outside)?);
    steps.add(&outside);
    // At an angle a to the range, the quotient is w cos^2 a, and the residual has w cos a sin a outside.
    let error = |place: usize| sizes[place] * (sizes[place] / values[place].abs());
    Ok((0..values.len()).map(|place| if is_near(place) || sizes[place] == 0.0 { 0.0 } else { error(place) }).collect())
}
