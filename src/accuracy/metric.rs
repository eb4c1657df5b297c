//! B = L L^H, and the way between a pair and its standard problem C y = w y, as in `p?sygvx`.
//!
//! | Type | Problem | C | x, with x^H B x = 1 | z, on which A acts |
//! |---|---|---|---|---|
//! | 1 | A x = w B x | L^-1 A L^-H | L^-H y | x |
//! | 2, 3 | A B x = w x, B A z = w z | L^H A L | L^-H y | L y = B x |
//!
//! B has a diagonal near 1. The sensitivity of w is at least |z|^H |A| |z| + |w| sum of b_ii |x_i|^2,
//! and that sum is called the *weight* of x.

use crate::dense::Scalar;
use crate::dense::blas::Operand::{self, Adjoint, Plain};
use crate::distributed::scalapack::{self, Action};
use crate::distributed::{Distributed, Packed};
use crate::failure::Failure;
use crate::report::Phase;
use crate::tolerances::POWER_STEPS;

/// ScaLAPACK's IBTYPE 1, 2 and 3.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    AxEqualsBx,
    ABx,
    BAx,
}

pub struct Metric<T> {
    pub lower: Distributed<T>,
    pub form: Form,
    diagonal: Vec<f64>,
}

/// Eigenvectors of a pair, or of a matrix, for which x is y and has no weight.
pub struct Vectors<T> {
    pub x: Distributed<T>,
    /// Unless it is x, or has yet to be computed.
    pub z: Option<Distributed<T>>,
    pub weights: Vec<f64>,
}

impl<T: Scalar> Vectors<T> {
    /// From vectors of the standard problem.
    pub fn new(metric: Option<&Metric<T>>, mut y: Distributed<T>) -> Result<Self, Failure> {
        let Some(metric) = metric else { return Ok(Self { weights: vec![0.0; y.columns()], x: y, z: None }) };
        let mut z: Option<Distributed<T>> = (metric.form != Form::AxEqualsBx).then(|| y.copy()).transpose()?;
        z.iter_mut().try_for_each(|z| metric.to_z(z))?;
        metric.to_x(&mut y)?;
        Ok(Self { weights: y.weighted_squares(&metric.diagonal), x: y, z })
    }

    /// The vectors on which A acts.
    pub fn beside_a(&self) -> &Distributed<T> {
        self.z.as_ref().unwrap_or(&self.x)
    }
}

impl<T: Scalar> Metric<T> {
    /// Factors the lower triangle of B.
    pub fn new(mut lower: Distributed<T>, form: Form) -> Result<Self, Failure> {
        let _phase = Phase::Cholesky.enter();
        let diagonal: Vec<f64> = lower.diagonal();
        scalapack::cholesky(&mut lower)?;
        Ok(Self { lower, form, diagonal })
    }

    /// Runs `body` while L takes half its room.
    pub fn packed_during<R>(&mut self, body: impl FnOnce() -> Result<R, Failure>) -> Result<R, Failure> {
        let packed: Packed<T> = Packed::lower(self.lower.take()?)?;
        let result: R = body()?;
        self.lower = packed.unpacked()?;
        Ok(result)
    }

    fn action(&self) -> (Action, Operand) {
        if self.form == Form::AxEqualsBx { (Action::Solve, Plain) } else { (Action::Multiply, Adjoint) }
    }

    /// Turns the lower triangle of A into that of C.
    pub fn reduce_matrix(&self, a: &mut Distributed<T>) -> Result<(), Failure> {
        let _phase = Phase::Reduction.enter();
        crate::distributed::hegst::reduce_pair(self.action().0, &self.lower, a)
    }

    /// Turns a factor of A into one of C.
    pub fn reduce_factor(&self, g: &mut Distributed<T>) -> Result<(), Failure> {
        let _phase = Phase::Reduction.enter();
        scalapack::apply_lower(self.action().0, (&self.lower, self.action().1), g)
    }

    pub fn to_x(&self, y: &mut Distributed<T>) -> Result<(), Failure> {
        let _phase = Phase::Vectors.enter();
        scalapack::apply_lower(Action::Solve, (&self.lower, Adjoint), y)
    }

    pub fn to_z(&self, y: &mut Distributed<T>) -> Result<(), Failure> {
        let _phase = Phase::Vectors.enter();
        scalapack::apply_lower(Action::Multiply, (&self.lower, Plain), y)
    }

    /// About the largest weight that a vector can have.
    pub fn largest_weight(&self) -> Result<f64, Failure> {
        Ok(self.norm_of(Action::Solve, [Plain, Adjoint])? * self.diagonal.iter().copied().fold(0.0, f64::max))
    }

    /// About the norm of B.
    pub fn norm(&self) -> Result<f64, Failure> {
        self.norm_of(Action::Multiply, [Adjoint, Plain])
    }

    /// The power method on B or on its inverse.
    fn norm_of(&self, action: Action, operands: [Operand; 2]) -> Result<f64, Failure> {
        let _phase = Phase::Test.enter();
        let mut vector: Distributed<T> = Distributed::patternless(&self.lower.grid, self.lower.rows(), 1)?;
        let mut growth: f64 = vector.column_norms()[0];
        for operand in [operands; POWER_STEPS].into_iter().flatten() {
            vector.divide_columns(&[growth]);
            scalapack::apply_lower(action, (&self.lower, operand), &mut vector)?;
            growth = vector.column_norms()[0];
        }
        Ok(if growth.is_nan() { f64::INFINITY } else { growth * growth })
    }
}
