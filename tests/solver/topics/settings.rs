//! Settings from the environment and from `scajac_set`, and the verbose line.

use super::refusals::check_refused;
use super::square_factor;
use crate::caller::{Request, number, run, run_with, set, text};
use crate::precision::Precision::Double;

#[test]
fn the_first_ranks_settings_hold() {
    run(|job| {
        let problem = square_factor(Double, 24, 0);
        job.case_on_every_grid("ranks that disagree", |case| {
            let values = if case.grid.is_first() { ["hbc", "cold", "2", "40"] } else { ["tf", "warm", "5", "1"] };
            for (name, value) in ["method", "start", "block", "max_sweeps"].into_iter().zip(values) {
                set(name, value);
            }
            case.check(&problem, Request::EVERYTHING);
            case.equal("what ran", ["method", "start", "block"].map(text).join(" "), "hbc cold 2".to_owned());
        });
        job.case_on_every_grid("the number of ranks", |case| {
            for ranks in [1, 2, 100] {
                set("ranks", ranks);
                set("block", 2);
                case.check(&problem, Request::EVERYTHING);
                case.equal("the ranks", number("ranks"), ranks.min(case.grid.size()) as f64);
            }
            case.use_default_ring();
            case.check(&problem, Request::EVERYTHING);
            case.equal("the ranks of a small problem", number("ranks"), 1.0);
        });
    });
}

#[test]
fn the_environment_holds_unless_the_program_overrides_it() {
    let variables =
        [("SCAJAC_ACCURACY", "Full"), ("SCAJAC_METHOD", "TbC"), ("SCAJAC_START", "COLD"), ("SCAJAC_VERBOSE", "1")];
    let output = run_with(&variables, |job| {
        job.case("three calls", |case| {
            for (value, expected) in [("", "tbc"), ("HF", "hf"), ("", "tbc")] {
                set("SCAJAC_Method", value);
                case.check(&square_factor(Double, 12, 0), Request::EVERYTHING);
                case.equal("the method", text("method").as_str(), expected);
                case.equal("the accuracy", text("accuracy").as_str(), "full");
                if case.grid.is_first() {
                    let fields = ["routine", "n", "ranks", "method", "start", "sweeps", "accuracy", "refined"];
                    let line = fields.map(|field| format!("{field}={}", text(field))).join(" ");
                    println!("scajac: {line}");
                }
            }
        });
    });
    let Some(output) = output else { return };
    let [reported, printed] = [output.stdout, output.stderr].map(|bytes| {
        let text = String::from_utf8_lossy(&bytes);
        Vec::from_iter(text.lines().filter_map(|line| Some(line.split_once("scajac: ")?.1.to_owned())))
    });
    assert_eq!((reported.len(), printed.len()), (3, 3), "one line a call: {printed:?}");
    for (reported, printed) in reported.iter().zip(&printed) {
        assert!(printed.starts_with("routine=pdgjevx n=12 "), "{printed}");
        let has = |field: &str| printed.split(' ').any(|word| word == field);
        assert!(reported.split(' ').all(has), "{printed} beside {reported}");
        assert!(printed.contains(" digits=") && printed.contains(" seconds="), "{printed}");
    }
}

fn check_bad_variable(variable: &str, bad: &str, good: &str) {
    let output = run_with(&[(variable, bad)], |job| {
        let problem = square_factor(Double, 12, 0);
        job.case("an unknown value", |case| {
            check_refused(case, &problem, 8);
            // The other ranks still see the bad value, which must not count.
            if case.grid.is_first() {
                set(variable, good);
            }
            case.check(&problem, Request::EVERYTHING);
        });
    });
    let Some(output) = output else { return };
    let messages = String::from_utf8_lossy(&output.stderr);
    let naming = messages.lines().filter(|line| line.contains(variable));
    assert_eq!(naming.count(), 1, "{messages}");
}

#[test]
fn a_bad_method_gives_eight_and_one_line() {
    check_bad_variable("SCAJAC_METHOD", "fastest", "hfsc");
}

#[test]
fn a_bad_accuracy_gives_eight_and_one_line() {
    check_bad_variable("SCAJAC_ACCURACY", "exact", "full");
}
