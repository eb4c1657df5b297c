//! Which columns of a matrix its entries show to be independent.
//!
//! A scaling of rows and columns that leaves some columns well conditioned proves that rounding the entries cannot make
//! them dependent. So a verdict of independence under any scaling stands.

use super::splitting::rounding;
use crate::dense::{Scalar, power};
use crate::distributed::pattern::structural_rank;
use crate::distributed::{Distributed, Part};
use crate::factorization::geqp3::{PivotedQr, pivoted_qr, solve_with_r};
use crate::failure::Failure;
use crate::indices::{picked, without};

/// Each brings out entries that are another eps below their neighbours.
const MAGNIFYING_ROUNDS: usize = 2;
/// Each carries a row's or column's scale one entry further.
const CENTRING_ROUNDS: usize = 8;

/// As many independent ones among the `columns` of a matrix as there are, on some `rows`, in ascending order.
pub fn independent<T: Scalar>(
    matrix: &Distributed<T>,
    rows: &[usize],
    columns: &[usize],
) -> Result<Vec<usize>, Failure> {
    let (block, negligible) = (|| matrix.select(rows, columns), rounding::<T>(matrix.rows()));
    let mut scaled: Distributed<T> = block()?;
    let mut qr: PivotedQr<T> = levelled_qr(&mut scaled, negligible)?;
    let mut best: Vec<usize> = qr.pivot_columns.clone();
    let most: usize = if best.len() < columns.len() { structural_rank(&block()?, Part::All) } else { best.len() };
    for round in 0..=MAGNIFYING_ROUNDS {
        if best.len() >= most {
            break;
        } else if round < MAGNIFYING_ROUNDS {
            magnify_dependences(&mut scaled, qr)?;
        } else {
            scaled = centred(block()?)?;
        }
        qr = levelled_qr(&mut scaled, negligible)?;
        if qr.pivot_columns.len() > best.len() {
            best.clone_from(&qr.pivot_columns);
        }
    }
    best.sort_unstable();
    Ok(picked(columns, &best))
}

fn levelled_qr<T: Scalar>(block: &mut Distributed<T>, negligible: f64) -> Result<PivotedQr<T>, Failure> {
    block.level_rows();
    block.level_columns();
    pivoted_qr(block.copy()?, negligible)
}

/// Scales each column by the part that it has in the dependences that QR has found. A row in which such a combination
/// is only small, and does not cancel, is then left with entries of that size, and levelling lifts it.
fn magnify_dependences<T: Scalar>(block: &mut Distributed<T>, qr: PivotedQr<T>) -> Result<(), Failure> {
    let (PivotedQr { r, pivot_columns, .. }, mut powers) = (qr, vec![0; block.columns()]);
    let mut parts: Distributed<T> = r.select_columns(&without(&Vec::from_iter(0..block.columns()), &pivot_columns))?;
    solve_with_r(r.into_columns(&pivot_columns)?, &Vec::from_iter(0..pivot_columns.len()), &mut parts)?;
    for (&column, part) in pivot_columns.iter().zip(parts.row_sums(T::largest_part)) {
        powers[column] = power::exponent_of(T::EPSILON.max(part).min(1.0));
    }
    block.scale_by_powers(Part::All, &vec![0; block.rows()], |column| powers[column]);
    Ok(())
}

/// Scales until the exponents in each row and column are zero on average, after Curtis and Reid. That lifts the small
/// entries of a sparse matrix, which the largest ones would hide.
fn centred<T: Scalar>(block: Distributed<T>) -> Result<Distributed<T>, Failure> {
    let mut sides: [Distributed<T>; 2] = [block.adjoint()?, block];
    let mut powers: [Vec<i32>; 2] = sides.each_ref().map(|side| vec![0; side.columns()]);
    let counts: [Vec<f64>; 2] = sides.each_ref().map(|side| side.entry_sums(|_, _, entry| f64::from(!entry.is_zero())));
    for side in [0, 1].repeat(CENTRING_ROUNDS) {
        let exponent = |row: usize, _, entry: T| match entry.is_zero() {
            true => 0.0,
            false => f64::from(power::exponent_of(entry.largest_part()) + powers[1 - side][row]),
        };
        let sums: Vec<f64> = sides[side].entry_sums(exponent);
        powers[side] =
            sums.into_iter().zip(&counts[side]).map(|(sum, count)| -(sum / count.max(1.0)).round() as i32).collect();
    }
    sides[1].scale_by_powers(Part::All, &powers[0], |column| powers[1][column]);
    let [_, mut block] = sides;
    if block.largest_part(Part::All).is_none() {
        block.change_entries(|_, _, _| T::zero());
    }
    Ok(block)
}
