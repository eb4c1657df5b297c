//! A pair with massless unknowns, for the certificate and Newton's method.
//!
//! The vectors of the finite eigenvalues do not span everything. The rest is spanned by the *bound* unknowns of the
//! [`Elimination`], and N denotes the inverse of A on those. A vector with residual r is off its subspace by N r.

use super::elimination::Elimination;
use crate::certificate::{Defect, Effect, Matrices, Operator, Residuals};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::distributed::bounded::{Arithmetic, Bounded};
use crate::distributed::probes::row_lengths;
use crate::distributed::product::{adjoint_product, product};
use crate::failure::Failure;
use crate::newton::{Newton, Refinable};
use crate::tolerances::SKETCH_VECTORS;

pub struct WithInfinite<'a, T> {
    pub matrices: Matrices<T>,
    /// The diagonal of B.
    pub masses: Vec<f64>,
    pub elimination: &'a Elimination<T>,
}

impl<T: Scalar> WithInfinite<'_, T> {
    fn b(&self) -> &Distributed<T> {
        self.matrices.b.as_ref().expect("it is a pair")
    }
}

impl<T: Scalar> Operator<T> for WithInfinite<'_, T> {
    fn unit(&self) -> f64 {
        self.matrices.unit
    }

    fn residuals(&self, part: &[Bounded<T>], shifts: &[f64], arithmetic: Arithmetic) -> Result<Residuals<T>, Failure> {
        self.matrices.residuals(part, shifts, arithmetic)
    }

    fn masses(&self) -> Option<&[f64]> {
        Some(&self.masses)
    }

    /// The shift is r^H N r. A constraint also moves unknowns with mass, by which N r has a length in B, and parts
    /// along the finite vectors.
    fn defects(&self, values: &[f64], fields: &[Distributed<T>]) -> Result<Vec<Defect<T>>, Failure> {
        let (x, unit) = (&fields[0], self.matrices.unit);
        let probes = |rows: usize| Distributed::patternless(&x.grid, rows, SKETCH_VECTORS);
        let defect = |weights: Vec<f64>, effect: Effect<T>| Defect { field: 0, is_of_slope: false, weights, effect };
        let root: f64 = ((x.rows() - x.columns()) as f64).sqrt();
        let row_sums =
            row_lengths(&self.elimination.response(&probes(x.rows())?)?)?.into_iter().map(|length| root * length);
        let mut defects: Vec<Defect<T>> =
            vec![defect(row_sums.map(|sum| (unit * sum).sqrt()).collect(), Effect::Shift)];
        if self.elimination.has_followers() {
            let powers: [(f64, Effect<T>); 2] = [(0.5, Effect::Shift), (0.0, Effect::Angle)];
            for (power, effect) in powers {
                let mut mixture: Distributed<T> = probes(x.columns())?;
                mixture.change_entries(|row, _, sign| sign.scaled(values[row].abs().powf(power)));
                let lengths: Vec<f64> =
                    row_lengths(&self.elimination.response(&product(self.b(), &product(x, &mixture)?)?)?)?;
                defects.push(defect(lengths.into_iter().map(|length| 3.0 * root * length).collect(), effect));
            }
        }
        Ok(defects)
    }
}

impl<T: Scalar> Refinable<T> for WithInfinite<'_, T> {
    fn dual(&self, part: Vec<Bounded<T>>, arithmetic: Arithmetic) -> Result<Distributed<T>, Failure> {
        self.matrices.dual(part, arithmetic)
    }

    /// The bound unknowns take up their residual. If that moves followers, the step is made B-orthogonal to the finite
    /// vectors, and the multipliers take up what is then left.
    fn complete(
        &self,
        (fields, _): (&[Distributed<T>], &Newton),
        residuals: &Residuals<T>,
        values: &[f64],
        steps: &mut [Distributed<T>],
    ) -> Result<Vec<f64>, Failure> {
        let (x, residual, unit) = (&fields[0], &residuals.fields[0].high, self.matrices.unit);
        // With a soft constraint these two nearly cancel, and their sum would hide how little is known of either.
        let mut step: Distributed<T> = self.elimination.response(residual)?;
        let [finite, infinite] = [&steps[0], &step].map(|step| step.absolute_products(residual));
        if self.elimination.has_followers() {
            step.subtract(&product(x, &adjoint_product(x, &product(self.b(), &step)?)?)?);
        }
        steps[0].add(&step);
        if self.elimination.has_followers() {
            let values: Vec<f64> = values.iter().map(|value| value / unit).collect();
            self.elimination.balance([&self.matrices.a, self.b()], (&values, &mut steps[0]), Some(residual))?;
        }
        Ok(finite.into_iter().zip(infinite).map(|(finite, infinite)| 2.0 * unit * (finite + infinite)).collect())
    }
}
