//! Dense graded problems with known eigenvalues, one column at a time.
//!
//! With descending scales D and signs J, the eigenvalues are Λ = J D². Then
//!
//! - the factor is G = Q D V, with Q unitary and V J-unitary;
//! - the matrix of an SVD is the same with V unitary, so that D holds its singular values;
//! - the matrix is A = V^H Λ V, with V unitary;
//! - the H of bosons is V^H D² V, with V J-unitary; for blocks J = I;
//! - the pair is A = S^H V^H Λ V S and B = S^H S, with S = L E, where L is unit lower triangular
//!   and E is diagonal and graded at random.
//!
//! Rows and columns are then shuffled. Every scale is coupled to every other as strongly as a
//! well-conditioned scaled matrix allows. Such angles are not dyadic, so the entries are rounded;
//! but each error is small beside the scale of its entry, and moves the eigenvalues by only a few
//! units in the last place. The tests prove that in multiple precision.

mod mixer;
#[cfg(test)]
mod tests;

use super::Recipe;
use crate::options::Form;
use mixer::Mixer;
use num_complex::Complex64;

pub struct Graded {
    scales: Vec<f64>,
    signs: Vec<f64>,
    /// The index, in order of scale, of each shuffled row and column.
    shuffle: Vec<usize>,
    q: Mixer,
    v: Mixer,
    l: Mixer,
    e: Vec<f64>,
}

impl Graded {
    pub fn new(recipe: &Recipe, decades: u32, is_complex: bool) -> Self {
        let (n, random) = (recipe.order, &mut fastrand::Rng::with_seed(recipe.seed));
        let bits = f64::from(decades) * std::f64::consts::LOG2_10 / 2.0;
        let mut depths: Vec<f64> = (0..n).map(|_| random.f64()).collect();
        depths.sort_by(f64::total_cmp);
        (depths[n - 1], depths[0]) = (1.0, 0.0);
        // Scales of 24 bits have exact squares.
        let scale = |depth: &f64| {
            let exponent = -bits * depth;
            f64::from(exponent.fract().exp2() as f32) * 2_f64.powi(exponent as i32)
        };
        let scales: Vec<f64> = depths.iter().map(scale).collect();
        let sign = |_| {
            if random.bool() || recipe.is_definite || recipe.form == Form::Blocks { 1.0 } else { -1.0 }
        };
        let signs: Vec<f64> = (0..n).map(sign).collect();
        let mut shuffle: Vec<usize> = (0..n).collect();
        random.shuffle(&mut shuffle);

        let ones = vec![1.0; n];
        let (mut q, mut l, mut e) = (Mixer::default(), Mixer::default(), ones.clone());
        let j = if matches!(recipe.form, Form::Factor | Form::Bosons) { &signs } else { &ones };
        let v = Mixer::rotations(random, is_complex, &scales, j);
        match recipe.form {
            Form::Factor | Form::Svd => q = Mixer::rotations(random, is_complex, &ones, &ones),
            Form::Matrix | Form::Bosons | Form::Blocks => {}
            Form::Pair => {
                l = Mixer::shears(random, is_complex, n);
                e.fill_with(|| 0.5_f64.powi(random.i32(0..=bits as i32 / 2)));
            }
        }
        Self { scales, signs, shuffle, q, v, l, e }
    }

    /// In ascending order.
    pub fn eigenvalues(&self) -> Vec<f64> {
        let mut eigenvalues: Vec<f64> = (0..self.scales.len()).map(|k| self.eigenvalue(k)).collect();
        eigenvalues.sort_by(f64::total_cmp);
        eigenvalues
    }

    /// Those of G if V is unitary, in descending order.
    pub fn singular_values(&self) -> Vec<f64> {
        self.scales.clone()
    }

    /// The signs of the columns of G.
    pub fn signs(&self) -> Vec<i32> {
        self.shuffle.iter().map(|&k| self.signs[k] as i32).collect()
    }

    pub fn column_of_g(&self, column: usize) -> Vec<Complex64> {
        self.column(column, |x| {
            self.v.apply(x);
            x.iter_mut().zip(&self.scales).for_each(|(x, scale)| *x *= scale);
            self.q.apply(x);
        })
    }

    pub fn column_of_a(&self, column: usize) -> Vec<Complex64> {
        self.column_of_congruence(column, |eigenvalue| eigenvalue)
    }

    pub fn column_of_h(&self, column: usize) -> Vec<Complex64> {
        self.column_of_congruence(column, f64::abs)
    }

    fn column_of_congruence(&self, column: usize, diagonal: fn(f64) -> f64) -> Vec<Complex64> {
        self.column(column, |x| {
            self.v.apply(x);
            x.iter_mut().enumerate().for_each(|(k, x)| *x *= diagonal(self.eigenvalue(k)));
            self.v.apply_adjoint(x);
        })
    }

    pub fn column_of_b(&self, column: usize) -> Vec<Complex64> {
        self.column(column, |_| {})
    }

    fn eigenvalue(&self, k: usize) -> f64 {
        self.signs[k] * self.scales[k] * self.scales[k]
    }

    /// A column of the shuffled S^H M S, where `apply` multiplies by M. S = I but for a pair.
    fn column(&self, column: usize, apply: impl Fn(&mut [Complex64])) -> Vec<Complex64> {
        let mut x = vec![Complex64::ZERO; self.scales.len()];
        let k = self.shuffle[column];
        x[k] = self.e[k].into();
        self.l.apply(&mut x);
        apply(&mut x);
        self.l.apply_adjoint(&mut x);
        self.shuffle.iter().map(|&k| x[k] * self.e[k]).collect()
    }
}
