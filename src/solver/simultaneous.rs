//! A Jacobi sweep whose rotations are all made at once.
//!
//! After a warm start the rotations are so small that their products vanish, so their order does
//! not matter: the whole sweep is I + X, where x_ij = c_ij / (s_i s_j c_jj - c_ii) comes from the
//! Gram matrix C of the work columns and their signs s. That takes one triangular product and at
//! most one more, where the ring would take many small ones.
//!
//! What I + X leaves of the cosine between two columns is bounded by the product of their
//! mixings, the norms of X's columns with each entry scaled by the ratio of the two work columns'
//! norms. If that is below roundoff and no large rotation was needed, the sweep is the last.

use super::system::{System, as_scalars, value_of};
use crate::dense::Scalar;
use crate::dense::blas::Operand::Adjoint;
use crate::distributed::product::{add, lower_gram, product, rough_product};
use crate::distributed::redistribute::Part;
use crate::distributed::{Columns, Team};
use crate::failure::Failure;
use crate::report::{self, Phase};

/// What the neglected products of rotations may add up to in a column.
const NEGLECTED_ROUNDOFFS: f64 = 4.0;
/// A tiny angle that moves more than this of a long column into a short one is left to the ring.
const LARGEST_MIXING: f64 = 0.01;

pub struct Sweep<T> {
    /// The eigenvalues, if the sweep is final.
    pub values: Vec<f64>,
    /// `None` if no pair needed a tiny rotation.
    pub rotations: Option<TinyRotations<T>>,
    pub is_final: bool,
    /// Whether a pair needs a rotation that is not tiny.
    pub needs_ring: bool,
    pub largest_cosine: f64,
}

/// The part of X below the diagonal.
pub struct TinyRotations<T> {
    lower: Columns<T>,
    signs: Vec<i32>,
}

/// Decides which pairs take part.
struct Rule<'a> {
    values: &'a [f64],
    norms: &'a [f64],
    signs: &'a [i32],
    tolerance: f64,
    /// The largest angle that is taken, and the one that is safe even if all are that large.
    angles: [f64; 2],
}

/// What one pair of columns needs.
struct Pair<T> {
    cosine: f64,
    /// Zero if the pair does not take part.
    angle: T,
    mixing: f64,
}

/// The verdict on all pairs.
struct Census {
    largest_cosine: f64,
    any_rotated: bool,
    any_left_out: bool,
    /// The largest sums of squares over a column.
    angles: f64,
    mixings: f64,
}

impl Rule<'_> {
    #[inline(always)]
    fn pair<T: Scalar>(&self, row: usize, column: usize, coupling: T) -> Pair<T> {
        let (first, second) = (self.norms[row], self.norms[column]);
        let cosine: f64 = coupling.largest_part() / (first * second);
        let angle: T = coupling.over(f64::from(self.signs[row]) * (self.values[column] - self.values[row]));
        let mixing: f64 = angle.largest_part() * (first.max(second) / first.min(second));
        // Pairs that are orthogonal already come along where that is free of any risk.
        let takes_part: bool = if cosine > self.tolerance {
            angle.largest_part() <= self.angles[0] && mixing <= LARGEST_MIXING
        } else {
            mixing <= self.angles[1]
        };
        if takes_part { Pair { cosine, angle, mixing } } else { Pair { cosine, angle: T::zero(), mixing: 0.0 } }
    }

    fn census<T: Scalar>(&self, team: &Team, gram: &Columns<T>) -> Census {
        let mut sums: Vec<[f64; 2]> = vec![[0.0; 2]; gram.columns()];
        let [mut largest_cosine, mut largest_rotated, mut largest_left_out]: [f64; 3] = [0.0; 3];
        for (column, entries) in gram.held() {
            let mut own: [f64; 2] = [0.0; 2];
            for (row, &coupling) in entries.iter().enumerate().skip(column + 1) {
                let Pair { cosine, angle, mixing } = self.pair(row, column, coupling);
                let largest: &mut f64 = if mixing > 0.0 { &mut largest_rotated } else { &mut largest_left_out };
                (*largest, largest_cosine) = (largest.max(cosine), largest_cosine.max(cosine));
                for sum in [&mut own, &mut sums[row]] {
                    *sum = [sum[0] + angle.squared(), sum[1] + mixing * mixing];
                }
            }
            sums[column] = [sums[column][0] + own[0], sums[column][1] + own[1]];
        }
        team.sum(sums.as_flattened_mut());
        let [angles, mixings] = [0, 1].map(|kind| sums.iter().map(|sum| sum[kind]).fold(0.0, f64::max));
        let mut largest: [f64; 5] = [largest_cosine, largest_rotated, largest_left_out, angles, mixings];
        team.maximum(&mut largest);
        let [largest_cosine, rotated, left_out, angles, mixings] = largest;
        Census {
            largest_cosine,
            any_rotated: rotated > self.tolerance,
            any_left_out: left_out > self.tolerance,
            angles,
            mixings,
        }
    }
}

/// Works out the sweep, but does not apply it.
pub fn sweep<T: Scalar>(team: &Team, system: &System<T>, tolerance: f64) -> Result<Sweep<T>, Failure> {
    let mut gram: Columns<T> = {
        let _phase = Phase::Gram.enter();
        lower_gram(team, &system.work, &system.row_signs)?
    };
    let _phase = Phase::Pivot.enter();
    let (signs, row_signs): (&[i32], Vec<T>) = (&system.column_signs, as_scalars(system.row_signs.iter().copied()));
    let values: Vec<f64> = system
        .work
        .per_column(team, |index, column| value_of(column, &row_signs, signs[index].into(), system.negligible));
    // NaN keeps a vanished column out of every comparison.
    let norms: Vec<f64> = system
        .work
        .column_norms(team)
        .into_iter()
        .map(|norm| if norm > system.negligible { norm } else { f64::NAN })
        .collect();

    let allowed: f64 = NEGLECTED_ROUNDOFFS * T::ROUNDOFF;
    let safe_angle: f64 = (0.25 * allowed / values.len() as f64).sqrt();
    let mut rule = Rule { values: &values, norms: &norms, signs, tolerance, angles: [T::ROUNDOFF.sqrt(), safe_angle] };
    let mut census: Census = rule.census(team, &gram);
    if census.angles > allowed {
        rule.angles[0] = safe_angle;
        census = rule.census(team, &gram);
    }
    report::count_sweep(census.largest_cosine);
    let rotations: Option<TinyRotations<T>> = census.any_rotated.then(|| {
        gram.for_each_mut(|column, entries| {
            entries
                .iter_mut()
                .enumerate()
                .skip(column + 1)
                .for_each(|(row, entry)| *entry = rule.pair(row, column, *entry).angle);
        });
        TinyRotations { lower: gram, signs: signs.to_vec() }
    });
    let is_final: bool = !census.any_left_out && census.mixings <= allowed && norms.iter().all(|norm| !norm.is_nan());
    Ok(Sweep { values, rotations, is_final, needs_ring: census.any_left_out, largest_cosine: census.largest_cosine })
}

impl<T: Scalar> TinyRotations<T> {
    /// All of X; J X is skew-Hermitian, which makes I + X J-unitary.
    pub fn into_matrix(self, team: &Team) -> Result<Columns<T>, Failure> {
        let _phase = Phase::Update.enter();
        let mut whole: Columns<T> = Columns::zeros(team, self.lower.rows(), self.lower.columns())?;
        whole.fill_from(team, (self.lower.local.view(), &self.lower.placement()), (Part::Lower, Adjoint))?;
        for (local, (column, lower)) in self.lower.held().enumerate() {
            let (above, rest) = whole.local.column_mut(local).split_at_mut(column);
            above
                .iter_mut()
                .zip(&self.signs)
                .for_each(|(entry, sign)| *entry = entry.scaled((-sign * self.signs[column]).into()));
            rest[0] = T::zero();
            rest[1..].copy_from_slice(&lower[column + 1..]);
        }
        Ok(whole)
    }
}

/// Multiplies by I + X.
pub fn rotate<T: Scalar>(team: &Team, matrix: &mut Columns<T>, angles: &Columns<T>) -> Result<(), Failure> {
    let _phase = Phase::Update.enter();
    let change: Columns<T> = product(team, matrix, angles)?;
    add(matrix, &change);
    Ok(())
}

/// Some columns of U (I + X), for a unitary U. Single precision is enough for U X.
pub fn rotated_unitary<T: Scalar>(
    team: &Team,
    unitary: Columns<T>,
    angles: Columns<T>,
    columns: &[usize],
) -> Result<Columns<T>, Failure> {
    let _phase = Phase::Update.enter();
    let change: Columns<T::Single> = rough_product(team, &unitary, &angles.into_selection(team, columns)?)?;
    let mut selected: Columns<T> = unitary.into_selection(team, columns)?;
    add(&mut selected, &change);
    Ok(selected)
}

/// Some columns of a unitary matrix, after the sweep that was kept back if there is one.
pub fn select_vectors<T: Scalar>(
    team: &Team,
    unitary: Columns<T>,
    pending: Option<TinyRotations<T>>,
    columns: &[usize],
) -> Result<Columns<T>, Failure> {
    match pending {
        Some(rotations) => rotated_unitary(team, unitary, rotations.into_matrix(team)?, columns),
        None => unitary.into_selection(team, columns),
    }
}
