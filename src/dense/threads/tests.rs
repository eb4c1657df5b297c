use std::collections::HashSet;
use std::hint::black_box;
use std::panic::catch_unwind;
use std::sync::Barrier;
use std::thread;

use super::*;

const LARGE: usize = usize::MAX;

#[test]
fn parts_cover_their_range_once_and_in_order() {
    for (range, parts) in [(0..0, 3), (5..6, 4), (3..1000, 1), (3..1000, 7), (64..100, 16)] {
        for pieces in
            [Vec::from_iter(split(range.clone(), parts, 16)), Vec::from_iter(split_triangle(range.clone(), parts))]
        {
            assert!(pieces.len() <= parts && pieces.into_iter().flatten().eq(range.clone()), "{range:?} in {parts}");
        }
    }
    let areas = split_triangle(0..4000, 16).map(|columns| columns.map(|column| 4000 - column).sum::<usize>());
    assert!(areas.into_iter().all(|area| area.abs_diff(500_000) < 40_000));
}

#[test]
fn all_threads_work_at_once_and_within_a_part_there_is_one() {
    let meeting = Barrier::new(5);
    let meet = |part| (meeting.wait(), part, thread::current().id(), count());
    let (found, usage) = within(Some(5), LARGE, || map(0..5, meet));
    assert!(found.iter().enumerate().all(|(place, &(_, part, _, count))| part == place && count == 1));
    assert_eq!((HashSet::<_>::from_iter(found.iter().map(|found| found.2)).len(), usage.started, count()), (5, 4, 1));
}

#[test]
fn nobody_starts_for_a_small_problem_or_before_work_is_shared() {
    assert_eq!(within(Some(5), 1, || for_each(0..9, |_| assert_eq!(count(), 1))).1.started, 0);
    assert_eq!(within(Some(5), LARGE, || assert_eq!(count(), 5)).1.started, 0);
}

#[test]
fn a_call_within_a_part_is_cut_up_as_by_itself() {
    let inner = |entries| within(None, entries, || (count(), map(0..4, |_| thread::current().id()))).0;
    let found = within(Some(3), LARGE, || map([1, LARGE], inner)).0;
    assert_eq!([found[0].0, found[1].0], [1, 3]);
    assert!(found[1].1.iter().all(|&id| id == found[1].1[0]));
}

#[test]
fn a_panic_in_a_worker_comes_out_of_the_call() {
    let (meeting, caller) = (Barrier::new(2), thread::current().id());
    let job = |_| {
        meeting.wait();
        assert_eq!(thread::current().id(), caller, "this panic is expected");
    };
    assert!(catch_unwind(|| within(Some(2), LARGE, || for_each(0..2, job))).is_err());
    assert_eq!(within(Some(2), LARGE, || map(0..3, |part| part)).0, [0, 1, 2]);
}

#[test]
fn workers_keep_subnormal_numbers() {
    let meeting = Barrier::new(3);
    let halved = |_| (meeting.wait(), black_box(f64::MIN_POSITIVE) / 2.0).1;
    assert!(within(Some(3), LARGE, || map(0..3, halved)).0.iter().all(|half| half.to_bits() == 1 << 51));
}
