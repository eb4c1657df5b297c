//! Rung 1: the tridiagonal solver on the standard problem, and the errors that it leaves.

use super::metric::{Form, Metric};
use super::pencil::Scaled;
use super::sensitivity::DiagonalBlocks;
use super::spectrum::Spectrum;
use crate::dense::{Scalar, power};
use crate::distributed::{Distributed, Part};
use crate::failure::Failure;
use crate::normwise::Normwise;
use crate::settings::Accuracy;
use crate::tolerances::{NORMWISE_ERROR, TARGET, USEFUL_BOUND, safety_factor};

pub struct FirstRung<T: Scalar> {
    pub normwise: Normwise<T>,
    pub estimates: Estimates,
    pub blocks: DiagonalBlocks,
}

/// The eigenvalues of rung 1, and what their errors depend on.
pub struct Estimates {
    pub spectrum: Spectrum,
    epsilon: f64,
    form: Option<Form>,
    /// The size of the matrix whose rounding errors the eigenvalues have met.
    norm: f64,
    /// No sensitivity is below this.
    least_sensitivity: f64,
}

impl<T: Scalar> FirstRung<T> {
    /// `None` if the standard problem of a pair is out of range.
    pub fn new(a: Scaled<T>, metric: Option<&Metric<T>>) -> Result<Option<Self>, Failure> {
        let (blocks, Scaled { mut matrix, exponent }) = (DiagonalBlocks::of(&a)?, a);
        let (mut product_size, mut least_sensitivity, mut largest_weight) = (0.0, 0.0, 0.0);
        if let Some(metric) = metric {
            if metric.form != Form::AxEqualsBx {
                product_size = longest_row(&matrix) * metric.norm()?;
            }
            largest_weight = metric.largest_weight()?;
            metric.reduce_matrix(&mut matrix)?;
            if matrix.largest_part(Part::Lower).is_none() {
                return Ok(None);
            }
        } else {
            least_sensitivity = matrix.least_on_diagonal();
        }
        let normwise: Normwise<T> = Normwise::solve(matrix)?;
        let [product_size, least_sensitivity] =
            [product_size, least_sensitivity].map(|size| power::times_two_to(size, -normwise.exponent));
        let (values, order) = (normwise.values.clone(), normwise.values.len());
        let norm: f64 = values.iter().fold(product_size, |norm, value| norm.max(value.abs()));
        let spectrum = Spectrum { values, errors: vec![0.0; order], exponent: exponent + normwise.exponent };
        let form: Option<Form> = metric.map(|metric| metric.form);
        let mut estimates = Estimates { spectrum, epsilon: T::EPSILON, form, norm, least_sensitivity };
        estimates.set_weights(&Vec::from_iter(0..order), &vec![largest_weight; order]);
        Ok(Some(Self { normwise, estimates, blocks }))
    }
}

impl Estimates {
    /// Estimates errors from the weights of the vectors. The reduction of type 1 solves with L, so its
    /// roundings meet x from both sides. The other types multiply, and only B's own roundings do.
    pub fn set_weights(&mut self, indices: &[usize], weights: &[f64]) {
        for (&index, &weight) in indices.iter().zip(weights) {
            let size: f64 = match self.form {
                _ if self.norm == 0.0 => 0.0,
                None | Some(Form::AxEqualsBx) => self.norm * weight.max(1.0),
                Some(_) => self.norm + self.spectrum.values[index].abs() * weight,
            };
            self.spectrum.errors[index] = NORMWISE_ERROR * self.epsilon * size;
        }
    }

    /// The eigenvalues whose vectors are needed: to accept them, or for a bound that is of use.
    pub fn doubtful<T: Scalar>(&self, accuracy: Accuracy) -> Vec<usize> {
        let Spectrum { values, errors, .. } = &self.spectrum;
        let is_served = |index: usize| {
            let sensitivity: f64 = values[index].abs().max(self.least_sensitivity);
            NORMWISE_ERROR * self.norm <= TARGET * sensitivity
                && safety_factor(values.len()) * errors[index] <= USEFUL_BOUND * T::EPSILON * sensitivity
        };
        match accuracy {
            Accuracy::Relative => (0..values.len()).filter(|&index| !is_served(index)).collect(),
            Accuracy::Full => self.spectrum.beyond_target::<T>(1.0),
            Accuracy::Normwise => Vec::new(),
        }
    }
}

/// At least the norm of each row of a Hermitian matrix, from its lower triangle.
fn longest_row<T: Scalar>(matrix: &Distributed<T>) -> f64 {
    let largest = |squares: Vec<f64>| squares.into_iter().fold(0.0, f64::max);
    let down: Vec<f64> = matrix.column_sums(|_, column| column.iter().map(|entry| entry.squared()).sum());
    (largest(matrix.row_sums(T::squared)) + largest(down)).sqrt()
}
