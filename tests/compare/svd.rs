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
        assert!(rows[0].text("scajac_routine").ends_with("gjsvd"));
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
