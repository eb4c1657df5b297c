//! B = L L^H, and the way between a pair and its standard problem C y = w y, as in `p?sygvx`.
//!
//! | Type | Problem | C | x, with x^H B x = 1 | z, on which A acts |
//! |---|---|---|---|---|
//! | 1 | A x = w B x | L^-1 A L^-H | L^-H y | x |
//! | 2, 3 | A B x = w x, B A z = w z | L^H A L | L^-H y | L y = B x |
//!
//! B has a diagonal between 1 and 4. The sensitivity of w is at least |z|^H |A| |z| + |w| sum of b_ii |x_i|^2,
//! and that sum is called the *weight* of x.

use crate::dense::Scalar;
use crate::dense::blas::Operand::{self, Adjoint, Plain};
use crate::distributed::product::{adjoint_product, product};
use crate::distributed::triangular::{Action, apply_lower};
use crate::distributed::{Distributed, Packed};
use crate::distributed::{potrf, probes};
use crate::failure::Failure;
use crate::report::Phase;
use crate::tolerances::{CLEARANCE, SKETCH_VECTORS};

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
    /// B times the probes of rung 1.
    pub probed: Distributed<T>,
    diagonal: Vec<f64>,
}

/// The fields for vectors of the standard problem.
pub fn fields<T: Scalar>(metric: Option<&Metric<T>>, mut y: Distributed<T>) -> Result<Vec<Distributed<T>>, Failure> {
    let Some(metric) = metric else { return Ok(vec![y]) };
    let mut z: Option<Distributed<T>> = (metric.form != Form::AxEqualsBx).then(|| y.copy()).transpose()?;
    z.iter_mut().try_for_each(|z| metric.to_z(z))?;
    metric.to_x(&mut y)?;
    Ok(z.into_iter().chain([y]).collect())
}

/// The weight of each column; a matrix has none.
pub fn weights<T: Scalar>(metric: Option<&Metric<T>>, fields: &[Distributed<T>]) -> Vec<f64> {
    let x: &Distributed<T> = fields.last().expect("there is a field");
    metric.map_or_else(|| vec![0.0; x.columns()], |metric| x.weighted_squares(&metric.diagonal))
}

impl<T: Scalar> Metric<T> {
    /// Factors the lower triangle of B.
    pub fn new(mut lower: Distributed<T>, form: Form) -> Result<Self, Failure> {
        let _phase = Phase::Cholesky.enter();
        let probed: Distributed<T> =
            lower.hermitian_times(&Distributed::patternless(&lower.grid, lower.rows(), SKETCH_VECTORS)?)?;
        let diagonal: Vec<f64> = lower.diagonal();
        potrf::cholesky(&mut lower)?;
        Ok(Self { lower, form, probed, diagonal })
    }

    /// For B = L L^H, where L has zeros above its diagonal.
    pub fn of_factor(lower: Distributed<T>, form: Form) -> Result<Self, Failure> {
        let (_phase, probes) =
            (Phase::Cholesky.enter(), Distributed::patternless(&lower.grid, lower.rows(), SKETCH_VECTORS)?);
        let probed: Distributed<T> = product(&lower, &adjoint_product(&lower, &probes)?)?;
        Ok(Self { diagonal: lower.row_sums(T::squared), lower, form, probed })
    }

    /// Lets the probes see what rounding has taken from B, given its lower triangle.
    pub fn add_remainder(&mut self, lower: &Distributed<T>) -> Result<(), Failure> {
        let probes: Distributed<T> = Distributed::patternless(&lower.grid, lower.rows(), SKETCH_VECTORS)?;
        lower.hermitian_times(&probes).map(|image| self.probed.add(&image))
    }

    /// Whether the trace of B^-1 times a diagonal `floor` is well below 1, and with it each eigenvalue. Probes of signs
    /// can miss a null vector that has few entries, but then a pivot shows it.
    pub fn is_well_above(&self, floor: &[f64]) -> Result<bool, Failure> {
        let (_phase, roots) = (Phase::Cholesky.enter(), Vec::from_iter(floor.iter().map(|entry| entry.sqrt())));
        let mut solved: Distributed<T> = probes::weighted(&self.lower.grid, &roots)?;
        self.solve(&mut solved)?;
        let are_large: bool = self.lower.diagonal().iter().zip(&roots).all(|(&pivot, root)| CLEARANCE * root < pivot);
        Ok(are_large && CLEARANCE * probes::length(solved.column_norms().into_iter()) < 1.0)
    }

    /// (L L^H - B) times the probes.
    pub fn probed_difference(&self) -> Result<Distributed<T>, Failure> {
        let mut image: Distributed<T> = Distributed::patternless(&self.lower.grid, self.lower.rows(), SKETCH_VECTORS)?;
        for operand in [Adjoint, Plain] {
            apply_lower(Action::Multiply, (&self.lower, operand), &mut image)?;
        }
        image.subtract(&self.probed);
        Ok(image)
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
        apply_lower(self.action().0, (&self.lower, self.action().1), g)
    }

    pub fn to_x(&self, y: &mut Distributed<T>) -> Result<(), Failure> {
        let _phase = Phase::Vectors.enter();
        apply_lower(Action::Solve, (&self.lower, Adjoint), y)
    }

    pub fn to_z(&self, y: &mut Distributed<T>) -> Result<(), Failure> {
        let _phase = Phase::Vectors.enter();
        apply_lower(Action::Multiply, (&self.lower, Plain), y)
    }

    /// Multiplies by the inverse of L.
    pub fn solve(&self, matrix: &mut Distributed<T>) -> Result<(), Failure> {
        apply_lower(Action::Solve, (&self.lower, Plain), matrix)
    }
}
