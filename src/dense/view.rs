//! Borrowed column-major matrices.
//!
//! A view grants access to its `rows` leading entries of each column and to nothing between the
//! columns, so that two mutable views may interleave.

use std::marker::PhantomData;
use std::ops::{AddAssign, Bound, Range, RangeBounds};
use std::slice;

use super::threads;

/// A matrix that can be read.
#[derive(Clone, Copy)]
pub struct View<'a, T> {
    data: *const T,
    rows: usize,
    columns: usize,
    stride: usize,
    borrow: PhantomData<&'a T>,
}

/// A matrix that can be read and written.
pub struct ViewMut<'a, T> {
    inner: View<'a, T>,
    borrow: PhantomData<&'a mut T>,
}

// SAFETY: a view is a shared borrow of its entries.
unsafe impl<T: Sync> Send for View<'_, T> {}
// SAFETY: likewise.
unsafe impl<T: Sync> Sync for View<'_, T> {}
// SAFETY: a mutable view is an exclusive borrow of its entries.
unsafe impl<T: Send> Send for ViewMut<'_, T> {}

#[inline(always)]
fn within(range: impl RangeBounds<usize>, extent: usize) -> Range<usize> {
    let start: usize = match range.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(&start) => start + 1,
        Bound::Unbounded => 0,
    };
    let end: usize = match range.end_bound() {
        Bound::Included(&end) => end + 1,
        Bound::Excluded(&end) => end,
        Bound::Unbounded => extent,
    };
    assert!(start <= end && end <= extent, "range outside the matrix");
    start..end
}

impl<'a, T: Copy> View<'a, T> {
    /// # Safety
    /// Entry (i, j) at `data + i + j * stride` must be readable and unchanged during `'a`.
    /// `data` may be null if there are no entries.
    pub unsafe fn from_raw(data: *const T, rows: usize, columns: usize, stride: usize) -> Self {
        Self { data, rows, columns, stride: stride.max(rows).max(1), borrow: PhantomData }
    }

    /// The matrix stored without gaps at the start of `values`.
    pub fn packed(values: &'a [T], rows: usize, columns: usize) -> Self {
        // SAFETY: the slicing checks that all entries lie in `values`.
        unsafe { Self::from_raw(values[..rows * columns].as_ptr(), rows, columns, rows) }
    }

    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.rows
    }

    #[inline(always)]
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// At least 1 and at least `rows`, as BLAS demands.
    pub(super) fn stride(&self) -> usize {
        self.stride
    }

    pub fn as_ptr(&self) -> *const T {
        self.data
    }

    #[inline(always)]
    pub fn part(self, rows: impl RangeBounds<usize>, columns: impl RangeBounds<usize>) -> Self {
        let (rows, columns) = (within(rows, self.rows), within(columns, self.columns));
        let data: *const T = self.data.wrapping_add(rows.start + columns.start * self.stride);
        Self { data, rows: rows.len(), columns: columns.len(), ..self }
    }

    #[inline(always)]
    pub fn column(self, column: usize) -> &'a [T] {
        assert!(column < self.columns);
        if self.rows == 0 {
            return &[];
        }
        // SAFETY: the column is inside the view, whose entries are readable during `'a`.
        unsafe { slice::from_raw_parts(self.data.add(column * self.stride), self.rows) }
    }

    #[inline(always)]
    pub fn at(self, row: usize, column: usize) -> T {
        self.column(column)[row]
    }
}

impl<'a, T: Copy> ViewMut<'a, T> {
    /// # Safety
    /// As [`View::from_raw`], and the entries must be writable and reached in no other way.
    pub unsafe fn from_raw(data: *mut T, rows: usize, columns: usize, stride: usize) -> Self {
        // SAFETY: the caller promises more than a view needs.
        Self::owning(unsafe { View::from_raw(data, rows, columns, stride) })
    }

    /// Columns `stride` apart at the start of `values`.
    pub fn strided(values: &'a mut [T], rows: usize, columns: usize, stride: usize) -> Self {
        assert!(rows <= stride && stride * columns <= values.len());
        // SAFETY: all entries lie in `values`, which is borrowed exclusively.
        unsafe { Self::from_raw(values.as_mut_ptr(), rows, columns, stride) }
    }

    /// The matrix stored without gaps at the start of `values`.
    pub fn packed(values: &'a mut [T], rows: usize, columns: usize) -> Self {
        Self::strided(values, rows, columns, rows)
    }

    /// Private: `inner` must stem from a mutable view that gives up those entries.
    #[inline(always)]
    fn owning(inner: View<'a, T>) -> Self {
        Self { inner, borrow: PhantomData }
    }

    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.inner.rows
    }

    #[inline(always)]
    pub fn columns(&self) -> usize {
        self.inner.columns
    }

    pub(super) fn as_mut_ptr(&mut self) -> *mut T {
        self.inner.data.cast_mut()
    }

    #[inline(always)]
    pub fn view(&self) -> View<'_, T> {
        self.inner
    }

    #[inline(always)]
    pub fn into_part(self, rows: impl RangeBounds<usize>, columns: impl RangeBounds<usize>) -> Self {
        Self::owning(self.inner.part(rows, columns))
    }

    #[inline(always)]
    pub fn part(&mut self, rows: impl RangeBounds<usize>, columns: impl RangeBounds<usize>) -> ViewMut<'_, T> {
        ViewMut::owning(self.inner.part(rows, columns))
    }

    #[inline(always)]
    pub fn reborrow(&mut self) -> ViewMut<'_, T> {
        self.part(.., ..)
    }

    pub fn split_rows(self, at: usize) -> (Self, Self) {
        (Self::owning(self.inner.part(..at, ..)), Self::owning(self.inner.part(at.., ..)))
    }

    #[inline(always)]
    pub fn split_columns(self, at: usize) -> (Self, Self) {
        (Self::owning(self.inner.part(.., ..at)), Self::owning(self.inner.part(.., at..)))
    }

    #[inline(always)]
    pub fn into_column(self, column: usize) -> &'a mut [T] {
        assert!(column < self.inner.columns);
        let View { data, rows, stride, .. } = self.inner;
        if rows == 0 {
            return &mut [];
        }
        // SAFETY: the column is inside the view, which is consumed and had exclusive access.
        unsafe { slice::from_raw_parts_mut(data.cast_mut().add(column * stride), rows) }
    }

    pub fn into_columns(self) -> impl Iterator<Item = &'a mut [T]> {
        let (count, mut rest) = (self.columns(), Some(self));
        (0..count).map_while(move |_| {
            let (first, others) = rest.take()?.split_columns(1);
            rest = Some(others);
            Some(first.into_column(0))
        })
    }

    /// Some ranges of columns, which ascend and do not overlap, each with its view.
    pub fn into_column_groups(
        self,
        ranges: impl IntoIterator<Item = Range<usize>>,
    ) -> impl Iterator<Item = (Range<usize>, Self)> {
        disjoint(ranges).map(move |range| (range.clone(), Self::owning(self.inner.part(.., range))))
    }

    /// The same for rows.
    pub fn into_row_groups(
        self,
        ranges: impl IntoIterator<Item = Range<usize>>,
    ) -> impl Iterator<Item = (Range<usize>, Self)> {
        disjoint(ranges).map(move |range| (range.clone(), Self::owning(self.inner.part(range, ..))))
    }

    #[inline(always)]
    pub fn column(&mut self, column: usize) -> &mut [T] {
        self.reborrow().into_column(column)
    }

    /// Two columns, with `first < second`.
    #[inline(always)]
    pub fn column_pair(&mut self, first: usize, second: usize) -> (&mut [T], &mut [T]) {
        let (left, right) = self.reborrow().split_columns(second);
        (left.into_column(first), right.into_column(0))
    }

    pub fn swap_columns(&mut self, first: usize, second: usize) {
        if first != second {
            let (left, right) = self.column_pair(first.min(second), first.max(second));
            left.swap_with_slice(right);
        }
    }

    /// Sets each entry from its row and column.
    #[inline(always)]
    pub fn fill_with(&mut self, mut entry: impl FnMut(usize, usize) -> T) {
        for column in 0..self.columns() {
            for (row, value) in self.column(column).iter_mut().enumerate() {
                *value = entry(row, column);
            }
        }
    }
}

/// Passes that the threads share.
impl<T: Copy + Send + Sync> ViewMut<'_, T> {
    /// Shows `change` each column with its place. An entry takes as long as `cost` entries of a plain pass.
    #[inline]
    pub fn for_each_column(&mut self, cost: usize, change: impl Fn(usize, &mut [T]) + Sync) {
        threads::by_columns(self.reborrow(), cost, |places, mut group| {
            places.enumerate().for_each(|(column, place)| change(place, group.column(column)));
        });
    }

    pub fn fill(&mut self, value: T) {
        self.for_each_column(1, |_, column| column.fill(value));
    }

    pub fn copy_from(&mut self, source: View<'_, T>) {
        assert_eq!(self.columns(), source.columns());
        self.for_each_column(1, |place, column| column.copy_from_slice(source.column(place)));
    }

    pub fn add(&mut self, terms: View<'_, T>)
    where
        T: AddAssign,
    {
        assert_eq!((self.rows(), self.columns()), (terms.rows(), terms.columns()));
        self.for_each_column(1, |place, sums| {
            sums.iter_mut().zip(terms.column(place)).for_each(|(sum, &term)| *sum += term)
        });
    }
}

/// Checks that the ranges ascend and do not overlap.
fn disjoint(ranges: impl IntoIterator<Item = Range<usize>>) -> impl Iterator<Item = Range<usize>> {
    let mut end: usize = 0;
    ranges.into_iter().inspect(move |range| assert!(std::mem::replace(&mut end, range.end) <= range.start))
}
