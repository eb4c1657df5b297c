//! Test problems and their exact answers, found without the library.

mod closed_forms;
mod constructed;
mod generator;
mod nullity;
mod oracle;
mod resolution;
mod singular_pairs;
mod sizable;
mod structures;
mod twofold;
mod wide;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::fmt;

pub use closed_forms::Known;
pub use constructed::Grading;
pub use generator::{Generator, Inertia, example_one};
pub use singular_pairs::{Directions, SingularPair};
pub use sizable::Sizable;
pub use structures::{Structure, powers_of_powers, rates_with_traps, seesaw};
pub use twofold::Twofold;

use crate::matrix::{Matrix, largest, ratio};
use crate::precision::Precision;

#[derive(Clone, Debug)]
pub enum Input {
    /// G J G^H.
    Factor {
        g: Matrix,
        signs: Vec<i32>,
    },
    Hermitian(Matrix),
    /// `kind` is IBTYPE.
    Pair {
        a: Matrix,
        b: Matrix,
        kind: i32,
    },
}

impl Input {
    pub fn order(&self) -> usize {
        self.matrix().rows
    }

    /// G or A.
    pub fn matrix(&self) -> &Matrix {
        match self {
            Self::Factor { g: a, .. } | Self::Hermitian(a) | Self::Pair { a, .. } => a,
        }
    }

    pub fn matrix_mut(&mut self) -> &mut Matrix {
        match self {
            Self::Factor { g: a, .. } | Self::Hermitian(a) | Self::Pair { a, .. } => a,
        }
    }
}

/// What the library promises for a problem.
#[derive(Clone, Copy, PartialEq)]
pub enum Accuracy {
    /// Each eigenvalue to a small relative error, and this many of them exactly zero.
    Relative { zeros: usize },
    /// Each eigenvalue to a small error beside the size of the data.
    Normwise,
}

/// The exact answer, rounded to double precision.
#[derive(Clone)]
pub struct Spectrum {
    /// Ascending.
    pub values: Vec<f64>,
    /// Normalized as the drivers return them.
    pub vectors: Matrix,
    /// The inverse adjoint of the eigenvector matrix: `duals^H z` expands z in the eigenvectors.
    pub duals: Matrix,
    /// For each eigenvalue, how far it moves at most, to first order, when each entry of the input
    /// changes by its own size. No solver can be asked to beat epsilon times this.
    pub sensitivities: Vec<f64>,
}

/// The diagonal of |X|^T |A| |Y|, which bounds that of X^H E Y for all |E| <= |A|.
pub fn entrywise_bounds(x: &Matrix, a: &Matrix, y: &Matrix) -> Vec<f64> {
    let product = &a.magnitudes() * &y.magnitudes();
    let bound = |j| (0..x.rows).map(|i| x[(i, j)].norm() * product[(i, j)].re).sum();
    (0..x.columns).map(bound).collect()
}

impl Spectrum {
    /// `images` is G^H U, which suffers too much cancellation to be computed from the rounded U.
    fn of_factor(values: Vec<f64>, g: &Matrix, u: Matrix, images: &Matrix) -> Self {
        let sensitivities = entrywise_bounds(&u, g, images).iter().map(|bound| 2.0 * bound).collect();
        Self { values, vectors: u.clone(), duals: u, sensitivities }
    }

    fn of_hermitian(values: Vec<f64>, a: &Matrix, u: Matrix) -> Self {
        Self { values, sensitivities: entrywise_bounds(&u, a, &u), vectors: u.clone(), duals: u }
    }

    /// `x` holds the eigenvectors with X^H B X = I, and `y` is B X.
    fn of_pair(values: Vec<f64>, [a, b]: [&Matrix; 2], kind: i32, x: Matrix, y: Matrix) -> Self {
        let beside_a = if kind == 1 { &x } else { &y };
        let (to_a, to_b) = (entrywise_bounds(beside_a, a, beside_a), entrywise_bounds(&x, b, &x));
        let sensitivities = (0..values.len()).map(|i| to_a[i] + values[i].abs() * to_b[i]).collect();
        let (vectors, duals) = if kind == 3 { (y, x) } else { (x, y) };
        Self { values, vectors, duals, sensitivities }
    }

    /// A pair's X, with X^H B X = I, and B X.
    pub fn bases(&self, kind: i32) -> [&Matrix; 2] {
        if kind == 3 { [&self.duals, &self.vectors] } else { [&self.vectors, &self.duals] }
    }

    /// The size of the data, beside which a normwise solver errs in every eigenvalue.
    pub fn norm(&self, input: &Input) -> f64 {
        match input {
            Input::Factor { g, .. } => g.frobenius_norm().powi(2),
            Input::Hermitian(a) => a.frobenius_norm(),
            // The squared norms of X and B X are the traces of B's inverse and of B.
            Input::Pair { a, kind, .. } => {
                a.frobenius_norm() * self.bases(*kind)[usize::from(*kind > 1)].frobenius_norm().powi(2)
            }
        }
    }
}

#[derive(Clone)]
pub struct Problem {
    name: String,
    pub precision: Precision,
    pub input: Input,
    pub accuracy: Accuracy,
    /// Whether this is a factor whose accuracy needs more than sweeps: a cold start and the
    /// hyperbolic methods answer only for the scaling of the columns.
    pub has_graded_rows: bool,
    /// The answer before [`Self::scaled`].
    unscaled: OnceCell<Spectrum>,
    /// The power of two by which [`Self::scaled`] has multiplied G or A.
    exponent: i32,
}

impl Problem {
    /// Rounds `input` to the precision.
    pub fn new(name: &str, precision: Precision, input: Input) -> Self {
        let round = |matrix: Matrix| matrix.map(|_, _, x| precision.round(x));
        let (input, zeros) = match input {
            Input::Factor { g, signs } => {
                let zeros = g.rows.saturating_sub(g.columns);
                (Input::Factor { g: round(g), signs }, zeros)
            }
            Input::Hermitian(a) => (Input::Hermitian(round(a.mirrored())), 0),
            Input::Pair { a, b, kind } => {
                let [a, b] = [a, b].map(|matrix| round(matrix.mirrored()));
                (Input::Pair { a, b, kind }, 0)
            }
        };
        Self {
            name: name.to_owned(),
            precision,
            input,
            accuracy: Accuracy::Relative { zeros },
            has_graded_rows: false,
            unscaled: OnceCell::new(),
            exponent: 0,
        }
    }

    pub fn promising(self, accuracy: Accuracy) -> Self {
        Self { accuracy, ..self }
    }

    /// This factor with J = I, whose answer is yet to be found.
    pub fn with_positive_signs(&self) -> Self {
        let g = self.input.matrix().clone();
        Self::new(&self.name, self.precision, Input::Factor { signs: vec![1; g.columns], g })
    }

    pub fn with_graded_rows(self) -> Self {
        Self { has_graded_rows: true, ..self }
    }

    /// This problem with the accuracy that the settings promise. `sweeps_alone` is for a cold start
    /// or a hyperbolic method.
    pub fn promised(&self, sweeps_alone: bool) -> Cow<'_, Self> {
        if sweeps_alone && self.has_graded_rows {
            return Cow::Owned(self.clone().promising(Accuracy::Normwise));
        }
        Cow::Borrowed(self)
    }

    /// The same problem with G or A times two to the `exponent`.
    pub fn scaled(&self, exponent: i32) -> Self {
        let mut scaled = self.clone();
        scaled.name = format!("{} times 2^{exponent}", self.name);
        scaled.exponent += exponent;
        let matrix = scaled.input.matrix_mut();
        *matrix = matrix.map(|_, _, x| x * 2f64.powi(exponent));
        let is_exact = matrix.entries.iter().all(|&x| self.precision.round(x) == x);
        assert!(is_exact, "scaling has rounded {scaled}");
        scaled
    }

    /// Undoes [`Self::scaled`] on a computed eigenvalue, so that no check overflows or underflows.
    pub fn unscale(&self, eigenvalue: f64) -> f64 {
        match self.input {
            Input::Factor { .. } => self.unscale_root(self.unscale_root(eigenvalue)),
            _ => self.unscale_root(eigenvalue),
        }
    }

    /// The same for a singular value.
    pub fn unscale_root(&self, value: f64) -> f64 {
        value * 2f64.powi(-self.exponent)
    }

    /// The answer before [`Self::scaled`]. Unless the problem was constructed from its answer, the
    /// first call runs the multi-precision oracle.
    pub fn spectrum(&self) -> &Spectrum {
        self.unscaled.get_or_init(|| oracle::solve(&self.scaled(-self.exponent).input, self.accuracy))
    }

    /// What an error in the eigenvalue `value` is measured against.
    pub fn error_scale(&self) -> impl Fn(f64) -> f64 {
        let floor = match (self.accuracy, &self.input) {
            (Accuracy::Relative { .. }, _) => 0.0,
            // G J G^H may cancel to nothing.
            (_, Input::Factor { g, .. }) => self.unscale_root(g.frobenius_norm()).powi(2),
            _ => largest(self.spectrum().sensitivities.iter().copied()),
        };
        move |value| value.abs().max(floor)
    }

    /// The largest error of consecutive eigenvalues, the lowest of which is number `first` from zero.
    pub fn eigenvalue_error(&self, values: &[f64], first: usize) -> f64 {
        let (pairs, scale) = (values.iter().zip(&self.spectrum().values[first..]), self.error_scale());
        largest(pairs.map(|(&value, &exact)| ratio((self.unscale(value) - exact).abs(), scale(exact))))
    }

    /// The error allowed, beside [`Self::error_scale`]: a few roundings for each column, and a few
    /// times what rounding the input alone could do to the most sensitive eigenvalue.
    pub fn tolerance(&self) -> f64 {
        let Spectrum { values, sensitivities, .. } = self.spectrum();
        let scale = self.error_scale();
        let conditions = (values.iter().zip(sensitivities))
            .filter(|&(&value, _)| scale(value) > 0.0)
            .map(|(&value, sensitivity)| sensitivity / scale(value));
        let size = self.input.order().max(self.input.matrix().columns) as f64;
        self.precision.epsilon() * (8.0 * size + 4.0 * largest(conditions))
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} {}", self.precision.letter(), self.name)
    }
}
