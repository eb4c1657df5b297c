//! Bad input ends every rank, with one message and the documented exit code.

use crate::harness::Folder;

fn assert_refused(folder: &Folder, arguments: &str, code: i32, message: &str) {
    let output = folder.attempt(2, &format!("--block 1 {arguments}"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert_eq!(errors.matches(message).count(), 1, "{arguments}: {errors}");
    assert_eq!(output.status.code(), Some(code), "{arguments}: {errors}");
}

const IDENTITY: &str = "array real symmetric\n2 2\n1\n0\n1\n";

#[test]
fn a_bad_matrix_is_named_with_its_line() {
    let folder = Folder::new();
    for (text, message) in [
        ("array real general\n2 2\n1\n2\n", "line 4: the file is truncated"),
        ("coordinate real general\n2 2 1\n1 3 1\n", "line 3: column index 3 is out of range"),
        (
            "array real general\n2 2\n1\n2\n2.001\n1\n",
            "line 4: the matrix is not Hermitian: entry (2, 1) is 2.0, but (1, 2) is 2.001",
        ),
        (
            "coordinate real general\n2 2 2\n1 1 1\n1 2 5\n",
            "line 4: the matrix is not Hermitian: entry (1, 2) is 5.0, but (2, 1) is 0;",
        ),
        ("coordinate complex symmetric\n2 2 1\n2 1 0 1\n", "line 3: the matrix is not Hermitian"),
        ("array complex hermitian\n1 1\n1 1\n", "line 3: the matrix is not Hermitian: entry (1, 1) is 1.0+1.0i"),
        ("coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1\n", "line 4: entry (1, 2) was already set by line 3"),
        ("array real general\n1 2\n1\n2\n", "the matrix is 1 x 2, but it must be square"),
        ("array real symmetric\n2 2\n1\n0\n1e50\n", "line 5: entry (2, 2) = 1e50 overflows in real single precision"),
    ] {
        folder.matrix("a.mtx", text);
        assert_refused(&folder, "a.mtx --precision single", 3, &format!("a.mtx: {message}"));
    }
}

#[test]
fn files_must_fit_together() {
    let folder = Folder::new();
    folder.matrix("a.mtx", IDENTITY);
    for (arguments, text, message) in [
        ("a.mtx b.mtx", "array real general\n1 1\n1\n", "the matrix is 1 x 1, but a.mtx has order 2"),
        ("a.mtx b.mtx", "array real symmetric\n2 2\n1\n2\n1\n", "B is not positive definite"),
        ("a.mtx b.mtx --semidefinite", "array real symmetric\n2 2\n1\n2\n1\n", "B is indefinite beyond the tolerance"),
        (
            "a.mtx b.mtx",
            "array real symmetric\n2 2\n1\n0\n0\n",
            "B is not positive definite, but singular or indefinite. If it is singular, --semidefinite",
        ),
        (
            "--factor a.mtx --signs b.mtx",
            "array real general\n3 1\n1 1 1\n",
            "the matrix is 3 x 1, but a.mtx has 2 columns",
        ),
        (
            "--factor a.mtx --signs b.mtx",
            "array real general\n2 1\n1\n0\n",
            "line 4: sign 2 is 0.0, but must be +1 or -1",
        ),
        ("--factor a.mtx --signs b.mtx", "coordinate real general\n1 2 1\n1 2 1\n", "sign 1 is missing"),
        ("--factor b.mtx", "array real general\n1 1\n1e200\n", "G J G^H overflows"),
    ] {
        folder.matrix("b.mtx", text);
        assert_refused(&folder, arguments, 3, &format!("b.mtx: {message}"));
    }
}

#[test]
fn missing_files_are_named_and_inputs_are_never_overwritten() {
    let folder = Folder::new();
    folder.matrix("a.mtx", IDENTITY);
    assert_refused(&folder, "absent.mtx", 3, "absent.mtx: No such file");
    assert_refused(&folder, "a.mtx --eigenvectors absent/z.mtx", 3, "absent/z.mtx: cannot be written");
    assert_refused(&folder, "a.mtx --eigenvalues ./a.mtx", 3, "would be overwritten");
    assert_refused(&folder, "a.mtx --bounds w.mtx --eigenvalues w.mtx", 3, "would be overwritten");
    assert_refused(&folder, "--svd a.mtx --bounds a.mtx", 3, "would be overwritten");
    assert!(std::fs::read_to_string(folder.0.join("a.mtx")).unwrap().ends_with(IDENTITY));
}

#[test]
fn a_huge_order_is_refused_before_the_entries_are_read() {
    let folder = Folder::new();
    folder.matrix("a.mtx", "coordinate real symmetric\n5000000000 5000000000 1\nnot read\n");
    assert_refused(&folder, "a.mtx", 4, "a.mtx: order 5000000000 is too large");
    folder.matrix("a.mtx", "coordinate real general\n2 5000000000 1\nnot read\n");
    assert_refused(&folder, "--svd a.mtx", 4, "a.mtx: 2 x 5000000000 is too large");
    assert_refused(&folder, "-n 3000000", 4, "order 3000000 is too large");
}

#[test]
fn usage_and_solver_failures_have_their_own_codes() {
    let folder = Folder::new();
    for (arguments, code, message) in [
        ("--colour", 2, "unexpected argument '--colour'"),
        ("a.mtx -n 5", 2, "cannot be used with"),
        ("--bounds e.mtx", 2, "to save results"),
        ("-n 5 --lowest 6", 2, "--lowest 6: there are 5 eigenvalues"),
        ("--form svd --lowest 1", 2, "an SVD is always whole"),
        ("-n 5 --values-only --eigenvectors z.mtx", 2, "cannot be used with"),
        ("--generate kernel --form pair", 2, "and no other form"),
        ("--form matrix --semidefinite", 2, "need a pair"),
        ("--form pair --tolerance -1e-8", 2, "at least 0 and below 1"),
        ("--form pair --tolerance nan", 2, "at least 0 and below 1"),
        ("--singular dense --generate graded", 2, "--singular needs"),
        ("--threads 0", 2, "from 1 to 1024"),
        ("--grid 3x5", 2, "--grid 3x5 does not match"),
        ("--set method=qr", 2, "--set method=qr: "),
        ("--grading 30 --precision single", 2, "at most 20"),
        ("-n 60 --set start=cold --set max_sweeps=1", 1, "INFO = 1: no convergence"),
    ] {
        assert_refused(&folder, arguments, code, message);
    }
}
