//! From bytes to numbered lines: encodings and line ends are dealt with here.

use crate::input::explain_gzip;
use encoding_rs::Encoding;
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::{self, BufRead, BufReader, Read};

/// Stops a file that is not text from filling the memory.
const LONGEST_LINE: usize = 1 << 26;

pub struct Lines {
    source: BufReader<Box<dyn Read>>,
    bytes: Vec<u8>,
    after_carriage_return: bool,
    /// The number of the line last returned, from 1.
    pub number: usize,
}

impl Lines {
    /// A byte-order mark overrides the `encoding`.
    pub fn new(source: Box<dyn Read>, encoding: Option<&'static Encoding>) -> Self {
        let decoded = DecodeReaderBytesBuilder::new().encoding(encoding).build(source);
        Self { source: BufReader::new(Box::new(decoded)), bytes: Vec::new(), after_carriage_return: false, number: 0 }
    }

    /// Reads the next line into `line`; false at the end. LF, CRLF and CR all end a line. Bytes
    /// of a legacy code page become U+FFFD, which is harmless in a comment.
    pub fn read(&mut self, line: &mut String) -> io::Result<bool> {
        self.bytes.clear();
        loop {
            let buffer = self.source.fill_buf().map_err(explain_gzip)?;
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
