//! A matrix or pair whose graph falls into small pieces. Each rank solves some of those by itself, in their own scales.

use std::rc::Rc;

use super::hermitian::Hermitian;
use crate::accuracy::ranking::Ranking;
use crate::accuracy::spectrum::{Goal, Spectrum};
use crate::certificate::{Enclosure, ends};
use crate::dense::{Matrix, Scalar, ViewMut, power, threads};
use crate::distributed::components::components;
use crate::distributed::{Distributed, Grid, Part, Shape, Team};
use crate::failure::Failure;
use crate::indices::picked;
use crate::pencil::{Form, Pencil, Scaled};
use crate::report::{self, Summary};
use crate::selection::{Request, Solution};
use crate::settings::Settings;
use crate::tuning::LARGEST_PIECE;

/// In *compact* form, entry (i, j) of a piece stands in row i, and in the column of j's place in that piece.
struct Pieces {
    indices: Vec<Vec<usize>>,
    /// For each index, its piece and its place there.
    homes: Vec<[usize; 2]>,
    width: usize,
}

/// The selected eigenpairs. `None` if there are no such pieces, or one of them fails. `a` is the lower triangle of A.
pub fn solve<T: Scalar>(
    (pencil, a): (&Pencil<'_, T>, &Distributed<T>),
    request: &Request,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Option<Solution<T>>, Failure> {
    let (grid, order) = (&a.grid, a.rows());
    // The first column is enough to tell most input from a direct sum.
    let nonzeros =
        |column: usize, entries: &[T]| if column > 0 { 0 } else { entries.iter().filter(|x| !x.is_zero()).count() };
    let is_sparse = || a.column_sums(|column, entries| nonzeros(column, entries) as f64)[0] <= LARGEST_PIECE as f64;
    if order <= LARGEST_PIECE || settings.asks_for_jacobi() || !is_sparse() || Pieces::of(&[a]).is_none() {
        return Ok(None);
    }
    // That A may have lost its least entries to underflow.
    let (Scaled { matrix: a, exponent }, b) = (pencil.a(Scaled::<T>::FACTORIZATION_TOP, Part::Lower)?, pencil.b()?);
    let Some(pieces) = Pieces::of(&Vec::from_iter([&a].into_iter().chain(&b))) else { return Ok(None) };
    let (a, b) = (pieces.compact(&{ a })?, b.map(|b| pieces.compact(&b)).transpose()?);

    let (mut vectors, mut numbers) = (grid.team.matrix::<T>(order, pieces.width)?, vec![[0.0; 4]; order]);
    let settings = Settings { wants_proof: settings.wants_proof && pencil.admits_proof(), ranks: None, ..*settings };
    let (form, mut own) = (pencil.metric().map(|metric| metric.form), Summary::default());
    let share: Vec<&[usize]> =
        pieces.indices.iter().skip(grid.team.rank()).step_by(grid.team.size()).map(Vec::as_slice).collect();
    let solve = |indices: &[usize]| report::apart(|| solve_piece((&a, b.as_ref().zip(form)), indices, &settings));
    let mut has_failed: bool = false;
    for (indices, (outcome, readings)) in share.iter().zip(threads::map(share.iter().copied(), solve)) {
        report::take_in(&readings);
        let Ok((Ranking { values, bounds, allowed, exponent, .. }, found, summary)) = outcome else {
            has_failed = true;
            continue;
        };
        for ((place, &index), found) in indices.iter().enumerate().zip(found.chunks(indices.len())) {
            numbers[index] = [values[place], bounds[place], allowed[place], exponent.into()];
            indices.iter().zip(found).for_each(|(&row, &x)| vectors.column_mut(place)[row] = x);
        }
        own.add_piece(summary);
    }
    if grid.team.any(has_failed) {
        return Ok(None);
    }
    grid.team.sum(numbers.as_flattened_mut());
    grid.team.sum_many(&grid.team, vectors.storage())?;
    let all: Vec<[f64; Summary::WORDS]> = grid.team.gather(own.encode().map(|word| word as f64));
    all.into_iter().for_each(|words| summary.add_piece(Summary::decode(words.map(|word| word as usize))));

    let selected = |wanted: &[usize]| {
        let (mut selected, homes) = (Distributed::zeros(grid, order, wanted.len())?, picked(&pieces.homes, wanted));
        selected.change_entries(|row, column, zero| match homes[column] {
            [piece, place] if pieces.homes[row][0] == piece => vectors.column(place)[row],
            _ => zero,
        });
        pencil.in_callers_terms(selected)
    };
    pieces.merged::<T>(&numbers, exponent, &settings).ranking().answer(request, summary, selected).map(Some)
}

/// The values of one piece of the compact A, and of any B with its form. Also returns their vectors, end to end.
fn solve_piece<T: Scalar>(
    (a, b): (&Matrix<T>, Option<(&Matrix<T>, Form)>),
    indices: &[usize],
    settings: &Settings,
) -> Result<(Ranking, Vec<T>, Summary), Failure> {
    let (order, mut summary) = (indices.len(), Summary::default());
    let grid: Rc<Grid> = Grid::new(Team::of_one(), Shape::of_ranks(1, (order, order)))?;
    let (load_a, load_b) = (|| expanded(&grid, a, indices), || expanded(&grid, b.map_or(a, |(b, _)| b), indices));
    let pair = b.map(|(_, form)| Pencil::of_pair(form, &load_a, &load_b));
    let (piece, scaled) = pair.unwrap_or_else(|| Pencil::of_matrix(&load_a))?;
    let mut problem: Hermitian<'_, T> = Hermitian::new(piece, &scaled, settings)?;
    let (ranking, found) = problem.solve(scaled, &Request::everything(order), settings, &mut summary)?;
    let (found, mut vectors) = (found.callers(&problem.pencil, &ranking.columns)?, grid.team.zeros(order * order)?);
    ViewMut::packed(&mut vectors, order, order).copy_from(found.local.view());
    Ok((ranking, vectors, summary))
}

impl Pieces {
    fn of<T: Scalar>(matrices: &[&Distributed<T>]) -> Option<Self> {
        let (indices, mut homes) = (components(matrices), vec![[0; 2]; matrices[0].rows()]);
        for (piece, members) in indices.iter().enumerate() {
            members.iter().enumerate().for_each(|(place, &index)| homes[index] = [piece, place]);
        }
        let width: usize = indices.iter().map(Vec::len).max()?;
        (width <= LARGEST_PIECE.min(homes.len() / 4)).then_some(Self { indices, homes, width })
    }

    /// The lower triangles of all pieces, on every rank.
    fn compact<T: Scalar>(&self, matrix: &Distributed<T>) -> Result<Matrix<T>, Failure> {
        let (grid, mut compact) = (&matrix.grid, matrix.grid.team.matrix::<T>(matrix.rows(), self.width)?);
        for (column, entries) in matrix.held() {
            let [piece, place] = self.homes[column];
            for &row in &self.indices[piece][place..] {
                compact.column_mut(place)[row] = grid.rows.find(row).map_or(T::zero(), |local| entries[local]);
            }
        }
        grid.team.sum_many(&grid.team, compact.storage()).map(|()| compact)
    }

    /// One spectrum from each index's value, bound, allowed bound and exponent. The last is beside that of A.
    fn merged<T: Scalar>(&self, numbers: &[[f64; 4]], of_a: i32, settings: &Settings) -> Spectrum {
        let top =
            |&[value, .., exponent]: &[f64; 4]| (value != 0.0).then(|| power::exponent_of(value) + exponent as i32);
        let unit: i32 = numbers.iter().filter_map(top).max().unwrap_or(0) - Scaled::<f64>::FACTORIZATION_TOP;
        let converted =
            |kind: usize| numbers.iter().map(move |sizes| power::times_two_to(sizes[kind], sizes[3] as i32 - unit));
        let underflows = numbers
            .iter()
            .map(|&[value, bound, ..]| if value == 0.0 && bound == 0.0 { 0.0 } else { f64::MIN_POSITIVE });
        let (values, bounds) =
            (Vec::from_iter(converted(0)), Vec::from_iter(converted(1).zip(underflows).map(|(a, b)| a + b)));
        let goal: Goal = Goal::new::<T>(settings.accuracy, self.width);
        let errors: Vec<f64> = bounds.iter().map(|bound| bound / goal.safety).collect();
        let certified: Enclosure = Enclosure::of(values.iter().zip(bounds).map(|(&value, bound)| ends(value, bound)));
        let mut spectrum = Spectrum::new(values, errors, of_a + unit, goal);
        spectrum.sensitivities = converted(2).map(|allowed| allowed / (goal.safety * goal.multiple)).collect();
        spectrum.certified = Some(certified);
        spectrum
    }
}

/// One piece of a compact matrix.
fn expanded<T: Scalar>(grid: &Rc<Grid>, compact: &Matrix<T>, indices: &[usize]) -> Result<Distributed<T>, Failure> {
    let mut piece: Distributed<T> = Distributed::zeros(grid, indices.len(), indices.len())?;
    piece.change_entries(|row, column, _| compact.column(column)[indices[row]]);
    Ok(piece)
}
