//! Problems of any order, built from their answers as G = U S V with V J V^H = J.
//!
//! The exact ones use only transformations that do not round. The others run a Jacobi method
//! backwards: a rotation's angle shrinks with the ratio of the two sizes that it mixes, so columns
//! of all sizes lose their orthogonality, and each rounding is small beside its own column.

use num_complex::Complex64;

use super::{Generator, Inertia, Input, Problem, Spectrum};
use crate::matrix::Matrix;

/// Which side of a factor is graded, and over how many bits.
#[derive(Clone, Copy, Debug)]
pub enum Grading {
    Columns(i32),
    Rows(i32),
}

/// Turns the columns `pair` by a rotation, or by a hyperbolic one if `sign` is -1.
fn rotate(matrix: &mut Matrix, [p, q]: [usize; 2], cosine: f64, sine: Complex64, sign: f64) {
    for i in 0..matrix.rows {
        let (x, y) = (matrix[(i, p)], matrix[(i, q)]);
        matrix[(i, p)] = x * cosine + y * sine;
        matrix[(i, q)] = y * cosine - x * sine.conj() * sign;
    }
}

/// `values` in ascending order, and where each one was.
fn sorted(values: &[f64]) -> (Vec<f64>, Vec<usize>) {
    let mut order = Vec::from_iter(0..values.len());
    order.sort_by(|&i, &j| values[i].total_cmp(&values[j]));
    (order.iter().map(|&i| values[i]).collect(), order)
}

fn signed_squares(sizes: &[f64], signs: &[i32]) -> Vec<f64> {
    sizes.iter().zip(signs).map(|(size, &sign)| size * size * f64::from(sign)).collect()
}

impl Problem {
    fn with_answer(self, answer: Spectrum) -> Self {
        Self { unscaled: answer.into(), ..self }
    }
}

impl Generator {
    pub(super) fn permutation(&mut self, count: usize) -> Vec<usize> {
        let mut indices = Vec::from_iter(0..count);
        self.random.shuffle(&mut indices);
        indices
    }

    fn sizes(&mut self, count: usize, bits: i32) -> Vec<f64> {
        let scales = self.scales(count, bits);
        scales.iter().map(|scale| scale * (1.0 + self.random.f64())).collect()
    }

    /// A dense, well conditioned V with V J V^H = J, whose entry (i, j) is as small as the ratio of
    /// `sizes` i and j.
    fn mixing(&mut self, sizes: &[f64], signs: &[i32]) -> Matrix {
        let mut v = Matrix::identity(sizes.len());
        for _ in 0..sizes.len().max(1).ilog2() + 3 {
            for &[p, q] in self.permutation(sizes.len()).as_chunks().0 {
                let sign = f64::from(signs[p] * signs[q]);
                let reach = if sign > 0.0 { 0.8 } else { 0.4 };
                let ratio = sizes[p].min(sizes[q]) / sizes[p].max(sizes[q]);
                let tangent = self.uniform(1, 1)[(0, 0)] * reach * ratio;
                let cosine = (1.0 + sign * tangent.norm_sqr()).sqrt().recip();
                rotate(&mut v, [p, q], cosine, tangent * cosine, sign);
            }
        }
        v
    }

    pub fn unitary(&mut self, order: usize) -> Matrix {
        self.mixing(&vec![1.0; order], &vec![1; order])
    }

    /// Layers of halved 4 x 4 Hadamard matrices and units: unitary without any rounding.
    pub fn exact_unitary(&mut self, order: usize) -> Matrix {
        let mut u = Matrix::identity(order);
        for _ in 0..4 {
            for &[a, b, c, d] in self.permutation(order).as_chunks().0 {
                let unit = if self.precision.is_complex() { Complex64::I } else { -Complex64::ONE };
                for (pair, scale) in [([a, b], 1.0), ([c, d], 1.0), ([a, c], 0.5), ([b, d], 0.5)] {
                    rotate(&mut u, pair, scale, unit * scale, 1.0);
                }
            }
        }
        u
    }

    /// G = U S V, where S has the `sizes` on its diagonal and zero rows below them.
    fn factor_from(&self, u: &Matrix, sizes: &[f64], v: &Matrix, signs: Vec<i32>) -> Problem {
        let core =
            Matrix::from_fn(u.rows, sizes.len(), |i, j| sizes.get(i).map_or(Complex64::ZERO, |size| v[(i, j)] * size));
        let g = u * &core;
        let mut values = signed_squares(sizes, &signs);
        values.resize(u.rows, 0.0);
        let (values, order) = sorted(&values);
        let images = core.adjoint().select_columns(&order);
        let answer = Spectrum::of_factor(values, &g, u.select_columns(&order), &images);
        self.problem(Input::Factor { g, signs }).with_answer(answer)
    }

    /// A factor without rounding in any precision. It has four scales that span `bits`, and at each
    /// scale four eigenvalues of high multiplicity, in pairs of opposite sign.
    pub fn exact_factor(&mut self, rows: usize, columns: usize, bits: i32) -> Problem {
        let level = |j: usize| (4 * j / columns) as i32;
        let size = |j| f64::from(self.random.i32(2..=3)) * 2f64.powi(-bits * level(j) / 3);
        let sizes: Vec<f64> = (0..columns).map(size).collect();
        let signs = self.signs(columns, Inertia::Mixed);
        let mut v = Matrix::identity(columns);
        for _ in 0..2 {
            let mut by_level = self.permutation(columns);
            by_level.sort_by_key(|&j| level(j));
            for &[p, q] in by_level.as_chunks().0 {
                if level(p) == level(q) && signs[p] != signs[q] {
                    rotate(&mut v, [p, q], 1.25, 0.75.into(), -1.0);
                }
            }
        }
        let u = self.exact_unitary(rows);
        self.factor_from(&u, &sizes, &v, signs)
    }

    /// A matrix with exactly these eigenvalues, which must be small integers.
    pub fn exact_hermitian(&mut self, values: &[f64]) -> Problem {
        let u = self.exact_unitary(values.len());
        self.hermitian_from(&u, values)
    }

    fn hermitian_from(&self, u: &Matrix, values: &[f64]) -> Problem {
        let a = u.congruence(values);
        let (values, order) = sorted(values);
        let answer = Spectrum::of_hermitian(values, &a, u.select_columns(&order));
        self.problem(Input::Hermitian(a)).with_answer(answer)
    }

    /// A well conditioned factor with eigenvalues of about these sizes squared.
    pub fn factor_with_sizes(&mut self, rows: usize, sizes: &[f64], inertia: Inertia) -> Problem {
        let signs = self.signs(sizes.len(), inertia);
        let (u, v) = (self.unitary(rows), self.mixing(sizes, &signs));
        self.factor_from(&u, sizes, &v, signs)
    }

    /// A factor with graded rows must be square.
    pub fn constructed_factor(&mut self, rows: usize, columns: usize, grading: Grading) -> Problem {
        let (Grading::Columns(bits) | Grading::Rows(bits)) = grading;
        let sizes = self.sizes(columns, bits);
        if let Grading::Columns(_) = grading {
            return self.factor_with_sizes(rows, &sizes, Inertia::Mixed);
        }
        let signs = self.signs(columns, Inertia::Mixed);
        let (u, v) = (self.mixing(&sizes, &vec![1; rows]), self.mixing(&vec![1.0; columns], &signs));
        self.factor_from(&u, &sizes, &v, signs).with_graded_rows()
    }

    pub fn constructed_hermitian(&mut self, order: usize, bits: i32) -> Problem {
        let sizes = self.sizes(order, bits);
        let values = signed_squares(&sizes, &self.signs(order, Inertia::Mixed));
        let u = self.mixing(&sizes, &vec![1; order]);
        self.hermitian_from(&u, &values)
    }

    /// A pair whose eigenvalues and whose B are each graded over twice `bits`.
    pub fn constructed_pair(&mut self, order: usize, bits: i32, kind: i32) -> Problem {
        let sizes = self.sizes(order, bits);
        let values = signed_squares(&sizes, &self.signs(order, Inertia::Mixed));
        self.pair_with_values(&values, bits, kind)
    }

    /// A pair with these nonzero eigenvalues and a B graded over twice `bits`.
    pub fn pair_with_values(&mut self, values: &[f64], bits: i32, kind: i32) -> Problem {
        let order = values.len();
        let sizes: Vec<f64> = values.iter().map(|value| value.abs().sqrt()).collect();
        // The signs serve only to give a matrix that is not unitary and has a known inverse.
        let signs = self.signs(order, Inertia::Mixed);
        let v = self.mixing(&sizes, &signs);
        let scales = self.scales(order, bits);
        let reciprocals: Vec<f64> = scales.iter().map(|scale| scale.recip()).collect();
        let y = v.scale_rows(&scales);
        let x = v.scale_rows(&signs).scale_columns(&signs).scale_rows(&reciprocals);
        let b = &y * &y.adjoint();
        let a = if kind == 1 { &y } else { &x }.congruence(values);
        let (values, order) = sorted(values);
        let [x, y] = [x, y].map(|vectors| vectors.select_columns(&order));
        let answer = Spectrum::of_pair(values, [&a, &b], kind, x, y);
        self.problem(Input::Pair { a, b, kind }).with_answer(answer)
    }
}
