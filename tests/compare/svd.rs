//! Singular value decompositions.

use crate::harness::{Folder, PRECISIONS};

#[test]
fn the_svd_routines_find_known_singular_values() {
    let folder = Folder::new();
    for precision in PRECISIONS {
        let problem = format!("--form svd --grading 2 -n 37 --block 4 {precision}");
        let rows = folder.csv(1, &format!("{problem} --against expert,gejsv"));
        for (row, ending) in rows.iter().zip(["ScaJAC", "gesvd", "gejsv"]) {
            assert!(row.text("solver").ends_with(ending), "{row:?}");
        }
        assert!(rows[0].text("scajac_routine").ends_with("gesvd"));
        for row in rows.iter().chain(&folder.csv(4, &format!("{problem} --sample 5"))) {
            row.assert_small(&["residual", "orthogonality", "relative_error"]);
        }
        for row in folder.csv(1, &format!("{problem} --against expert,gejsv --values-only")) {
            row.assert_small(&["relative_error"]);
        }
    }
}

#[test]
fn only_the_jacobi_methods_find_small_singular_values() {
    let rows = Folder::new().csv(1, "--form svd --generate graded -n 60 --against gejsv,expert,evd");
    rows[..2].iter().for_each(|row| row.assert_small(&["relative_error"]));
    assert!(rows[2].number("relative_error") > 1e-6 && rows[2].number("outside_bound") > 0.0, "{:?}", rows[2]);
    assert_eq!(rows[3].text("status"), "skipped: not run for singular values");
}

#[test]
fn a_tall_file_gives_descending_values_and_left_vectors() {
    let folder = Folder::new();
    folder.matrix("a.mtx", "array real general\n3 2\n1 2 2\n4 -4 2\n");
    for ranks in [1, 2] {
        let text = folder.run(ranks, "--svd a.mtx --block 1 --against expert,gejsv --eigenvalues s --eigenvectors u");
        assert!(text.contains("pdgesvd agrees with ScaJAC on every singular value"), "{text}");
        assert!(folder.columns("s").iter().all(|s| (s[0] - 6.0).abs() < 1e-14 && (s[1] - 3.0).abs() < 1e-14));
        let u = folder.columns("u");
        assert_eq!((u.len(), u[0].len()), (2, 3));
        assert!((3.0 * u[0][2].abs() - 1.0).abs() < 1e-14, "{u:?}");
    }
}

#[test]
fn a_wide_file_has_a_value_and_a_bound_for_each_row() {
    let folder = Folder::new();
    folder.matrix("a.mtx", "array real general\n2 3\n1e-9 4\n2e-9 -4\n2e-9 2\n");
    for (ranks, precision) in (1..).zip(PRECISIONS) {
        let files = "--eigenvalues s --eigenvectors u --bounds e";
        let rows = folder.csv(ranks, &format!("--svd a.mtx --block 1 --against expert,gejsv {files} {precision}"));
        assert_eq!(["rows", "n", "values"].map(|column| rows[0].text(column)), ["2", "3", "2"]);
        rows[..2].iter().for_each(|row| row.assert_small(&["residual", "orthogonality"]));
        assert_eq!(rows[2].text("status"), "skipped: needs at least as many rows as columns");
        let (values, bounds) = (&folder.columns("s")[0], &folder.columns("e")[0]);
        assert_eq!((values.len(), bounds.len(), folder.columns("u").len()), (2, 2, 2));
        for ((value, bound), exact) in values.iter().zip(bounds).zip([6.0, 3e-9]) {
            assert!((value - exact).abs().max(*bound) < rows[0].tolerance() * exact, "{values:?} {bounds:?}");
        }
    }
    let text = folder.run(1, "--svd a.mtx --values-only");
    assert!(text.contains("svd of a 2 x 3 matrix, values only"), "{text}");
}

#[test]
fn any_rank_has_orthonormal_vectors() {
    let folder = Folder::new();
    for (text, largest) in [
        ("array real general\n3 2\n1 2 2\n0.75 1.5 1.5\n", 3.75),
        ("array real general\n2 3\n3 4\n6 8\n6 8\n", 15.0),
        ("coordinate real general\n3 4 0\n", 0.0),
    ] {
        folder.matrix("a.mtx", text);
        folder.csv(2, "--svd a.mtx --block 1 --eigenvalues s")[0].assert_small(&["residual", "orthogonality"]);
        let values = &folder.columns("s")[0];
        assert!((values[0] - largest).abs() < 1e-13 && values[1] < 1e-13, "{values:?}");
    }
}

#[test]
fn a_long_side_is_not_taken_for_the_order() {
    let folder = Folder::new();
    for shape in ["200000 2", "2 200000"] {
        folder.matrix("a.mtx", &format!("coordinate real general\n{shape} 2\n1 1 3\n2 2 4\n"));
        folder.csv(2, "--svd a.mtx --against none")[0].assert_small(&["residual", "orthogonality"]);
    }
}
