//! Block-cyclic submatrices, inside a larger matrix that serves as a guard zone.

use fastrand::Rng;
use num_complex::Complex64;

use super::buffer::Buffer;
use super::{Case, Grid, Triangle};
use crate::matrix::Matrix;
use crate::precision::Precision;

/// Where a submatrix lies. Each pair is for the rows and the columns.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub block: [usize; 2],
    /// Taken modulo the grid's shape.
    pub source: [usize; 2],
    pub offset: [usize; 2],
    /// What the described matrix has beyond the submatrix.
    pub margin: [usize; 2],
    /// What the leading dimension has beyond the local rows.
    pub padding: usize,
}

impl Layout {
    /// Square blocks and nothing else, as most programs have it.
    pub fn plain(block: usize) -> Self {
        Self { block: [block; 2], source: [0; 2], offset: [0; 2], margin: [0; 2], padding: 0 }
    }

    pub fn random(random: &mut Rng, order: usize) -> Self {
        let mut pair = |least, most| [random.usize(least..=most), random.usize(least..=most)];
        Self {
            block: pair(1, 3 + order / 4),
            source: pair(0, 5),
            offset: pair(0, 7),
            margin: pair(0, 3),
            padding: random.usize(0..3),
        }
    }

    /// The submatrix's index for each local row (axis 0) or column (axis 1), if it lies inside.
    fn local_indices(&self, grid: &Grid, axis: usize, size: usize) -> Vec<Option<usize>> {
        let owner = |index| (index / self.block[axis] + self.source[axis]) % grid.plan.shape[axis];
        (0..self.extent(axis, size))
            .filter(|&index| owner(index) == grid.position[axis])
            .map(|index| index.checked_sub(self.offset[axis]).filter(|&inner| inner < size))
            .collect()
    }

    fn extent(&self, axis: usize, size: usize) -> usize {
        (self.offset[axis] + size + self.margin[axis]).max(1)
    }
}

/// The four arguments `A, IA, JA, DESCA`.
pub struct Distributed {
    pub local: Buffer,
    pub row: i32,
    pub column: i32,
    pub descriptor: [i32; 9],
    shape: [usize; 2],
    /// For each local element, its place in the submatrix, if it has one.
    places: Vec<Option<(usize, usize)>>,
}

impl Distributed {
    /// An output argument in the case's next layout.
    pub fn unset(case: &mut Case, precision: Precision, rows: usize, columns: usize) -> Self {
        let (layout, grid) = (case.next_layout(rows), case.grid);
        let mut local_rows = layout.local_indices(grid, 0, rows);
        let stride = (local_rows.len() + layout.padding).max(1);
        local_rows.resize(stride, None);
        let places: Vec<_> = (layout.local_indices(grid, 1, columns).into_iter())
            .flat_map(|column| local_rows.iter().map(move |row| row.zip(column)))
            .collect();
        let descriptor = [
            1,
            grid.context as usize,
            layout.extent(0, rows),
            layout.extent(1, columns),
            layout.block[0],
            layout.block[1],
            layout.source[0] % grid.plan.shape[0],
            layout.source[1] % grid.plan.shape[1],
            stride,
        ];
        Self {
            local: Buffer::new(precision, places.len()),
            row: layout.offset[0] as i32 + 1,
            column: layout.offset[1] as i32 + 1,
            descriptor: descriptor.map(|entry| entry as i32),
            shape: [rows, columns],
            places,
        }
    }

    pub fn general(case: &mut Case, precision: Precision, matrix: &Matrix) -> Self {
        Self::unset(case, precision, matrix.rows, matrix.columns).filled(matrix, |_, _| true)
    }

    /// One triangle. The other one and the diagonal's imaginary parts hold junk.
    pub fn hermitian(case: &mut Case, precision: Precision, matrix: &Matrix, triangle: Triangle) -> Self {
        let with_junk = matrix.map(|i, j, x| if i == j { Complex64::new(x.re, 7.0) } else { x });
        Self::unset(case, precision, matrix.rows, matrix.columns).filled(&with_junk, |i, j| triangle.holds(i, j))
    }

    /// One triangle, with all of its diagonal.
    pub fn symmetric(case: &mut Case, precision: Precision, matrix: &Matrix, triangle: Triangle) -> Self {
        Self::unset(case, precision, matrix.rows, matrix.columns).filled(matrix, |i, j| triangle.holds(i, j))
    }

    fn filled(mut self, matrix: &Matrix, part: impl Fn(usize, usize) -> bool) -> Self {
        for (index, place) in self.places.iter().enumerate() {
            if let Some(place) = place.filter(|&(i, j)| part(i, j)) {
                self.local.set(index, matrix[place]);
            }
        }
        self
    }

    pub fn row_block(&self) -> usize {
        self.descriptor[4] as usize
    }

    /// Checks that nothing but `part` of the submatrix was ever written.
    pub fn check_confined(&self, case: &Case, name: &str, part: impl Fn(usize, usize) -> bool) {
        let is_sound = |(index, place): (usize, &Option<_>)| {
            place.is_some_and(|(i, j)| part(i, j)) || self.local.is_unset(index..index + 1)
        };
        let confined = self.local.guards_are_intact() && self.places.iter().enumerate().all(is_sound);
        case.holds(&format!("{name} is written in its own part alone"), confined);
    }

    /// `part` of the submatrix on every rank, with zeros elsewhere, after [`Self::check_confined`].
    pub fn gather(&self, case: &Case, name: &str, part: impl Fn(usize, usize) -> bool) -> Matrix {
        self.check_confined(case, name, &part);
        let mut whole = Matrix::zeros(self.shape[0], self.shape[1]);
        for (index, place) in self.places.iter().enumerate() {
            if let Some(place) = place.filter(|&(i, j)| part(i, j)) {
                whole[place] = self.local.get(index);
            }
        }
        let total = case.grid.sum(bytemuck::cast_slice(&whole.entries));
        whole.entries.copy_from_slice(bytemuck::cast_slice(&total));
        whole
    }
}
