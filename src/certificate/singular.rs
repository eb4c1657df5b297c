//! The certificate for singular values, plain or hyperbolic, without their squares: Theorem 8 of docs/analysis.md.
//!
//! On G J G^H, an error d in u moves a value by d^2 |G|^2. On [0, G; G^H, 0] it moves its root by only d^2 |G|, so
//! this form reaches singular values down to eps^2 of the largest. It measures every column.

use super::charges::of_outside;
use super::sketch::probes_outside;
use super::{Certificate, Charges, Couplings, Radii, Residuals};
use crate::dense::Scalar;
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::distributed::Distributed;
use crate::distributed::bounded::{Arithmetic::Extended, Bounded};
use crate::failure::Failure;
use crate::indices::picked;
use crate::tolerances::SKETCH_VECTORS;

const LARGEST_DEPARTURE: f64 = 1.0 / 32.0;

/// The radii of the signed singular values, for G V = U diag(|`roots`|) with a square V, where V^H J V is about the signs of the `roots`.
/// The fields are U and V, with their low parts.
pub fn radii<T: Scalar>(
    (g, signs): (&Distributed<T>, &[i32]),
    roots: &[f64],
    (fields, lows): (&[Distributed<T>], &[Distributed<T>]),
) -> Result<Radii, Failure> {
    let (count, moduli) = (roots.len(), Vec::from_iter(roots.iter().map(|root| root.abs())));
    let mut certificate = Certificate::of(roots, vec![0.0; count]);
    let (complement, mut outside) = (probes_outside(&fields[0])?, Vec::new());
    for columns in Vec::from_iter(0..count).chunks(fields[0].strip_width_among(3)) {
        let mut part: Vec<Bounded<T>> = Bounded::columns_of((fields, lows), columns, Extended)?;
        let (mut v, u) = (part.swap_remove(1), part.swap_remove(0));
        let left: Bounded<T> =
            Bounded::product((g, Plain), &v, Extended)?.less_multiples(&picked(&moduli, columns), &u);
        v.apply_signs(signs);
        let right: Bounded<T> =
            Bounded::product((g, Adjoint), &u, Extended)?.less_multiples(&picked(roots, columns), &v);
        let mut v: Bounded<T> = v.rounded();
        v.high.scale(&vec![1.0; count], |place| roots[columns[place]].signum());

        let Bounded { high, error, .. } = left.inner_products(&complement)?;
        let lengths = high.entry_norms(|_, _, x| x.modulus()).into_iter().zip(error.entry_norms(|_, _, x| x.real()));
        outside.extend(lengths.map(|(length, error)| 2.0 * (length + error) / (SKETCH_VECTORS as f64).sqrt()));
        for (field, (residual, slope)) in fields.chunks(1).zip([(left, u.rounded()), (right, v)]) {
            let residuals = Residuals { fields: vec![residual], slopes: vec![slope] };
            certificate.add(&certificate.charges_of(
                &Couplings::of((field, None), columns, residuals, 1.0)?,
                1.0,
                |_| true,
            ));
        }
    }
    let is_basis: bool = certificate.charges.iter().all(|charges| charges.departure <= LARGEST_DEPARTURE);
    let most: f64 = certificate
        .charges
        .iter()
        .fold(if is_basis { 0.0 } else { f64::INFINITY }, |most, charges| most.max(charges.departure));
    let outside: Vec<f64> =
        outside.into_iter().zip(roots).map(|(length, &root)| of_outside(length, root, count)).collect();
    let radii = |(index, Charges { shifts, departure, .. }): (usize, &Charges)| {
        [5.0 * (shifts[0] + shifts[1] + 16.0 * most * departure * moduli[index]) + outside[index]; 2]
    };
    Ok(Radii {
        each: certificate.charges.iter().enumerate().map(radii).collect(),
        floor: outside.iter().copied().fold(0.0, f64::max),
    })
}
