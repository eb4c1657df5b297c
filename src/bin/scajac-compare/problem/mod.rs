//! A distributed eigenproblem or SVD, and where one comes from.

mod basis;
pub mod bosons;
mod files;
mod generate;
mod graded;
mod singular;
mod structured;

pub use files::OpenFiles;
pub use generate::Recipe;

use bosons::Bosons;

use crate::{distributed::Matrix, options::Form, scalar::Scalar};

/// H = G J G^H.
pub struct Factor<'g, T> {
    pub g: Matrix<'g, T>,
    pub signs: Vec<i32>,
}

pub struct Problem<'g, T> {
    /// Both triangles are set. For a factor this is H, rounded. For an SVD it is any matrix. For bosons it is all of H.
    pub a: Matrix<'g, T>,
    pub b: Option<Matrix<'g, T>>,
    pub factor: Option<Factor<'g, T>>,
    pub bosons: Option<Bosons<'g, T>>,
    pub is_svd: bool,
    /// The ascending eigenvalues or descending singular values, if they are known.
    pub known: Option<Vec<f64>>,
}

impl<'g, T: Scalar> Problem<'g, T> {
    fn of_matrices(a: Matrix<'g, T>, b: Option<Matrix<'g, T>>) -> Self {
        Self { a, b, factor: None, bosons: None, is_svd: false, known: None }
    }

    fn of_singular_values(a: Matrix<'g, T>) -> Self {
        Self { is_svd: true, ..Self::of_matrices(a, None) }
    }

    fn of_factor(g: Matrix<'g, T>, signs: Vec<i32>) -> Self {
        let mut signed = g.clone();
        signed.combine(&g, |_, column, value, _| value * f64::from(signs[column]));
        let a = signed.times(&g.adjoint()).mirror_lower();
        Self { factor: Some(Factor { g, signs }), ..Self::of_matrices(a, None) }
    }

    /// The matrix that ScaJAC is given, or one of them.
    pub fn given(&self) -> &Matrix<'g, T> {
        self.blocks().map_or(&self.a, |(_, [a, _])| a)
    }

    /// The number of eigenvalues or singular values.
    pub fn order(&self) -> usize {
        self.given().rows.min(self.given().columns)
    }

    pub fn is_wide(&self) -> bool {
        self.a.rows < self.a.columns
    }

    pub fn form(&self) -> Form {
        match (&self.factor, &self.b) {
            _ if self.is_svd => Form::Svd,
            _ if self.blocks().is_some() => Form::Blocks,
            _ if self.bosons.is_some() => Form::Bosons,
            (Some(_), _) => Form::Factor,
            (None, None) => Form::Matrix,
            (None, Some(_)) => Form::Pair,
        }
    }

    pub fn square_factor(&self) -> Option<&Factor<'g, T>> {
        self.factor.as_ref().filter(|factor| factor.g.rows == factor.g.columns)
    }
}
