//! H z = w J z, beside the route by hand through `p?sygvx`.

use crate::harness::{Folder, PRECISIONS};

const FORMS: [&str; 4] = ["--form bosons", "--form blocks", "--blocks symmetric", "--blocks sum-and-difference"];

#[test]
fn both_solvers_agree_on_every_generated_form() {
    let folder = Folder::new();
    for (turn, form) in FORMS.into_iter().enumerate() {
        for (ranks, precision) in [(1, PRECISIONS[turn]), (4, "--complex --lowest 7")] {
            let rows = folder.csv(ranks, &format!("{form} -n 21 --block 4 --against expert,evd {precision}"));
            assert!(rows[0].text("scajac_routine").ends_with(if turn == 0 { "gvj" } else { "bsevx" }));
            assert_eq!([rows[0].text("n"), rows[1].text("disagreements")], ["21", "0"]);
            rows[..2].iter().for_each(|row| row.assert_small(&["residual", "orthogonality"]));
            assert_eq!(rows[2].text("status"), "skipped: not run for bosons");
        }
    }
}

#[test]
fn graded_energies_are_right_where_the_route_by_hand_fails() {
    let folder = Folder::new();
    for form in FORMS {
        let rows = folder.csv(2, &format!("{form} --generate graded -n 40 --block 4 --complex"));
        rows[0].assert_small(&["residual", "orthogonality", "relative_error"]);
        assert!(rows[1].number("relative_error") > 1e-3, "{:?}", rows[1]);
    }
}

#[test]
fn a_goldstone_mode_is_read_whole_or_in_blocks() {
    let folder = Folder::new();
    folder.matrix("a.mtx", "array real symmetric\n2 2\n2\n-1\n2\n");
    folder.matrix("b.mtx", "array complex symmetric\n2 2\n0 1\n0 0\n0 1\n");
    folder.matrix("h.mtx", "array real symmetric\n4 4\n2\n-1\n1\n0\n2\n0\n1\n2\n-1\n2\n");
    let energy = 8.0_f64.sqrt();
    for (input, exact) in
        [("a.mtx b.mtx --blocks symmetric", &[0.0, energy][..]), ("--bosons h.mtx", &[-energy, 0.0, 0.0, energy])]
    {
        let rows = folder.csv(2, &format!("{input} --block 1 --against none --eigenvalues w --eigenvectors z"));
        rows[0].assert_small(&["residual", "orthogonality"]);
        assert_eq!(rows[0].number("scajac_zero_modes"), exact.len() as f64 / 2.0);
        let found = folder.columns("w").concat();
        assert!(
            found.iter().zip(exact).all(|(found, exact)| (found - exact).abs() <= 1e-14 * exact.abs()),
            "{found:?}"
        );
        assert_eq!([found.len(), folder.columns("z").len()], [exact.len(); 2]);
    }
}

#[test]
fn what_is_no_bosonic_problem_is_refused() {
    let folder = Folder::new();
    folder.matrix("one.mtx", "array real symmetric\n1 1\n1\n");
    folder.matrix("two.mtx", "array real symmetric\n1 1\n2\n");
    folder.matrix("twisted.mtx", "array complex hermitian\n2 2\n2 0\n0 1\n2 0\n");
    for (arguments, code, message) in [
        ("one.mtx two.mtx --blocks hermitian", 3, "the state is unstable"),
        ("twisted.mtx twisted.mtx --blocks symmetric", 3, "the matrix is not symmetric"),
        ("--bosons one.mtx", 3, "give J with --signs"),
        ("--bosons twisted.mtx --signs one.mtx", 3, "needs a sign for each"),
        ("one.mtx --blocks hermitian", 2, "--blocks needs two files"),
        ("--form pair --blocks hermitian", 2, "--blocks needs --form blocks"),
    ] {
        let output = folder.attempt(1, arguments);
        let text = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(code) && text.contains(message), "{arguments}: {text}");
    }
}
