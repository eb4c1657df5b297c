//! How far each value may be off, how wide its bound may be, and what excuses more.

use super::Target;
use crate::matrix::{Matrix, largest};
use crate::problems::{Input, Problem, Spectrum};

/// The promised error, in epsilons.
pub const TARGET_ROUNDINGS: f64 = 450.0;

/// The error of a product in twice the precision, in epsilons squared.
pub const TWOFOLD_ROUNDINGS: f64 = 128.0;

/// A bound of more epsilons than this, times the condition, is true but of no use.
const USEFUL_ROUNDINGS: f64 = 1e5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Excuse {
    ExactZero,
    /// Below epsilon squared of the largest value, or conditioned beyond what twice the precision resolves.
    TooDeep,
    /// A worse conditioned neighbor may take its place in the order.
    Neighbor,
}

/// An exact eigenvalue or singular value.
#[derive(Clone, Copy)]
pub struct Exact {
    pub value: f64,
    /// Its condition times its size.
    pub sensitivity: f64,
    /// The most that is known to result from another choice of vectors, which a multiple value allows.
    pub loosest_sensitivity: f64,
    /// The sensitivity to changes that are small only beside the norms of the input.
    pub normwise_sensitivity: f64,
    /// Its place in the spectrum.
    pub place: usize,
}

/// The exact values, in the order in which a routine returns them.
pub struct Limits {
    pub exact: Vec<Exact>,
    pub epsilon: f64,
    /// Extended precision resolves the squares of these, so what it leaves is no multiple of the sensitivity.
    are_roots: bool,
}

/// The most that |z|^T |A| |z| can be for a unit combination z of some vectors, whose rows' norms bound its entries.
fn of_any_combination(input: &Input, spectrum: &Spectrum, places: &[usize]) -> f64 {
    let (a, vectors) = match input {
        Input::Hermitian(a) => (a, &spectrum.vectors),
        Input::Pair { a, kind, .. } => (a, spectrum.bases(*kind)[usize::from(*kind > 1)]),
        Input::Factor { .. } => return 0.0,
    };
    let sizes = vectors.select_columns(places).adjoint().column_norms();
    a.map(|i, j, x| x.norm() * sizes[i] * sizes[j]).entries.iter().map(|term| term.re).sum()
}

impl Limits {
    pub fn new(exact: Vec<Exact>, epsilon: f64, are_roots: bool) -> Self {
        Self { exact, epsilon, are_roots }
    }

    pub fn of_eigenvalues(problem: &Problem, spectrum: &Spectrum) -> Self {
        let norm = spectrum.norm(&problem.input);
        // As in LAPACK's guide, the condition of B multiplies each eigenvalue's own size.
        let condition_of_b = match problem.input {
            Input::Pair { kind, .. } => spectrum.bases(kind).map(|x| x.frobenius_norm().powi(2)).iter().product(),
            _ => 0.0,
        };
        let loosest = |value: f64| {
            let equals = Vec::from_iter((0..spectrum.values.len()).filter(|&place| spectrum.values[place] == value));
            let own = largest(equals.iter().map(|&place| spectrum.sensitivities[place]));
            if equals.len() > 1 { own.max(of_any_combination(&problem.input, spectrum, &equals)) } else { own }
        };
        let exact = spectrum.values.iter().enumerate().map(|(place, &value)| Exact {
            value,
            sensitivity: spectrum.sensitivities[place],
            loosest_sensitivity: loosest(value),
            normwise_sensitivity: norm + condition_of_b * value.abs(),
            place,
        });
        Self { exact: exact.collect(), epsilon: problem.precision.epsilon(), are_roots: false }
    }

    /// The roots of a factor's eigenvalues, descending within each of these `signs`.
    pub fn of_singular_values(&self, signs: &[i32]) -> Self {
        let positive = signs.iter().filter(|&&sign| sign > 0).count();
        let squares = self.exact.iter().rev().take(positive).chain(&self.exact[..signs.len() - positive]);
        let exact = squares.map(|square| {
            let value = square.value.abs().sqrt();
            let [sensitivity, loosest_sensitivity, normwise_sensitivity] =
                [square.sensitivity, square.loosest_sensitivity, square.normwise_sensitivity]
                    .map(|change| change / (2.0 * value));
            Exact { value, sensitivity, loosest_sensitivity, normwise_sensitivity, place: square.place }
        });
        Self { exact: exact.collect(), epsilon: self.epsilon, are_roots: false }
    }

    /// The same for J = I, where a value may be zero and no value moves by more than the matrix does.
    pub fn of_ordinary_singular_values(&self, a: &Matrix) -> Self {
        let mut limits = self.of_singular_values(&vec![1; a.columns]);
        limits.are_roots = true;
        for exact in &mut limits.exact {
            exact.normwise_sensitivity = a.frobenius_norm();
            if exact.value == 0.0 {
                // Any two null vectors may stand for a zero, and the oracle pairs none.
                (exact.sensitivity, exact.loosest_sensitivity) = (0.0, a.frobenius_norm());
            }
        }
        limits
    }

    pub fn errors(&self, target: Target) -> Vec<f64> {
        let scale = |exact: &Exact| match target {
            Target::Relative => exact.sensitivity,
            Target::Full => exact.value.abs(),
            Target::Normwise => exact.normwise_sensitivity,
        };
        self.exact.iter().map(|exact| TARGET_ROUNDINGS * self.epsilon * scale(exact)).collect()
    }

    /// The indices of the `values` that miss the target for any choice of vectors, whether they are excused or not. That choice
    /// includes the vector of a neighbor that a change of the data would mix with it.
    pub fn misses(&self, target: Target, values: &[f64]) -> Vec<usize> {
        let allowed = self.errors(target);
        let misses = |&(index, value): &(usize, &f64)| {
            let (exact, error) = (self.exact[index], (value - self.exact[index].value).abs());
            match target {
                Target::Relative => {
                    error > TARGET_ROUNDINGS * self.epsilon * exact.loosest_sensitivity
                        && !self.has_neighbor(index, error, &allowed)
                }
                Target::Full => error > allowed[index],
                Target::Normwise => false,
            }
        };
        values.iter().enumerate().filter(misses).map(|(index, _)| index).collect()
    }

    pub fn useful_bounds(&self) -> Vec<f64> {
        self.exact.iter().map(|exact| USEFUL_ROUNDINGS * self.epsilon * exact.sensitivity).collect()
    }

    pub fn largest_value(&self) -> f64 {
        largest(self.exact.iter().map(|exact| exact.value.abs()))
    }

    /// Why no relative accuracy can be asked of value number `index`.
    pub fn out_of_reach(&self, index: usize) -> Option<Excuse> {
        match self.exact[index].value.abs() {
            0.0 => Some(Excuse::ExactZero),
            size => (size < self.epsilon.powi(2) * self.largest_value()).then_some(Excuse::TooDeep),
        }
    }

    /// A neighbor explains no more than its distance and its own limit together.
    fn has_neighbor(&self, index: usize, amount: f64, limits: &[f64]) -> bool {
        let explains = |(other, &limit): (&Exact, &f64)| {
            let distance = (other.value - self.exact[index].value).abs();
            limit > limits[index] && distance <= limit && amount <= distance + limit
        };
        self.exact.iter().zip(limits).any(explains)
    }

    /// Why the error or the bound of value number `index` may be `amount`, beyond its own of the `limits`.
    pub fn excuse(&self, index: usize, amount: f64, limits: &[f64]) -> Option<Excuse> {
        // What is left when each entry is known to twice the precision.
        let is_twofold = amount <= TARGET_ROUNDINGS * self.epsilon.powi(2) * self.exact[index].sensitivity;
        // The manual's limits of `full`. Such a value must still keep the promise of the default setting.
        let Exact { value, sensitivity, .. } = self.exact[index];
        let angle = TWOFOLD_ROUNDINGS * self.epsilon.powi(2) * self.largest_value() / value;
        let is_noise =
            amount <= value * angle.powi(2).min(1.0) && amount <= TARGET_ROUNDINGS * self.epsilon * sensitivity;
        let is_beyond_full = self.are_roots && (amount.max(value) <= self.epsilon * sensitivity || is_noise);
        self.out_of_reach(index)
            .or((is_twofold || is_beyond_full).then_some(Excuse::TooDeep))
            .or_else(|| self.has_neighbor(index, amount, limits).then_some(Excuse::Neighbor))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::precision::Precision::Double;

    fn limits_of(input: Input) -> Limits {
        Limits::of_eigenvalues(&Problem::new("limits", Double, input.clone()), &Spectrum::resolved(&input))
    }

    #[test]
    fn diagonal_input_has_the_least_conditions() {
        let conditions = |limits: &Limits| Vec::from_iter(limits.exact.iter().map(|x| x.sensitivity / x.value.abs()));
        let (a, b) = (Matrix::diagonal(&[4.0, -0.25]), Matrix::diagonal(&[16.0, 0.25]));
        assert_eq!(conditions(&limits_of(Input::Hermitian(a.clone()))), [1.0; 2]);
        for kind in 1..=3 {
            assert_eq!(conditions(&limits_of(Input::Pair { a: a.clone(), b: b.clone(), kind })), [2.0; 2]);
        }
        let factor = limits_of(Input::Factor { g: a, signs: vec![-1, 1] });
        assert_eq!(conditions(&factor), [2.0; 2]);
        let roots = factor.of_singular_values(&[-1, 1]);
        assert_eq!(conditions(&roots), [1.0; 2]);
        assert_eq!([roots.exact[0].value, roots.exact[1].value], [0.25, 4.0]);
    }

    #[test]
    fn a_singular_value_within_reach_has_no_excuse_for_missing_the_default_target() {
        let g = Matrix::from_rows(&[[1.0, 1.0], [1.0, 1.0 + f64::EPSILON]]);
        let limits = limits_of(Input::Factor { g: g.clone(), signs: vec![1; 2] }).of_ordinary_singular_values(&g);
        let allowed = limits.errors(Target::Relative);
        assert_eq!(limits.excuse(1, 1.01 * allowed[1], &allowed), None);
        let values = [limits.exact[0].value, limits.exact[1].value + 0.99 * allowed[1]];
        assert_eq!([Target::Relative, Target::Full].map(|target| limits.misses(target, &values)), [vec![], vec![1]]);
    }

    #[test]
    fn only_zeros_depth_and_near_neighbors_excuse() {
        let limits = limits_of(Input::Hermitian(Matrix::diagonal(&[0.0, 1e-33, 1e-31, 0.99, 1.0])));
        let excuses = |amount| [0, 1, 2, 3].map(|index| limits.excuse(index, amount, &[0.0, 0.0, 0.0, 0.0, 0.1]));
        assert_eq!(excuses(0.1), [Some(Excuse::ExactZero), Some(Excuse::TooDeep), None, Some(Excuse::Neighbor)]);
        assert_eq!(excuses(0.2)[3], None);
    }
}
