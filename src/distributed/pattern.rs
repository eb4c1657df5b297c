//! The largest rank that a matrix's zeros allow: the most nonzero entries of which no two share a row or column.
//!
//! Every rank matches rows to columns on the same small sample of the entries. A search that finds no better matching
//! reaches some columns, and all their rows in the sample. The matching is the best for the whole matrix too,
//! unless such a column has an entry in another row (König). So the next sample is drawn from those entries.

use std::collections::VecDeque;
use std::ops::Range;

use super::{Distributed, Part};
use crate::dense::Scalar;

/// A few samples are usual. Each reads the matrix once, and adds an entry for each row and column at most.
const MOST_SAMPLES: u64 = 48;

/// No matrix with these zeros has a larger rank. `Part::Lower` stands for a Hermitian matrix.
pub fn structural_rank<T: Scalar>(matrix: &Distributed<T>, part: Part) -> usize {
    let (rows, columns, team) = (matrix.rows(), matrix.columns(), &matrix.grid.team);
    // Rows are numbered after the columns.
    let mut degrees: Vec<u64> = vec![0; columns + rows];
    for_each_nonzero(matrix, part, |row, column| {
        degrees[column] += 1;
        degrees[columns + row] += 1;
    });
    team.sum(&mut degrees);

    let mut matching: Matching = Matching::new(rows, columns);
    for sample in 0..MOST_SAMPLES {
        let mut picks: Vec<u64> = vec![u64::MAX; columns + rows];
        for_each_nonzero(matrix, part, |row, column| {
            if matching.roots[column].is_some() && matching.reached_from[row].is_none() {
                // A triangle needs the partners that have the least choice, and a dense block any but the same few.
                let chance: u64 = hash(row, column, sample);
                let rank =
                    |degree: u64| if sample % 2 == 0 { degree.min(1 << 19) << 11 | chance >> 53 } else { chance >> 33 };
                picks[column] = picks[column].min(rank(degrees[columns + row]) << 32 | row as u64);
                picks[columns + row] = picks[columns + row].min(rank(degrees[column]) << 32 | column as u64);
            }
        });
        // Some libraries order unsigned numbers as signed ones.
        let mut picks: Vec<i64> = picks.into_iter().map(|pick| i64::try_from(pick).unwrap_or(i64::MAX)).collect();
        team.minimum(&mut picks);
        if picks.iter().all(|&pick| pick == i64::MAX) {
            return matching.size;
        }
        for (own, pick) in picks.into_iter().enumerate().filter(|&(_, pick)| pick < i64::MAX) {
            let (row, column) =
                if own < columns { (pick as u32, own) } else { ((own - columns) as u32, pick as u32 as usize) };
            matching.entries[column].push(row);
        }
        while matching.grow() {}
    }
    rows.min(columns)
}

fn hash(row: usize, column: usize, sample: u64) -> u64 {
    const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed: u64 = ((row as u64) << 32 | column as u64).wrapping_add(sample << 58).wrapping_mul(MIXER);
    (mixed ^ mixed >> 32).wrapping_mul(MIXER)
}

/// This rank's nonzero entries, each with its mirror image if the part is a triangle.
pub(super) fn for_each_nonzero<T: Scalar>(matrix: &Distributed<T>, part: Part, mut visit: impl FnMut(usize, usize)) {
    let indices: Vec<usize> = matrix.row_indices();
    for (column, entries) in matrix.held() {
        let rows: Range<usize> = matrix.rows_in(part, column);
        for (&row, _) in indices[rows.clone()].iter().zip(&entries[rows]).filter(|(_, entry)| !entry.is_zero()) {
            visit(row, column);
            if part != Part::All {
                visit(column, row);
            }
        }
    }
}

struct Matching {
    /// The rows of the sample in each column.
    entries: Vec<Vec<u32>>,
    row_of: Vec<Option<usize>>,
    column_of: Vec<Option<usize>>,
    size: usize,
    /// In the last search, the free column from which each column was reached, and the column before each row.
    roots: Vec<Option<usize>>,
    reached_from: Vec<Option<usize>>,
}

impl Matching {
    fn new(rows: usize, columns: usize) -> Self {
        Self {
            entries: vec![Vec::new(); columns],
            row_of: vec![None; columns],
            column_of: vec![None; rows],
            size: 0,
            roots: (0..columns).map(Some).collect(),
            reached_from: vec![None; rows],
        }
    }

    /// Searches from all free columns at once, along paths whose entries are unmatched and matched in turn.
    /// One that ends in a free row is turned over. False if there was none.
    fn grow(&mut self) -> bool {
        self.roots = (0..self.row_of.len()).map(|column| self.row_of[column].is_none().then_some(column)).collect();
        self.reached_from.fill(None);
        let (mut queue, before): (VecDeque<usize>, usize) = (self.roots.iter().flatten().copied().collect(), self.size);
        while let Some(column) = queue.pop_front() {
            let root: usize = self.roots[column].expect("it was reached");
            for place in 0..self.entries[column].len() {
                let row: usize = self.entries[column][place] as usize;
                if self.row_of[root].is_some() || self.reached_from[row].is_some() {
                    continue;
                }
                self.reached_from[row] = Some(column);
                match self.column_of[row] {
                    Some(next) => {
                        self.roots[next] = Some(root);
                        queue.push_back(next);
                    }
                    None => self.turn_over(row),
                }
            }
        }
        self.size > before
    }

    fn turn_over(&mut self, free_row: usize) {
        let mut next: Option<usize> = Some(free_row);
        while let Some(row) = next {
            self.column_of[row] = self.reached_from[row];
            next = self.row_of[self.reached_from[row].expect("it is on the path")].replace(row);
        }
        self.size += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Whole, on_grids};

    /// By elimination modulo a prime, with random numbers in the place of the entries.
    fn generic_rank(pattern: &Whole) -> usize {
        const PRIME: u64 = (1 << 31) - 1;
        let mut random = fastrand::Rng::with_seed(1);
        let mut entry = |i, j| if pattern.at(i, j).re == 0.0 { 0 } else { random.u64(1..PRIME) };
        let mut rows =
            Vec::from_iter((0..pattern.rows).map(|i| Vec::from_iter((0..pattern.columns).map(|j| entry(i, j)))));
        for column in 0..pattern.columns {
            let Some(place) = rows.iter().position(|row| row[column] != 0) else { continue };
            let pivot = rows.swap_remove(place);
            for row in &mut rows {
                let multiple = PRIME - row[column];
                row.iter_mut().zip(&pivot).for_each(|(x, y)| *x = (*x * pivot[column] + multiple * y) % PRIME);
            }
        }
        pattern.rows - rows.len()
    }

    #[test]
    fn it_is_the_rank_of_a_generic_matrix_with_the_same_zeros() {
        const ORDER: usize = 121;
        let chance = |i: usize, j: usize, degree: usize| hash(i.max(j), i.min(j), 1) % (ORDER as u64) < degree as u64;
        let patterns: [&dyn Fn(usize, usize) -> bool; 8] = [
            &|_, _| false,
            &|i, j| i != j,
            &|i, j| i.abs_diff(j) == 1,
            &|i, j| (i < 40) != (j < 40),
            &|i, j| i.min(j) < 9,
            &|i, j| i + j < ORDER - 3,
            &|i, j| chance(i, j, 1),
            &|i, j| chance(i, j, 3),
        ];
        on_grids(|grid| {
            for is_set in patterns {
                for (rows, columns) in [(ORDER, ORDER), (ORDER, 70), (50, ORDER)] {
                    let whole = Whole::new(rows, columns, |i, j| f64::from(is_set(i, j)).into());
                    assert_eq!(structural_rank(&whole.on::<f32>(grid), Part::All), generic_rank(&whole));
                    if rows == columns {
                        assert_eq!(structural_rank(&whole.lower().on::<f32>(grid), Part::Lower), generic_rank(&whole));
                    }
                }
            }
        });
    }
}
