//! The report tells what really ran.

use super::{one_of_each_input, square_factor};
use crate::caller::{Case, Request, Triangle, number, report_fields, run, set, text};
use crate::precision::PRECISIONS;
use crate::precision::Precision::Double;
use crate::problems::{Generator, Grading};

fn check_routine_and_times(case: &Case, routine: String) {
    case.equal("the routine", text("routine"), routine);
    case.equal("n and info", [number("n"), number("info")], [15.0, 0.0]);
    let is_phase = |field: &String| field.ends_with("_seconds") && field != "communication_seconds";
    let phases = Vec::from_iter(report_fields().into_iter().filter(is_phase).map(|field| number(&field)));
    let (sum, total): (f64, f64) = (phases.iter().sum(), number("seconds"));
    case.holds("no time is negative", phases.iter().all(|&seconds| seconds >= 0.0));
    case.holds("the phases are disjoint parts of the call", 0.0 < sum && sum <= total * (1.0 + 1e-9));
    case.holds("communication is part of the call", number("communication_seconds") <= total);
    case.replicated("ranks, sweeps, positions and refined", &["ranks", "sweeps", "positions", "refined"].map(number));
}

#[test]
fn the_report_names_the_routine_and_the_start() {
    run(|job| {
        for precision in PRECISIONS {
            let problems = one_of_each_input(precision, 15);
            job.case(format!("{precision:?} routines"), |case| {
                let kind = if precision.is_complex() { "he" } else { "sy" };
                let name = |routine: &str| format!("p{}{}", precision.letter(), routine.replace("sy", kind));
                for (problem, routine) in problems.iter().zip(["gjevx", "syevx", "sygvx"]) {
                    case.check(problem, Request::EVERYTHING);
                    check_routine_and_times(case, name(routine));
                }
                case.check_svd(&problems[0], [true; 2]);
                check_routine_and_times(case, name("gjsvd"));
                case.check_factorization(&problems[1], Triangle::Lower);
                check_routine_and_times(case, name("sygjf"));
                case.equal("the start", text("start").as_str(), "none");
            });
        }

        let constructed = |name, grading| Generator::new(name, Double).constructed_factor(120, 120, grading);
        let plain = constructed("plain", Grading::Columns(0));
        let rows = constructed("graded rows", Grading::Rows(67));
        let columns = constructed("graded columns", Grading::Columns(67));
        let tall = Generator::new("tall", Double).constructed_factor(120, 50, Grading::Columns(0));
        for (problem, [method, start], [methods, origin], sweeps) in [
            (&plain, ["auto", "cold"], ["hfsc", "cold"], 4..=15),
            (&plain, ["auto", "warm"], ["simultaneous", "warm"], 1..=2),
            (&plain, ["auto", "auto"], ["simultaneous", "warm"], 1..=2),
            (&plain, ["tfc", "warm"], ["tfc", "warm"], 1..=2),
            (&rows, ["auto", "auto"], ["simultaneous or tfc", "warm"], 1..=3),
            (&columns, ["auto", "auto"], ["simultaneous or tfc", "qr"], 1..=3),
            (&tall, ["auto", "auto"], ["simultaneous", "qr"], 1..=2),
        ] {
            job.case(format!("{problem}, method {method}, start {start}"), |case| {
                set("method", method);
                set("start", start);
                set("block", 8);
                case.check(problem, Request::EVERYTHING);
                let ran = text("method");
                case.holds(&format!("the method {ran} is {methods}"), methods.split(" or ").any(|name| name == ran));
                case.equal("the start", text("start").as_str(), origin);
                if method == "auto" {
                    let ring_ran = case.grid.sum(&[number("pivots")])[0] > 0.0;
                    case.equal("whether the method is one of the ring's", ran != "simultaneous", ring_ran);
                }
                let taken = number("sweeps") as i32;
                case.holds(&format!("{taken} sweeps are within {sweeps:?}"), sweeps.contains(&taken));
            });
        }
    });
}

/// A sweep has 2q steps. In each, every position meets one pivot block, and every rank of a ring of
/// several sends one block column, with its companion rows and its block of the Gram matrix.
#[test]
fn the_counts_follow_the_model() {
    const ORDER: usize = 24;
    run(|job| {
        let settings = [("hfsc", 2), ("tfc", 1), ("hb", 3), ("tb", ORDER)];
        for (precision, (method, block)) in PRECISIONS.into_iter().zip(settings) {
            let problem = square_factor(precision, ORDER, 0);
            job.case_on_every_grid(format!("{problem}, {method}"), |case| {
                // A projection in extended precision would add sweeps of its own to the counts.
                set("accuracy", "normwise");
                set("method", method);
                set("start", "cold");
                set("block", block);
                case.check(&problem, Request::EVERYTHING);
                let [ranks, positions, sweeps, width] = ["ranks", "positions", "sweeps", "block"].map(number);
                let steps = 2.0 * positions * sweeps;
                let own = ["ring_messages", "ring_bytes", "pivots", "updates"].map(number);
                let [messages, bytes, pivots, updates] = case.grid.sum(&own)[..] else {
                    unreachable!("a sum has the length of its terms");
                };
                case.holds("a rank sends in every step or in none", own[0] == steps || own[0] == 0.0);
                case.equal("the messages", messages, if ranks > 1.0 { ranks * steps } else { 0.0 });
                case.holds("a step has at most q pivots", 0.0 < pivots && pivots <= positions * steps);
                case.holds("only pivots are updated", 0.0 < updates && updates <= pivots);
                let companions = if method.starts_with('t') { ORDER } else { 0 };
                let volume = |rows: usize| messages * (rows as f64 + width + 2.0) * width * precision.bytes() as f64;
                let padded = ORDER.next_multiple_of(16) + companions.next_multiple_of(16) + 16;
                let model = volume(ORDER + companions)..=volume(padded);
                case.holds(&format!("{bytes} bytes are within {model:?}"), model.contains(&bytes));
            });
        }
    });
}
