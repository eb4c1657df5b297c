//! Cuppen's divide and conquer for a real tridiagonal matrix.
//!
//! Each rank holds whole rows of the eigenvector matrix, as the columns of its transpose. A merge
//! multiplies that matrix from the right by one that every rank can write down from a few vectors,
//! so no part of it is ever sent.

use std::ops::Range;

use super::secular::{Deflation, Secular, deflate};
use super::tridiagonal::Tridiagonal;
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::multiply;
use crate::dense::lapack::SmallEigensolver;
use crate::dense::{Matrix, Real, Scalar, ViewMut, kernels, power};
use crate::distributed::redistribute::{Part, Placement};
use crate::distributed::{Columns, Team, spans};
use crate::failure::Failure;
use crate::report::Phase;

/// Eigenvectors of a merge that are written down at a time.
const PANEL_WIDTH: usize = 192;
/// Deflation perturbs by this many roundoffs of the norm.
const DEFLATION_ROUNDOFFS: f64 = 4.0;

/// The eigenvalues, ascending, and the eigenvectors.
type Eigenpairs<T> = (Vec<f64>, Columns<T>);

/// `None` if the method breaks down.
pub fn solve<T: Scalar>(team: &Team, tridiagonal: Tridiagonal) -> Result<Option<Eigenpairs<T>>, Failure> {
    let _phase = Phase::DivideAndConquer.enter();
    let Tridiagonal { diagonal, couplings } = tridiagonal;
    let order: usize = diagonal.len();
    let transposed: Columns<T::Real> = Columns::zeros(team, order, order)?;
    let held: usize = transposed.local.columns();
    let allocate = || Matrix::zeros(order, held).zip(Matrix::zeros(order, PANEL_WIDTH.min(order)));
    let (gathered, panel) = team.allocate(allocate)?;
    let mut merger = Merger { team, values: vec![0.0; order], couplings, transposed, gathered, panel };
    if !merger.solve_leaves(&diagonal)? || merger.solve_range(0..order).is_none() {
        return Ok(None);
    }
    let Merger { values, transposed, gathered, .. } = merger;
    drop(gathered);

    let mut ascending: Vec<usize> = (0..order).collect();
    ascending.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    let Placement { rows, columns } = transposed.placement();
    let from = Placement { rows: rows.select(&ascending), columns };
    let mut vectors: Columns<T> = Columns::zeros(team, order, order)?;
    // Real vectors need no widened copy.
    if let Some(real) = (&mut vectors as &mut dyn std::any::Any).downcast_mut::<Columns<T::Real>>() {
        real.fill_from(team, (transposed.local.view(), &from), (Part::All, Adjoint))?;
    } else {
        let widened: Columns<T> = transposed
            .map(team, order, |from, to| to.iter_mut().zip(from).for_each(|(to, &from)| *to = T::from_real(from)))?;
        vectors.fill_from(team, (widened.local.view(), &from), (Part::All, Adjoint))?;
    }
    Ok(Some((ascending.iter().map(|&index| values[index]).collect(), vectors)))
}

struct Merger<'a, R> {
    team: &'a Team,
    values: Vec<f64>,
    couplings: Vec<f64>,
    /// Row k is the eigenvector of `values[k]`.
    transposed: Columns<R>,
    gathered: Matrix<R>,
    panel: Matrix<R>,
}

impl<R: Real> Merger<'_, R> {
    /// Tears the matrix at the edges of the layout's blocks, each of which its owner solves.
    fn solve_leaves(&mut self, diagonal: &[f64]) -> Result<bool, Failure> {
        let (order, block) = (diagonal.len(), self.transposed.cyclic.block);
        let (mut solver, mut storage) =
            self.team.allocate(|| SmallEigensolver::<R>::new(block).zip(Matrix::<R>::zeros(block, block)))?;
        for leaf in spans(0..order, block)
            .filter(|leaf| self.transposed.cyclic.owner(leaf.start) == self.team.rank())
            .collect::<Vec<_>>()
        {
            let mut matrix: ViewMut<'_, R> = storage.corner(leaf.len(), leaf.len());
            matrix.fill_with(|row, column| {
                let index: usize = leaf.start + column;
                let torn_above: f64 = if column == 0 && index > 0 { self.couplings[index - 1].abs() } else { 0.0 };
                let torn_below: f64 = if index + 1 == leaf.end { self.couplings[index].abs() } else { 0.0 };
                match row.checked_sub(column) {
                    Some(0) => R::of(diagonal[index] - torn_above - torn_below),
                    Some(1) => R::of(self.couplings[index]),
                    _ => R::zero(),
                }
            });
            match solver.solve(matrix.reborrow()) {
                Some(values) => {
                    self.values[leaf.clone()].iter_mut().zip(values).for_each(|(to, from)| *to = from.as_f64())
                }
                None => self.values[leaf.start] = f64::NAN,
            }
            let locals: Range<usize> = self.transposed.locals(leaf.clone());
            self.transposed
                .local
                .view_mut()
                .into_part(leaf, locals)
                .fill_with(|row, column| matrix.view().at(column, row));
        }
        self.team.sum(&mut self.values);
        Ok(self.values.iter().all(|value| value.is_finite()))
    }

    fn solve_range(&mut self, range: Range<usize>) -> Option<()> {
        let block: usize = self.transposed.cyclic.block;
        if range.len() <= block {
            return Some(());
        }
        let middle: usize = range.start + range.len().div_ceil(2 * block) * block;
        self.solve_range(range.start..middle)?;
        self.solve_range(middle..range.end)?;
        self.merge(range, middle)
    }

    fn merge(&mut self, range: Range<usize>, middle: usize) -> Option<()> {
        let coupling: f64 = self.couplings[middle - 1];
        let mut z: Vec<f64> = vec![0.0; range.len()];
        for (column, sign) in [(middle - 1, 1.0), (middle, coupling.signum())] {
            if let Some(edge) = self.transposed.held_column(column) {
                z.iter_mut()
                    .zip(&edge[range.clone()])
                    .for_each(|(z, entry)| *z += sign * entry.as_f64() * std::f64::consts::FRAC_1_SQRT_2);
            }
        }
        self.team.sum(&mut z);

        // LAPACK's root finder expects a problem of norm about 1.
        let norm: f64 = kernels::largest_part(&self.values[range.clone()]).max(coupling.abs()).max(f64::MIN_POSITIVE);
        let unit: f64 = power::two_to(power::exponent_of(norm));
        let mut poles: Vec<f64> = self.values[range.clone()].iter().map(|value| value / unit).collect();
        let rho: f64 = 2.0 * coupling.abs() / unit;
        let deflation: Deflation = deflate(&mut poles, &mut z, rho, DEFLATION_ROUNDOFFS * R::ROUNDOFF);
        let of_active = |values: &[f64]| deflation.active.iter().map(|&index| values[index]).collect::<Vec<f64>>();
        let active_poles: Vec<f64> = of_active(&poles);
        let secular: Secular = Secular::solve(self.team, &active_poles, &of_active(&z), rho)?;

        let merged = (0..active_poles.len())
            .map(|root| secular.value(root))
            .chain(deflation.settled.iter().map(|&index| poles[index]));
        self.values[range.clone()].iter_mut().zip(merged).for_each(|(value, merged)| *value = merged * unit);
        self.merge_vectors(range, middle, &deflation, &active_poles, &secular);
        Some(())
    }

    /// The new vectors of the active poles come first, and the settled ones after them.
    fn merge_vectors(
        &mut self,
        range: Range<usize>,
        middle: usize,
        deflation: &Deflation,
        poles: &[f64],
        secular: &Secular,
    ) {
        // An old vector is zero on one half of the range unless a turn has mixed it. Grouped as
        // upper, mixed and lower, the vectors that reach each half are contiguous.
        let mut reach: Vec<[bool; 2]> = range.clone().map(|index| [index < middle, index >= middle]).collect();
        for turn in &deflation.turns {
            reach[turn.second] = [0, 1].map(|half| reach[turn.first][half] || reach[turn.second][half]);
        }
        let count: usize = poles.len();
        let mut grouped: Vec<usize> = (0..count).collect();
        grouped.sort_by_key(|&pole| (!reach[deflation.active[pole]][0], reach[deflation.active[pole]][1]));
        let sources: Vec<usize> = grouped.iter().map(|&pole| deflation.active[pole]).collect();
        let reaching = |half: usize| sources.iter().filter(|&&source| reach[source][half]).count();
        let halves: [(Range<usize>, Range<usize>); 2] = [
            (self.transposed.locals(range.start..middle), 0..reaching(0)),
            (self.transposed.locals(middle..range.end), count - reaching(1)..count),
        ];

        let mut old: Vec<R> = vec![R::zero(); range.len()];
        for (locals, used) in &halves {
            for local in locals.clone() {
                let column: &mut [R] = &mut self.transposed.local.column_mut(local)[range.clone()];
                old.copy_from_slice(column);
                for turn in &deflation.turns {
                    let (x, y) = (old[turn.first].as_f64(), old[turn.second].as_f64());
                    (old[turn.first], old[turn.second]) =
                        (R::of(turn.cosine * x - turn.sine * y), R::of(turn.sine * x + turn.cosine * y));
                }
                self.gathered
                    .column_mut(local)
                    .iter_mut()
                    .zip(&sources[used.clone()])
                    .for_each(|(to, &source)| *to = old[source]);
                column[count..].iter_mut().zip(&deflation.settled).for_each(|(to, &source)| *to = old[source]);
            }
        }

        let [poles, weights] =
            [poles, &secular.weights].map(|values| grouped.iter().map(|&pole| values[pole]).collect::<Vec<f64>>());
        let mut vector: Vec<f64> = vec![0.0; count];
        for roots in spans(0..count, PANEL_WIDTH) {
            for (column, root) in roots.clone().enumerate() {
                secular.vector(root, &poles, &weights, &mut vector);
                let scale: f64 = kernels::squared_norm(&vector).sqrt().recip();
                self.panel.column_mut(column).iter_mut().zip(&vector).for_each(|(to, from)| *to = R::of(from * scale));
            }
            for (locals, used) in &halves {
                let (mixing, old) = (
                    self.panel.view().part(used.clone(), ..roots.len()),
                    self.gathered.view().part(..used.len(), locals.clone()),
                );
                let mut new = self
                    .transposed
                    .local
                    .view_mut()
                    .into_part(range.start + roots.start..range.start + roots.end, locals.clone());
                new.fill(R::zero());
                multiply(1.0, (mixing, Adjoint), (old, Plain), 1.0, new);
            }
        }
    }
}
