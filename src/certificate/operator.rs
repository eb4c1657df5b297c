//! What a problem supplies to the certificate: a Hermitian pencil (K, M) with its eigenvalues.
//!
//! A vector s of the pencil has one or two *fields*, each a matrix with a column for each value:
//!
//! | Problem | First field | Second field | K | M |
//! |---|---|---|---|---|
//! | A matrix, or a pair of type 1 | x | | A | I or B |
//! | A pair of type 2 or 3 | z = B x | x | [A, 0; 0, 0] | [0, I; I, -B] |
//! | A factor | u | w = J G^H u | [0, G; G^H, -J] | [I, 0; 0, 0] |

use super::charges::{Charges, Weights, of_outside};
use crate::dense::{Scalar, power};
use crate::distributed::Distributed;
use crate::distributed::bounded::{Arithmetic, Bounded};
use crate::failure::Failure;
use crate::tolerances::PRODUCT_BITS;

/// For some columns s and their shifts t.
pub struct Residuals<T: Scalar> {
    /// (K - t M) s, in the operator's unit.
    pub fields: Vec<Bounded<T>>,
    /// M s, for the leading fields in which that is not zero.
    pub slopes: Vec<Bounded<T>>,
}

pub trait Operator<T: Scalar> {
    /// A power of two that converts K to the unit of the values.
    fn unit(&self) -> f64;

    /// `shifts` are in the operator's unit.
    fn residuals(&self, part: &[Bounded<T>], shifts: &[f64], arithmetic: Arithmetic) -> Result<Residuals<T>, Failure>;

    /// If M has rows of zeros, a weight that is zero for each of those, and at least 1 for the others.
    fn masses(&self) -> Option<&[f64]> {
        None
    }

    /// Accounts for the directions that the vectors do not span.
    fn defects(&self, _values: &[f64], _fields: &[Distributed<T>]) -> Result<Vec<Defect<T>>, Failure> {
        Ok(Vec::new())
    }
}

/// A weighted length d of one field of a residual, or of M s, that tells how far a vector is from the subspace in which
/// the eigenvectors lie. Its effect is of second order: Lemma 5 of docs/analysis.md.
pub struct Defect<T> {
    pub field: usize,
    pub is_of_slope: bool,
    /// One for each row.
    pub weights: Vec<f64>,
    pub effect: Effect<T>,
}

pub enum Effect<T> {
    /// The value moves by up to d^2.
    Shift,
    /// s^H M s changes by up to d^2.
    Angle,
    /// The vector is coupled by d to the complement of all vectors, on which the problem has at most this norm. Only the
    /// part of the field counts that these probes in the complement see.
    Outside(f64, Distributed<T>),
}

impl<T: Scalar> Defect<T> {
    /// Upper bounds on d.
    pub(super) fn lengths(&self, residuals: &Residuals<T>, weights: Weights) -> Result<Vec<f64>, Failure> {
        let field: &Bounded<T> = &(if self.is_of_slope { &residuals.slopes } else { &residuals.fields })[self.field];
        let probed: Option<Bounded<T>> =
            self.complement().map(|(_, probes)| field.inner_products(probes)).transpose()?;
        let Bounded { high, error, .. } = probed.as_ref().unwrap_or(field);
        let of_rows: &[f64] = &self.weights;
        let computed: Vec<f64> = high.entry_norms(|row, _, entry| of_rows[row] * entry.modulus());
        let errors: Vec<f64> = error.entry_norms(|row, _, error| of_rows[row] * error.real());
        // The charge of a defect has a sixteenth of the room that a far coupling has.
        let [of_computed, of_error] = [weights.second_order[0], (4.0 * weights.second_order[1]).min(1.0)];
        Ok(computed
            .into_iter()
            .zip(errors)
            .map(|(computed, error)| of_computed * computed + of_error * error)
            .collect())
    }

    /// The charges of one among `count` columns.
    pub(super) fn charges(&self, length: f64, value: f64, count: usize) -> Charges {
        let square: f64 = count as f64 * length * length;
        match self.effect {
            Effect::Shift => Charges::of(square, 0.0),
            Effect::Angle => Charges::of(square * value.abs(), square),
            Effect::Outside(..) => Charges { outside: of_outside(length, value, count), ..Charges::default() },
        }
    }

    pub(super) fn complement(&self) -> Option<(f64, &Distributed<T>)> {
        if let Effect::Outside(norm, probes) = &self.effect { Some((*norm, probes)) } else { None }
    }
}

/// A x = w B x, with both stored in full. Without B it is the identity.
pub struct Matrices<T> {
    pub a: Distributed<T>,
    pub b: Option<Distributed<T>>,
    pub unit: f64,
    /// What rounding has taken from A and from B, if the caller gave each as a sum.
    pub remainders: [Option<Distributed<T>>; 2],
}

impl<T: Scalar> Matrices<T> {
    /// A comes in units of two to the power `exponent` of the values. It is scaled down if the `largest` of those would
    /// leave no room for products, or for its own growth, as when B is nearly singular.
    pub fn new((mut a, exponent): (Distributed<T>, i32), b: Option<Distributed<T>>, largest: f64) -> Self {
        let top: i32 = if largest > 0.0 { power::exponent_of(largest) - exponent } else { 0 };
        let excess: i32 = (top + 2 * PRODUCT_BITS - T::MAX_EXPONENT).max(0);
        a.scale_by_power(-excess);
        Self { a, b, unit: power::times_two_to(1.0, exponent + excess), remainders: [None, None] }
    }

    pub fn times_a(&self, x: &Bounded<T>, arithmetic: Arithmetic) -> Result<Bounded<T>, Failure> {
        Bounded::product_of_sum((&self.a, self.remainders[0].as_ref()), x, arithmetic)
    }

    pub fn times_b(&self, x: &Bounded<T>, arithmetic: Arithmetic) -> Result<Bounded<T>, Failure> {
        match &self.b {
            Some(b) => Bounded::product_of_sum((b, self.remainders[1].as_ref()), x, arithmetic),
            None => x.copy(),
        }
    }
}

impl<T: Scalar> Operator<T> for Matrices<T> {
    fn unit(&self) -> f64 {
        self.unit
    }

    fn residuals(&self, part: &[Bounded<T>], shifts: &[f64], arithmetic: Arithmetic) -> Result<Residuals<T>, Failure> {
        let slope: Bounded<T> = self.times_b(&part[0], arithmetic)?;
        let residual: Bounded<T> = self.times_a(&part[0], arithmetic)?.less_multiples(shifts, &slope);
        Ok(Residuals { fields: vec![residual], slopes: vec![slope.rounded()] })
    }
}
