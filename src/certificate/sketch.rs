//! Charges for all columns at O(n^2), from products with [`probes`].
//!
//! The lengths of the columns of S^H K S - W and of F bound these matrices by diagonal ones: Lemma 4 of
//! docs/analysis.md. The lengths are estimates, so these charges are no part of a proof.

use num_complex::Complex64;

use super::{Charges, Defect, Operator, Residuals};
use crate::dense::{Matrix, Scalar};
use crate::distributed::Distributed;
use crate::distributed::bounded::{Arithmetic, Bounded};
use crate::distributed::probes::{self, cautious_length, widened};
use crate::distributed::product::{adjoint_product, product};
use crate::failure::Failure;
use crate::tolerances::SKETCH_VECTORS;

/// Probes with their rows scaled by some weights over the largest of them, and that largest.
fn weighted_probes<T: Scalar>(like: &Distributed<T>, weights: &[f64]) -> Result<(Distributed<T>, f64), Failure> {
    let largest: f64 = weights.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    Ok((probes::weighted(&like.grid, &Vec::from_iter(weights.iter().map(|weight| weight / largest)))?, largest))
}

/// S^H K Y and S^H M Y, for one block of probes Y.
struct Products<T> {
    of_k: Matrix<T>,
    of_m: Matrix<T>,
}

impl<T: Scalar> Products<T> {
    /// `probes` has a matrix for each field.
    fn new(
        operator: &impl Operator<T>,
        fields: &[Distributed<T>],
        probes: impl Iterator<Item = Result<Distributed<T>, Failure>>,
    ) -> Result<Self, Failure> {
        let part: Vec<Bounded<T>> = probes.map(|high| Bounded::exact(high?, None)).collect::<Result<_, _>>()?;
        let Residuals { fields: images, slopes } =
            operator.residuals(&{ part }, &[0.0; SKETCH_VECTORS], Arithmetic::Unbounded)?;
        let sum = |images: &[Bounded<T>]| {
            let mut sum: Distributed<T> = Distributed::zeros(&fields[0].grid, fields[0].columns(), SKETCH_VECTORS)?;
            for (field, image) in fields.iter().zip(images) {
                sum.add(&adjoint_product(field, &image.high)?);
            }
            sum.replicated()
        };
        Ok(Self { of_k: sum(&images)?, of_m: sum(&slopes)? })
    }

    /// Entry (`column`, `probe`) of `k` S^H K Y + `m` S^H M Y.
    fn at(&self, (column, probe): (usize, usize), [k, m]: [f64; 2]) -> Complex64 {
        let terms = [(&self.of_k, k), (&self.of_m, m)].into_iter().filter(|&(_, factor)| factor != 0.0);
        terms.map(|(matrix, factor)| widened(matrix.column(probe)[column]) * factor).sum()
    }
}

/// The lengths of the residuals of a pencil with one field, in the unit of the values. Each row has a weight.
pub fn residual_lengths<T: Scalar>(
    operator: &impl Operator<T>,
    (values, fields): (&[f64], &[Distributed<T>]),
    weights: &[f64],
) -> Result<Vec<f64>, Failure> {
    let probes = fields.iter().map(|field| probes::weighted(&field.grid, weights));
    let products: Products<T> = Products::new(operator, fields, probes)?;
    Ok(values
        .iter()
        .enumerate()
        .map(|(column, value)| cautious_length(|probe| products.at((column, probe), [operator.unit(), -value])))
        .collect())
}

/// The charges of the block of those columns whose `scales` are not zero. There are scales for S^H K S - W and for F.
/// Any positive ones are valid, and the charges come out about in proportion to them if that is possible.
pub fn charges<T: Scalar>(
    operator: &impl Operator<T>,
    (values, fields): (&[f64], &[Distributed<T>]),
    defects: &[Defect<T>],
    scales: [&[f64]; 2],
) -> Result<Vec<Charges>, Failure> {
    let (count, unit) = (fields[0].columns(), operator.unit());
    let columns: Vec<usize> = (0..count).filter(|&column| scales[0][column] > 0.0).collect();
    // The row sums of `factors` times S^H K S and S^H M S, less a `diagonal`.
    let row_sums = |scales: &[f64], factors: [f64; 2], diagonal: &dyn Fn(usize) -> f64| {
        let weights: Vec<f64> =
            scales.iter().map(|&scale| if scale > 0.0 { scale.sqrt().recip() } else { 0.0 }).collect();
        let mixture: Distributed<T> = weighted_probes(&fields[0], &weights)?.0;
        let products = Products::new(operator, fields, fields.iter().map(|field| product(field, &mixture)))?;
        let mixture: Matrix<T> = mixture.replicated()?;
        let row_sum = |&column: &usize| {
            let expected = |probe: usize| widened(mixture.column(probe)[column]) * diagonal(column);
            let length: f64 = cautious_length(|probe| products.at((column, probe), factors) - expected(probe));
            (count as f64).sqrt() * length / mixture.column(0)[column].modulus()
        };
        Ok::<Vec<f64>, Failure>(columns.iter().map(row_sum).collect())
    };
    let shifts: Vec<f64> = row_sums(scales[0], [unit, 0.0], &|column| values[column])?;
    let departures: Vec<f64> = row_sums(scales[1], [0.0, 1.0], &|_| 1.0)?;
    let mut charges: Vec<Charges> = vec![Charges::default(); count];
    for ((&column, shift), departure) in columns.iter().zip(shifts).zip(departures) {
        charges[column] = Charges::of(shift + departure * values[column].abs(), departure);
    }

    for defect in defects {
        let (probes, size) = match defect.complement() {
            Some((_, probes)) => (probes.copy()?, defect.weights[0] * (SKETCH_VECTORS as f64).sqrt() / 2.0),
            None => weighted_probes(&fields[0], &defect.weights)?,
        };
        let in_field = |(number, field): (usize, &Distributed<T>)| {
            if number == defect.field {
                probes.copy()
            } else {
                Distributed::zeros(&field.grid, field.rows(), SKETCH_VECTORS)
            }
        };
        let products: Products<T> = Products::new(operator, fields, fields.iter().enumerate().map(in_field))?;
        for &column in &columns {
            let factors: [f64; 2] = if defect.is_of_slope { [0.0, 1.0] } else { [1.0, -values[column] / unit] };
            let length: f64 = size * cautious_length(|probe| products.at((column, probe), factors));
            charges[column].add(defect.charges(length, values[column], count));
        }
    }
    Ok(charges)
}
