//! Users' files whose eigenvalues are known in closed form.

use crate::harness::Folder;
use flate2::{Compression, write::GzEncoder};
use std::{f64::consts::PI, fs, io::Write};

/// The upper triangle of a tridiagonal Toeplitz matrix.
fn tridiagonal(kind: &str, order: usize, diagonal: &str, beside: &str) -> String {
    let mut text = format!("coordinate {kind}\n{order} {order} {}\n1 1 {diagonal}\n", 2 * order - 1);
    text.extend((2..=order).map(|j| format!("{} {j} {beside}\n{j} {j} {diagonal}\n", j - 1)));
    text
}

fn cosines(order: usize) -> impl Iterator<Item = f64> {
    (1..=order).map(move |k| (k as f64 * PI / (order + 1) as f64).cos())
}

/// Every solver's column of w.mtx must hold these.
fn assert_eigenvalues(folder: &Folder, expected: &[f64]) {
    let columns = folder.columns("w.mtx");
    assert_eq!(columns.len(), 2);
    for column in columns {
        assert_eq!(column.len(), expected.len());
        assert!(column.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-12), "{column:?}");
    }
}

#[test]
fn a_pair_gives_the_modes_of_a_string() {
    let (folder, n) = (Folder::new(), 37);
    folder.matrix("k,1.mtx", &tridiagonal("integer symmetric", n, "2", "-1"));
    let mass = format!("%%matrixmarket MATRIX {}", tridiagonal("Real Symmetric", n, "0.4D+01", "1.0d0"));
    let mut file = GzEncoder::new(fs::File::create(folder.0.join("m.gz")).unwrap(), Compression::fast());
    let saved = format!("\u{feff}{}", mass.replace('\n', "\r\n").replace(' ', "\t"));
    file.write_all(&saved.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()).unwrap();
    file.finish().unwrap();

    let rows = folder.csv(4, "k,1.mtx m.gz --block 4 --eigenvalues w.mtx --eigenvectors z.mtx");
    assert_eq!([rows[1].text("problem"), rows[1].text("disagreements")], ["k,1.mtx and m.gz", "0"]);
    rows.iter().for_each(|row| row.assert_small(&["residual", "orthogonality"]));
    assert_eigenvalues(&folder, &cosines(n).map(|c| (1.0 - c) / (2.0 + c)).collect::<Vec<_>>());
    let vectors = folder.columns("z.mtx");
    assert_eq!(vectors.len(), n);
    for (k, (vector, cosine)) in vectors.iter().zip(cosines(n)).enumerate() {
        let scale = vector[0].signum() / ((n + 1) as f64 * (2.0 + cosine)).sqrt();
        let exact = |i: usize| scale * (((i + 1) * (k + 1)) as f64 * PI / (n + 1) as f64).sin();
        assert!((0..n).all(|i| (vector[i] - exact(i)).abs() < 1e-11), "vector {k}");
    }
}

#[test]
fn numpy_files_are_solved_and_checked_like_text() {
    let folder = Folder::new();
    for name in ["pair.npz", "csr.npz", "signs.npy"] {
        fs::copy(format!("{}/tests/compare/numpy/{name}", env!("CARGO_MANIFEST_DIR")), folder.0.join(name)).unwrap();
    }
    folder.run(3, "pair.npz:K pair.npz:M --block 1 --eigenvalues w.mtx");
    assert_eigenvalues(&folder, &[0.2, 1.0]);
    folder.run(2, "--factor csr.npz --signs signs.npy --eigenvalues w.mtx");
    let trace: f64 = folder.columns("w.mtx")[0].iter().sum();
    assert!((trace - 45.0).abs() < 1e-11, "{trace}");
    let refusal = folder.attempt(2, "--factor csr.npz --signs pair.npz:K");
    assert_eq!(refusal.status.code(), Some(3));
    assert!(String::from_utf8_lossy(&refusal.stderr).contains("pair.npz:K: the matrix is 2 x 2"), "{refusal:?}");
}

#[test]
fn a_complex_file_chooses_complex_arithmetic() {
    let folder = Folder::new();
    folder.matrix("h.mtx", &tridiagonal("complex hermitian", 9, "1 0", "3 4"));
    let text = folder.run(3, "h.mtx --block 2 --eigenvalues w.mtx --eigenvectors z.mtx");
    assert!(text.contains("pzheevx agrees with ScaJAC on every eigenvalue"), "{text}");
    assert_eigenvalues(&folder, &cosines(9).map(|c| 1.0 - 10.0 * c).collect::<Vec<_>>());
    // The first row of H z = λ z tells H from its conjugate.
    let (z, value) = (&folder.columns("z.mtx")[0], folder.columns("w.mtx")[0][0]);
    assert!((z[0] + 3.0 * z[2] - 4.0 * z[3] - value * z[0]).abs() < 1e-13);
    assert!((z[1] + 3.0 * z[3] + 4.0 * z[2] - value * z[1]).abs() < 1e-13);
}

#[test]
fn factors_of_any_shape_take_their_signs() {
    let folder = Folder::new();
    folder.matrix("square.mtx", "array real general\n2 2\n3\n4\n-8\n6\n");
    folder.matrix("tall.mtx", "array real general\n3 2\n1 2 2\n4 -4 2\n");
    folder.matrix("wide.mtx", "array real general\n1 2\n5\n4\n");
    folder.matrix("column.mtx", "array integer general\n2 1\n+1\n-1\n");
    folder.matrix("diagonal.mtx", "coordinate real symmetric\n2 2 2\n2 2 -1.0\n1 1 1.0\n");
    for (arguments, expected) in [
        ("square.mtx --signs column.mtx", &[-100.0, 25.0][..]),
        ("square.mtx", &[25.0, 100.0]),
        ("tall.mtx --signs diagonal.mtx", &[-36.0, 0.0, 9.0]),
        ("wide.mtx --signs column.mtx", &[9.0]),
    ] {
        let rows = folder.csv(2, &format!("--factor {arguments} --eigenvalues w.mtx"));
        rows.iter().for_each(|row| row.assert_small(&["residual", "orthogonality"]));
        assert_eigenvalues(&folder, expected);
    }
}

#[test]
fn a_long_file_with_rounding_in_its_upper_triangle_is_accepted() {
    let (folder, n) = (Folder::new(), 150);
    let entry = |index: usize| match (index % n).cmp(&(index / n)) {
        std::cmp::Ordering::Less => "1.0000000000000002\n",
        std::cmp::Ordering::Equal => "3\n",
        std::cmp::Ordering::Greater => "1\n",
    };
    folder.matrix("a.mtx", &format!("array real general\n{n} {n}\n{}", (0..n * n).map(entry).collect::<String>()));
    folder.run(2, "a.mtx --eigenvalues w.mtx");
    assert_eigenvalues(&folder, &[vec![2.0; n - 1], vec![n as f64 + 2.0]].concat());
}

#[test]
fn the_eigenvalues_in_dispute_are_listed() {
    // The eigenvalues are 1e40, 9.9e19 and 0.98181818..., to 20 digits.
    let folder = Folder::new();
    folder.matrix("a.mtx", "array real symmetric\n3 3\n1 1e9 1e19\n1e20 1e29\n1e40\n");
    let text = folder.run(1, "a.mtx");
    assert!(text.contains(" of 3 eigenvalues: 1"), "{text}");
    assert!(text.contains("9.8181818181818") && text.contains("shared digits"), "{text}");
}
