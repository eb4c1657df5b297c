//! Pairs whose B is singular.

use crate::harness::{Folder, PRECISIONS};

const BEAM_STIFFNESS: &str = "array real symmetric\n2 2\n12\n-6\n4\n";

#[test]
fn a_beam_without_rotary_inertia_has_one_finite_eigenvalue() {
    let folder = Folder::new();
    folder.matrix("k.mtx", BEAM_STIFFNESS);
    folder.matrix("m.mtx", "array real symmetric\n2 2\n1\n0\n0\n");
    let text = folder.run(2, "k.mtx m.mtx --semidefinite --block 1 --eigenvalues w --eigenvectors z --bounds e");
    assert!(text.contains("pair of order 2, 1 finite eigenvalue, real double"), "{text}");
    assert!(text.contains("skipped: needs a positive definite B"), "{text}");
    let [w, z, e] = ["w", "z", "e"].map(|name| folder.columns(name).concat());
    assert_eq!([w.len(), z.len(), e.len()], [1, 2, 1]);
    assert!((w[0] - 3.0).abs() <= e[0] && e[0] < 1e-11, "{w:?} {e:?}");
    assert!((z[0].abs() - 1.0).abs() < 1e-14 && (z[1] / z[0] - 1.5).abs() < 1e-14, "{z:?}");
}

#[test]
fn a_zero_b_has_no_finite_eigenvalue() {
    let folder = Folder::new();
    folder.matrix("k.mtx", BEAM_STIFFNESS);
    folder.matrix("m.mtx", "coordinate real symmetric\n2 2 0\n");
    let text = folder.run(2, "k.mtx m.mtx --semidefinite --block 1 --eigenvalues w --eigenvectors z --bounds e");
    assert!(text.contains("0 finite eigenvalues"), "{text}");
}

#[test]
fn the_tolerance_decides_what_is_null() {
    let folder = Folder::new();
    folder.matrix("k.mtx", BEAM_STIFFNESS);
    folder.matrix("m.mtx", "array real symmetric\n2 2\n1\n0.999999\n1\n");
    for (option, finite) in [("", ""), ("--semidefinite", "2"), ("--tolerance 1e-4", "1")] {
        assert_eq!(folder.csv(1, &format!("k.mtx m.mtx {option}"))[0].text("finite"), finite);
    }
}

#[test]
fn generated_pairs_lack_a_third_of_their_eigenvalues() {
    let folder = Folder::new();
    for (ranks, precision) in (1..).zip(PRECISIONS) {
        for how in ["massless", "dense"] {
            let rows = folder.csv(ranks, &format!("--singular {how} -n 31 --block 4 {precision}"));
            assert!(rows[0].text("scajac_routine").ends_with("gvs"));
            assert_eq!(["finite", "values", "vectors"].map(|column| rows[0].text(column)), ["21"; 3]);
            rows[0].assert_small(&["residual", "orthogonality"]);
            assert_eq!(rows[1].text("status"), "skipped: needs a positive definite B");
        }
    }
}

#[test]
fn a_subset_is_cut_to_the_finite_eigenvalues() {
    let folder = Folder::new();
    for (request, counts) in [("--lowest 3", ["3", "3"]), ("--lowest 10", ["8", "8"]), ("--values-only", ["8", "0"])] {
        let row = &folder.csv(2, &format!("--singular massless -n 12 --block 2 {request}"))[0];
        assert_eq!((row.text("finite"), [row.text("values"), row.text("vectors")]), ("8", counts));
    }
}

#[test]
fn the_other_solvers_run_if_b_turns_out_definite() {
    for row in Folder::new().csv(2, "--form pair --grading 1 -n 30 --block 4 --semidefinite") {
        assert_eq!(row.text("finite"), "30");
        row.assert_small(&["residual", "orthogonality", "relative_error"]);
    }
}
