use super::*;
use crate::dense::blas::{Operand, multiply};
use crate::dense::{View, ViewMut};
use crate::testing::{distance, in_four_precisions, instruction_sets, random};

vectorized! {
    fn rotate_on<'a, T>(simd, rotation: Rotation<T>, x: &'a mut [T], y: &'a mut [T]) -> () {
        rotate_with(simd, &rotation, x, y);
    }
}

vectorized! {
    fn add_multiple_on<'a, T>(simd, multiple: T, x: &'a [T], sum: &'a mut [T]) -> () {
        add_multiple_with(simd, multiple, x, sum);
    }
}

vectorized! {
    fn four_dots_on<'a, T>(simd, columns: &'a [T], signs: Option<&'a [T]>) -> [T; 4] {
        let column = |index| View::packed(columns, 48, 8).column(index);
        four_dots_with(simd, [0, 1, 2, 3].map(column), signs, [4, 5, 6, 7].map(column))
    }
}

/// All that the vector kernels make of two random vectors.
fn results<T: Scalar>(arch: Arch, length: usize) -> Vec<T> {
    let (mut x, mut y) = (random::<T>(1, length), random::<T>(2, length));
    let signs: Vec<T> = (0..length).map(|index| T::of(if index % 3 == 0 { -1.0 } else { 1.0 })).collect();
    let mut results = vec![dot_on(arch, &x, &y), signed_dot_on(arch, &x, &signs, &y), T::of(largest_part_on(arch, &x))];
    add_multiple_on(arch, T::from_parts(0.3, -0.7), &x, &mut y);
    for sign in [1.0, -1.0] {
        rotate_on(arch, Rotation::annihilating([2.0, 1.0], T::from_parts(0.5, 0.25), sign).0, &mut x, &mut y);
    }
    results.extend(four_dots_on::<T>(arch, &random(5, 8 * 48), length.is_multiple_of(2).then_some(&random(6, 48))));
    results.extend(x.into_iter().chain(y));
    results
}

#[test]
fn every_instruction_set_agrees_with_the_portable_kernels() {
    fn check<T: Scalar>() {
        for (arch, length) in instruction_sets().into_iter().flat_map(|arch| (0..150).map(move |length| (arch, length)))
        {
            let error = distance(&results::<T>(arch, length), &results::<T>(Arch::Scalar, length));
            assert!(error <= 32.0 * T::ROUNDOFF, "{arch:?}, length {length}: {error:e}");
        }
    }
    in_four_precisions!(check());
}

#[test]
fn hermitian_product_agrees_with_the_definition() {
    fn check<T: Scalar>() {
        for (rows, top, columns) in [(1, 1, 1), (7, 7, 3), (45, 4, 4), (100, 32, 32), (77, 32, 9)] {
            let (entries, x) = (random::<T>(3, rows * columns), random::<T>(4, rows));
            let strip = View::packed(&entries, rows, columns);
            let mut expected = vec![T::zero(); rows];
            for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
                let own = top - columns + column;
                expected[own] += strip.at(row, column).conjugate() * x[row];
                if row >= top {
                    expected[row] += strip.at(row, column) * x[own];
                }
            }
            for arch in instruction_sets() {
                let mut y = vec![T::zero(); rows];
                add_hermitian_product(arch, strip, top, &x, &mut y);
                assert!(distance(&y, &expected) <= 32.0 * T::ROUNDOFF, "{arch:?}, {rows} rows");
            }
        }
    }
    in_four_precisions!(check());
}

#[test]
fn largest_part_does_not_pass_over_nan() {
    for (arch, place) in instruction_sets().into_iter().flat_map(|arch| (0..40).map(move |place| (arch, place))) {
        let mut x = [1.0f32; 40];
        x[place] = -f32::NAN;
        assert!(largest_part_on(arch, &x).is_nan());
    }
}

const TALL_SHAPES: [(usize, usize, usize); 5] = [(16, 1, 0), (48, 3, 5), (1136, 13, 9), (80, 32, 32), (64, 64, 63)];

#[test]
fn tall_inner_products_agree_with_blas() {
    fn check<T: Scalar>() {
        for (rows, first, second) in TALL_SHAPES {
            let (left, right) = (random::<T>(7, rows * first), random::<T>(8, rows * second));
            let (left, right) = (View::packed(&left, rows, first), View::packed(&right, rows, second));
            let mut expected = random::<T>(9, first * second);
            multiply(
                -1.0,
                (left, Operand::Adjoint),
                (right, Operand::Plain),
                1.0,
                ViewMut::packed(&mut expected, first, second),
            );
            for arch in instruction_sets() {
                let mut products = random::<T>(9, first * second);
                add_inner_products(arch, -1.0, left, right, ViewMut::packed(&mut products, first, second));
                assert!(distance(&products, &expected) <= rows as f64 * T::ROUNDOFF, "{arch:?}, {rows} rows");
            }
        }
    }
    in_four_precisions!(check());
}

#[test]
fn tall_updates_agree_with_blas() {
    fn check<T: Scalar>(triangular: bool) {
        for (rows, split, second) in TALL_SHAPES {
            let size = split + second;
            let (old, mut change) = (random::<T>(10, rows * size), random::<T>(11, size * size));
            for (index, entry) in change.iter_mut().enumerate() {
                let (row, column) = (index % size, index / size);
                *entry = entry.scaled(f64::from(!(triangular && row > column && (row < split) == (column < split))));
            }
            let order: Vec<usize> = (0..size).map(|place| (place + 2) % size).collect();
            let update = Recombination { order: &order, change: View::packed(&change, size, size) };
            let permuted: Vec<T> =
                order.iter().flat_map(|&column| View::packed(&old, rows, size).column(column)).copied().collect();
            let mut expected = permuted.clone();
            let factors = ((View::packed(&permuted, rows, size), Operand::Plain), (update.change, Operand::Plain));
            multiply(1.0, factors.0, factors.1, 1.0, ViewMut::packed(&mut expected, rows, size));
            for arch in instruction_sets() {
                let (mut new, mut scratch, mut squares) =
                    (old.clone(), vec![T::zero(); size * (size + 80)], vec![0.0; size]);
                let blocks = ViewMut::packed(&mut new, rows, size).split_columns(split).into();
                recombine(arch, &update, blocks, &mut scratch, &mut squares);
                assert!(distance(&new, &expected) <= (8 + size) as f64 * T::ROUNDOFF, "{arch:?}, {rows} rows");
                let mut ratios = new.chunks(rows).zip(squares).map(|(column, square)| square / squared_norm(column));
                assert!(ratios.all(|ratio| (ratio - 1.0).abs() <= rows as f64 * T::ROUNDOFF));
            }
        }
    }
    in_four_precisions!(check(false));
    in_four_precisions!(check(true));
}
