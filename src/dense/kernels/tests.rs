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
        for (rows, diagonal_rows, columns) in [(1, 1, 1), (7, 7, 3), (45, 0, 4), (100, 32, 32), (77, 32, 9)] {
            let (entries, x_by_row, x_by_column) =
                (random::<T>(3, rows * columns), random(4, rows), random(5, columns));
            let entries = View::packed(&entries, rows, columns);
            let (mut by_row, mut by_column) = (vec![T::zero(); rows], vec![T::zero(); columns]);
            for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
                by_column[column] += entries.at(row, column).conjugate() * x_by_row[row];
                if row >= diagonal_rows {
                    by_row[row] += entries.at(row, column) * x_by_column[column];
                }
            }
            for arch in instruction_sets() {
                let (y_by_row, y_by_column) = (&mut vec![T::zero(); rows][..], &mut vec![T::zero(); columns][..]);
                let (x_by_row, x_by_column) = (&x_by_row[..], &x_by_column[..]);
                let strip = Strip { entries, diagonal_rows, x_by_row, y_by_row, x_by_column, y_by_column };
                add_hermitian_product(arch, strip);
                let error = distance(y_by_row, &by_row).max(distance(y_by_column, &by_column));
                assert!(error <= 32.0 * T::ROUNDOFF, "{arch:?}, {rows} rows");
            }
        }
    }
    in_four_precisions!(check());
}

/// Integers of nearly full length, whose products are summed exactly in 128 bits.
#[test]
fn twofold_products_have_twice_the_digits() {
    fn check<T: Scalar>() {
        let (rows, depth, columns, unit) = (203, 141, 195, 1.0 / T::EPSILON);
        let integers = |seed, length| {
            let rounded = |x: T| T::from_parts((x.real() * unit).round(), (x.imaginary() * unit).round());
            Vec::from_iter(random::<T>(seed, length).into_iter().map(rounded))
        };
        let parts = |x: T| num_complex::Complex::new(x.real() as i128, x.imaginary() as i128);
        let (left, right) = (integers(1, rows * depth), integers(2, depth * columns));
        for (arch, operand) in
            instruction_sets().into_iter().zip([Operand::Plain, Operand::Adjoint].into_iter().cycle())
        {
            let is_plain = operand == Operand::Plain;
            let left = if is_plain { View::packed(&left, rows, depth) } else { View::packed(&left, depth, rows) };
            let right = View::packed(&right, depth, columns);
            let mut sum = [0, 1].map(|_| vec![T::zero(); rows * columns]);
            let views = sum.each_mut().map(|part| ViewMut::packed(part, rows, columns));
            twofold::Multiplier::on(arch).unwrap().add((left, operand), right, views);
            let rounding =
                crate::distributed::twofold::Twofold::<T>::rounding(operand, depth, 1) / (T::EPSILON * T::EPSILON);
            let mut squares = 0.0;
            for (place, (&high, &low)) in sum[0].iter().zip(&sum[1]).enumerate() {
                let entry = |k| if is_plain { left.at(place % rows, k) } else { left.at(k, place % rows).conjugate() };
                let exact: num_complex::Complex<i128> =
                    (0..depth).map(|k| parts(entry(k)) * parts(right.at(k, place / rows))).sum();
                let size: f64 = (0..depth).map(|k| entry(k).modulus() * right.at(k, place / rows).modulus()).sum();
                let error = exact - parts(high) - parts(low);
                let error = (error.re as f64).hypot(error.im as f64) / (size * T::EPSILON * T::EPSILON);
                assert!(error <= rounding.min(1000.0), "{arch:?}: {error} eps^2");
                squares += error * error;
            }
            // The errors are sums of roundings: all are within the worst case, and most are far below it.
            let deviation = (squares / (rows * columns) as f64).sqrt();
            assert!(deviation <= 64.0, "{arch:?}: {deviation} eps^2");
        }
    }
    in_four_precisions!(check());
}

#[test]
fn twofold_sums_of_equal_terms_keep_their_low_parts_small() {
    const DEPTH: usize = 1 << 20;
    let (tenths, mut sum) = (vec![0.1f32; DEPTH], [[0.0f32]; 2]);
    let (column, views) = (View::packed(&tenths, DEPTH, 1), sum.each_mut().map(|part| ViewMut::packed(part, 1, 1)));
    twofold::Multiplier::new().unwrap().add((column, Operand::Adjoint), column, views);
    let exact = tenths[0].squared() * DEPTH as f64;
    let error = (exact - sum[0][0].real() - sum[1][0].real()).abs() / exact;
    // Each sum of 128 terms rounds the low part once, which is below half an eps.
    assert!(error <= (DEPTH / 128) as f64 * f32::ROUNDOFF * f32::ROUNDOFF, "{error:e}");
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
                let room = &mut vec![T::one(); first * second];
                add_inner_products(arch, -1.0, [left, right], ViewMut::packed(&mut products, first, second), room);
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
                    (old.clone(), vec![T::zero(); size * (size + 96)], vec![0.0; size]);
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
