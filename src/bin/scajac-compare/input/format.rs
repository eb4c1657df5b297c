//! Tells a file's format from its first bytes, and what to do about one that we do not read.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use flate2::read::MultiGzDecoder;
use std::io::{self, Cursor, ErrorKind, Read};

pub enum Format {
    /// With its encoding, if that has no mark and is not UTF-8.
    Text(Option<&'static Encoding>),
    /// NumPy's `.npy`.
    Array,
    /// A zip file, as NumPy's `.npz` is.
    Archive,
}

const GZIP: &[u8] = &[0x1f, 0x8b];
const ZIP: &[u8] = b"PK\x03\x04";
const TAR: (usize, &[u8]) = (257, b"ustar");
pub const UNPACK: &str = "this is an archive, or is compressed other than by gzip; unpack it first";

/// Also returns all bytes, without gzip.
pub fn recognise(source: Box<dyn Read>) -> io::Result<(Format, Box<dyn Read>)> {
    let (mut start, mut source) = peek(source)?;
    if start.starts_with(ZIP) {
        return Ok((Format::Archive, source));
    }
    if start.starts_with(GZIP) {
        (start, source) = peek(Box::new(MultiGzDecoder::new(source)))?;
    }
    if start.starts_with(b"\x93NUMPY") {
        return Ok((Format::Array, source));
    }
    if let Some(advice) = advice_on_foreign(&start) {
        return Err(io::Error::other(advice));
    }
    // The first character is ASCII, so a zero byte gives away UTF-16 without its mark.
    let unmarked: Option<&Encoding> = match start[..] {
        [0, _, ..] => Some(UTF_16BE),
        [_, 0, ..] => Some(UTF_16LE),
        _ => None,
    };
    Ok((Format::Text(unmarked), source))
}

/// The first bytes of `source`, and a reader that still yields them. A pipe cannot seek.
fn peek(mut source: Box<dyn Read>) -> io::Result<(Vec<u8>, Box<dyn Read>)> {
    let mut start = Vec::new();
    source.by_ref().take(512).read_to_end(&mut start).map_err(explain_gzip)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(source))))
}

fn advice_on_foreign(start: &[u8]) -> Option<&'static str> {
    let has = |(offset, mark): (usize, &[u8])| start.get(offset..offset + mark.len()) == Some(mark);
    let starts_with_any = |marks: &[&[u8]]| marks.iter().any(|mark| has((0, mark)));
    Some(if has(TAR) || starts_with_any(&[ZIP, b"BZh", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd"]) {
        UNPACK
    } else if starts_with_any(&[b"\xff\xfe\0\0", b"\0\0\xfe\xff"]) {
        "the text is UTF-32; save it as UTF-8"
    } else if starts_with_any(&[b"MATLAB 7.3", b"# Created by Octave", b"Octave-1-"]) {
        "this is a MATLAB 7.3 or Octave file; save it again with save -v7, and convert that in Python by \
         scipy.io.mmwrite('A.mtx', scipy.io.loadmat(FILE)['A'])"
    } else if starts_with_any(&[b"MATLAB"]) || is_matlab_4(start) {
        "this is a MATLAB file; convert it in Python by scipy.io.mmwrite('A.mtx', scipy.io.loadmat(FILE)['A'])"
    } else if starts_with_any(&[b"\x89HDF"]) {
        "this is an HDF5 file; convert it in Python by numpy.save('A.npy', h5py.File(FILE)['A'])"
    } else if is_harwell_boeing(start) {
        "this is a Harwell-Boeing or Rutherford-Boeing file; convert it in R by \
         Matrix::writeMM(Matrix::readHB(FILE), 'A.mtx'), or if its type is RUA in Python by \
         scipy.io.mmwrite('A.mtx', scipy.io.hb_read(FILE))"
    } else {
        return None;
    })
}

/// That version has no mark, but starts with five integers: a type below 5000, two sizes, a flag and the length of a name.
fn is_matlab_4(start: &[u8]) -> bool {
    let Some(&[kind, _, _, is_complex, name_length]) = start.as_chunks().0.first_chunk() else { return false };
    [u32::from_le_bytes, u32::from_be_bytes]
        .into_iter()
        .any(|number| number(kind) < 5000 && number(is_complex) <= 1 && (1..=64).contains(&number(name_length)))
}

/// After a title and the counts of lines comes a type such as RSA, and then the Fortran formats in brackets.
fn is_harwell_boeing(start: &[u8]) -> bool {
    let text: String = String::from_utf8_lossy(start).to_uppercase();
    let [_, _, kind, formats, ..] = Vec::from_iter(text.lines())[..] else { return false };
    matches!(
        kind.as_bytes(),
        [b'R' | b'C' | b'I' | b'P' | b'Q', b'S' | b'U' | b'H' | b'Z' | b'R', b'A' | b'E', b' ', ..]
    ) && formats.trim_start().starts_with('(')
}

/// Of the readers beneath a text, only the gzip decoder gives these kinds of error.
pub fn explain_gzip(error: io::Error) -> io::Error {
    match error.kind() {
        ErrorKind::UnexpectedEof => io::Error::other("the gzip data is truncated"),
        ErrorKind::InvalidInput => io::Error::other(format!("the gzip data is damaged: {error}")),
        _ => error,
    }
}
