//! H z = w J z, with H whole or in two blocks.

use super::Problem;
use crate::{distributed::Matrix, options::BlockForm, scalar::Scalar};

pub struct Bosons<'g, T> {
    /// The diagonal of J.
    pub signs: Vec<i32>,
    /// The two arguments of `p?bsevx`, if H is given by them.
    pub blocks: Option<(BlockForm, [Matrix<'g, T>; 2])>,
}

/// diag(I, -I), with one more positive sign if the order is odd.
pub fn halves(order: usize) -> Vec<i32> {
    (0..order).map(|index| if 2 * index < order { 1 } else { -1 }).collect()
}

/// `a` + `factor` `b`
pub fn sum<'g, T: Scalar>(a: &Matrix<'g, T>, factor: f64, b: &Matrix<'g, T>) -> Matrix<'g, T> {
    let mut sum: Matrix<'g, T> = a.clone();
    sum.combine(b, |_, _, a, b| a + b * factor);
    sum
}

/// Two matrices of one shape on top of each other.
pub fn stacked<'g, T: Scalar>(upper: &Matrix<'g, T>, lower: &Matrix<'g, T>) -> Matrix<'g, T> {
    let rows: usize = upper.rows;
    let from =
        |first: usize| Matrix::from_entries(upper.grid, (2 * rows, rows), |i, j| f64::from(i == first + j).into());
    sum(&from(0).times(upper), 1.0, &from(rows).times(lower))
}

impl<'g, T: Scalar> Problem<'g, T> {
    pub(super) fn of_bosons(h: Matrix<'g, T>, signs: Vec<i32>) -> Self {
        Self { bosons: Some(Bosons { signs, blocks: None }), ..Self::of_matrices(h, None) }
    }

    /// The checks take all of H, which is rounded if the blocks are A + B and A - B.
    pub(super) fn of_blocks(form: BlockForm, given: [Matrix<'g, T>; 2]) -> Self {
        let [first, second] = &given;
        let [a, b] = match form {
            BlockForm::SumAndDifference => [1.0, -1.0].map(|sign| sum(first, sign, second).map(|entry| entry * 0.5)),
            _ => given.clone(),
        };
        let corner: Matrix<'g, T> = if form == BlockForm::Symmetric { a.map(|entry| entry.conj()) } else { a.clone() };
        let rows: [Matrix<'g, T>; 2] = [stacked(&a, &b.adjoint()).adjoint(), stacked(&b, &corner).adjoint()];
        let bosons = Bosons { signs: halves(2 * a.rows), blocks: Some((form, given)) };
        Self { bosons: Some(bosons), ..Self::of_matrices(stacked(&rows[0], &rows[1]), None) }
    }

    pub fn blocks(&self) -> Option<&(BlockForm, [Matrix<'g, T>; 2])> {
        self.bosons.as_ref()?.blocks.as_ref()
    }
}
