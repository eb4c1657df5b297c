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
use crate::settings::Settings;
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
    let mut pair: [Distributed<H::Entry>; 2] = h.pair()?;
    let (units, signs) = (Units::of(&pair, H::BLOCKS, H::ARE_SQUARES)?, h.signs(pair[0].rows()));
    let (tolerance, mut zeros) = (tolerance_or_default::<T>(tolerance, signs.len()), None);
    if !units.exceed(H::BLOCKS.iter().map(|&side| &pair[side as usize]), tolerance)? {
        drop(pair);
        let found: ZeroModes<T> = ZeroModes::of(h, &units, tolerance)?;
        (pair, zeros) = (h.pair()?, Some(found));
    }
    if zeros.as_ref().is_none_or(|zeros| zeros.signs.is_empty()) {
        match definite(h, pair, request, settings, summary) {
            // Cholesky's method in another order has met a pivot that rounding has taken.
            Err(Failure::NotDefinite { .. }) => {}
            outcome => return outcome,
        }
    } else {
        drop(pair);
    }
    let zeros: ZeroModes<T> = zeros.map_or_else(|| ZeroModes::of(h, &units, tolerance), Ok)?;
    gapless::solve(h, (&units, &zeros), request, settings, summary)
}

fn definite<T: Scalar, H: Hamiltonian<T>>(
    h: &H,
    pair: [Distributed<H::Entry>; 2],
    request: &Request,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Modes<T>, Failure> {
    let wanted: Wanted<'_, T, H> = Wanted::new(h, request, pair[0].rows());
    on_pair(h, (pair, &[]), (&wanted, settings, summary), |ranking, fields, summary| {
        let energies: Energies = wanted.energies(&ranking);
        answer(&energies.ranking, request, summary, |modes| {
            energies.vectors(h, modes, |places| fields(&picked(&ranking.columns, places)))
        })
    })
}

/// Gives x, after z = B x if the values are squares, for some columns of the pair's solution.
type Fields<'a, E> = Box<dyn FnOnce(&[usize]) -> Result<Vec<Distributed<E>>, Failure> + 'a>;

/// Solves the `pair` of H plus a diagonal `lift`, which may be empty, and lets `finish` make the modes.
fn on_pair<T: Scalar, H: Hamiltonian<T>>(
    h: &H,
    (pair, lift): ([Distributed<H::Entry>; 2], &[f64]),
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
    if h.has_remainders() {
        pencil.add_remainders([&rest_of_a, &rest_of_b])?;
    }
    let mut problem: Hermitian<'_, H::Entry> = Hermitian::new(pencil, &a, settings)?;
    problem.goal.multiple *= BOSONIC_SHARE;
    let (ranking, vectors) = problem.solve(a, wanted, settings, summary)?;
    let fields = move |columns: &[usize]| match H::ARE_SQUARES {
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
