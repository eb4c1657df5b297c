//! A Jacobi sweep whose rotations are all made at once.
//!
//! After a good start the rotations are so small that their products vanish, so their order does
//! not matter: the whole sweep is I + X, where x_ij = c_ij / (s_i s_j c_jj - c_ii) comes from the
//! Gram matrix C of the work columns and their signs s. That takes one triangular product and at
//! most one more, where the ring would take many small ones.
//!
//! What I + X leaves of the cosine between two columns is bounded by the product of their
//! *mixings*, the norms of X's columns with each entry scaled by the ratio of the two work columns'
//! norms. If that is below roundoff, only the pairs that need a large rotation are left.

use std::ops::Range;

use super::system::System;
use crate::dense::{Scalar, threads};
use crate::distributed::product::{lower_gram, product, rough_product};
use crate::distributed::{Distributed, Part};
use crate::failure::Failure;
use crate::report::Phase;
use crate::tolerances::{LARGEST_MIXING, LARGEST_START_COSINE, NEGLECTED_ROUNDOFFS};
use crate::tuning::{FEW_POOR_COLUMNS, POOR_COLUMN_SHARE};

/// A sweep that has been worked out but not applied.
pub struct Sweep<T> {
    /// The eigenvalues, if nothing remains.
    pub values: Vec<f64>,
    /// X, or `None` if no pair needs a tiny rotation.
    pub angles: Option<Distributed<T>>,
    pub remainder: Remainder,
    /// The columns that need large rotations.
    pub left_out: Vec<usize>,
    pub largest_cosine: f64,
    /// How many columns are far from orthogonal to a longer one.
    pub poor_columns: usize,
}

/// What is left to do after a sweep.
pub enum Remainder {
    /// Large rotations among the columns that were left out, which are orthogonal to all others. There may be none.
    Clusters,
    TinyRotations,
    /// Some of those that were left out are far from orthogonal.
    LargeRotations,
    Anything,
}

/// Decides which pairs take part.
struct Rule<'a> {
    values: &'a [f64],
    norms: &'a [f64],
    signs: &'a [i32],
    tolerance: f64,
    largest_angle: f64,
    /// An angle that does no harm even if all are that large.
    safe_angle: f64,
    /// The columns that may be taken out of a shorter one, however much of that they make up.
    is_sound: Vec<bool>,
}

/// What one pair of columns needs.
struct Pair<T> {
    cosine: f64,
    /// Zero if the pair does not take part.
    angle: T,
    mixing: f64,
}

/// For one column, the sums over its pairs. They are counts or sums of squares, so that one reduction serves.
#[derive(Clone, Copy, Default)]
struct Totals {
    angles: f64,
    mixings: f64,
    rotated: f64,
    left_out: f64,
    swamped: f64,
}

impl Rule<'_> {
    #[inline(always)]
    fn pair<T: Scalar>(&self, row: usize, column: usize, coupling: T) -> Pair<T> {
        let (first, second) = (self.norms[row], self.norms[column]);
        let cosine: f64 = coupling.largest_part() / (first * second);
        let angle: T = coupling.over(f64::from(self.signs[row]) * (self.values[column] - self.values[row]));
        let mixing: f64 = angle.largest_part() * if first > second { first / second } else { second / first };
        // Pairs that are orthogonal already come along where that is free of any risk.
        let takes_part: bool = if cosine > self.tolerance {
            angle.largest_part() <= self.largest_angle
                && (mixing <= LARGEST_MIXING || self.is_sound[if first > second { row } else { column }])
        } else {
            mixing <= self.safe_angle
        };
        if takes_part { Pair { cosine, angle, mixing } } else { Pair { cosine, angle: T::zero(), mixing: 0.0 } }
    }

    /// Each column's totals, and the largest cosine.
    fn survey<T: Scalar>(&self, gram: &Distributed<T>) -> (Vec<Totals>, f64) {
        let (rows, count, lower) = (gram.row_indices(), gram.columns(), gram.rows_by_column(Part::Lower));
        let (held, columns) = (gram.local.view(), gram.grid.columns);
        let of_group = |group: Range<usize>| {
            let (mut totals, mut largest_cosine) = (vec![Totals::default(); count], 0.0);
            for (column, entries) in group.map(|local| (columns.global(local), held.column(local))) {
                let below: Range<usize> = lower(column + 1);
                let mut own: Totals = totals[column];
                for (&row, &coupling) in rows[below.clone()].iter().zip(&entries[below]) {
                    let Pair { cosine, angle, mixing } = self.pair(row, column, coupling);
                    let other: &mut Totals = &mut totals[row];
                    if cosine > largest_cosine {
                        largest_cosine = cosine;
                    }
                    if cosine > LARGEST_START_COSINE {
                        (if self.norms[row] < self.norms[column] { &mut *other } else { &mut own }).swamped += 1.0;
                    }
                    for total in [&mut own, other] {
                        total.angles += angle.squared();
                        total.mixings += mixing * mixing;
                        total.rotated += f64::from(cosine > self.tolerance && mixing > 0.0);
                        total.left_out += f64::from(cosine > self.tolerance && mixing == 0.0);
                    }
                }
                totals[column] = own;
            }
            let fields = |total: Totals| [total.angles, total.mixings, total.rotated, total.left_out, total.swamped];
            (Vec::from_iter(totals.into_iter().map(fields)), largest_cosine)
        };
        let (sums, cosines): (Vec<_>, Vec<f64>) = gram.in_groups(Part::Lower, of_group).into_iter().unzip();
        let (mut sums, largest_cosine) = (threads::added(sums), cosines.into_iter().fold(0.0, f64::max));
        gram.grid.team.sum(sums.as_flattened_mut());
        let totals = |[angles, mixings, rotated, left_out, swamped]: [f64; 5]| Totals {
            angles,
            mixings,
            rotated,
            left_out,
            swamped,
        };
        (sums.into_iter().map(totals).collect(), gram.grid.team.largest(largest_cosine))
    }

    /// Turns the lower triangle of the Gram matrix into X. J X is skew-Hermitian, which makes I + X J-unitary.
    fn angles<T: Scalar>(&self, mut gram: Distributed<T>) -> Result<Distributed<T>, Failure> {
        let (rows, dimension) = (gram.row_indices(), gram.grid.rows);
        gram.for_each_mut(|column, entries| {
            let below = entries.iter_mut().zip(&rows).skip(dimension.count(column + 1));
            below.for_each(|(entry, &row)| *entry = self.pair(row, column, *entry).angle);
        });
        gram.change_diagonal(|_, _| T::zero());
        gram.mirror()?;
        gram.for_each_mut(|column, entries| {
            let above = entries[..dimension.count(column)].iter_mut().zip(&rows);
            above.for_each(|(entry, &row)| *entry = entry.scaled((-self.signs[row] * self.signs[column]).into()));
        });
        Ok(gram)
    }
}

impl<T: Scalar> Sweep<T> {
    pub fn of(system: &System<T>) -> Result<Self, Failure> {
        let gram: Distributed<T> = {
            let _phase = Phase::Gram.enter();
            lower_gram(&system.work, &system.row_signs)?
        };
        let _phase = Phase::Pivot.enter();
        let ((values, norms), tolerance) = (system.values_and_norms(), system.tolerance());
        let allowed: f64 = NEGLECTED_ROUNDOFFS * T::ROUNDOFF;
        let safe_angle: f64 = (0.25 * allowed / values.len() as f64).sqrt();
        let (signs, largest_angle) = (&system.column_signs, T::ROUNDOFF.sqrt());
        let mut rule = Rule {
            values: &values,
            norms: &norms,
            signs,
            tolerance,
            largest_angle,
            safe_angle,
            is_sound: vec![false; values.len()],
        };
        let (mut totals, largest_cosine) = rule.survey(&gram);
        let poor_columns: usize = totals.iter().filter(|total| total.swamped > 0.0).count();
        // Poor columns can be nearly parallel, and each would take out the same part.
        if (1..=bearable_among(values.len())).contains(&poor_columns) {
            rule.is_sound = totals.iter().map(|total| total.swamped == 0.0).collect();
            totals = rule.survey(&gram).0;
        }
        if totals.iter().any(|total| total.angles > allowed) {
            // With a tenth of the angle, a column is safe unless a hundred of its pairs come close.
            for largest_angle in [(0.1 * largest_angle).max(safe_angle), safe_angle] {
                rule.largest_angle = largest_angle;
                totals = rule.survey(&gram).0;
                if totals.iter().all(|total| total.angles <= allowed) {
                    break;
                }
            }
        }

        let is_rotated: bool = totals.iter().any(|total| total.rotated > 0.0);
        let mixing: f64 =
            if is_rotated { totals.iter().map(|total| total.mixings).fold(0.0, f64::max).sqrt() } else { 0.0 };
        let left_out: Vec<usize> = (0..totals.len()).filter(|&column| totals[column].left_out > 0.0).collect();
        // So many columns have to vanish. The ring looks into any more.
        let surplus: usize = system.work.columns().saturating_sub(system.work.rows());
        let remainder: Remainder = if norms.iter().filter(|norm| norm.is_nan()).count() > surplus {
            Remainder::Anything
        } else if largest_cosine > LARGEST_START_COSINE && !left_out.is_empty() && mixing <= LARGEST_MIXING {
            Remainder::LargeRotations
        } else if mixing * mixing <= allowed && (left_out.is_empty() || mixing * largest_cosine <= tolerance) {
            Remainder::Clusters
        } else {
            Remainder::TinyRotations
        };
        let angles: Option<Distributed<T>> = is_rotated.then(|| rule.angles(gram)).transpose()?;
        Ok(Self { values, angles, remainder, left_out, largest_cosine, poor_columns })
    }
}

/// How many poor columns are few.
pub fn bearable_among(count: usize) -> usize {
    (count / POOR_COLUMN_SHARE).max(FEW_POOR_COLUMNS)
}

/// Multiplies by I + X.
pub fn rotate<T: Scalar>(matrix: &mut Distributed<T>, angles: &Distributed<T>) -> Result<(), Failure> {
    let _phase = Phase::Update.enter();
    matrix.add(&product(matrix, angles)?);
    Ok(())
}

/// The same for a unitary matrix that is nearly right, so that single precision is enough for the change.
pub fn rotate_unitary<T: Scalar>(unitary: &mut Distributed<T>, angles: Distributed<T>) -> Result<(), Failure> {
    if T::IS_SINGLE {
        return rotate(unitary, &angles);
    }
    let _phase = Phase::Update.enter();
    rough_product(unitary, angles).map(|change| unitary.add(&change))
}
