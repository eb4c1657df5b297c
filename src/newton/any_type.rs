//! A matrix, or a pair of any type, for the certificate and Newton's method.
//!
//! Types 2 and 3 keep z = B x as a field of its own. Forming it from x would lose the small entries on which A acts.

use super::{Newton, Refinable};
use crate::certificate::{Defect, Effect, Matrices, Operator, Residuals};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::distributed::bounded::{Arithmetic, Bounded};
use crate::failure::Failure;
use crate::pencil::Metric;

pub struct AnyType<'a, T> {
    pub matrices: Matrices<T>,
    /// The factor of B in a pair of type 2 or 3.
    pub multiplier: Option<&'a Metric<T>>,
}

impl<T: Scalar> Operator<T> for AnyType<'_, T> {
    fn unit(&self) -> f64 {
        self.matrices.unit
    }

    /// With two fields, A z - t x and t (B x - z).
    fn residuals(&self, part: &[Bounded<T>], shifts: &[f64], arithmetic: Arithmetic) -> Result<Residuals<T>, Failure> {
        let [z, x] = part else { return self.matrices.residuals(part, shifts, arithmetic) };
        let first: Bounded<T> = self.matrices.times_a(z, arithmetic)?.less_multiples(shifts, x);
        let mut defect: Bounded<T> = self.matrices.times_b(x, arithmetic)?.less_multiples(&vec![1.0; shifts.len()], z);
        defect.high.negate();
        let zeros: Distributed<T> = Distributed::zeros(&x.high.grid, x.high.rows(), shifts.len())?;
        let second: Bounded<T> = Bounded::exact(zeros, None)?.less_multiples(shifts, &defect);
        Ok(Residuals { fields: vec![first, second], slopes: vec![x.copy()?.rounded(), defect] })
    }

    /// z^H B^-1 z exceeds s^H M s by the square of z - B x in the norm of B^-1, and B^-1 is at most 4 X X^H.
    fn defects(&self, _values: &[f64], fields: &[Distributed<T>]) -> Result<Vec<Defect<T>>, Failure> {
        let [_, x] = fields else { return Ok(Vec::new()) };
        let norm: f64 = x.column_norms().into_iter().fold(0.0, f64::hypot);
        Ok(vec![Defect { field: 1, is_of_slope: true, weights: vec![2.0 * norm; x.rows()], effect: Effect::Angle }])
    }
}

impl<T: Scalar> Refinable<T> for AnyType<'_, T> {
    fn dual(&self, mut part: Vec<Bounded<T>>, arithmetic: Arithmetic) -> Result<Distributed<T>, Failure> {
        if part.len() == 2 { Ok(part.swap_remove(1).high) } else { self.matrices.dual(part, arithmetic) }
    }

    /// x takes up B^-1 (z - B x).
    fn complete(
        &self,
        _all: (&[Distributed<T>], &Newton),
        residuals: &Residuals<T>,
        values: &[f64],
        steps: &mut [Distributed<T>],
    ) -> Result<Vec<f64>, Failure> {
        if let Some(metric) = self.multiplier {
            let mut step: Distributed<T> = residuals.slopes[1].high.copy()?;
            metric.solve(&mut step)?;
            metric.to_x(&mut step)?;
            steps[1].add(&step);
        }
        Ok(vec![0.0; values.len()])
    }
}
