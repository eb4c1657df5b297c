//! Small random problems of many structures. Their scales are in proportion to the precision's bits.

mod bases;
mod classical;
mod definite;
mod factors;
mod hermitian;
mod ingredients;

use std::fmt;

pub use bases::{atoms, oscillator};
pub use classical::{powers_of_powers, rates_with_traps, seesaw};

use super::{Generator, Inertia, Input, Problem};
use crate::matrix::Matrix;

/// A name, and what makes a matrix of a given size.
type Pattern<Size> = (&'static str, fn(&mut Generator, Size) -> Matrix);

/// What makes an A and a B that belong together.
type MakePair = fn(&mut Generator, usize) -> [Matrix; 2];

#[derive(Clone, Copy)]
pub enum Structure {
    Hermitian(Pattern<usize>),
    /// B's pattern and IBTYPE. A has any pattern, and scales of its own.
    Pair(Pattern<usize>, i32),
    /// A Hamiltonian with its overlap, and IBTYPE.
    Basis((&'static str, MakePair), i32),
    Factor(Pattern<[usize; 2]>),
    /// A factor for `p?gjsvd`.
    SingularValues(Pattern<[usize; 2]>),
    /// A factor with J = I, which `p?gesvd` gets as it is or transposed.
    Rectangular(Pattern<[usize; 2]>),
}

impl Structure {
    pub fn all() -> Vec<Self> {
        let mut all = Vec::from(hermitian::PATTERNS.map(Self::Hermitian));
        all.extend((1..=3).flat_map(|kind| definite::PATTERNS.map(|pattern| Self::Pair(pattern, kind))));
        all.extend((1..=3).flat_map(|kind| bases::PATTERNS.map(|pattern| Self::Basis(pattern, kind))));
        all.extend(factors::INDEPENDENT.into_iter().chain(factors::DEPENDENT).map(Self::Factor));
        all.extend(factors::INDEPENDENT.map(Self::SingularValues));
        all.extend(factors::INDEPENDENT.into_iter().chain(factors::DEPENDENT).map(Self::Rectangular));
        all
    }

    pub fn admits_proof(self) -> bool {
        matches!(self, Self::Hermitian(_) | Self::Pair(_, 1) | Self::Basis(_, 1))
    }
}

impl fmt::Display for Structure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Hermitian((name, _)) => write!(formatter, "matrix: {name}"),
            Self::Pair((name, _), kind) | Self::Basis((name, _), kind) => write!(formatter, "pair {kind}: {name}"),
            Self::Factor((name, _)) => write!(formatter, "factor: {name}"),
            Self::SingularValues((name, _)) => write!(formatter, "SVD: {name}"),
            Self::Rectangular((name, _)) => write!(formatter, "gesvd: {name}"),
        }
    }
}

impl Generator {
    pub fn with_structure(&mut self, structure: Structure, order: usize) -> Problem {
        match structure {
            Structure::Hermitian((_, make)) => {
                let a = make(self, order);
                let a = self.sometimes_shuffled(a);
                self.problem(Input::Hermitian(a))
            }
            Structure::Pair((_, make), kind) => {
                let (a, b) = (hermitian::any(self, order), make(self, order));
                let a = self.sometimes_shuffled(a);
                self.problem(Input::Pair { a, b, kind })
            }
            Structure::Basis((_, make), kind) => {
                let [a, b] = make(self, order);
                self.problem(Input::Pair { a, b, kind })
            }
            Structure::Factor((_, make)) | Structure::SingularValues((_, make)) => {
                let columns = if self.random.usize(..3) == 0 { self.random.usize(1..order) } else { order };
                let g = make(self, [order, columns]);
                let inertia = self.pick(&[Inertia::Mixed, Inertia::Mixed, Inertia::Positive, Inertia::Negative]);
                self.with_signs(g, inertia)
            }
            Structure::Rectangular((_, make)) => {
                let columns = if self.random.bool() { self.random.usize(1..order) } else { order };
                let g = make(self, [order, columns]);
                self.with_signs(g, Inertia::Positive)
            }
        }
    }

    fn sometimes_shuffled(&mut self, lower: Matrix) -> Matrix {
        if self.random.bool() { self.shuffled_hermitian(&lower) } else { lower }
    }
}
