//! Lengths from products with a few vectors of random signs, at O(n^2) for all columns or rows of a matrix.
//!
//! The square of a vector's inner product with such a *probe* is its squared length on average.

use std::rc::Rc;

use num_complex::Complex64;

use super::product::{adjoint_product, product};
use super::{Distributed, Grid};
use crate::dense::{Matrix, Scalar, threads};
use crate::failure::Failure;
use crate::tolerances::SKETCH_VECTORS;

/// The probes, with each row scaled by its weight.
pub fn weighted<T: Scalar>(grid: &Rc<Grid>, weights: &[f64]) -> Result<Distributed<T>, Failure> {
    let mut probes: Distributed<T> = Distributed::patternless(grid, weights.len(), SKETCH_VECTORS)?;
    probes.scale(weights, |_| 1.0);
    Ok(probes)
}

/// The probes without their parts along some nearly orthonormal vectors. There are none if those span everything.
pub fn outside<T: Scalar>(vectors: &Distributed<T>) -> Result<Distributed<T>, Failure> {
    let count: usize = if vectors.rows() > vectors.columns() { SKETCH_VECTORS } else { 0 };
    let mut probes: Distributed<T> = Distributed::patternless(&vectors.grid, vectors.rows(), count)?;
    // The first time leaves a little of what it takes out.
    for _ in 0..2 {
        probes.subtract(&product(vectors, &adjoint_product(vectors, &probes)?)?);
    }
    Ok(probes)
}

/// The length of a vector, from its inner products with the probes: their moduli, or their real and imaginary parts.
pub fn length(products: impl Iterator<Item = f64>) -> f64 {
    (products.map(|product| product * product).sum::<f64>() / SKETCH_VECTORS as f64).sqrt()
}

/// Twice that length, which is too short once in a thousand. No square leaves the range.
pub fn cautious_length(product: impl Fn(usize) -> Complex64) -> f64 {
    let sizes: [f64; SKETCH_VECTORS] = std::array::from_fn(|probe| product(probe).modulus());
    let unit: f64 = sizes.iter().sum::<f64>() + f64::MIN_POSITIVE;
    2.0 * unit * length(sizes.iter().map(|size| size / unit))
}

pub fn widened<T: Scalar>(entry: T) -> Complex64 {
    Complex64::new(entry.real(), entry.imaginary())
}

/// The cautious length of each row of a matrix, from its product with the probes.
pub fn row_lengths<T: Scalar>(image: &Distributed<T>) -> Result<Vec<f64>, Failure> {
    let products: Matrix<T> = image.replicated()?;
    let (length, mut lengths) =
        (|row: usize| cautious_length(|probe| widened(products.column(probe)[row])), vec![0.0; image.rows()]);
    threads::fill(&mut lengths, 4 * SKETCH_VECTORS, length);
    Ok(lengths)
}

/// About the length of the longest row, likewise.
pub fn longest_row<T: Scalar>(image: &Distributed<T>) -> f64 {
    length(image.row_sums(T::squared).into_iter().reduce(f64::max).map(f64::sqrt).into_iter())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Whole, on_grids};

    /// Smooth and sparse vectors too, since residuals are not random.
    #[test]
    fn a_cautious_length_is_rarely_too_short() {
        on_grids(|grid| {
            let vectors = Whole::random::<f64>(1, 300, 3000).map(|i, j, x| match j % 3 {
                0 => x,
                1 => (0.001 * (i * j) as f64).cos().into(),
                _ => x * f64::from((i + j) % 50 == 0),
            });
            let (vectors, probes) = (vectors.on::<f64>(grid), weighted(grid, &[1.0; 300]).unwrap());
            let lengths = row_lengths(&adjoint_product(&vectors, &probes).unwrap()).unwrap();
            let shares = Vec::from_iter(lengths.iter().zip(vectors.column_norms()).map(|(found, exact)| found / exact));
            assert!(shares.iter().all(|share| (0.5..4.0).contains(share)));
            assert!(shares.iter().filter(|&&share| share < 1.0).count() <= 15);
        });
    }
}
