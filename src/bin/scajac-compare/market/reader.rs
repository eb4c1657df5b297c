//! Streams the entries of a file, so that no rank has to hold them all.

use super::{
    header::{Banner, EXAMPLE_BANNER, Header, Symmetry},
    text::Lines,
    words::{self, quote},
};
use crate::{
    failure::{Failure, Result},
    input::{self, Description, Entry},
};
use encoding_rs::Encoding;
use num_complex::Complex64;
use std::{
    io::Read,
    path::{Path, PathBuf},
};

pub struct Reader {
    header: Header,
    source: Source,
    entries_read: usize,
    /// Where the next value of an array file belongs.
    cursor: (usize, usize),
}

impl Reader {
    /// Reads as far as the size line. `path` only names the file in messages.
    pub fn new(path: &Path, bytes: Box<dyn Read>, encoding: Option<&'static Encoding>) -> Result<Self> {
        let mut source = Source { path: path.to_owned(), lines: Lines::new(bytes, encoding), line: String::new() };
        let banner = source.banner()?;
        if !source.advance_to_data()? {
            return Err(source.fail("the file is truncated: the size line is missing"));
        }
        let header = Header::parse(banner, &source.line).map_err(|cause| source.fail(cause))?;
        Ok(Self { header, source, entries_read: 0, cursor: (0, 0) })
    }

    fn parse_line(&mut self, line: &str, entries: &mut Vec<Entry>) -> std::result::Result<(), String> {
        let Header { banner, rows, columns, listed } = self.header;
        let words: Vec<_> = words::split(line).collect();
        let indices = if banner.is_coordinate { 2 } else { 0 };
        let width = indices + 1 + usize::from(banner.is_complex);
        // A line of an array file may hold several values, as Fortran's list output does.
        if words.len() % width != 0 || (banner.is_coordinate && words.len() != width) {
            let (place, found) = (if banner.is_coordinate { "a row, a column and " } else { "" }, quote(line));
            let value = if banner.is_complex { "a real and an imaginary part" } else { "a value" };
            return Err(format!("expected {place}{value}, separated by spaces, but found {found}"));
        }
        for words in words.chunks(width) {
            let (row, column) = if banner.is_coordinate {
                (index(words[0], "row", rows)?, index(words[1], "column", columns)?)
            } else {
                self.advance_cursor()
            };
            let imaginary = words.get(indices + 1).map_or(Ok(0.0), |word| words::number(word));
            let value = Complex64::new(words::number(words[indices])?, imaginary?);
            self.entries_read += 1;
            if self.entries_read > listed {
                return Err(format!("there are more entries than the {listed} that the header announces"));
            }
            let position = self.source.lines.number;
            entries.push(Entry { row, column, value, position });
            if banner.symmetry != Symmetry::General && row != column {
                let value = if banner.symmetry == Symmetry::Hermitian { value.conj() } else { value };
                entries.push(Entry { row: column, column: row, value, position });
            }
        }
        Ok(())
    }

    fn advance_cursor(&mut self) -> (usize, usize) {
        let (row, column) = self.cursor;
        self.cursor = match self.header.banner.symmetry {
            _ if row + 1 < self.header.rows => (row + 1, column),
            Symmetry::General => (0, column + 1),
            Symmetry::Symmetric | Symmetry::Hermitian => (column + 1, column + 1),
        };
        (row, column)
    }
}

impl input::Reader for Reader {
    fn description(&self) -> Description {
        let Header { banner, rows, columns, .. } = self.header;
        Description { rows, columns, is_complex: banner.is_complex, is_text: true }
    }

    /// With the mirror images that symmetric storage implies.
    fn read(&mut self, count: usize) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        while entries.len() < count {
            if !self.source.advance_to_data()? {
                let (read, listed) = (self.entries_read, self.header.listed);
                if read < listed {
                    let cause = format!("the file is truncated: it ends after {read} of {listed} entries");
                    return Err(self.source.fail(cause));
                }
                break;
            }
            let line = std::mem::take(&mut self.source.line);
            self.parse_line(&line, &mut entries).map_err(|cause| self.source.fail(cause))?;
            self.source.line = line;
        }
        Ok(entries)
    }
}

fn index(word: &str, name: &str, count: usize) -> std::result::Result<usize, String> {
    match words::whole_number(word)? {
        index if (1..=count).contains(&index) => Ok(index - 1),
        index => Err(format!("{name} index {index} is out of range: it must be from 1 to {count}")),
    }
}

/// The current line of a named file.
struct Source {
    path: PathBuf,
    lines: Lines,
    line: String,
}

impl Source {
    fn fail(&self, cause: impl std::fmt::Display) -> Failure {
        Failure::at_line(&self.path, self.lines.number, cause)
    }

    fn advance(&mut self) -> Result<bool> {
        let read = self.lines.read(&mut self.line);
        read.map_err(|error| Failure::at_line(&self.path, self.lines.number + 1, error))
    }

    fn has_data(&self) -> bool {
        words::split(&self.line).next().is_some()
    }

    fn advance_to_data(&mut self) -> Result<bool> {
        while self.advance()? {
            if self.has_data() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn banner(&mut self) -> Result<Banner> {
        while self.advance()? {
            if self.has_data() {
                let found = quote(&self.line);
                return Err(self.fail(format!("expected a banner such as {EXAMPLE_BANNER}, but found {found}")));
            }
            if let Some(banner) = Banner::parse(&self.line) {
                return banner.map_err(|cause| self.fail(cause));
            }
        }
        Err(Failure::in_file(&self.path, "the file is empty, or holds only comments"))
    }
}
