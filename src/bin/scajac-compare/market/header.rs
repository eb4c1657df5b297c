//! The banner and the size line.

use super::words::{self, quote};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Symmetry {
    General,
    Symmetric,
    Hermitian,
}

#[derive(Clone, Copy, Debug)]
pub struct Banner {
    pub is_coordinate: bool,
    pub is_complex: bool,
    pub symmetry: Symmetry,
}

#[derive(Clone, Copy, Debug)]
pub struct Header {
    pub banner: Banner,
    pub rows: usize,
    pub columns: usize,
    /// How many entries the file lists.
    pub listed: usize,
}

pub const EXAMPLE_BANNER: &str = "'%%MatrixMarket matrix coordinate real symmetric'";

impl Banner {
    /// `None` if `line` is no banner at all.
    pub fn parse(line: &str) -> Option<Result<Self, String>> {
        let line = line.to_lowercase();
        let words: Vec<_> = words::split(line.split_once('%')?.1.trim_start_matches('%')).collect();
        match words[..] {
            ["matrixmarket", "matrix", layout, field, symmetry] => Some(Self::new(layout, field, symmetry)),
            ["matrixmarket", ..] => Some(Err(format!("the banner must have the form {EXAMPLE_BANNER}"))),
            _ => None,
        }
    }

    fn new(layout: &str, field: &str, symmetry: &str) -> Result<Self, String> {
        let refuse = |word, allowed| Err(format!("the banner says {}, but must say {allowed}", quote(word)));
        let is_coordinate = match layout {
            "coordinate" => true,
            "array" => false,
            _ => return refuse(layout, "coordinate or array"),
        };
        let is_complex = match field {
            "real" | "double" | "integer" => false,
            "complex" => true,
            _ => return refuse(field, "real, integer or complex"),
        };
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" => Symmetry::Symmetric,
            "hermitian" => Symmetry::Hermitian,
            _ => return refuse(symmetry, "general, symmetric or hermitian"),
        };
        Ok(Self { is_coordinate, is_complex, symmetry })
    }
}

impl Header {
    pub fn parse(banner: Banner, size_line: &str) -> Result<Self, String> {
        let sizes: Vec<_> = words::split(size_line).map(words::whole_number).collect::<Result<_, _>>()?;
        let is_general = banner.symmetry == Symmetry::General;
        let (rows, columns, listed) = match (banner.is_coordinate, &sizes[..]) {
            (true, &[rows, columns, listed]) => (rows, columns, listed),
            (false, &[rows, columns]) if is_general => (rows, columns, rows.saturating_mul(columns)),
            (false, &[rows, columns]) => (rows, columns, rows.saturating_mul(rows + 1) / 2),
            (true, _) => {
                return Err("the size line of a coordinate file must give rows, columns and entries".into());
            }
            (false, _) => {
                return Err("the size line of an array file must give rows and columns".into());
            }
        };
        if rows == 0 || columns == 0 {
            return Err(format!("the matrix is empty: {rows} x {columns}"));
        }
        if !is_general && rows != columns {
            return Err(format!("a symmetric or Hermitian matrix must be square, not {rows} x {columns}"));
        }
        Ok(Self { banner, rows, columns, listed })
    }
}
