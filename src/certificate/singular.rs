//! The certificate for singular values, plain or hyperbolic, without their squares: Theorem 9 of docs/analysis.md.
//!
//! On G J G^H, an error d in u moves a value by d^2 |G|^2. On [0, G; G^H, 0] it moves its root by only d^2 |G|, so
//! this form reaches singular values down to eps^2 of the largest. It measures every column.

use super::charges::of_outside;
use super::{Certificate, Charges, Couplings, Radii, Residuals, Weights};
use crate::dense::Scalar;
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::distributed::bounded::Arithmetic::{Extended, Working};
use crate::distributed::bounded::Bounded;
use crate::distributed::{Distributed, probes};
use crate::failure::Failure;
use crate::indices::picked;
use crate::tolerances::SKETCH_VECTORS;

/// The theorem needs the departures of each u and its v together to be within this.
const LARGEST_JOINT_DEPARTURE: f64 = 0.125;
/// A radius over the sum of a column's charges.
const WIDENING: f64 = 9.0;

/// The radii of the signed singular values, for G V = U diag(|`roots`|) with a square V, where V^H J V is about the signs of the `roots`.
/// The fields are U and V, with the low parts of the columns that are to be measured in twice the precision.
pub fn radii<T: Scalar>(
    (g, signs): (&Distributed<T>, &[i32]),
    roots: &[f64],
    (fields, lows): (&[Distributed<T>], &[Distributed<T>]),
    is_extended: &[bool],
) -> Result<Radii, Failure> {
    let (count, moduli) = (roots.len(), Vec::from_iter(roots.iter().map(|root| root.abs())));
    let mut certificate = Certificate::of(roots, vec![0.0; count]);
    let (complement, mut outside) = (probes::outside(&fields[0])?, vec![0.0; count]);
    let (extended, working): (Vec<usize>, Vec<usize>) = (0..count).partition(|&column| is_extended[column]);
    let width: usize = fields[0].strip_width(36);
    let strips = extended
        .chunks(width)
        .map(|strip| (strip, Extended))
        .chain(working.chunks(width).map(|strip| (strip, Working)));
    for (columns, arithmetic) in strips {
        let mut part: Vec<Bounded<T>> = Bounded::columns_of((fields, lows), columns, arithmetic)?;
        let (mut v, u) = (part.swap_remove(1), part.swap_remove(0));
        let left: Bounded<T> =
            Bounded::product((g, Plain), &v, arithmetic)?.less_multiples(&picked(&moduli, columns), &u);
        v.apply_signs(signs);
        let right: Bounded<T> =
            Bounded::product((g, Adjoint), &u, arithmetic)?.less_multiples(&picked(roots, columns), &v);
        let mut v: Bounded<T> = v.rounded();
        v.high.scale(&vec![1.0; count], |place| roots[columns[place]].signum());

        let Bounded { high, error, .. } = left.inner_products(&complement)?;
        let lengths = high.entry_norms(|_, _, x| x.modulus()).into_iter().zip(error.entry_norms(|_, _, x| x.real()));
        for (&column, (length, error)) in columns.iter().zip(lengths) {
            outside[column] = 2.0 * (length + error) / (SKETCH_VECTORS as f64).sqrt();
        }
        for (field, (residual, slope)) in fields.chunks(1).zip([(left, u.rounded()), (right, v)]) {
            let residuals = Residuals { fields: vec![residual], slopes: vec![slope] };
            certificate
                .add(&certificate.charges_of(&Couplings::of((field, None), columns, residuals, 1.0)?, Weights::PROOF)?);
        }
    }
    let is_basis: bool = certificate.charges.iter().all(|charges| charges.departure <= LARGEST_JOINT_DEPARTURE);
    let (mut each, mut floors) = (Vec::new(), Vec::new());
    for ((Charges { shifts, .. }, length), modulus) in certificate.charges.iter().zip(outside).zip(moduli) {
        let outside: f64 = of_outside(length, modulus, count);
        let radius: f64 = if is_basis { WIDENING * (shifts[0] + shifts[1]) + outside } else { f64::INFINITY };
        each.push([radius; 2]);
        floors.push(if radius < modulus { outside } else { radius });
    }
    Ok(Radii { each, floors })
}
