//! Seeded random problems, small enough for the oracle.

use fastrand::Rng;
use num_complex::Complex64;

use super::{Input, Problem};
use crate::caller::seeded;
use crate::matrix::Matrix;
use crate::precision::Precision;

#[derive(Clone, Copy, Debug)]
pub enum Inertia {
    Mixed,
    Positive,
    Negative,
}

/// The paper's Example 1: nonsingular, but its first pivot blocks are singular.
pub fn example_one() -> Matrix {
    Matrix::from_rows(&[[1.0, 0.0, 1.0, 1.0], [0.0, 1.0, 1.0, 1.0], [1.0, 1.0, 1.0, 0.0], [1.0, 1.0, 0.0, 1.0]])
}

/// Makes the problem of a given name, the same on every rank.
pub struct Generator {
    name: String,
    pub precision: Precision,
    pub random: Rng,
}

impl Generator {
    pub fn new(name: &str, precision: Precision) -> Self {
        let random = seeded(&format!("{name} {precision:?}"));
        Self { name: name.to_owned(), precision, random }
    }

    pub fn problem(&self, input: Input) -> Problem {
        Problem::new(&self.name, self.precision, input)
    }

    fn scalar(&mut self, mut part: impl FnMut(&mut Rng) -> f64) -> Complex64 {
        let value = Complex64::new(part(&mut self.random), part(&mut self.random));
        self.precision.round(value)
    }

    /// Real and imaginary parts between -1 and 1.
    pub fn uniform(&mut self, rows: usize, columns: usize) -> Matrix {
        Matrix::from_fn(rows, columns, |_, _| self.scalar(|random| 2.0 * random.f64() - 1.0))
    }

    /// Small integers, whose sums and products are exact.
    pub fn integers(&mut self, rows: usize, columns: usize) -> Matrix {
        Matrix::from_fn(rows, columns, |_, _| self.scalar(|random| random.i32(-4..=4).into()))
    }

    /// Powers of two that fall evenly from 1 over `bits`, shuffled.
    pub fn scales(&mut self, count: usize, bits: i32) -> Vec<f64> {
        let steps = (count as i32 - 1).max(1);
        let mut scales: Vec<f64> = (0..count as i32).map(|i| 2f64.powi(-bits * i / steps)).collect();
        self.random.shuffle(&mut scales);
        scales
    }

    pub fn signs(&mut self, count: usize, inertia: Inertia) -> Vec<i32> {
        let sign = |_| match inertia {
            Inertia::Mixed => 2 * self.random.i32(0..=1) - 1,
            Inertia::Positive => 1,
            Inertia::Negative => -1,
        };
        (0..count).map(sign).collect()
    }

    /// A uniform matrix whose rows and columns are graded over the given bits.
    pub fn graded(&mut self, [rows, columns]: [usize; 2], [row_bits, column_bits]: [i32; 2]) -> Matrix {
        let (row_scales, column_scales) = (self.scales(rows, row_bits), self.scales(columns, column_bits));
        self.uniform(rows, columns).scale_rows(&row_scales).scale_columns(&column_scales)
    }

    /// D A D, with D graded over `bits` and A uniform or, if definite, well conditioned.
    pub fn graded_hermitian(&mut self, order: usize, bits: i32, inertia: Inertia) -> Matrix {
        let core = match inertia {
            Inertia::Mixed => self.uniform(order, order).mirrored(),
            definite => self.uniform(order, 2 * order + 2).congruence(&self.signs(2 * order + 2, definite)),
        };
        let scales = self.scales(order, bits);
        core.scale_rows(&scales).scale_columns(&scales)
    }

    pub fn with_signs(&mut self, g: Matrix, inertia: Inertia) -> Problem {
        let signs = self.signs(g.columns, inertia);
        self.problem(Input::Factor { g, signs })
    }

    pub fn factor(&mut self, shape: [usize; 2], bits: [i32; 2], inertia: Inertia) -> Problem {
        let g = self.graded(shape, bits);
        Problem { has_graded_rows: bits[0] > 0, ..self.with_signs(g, inertia) }
    }

    pub fn hermitian(&mut self, order: usize, bits: i32, inertia: Inertia) -> Problem {
        let a = self.graded_hermitian(order, bits, inertia);
        self.problem(Input::Hermitian(a))
    }

    /// A and B are graded independently. `inertia` is A's.
    pub fn pair(&mut self, order: usize, [a_bits, b_bits]: [i32; 2], inertia: Inertia, kind: i32) -> Problem {
        let a = self.graded_hermitian(order, a_bits, inertia);
        let b = self.graded_hermitian(order, b_bits, Inertia::Positive);
        self.problem(Input::Pair { a, b, kind })
    }
}
