//! From bytes to numbered lines: gzip, encodings and line ends are all dealt with here.

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;
use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};

/// Stops a file that is not text from filling the memory.
const LONGEST_LINE: usize = 1 << 26;
const TAR_MARK: (usize, &[u8]) = (257, b"ustar");

pub struct Lines {
    source: BufReader<Box<dyn Read>>,
    bytes: Vec<u8>,
    after_carriage_return: bool,
    /// The number of the line last returned, from 1.
    pub number: usize,
}

impl Lines {
    pub fn new(source: Box<dyn Read>) -> io::Result<Self> {
        let (mut start, mut source) = peek(source)?;
        if start.starts_with(&[0x1f, 0x8b]) {
            (start, source) = peek(Box::new(MultiGzDecoder::new(source)))?;
        }
        if let Some(format) = foreign_format(&start) {
            return Err(io::Error::other(format));
        }
        // The first character is ASCII, so a zero byte gives away UTF-16 without its mark.
        let unmarked = match start[..] {
            [0, _, ..] => Some(UTF_16BE),
            [_, 0, ..] => Some(UTF_16LE),
            _ => None,
        };
        let decoded = DecodeReaderBytesBuilder::new().encoding(unmarked).build(source);
        Ok(Self {
            source: BufReader::new(Box::new(decoded)),
            bytes: Vec::new(),
            after_carriage_return: false,
            number: 0,
        })
    }

    /// Reads the next line into `line`; false at the end. LF, CRLF and CR all end a line. Bytes
    /// of a legacy code page become U+FFFD, which is harmless in a comment.
    pub fn read(&mut self, line: &mut String) -> io::Result<bool> {
        self.bytes.clear();
        loop {
            let buffer = self.source.fill_buf().map_err(explain)?;
            if buffer.is_empty() {
                if self.bytes.is_empty() {
                    return Ok(false);
                }
                break;
            }
            if std::mem::take(&mut self.after_carriage_return) && buffer[0] == b'\n' {
                self.source.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| b"\r\n".contains(byte));
            let length = end.unwrap_or(buffer.len());
            self.bytes.extend_from_slice(&buffer[..length]);
            self.after_carriage_return = buffer.get(length) == Some(&b'\r');
            self.source.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                break;
            }
            if self.bytes.len() > LONGEST_LINE {
                return Err(io::Error::other("the line is longer than 64 MiB"));
            }
        }
        self.number += 1;
        line.clear();
        line.push_str(&String::from_utf8_lossy(&self.bytes));
        Ok(true)
    }
}

/// The first bytes of `source`, and a reader that still yields them. A pipe cannot seek.
fn peek(mut source: Box<dyn Read>) -> io::Result<(Vec<u8>, Box<dyn Read>)> {
    let mut start = Vec::new();
    source.by_ref().take(512).read_to_end(&mut start).map_err(explain)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(source))))
}

fn foreign_format(start: &[u8]) -> Option<&'static str> {
    let has = |(offset, mark): (usize, &[u8])| start.get(offset..offset + mark.len()) == Some(mark);
    let starts_with_any = |marks: &[&[u8]]| marks.iter().any(|mark| has((0, mark)));
    if has(TAR_MARK) || starts_with_any(&[b"PK\x03\x04", b"BZh", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd"]) {
        Some("this is an archive, or is compressed other than by gzip; unpack it first")
    } else if starts_with_any(&[b"\xff\xfe\0\0", b"\0\0\xfe\xff"]) {
        Some("the text is UTF-32; save it as UTF-8")
    } else {
        None
    }
}

/// Of the readers here, only the gzip decoder gives these kinds of error.
fn explain(error: io::Error) -> io::Error {
    match error.kind() {
        ErrorKind::UnexpectedEof => io::Error::other("the gzip data is truncated"),
        ErrorKind::InvalidInput => io::Error::other(format!("the gzip data is damaged: {error}")),
        _ => error,
    }
}
