//! How good a solution is, judged with PBLAS alone.

use crate::{
    distributed::{Matrix, largest},
    problem::Problem,
    scalar::Scalar,
};

#[derive(Clone, Copy)]
pub struct Accuracy {
    /// The largest ‖A z − λ B z‖ / ((‖A‖ + |λ| ‖B‖) ‖z‖), in Frobenius norms; ‖I‖ counts as 1.
    pub residual: f64,
    /// The largest entry of |Z^H B Z − I|.
    pub orthogonality: f64,
    /// The largest relative error of an eigenvalue, if they are known.
    pub error: Option<f64>,
}

impl Accuracy {
    /// Takes `sample` evenly spaced eigenvectors, the first and last among them, against all.
    pub fn of<T: Scalar>(problem: &Problem<T>, values: &[f64], vectors: &Matrix<T>, sample: Option<usize>) -> Self {
        let (grid, n) = (vectors.grid, problem.order());
        let count = sample.unwrap_or(n).min(n);
        let chosen = |column: usize| column * (n - 1) / (count - 1).max(1);
        let unit = |row, column| f64::from(row == chosen(column));
        let selection =
            (count < n).then(|| vectors.times(&Matrix::from_entries(grid, (n, count), |i, j| unit(i, j).into())));
        let z = selection.as_ref().unwrap_or(vectors);
        let weighted = problem.b.as_ref().map(|b| b.times(z));
        let weighted = weighted.as_ref().unwrap_or(z);

        let mut residuals = problem.a.times(z);
        residuals.combine(weighted, |_, column, az, bz| az - bz * values[chosen(column)]);
        let (residuals, lengths) = (residuals.column_norms(), z.column_norms());
        let (a_norm, b_norm) = (problem.a.frobenius_norm(), problem.b.as_ref().map_or(1.0, Matrix::frobenius_norm));
        let residual = largest((0..count).map(|column| {
            let scale = a_norm + values[chosen(column)].abs() * b_norm;
            ratio(residuals[column] / lengths[column], scale)
        }));

        let gram = vectors.adjoint_times(weighted);
        let departure = largest(gram.entries().map(|(i, j, value)| (value - unit(i, j)).norm()));
        let error = problem.known.as_ref().map(|known| {
            largest(values.iter().zip(known).map(|(value, known)| ratio((value - known).abs(), known.abs())))
        });
        Self { residual, orthogonality: grid.maximum(departure), error }
    }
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
