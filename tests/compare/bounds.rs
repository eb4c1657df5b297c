//! ScaJAC's error bounds, and what they say about a disagreement.

use crate::harness::{Folder, PRECISIONS};

/// The eigenvalues are 1e40, 9.9e19 and 54 / 55, to 20 digits.
const GRADED: &str = "array real symmetric\n3 3\n1 1e9 1e19\n1e20 1e29\n1e40\n";

#[test]
fn the_written_bounds_hold_the_exact_eigenvalues() {
    let folder = Folder::new();
    folder.matrix("a.mtx", "array real symmetric\n3 3\n2 -1 0\n2 -1\n2\n");
    let exact = [2.0 - 2_f64.sqrt(), 2.0, 2.0 + 2_f64.sqrt()];
    for precision in PRECISIONS {
        let rows = folder.csv(2, &format!("a.mtx --block 1 --eigenvalues w.mtx --bounds e.mtx {precision}"));
        let (values, bounds) = (&folder.columns("w.mtx")[0], folder.columns("e.mtx"));
        assert_eq!((bounds.len(), bounds[0].len()), (1, 3));
        for ((&value, bound), exact) in values.iter().zip(&bounds[0]).zip(exact) {
            let value = if precision.contains("single") { f64::from(value as f32) } else { value };
            assert!((value - exact).abs() <= *bound && *bound <= 4.0 * rows[0].tolerance(), "{value} +- {bound}");
        }
    }
}

#[test]
fn the_report_tells_the_accuracy_and_what_ran() {
    let folder = Folder::new();
    let plain = &folder.csv(2, "--form matrix -n 30 --set accuracy=normwise")[0];
    let texts = ["accuracy", "method", "start", "refined"].map(|name| plain.text(&format!("scajac_{name}")));
    assert_eq!(texts, ["normwise", "none", "none", "0"]);

    let graded = &folder.csv(2, "--generate graded --form matrix -n 30")[0];
    assert_eq!(graded.text("scajac_accuracy"), "relative");
    assert!(graded.number("scajac_refined") > 0.0);
    let digits = graded.number("scajac_digits");
    assert!(digits >= 10.0 && graded.number("relative_error") <= 10_f64.powf(-digits), "{graded:?}");

    let text = folder.run(2, "--generate graded --form matrix -n 30");
    let shown = text.split_once("Accuracy: relative, ").and_then(|(_, rest)| rest.split_once(" estimated digits"));
    let shown: f64 = shown.expect(&text).0.parse().unwrap();
    assert!(shown <= digits && digits < shown + 0.11, "{text}");
}

#[test]
fn a_proof_is_shown_where_there_is_one() {
    let folder = Folder::new();
    for (form, kind) in [("matrix", "proved"), ("pair", "proved"), ("factor", "estimated")] {
        let arguments = format!("--generate graded --form {form} -n 30 --set bounds=proved");
        let (text, rows) = (folder.run(2, &arguments), folder.csv(2, &arguments));
        assert!(text.contains(&format!(" {kind} digits, 0 unresolved")), "{text}");
        assert_eq!(rows[0].text("scajac_bounds"), kind);
        assert!(rows[0].number("relative_error") <= 10_f64.powf(-rows[0].number("scajac_digits")), "{rows:?}");
    }
}

#[test]
fn values_out_of_reach_are_shown_as_unresolved() {
    // Under `full` the target of this Laplacian's zero is no error at all, which no bound can show.
    let folder = Folder::new();
    folder.matrix("a.mtx", "array real symmetric\n4 4\n3 -3 0 0\n10 -7 0\n8 -1\n1\n");
    for (accuracy, count) in [("relative", "0"), ("full", "1")] {
        let arguments = format!("a.mtx --set accuracy={accuracy}");
        let rows = folder.csv(1, &arguments);
        assert_eq!([0, 1].map(|row| rows[row].text("scajac_unresolved")), [count, ""], "{accuracy}");
        let text = folder.run(1, &arguments);
        assert!(text.contains(&format!(" digits, {count} unresolved, ")), "{text}");
    }
}

#[test]
fn a_lost_eigenvalue_lies_outside_the_bound() {
    let folder = Folder::new();
    folder.matrix("a.mtx", GRADED);
    let text = folder.run(1, "a.mtx");
    assert!(text.contains("lies outside ScaJAC's error bound") && text.contains("  outside\n"), "{text}");
    let rows = folder.csv(1, "a.mtx");
    assert!(rows[0].text("outside_bound").is_empty());
    assert!(rows[1].number("outside_bound") >= 1.0 && rows[1].text("outside_bound") == rows[1].text("disagreements"));
}

#[test]
fn rounding_noise_lies_within_the_bound() {
    // The Laplacian of a path has the eigenvalue 0, and under `normwise` nothing refines it.
    let folder = Folder::new();
    folder.matrix("a.mtx", "array real symmetric\n4 4\n0.3 -0.3 0 0\n1 -0.7 0\n0.8 -0.1\n0.1\n");
    let arguments = "a.mtx --set accuracy=normwise";
    let text = folder.run(1, arguments);
    assert!(text.contains("lies within ScaJAC's error bound") && text.contains("  within\n"), "{text}");
    let rows = folder.csv(1, arguments);
    assert_eq!([rows[1].text("disagreements"), rows[1].text("outside_bound")], ["1", "0"]);
}
