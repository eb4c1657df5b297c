//! Each part of a method, seen in what one visit does to one pair of blocks.

use num_complex::Complex64;

use super::*;
use crate::testing::{allocations_in, distance, in_four_precisions, instruction_sets, random};

/// Two blocks whose accumulated matrix is the identity, so that it shows the transformation.
struct Pair<T: Scalar> {
    columns: Matrix<T>,
    layout: BlockLayout,
    solver: PivotSolver<T>,
}

impl<T: Scalar> Pair<T> {
    fn new(name: &str, work: &[T], positive_rows: usize, signs: &[f64]) -> Self {
        let method = Method::ALL.into_iter().find(|method| method.name == name).unwrap();
        let (size, rows) = (signs.len(), work.len() / signs.len());
        let layout = BlockLayout::new::<T>(rows, positive_rows, size, size / 2);
        let mut columns = Matrix::zeros(layout.rows(), size).unwrap();
        for (index, entries) in work.chunks(rows).enumerate() {
            let column = columns.column_mut(index);
            column[..rows].copy_from_slice(entries);
            (column[layout.accumulated.start + index], column[layout.sign()]) = (T::one(), T::of(signs[index]));
        }
        let aim = Aim { method, inner_sweeps: Some(30), tolerance: 8.0 * T::ROUNDOFF, negligible: 0.0 };
        Self { columns, solver: PivotSolver::new(aim, layout.clone()).unwrap(), layout }
    }

    /// Twelve columns of mixed signs and of norms in no order.
    fn random(name: &str) -> Self {
        let mut work = random::<T>(5, 40 * 12);
        work.iter_mut()
            .enumerate()
            .for_each(|(index, entry)| *entry = entry.scaled(1.5f64.powi(index as i32 / 40 * 5 % 12)));
        let hyperbolic = name.starts_with('h');
        let signs: Vec<f64> = (0..12).map(|index| if hyperbolic && index % 3 == 0 { -1.0 } else { 1.0 }).collect();
        Self::new(name, &work, if hyperbolic { 40 } else { 25 }, &signs)
    }

    fn visit(&mut self, first_step: bool) -> Progress {
        let (left, right) = self.columns.view_mut().split_columns(self.layout.width);
        let mut blocks = [left, right];
        for block in &mut blocks {
            self.layout.refresh_norms(block);
            self.layout.refresh_gram(block);
        }
        assert_eq!(allocations_in(|| self.solver.visit(blocks, first_step)), 0);
        self.solver.take_progress()
    }

    fn inner_product(&self, first: usize, second: usize) -> T {
        let sign = |row| if row < self.layout.positive_rows { 1.0 } else { -1.0 };
        let term = |row: usize| {
            (self.columns.column(first)[row].conjugate() * self.columns.column(second)[row]).scaled(sign(row))
        };
        self.layout.work.clone().map(term).fold(T::zero(), |sum, term| sum + term)
    }

    fn cosine(&self, first: usize, second: usize) -> f64 {
        let norm = |index| kernels::squared_norm(&self.columns.column(index)[self.layout.work.clone()]).sqrt();
        self.inner_product(first, second).largest_part() / norm(first) / norm(second)
    }

    fn largest_cosine(&self) -> f64 {
        (0..self.columns.columns())
            .flat_map(|second| (0..second).map(move |first| self.cosine(first, second)))
            .fold(0.0, f64::max)
    }

    fn signs(&self) -> Vec<f64> {
        (0..self.columns.columns()).map(|index| self.columns.column(index)[self.layout.sign()].real()).collect()
    }

    fn values(&self) -> Vec<f64> {
        self.signs().iter().enumerate().map(|(index, sign)| sign * self.inner_product(index, index).real()).collect()
    }
}

#[test]
fn full_block_methods_diagonalize_and_block_oriented_ones_do_not() {
    fn check<T: Scalar>() {
        for method in Method::ALL {
            let mut pair = Pair::<T>::random(method.name);
            let before = pair.visit(true).cosine;
            let after = pair.largest_cosine();
            if method.blocking == Blocking::Oriented {
                assert!(1e-3 < after && after < before, "{}: {after:e}", method.name);
            } else {
                let spread = if method.blocking == Blocking::Full { 1.0 } else { 1.5f64.powi(22) };
                assert!(after < 100.0 * spread * T::ROUNDOFF, "{}: {after:e}", method.name);
            }
        }
    }
    in_four_precisions!(check());
}

#[test]
fn transformations_preserve_the_signs() {
    for method in Method::ALL {
        let mut pair = Pair::<Complex64>::random(method.name);
        let old_signs: Vec<_> = pair.signs().into_iter().map(Complex64::of).collect();
        pair.visit(true);
        let accumulated = |index| &pair.columns.column(index)[pair.layout.accumulated.clone()];
        for (first, second) in (0..144).map(|index| (index / 12, index % 12)) {
            let signed: Vec<_> = accumulated(second).iter().zip(&old_signs).map(|(entry, sign)| entry * sign).collect();
            let expected = if first == second { pair.signs()[first] } else { 0.0 };
            assert!((kernels::dot(accumulated(first), &signed) - expected).norm() < 1e-14, "{}", method.name);
        }
    }
}

#[test]
fn block_oriented_methods_rotate_within_a_block_in_the_first_step_only() {
    // Columns 0 and 1 are coupled, and so are 1 and 2, slightly.
    let work = [2.0, 0.0, 0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 0.0, 1e-6, 0.5, 0.0, 0.0, 0.0, 0.0, 0.25];
    for name in ["hb", "hbc", "hbsc", "tb", "tbc"] {
        for first_step in [false, true] {
            let mut pair = Pair::new(name, &work, 4, &[1.0; 4]);
            pair.visit(first_step);
            assert_eq!(pair.cosine(0, 1) < 1e-5, first_step, "{name}");
        }
    }
}

#[test]
fn pivoting_decides_the_order() {
    let falls = |values: Vec<f64>| values.is_sorted_by(|a, b| a >= b);
    for name in ["hf", "hfc", "hfsc", "tf", "tfc", "tfdc"] {
        let mut pair = Pair::<f64>::random(name);
        let signs = pair.signs();
        pair.visit(true);
        // A visit that finds nothing to do sorts nothing, so disturb the columns a little.
        pair.columns.column_mut(0)[0] += 1e-2;
        pair.visit(true);
        let by_magnitude = falls(pair.values().into_iter().map(f64::abs).collect());
        assert_eq!(by_magnitude, ["hfc", "tfc", "tfdc"].contains(&name), "{name}");
        assert_eq!(falls(pair.values()), name == "hfsc", "{name}");
        assert_eq!(pair.signs() == signs, !["hfc", "hfsc"].contains(&name), "{name}");
    }
}

#[test]
fn singular_pivot_blocks_are_diagonalized() {
    // The first and last columns of the factor in the paper's Example 1, with the negative row last.
    let work = [1.0, 0.0, 0.0, 0.0, 1.0, 1.0, 0.5f64.sqrt(), 1.5f64.sqrt()];
    for name in ["tb", "tbc", "tf", "tfc", "tfdc"] {
        let mut pair = Pair::new(name, &work, 3, &[1.0; 2]);
        pair.visit(true);
        let mut values = pair.values();
        values.sort_by(f64::total_cmp);
        assert!(distance(&values, &[0.0, 2.0]) < 1e-15 && pair.largest_cosine() < 1e-15, "{name}: {values:?}");
    }
}

#[test]
fn columns_that_the_gram_matrix_cannot_tell_apart_go_through_qr() {
    let work: Vec<f64> = random::<f64>(6, 40).into_iter().map(|entry| 1.0 + 1e-10 * entry).collect();
    let mut pair = Pair::new("hfsc", &work, 10, &[1.0; 4]);
    pair.visit(true);
    // Rounding leaves 1e-16 of the common part beside the 1e-10 that differs.
    assert!(pair.largest_cosine() < 1e-4, "{:e}", pair.largest_cosine());
}

#[test]
fn divide_and_conquer_is_kept_from_graded_and_nearly_diagonal_blocks() {
    let mut square = Square::<f64>::new(2).unwrap();
    square.size = 2;
    for (short, cosine, expected) in [(0.1, 0.1, true), (1e-6, 0.1, false), (0.1, 1e-6, false), (0.0, 0.1, false)] {
        square.norms = vec![1.0, short];
        assert_eq!(direct::is_worthwhile(&square, cosine), expected);
    }
}

#[test]
fn orthogonal_pairs_are_skipped() {
    let mut pair = Pair::<f64>::new("hfsc", &[1.0, 1.0, 3.0, -3.0], 2, &[-1.0, 1.0]);
    assert!(pair.visit(true).is_final(2, 0.0));
    assert_eq!(pair.values(), [-2.0, 18.0]);
    report::count(|counts| assert_eq!((counts.pivots, counts.updates), (1, 0)));
}

#[test]
fn a_sweep_with_tiny_cosines_is_final_unless_there_is_a_cluster() {
    for (gap, expected) in [(0.5, true), (1e-11, false)] {
        let mut pair = Pair::<f64>::new("hfsc", &[1.0, 0.0, 1e-10, 1.0 - gap], 2, &[1.0; 2]);
        assert_eq!(pair.visit(true).is_final(100, 1e-15), expected);
    }
}

#[test]
fn every_instruction_set_gives_the_portable_eigenvalues() {
    fn check<T: Scalar>() {
        for name in ["hfsc", "tfc"] {
            let values = |arch| {
                let mut pair = Pair::<T>::random(name);
                pair.solver.arch = arch;
                pair.solver.layout.narrow = Some(arch).filter(|arch| !matches!(arch, Arch::Scalar));
                pair.visit(true);
                pair.values()
            };
            for arch in instruction_sets() {
                let ratios: Vec<f64> = values(arch).iter().zip(values(Arch::Scalar)).map(|(a, b)| a / b).collect();
                assert!(distance(&ratios, &[1.0; 12]) < 200.0 * T::ROUNDOFF, "{name} with {arch:?}");
            }
        }
    }
    in_four_precisions!(check());
}
