//! How good a solution is, judged with PBLAS alone.

use crate::{
    distributed::{Matrix, largest},
    problem::Problem,
    scalar::Scalar,
    solvers::Outputs,
};
use num_complex::Complex64;
use std::borrow::Cow;

/// A figure is `None` if there are no vectors, or no known values, to get it from.
#[derive(Clone, Copy)]
pub struct Accuracy {
    /// The largest ‖A z − λ B z‖ / ((‖A‖ + |λ| ‖B‖) ‖z‖), in Frobenius norms; ‖I‖ counts as 1.
    /// For bosons B is J, which counts as 1 too. Their zero modes have H J H z in place of that difference, over ‖H‖.
    /// For an SVD, A v − σ u takes the place of A z − λ B z, or A^H u − σ v if A is wide.
    pub residual: Option<f64>,
    /// The largest entry of |Z^H B Z − I|, or of |U^H U − I| and |V^H V − I|. For bosons, I has any signs.
    pub orthogonality: Option<f64>,
    /// The largest relative error of a value.
    pub error: Option<f64>,
}

impl Accuracy {
    /// Takes `sample` evenly spaced vectors, the first and last among them, against all.
    pub fn of<T: Scalar>(problem: &Problem<T>, values: &[f64], outputs: &Outputs<T>, sample: Option<usize>) -> Self {
        let error = problem.known.as_ref().map(|known| {
            largest(values.iter().zip(known).map(|(value, known)| ratio((value - known).abs(), known.abs())))
        });
        let Outputs { vectors, right_vectors, .. } = outputs;
        if vectors.columns == 0 {
            return Self { residual: None, orthogonality: None, error };
        }
        let sample = Sample::new(vectors.columns, sample);
        let z = sample.of(vectors);
        let signs = problem.bosons.as_ref().map(|bosons| &bosons.signs[..]);
        let weighted = problem.b.as_ref().map(|b| b.times(&z)).or(signs.map(|signs| z.signed(signs)));
        let weighted = weighted.as_ref().unwrap_or(&z);
        let right = problem.is_svd.then(|| sample.of(right_vectors));

        let values: Vec<f64> = sample.columns.iter().map(|&column| values[column]).collect();
        let b = problem.b.as_ref();
        let residual = match &right {
            // A v = σ u would not see what a wide A does outside the span of V.
            Some(right) if problem.is_wide() => residual(&problem.a.adjoint(), b, &values, [&z; 2], right),
            Some(right) => residual(&problem.a, b, &values, [right; 2], &z),
            None => match signs.filter(|_| values.contains(&0.0)) {
                Some(signs) => {
                    residual(&problem.a, b, &values, [&down_the_chains(problem, signs, &values, &z), &z], weighted)
                }
                None => residual(&problem.a, b, &values, [&z; 2], weighted),
            },
        };
        let right_departure = right.map_or(0.0, |right| sample.departure(right_vectors, &right, false));
        let orthogonality = sample.departure(vectors, weighted, signs.is_some()).max(right_departure);
        Self { residual: Some(residual), orthogonality: Some(orthogonality), error }
    }
}

/// The vectors that are checked.
struct Sample {
    columns: Vec<usize>,
}

impl Sample {
    fn new(available: usize, wanted: Option<usize>) -> Self {
        let count = wanted.unwrap_or(available).min(available);
        Self { columns: (0..count).map(|place| place * (available - 1) / (count - 1).max(1)).collect() }
    }

    /// An entry of the chosen columns of I.
    fn unit(&self, row: usize, place: usize) -> f64 {
        f64::from(row == self.columns[place])
    }

    fn of<'m, 'g, T: Scalar>(&self, vectors: &'m Matrix<'g, T>) -> Cow<'m, Matrix<'g, T>> {
        let shape = (vectors.columns, self.columns.len());
        if shape.0 == shape.1 {
            return Cow::Borrowed(vectors);
        }
        Cow::Owned(vectors.times(&Matrix::from_entries(vectors.grid, shape, |i, j| self.unit(i, j).into())))
    }

    /// How far `all`^H `chosen` is from the chosen columns of I.
    fn departure<T: Scalar>(&self, all: &Matrix<T>, chosen: &Matrix<T>, has_signs: bool) -> f64 {
        let gram = all.adjoint_times(chosen);
        let sign = |value: Complex64| if has_signs { value.re.signum() } else { 1.0 };
        all.grid.maximum(largest(gram.entries().map(|(i, j, value)| (value - sign(value) * self.unit(i, j)).norm())))
    }
}

/// The vectors of bosons, with J H z / ‖H‖ for each zero mode. That is an eigenvector even if z is the second vector of a
/// Jordan block.
fn down_the_chains<'g, T: Scalar>(
    problem: &Problem<'g, T>,
    signs: &[i32],
    values: &[f64],
    z: &Matrix<'g, T>,
) -> Matrix<'g, T> {
    let (mut turned, norm) = (problem.a.times(z).signed(signs), problem.a.frobenius_norm().max(f64::MIN_POSITIVE));
    turned.combine(z, |_, column, turned, own| if values[column] == 0.0 { turned.unscale(norm) } else { own });
    turned
}

/// How far A times each column of `z` is from its value times that column of `images`, beside that column of `units`.
fn residual<T: Scalar>(
    a: &Matrix<T>,
    b: Option<&Matrix<T>>,
    values: &[f64],
    [z, units]: [&Matrix<T>; 2],
    images: &Matrix<T>,
) -> f64 {
    let mut residuals = a.times(z);
    residuals.combine(images, |_, column, product, image| product - image * values[column]);
    let (residuals, lengths) = (residuals.column_norms(), units.column_norms());
    let (a_norm, b_norm) = (a.frobenius_norm(), b.map_or(1.0, Matrix::frobenius_norm));
    let scaled = |column: usize| ratio(residuals[column] / lengths[column], a_norm + values[column].abs() * b_norm);
    largest((0..values.len()).map(scaled))
}

fn ratio(error: f64, scale: f64) -> f64 {
    if error == 0.0 { 0.0 } else { error / scale }
}

/// The leading decimal digits that each pair of eigenvalues shares: infinite if they are equal.
pub fn shared_digits(ours: &[f64], theirs: &[f64]) -> Vec<f64> {
    let digits = |(a, b): (&f64, &f64)| {
        let difference = largest([ratio((a - b).abs(), a.abs().max(b.abs()))]);
        if difference < 1.0 { -difference.log10() } else { 0.0 }
    };
    ours.iter().zip(theirs).map(digits).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn digits_are_relative_and_never_negative() {
        let digits = super::shared_digits(&[1e-30, 0.0, 1.0, 0.0, 1.0], &[0.999e-30, 0.0, -1.0, 1e-300, f64::NAN]);
        assert!((digits[0] - 3.0).abs() < 1e-9);
        assert_eq!(digits[1..], [f64::INFINITY, 0.0, 0.0, 0.0]);
    }
}
