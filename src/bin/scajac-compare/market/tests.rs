//! Random matrices, saved in random ways, must read back exactly; damaged files must be refused.

use crate::{
    failure::Result,
    input::{self, Description},
};
use fastrand::Rng;
use flate2::{Compression, write::GzEncoder};
use num_complex::Complex64;
use std::{
    io::{Cursor, Write},
    path::Path,
};

type Dense = Vec<Vec<Complex64>>;

fn read(bytes: &[u8]) -> Result<Dense> {
    let mut reader = input::of_bytes((Path::new("m.mtx"), None), Box::new(Cursor::new(bytes.to_vec())))?;
    let Description { rows, columns, .. } = reader.description();
    // A damaged size line may ask for any size.
    let mut matrix = vec![vec![Complex64::ZERO; columns.min(100)]; rows.min(100)];
    loop {
        let entries = reader.read(3)?;
        if entries.is_empty() {
            return Ok(matrix);
        }
        for entry in entries {
            assert!(entry.row < rows && entry.column < columns && entry.value.is_finite());
            matrix[entry.row % 100][entry.column % 100] = entry.value;
        }
    }
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn spell(random: &mut Rng, value: f64) -> String {
    let plain = format!("{value:e}");
    let (mantissa, exponent) = plain.split_once('e').unwrap();
    let exponent: i32 = exponent.parse().unwrap();
    match random.u8(..5) {
        0 => format!("{value}"),
        1 => format!("{value:+E}"),
        2 if exponent.abs() >= 100 && mantissa.contains('.') => format!("{mantissa}{exponent:+}"),
        2 | 3 => format!("{mantissa}{}{exponent:+03}", pick(random, &['D', 'd', 'Q'])),
        _ => plain,
    }
}

/// A matrix, and the words of each line of a file that holds it.
fn random_file(random: &mut Rng) -> (Dense, Vec<Vec<String>>) {
    let layout = pick(random, &["coordinate", "array"]);
    let field = pick(random, &["real", "integer", "complex"]);
    let symmetry = pick(random, &["general", "symmetric", "hermitian"]);
    let rows = random.usize(1..7);
    let columns = if symmetry == "general" { random.usize(1..7) } else { rows };
    let part = |random: &mut Rng| match field {
        "integer" => f64::from(random.i32(-99..99)),
        _ => (random.f64() - 0.5) * 10_f64.powi(random.i32(-150..150)),
    };
    let (mut matrix, mut lines) = (vec![vec![Complex64::ZERO; columns]; rows], Vec::new());
    for (j, i) in (0..columns).flat_map(|j| (0..rows).map(move |i| (j, i))) {
        if (symmetry != "general" && i < j) || (layout == "coordinate" && random.u8(..4) == 0) {
            continue;
        }
        let value = Complex64::new(part(random), if field == "complex" { part(random) } else { 0.0 });
        if symmetry != "general" {
            matrix[j][i] = if symmetry == "hermitian" { value.conj() } else { value };
        }
        matrix[i][j] = value;
        let is_upper = layout == "coordinate" && symmetry != "general" && random.bool();
        let (i, j) = if is_upper { (j, i) } else { (i, j) };
        let mut words = Vec::new();
        if layout == "coordinate" {
            words.extend([(i + 1).to_string(), (j + 1).to_string()]);
        }
        words.push(spell(random, matrix[i][j].re));
        words.extend((field == "complex").then(|| spell(random, matrix[i][j].im)));
        lines.push(words);
    }
    let mut sizes = vec![rows.to_string(), columns.to_string()];
    if layout == "coordinate" {
        random.shuffle(&mut lines);
        sizes.push(lines.len().to_string());
    }
    let case = pick(random, &[str::to_owned, str::to_uppercase, str::to_lowercase]);
    let banner = ["%%MatrixMarket", "matrix", layout, field, symmetry].map(case);
    lines.splice(..0, [banner.to_vec(), sizes]);
    (matrix, lines)
}

fn save(random: &mut Rng, lines: &[Vec<String>]) -> Vec<u8> {
    let end = pick(random, &["\n", "\r\n", "\r"]);
    let mut text = String::new();
    for words in lines {
        text += pick(random, &["", "", " ", "\t", end]);
        text += &words.join(pick(random, &[" ", "   ", "\t", " \t"]));
        text += pick(random, &["", "", " ", " % Müller"]);
        text += end;
        if random.u8(..4) == 0 {
            text += &format!("% café 1 2 3{end}");
        }
    }
    if random.bool() {
        text.truncate(text.trim_end().len());
    }
    let marked = pick(random, &["", "\u{feff}"]).to_owned() + &text;
    let bytes: Vec<u8> = match random.u8(..4) {
        0 => text.chars().map(|latin_1| latin_1 as u8).collect(),
        1 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        2 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => marked.into_bytes(),
    };
    let (front, back) = bytes.split_at(random.usize(..bytes.len()));
    match random.u8(..4) {
        0 => gzip(&bytes),
        1 => [gzip(front), gzip(back)].concat(),
        _ => bytes,
    }
}

#[test]
fn every_way_of_saving_reads_back_exactly() {
    for seed in 0..1000 {
        let random = &mut Rng::with_seed(seed);
        let (matrix, lines) = random_file(random);
        let read = read(&save(random, &lines)).map_err(|failure| failure.message);
        assert_eq!(read, Ok(matrix), "seed {seed}");
    }
}

#[test]
fn a_file_that_lacks_its_last_lines_is_truncated() {
    for seed in 0..300 {
        let random = &mut Rng::with_seed(seed);
        let (_, lines) = random_file(random);
        let kept = random.usize(1..lines.len());
        let message = read(&save(random, &lines[..kept])).unwrap_err().message;
        assert!(message.starts_with("m.mtx: line ") && message.contains("truncated"), "seed {seed}: {message}");
    }
}

#[test]
fn damaged_bytes_give_valid_entries_or_a_message_of_one_line() {
    for seed in 0..2000 {
        let random = &mut Rng::with_seed(seed);
        let (_, lines) = random_file(random);
        let mut bytes = save(random, &lines);
        let place = random.usize(..bytes.len());
        match random.u8(..3) {
            0 => bytes.truncate(place),
            1 => bytes[place] = random.u8(..),
            _ => bytes.insert(place, pick(random, b"0123456789-+.e% \n")),
        }
        if let Err(failure) = read(&bytes) {
            let message = failure.message;
            assert!(message.starts_with("m.mtx: ") && !message.contains(char::is_control), "seed {seed}: {message}");
        }
    }
}

#[test]
fn looser_forms_mean_the_same() {
    let plain = read(b"%%MatrixMarket matrix array real symmetric\n2 2\n1\n-2\n3\n").unwrap();
    for text in [
        "% exported\n%MatrixMarket matrix array double symmetric\n2 2\n1 -2\n3\n\x1a",
        "%%MatrixMarket matrix array real general\n2\u{a0}2\n1. \u{2212}2 -.2e1 3\n",
        "%%MatrixMarket matrix coordinate real symmetric\n2 2 3\n1.0e0 1.0e0 1\n1. 2. -2\n2 2 3\n",
    ] {
        assert_eq!(read(text.as_bytes()).unwrap(), plain, "{text}");
    }
}

#[test]
fn messages_name_the_line_and_the_cause() {
    let real = |rest: &str| format!("%%MatrixMarket matrix coordinate real symmetric\r\n% note\r\n{rest}").into_bytes();
    let compressed = gzip(&real("2 2 1\n1 1 1\n"));
    for (bytes, expected) in [
        (real("2 2 1\n\n3 1 1"), "line 5: row index 3 is out of range"),
        (real("2 2 1\n1 0 1"), "line 4: column index 0 is out of range"),
        (real("2 2 1\n1.5 1 1"), "line 4: '1.5' is not a valid size or index"),
        (real("2 2 1\n1 1 1,5"), "line 4: '1,5' is not a number; write a decimal point"),
        (real("2 2 1\n1 1 1.0-2"), "line 4: '1.0-2' is not a number"),
        (real("2 2 1\n1 1 NaN"), "line 4: 'NaN' is not a finite number"),
        (real("2 2 1\n1 1 1D999"), "line 4: '1D999' is not a finite number"),
        (real("2 2 1\n1 1 1 0"), "line 4: expected a row, a column and a value"),
        (real("2 2 1\n1 1 1\n2 2 1"), "line 5: there are more entries than the 1"),
        (real("2 2 2\n1 1 1\n"), "line 4: the file is truncated: it ends after 1 of 2"),
        (real("2 3 0"), "line 3: a symmetric or Hermitian matrix must be square"),
        (real("2 2"), "line 3: the size line of a coordinate file"),
        (real("0 0 0"), "line 3: the matrix is empty"),
        (b"%%MatrixMarket matrix coordinate pattern general".to_vec(), "line 1: the banner says 'pattern'"),
        (b"1 2\n3 4\n".to_vec(), "line 1: expected a banner"),
        (b"BZh91".to_vec(), "unpack it first"),
        (compressed[..compressed.len() - 4].to_vec(), "the gzip data is truncated"),
        (Vec::new(), "the file is empty"),
    ] {
        let message = read(&bytes).unwrap_err().message;
        assert!(message.contains(expected), "{message}");
    }
}
