//! H z = w J z for a semidefinite H and a signature J, by the solver for a pair of type 2.
//!
//! | H | The pair A B x = t x | Its order | t | Module |
//! |---|---|---|---|---|
//! | Any | J and H | that of H | w | [`signature`] |
//! | [A, B; B, A] | A - B and A + B | half of that | w^2 | [`blocks`] |
//! | [A, B; conj(B), conj(A)] | Two real matrices | that of H | w^2, each twice | [`real_form`] |
//!
//! If H is singular, its [`zero_modes`] come from ranks, and the other modes from a definite H nearby: [`gapless`].

#![forbid(unsafe_code)]

mod blocks;
mod energies;
mod gapless;
mod hamiltonian;
mod null_space;
mod real_form;
mod signature;
mod symplectic;
mod units;
mod zero_modes;

pub use blocks::{BlockForm, Blocks};
use energies::{Energies, Wanted};
use hamiltonian::{Hamiltonian, Side, Term};
pub use signature::Signature;
use units::Units;
use zero_modes::ZeroModes;

use crate::accuracy::ranking::Ranking;
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::failure::Failure;
use crate::indices::picked;
use crate::pencil::{Form, Pencil};
use crate::problems::Hermitian;
use crate::report::Summary;
use crate::selection::{Request, Solution};
use crate::semidefinite::tolerance_or_default;
use crate::settings::{Accuracy, Settings};
use crate::tolerances::BOSONIC_SHARE;

/// The energies with Z or X, and any Y.
pub type Modes<T> = (Solution<T>, Option<Distributed<T>>);

pub fn solve<T: Scalar, H: Hamiltonian<T>>(
    h: &H,
    tolerance: f64,
    request: &Request,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Modes<T>, Failure> {
    let pair: Pair<H::Entry> = h.pair()?;
    // H is finite, so whatever is not from here on has overflowed.
    let overflowed = |failure: Failure| if failure == Failure::NotFinite { Failure::OutOfRange } else { failure };
    solve_finite((h, pair), tolerance, request, settings, summary).map_err(overflowed)
}

fn solve_finite<T: Scalar, H: Hamiltonian<T>>(
    (h, pair): (&H, Pair<H::Entry>),
    tolerance: f64,
    request: &Request,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Modes<T>, Failure> {
    let units: Units = Units::of(&pair, H::BLOCKS, H::ARE_SQUARES)?;
    let tolerance: f64 = tolerance_or_default::<T>(tolerance, h.signs(pair[0].rows()).len());
    // Most input is definite far beyond the tolerance, which can be seen without pivoting.
    let is_clear = |pencil: &Pencil<'_, H::Entry>| {
        let floor: Vec<f64> = units.diagonal.iter().map(|entry| tolerance * entry).collect();
        Ok(pencil.is_b_well_above(&floor)? || units.exceeds(h.load(Side::B, Term::Rounded)?, tolerance)?)
    };
    let pair: Option<_> = (!H::BLOCKS.contains(&Side::A) || units.exceeds(pair[0].copy()?, tolerance)?).then_some(pair);
    if let Some(pair) = pair
        && let Some(modes) = definite((h, &units), (pair, &is_clear), request, settings, summary)?
    {
        return Ok(modes);
    }
    let zeros: ZeroModes<T> = ZeroModes::of(h, &units, tolerance)?;
    if zeros.signs.is_empty()
        && let Some(modes) = definite((h, &units), (h.pair()?, &|_| Ok(true)), request, settings, summary)?
    {
        return Ok(modes);
    }
    gapless::solve((h, &units), &zeros, request, settings, summary)
}

/// A and B.
type Pair<E> = [Distributed<E>; 2];

/// Whether to go on with a pair whose B has been factored.
type Consent<'a, E> = &'a dyn Fn(&Pencil<'_, E>) -> Result<bool, Failure>;

/// `None` without `consent`, or if B has no Cholesky factor.
fn definite<T: Scalar, H: Hamiltonian<T>>(
    (h, units): (&H, &Units),
    (pair, consent): (Pair<H::Entry>, Consent<'_, H::Entry>),
    request: &Request,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Option<Modes<T>>, Failure> {
    let wanted: Wanted<'_, T, H> = Wanted::new(h, request, pair[0].rows());
    let outcome =
        on_pair((h, units), (pair, &[], consent), (&wanted, settings, summary), |ranking, fields, summary| {
            let energies: Energies = wanted.energies(&ranking);
            answer(&energies.ranking, request, summary, |modes| {
                energies.vectors((h, units), modes, |places| fields(&picked(&ranking.columns, places)))
            })
        });
    if matches!(outcome, Err(Failure::NotDefinite { .. })) { Ok(None) } else { outcome.map(Some) }
}

/// Gives x, after z = B x if the values are squares or the units graded, for some columns of the pair's solution.
type Fields<'a, E> = Box<dyn FnOnce(&[usize]) -> Result<Vec<Distributed<E>>, Failure> + 'a>;

/// Solves the `pair` of H plus a diagonal `lift`, which may be empty, and lets `finish` make the modes.
fn on_pair<T: Scalar, H: Hamiltonian<T>>(
    (h, units): (&H, &Units),
    (pair, lift, consent): (Pair<H::Entry>, &[f64], Consent<'_, H::Entry>),
    (wanted, settings, summary): (&Wanted<'_, T, H>, &Settings, &mut Summary),
    finish: impl FnOnce(Ranking, Fields<'_, H::Entry>, &mut Summary) -> Result<Modes<T>, Failure>,
) -> Result<Modes<T>, Failure> {
    let lifted = |side: Side, mut matrix: Distributed<H::Entry>| {
        if !lift.is_empty() && (side == Side::B || H::ARE_SQUARES) {
            matrix.change_diagonal(|index, entry| H::Entry::of(entry.real() + lift[index]));
        }
        matrix
    };
    let [load_a, load_b] = Side::BOTH.map(|side| move || Ok(lifted(side, h.load(side, Term::Rounded)?)));
    let [rest_of_a, rest_of_b] = Side::BOTH.map(|side| move || h.load(side, Term::Remainder));
    let [a, b] = pair;
    let (mut pencil, a) = Pencil::of_checked(Form::ABx, [lifted(Side::A, a), lifted(Side::B, b)], [&load_a, &load_b])?;
    if !consent(&pencil)? {
        return Err(Failure::NotDefinite { minor: a.matrix.rows() });
    }
    if h.has_remainders() {
        pencil.add_remainders([&rest_of_a, &rest_of_b])?;
    }
    // Errors beside the norm of the pair would be too large for a square's root, and would hide the zero modes.
    let is_raised: bool = settings.accuracy == Accuracy::Normwise && (H::ARE_SQUARES || !lift.is_empty());
    let settings = &Settings { accuracy: if is_raised { Accuracy::Relative } else { settings.accuracy }, ..*settings };
    let mut problem: Hermitian<'_, H::Entry> = Hermitian::new(pencil, &a, settings)?;
    problem.goal.multiple *= BOSONIC_SHARE;
    let (ranking, vectors) = problem.solve(a, wanted, settings, summary)?;
    let fields = move |columns: &[usize]| match H::ARE_SQUARES || units.are_graded() {
        true => vectors.both_fields(&problem.pencil, columns),
        false => Ok(vec![vectors.callers(&problem.pencil, columns)?]),
    };
    finish(ranking, Box::new(fields), summary)
}

/// Selects. `vectors` gives Z, or X and Y, for some of the ranking's columns.
fn answer<T: Scalar>(
    ranking: &Ranking,
    request: &Request,
    summary: &mut Summary,
    vectors: impl FnOnce(&[usize]) -> Result<Vec<Distributed<T>>, Failure>,
) -> Result<Modes<T>, Failure> {
    let mut y: Option<Distributed<T>> = None;
    let solution: Solution<T> = ranking.answer(request, summary, |wanted| {
        let mut halves = vectors(wanted)?.into_iter().map(hamiltonian::in_range);
        let first: Distributed<T> = halves.next().expect("there is a Z or an X")?;
        y = halves.next().transpose()?;
        Ok(first)
    })?;
    Ok((solution, y))
}
