//! Any of the problems behind one signature, for callers whose input must stay as it is.

use super::routines::{self, LeftInB};
use super::workers::with_threads;
use super::{Answer, BlockForm, Call, Failure, Form, Selection, Triangle};
use crate::dense::Scalar;
use crate::distributed::Submatrix;
use crate::settings::Accuracy;

#[derive(Clone, Copy, PartialEq)]
pub enum Problem {
    Standard,
    Generalized(Form),
    Semidefinite,
    Bosonic,
    Blocks(BlockForm),
    Factor,
    Factorization,
    Svd,
    HyperbolicSvd,
}

/// What all members of a stack have in common.
pub struct Task {
    pub problem: Problem,
    pub triangle: Triangle,
    pub selection: Selection,
    pub tolerance: f64,
    /// Whether NaN and infinity are refused in the other triangle too.
    pub checks_all_entries: bool,
}

/// One problem. The matrices come in the order of its routine's arguments, and there are no outputs for values alone.
pub struct Member<'a, T> {
    pub inputs: &'a [Submatrix<T>],
    pub signs: &'a [i32],
    pub outputs: &'a [Submatrix<T>],
    pub conversion: Conversion,
}

/// Bounds on the norm of what the input has lost on its way from a wider type.
#[derive(Clone, Copy, Default)]
pub struct Conversion {
    pub by_underflow: f64,
    pub in_all: f64,
}

/// The names of a real and a complex routine in the order of [`Scalar::PRECISION`].
macro_rules! in_four_precisions {
    ($real:literal, $complex:literal) => {
        [concat!("ps", $real), concat!("pd", $real), concat!("pc", $complex), concat!("pz", $complex)]
    };
}

impl Problem {
    /// The routine of the C interface that solves it.
    pub fn routine<T: Scalar>(self) -> &'static str {
        let names: [&str; 4] = match self {
            Self::Standard => in_four_precisions!("syevx", "heevx"),
            Self::Generalized(_) => in_four_precisions!("sygvx", "hegvx"),
            Self::Semidefinite => in_four_precisions!("sygvs", "hegvs"),
            Self::Bosonic => in_four_precisions!("sygvj", "hegvj"),
            Self::Blocks(_) => in_four_precisions!("bsevx", "bsevx"),
            Self::Factor => in_four_precisions!("gjevx", "gjevx"),
            Self::Factorization => in_four_precisions!("sygjf", "hegjf"),
            Self::Svd => in_four_precisions!("gesvd", "gesvd"),
            Self::HyperbolicSvd => in_four_precisions!("gjsvd", "gjsvd"),
        };
        names[T::PRECISION]
    }

    /// The report's `n`, from the shape of the first input.
    pub fn order(self, (rows, columns): (usize, usize)) -> usize {
        if self == Self::Svd { rows.max(columns) } else { rows }
    }
}

impl Task {
    pub fn solve<T: Scalar>(&self, call: &mut Call<'_>, member: Member<'_, T>) -> Result<Answer, Failure> {
        let (Member { inputs, signs, outputs, conversion }, &Self { triangle, tolerance, .. }) = (member, self);
        let is_finite = |input: &Submatrix<T>| {
            let (rows, columns) = input.shape();
            with_threads(&call.settings, rows * columns, || input.is_finite(call.grid))
        };
        if self.checks_all_entries && !inputs.iter().all(is_finite) {
            return Err(Failure::NotFinite);
        }
        let (a, selection, [first, second]) = (&inputs[0], self.selection.clone(), [0, 1].map(|at| outputs.get(at)));
        let mut answer: Answer = match self.problem {
            Problem::Standard => routines::standard_eigenproblem(call, triangle, a, selection, first),
            Problem::Generalized(form) => routines::generalized_eigenproblem(
                call,
                form,
                triangle,
                a,
                (&inputs[1], LeftInB::Itself),
                selection,
                first,
            ),
            Problem::Semidefinite => {
                routines::semidefinite_eigenproblem(call, triangle, [a, &inputs[1]], tolerance, selection, first)
            }
            Problem::Bosonic => {
                routines::bosonic_eigenproblem(call, (a, triangle), (signs, tolerance), selection, first)
            }
            Problem::Blocks(form) => routines::bethe_salpeter(
                call,
                ([a, &inputs[1]], triangle),
                (form, tolerance),
                selection,
                [first, second],
            ),
            Problem::Factor => routines::factor_eigenproblem(call, a, signs, selection, first),
            Problem::Factorization => routines::factorize(call, triangle, a, &outputs[0]),
            Problem::Svd => routines::svd(call, a, first, second),
            Problem::HyperbolicSvd => routines::hyperbolic_svd(call, a, signs, first, second),
        }?;
        self.allow_for(conversion, call, &mut answer);
        Ok(answer)
    }

    /// Makes the bounds hold for the input as it was given. The promise allows for the rounding of each entry, but
    /// not for underflow, and a proof or `full` takes the entries for exact.
    fn allow_for(&self, conversion: Conversion, call: &mut Call<'_>, answer: &mut Answer) {
        let is_exact: bool = call.summary.is_proved || call.settings.accuracy == Accuracy::Full;
        let shift: f64 = match (if is_exact { conversion.in_all } else { conversion.by_underflow }, self.problem) {
            (0.0, _) => return,
            // Weyl's theorem. The values of the other problems may move by any multiple of the change.
            (change, Problem::Standard | Problem::Svd) => change,
            _ => f64::INFINITY,
        };
        let spoilt: usize = answer.bounds.iter().filter(|&&bound| bound < shift).count();
        call.summary.unresolved = (call.summary.unresolved + spoilt).min(answer.bounds.len());
        answer.bounds.iter_mut().for_each(|bound| *bound = (*bound + shift).next_up());
    }
}

impl Call<'_> {
    /// Whether the answer that has just been found has a bound above the modulus of every value in it.
    pub fn is_in_doubt(&self, Answer { values, bounds, .. }: &Answer) -> bool {
        let largest: f64 = values.iter().fold(0.0, |largest, value| largest.max(value.abs()));
        let is_zero_mode = |value: f64| self.summary.zero_modes > 0 && value == 0.0;
        values.iter().zip(bounds).any(|(&value, &bound)| bound > largest && !is_zero_mode(value))
    }
}
