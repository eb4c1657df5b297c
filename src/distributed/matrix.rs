//! A block-cyclic matrix on the library's grid.

use std::any::Any;
use std::ops::Range;
use std::rc::Rc;

use super::redistribute::{Placement, redistribute, redistribute_in_place};
use super::{Dimension, Grid, Part, Shape, spans};
use crate::dense::blas::Operand::{self, Adjoint, Plain};
use crate::dense::sums::{SUM_BLOCK, carry, pieces};
use crate::dense::{Matrix, Scalar, kernels, threads};
use crate::failure::Failure;
use crate::indices::completed;
use crate::tuning::{PRODUCT_PANEL, STRIPS};

/// All matrices on a grid have the same blocks, so equal indices are on equal ranks.
pub struct Distributed<T> {
    pub local: Matrix<T>,
    pub grid: Rc<Grid>,
    rows: usize,
    columns: usize,
}

impl<T: Scalar> Distributed<T> {
    pub fn zeros(grid: &Rc<Grid>, rows: usize, columns: usize) -> Result<Self, Failure> {
        let local: Matrix<T> = grid.team.matrix(grid.rows.count(rows), grid.columns.count(columns))?;
        Ok(Self { local, grid: Rc::clone(grid), rows, columns })
    }

    pub fn identity(grid: &Rc<Grid>, order: usize) -> Result<Self, Failure> {
        let mut matrix: Self = Self::zeros(grid, order, order)?;
        matrix.change_diagonal(|_, _| T::one());
        Ok(matrix)
    }

    /// Entries of +1 and -1 that follow no pattern, the same on every grid.
    pub fn patternless(grid: &Rc<Grid>, rows: usize, columns: usize) -> Result<Self, Failure> {
        const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
        let mut matrix: Self = Self::zeros(grid, rows, columns)?;
        let indices: Vec<usize> = matrix.row_indices();
        matrix.for_each_mut(|column, entries| {
            for (entry, &row) in entries.iter_mut().zip(&indices) {
                let hash: u64 =
                    (0..3).fold((column * rows + row + 1) as u64, |hash, _| (hash ^ hash >> 29).wrapping_mul(MIXER));
                *entry = if hash >> 63 == 0 { T::one() } else { -T::one() };
            }
        });
        Ok(matrix)
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn placement(&self) -> Placement {
        self.grid.shape.placement(self.rows, self.columns)
    }

    /// The index in the whole matrix of each local row.
    pub fn row_indices(&self) -> Vec<usize> {
        self.grid.rows.indices(self.rows)
    }

    /// This rank's pieces of columns, each with its index in the whole matrix.
    pub fn held(&self) -> impl Iterator<Item = (usize, &[T])> {
        (0..self.local.columns()).map(|local| (self.grid.columns.global(local), self.local.column(local)))
    }

    /// The pieces of [`Self::held`] in groups, of which each thread gets about one. Returns what `job` makes of each
    /// group, which it is given by local column.
    pub fn in_groups<R: Send>(&self, part: Part, job: impl Fn(Range<usize>) -> R + Sync) -> Vec<R> {
        let (all, count) = (0..self.local.columns(), threads::shares(self.local.rows() * self.local.columns()));
        match part {
            Part::Lower => threads::map(threads::split_triangle(all, count), job),
            _ => threads::map(threads::split(all, count, 1), job),
        }
    }

    /// What `measure` makes of each piece of [`Self::held`], which comes with its local and its whole index.
    pub fn measure_held<V: Send + Default>(&self, measure: impl Fn([usize; 2], &[T]) -> V + Sync) -> Vec<V> {
        let (entries, columns) = (self.local.view(), self.grid.columns);
        let mut results: Vec<V> = (0..entries.columns()).map(|_| V::default()).collect();
        threads::fill(&mut results, entries.rows(), |local| {
            measure([local, columns.global(local)], entries.column(local))
        });
        results
    }

    /// As [`Self::held`], for writing.
    pub fn for_each_mut(&mut self, change: impl Fn(usize, &mut [T]) + Sync) {
        let columns: Dimension = self.grid.columns;
        self.local.view_mut().for_each_column(1, |local, piece| change(columns.global(local), piece));
    }

    /// Changes each piece of a column, given the same piece of an equally wide matrix.
    pub fn combine<U: Scalar>(&mut self, other: &Distributed<U>, change: impl Fn(usize, &mut [T], &[U]) + Sync) {
        assert_eq!(self.columns, other.columns);
        let (columns, others) = (self.grid.columns, other.local.view());
        self.local
            .view_mut()
            .for_each_column(1, |local, piece| change(columns.global(local), piece, others.column(local)));
    }

    /// Adds a matrix to the first rows of an equally wide one.
    pub fn add<U: Scalar>(&mut self, addend: &Distributed<U>) {
        self.combine(addend, |_, sums, terms| {
            sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += T::from_parts(term.real(), term.imaginary()));
        });
    }

    pub fn subtract(&mut self, other: &Self) {
        self.combine(other, |_, sums, terms| sums.iter_mut().zip(terms).for_each(|(sum, &term)| *sum -= term));
    }

    pub fn negate(&mut self) {
        self.for_each_mut(|_, column| column.iter_mut().for_each(|entry| *entry = -*entry));
    }

    /// Replaces each entry, which comes with its row and column.
    pub fn change_entries(&mut self, change: impl Fn(usize, usize, T) -> T + Sync) {
        let rows: Vec<usize> = self.row_indices();
        self.for_each_mut(|index, column| {
            column.iter_mut().zip(&rows).for_each(|(entry, &row)| *entry = change(row, index, *entry));
        });
    }

    /// Sets an entry, on the rank that holds it.
    pub fn set(&mut self, row: usize, column: usize, value: T) {
        self.change(row, column, |_| value);
    }

    pub fn change(&mut self, row: usize, column: usize, change: impl FnOnce(T) -> T) {
        if let Some((row, column)) = self.grid.rows.find(row).zip(self.grid.columns.find(column)) {
            let entry: &mut T = &mut self.local.column_mut(column)[row];
            *entry = change(*entry);
        }
    }

    pub fn change_diagonal(&mut self, change: impl Fn(usize, T) -> T) {
        for (row, column) in self.grid.diagonal(self.rows.min(self.columns)) {
            let entry: &mut T = &mut self.local.column_mut(column)[row];
            *entry = change(self.grid.columns.global(column), *entry);
        }
    }

    /// The real parts of the diagonal, on every rank.
    pub fn diagonal(&self) -> Vec<f64> {
        let mut diagonal: Vec<f64> = vec![0.0; self.columns];
        for (index, column) in self.held() {
            diagonal[index] = self.grid.rows.find(index).map_or(0.0, |row| column[row].real());
        }
        self.grid.team.sum(&mut diagonal);
        diagonal
    }

    /// For each local row, the sum of a measure of its entries in all columns.
    pub fn local_row_sums(&self, measure: impl Fn(T) -> f64 + Sync) -> Vec<f64> {
        let (entries, mut sums) = (self.local.view(), vec![0.0; self.local.rows()]);
        let height: usize = entries.rows().div_ceil(threads::shares(entries.rows() * entries.columns())).max(1);
        threads::for_each(pieces(entries.rows(), height).zip(sums.chunks_mut(height)), |(rows, sums)| {
            let (entries, mut parts) = (entries.part(rows, ..), vec![0.0; sums.len()]);
            for block in pieces(entries.columns(), SUM_BLOCK) {
                for column in block {
                    parts.iter_mut().zip(entries.column(column)).for_each(|(part, &entry)| *part += measure(entry));
                }
                carry(sums, &mut parts);
            }
        });
        self.grid.across.sum(&mut sums);
        sums
    }

    /// As [`Self::local_row_sums`], for all rows and on every rank.
    pub fn row_sums(&self, measure: impl Fn(T) -> f64 + Sync) -> Vec<f64> {
        let mut sums: Vec<f64> = vec![0.0; self.rows];
        self.row_indices().into_iter().zip(self.local_row_sums(measure)).for_each(|(row, sum)| sums[row] = sum);
        self.grid.down.sum(&mut sums);
        sums
    }

    /// A matrix with the same columns and any number of rows, each piece made from this one's.
    pub fn map<U: Scalar>(
        &self,
        rows: usize,
        convert: impl Fn(&[T], &mut [U]) + Sync,
    ) -> Result<Distributed<U>, Failure> {
        let mut result: Distributed<U> = Distributed::zeros(&self.grid, rows, self.columns)?;
        result.combine(self, |_, to, from| convert(from, to));
        Ok(result)
    }

    pub fn map_entries<U: Scalar>(&self, convert: impl Fn(T) -> U + Sync) -> Result<Distributed<U>, Failure> {
        self.map(self.rows, |from, to| to.iter_mut().zip(from).for_each(|(to, &from)| *to = convert(from)))
    }

    /// The moduli of the entries.
    pub fn magnitudes(&self) -> Result<Distributed<T::Real>, Failure> {
        self.map_entries(|entry| T::Real::of(entry.modulus()))
    }

    /// As [`Self::magnitudes`], in place if the entries are real.
    pub fn into_magnitudes(self) -> Result<Distributed<T::Real>, Failure> {
        let in_place = |mut real: Distributed<T::Real>| {
            real.for_each_mut(|_, column| column.iter_mut().for_each(|entry| *entry = T::Real::of(entry.modulus())));
            Ok(real)
        };
        self.into_same().map_or_else(|complex| complex.magnitudes(), in_place)
    }

    /// This very matrix, if U is T by another name.
    pub fn into_same<U: Scalar>(self) -> Result<Distributed<U>, Self> {
        let mut slot: Option<Self> = Some(self);
        let same: Option<Distributed<U>> = (&mut slot as &mut dyn Any).downcast_mut().and_then(Option::take);
        same.ok_or_else(|| slot.expect("it was not taken"))
    }

    /// Takes the matrix out of its place, and leaves an empty one.
    pub fn take(&mut self) -> Result<Self, Failure> {
        Ok(std::mem::replace(self, Self::zeros(&self.grid, 0, 0)?))
    }

    /// The width of strips of columns, of which there is room for so many in one matrix. Each process gets as many
    /// columns, and no more than a product needs to be efficient.
    pub fn strip_width(&self, strips: usize) -> usize {
        let Shape { columns: processes, block, .. } = self.grid.shape;
        let enough: usize = (processes * PRODUCT_PANEL).max(self.columns / STRIPS);
        self.columns.div_ceil(strips).clamp(1, enough).next_multiple_of(block * processes)
    }

    pub fn copy(&self) -> Result<Self, Failure> {
        self.padded(self.rows)
    }

    /// This matrix on top of zeros.
    pub fn padded(&self, rows: usize) -> Result<Self, Failure> {
        self.map(rows, |from, to| to[..from.len()].copy_from_slice(from))
    }

    /// A new matrix, from the entries of this one that `from` names.
    fn rearranged(&self, from: &Placement, operand: Operand) -> Result<Self, Failure> {
        let (rows, columns) = (from.rows.extent(), from.columns.extent());
        let (rows, columns) = if operand == Plain { (rows, columns) } else { (columns, rows) };
        let mut result: Self = Self::zeros(&self.grid, rows, columns)?;
        let to: Placement = result.placement();
        redistribute(&self.grid.team, (self.local.view(), from), (Part::All, operand), (result.local.view_mut(), &to))?;
        Ok(result)
    }

    pub fn adjoint(&self) -> Result<Self, Failure> {
        self.rearranged(&self.placement(), Adjoint)
    }

    /// The matrix whose entry (i, j) is this one's (`rows[i]`, `columns[j]`).
    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Result<Self, Failure> {
        let whole: Placement = self.placement();
        self.rearranged(&Placement { rows: whole.rows.select(rows), columns: whole.columns.select(columns) }, Plain)
    }

    /// The matrix whose column j is this one's `indices[j]`.
    pub fn select_columns(&self, indices: &[usize]) -> Result<Self, Failure> {
        let Placement { rows, columns } = self.placement();
        self.rearranged(&Placement { rows, columns: columns.select(indices) }, Plain)
    }

    /// The adjoint of [`Self::select_columns`], with no matrix in between.
    pub fn adjoint_of_columns(&self, indices: &[usize]) -> Result<Self, Failure> {
        let Placement { rows, columns } = self.placement();
        self.rearranged(&Placement { rows, columns: columns.select(indices) }, Adjoint)
    }

    /// As [`Self::select_columns`], without a copy if nothing moves.
    pub fn into_columns(self, indices: &[usize]) -> Result<Self, Failure> {
        if indices.iter().copied().eq(0..self.columns) { Ok(self) } else { self.select_columns(indices) }
    }

    /// Copies column `from[j]` of `source` to column `to[j]`.
    pub fn copy_columns(&mut self, to: &[usize], source: &Self, from: &[usize]) -> Result<(), Failure> {
        let [from, to] = [(source.placement(), from), (self.placement(), to)]
            .map(|(whole, indices)| Placement { columns: whole.columns.select(indices), rows: whole.rows });
        redistribute(&self.grid.team, (source.local.view(), &from), (Part::All, Plain), (self.local.view_mut(), &to))
    }

    /// Replaces the columns `indices` by those of `source`.
    pub fn set_columns(&mut self, indices: &[usize], source: &Self) -> Result<(), Failure> {
        self.copy_columns(indices, source, &Vec::from_iter(0..indices.len()))
    }

    /// The way back from [`Self::select`].
    pub fn set_block(&mut self, rows: &[usize], columns: &[usize], source: &Self) -> Result<(), Failure> {
        let (from, whole) = (source.placement(), self.placement());
        let to = Placement { rows: whole.rows.select(rows), columns: whole.columns.select(columns) };
        redistribute(&self.grid.team, (source.local.view(), &from), (Part::All, Plain), (self.local.view_mut(), &to))
    }

    /// Moves each row `from[i]` to row `to[i]`; both list the same rows.
    pub fn move_rows(&mut self, from: &[usize], to: &[usize]) -> Result<(), Failure> {
        if from == to {
            return Ok(());
        }
        let [from, to] = [(self.placement(), from), (self.placement(), to)]
            .map(|(whole, indices)| Placement { rows: whole.rows.select(indices), columns: whole.columns });
        redistribute_in_place(&self.grid.team, self.local.view_mut(), [&from, &to], (Part::All, Plain))
    }

    /// Moves each row i to row `targets[i]`.
    pub fn scatter_rows(&mut self, targets: &[usize]) -> Result<(), Failure> {
        self.move_rows(&Vec::from_iter(0..self.rows), targets)
    }

    /// A matrix of `rows` rows, with each of this one's at its place and zeros elsewhere.
    pub fn spread_rows(&self, places: &[usize], rows: usize) -> Result<Self, Failure> {
        let mut result: Self = self.padded(rows)?;
        result.scatter_rows(&completed(places, rows))?;
        Ok(result)
    }

    /// Sets the upper triangle to the adjoint of the lower one, whose diagonal is real.
    pub fn mirror(&mut self) -> Result<(), Failure> {
        let whole: Placement = self.placement();
        redistribute_in_place(&self.grid.team, self.local.view_mut(), [&whole; 2], (Part::Lower, Adjoint))
    }

    /// As [`Self::mirror`], within the diagonal blocks from row `first` on, which takes no message.
    pub fn mirror_diagonal_blocks(&mut self, first: usize) {
        let (grid, mut local) = (&*self.grid, self.local.view_mut());
        let corner = |block: Range<usize>| {
            let (row, column) = grid.rows.find(block.start).zip(grid.columns.find(block.start))?;
            Some((row..row + block.len(), column..column + block.len()))
        };
        let (rows, columns): (Vec<_>, Vec<_>) = spans(first..self.rows, grid.shape.block).filter_map(corner).unzip();
        let groups = local.reborrow().into_column_groups(columns).zip(rows);
        let mut blocks: Vec<_> = groups.map(|((_, group), rows)| group.into_part(rows, ..)).collect();
        let together: usize = blocks.len().div_ceil(threads::shares(blocks.len() * grid.shape.block.pow(2))).max(1);
        threads::for_each(blocks.chunks_mut(together), |blocks| {
            blocks.iter_mut().for_each(|block| kernels::mirror(block.reborrow()))
        });
    }
}
