use super::*;
use crate::dense::View;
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

/// All that the vector kernels make of two random vectors.
fn results<T: Scalar>(arch: Arch, length: usize) -> Vec<T> {
    let (mut x, mut y) = (random::<T>(1, length), random::<T>(2, length));
    let signs: Vec<T> = (0..length).map(|index| T::of(if index % 3 == 0 { -1.0 } else { 1.0 })).collect();
    let mut results = vec![dot_on(arch, &x, &y), signed_dot_on(arch, &x, &signs, &y), T::of(largest_part_on(arch, &x))];
    add_multiple_on(arch, T::from_parts(0.3, -0.7), &x, &mut y);
    for sign in [1.0, -1.0] {
        rotate_on(arch, Rotation::annihilating([2.0, 1.0], T::from_parts(0.5, 0.25), sign).0, &mut x, &mut y);
    }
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
