//! A caller's matrix with any distances between its rows and between its columns, as NumPy has them.

use std::ops::Range;

use super::blas::Operand;
use super::{Scalar, View, ViewMut, threads};

/// A piece of a transposing copy, whose lines at both ends stay in the first cache.
const TILE: usize = 32;

/// Some entries of a matrix; the triangles include the diagonal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    All,
    Lower,
    Upper,
}

impl Part {
    /// The rows in which some of the columns have entries.
    pub fn rows(self, columns: Range<usize>) -> Range<usize> {
        match self {
            Self::All => 0..usize::MAX,
            Self::Lower => columns.start..usize::MAX,
            Self::Upper => 0..columns.end,
        }
    }

    fn transposed(self) -> Self {
        match self {
            Self::All => Self::All,
            Self::Lower => Self::Upper,
            Self::Upper => Self::Lower,
        }
    }
}

/// Entry (i, j) is at `data + i * strides[0] + j * strides[1]`. This grants no access by itself.
#[derive(Clone, Copy)]
pub struct Strided<T> {
    pub data: *mut T,
    pub shape: [usize; 2],
    pub strides: [isize; 2],
}

// SAFETY: it is only a description. Whoever reads or writes through it vouches for that.
unsafe impl<T> Sync for Strided<T> {}

impl<T: Scalar> Strided<T> {
    pub fn of(view: View<'_, T>) -> Self {
        let shape: [usize; 2] = [view.rows(), view.columns()];
        Self { data: view.as_ptr().cast_mut(), shape, strides: [1, view.stride() as isize] }
    }

    fn place(self, row: usize, column: usize) -> *mut T {
        self.data.wrapping_offset(row as isize * self.strides[0] + column as isize * self.strides[1])
    }

    pub fn part(self, rows: Range<usize>, columns: Range<usize>) -> Self {
        assert!(rows.end <= self.shape[0] && columns.end <= self.shape[1]);
        Self { data: self.place(rows.start, columns.start), shape: [rows.len(), columns.len()], ..self }
    }

    pub fn transposed(self) -> Self {
        Self { shape: [self.shape[1], self.shape[0]], strides: [self.strides[1], self.strides[0]], ..self }
    }

    /// Whether the entries of a row lie nearer to each other than those of a column.
    fn is_by_rows(self) -> bool {
        self.shape[1] > 1 && self.strides[1].abs() < self.strides[0].abs()
    }

    /// The distance between the columns of a matrix that is stored as Fortran does.
    fn leading(self) -> usize {
        let [rows, columns] = self.shape;
        assert!(
            rows * columns == 0
                || (rows == 1 || self.strides[0] == 1) && (columns == 1 || self.strides[1] >= rows as isize)
        );
        self.strides[1].unsigned_abs()
    }

    /// # Safety
    /// As for [`View::from_raw`].
    pub unsafe fn view<'a>(self) -> View<'a, T> {
        // SAFETY: the caller's promise, and `leading` has checked the layout.
        unsafe { View::from_raw(self.data, self.shape[0], self.shape[1], self.leading()) }
    }

    /// # Safety
    /// As for [`ViewMut::from_raw`].
    pub unsafe fn view_mut<'a>(self) -> ViewMut<'a, T> {
        // SAFETY: as in `view`.
        unsafe { ViewMut::from_raw(self.data, self.shape[0], self.shape[1], self.leading()) }
    }

    /// # Safety
    /// All entries can be read.
    pub unsafe fn is_finite(self) -> bool {
        let matrix: Self = if self.is_by_rows() { self.transposed() } else { self };
        // SAFETY: the caller's promise.
        let entry = |row: usize, column: usize| unsafe { matrix.place(row, column).read() };
        let is_finite = |entry: T| entry.real().is_finite() & entry.imaginary().is_finite();
        let [rows, columns] = matrix.shape;
        // Without an early exit, a column is done a vector at a time.
        let is_sound = |column: usize| (0..rows).fold(true, |all, row| all & is_finite(entry(row, column)));
        let groups = threads::split(0..columns, threads::fine_shares(rows * columns), 1);
        threads::map(groups, |mut columns| columns.all(is_sound)).into_iter().all(|is_sound| is_sound)
    }

    /// Copies a part of this matrix, or of its adjoint.
    ///
    /// # Safety
    /// As for [`Self::copy_to`].
    pub unsafe fn copy_as(self, target: Self, (part, operand): (Part, Operand)) {
        let is_adjoint: bool = operand == Operand::Adjoint;
        // SAFETY: the caller's promise.
        unsafe { self.copy_to(if is_adjoint { target.transposed() } else { target }, part, is_adjoint) }
    }

    /// Copies a part of the entries, or their conjugates, to the same places of `target`.
    ///
    /// # Safety
    /// Those entries can be read here and written there, and no entry is written that another place reads.
    unsafe fn copy_to(self, target: Self, part: Part, conjugates: bool) {
        assert_eq!(self.shape, target.shape);
        let (source, target, part) = match target.is_by_rows() {
            true => (self.transposed(), target.transposed(), part.transposed()),
            false => (self, target, part),
        };
        let [rows, columns] = source.shape;
        let groups = threads::split(0..columns, threads::fine_shares(rows * columns), TILE);
        // SAFETY: the caller's promise, and each thread has its own columns.
        threads::for_each(groups, |columns| unsafe { source.copy_columns_to(target, (part, columns), conjugates) });
    }

    /// # Safety
    /// As for [`Self::copy_to`].
    unsafe fn copy_columns_to(self, target: Self, (part, columns): (Part, Range<usize>), conjugates: bool) {
        let (source, rows) = (self, self.shape[0]);
        let is_plain: bool = source.strides[0] == 1 && target.strides[0] == 1 && !(conjugates && T::IS_COMPLEX);
        let [height, width] = if source.is_by_rows() { [TILE; 2] } else { [rows.max(1), columns.len().max(1)] };
        for left in columns.clone().step_by(width) {
            for top in (0..rows).step_by(height) {
                for column in left..columns.end.min(left + width) {
                    let kept: Range<usize> = part.rows(column..column + 1);
                    let kept: Range<usize> = kept.start.max(top)..kept.end.min(top + height).min(rows);
                    // SAFETY: these entries lie in the part, and the rest is the caller's promise.
                    unsafe {
                        if is_plain && !kept.is_empty() {
                            target.place(kept.start, column).copy_from(source.place(kept.start, column), kept.len());
                            continue;
                        }
                        for row in kept {
                            let entry: T = source.place(row, column).read();
                            target.place(row, column).write(if conjugates { entry.conjugate() } else { entry });
                        }
                    }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;

    use super::*;
    use crate::testing::random;

    #[test]
    fn a_copy_between_any_layouts_touches_its_part_alone() {
        let (rows, columns, length) = (70, 45, 2 * 70 * 45);
        let layouts = [(0, [1, 71]), (0, [47, 1]), (length - 1, [-2, -140]), (69 * 45, [-45, 1])];
        let mut entries = random::<Complex64>(1, length);
        for (from, to) in layouts.into_iter().chain([(5, [0, 1])]).flat_map(|from| layouts.map(|to| (from, to))) {
            for (part, conjugates) in [(Part::All, false), (Part::Lower, true), (Part::Upper, false)] {
                let (mut found, mut expected) = (vec![Complex64::ZERO; length], vec![Complex64::ZERO; length]);
                let place = |(start, [down, across]): (usize, [isize; 2]), i: usize, j: usize| {
                    start.wrapping_add_signed(down * i as isize + across * j as isize)
                };
                for (i, j) in (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
                    if part == Part::All || (part == Part::Lower) == (i > j) || i == j {
                        let entry = entries[place(from, i, j)];
                        expected[place(to, i, j)] = if conjugates { entry.conj() } else { entry };
                    }
                }
                let [source, target] = [(&mut entries, from), (&mut found, to)].map(|(all, (start, strides))| {
                    Strided { data: all.as_mut_ptr().wrapping_add(start), shape: [rows, columns], strides }
                });
                // SAFETY: each layout lies within its own vector.
                unsafe { source.copy_to(target, part, conjugates) };
                assert!(found == expected, "{from:?} to {to:?}, {part:?}");
            }
        }
    }
}
