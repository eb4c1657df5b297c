//! Subsets, values without vectors, and the BLAS threads.

use crate::harness::{Folder, PRECISIONS, elpa};

#[test]
fn every_solver_finds_the_lowest_eigenpairs() {
    let folder = Folder::new();
    for precision in PRECISIONS {
        let elpa = elpa(precision);
        for (ranks, problem) in [
            (1, "--definite --against gejsv,expert"),
            (4, "--form matrix --sample 3 --against expert,fast,evd,evr"),
            (2, "--form pair --against expert,fast"),
        ] {
            for row in folder.csv(ranks, &format!("--grading 1 -n 45 --block 4 --lowest 7 {precision} {problem}{elpa}"))
            {
                assert_eq!([row.text("values"), row.text("vectors")], ["7", "7"]);
                row.assert_small(&["residual", "relative_error"]);
                assert!(row.number("orthogonality") < row.tolerance().sqrt(), "{row:?}");
            }
        }
    }
}

#[test]
fn every_solver_finds_values_without_vectors() {
    let folder = Folder::new();
    for (precision, subset) in PRECISIONS.into_iter().zip(["", "--lowest 7", "--lowest 1", ""]) {
        let elpa = elpa(precision);
        for (ranks, problem) in [
            (1, "--definite --against gejsv,expert"),
            (2, "--form matrix --against expert,fast,evd,evr"),
            (3, "--form pair --against expert,fast"),
        ] {
            let arguments = format!("--grading 1 -n 45 --block 4 --values-only {subset} {precision} {problem}{elpa}");
            for row in folder.csv(ranks, &arguments) {
                assert_eq!([row.text("vectors"), row.text("residual"), row.text("orthogonality")], ["0", "", ""]);
                row.assert_small(&["relative_error"]);
            }
        }
    }
}

#[test]
fn evr_is_right_for_less_than_a_block_of_vectors() {
    let folder = Folder::new();
    for (ranks, layout) in [(1, "-n 40"), (2, "-n 200"), (4, "-n 200 --block 32 --complex"), (3, "-n 40")] {
        let rows = folder.csv(ranks, &format!("--form matrix --lowest 3 --against evr {layout}"));
        rows[1].assert_small(&["residual"]);
    }
}

#[test]
fn the_files_of_a_subset_hold_only_that() {
    let folder = Folder::new();
    let text = folder.run(2, "--form matrix -n 20 --block 3 --lowest 2 --eigenvalues w --eigenvectors z --bounds e");
    assert!(text.contains("matrix of order 20, the lowest 2, real double"), "{text}");
    let lengths = |name: &str| folder.columns(name).iter().map(Vec::len).collect::<Vec<_>>();
    assert_eq!([lengths("w"), lengths("z"), lengths("e")], [vec![2, 2], vec![20, 20], vec![2]]);
}

#[test]
fn the_blas_and_the_local_size_are_recorded() {
    let row = &Folder::new().csv(1, "--form matrix -n 20 --complex --threads 2")[0];
    assert_eq!(row.number("local_bytes"), 20.0 * 20.0 * 16.0);
    // Only OpenBLAS names its kernels, and it can always tell its threads.
    if !row.text("blas_kernel").is_empty() {
        assert_eq!(row.text("blas_threads"), "2");
    }
}
