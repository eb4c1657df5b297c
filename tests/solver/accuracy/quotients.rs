//! Finds exact values at any order, from the Rayleigh quotients of a few returned vectors in twofold arithmetic.
//!
//! With the residual r of a vector, and its part p_j along each other vector, the quotient errs by the sum of
//! |p_j|^2 / gap_j to second order. In a cluster the gaps vanish, but the error d still obeys
//! d <= sum of |p_j|^2 / (gap_j + d), as in any arrowhead matrix. That *doubt* is never held against the library.

use num_complex::Complex64;

use super::limits::TARGET_ROUNDINGS;
use crate::matrix::{Matrix, largest, ratio};
use crate::problems::{Input, Twofold, entrywise_bounds};

/// What the returned vectors of a sample show, each in the sample's order.
pub struct Quotients {
    pub values: Vec<f64>,
    pub doubts: Vec<f64>,
    pub sensitivities: Vec<f64>,
    /// The largest part of the residual along any vector.
    residuals: Vec<f64>,
    /// The largest departure from orthonormality with any vector.
    pub departures: Vec<f64>,
    /// For a pair, an estimate of the trace of B's inverse after scaling B to a unit diagonal.
    pub inner_product_condition: f64,
}

type Vectors = Vec<Vec<Twofold>>;

fn widened(matrix: &Matrix) -> Vectors {
    matrix.entries.chunks(matrix.rows).map(|column| column.iter().map(|&x| Twofold::new(x)).collect()).collect()
}

fn rounded(vectors: &Vectors) -> Matrix {
    Matrix::from_fn(vectors[0].len(), vectors.len(), |i, j| vectors[j][i].rounded())
}

fn adjoint_times(a: &Matrix, vectors: &Vectors) -> Vectors {
    vectors.iter().map(|x| Twofold::adjoint_times(a, x)).collect()
}

/// (L L^H)^-1 Z. Its errors need no care, since any vector has a quotient and a doubt.
fn solved_with(lower: &Matrix, mut z: Matrix) -> Matrix {
    let order = lower.rows;
    for x in z.entries.chunks_mut(order) {
        for k in 0..order {
            x[k] /= lower[(k, k)].re;
            (k + 1..order).for_each(|i| x[i] -= lower[(i, k)] * x[k]);
        }
        for k in (0..order).rev() {
            let known: Complex64 = (k + 1..order).map(|i| lower[(i, k)].conj() * x[i]).sum();
            x[k] = (x[k] - known) / lower[(k, k)].re;
        }
    }
    z
}

/// Twice the least power of two that bounds the error, which leaves room for the terms of higher order.
fn doubt(parts: &[Complex64], gaps: &[f64]) -> f64 {
    let pull = |error: f64| parts.iter().zip(gaps).map(|(part, gap)| part.norm_sqr() / (gap + error)).sum::<f64>();
    let exponents = Vec::from_iter(-1000..1000);
    let least =
        exponents[exponents.partition_point(|&exponent| pull(2f64.powi(exponent)) > 2f64.powi(exponent)) % 2000];
    2f64.powi(least + 1)
}

impl Quotients {
    /// `values` and `vectors` are all that was returned, and `cholesky` is the L that a pair left in B.
    pub fn new(
        input: &Input,
        (values, vectors): (&[f64], &Matrix),
        cholesky: Option<&Matrix>,
        sample: &[usize],
    ) -> Self {
        let mut picked = vectors.select_columns(sample);
        if let Input::Pair { kind: 3, .. } = input {
            picked = solved_with(cholesky.expect("a pair leaves its factor"), picked);
        }
        let x = widened(&picked);
        let b_x = if let Input::Pair { b, .. } = input { adjoint_times(b, &x) } else { x.clone() };
        // The equation is A z = w y, where z^H y = 1.
        let (z, y) = if let Input::Pair { kind: 2 | 3, .. } = input { (&b_x, &x) } else { (&x, &b_x) };
        let (images, mut sensitivities) = match input {
            Input::Factor { g, signs } => {
                let halfway = adjoint_times(g, z);
                let bounds = entrywise_bounds(&picked, g, &rounded(&halfway));
                (adjoint_times(&g.scale_columns(signs).adjoint(), &halfway), bounds.iter().map(|x| 2.0 * x).collect())
            }
            Input::Hermitian(a) | Input::Pair { a, .. } => {
                (adjoint_times(a, z), entrywise_bounds(&rounded(z), a, &rounded(z)))
            }
        };
        let columns = || 0..sample.len();
        let quotients =
            Vec::from_iter(columns().map(|k| Twofold::dot(&z[k], &images[k]).over(Twofold::dot(&z[k], &y[k]))));
        let residual = |k: usize| images[k].iter().zip(&y[k]).map(|(&image, &y)| image - quotients[k] * y).collect();
        let mut residuals: Vectors = columns().map(residual).collect();
        let quotients = Vec::from_iter(quotients.iter().map(|quotient| quotient.rounded().re));

        let mut inner_product_condition = 1.0;
        if let Input::Pair { b, kind, .. } = input {
            let weights = entrywise_bounds(&picked, b, &picked);
            columns().for_each(|k| sensitivities[k] += quotients[k].abs() * weights[k]);
            inner_product_condition = weights.iter().sum::<f64>() * b.rows as f64 / sample.len() as f64;
            if *kind == 2 {
                residuals = adjoint_times(b, &residuals);
            }
        }
        let along_all = |some: &Vectors| (&rounded(some).adjoint() * vectors).adjoint();
        let parts = along_all(&residuals);
        let duals = if let Input::Pair { kind: 3, .. } = input { &x } else { &b_x };
        let mut departures = along_all(duals);
        // A length is a long sum of terms that may be alike, which plain arithmetic would get wrong.
        for (k, own) in widened(&vectors.select_columns(sample)).iter().enumerate() {
            departures[(sample[k], k)] = (Twofold::dot(own, &duals[k]) - Twofold::new(1.0)).rounded();
        }
        let worst_of_each =
            |matrix: &Matrix| columns().map(|k| matrix.column_range(k..k + 1).largest_entry()).collect();
        let doubts = columns().map(|k| {
            let gaps = Vec::from_iter(values.iter().map(|value| (value - quotients[k]).abs()));
            let arithmetic = TARGET_ROUNDINGS * f64::EPSILON.powi(2) * sensitivities[k];
            doubt(&parts.column_range(k..k + 1).entries, &gaps) + arithmetic
        });
        let (doubts, residuals, departures) = (doubts.collect(), worst_of_each(&parts), worst_of_each(&departures));
        Self { values: quotients, doubts, sensitivities, residuals, departures, inner_product_condition }
    }

    /// The worst residual or doubt, beside what changing the input by `rounding` leaves. This keeps a doubt from
    /// excusing a poor vector. A vector may lean by `rounding` towards any other, which adds its square to the doubt.
    pub fn vector_error(&self, input: &Input, rounding: f64) -> f64 {
        // A change of B turns x by the length of the longest x, and types 2 and 3 multiply that by the largest value.
        let growth = if let Input::Pair { kind: 2 | 3, .. } = input { self.inner_product_condition } else { 1.0 };
        let most = largest(self.sensitivities.iter().copied());
        let residuals = self.residuals.iter().map(|&residual| ratio(residual, rounding * most * growth.sqrt()));
        let doubts = (self.doubts.iter().zip(&self.sensitivities))
            .map(|(&doubt, own)| ratio(doubt, rounding * (own + rounding * most * growth)));
        largest(residuals.chain(doubts))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::precision::Precision::DoubleComplex;
    use crate::problems::{Generator, Inertia, Spectrum};

    #[test]
    fn spoilt_vectors_give_the_oracles_values_within_a_doubt_of_second_order() {
        const ORDER: usize = 7;
        let mut new = Generator::new("quotients", DoubleComplex);
        let mut problems =
            vec![new.hermitian(ORDER, 3, Inertia::Mixed), new.factor([ORDER; 2], [2, 2], Inertia::Mixed)];
        problems.extend((1..=3).map(|kind| new.pair(ORDER, [2, 2], Inertia::Mixed, kind)));
        for (index, problem) in problems.iter().enumerate() {
            let Spectrum { values, vectors, sensitivities, .. } = problem.spectrum();
            let spoilt = vectors * &new.uniform(ORDER, ORDER).map(|i, j, x| 1e-6 * x + f64::from(i == j));
            let cholesky = if let Input::Pair { b, .. } = &problem.input { Some(cholesky(b)) } else { None };
            let found = Quotients::new(&problem.input, (values, &spoilt), cholesky.as_ref(), &Vec::from_iter(0..ORDER));
            let norm = largest(values.iter().map(|value| value.abs()));
            for k in 0..ORDER {
                assert!((found.values[k] - values[k]).abs() <= found.doubts[k], "{index}, {k}");
                assert!(found.doubts[k] <= 1e-10 * norm && found.departures[k] <= 1e-5, "{index}, {k}");
                assert!((found.sensitivities[k] / sensitivities[k] - 1.0).abs() <= 1e-3, "{index}, {k}");
            }
        }
    }

    fn cholesky(b: &Matrix) -> Matrix {
        let mut lower = Matrix::zeros(b.rows, b.rows);
        for j in 0..b.rows {
            for i in j..b.rows {
                let rest = b[(i, j)] - (0..j).map(|k| lower[(i, k)] * lower[(j, k)].conj()).sum::<Complex64>();
                lower[(i, j)] = if i == j { rest.re.sqrt().into() } else { rest / lower[(j, j)].re };
            }
        }
        lower
    }
}
