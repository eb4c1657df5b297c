//! The scales, masks and sums from which the patterns are made.

use num_complex::Complex64;

use crate::matrix::Matrix;
use crate::problems::Generator;

/// D A D.
pub fn scaled_both_ways(a: &Matrix, scales: &[f64]) -> Matrix {
    a.scale_rows(scales).scale_columns(scales)
}

impl Generator {
    pub(super) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    /// Any number of bits up to `share` of the precision's.
    pub(super) fn span(&mut self, share: f64) -> i32 {
        self.random.i32(0..=(share * f64::from(self.precision.fraction_bits())) as i32)
    }

    /// A size between 1 and two to minus `bits`, give or take a factor of two.
    pub(super) fn any_size(&mut self, bits: i32) -> f64 {
        (1.0 + self.random.f64()) * 2f64.powi(-self.random.i32(0..=bits))
    }

    /// Independent sizes within a [`Self::span`].
    pub(super) fn scattered_scales(&mut self, count: usize, share: f64) -> Vec<f64> {
        let bits = self.span(share);
        (0..count).map(|_| self.any_size(bits)).collect()
    }

    /// Two to four levels with nothing between them.
    pub(super) fn jumping_scales(&mut self, count: usize, share: f64) -> Vec<f64> {
        let (levels, bits) = (self.random.usize(2..=4), self.span(share));
        let levels = self.scales(levels, bits);
        (0..count).map(|_| self.pick(&levels)).collect()
    }

    /// A uniform matrix with a scale for each entry.
    pub(super) fn entrywise_scaled(&mut self, [rows, columns]: [usize; 2], share: f64) -> Matrix {
        let bits = self.span(share);
        self.uniform(rows, columns).map(|_, _, x| x * self.any_size(bits))
    }

    /// Keeps the diagonal and a few other entries in each row.
    pub(super) fn thinned(&mut self, matrix: &Matrix) -> Matrix {
        let kept = self.random.usize(1..=4);
        matrix.map(|i, j, x| x * f64::from(i == j || self.random.usize(..=matrix.rows) < kept))
    }

    /// Q diag(`values`) Q^H with a dense Q.
    pub(super) fn rotated(&mut self, values: &[f64]) -> Matrix {
        self.unitary(values.len()).congruence(values)
    }

    /// In half of the complex draws, D^H A D for each real matrix, with one random unitary diagonal D.
    pub(super) fn sometimes_with_phases(&mut self, matrices: [Matrix; 2]) -> [Matrix; 2] {
        if !self.precision.is_complex() || self.random.bool() {
            return matrices;
        }
        let phases = Vec::from_iter((0..matrices[0].rows).map(|_| Complex64::cis(7.0 * self.random.f64())));
        matrices.map(|matrix| matrix.map(|i, j, x| if i == j { x } else { x * phases[i].conj() * phases[j] }))
    }

    pub(super) fn shuffled(&mut self, matrix: &Matrix) -> Matrix {
        let (rows, columns) = (self.permutation(matrix.rows), self.permutation(matrix.columns));
        matrix.map(|i, j, _| matrix[(rows[i], columns[j])])
    }

    /// P A P^T for the Hermitian A with this lower triangle.
    pub(super) fn shuffled_hermitian(&mut self, lower: &Matrix) -> Matrix {
        let (a, places) = (lower.mirrored(), self.permutation(lower.rows));
        a.map(|i, j, _| a[(places[i], places[j])])
    }
}
