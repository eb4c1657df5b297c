//! Files that NumPy and SciPy have written must read back exactly, or be refused with their cause.

use crate::input::open;
use fastrand::Rng;
use num_complex::Complex64;
use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
};

type Nonzeros = BTreeMap<[usize; 2], Complex64>;

const A: [[i32; 6]; 4] = [[1, 0, 2, 0, 0, 3], [4, 5, 0, 0, 0, 0], [0, 0, 6, 7, 0, 0], [0, 8, 0, 0, 9, 10]];
const HOLDING_A: [&str; 11] = [
    "by_rows.npy",
    "by_columns.npy",
    "big_endian_single.npy",
    "integer.npy",
    "one.npz",
    "pair.npz:A",
    "csr.npz",
    "csc.npz",
    "dia.npz",
    "bsr.npz",
    "coo_in_halves.npz",
];

fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/compare/numpy").join(name)
}

fn read(path: &Path) -> Result<([usize; 2], bool, Nonzeros), String> {
    let mut reader = open(path).map_err(|failure| failure.message)?;
    let (found, mut nonzeros) = (reader.description(), Nonzeros::new());
    loop {
        let entries = reader.read(5).map_err(|failure| failure.message)?;
        if entries.is_empty() {
            return Ok(([found.rows, found.columns], found.is_complex, nonzeros));
        }
        for entry in entries.into_iter().filter(|entry| entry.value != Complex64::ZERO) {
            assert!(entry.row < found.rows && entry.column < found.columns && entry.value.is_finite());
            assert_eq!(nonzeros.insert([entry.row, entry.column], entry.value), None);
        }
    }
}

fn multiple_of_a(factor: Complex64) -> Nonzeros {
    let places = (0..24).map(|at| [at / 6, at % 6]).filter(|&[i, j]| A[i][j] != 0);
    places.map(|[i, j]| ([i, j], factor * f64::from(A[i][j]))).collect()
}

#[test]
fn every_way_of_saving_reads_back_exactly() {
    for name in HOLDING_A {
        assert_eq!(read(&sample(name)), Ok(([4, 6], false, multiple_of_a(Complex64::ONE))), "{name}");
    }
    assert_eq!(read(&sample("complex.npy")), Ok(([4, 6], true, multiple_of_a(Complex64::new(1.0, -2.0)))));
    assert_eq!(read(&sample("signs.npy")).unwrap().0, [6, 1]);
}

#[test]
fn messages_name_the_cause_and_the_remedy() {
    for (name, expected) in [
        ("stack.npy", "the array has 3 dimensions"),
        ("half.npy", "the type '<f2'; convert it by astype"),
        ("objects.npy", "convert it by astype"),
        ("infinite.npy", "entry (3, 4) is not finite"),
        ("pair.npz", "it holds the arrays K, M, A; name one, as in "),
        ("pair.npz:B", "pair.npz:K"),
        ("by_rows.npy:A", "this is no .npz file"),
        ("version_4.mat", "a MATLAB file; convert it in Python by scipy.io.mmwrite"),
        ("version_5.mat", "a MATLAB file; convert it in Python by scipy.io.mmwrite"),
        ("harwell_boeing.rua", "a Harwell-Boeing or Rutherford-Boeing file; convert it"),
    ] {
        let message = read(&sample(name)).unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_damaged_file_gives_a_message_of_one_line_and_a_damaged_archive_no_other_matrix() {
    let damaged = std::env::temp_dir().join(format!("scajac-damaged-{}", std::process::id()));
    for seed in 0..600 {
        let random = &mut Rng::with_seed(seed);
        let name = random.choice(HOLDING_A).unwrap();
        let (file, array) = name.split_at(name.find(':').unwrap_or(name.len()));
        let mut bytes = fs::read(sample(file)).unwrap();
        let (place, is_cut) = (random.usize(..bytes.len()), random.bool());
        if is_cut {
            bytes.truncate(place)
        } else {
            bytes[place] ^= random.u8(1..)
        }
        fs::write(&damaged, bytes).unwrap();
        match read(Path::new(&format!("{}{array}", damaged.display()))) {
            Ok((.., nonzeros)) => {
                assert!(!is_cut && (file.ends_with(".npy") || nonzeros == multiple_of_a(Complex64::ONE)), "seed {seed}")
            }
            Err(message) => assert!(!message.contains(char::is_control), "seed {seed}: {message}"),
        }
    }
    fs::remove_file(damaged).unwrap();
}
