//! The threads of one rank: fork and join, with MPI left to the calling thread.
//!
//! Work is cut into parts by its size and the call's thread [`count`] alone, and the results of the parts are joined in
//! their order. So the bits do not depend on which thread took a part, nor on how many threads could be started.
//! Within a part the count is one.

mod crew;
mod of_blas;
#[cfg(test)]
mod tests;

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

pub use crew::Usage;
use crew::{Crew, Job};
use of_blas::Hold;
pub use of_blas::leave_to_blas;

use super::{Matrix, Scalar, ViewMut};
use crate::tuning::{PARTS_PER_THREAD, THREADED_PARTS, WORK_PER_PART};

thread_local! {
    static COUNT: Cell<usize> = const { Cell::new(1) };
    /// Only the thread that made the call has one, and only between two forks.
    static CREW: RefCell<Option<Crew>> = const { RefCell::new(None) };
    /// The count of the call of which this thread is doing a part.
    static ENCLOSING: Cell<Option<usize>> = const { Cell::new(None) };
}

/// Gives this thread its earlier counts back when it is dropped.
struct Counts(usize, Option<usize>);

impl Counts {
    fn set(count: usize, enclosing: Option<usize>) -> Self {
        Self(COUNT.replace(count), ENCLOSING.replace(enclosing))
    }
}

impl Drop for Counts {
    fn drop(&mut self) {
        COUNT.set(self.0);
        ENCLOSING.set(self.1);
    }
}

/// Runs `body` with the `wanted` number of threads, or else as many as BLAS has, unless its `entries` are [few](is_small). They start when
/// work is first shared out, and have ended on return.
///
/// Within a part of another call's work, this one is cut up as it would be by itself, and then done by one thread.
pub fn within<R>(wanted: Option<usize>, entries: usize, body: impl FnOnce() -> R) -> (R, Usage) {
    /// Ends the threads, after a panic too.
    struct Dismissal;
    impl Drop for Dismissal {
        fn drop(&mut self) {
            CREW.take();
        }
    }

    let is_small: bool = is_small(entries);
    if let Some(count) = ENCLOSING.get() {
        let _counts: Counts = Counts::set(if is_small { 1 } else { count }, Some(count));
        return (body(), Usage::default());
    }
    let (_hold, count): (Option<Hold>, usize) = Hold::for_call(wanted, is_small);
    let (_counts, _dismissal) = (Counts::set(count, Some(count)), Dismissal);
    CREW.set((count > 1).then(|| Crew::new(count)));
    (body(), CREW.take().map_or_else(Usage::default, |crew| crew.usage()))
}

/// For after a large allocation: where addresses have become scarce, the calling thread goes on alone.
pub fn keep_room() {
    CREW.with_borrow_mut(|crew| crew.iter_mut().for_each(Crew::keep_room));
}

/// How many threads the work of this call is cut up for.
pub fn count() -> usize {
    COUNT.get()
}

/// The least work of a part, once it is known. Tests make it tiny, so that small problems take every way that large ones do.
static GRAIN: AtomicUsize = AtomicUsize::new(0);

#[inline]
fn grain() -> usize {
    if GRAIN.load(Ordering::Relaxed) == 0 {
        let given = std::env::var("SCAJAC_TEST_GRAIN").ok().and_then(|text| text.parse().ok());
        GRAIN.store(given.unwrap_or(WORK_PER_PART).max(1), Ordering::Relaxed);
    }
    GRAIN.load(Ordering::Relaxed)
}

/// Whether a problem of so many entries is done before other threads could help.
pub fn is_small(entries: usize) -> bool {
    entries < THREADED_PARTS * grain()
}

/// How many threads are worth so much `work`, which is counted in the entries that a plain pass would take as long for.
#[inline]
pub fn shares(work: usize) -> usize {
    if work < 2 * grain() { 1 } else { (work / grain()).min(count()) }
}

/// Into how many parts to cut work whose parts cost nothing extra. Smaller ones even out the threads.
#[inline]
pub fn fine_shares(work: usize) -> usize {
    if shares(work) == 1 { 1 } else { (work / grain()).min(PARTS_PER_THREAD * count()) }
}

/// At most so many nearly equal parts of a range, which start at multiples of `unit` from its start.
pub fn split(range: Range<usize>, parts: usize, unit: usize) -> impl Iterator<Item = Range<usize>> + Clone {
    let units: usize = range.len().div_ceil(unit);
    let parts: usize = parts.min(units).max(1);
    let end = move |part: usize| range.end.min(range.start + units * part / parts * unit);
    (0..parts).map(move |part| end(part)..end(part + 1))
}

/// The same for the columns of a lower triangle, so that the parts have about the same area.
pub fn split_triangle(columns: Range<usize>, parts: usize) -> impl Iterator<Item = Range<usize>> + Clone {
    const UNIT: usize = 8;
    let end = move |part: usize| {
        let beyond: f64 = columns.len() as f64 * (1.0 - part as f64 / parts as f64).sqrt();
        columns.end.min(columns.start + (columns.len() - beyond as usize).next_multiple_of(UNIT))
    };
    (0..parts).map(move |part| end(part)..end(part + 1))
}

/// Does each part. A thread has one of the `rooms` to itself, so no more threads work than there are of those.
pub fn for_each_with<S: Send, P: Send>(
    rooms: &mut [S],
    parts: impl IntoIterator<Item = P>,
    job: impl Fn(&mut S, P) + Sync,
) {
    // One copy of the job's code serves both ways.
    let job: &(dyn Fn(&mut S, P) + Sync) = &job;
    let mut parts = parts.into_iter().peekable();
    let Some(first) = parts.next() else { return };
    if parts.peek().is_none() {
        return job(&mut rooms[0], first);
    }
    let parts = std::iter::once(first).chain(parts);
    if count() == 1 {
        return parts.for_each(|part| job(&mut rooms[0], part));
    }
    let parts: Vec<P> = parts.collect();
    let threads: usize = parts.len().min(rooms.len());
    let (parts, rooms) = (Mutex::new(parts.into_iter()), Mutex::new(rooms.iter_mut()));
    fork(threads, &|| {
        let room: &mut S = next(&rooms).expect("there is one for each thread");
        while let Some(part) = next(&parts) {
            job(room, part);
        }
    });
}

fn next<I: Iterator>(items: &Mutex<I>) -> Option<I::Item> {
    items.lock().unwrap_or_else(PoisonError::into_inner).next()
}

/// Runs `job` on up to so many threads at once, of which this is one.
fn fork(threads: usize, job: Job<'_>) {
    let count: usize = count();
    let as_part = || {
        let _counts: Counts = Counts::set(1, Some(count));
        job();
    };
    let Some(mut crew) = CREW.take() else { return as_part() };
    crew.run(threads, &as_part);
    CREW.set(Some(crew));
}

pub fn for_each<P: Send>(parts: impl IntoIterator<Item = P>, job: impl Fn(P) + Sync) {
    for_each_with(&mut vec![(); count()], parts, |(), part| job(part));
}

/// The result of each part, in their order.
pub fn map<P: Send, R: Send>(parts: impl IntoIterator<Item = P>, job: impl Fn(P) -> R + Sync) -> Vec<R> {
    let mut slots: Vec<(Option<P>, Option<R>)> = parts.into_iter().map(|part| (Some(part), None)).collect();
    for_each(&mut slots, |(part, result)| *result = part.take().map(&job));
    slots.into_iter().filter_map(|(_, result)| result).collect()
}

/// Shows `job` all columns, a few at a time, with their places. An entry takes as long as `cost` entries of a plain pass.
#[inline]
pub fn by_columns<T: Copy + Send>(
    matrix: ViewMut<'_, T>,
    cost: usize,
    job: impl Fn(Range<usize>, ViewMut<'_, T>) + Sync,
) {
    let (all, parts) = (0..matrix.columns(), fine_shares(matrix.rows() * matrix.columns() * cost));
    if parts == 1 {
        return job(all, matrix);
    }
    for_each(matrix.into_column_groups(split(all, parts, 1)), |(columns, group)| job(columns, group));
}

/// Sets each entry from its place, which takes as long as `cost` entries of a plain pass.
pub fn fill<V: Send>(entries: &mut [V], cost: usize, entry: impl Fn(usize) -> V + Sync) {
    let length: usize = entries.len().div_ceil(fine_shares(entries.len() * cost)).max(1);
    for_each(entries.chunks_mut(length).enumerate(), |(number, part)| {
        part.iter_mut().zip(number * length..).for_each(|(slot, place)| *slot = entry(place));
    });
}

/// Joins the equally long results of some parts, entry by entry.
pub fn joined<V: Copy>(results: impl IntoIterator<Item = Vec<V>>, join: impl Fn(V, V) -> V) -> Vec<V> {
    let take_in = |mut all: Vec<V>, next: Vec<V>| {
        all.iter_mut().zip(next).for_each(|(all, next)| *all = join(*all, next));
        all
    };
    results.into_iter().reduce(take_in).expect("there is a part")
}

/// Adds the leading entries of some parts' own sums to a total, in their order, and sets them to zero again.
pub fn take_in<T: Scalar>(total: ViewMut<'_, T>, others: &mut [Matrix<T>]) {
    if others.is_empty() {
        return;
    }
    let (rows, columns) = (total.rows(), total.columns());
    let groups = split(0..rows, shares(rows * columns * others.len()), Matrix::<T>::LINE);
    let mut others: Vec<_> =
        others.iter_mut().map(|own| own.corner(rows, columns).into_row_groups(groups.clone())).collect();
    let with_terms = |(_, sums)| (sums, Vec::from_iter(others.iter_mut().filter_map(Iterator::next)));
    for_each(total.into_row_groups(groups).map(with_terms), |(mut sums, terms): (ViewMut<'_, T>, Vec<_>)| {
        for (_, mut terms) in terms {
            sums.add(terms.view());
            terms.fill(T::zero());
        }
    });
}

/// The same for sums, of which an entry holds a few.
pub fn added<const COUNT: usize>(results: Vec<Vec<[f64; COUNT]>>) -> Vec<[f64; COUNT]> {
    joined(results, |sums, terms| std::array::from_fn(|place| sums[place] + terms[place]))
}
