//! Users' problems. The first rank reads and broadcasts batches; each rank keeps its own entries.

use super::{Problem, bosons};
use crate::{
    distributed::{Grid, Matrix, largest},
    failure::{Failure, Result},
    input::{self, Description, Entry, Reader},
    options::{BlockForm, Files},
    scalar::Scalar,
};
use num_complex::Complex64;
use num_traits::Float;
use std::path::Path;

const BATCH: usize = 1 << 14;

/// The asymmetry that rounding may have left in a file, in units of the machine epsilon.
const ASYMMETRY: f64 = 100.0;

/// A file whose header every rank knows.
pub struct Source<'p> {
    path: &'p Path,
    rows: usize,
    columns: usize,
    is_complex: bool,
    is_text: bool,
    /// On the first rank only.
    reader: Option<Box<dyn Reader>>,
}

pub enum OpenFiles<'p> {
    Matrices(Source<'p>, Option<Source<'p>>),
    Factor(Source<'p>, Option<Source<'p>>),
    Svd(Source<'p>),
    Bosons(Source<'p>, Option<Source<'p>>),
    Blocks(BlockForm, [Source<'p>; 2]),
}

impl<'p> OpenFiles<'p> {
    /// Reads only the headers, and checks that they fit together. `None` if no file is named.
    pub fn open(grid: &Grid, files: &'p Files, blocks: Option<BlockForm>) -> Result<Option<Self>> {
        let open = |path: &'p Option<_>| path.as_deref().map(|path| Source::open(grid, path)).transpose();
        if let Some(a) = open(&files.svd)? {
            return Ok(Some(Self::Svd(a)));
        }
        let signs_for = |matrix: &Source| match (open(&files.signs)?, matrix.columns) {
            (Some(signs), k) if ![(k, 1), (1, k), (k, k)].contains(&(signs.rows, signs.columns)) => {
                Err(signs.misfit(format!("{} has {k} columns and needs a sign for each", matrix.path.display())))
            }
            (signs, _) => Ok(signs),
        };
        if let Some(g) = open(&files.factor)? {
            return signs_for(&g).map(|signs| Some(Self::Factor(g, signs)));
        }
        if let Some(h) = open(&files.bosons)? {
            return match signs_for(&h)? {
                _ if h.rows != h.columns => Err(h.misfit("it must be square".into())),
                None if h.rows % 2 == 1 => Err(h.misfit("diag(I, -I) has an even order; give J with --signs".into())),
                signs => Ok(Some(Self::Bosons(h, signs))),
            };
        }
        let Some(a) = open(&files.a)? else {
            return Ok(None);
        };
        if a.rows != a.columns {
            return Err(a.misfit("it must be square; give a factor with --factor".into()));
        }
        match (open(&files.b)?, blocks) {
            (Some(b), _) if (b.rows, b.columns) != (a.rows, a.rows) => {
                Err(b.misfit(format!("{} has order {}; the orders must match", a.path.display(), a.rows)))
            }
            (Some(b), Some(form)) => Ok(Some(Self::Blocks(form, [a, b]))),
            (b, _) => Ok(Some(Self::Matrices(a, b))),
        }
    }

    /// The file of A, G or H, then that of B or J if there is one.
    fn sources(&self) -> Vec<&Source<'p>> {
        match self {
            Self::Matrices(first, second) | Self::Factor(first, second) | Self::Bosons(first, second) => {
                [first].into_iter().chain(second).collect()
            }
            Self::Blocks(_, blocks) => blocks.iter().collect(),
            Self::Svd(a) => vec![a],
        }
    }

    /// The shape of the largest matrix that the problem needs.
    pub fn largest_shape(&self) -> (usize, usize) {
        let &Source { rows, columns, .. } = self.sources()[0];
        match self {
            Self::Factor(..) => (rows.max(columns), rows.max(columns)),
            Self::Blocks(..) => (rows.saturating_mul(2), rows.saturating_mul(2)),
            Self::Matrices(..) | Self::Svd(_) | Self::Bosons(..) => (rows, columns),
        }
    }

    pub fn is_complex(&self) -> bool {
        self.sources().iter().any(|source| source.is_complex)
    }

    pub fn name(&self) -> String {
        let paths = self.sources().into_iter().map(|source| source.path.to_string_lossy());
        paths.collect::<Vec<_>>().join(" and ")
    }

    pub fn load<'g, T: Scalar>(self, grid: &'g Grid) -> Result<Problem<'g, T>> {
        match self {
            Self::Matrices(a, b) => {
                let a = a.hermitian(grid)?;
                Ok(Problem::of_matrices(a, b.map(|b| b.hermitian(grid)).transpose()?))
            }
            Self::Bosons(h, signs) => {
                let signs = signs.map_or(Ok(bosons::halves(h.rows)), |signs| signs.signs(grid))?;
                Ok(Problem::of_bosons(h.hermitian(grid)?, signs))
            }
            Self::Blocks(form, [a, b]) => {
                let is_hermitian: bool = form != BlockForm::Symmetric;
                Ok(Problem::of_blocks(form, [a.hermitian(grid)?, b.mirrored(grid, is_hermitian)?]))
            }
            Self::Svd(mut a) => Ok(Problem::of_singular_values(a.matrix(grid)?.0)),
            Self::Factor(mut g, signs) => {
                let signs = signs.map_or(Ok(vec![1; g.columns]), |signs| signs.signs(grid))?;
                let problem = Problem::<T>::of_factor(g.matrix(grid)?.0, signs);
                let size = largest(problem.a.entries().map(|(_, _, value)| value.norm()));
                if grid.maximum(size).is_infinite() {
                    return Err(Failure::in_file(g.path, format!("G J G^H overflows in {} precision", T::NAME)));
                }
                Ok(problem)
            }
        }
    }
}

impl<'p> Source<'p> {
    fn open(grid: &Grid, path: &'p Path) -> Result<Self> {
        let mut reader = None;
        let sizes = grid.share_from_root(|| {
            let Description { rows, columns, is_complex, is_text } = reader.insert(input::open(path)?).description();
            Ok(vec![rows, columns, is_complex.into(), is_text.into()])
        })?;
        Ok(Self { path, rows: sizes[0], columns: sizes[1], is_complex: sizes[2] != 0, is_text: sizes[3] != 0, reader })
    }

    fn fault_at(&self, position: usize, cause: String) -> Failure {
        if self.is_text { Failure::at_line(self.path, position, cause) } else { Failure::in_file(self.path, cause) }
    }

    fn misfit(&self, cause: String) -> Failure {
        Failure::in_file(self.path, format!("the matrix is {} x {}, but {cause}", self.rows, self.columns))
    }

    /// Shows every entry to every rank. The complaint about the earliest one ends it on all.
    fn for_each_entry(
        &mut self,
        grid: &Grid,
        mut take: impl FnMut(Entry) -> std::result::Result<(), String>,
    ) -> Result<()> {
        let pack = |entry: Entry| {
            [entry.row as f64, entry.column as f64, entry.value.re, entry.value.im, entry.position as f64]
        };
        let unpack = |[row, column, re, im, position]: [f64; 5]| Entry {
            row: row as usize,
            column: column as usize,
            value: Complex64::new(re, im),
            position: position as usize,
        };
        loop {
            let batch = grid.share_from_root(|| {
                let reader = self.reader.as_mut().expect("the first rank has the reader");
                Ok(reader.read(BATCH)?.into_iter().map(pack).collect())
            })?;
            if batch.is_empty() {
                return Ok(());
            }
            let complaint = batch
                .into_iter()
                .map(unpack)
                .enumerate()
                .find_map(|(number, entry)| Some((number, self.fault_at(entry.position, take(entry).err()?))));
            grid.earliest(complaint)?;
        }
    }

    /// The matrix, and the position in the file of each local entry, or 0.
    fn matrix<'g, T: Scalar>(&mut self, grid: &'g Grid) -> Result<(Matrix<'g, T>, Vec<usize>)> {
        let mut matrix = Matrix::<T>::zeros(grid, self.rows, self.columns);
        let mut positions = vec![0; matrix.local.len()];
        self.for_each_entry(grid, |Entry { row, column, value, position }| {
            let Some(place) = matrix.place(row, column) else { return Ok(()) };
            let (row, column, earlier) = (row + 1, column + 1, positions[place]);
            // Some readers add repeated entries up and others keep the last, so neither is safe.
            if earlier != 0 {
                return Err(format!(
                    "entry ({row}, {column}) was already set by line {earlier}; give each entry once, \
                     and only one triangle unless the banner says general"
                ));
            }
            (matrix.local[place], positions[place]) = (T::narrow(value), position);
            if !matrix.local[place].widen().is_finite() {
                return Err(format!(
                    "entry ({row}, {column}) = {} overflows in {} precision",
                    show::<f64>(value),
                    T::NAME
                ));
            }
            Ok(())
        })?;
        Ok((matrix, positions))
    }

    fn hermitian<'g, T: Scalar>(self, grid: &'g Grid) -> Result<Matrix<'g, T>> {
        self.mirrored(grid, true)
    }

    /// A matrix that must be Hermitian, or else symmetric.
    fn mirrored<'g, T: Scalar>(mut self, grid: &'g Grid, is_hermitian: bool) -> Result<Matrix<'g, T>> {
        let (matrix, positions) = self.matrix::<T>(grid)?;
        let twin = |entry: Complex64| if is_hermitian { entry.conj() } else { entry };
        let (adjoint, diagonal) = (matrix.adjoint(), matrix.diagonal_magnitudes());
        let tolerance = ASYMMETRY * T::Real::epsilon().into();
        let misfits = matrix.entries().zip(adjoint.entries()).zip(positions).filter(
            |&(((row, column, value), (_, _, mirrored)), position)| {
                let scale = largest([value.norm(), diagonal[row].sqrt() * diagonal[column].sqrt()]);
                position != 0 && (value - twin(mirrored.conj())).norm() > tolerance * scale
            },
        );
        let first = misfits.min_by_key(|&(_, position)| position);
        grid.earliest(first.map(|(((row, column, value), (_, _, mirrored)), position)| {
            let property: &str = if is_hermitian { "Hermitian" } else { "symmetric" };
            let complaint: String =
                asymmetry::<T>((property, self.is_text), (row + 1, column + 1), value, mirrored.conj());
            (position, self.fault_at(position, complaint))
        }))?;
        drop(adjoint);
        Ok(if is_hermitian { matrix.mirror_lower() } else { matrix.reflect_lower() })
    }

    fn signs(mut self, grid: &Grid) -> Result<Vec<i32>> {
        let is_vector = self.rows == 1 || self.columns == 1;
        let mut signs = vec![0; self.rows.max(self.columns)];
        self.for_each_entry(grid, |Entry { row, column, value, .. }| {
            let index = row.max(column);
            if !is_vector && row != column {
                if value != Complex64::ZERO {
                    return Err("a matrix of signs must be diagonal".into());
                }
            } else if value.im != 0.0 || value.re.abs() != 1.0 {
                return Err(format!("sign {} is {}, but must be +1 or -1", index + 1, show::<f64>(value)));
            } else if std::mem::replace(&mut signs[index], value.re as i32) != 0 {
                return Err(format!("sign {} is given twice", index + 1));
            }
            Ok(())
        })?;
        match signs.iter().position(|&sign| sign == 0) {
            Some(index) => Err(Failure::in_file(self.path, format!("sign {} is missing", index + 1))),
            None => Ok(signs),
        }
    }
}

fn asymmetry<T: Scalar>(
    (property, has_banner): (&str, bool),
    (row, column): (usize, usize),
    value: Complex64,
    opposite: Complex64,
) -> String {
    let entry = format!("the matrix is not {property}: entry ({row}, {column}) is {}", show::<T>(value));
    if row == column {
        format!("{entry}, but the diagonal must be real")
    } else if opposite == Complex64::ZERO && has_banner {
        format!("{entry}, but ({column}, {row}) is 0; the banner of a single triangle must say symmetric or hermitian")
    } else {
        format!("{entry}, but ({column}, {row}) is {}", show::<T>(opposite))
    }
}

/// With no more digits than the precision of `T` holds.
fn show<T: Scalar>(value: Complex64) -> String {
    let [real, imaginary] = [value.re, value.im].map(<T::Real as Scalar>::from_real);
    if value.im == 0.0 { format!("{real:?}") } else { format!("{real:?}{imaginary:+?}i") }
}
