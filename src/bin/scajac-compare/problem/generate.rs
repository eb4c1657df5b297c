//! Generated problems. Each rank makes its own entries, and they do not depend on the grid.

use super::{Problem, basis, bosons, graded::Graded, singular, structured};
use crate::{
    distributed::{Grid, Matrix},
    failure::{Failure, Result, code},
    options::{BlockForm, Form, Generated, Kind, Precision, Singular, word},
    scalar::Scalar,
    solvers::scajac,
};
use num_complex::Complex64;

#[derive(Clone, Copy)]
pub struct Recipe {
    pub kind: Kind,
    pub form: Form,
    /// Read if the form is that of blocks.
    pub blocks: BlockForm,
    pub order: usize,
    /// The orders of magnitude that the eigenvalues span; `None` unless they are graded.
    pub grading: Option<u32>,
    pub is_definite: bool,
    pub singular: Option<Singular>,
    pub seed: u64,
}

impl Recipe {
    pub fn new(options: &Generated, blocks: Option<BlockForm>, precision: Precision) -> Result<Self> {
        // A graded pair's entries span half as much again, and must not underflow.
        let (usual, most) = match precision {
            Precision::Single => (16, 20),
            Precision::Double => (40, 100),
        };
        let refuse = |message: String| Err(Failure::new(code::USAGE, message));
        let grading = match (options.kind, options.grading) {
            (Some(kind), Some(_)) if kind != Kind::Graded => {
                return refuse("--grading needs --generate graded".into());
            }
            (_, Some(decades)) if decades > most => {
                return refuse(format!("--grading can be at most {most} in this precision"));
            }
            (Some(Kind::Graded), None) => Some(usual),
            (_, grading) => grading,
        };
        let kind = options.kind.unwrap_or(if grading.is_some() { Kind::Graded } else { Kind::Paper });
        let usual_form = match kind {
            _ if options.singular.is_some() => Form::Pair,
            Kind::Paper | Kind::Graded if blocks.is_some() => Form::Blocks,
            Kind::Paper | Kind::Graded => Form::Factor,
            Kind::Basis => Form::Pair,
            _ => Form::Matrix,
        };
        let form = options.form.unwrap_or(usual_form);
        if options.singular.is_some() && (kind, form) != (Kind::Paper, Form::Pair) {
            return refuse("--singular needs --generate paper and --form pair".into());
        }
        if blocks.is_some() && form != Form::Blocks {
            return refuse("--blocks needs --form blocks, with --generate paper or graded".into());
        }
        if !matches!(kind, Kind::Paper | Kind::Graded) && (form != usual_form || options.definite) {
            return refuse(format!(
                "--generate {} makes one kind of {}, and no other form",
                word(kind),
                word(usual_form)
            ));
        }
        Ok(Self {
            kind,
            form,
            blocks: blocks.unwrap_or(BlockForm::Hermitian),
            order: options.order.unwrap_or(1000),
            grading,
            is_definite: options.definite,
            singular: options.singular,
            seed: options.seed.unwrap_or(1),
        })
    }

    pub fn demonstration(precision: Precision) -> Result<Vec<Self>> {
        let recipe = |(kind, form, order)| {
            let (kind, form, order) = (Some(kind), Some(form), Some(order));
            Self::new(&Generated { kind, form, order, ..Generated::default() }, None, precision)
        };
        let problems =
            [(Kind::Paper, Form::Factor, 1000), (Kind::Graded, Form::Factor, 400), (Kind::Graded, Form::Pair, 400)];
        problems.into_iter().map(recipe).collect()
    }

    pub fn name(&self) -> String {
        // The grading is that of the squares of singular values.
        let span = |decades: u32| f64::from(decades) / if self.form == Form::Svd { 2.0 } else { 1.0 };
        let kind = self.grading.map_or(word(self.kind), |decades| format!("graded to 1e-{}", span(decades)));
        let kind = match self.singular {
            Some(Singular::Massless) => kind + " with massless unknowns",
            Some(Singular::Dense) => kind + " with a dense singular B",
            None => kind,
        };
        if self.is_definite { kind + " (definite)" } else { kind }
    }

    /// That of the largest matrix that the problem needs.
    pub fn largest_order(&self) -> usize {
        self.order.saturating_mul(if self.form == Form::Blocks { 2 } else { 1 })
    }

    fn of_blocks<'g, T: Scalar>(&self, a: Matrix<'g, T>, b: Matrix<'g, T>) -> Problem<'g, T> {
        let is_summed: bool = self.blocks == BlockForm::SumAndDifference;
        Problem::of_blocks(
            self.blocks,
            if is_summed { [1.0, -1.0].map(|sign| bosons::sum(&a, sign, &b)) } else { [a, b] },
        )
    }

    pub fn generate<'g, T: Scalar>(&self, grid: &'g Grid) -> Result<Problem<'g, T>> {
        match self.grading {
            Some(decades) => Ok(self.graded(grid, decades)),
            None if self.kind == Kind::Basis => Ok(basis::pair(grid, self.order, self.seed)),
            None => match structured::matrix(grid, self.kind, self.order, self.seed) {
                Some(matrix) => Ok(Problem::of_matrices(matrix, None)),
                None => self.uniform(grid),
            },
        }
    }

    fn graded<'g, T: Scalar>(&self, grid: &'g Grid, decades: u32) -> Problem<'g, T> {
        // Both blocks are multiples of one matrix, which has to be real if B is to be symmetric.
        let is_symmetric: bool = self.form == Form::Blocks && self.blocks == BlockForm::Symmetric;
        let graded = Graded::new(self, decades, T::IS_COMPLEX && !is_symmetric);
        let matrix = |column: fn(&Graded, usize) -> Vec<Complex64>| {
            Matrix::from_columns(grid, (self.order, self.order), |j| {
                let values = column(&graded, j);
                move |i| values[i]
            })
        };
        let mut problem = match self.form {
            Form::Factor => Problem::of_factor(matrix(Graded::column_of_g), graded.signs()),
            Form::Svd => Problem::of_singular_values(matrix(Graded::column_of_g)),
            Form::Bosons => Problem::of_bosons(matrix(Graded::column_of_h).mirror_lower(), graded.signs()),
            Form::Blocks => {
                // 1.25^2 - 0.75^2 = 1, so the energies are its eigenvalues.
                let h: Matrix<'g, T> = matrix(Graded::column_of_h).mirror_lower();
                self.of_blocks(h.map(|entry| entry * 1.25), h.map(|entry| entry * 0.75))
            }
            Form::Matrix | Form::Pair => Problem::of_matrices(
                matrix(Graded::column_of_a).mirror_lower(),
                (self.form == Form::Pair).then(|| matrix(Graded::column_of_b).mirror_lower()),
            ),
        };
        problem.known = Some(if problem.is_svd { graded.singular_values() } else { graded.eigenvalues() });
        problem
    }

    fn uniform<'g, T: Scalar>(&self, grid: &'g Grid) -> Result<Problem<'g, T>> {
        let n = self.order;
        let square = |stream: u64, is_definite: bool| {
            // The spectral radius is about 5.8 sqrt(n), or 8.2 sqrt(n) with complex entries.
            let shift = if is_definite { 12.0 * (n as f64).sqrt() } else { 0.0 };
            let origin = fastrand::Rng::with_seed(self.seed.wrapping_mul(2) + stream).u64(..);
            let entry = |i, j| uniform_entry(origin, i * n + j) + if i == j { shift } else { 0.0 };
            Matrix::from_entries(grid, (n, n), entry)
        };
        if self.form == Form::Svd {
            return Ok(Problem::of_singular_values(square(0, self.is_definite)));
        }
        let hermitian = |stream: u64, is_definite: bool| square(stream, is_definite).mirror_lower();
        if self.form == Form::Bosons {
            let signs: Vec<i32> = if self.is_definite { vec![1; n] } else { bosons::halves(n) };
            return Ok(Problem::of_bosons(hermitian(0, true), signs));
        }
        if self.form == Form::Blocks {
            let b: Matrix<'g, T> = square(1, false).map(|entry| entry / 8.0);
            let is_symmetric: bool = self.blocks == BlockForm::Symmetric;
            return Ok(
                self.of_blocks(hermitian(0, true), if is_symmetric { b.reflect_lower() } else { b.mirror_lower() })
            );
        }
        if self.form != Form::Factor {
            let b = (self.form == Form::Pair).then(|| match self.singular {
                None => hermitian(1, true),
                Some(Singular::Massless) => singular::with_massless_unknowns(&hermitian(1, true)),
                Some(Singular::Dense) => singular::dense(square(1, false)),
            });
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
