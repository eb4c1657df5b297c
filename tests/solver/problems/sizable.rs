//! The kinds of problem that are tried at orders from 100 to 2000.

use std::f64::consts::{PI, TAU};

use super::closed_forms::Modes;
use super::structures::{atoms, oscillator};
use super::{Generator, Inertia, Input, Known, Problem};
use crate::matrix::Matrix;

/// A problem, and its eigenvalues if they have a closed form.
pub type Sizable = (Problem, Vec<Known>);

impl Generator {
    /// Between `least` and twice that.
    fn about(&mut self, least: f64) -> f64 {
        least * (1.0 + self.random.f64())
    }

    fn unknown(&self, input: Input) -> Sizable {
        (self.problem(input), Vec::new())
    }

    pub fn equal_correlations(&mut self, order: usize) -> Modes {
        let correlation = self.about(0.012);
        self.blocks([1, order], [1.0, correlation, 0.0])
    }

    /// Definite, in five groups.
    pub fn constant_blocks(&mut self, order: usize) -> Modes {
        let levels = [1.0, self.about(0.2), self.about(0.05)];
        self.blocks([5, order / 5], levels)
    }

    /// A string's stiffness.
    pub fn second_differences(&mut self, order: usize) -> Modes {
        let spring = self.about(0.7);
        self.lattice([order, 1], 2.0 * spring, [-spring, 0.0])
    }

    /// The masses that go with [`Self::second_differences`].
    pub fn consistent_masses(&self, order: usize) -> Modes {
        self.lattice([order, 1], 4.0 / 6.0, [1.0 / 6.0, 0.0])
    }

    /// Every entry is a power of the distance.
    pub fn long_range_ring(&mut self, order: usize) -> Modes {
        let power = self.about(0.6);
        self.circulant(order, |distance| (1.0 + distance as f64).powf(-power))
    }

    /// The Laplacian of a ring in which each node has its nearest tenth for neighbors.
    pub fn ring_laplacian(&self, order: usize) -> Modes {
        let reach = order / 20;
        self.circulant(order, |distance| if distance == 0 { 2.0 * reach as f64 } else { -f64::from(distance <= reach) })
    }

    /// The adjacency matrix of a grid. Its sides differ, and are even, so that no eigenvalue is zero.
    pub fn grid_graph(&self, order: usize) -> Modes {
        let side = order.isqrt() / 2 * 2;
        self.lattice([side + 2, side], 0.0, [1.0; 2])
    }

    /// The width at which equally spaced Gaussians have an overlap whose condition is `share` of 1 / epsilon in bits.
    fn width_for(&self, share: f64) -> f64 {
        (-2.0 * share * self.precision.epsilon().ln()).sqrt() / PI
    }

    fn some_width(&mut self) -> f64 {
        let share = 0.55 + 0.3 * self.random.f64();
        self.width_for(share)
    }

    /// A free particle on a ring, in Gaussians.
    pub fn gaussian_ring(&mut self, order: usize, kind: i32) -> Sizable {
        let (width, reach) = (self.some_width(), -2.5 * self.precision.epsilon().ln());
        let apart = |distance: usize| (distance as f64 / width).powi(2);
        let overlap = |distance| if apart(distance) < reach { (-0.5 * apart(distance)).exp() } else { 0.0 };
        let energy = self.circulant(order, |distance| overlap(distance) * (0.7 - apart(distance)));
        self.known_pair(energy, self.circulant(order, overlap), kind)
    }

    pub fn gaussian_grid(&mut self, order: usize, width: Option<f64>, kind: i32) -> Sizable {
        let (places, width) = (self.jittered(order, 0.02), width.unwrap_or_else(|| self.some_width()));
        let [a, b] = self.screened(oscillator(&places, width));
        self.unknown(Input::Pair { a, b, kind })
    }

    /// The widest of its shells makes the overlap ill conditioned.
    pub fn hydrogen_chain(&mut self, order: usize, kind: i32) -> Sizable {
        let share = 0.35 + 0.15 * self.random.f64();
        let least = (1.8 * self.width_for(share)).powi(-2);
        self.chain_with_shells(order, 1.8, &[least, 4.0 * least, 16.0 * least], kind)
    }

    /// Protons that are about `spacing` apart, each with s functions of these `exponents`.
    pub fn chain_with_shells(&mut self, order: usize, spacing: f64, exponents: &[f64], kind: i32) -> Sizable {
        let shells = exponents.len();
        let nuclei = Vec::from_iter(self.jittered(order.div_ceil(shells), 0.01).iter().map(|place| spacing * place));
        let functions = Vec::from_iter((0..order).map(|k| [nuclei[k / shells], exponents[k % shells]]));
        let [a, b] = self.screened(atoms(&functions, &nuclei));
        self.unknown(Input::Pair { a, b, kind })
    }

    /// A band and one scatterer, which couples all momenta alike.
    pub fn impurity(&mut self, order: usize) -> Sizable {
        let coupling = self.about(40.0) / order as f64;
        let band = |k: usize| -2.0 * (TAU * k as f64 / order as f64).cos();
        self.unknown(Input::Hermitian(Matrix::from_fn(order, order, |i, j| {
            coupling + if i == j { band(i) } else { 0.0 }
        })))
    }

    pub fn rounded_outer_product(&mut self, order: usize) -> Sizable {
        let x = Vec::from_iter((0..order).map(|_| self.random.f64()));
        self.unknown(Input::Hermitian(Matrix::from_fn(order, order, |i, j| x[i] * x[j])))
    }

    /// A Gaussian kernel on random points, most of whose eigenvalues are noise.
    pub fn kernel(&mut self, order: usize) -> Sizable {
        let (points, rate) = (Vec::from_iter((0..order).map(|_| self.random.f64())), self.about(20.0));
        let a = Matrix::from_fn(order, order, |i, j| (-rate * (points[i] - points[j]).powi(2)).exp());
        self.unknown(Input::Hermitian(a))
    }

    /// Its eigenvalues span most of 1 / epsilon, where the quotients of their vectors are still sharp.
    pub fn graded_matrix(&mut self, order: usize) -> Sizable {
        (self.hermitian(order, self.precision.fraction_bits() * 2 / 5, Inertia::Mixed), Vec::new())
    }

    pub fn graded_pair(&mut self, order: usize, kind: i32) -> Sizable {
        (self.pair(order, [self.precision.fraction_bits() / 5; 2], Inertia::Mixed, kind), Vec::new())
    }

    pub fn graded_factor(&mut self, shape: [usize; 2], inertia: Inertia) -> Sizable {
        (self.factor(shape, [self.precision.fraction_bits() / 5; 2], inertia), Vec::new())
    }

    /// A tall factor with J = I, whose columns share a large mean.
    pub fn uncentred_samples(&mut self, shape: [usize; 2]) -> Sizable {
        let mean = self.about(30.0);
        let g = self.uniform(shape[0], shape[1]).map(|_, _, x| x + mean);
        self.unknown(Input::Factor { g, signs: vec![1; shape[1]] })
    }
}
