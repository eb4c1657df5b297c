//! Owned matrices, whose allocation may fail without ending the process.

use std::mem::MaybeUninit;
use std::slice;

use bytemuck::Pod;

use super::allowance::Claim;
use super::{View, ViewMut, threads};
use crate::tuning::RECYCLED_BYTES;

const CACHE_LINE: usize = 64;

/// A zeroed vector, or `None` when there is no memory for it.
pub fn try_zeros<T: Pod>(length: usize) -> Option<Vec<T>> {
    let bytes: usize = length.checked_mul(size_of::<T>())?;
    if threads::count() > 1 && RECYCLED_BYTES.contains(&bytes) {
        return zeroed_by_threads(length);
    }
    let mut values: Vec<T> = bytemuck::allocation::try_zeroed_vec(length).ok()?;
    // A matrix lives for a few passes only, so its page faults would be a visible share of a call.
    advise(&mut values, true);
    Some(values)
}

fn zeroed_by_threads<T: Pod>(length: usize) -> Option<Vec<T>> {
    let mut values: Vec<T> = Vec::new();
    values.try_reserve_exact(length).ok()?;
    let room: &mut [MaybeUninit<T>] = &mut values.spare_capacity_mut()[..length];
    advise(room, true);
    // SAFETY: these are the bytes of `room`, and any byte is a valid `MaybeUninit`.
    let bytes: &mut [MaybeUninit<u8>] =
        unsafe { slice::from_raw_parts_mut(room.as_mut_ptr().cast(), size_of_val(room)) };
    let part: usize = bytes.len().div_ceil(threads::fine_shares(length));
    threads::for_each(bytes.chunks_mut(part), |part| part.fill(MaybeUninit::new(0)));
    // SAFETY: all entries are now zero, which is a value of any `Pod`.
    unsafe { values.set_len(length) };
    Some(values)
}

/// Says whether the whole huge pages within `values` should be such.
#[cfg(target_os = "linux")]
fn advise<V>(values: &mut [V], are_huge: bool) {
    const HUGE_PAGE: usize = 2 << 20;
    let advice: libc::c_int = if are_huge { libc::MADV_HUGEPAGE } else { libc::MADV_NOHUGEPAGE };
    let (start, bytes): (*mut u8, usize) = (values.as_mut_ptr().cast(), size_of_val(values));
    let skipped: usize = start.align_offset(HUGE_PAGE).min(bytes);
    let length: usize = (bytes - skipped) / HUGE_PAGE * HUGE_PAGE;
    if length > 0 {
        // SAFETY: the range lies in `values`, and this advice does not change its contents.
        unsafe { libc::madvise(start.add(skipped).cast(), length, advice) };
    }
}

#[cfg(not(target_os = "linux"))]
fn advise<V>(_values: &mut [V], _are_huge: bool) {}

/// A column-major matrix whose columns start on cache lines.
pub struct Matrix<T> {
    values: Vec<T>,
    start: usize,
    rows: usize,
    columns: usize,
    stride: usize,
    _claim: Claim,
}

impl<T: Pod> Matrix<T> {
    /// Entries in a cache line, which is also the widest SIMD vector.
    pub const LINE: usize = CACHE_LINE / size_of::<T>();

    pub fn zeros(rows: usize, columns: usize) -> Option<Self> {
        // An odd number of lines keeps neighbouring columns in different cache sets.
        let stride: usize = (rows.div_ceil(Self::LINE) | 1) * Self::LINE;
        let length: usize = stride.checked_mul(columns)?.checked_add(Self::LINE)?;
        let (_claim, values) = (Claim::new(length.checked_mul(size_of::<T>())?)?, try_zeros::<T>(length)?);
        let start: usize = values.as_ptr().align_offset(CACHE_LINE).min(Self::LINE);
        Some(Self { values, start, rows, columns, stride, _claim })
    }

    /// For a new matrix of which much will stay zero: pages that are never written take no memory.
    pub fn prefer_small_pages(&mut self) {
        advise(&mut self.values, false);
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The distance between two columns in [`Self::storage`].
    pub fn stride(&self) -> usize {
        self.stride
    }

    /// All columns with the padding after each.
    pub fn storage(&mut self) -> &mut [T] {
        &mut self.values[self.start..][..self.stride * self.columns]
    }

    #[inline(always)]
    pub fn view(&self) -> View<'_, T> {
        View::packed(&self.values[self.start..], self.stride, self.columns).part(..self.rows, ..)
    }

    #[inline(always)]
    pub fn view_mut(&mut self) -> ViewMut<'_, T> {
        ViewMut::strided(&mut self.values[self.start..], self.rows, self.columns, self.stride)
    }

    /// The leading `rows` by `columns` entries.
    #[inline(always)]
    pub fn corner(&mut self, rows: usize, columns: usize) -> ViewMut<'_, T> {
        self.view_mut().into_part(..rows, ..columns)
    }

    #[inline(always)]
    pub fn column(&self, column: usize) -> &[T] {
        &self.values[self.start + column * self.stride..][..self.rows]
    }

    #[inline(always)]
    pub fn column_mut(&mut self, column: usize) -> &mut [T] {
        &mut self.values[self.start + column * self.stride..][..self.rows]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn impossible_sizes_are_refused() {
        assert!(Matrix::<f64>::zeros(1 << 40, 1 << 40).is_none());
        assert!(Matrix::<f64>::zeros(1 << 30, 1 << 30).is_none());
    }
}
