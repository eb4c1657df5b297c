//! Complex numbers of any precision, and the few vector operations that the oracle needs.

use std::ops::{Add, Mul, Sub};

use dashu_float::FBig;
use dashu_float::ops::SquareRoot;
use dashu_float::round::mode::HalfEven;
use num_complex::Complex64;

use crate::matrix::Matrix;

pub type Real = FBig<HalfEven>;

pub fn widen(value: f64, bits: usize) -> Real {
    let exact = Real::try_from(value).expect("the oracle's input is finite");
    exact.with_precision(bits).value()
}

pub fn narrow(value: &Real) -> f64 {
    value.to_f64().value()
}

pub fn hypot(x: &Real, y: &Real) -> Real {
    let square = x * x + y * y;
    // An empty sum has no precision, which the square root would refuse.
    if square == Real::ZERO { square } else { square.sqrt() }
}

#[derive(Clone)]
pub struct Wide {
    pub re: Real,
    pub im: Real,
}

impl Wide {
    pub fn new(value: Complex64, bits: usize) -> Self {
        Self { re: widen(value.re, bits), im: widen(value.im, bits) }
    }

    pub fn conj(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    pub fn abs(&self) -> Real {
        hypot(&self.re, &self.im)
    }

    pub fn times(&self, factor: &Real) -> Self {
        Self { re: &self.re * factor, im: &self.im * factor }
    }

    pub fn over(&self, divisor: &Real) -> Self {
        Self { re: &self.re / divisor, im: &self.im / divisor }
    }

    /// The number of modulus one in this direction; one for zero.
    pub fn phase(&self) -> Self {
        let modulus = self.abs();
        if modulus == Real::ZERO {
            return Self { re: Real::ONE, im: Real::ZERO };
        }
        self.over(&modulus)
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl Sub<Wide> for &Wide {
    type Output = Wide;

    fn sub(self, other: Wide) -> Wide {
        Wide { re: &self.re - other.re, im: &self.im - other.im }
    }
}

impl Mul for &Wide {
    type Output = Wide;

    fn mul(self, other: Self) -> Wide {
        Wide { re: &self.re * &other.re - &self.im * &other.im, im: &self.re * &other.im + &self.im * &other.re }
    }
}

/// x^H y.
pub fn dot(x: &[Wide], y: &[Wide]) -> Wide {
    let terms = x.iter().zip(y).map(|(x, y)| &x.conj() * y);
    terms.fold(Wide { re: Real::ZERO, im: Real::ZERO }, Add::add)
}

/// y -= factor x.
pub fn subtract_multiple(y: &mut [Wide], factor: &Wide, x: &[Wide]) {
    for (y, x) in y.iter_mut().zip(x) {
        *y = &*y - factor * x;
    }
}

/// A matrix as the list of its columns.
pub type Columns = Vec<Vec<Wide>>;

pub fn widen_matrix(matrix: &Matrix, bits: usize) -> Columns {
    let column = |j| (0..matrix.rows).map(|i| Wide::new(matrix[(i, j)], bits)).collect();
    (0..matrix.columns).map(column).collect()
}

pub fn narrow_matrix(columns: &Columns) -> Matrix {
    let rows = columns.first().map_or(0, Vec::len);
    Matrix::from_fn(rows, columns.len(), |i, j| Complex64::new(narrow(&columns[j][i].re), narrow(&columns[j][i].im)))
}

pub fn adjoint(columns: &Columns) -> Columns {
    let rows = columns.first().map_or(0, Vec::len);
    (0..rows).map(|i| columns.iter().map(|column| column[i].conj()).collect()).collect()
}

/// X^H Y.
pub fn adjoint_times(x: &Columns, y: &Columns) -> Columns {
    y.iter().map(|right| x.iter().map(|left| dot(left, right)).collect()).collect()
}
