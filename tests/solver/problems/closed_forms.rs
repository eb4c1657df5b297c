//! Problems of any order whose stored entries have known eigenvalues.

use num_complex::Complex64;

use super::{Generator, Input, Problem, Twofold};
use crate::matrix::{Matrix, largest};

/// An exact value, and no less than its sensitivity, whichever vector stands for it.
pub type Known = [f64; 2];

/// A real symmetric matrix and its eigenvalues. Those of one constructor and shape share their vectors, in order.
pub struct Modes {
    matrix: Matrix,
    values: Vec<Twofold>,
}

impl Modes {
    /// It bounds |x|^T |A| |x| for a unit x.
    fn largest_row_sum(&self) -> f64 {
        let Matrix { entries, rows, .. } = &self.matrix;
        largest(entries.chunks(*rows).map(|column| column.iter().map(|entry| entry.re.abs()).sum()))
    }
}

impl Generator {
    fn rounded(&self, entry: f64) -> f64 {
        self.precision.round(entry.into()).re
    }

    /// `entry` takes the distance around the ring.
    pub fn circulant(&self, order: usize, entry: impl Fn(usize) -> f64) -> Modes {
        let row = Vec::from_iter((0..order).map(|j| self.rounded(entry(j.min(order - j)))));
        let cosines = Vec::from_iter((0..order).map(|k| Twofold::cosine(2 * k, order)));
        let value =
            |k: usize| (0..order).filter(|&j| row[j] != 0.0).map(|j| cosines[j * k % order].times(row[j])).sum();
        Modes {
            matrix: Matrix::from_fn(order, order, |i, j| row[i.abs_diff(j)]),
            values: (0..order).map(value).collect(),
        }
    }

    /// A grid with these `sides`, and `bonds` along each. With a second side of 1 it is a tridiagonal Toeplitz matrix.
    pub fn lattice(&self, sides: [usize; 2], diagonal: f64, bonds: [f64; 2]) -> Modes {
        let (diagonal, bonds, order) =
            (self.rounded(diagonal), bonds.map(|bond| self.rounded(bond)), sides[0] * sides[1]);
        let place = |index: usize| [index % sides[0], index / sides[0]];
        let matrix =
            Matrix::from_fn(order, order, |i, j| match [0, 1].map(|axis| place(i)[axis].abs_diff(place(j)[axis])) {
                [0, 0] => diagonal,
                [1, 0] => bonds[0],
                [0, 1] => bonds[1],
                _ => 0.0,
            });
        let wave =
            |k: usize, axis: usize| Twofold::cosine(place(k)[axis] + 1, sides[axis] + 1).times(2.0 * bonds[axis]);
        Modes { matrix, values: (0..order).map(|k| Twofold::new(diagonal) + wave(k, 0) + wave(k, 1)).collect() }
    }

    /// `groups` of one `size`. The `levels` are those on the diagonal, within a group, and between groups.
    pub fn blocks(&self, [groups, size]: [usize; 2], levels: [f64; 3]) -> Modes {
        let (levels, order) = (levels.map(|level| self.rounded(level)), groups * size);
        let matrix =
            Matrix::from_fn(order, order, |i, j| levels[usize::from(i != j) + usize::from(i / size != j / size)]);
        let [diagonal, within, between] = levels.map(Twofold::new);
        let value = |k: usize| {
            let of_groups = (within - between).times(size as f64 * f64::from(k < groups));
            diagonal - within + of_groups + between.times(order as f64 * f64::from(k == 0))
        };
        Modes { matrix, values: (0..order).map(value).collect() }
    }

    /// x x^T for a positive x of so few bits that no product is rounded.
    pub fn outer_product(&mut self, order: usize) -> Modes {
        let x = Vec::from_iter((0..order).map(|_| f64::from(self.random.u32(1..4096)) / 4096.0));
        let mut values = vec![Twofold::default(); order];
        values[0] = x.iter().map(|x| Twofold::new(x * x)).sum();
        Modes { matrix: Matrix::from_fn(order, order, |i, j| x[i] * x[j]), values }
    }

    /// In complex arithmetic, a similar matrix with powers of i, which round nothing.
    fn turned(&self, matrix: Matrix) -> Matrix {
        let units = [Complex64::ONE, Complex64::I, -Complex64::ONE, -Complex64::I];
        if self.precision.is_complex() { matrix.map(|i, j, x| x * units[(i + 3 * j) % 4]) } else { matrix }
    }

    fn with_known(&self, input: Input, known: impl Iterator<Item = Known>) -> (Problem, Vec<Known>) {
        let mut known = Vec::from_iter(known);
        known.sort_by(|left, right| left[0].total_cmp(&right[0]));
        (self.problem(input), known)
    }

    pub fn known_matrix(&self, a: Modes) -> (Problem, Vec<Known>) {
        let size = a.largest_row_sum();
        let known = a.values.iter().map(|value| [value.rounded().re, size]);
        self.with_known(Input::Hermitian(self.turned(a.matrix)), known)
    }

    /// For a shared unit vector u with B u = b u, the pair's x is u / sqrt(b), and B x is u sqrt(b).
    pub fn known_pair(&self, a: Modes, b: Modes, kind: i32) -> (Problem, Vec<Known>) {
        let (size_of_a, size_of_b) = (a.largest_row_sum(), b.largest_row_sum());
        let known = a.values.iter().zip(&b.values).map(|(&of_a, &of_b)| {
            let mass = of_b.rounded().re;
            let (value, square) = if kind == 1 { (of_a.over(of_b), mass.recip()) } else { (of_a * of_b, mass) };
            let value = value.rounded().re;
            [value, square * size_of_a + value.abs() * size_of_b / mass]
        });
        self.with_known(Input::Pair { a: self.turned(a.matrix), b: self.turned(b.matrix), kind }, known)
    }

    /// G = A with J = I.
    pub fn known_factor(&self, a: Modes) -> (Problem, Vec<Known>) {
        let (size, signs) = (a.largest_row_sum(), vec![1; a.values.len()]);
        let known = a.values.iter().map(|&root| [(root * root).rounded().re, 2.0 * root.rounded().norm() * size]);
        self.with_known(Input::Factor { g: self.turned(a.matrix), signs }, known)
    }

    /// A factor with J = I, all of whose entries are `entry`. Its eigenvalues are zero but for the one that is given.
    pub fn known_constant(&self, [rows, columns]: [usize; 2], entry: f64) -> (Problem, Vec<Known>) {
        let entry = self.rounded(entry);
        let value = Twofold::new(entry).times(entry).times((rows * columns) as f64).rounded().re;
        let input = Input::Factor { g: Matrix::from_fn(rows, columns, |_, _| entry), signs: vec![1; columns] };
        self.with_known(input, [[value, 2.0 * value]].into_iter())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::precision::PRECISIONS;
    use crate::problems::Spectrum;

    #[test]
    fn the_oracle_agrees_with_every_closed_form() {
        for precision in PRECISIONS {
            let mut new = Generator::new("closed forms", precision);
            let product = new.outer_product(7);
            let mut cases = vec![new.known_matrix(product), new.known_constant([1, 30], 0.1)];
            let families: [&dyn Fn(f64) -> Modes; 3] = [
                &|x| new.circulant(8, |distance| x.powi(distance as i32)),
                &|x| new.lattice([4, 2], 1.9, [x, -0.3]),
                &|x| new.blocks([3, 3], [1.1, x, 0.1]),
            ];
            for family in families {
                cases.extend([new.known_matrix(family(-2.7)), new.known_factor(family(-2.7))]);
                cases.extend((1..=3).map(|kind| new.known_pair(family(-2.7), family(0.7), kind)));
            }
            for (index, (problem, known)) in cases.iter().enumerate() {
                let found = Spectrum::resolved(&problem.input);
                for (k, [value, sensitivity]) in known.iter().enumerate() {
                    assert!((found.values[k] - value).abs() <= f64::EPSILON * value.abs(), "{problem} {index}, {k}");
                    assert!(found.sensitivities[k] <= sensitivity * (1.0 + 1e-12), "{problem} {index}, {k}");
                }
            }
        }
    }
}
