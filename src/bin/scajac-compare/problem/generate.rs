//! Generated problems. Each rank makes its own entries, and they do not depend on the grid.

use super::{Problem, graded::Graded};
use crate::{
    distributed::{Grid, Matrix},
    failure::{Failure, Result, code},
    options::{Form, Generated, Kind, Precision},
    scalar::Scalar,
    solvers::scajac,
};
use num_complex::Complex64;

#[derive(Clone, Copy)]
pub struct Recipe {
    pub form: Form,
    pub order: usize,
    /// The orders of magnitude that the eigenvalues span; `None` for the paper's kind.
    pub grading: Option<u32>,
    pub is_definite: bool,
    pub seed: u64,
}

impl Recipe {
    pub fn new(options: &Generated, precision: Precision) -> Result<Self> {
        // A graded pair's entries span half as much again, and must not underflow.
        let (usual, most) = match precision {
            Precision::Single => (16, 20),
            Precision::Double => (40, 100),
        };
        let refuse = |message: String| Err(Failure::new(code::USAGE, message));
        let grading = match (options.kind, options.grading) {
            (Some(Kind::Paper), Some(_)) => {
                return refuse("--grading needs --generate graded".into());
            }
            (_, Some(decades)) if decades > most => {
                return refuse(format!("--grading can be at most {most} in this precision"));
            }
            (Some(Kind::Graded), None) => Some(usual),
            (_, grading) => grading,
        };
        Ok(Self {
            form: options.form.unwrap_or(Form::Factor),
            order: options.order.unwrap_or(1000),
            grading,
            is_definite: options.definite,
            seed: options.seed.unwrap_or(1),
        })
    }

    pub fn demonstration(precision: Precision) -> Result<Vec<Self>> {
        let recipe = |(kind, form, order)| {
            let (kind, form, order) = (Some(kind), Some(form), Some(order));
            Self::new(&Generated { kind, form, order, ..Generated::default() }, precision)
        };
        let problems =
            [(Kind::Paper, Form::Factor, 1000), (Kind::Graded, Form::Factor, 400), (Kind::Graded, Form::Pair, 400)];
        problems.into_iter().map(recipe).collect()
    }

    pub fn name(&self) -> String {
        let kind = self.grading.map_or("paper".into(), |decades| format!("graded to 1e-{decades}"));
        if self.is_definite { kind + " (definite)" } else { kind }
    }

    pub fn generate<'g, T: Scalar>(&self, grid: &'g Grid) -> Result<Problem<'g, T>> {
        match self.grading {
            Some(decades) => Ok(self.graded(grid, decades)),
            None => self.uniform(grid),
        }
    }

    fn graded<'g, T: Scalar>(&self, grid: &'g Grid, decades: u32) -> Problem<'g, T> {
        let graded = Graded::new(self, decades, T::IS_COMPLEX);
        let matrix = |column: fn(&Graded, usize) -> Vec<Complex64>| {
            Matrix::from_columns(grid, (self.order, self.order), |j| {
                let values = column(&graded, j);
                move |i| values[i]
            })
        };
        let mut problem = match self.form {
            Form::Factor => Problem::of_factor(matrix(Graded::column_of_g), graded.signs()),
            Form::Matrix | Form::Pair => Problem::of_matrices(
                matrix(Graded::column_of_a).mirror_lower(),
                (self.form == Form::Pair).then(|| matrix(Graded::column_of_b).mirror_lower()),
            ),
        };
        problem.known = Some(graded.eigenvalues());
        problem
    }

    fn uniform<'g, T: Scalar>(&self, grid: &'g Grid) -> Result<Problem<'g, T>> {
        let n = self.order;
        let hermitian = |stream: u64, is_definite: bool| {
            // The spectral radius is about 5.8 sqrt(n), or 8.2 sqrt(n) with complex entries.
            let shift = if is_definite { 12.0 * (n as f64).sqrt() } else { 0.0 };
            let origin = fastrand::Rng::with_seed(self.seed.wrapping_mul(2) + stream).u64(..);
            let entry = |i, j| uniform_entry(origin, i * n + j) + if i == j { shift } else { 0.0 };
            Matrix::from_entries(grid, (n, n), entry).mirror_lower()
        };
        if self.form != Form::Factor {
            let b = (self.form == Form::Pair).then(|| hermitian(1, true));
            return Ok(Problem::of_matrices(hermitian(0, self.is_definite), b));
        }
        let mut factor = scajac::factorize(hermitian(0, false))?;
        if self.is_definite {
            factor.signs.fill(1);
        }
        Ok(Problem::of_factor(factor.g, factor.signs))
    }
}

/// Entry number `index` of a random sequence, with both parts uniform in [-5, 5].
fn uniform_entry(origin: u64, index: usize) -> Complex64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let mut random = fastrand::Rng::with_seed(origin.wrapping_add(GOLDEN_RATIO.wrapping_mul(index as u64)));
    Complex64::new(10.0 * random.f64() - 5.0, 10.0 * random.f64() - 5.0)
}
