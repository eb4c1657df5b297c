//! For the unit tests: the certificate on spoilt vectors, held to inertias in 1500-bit arithmetic.
//!
//! The k-th eigenvalue is at least t if fewer than k lie below t. That count needs no eigensolver.

use rug::Float;

use crate::accuracy::problem::{Eigensystem, Problem};
use crate::certificate::Enclosure;
use crate::certificate::{Certificate, Couplings, Weights};
use crate::dense::{Scalar, power};
use crate::distributed::bounded::Arithmetic;
use crate::testing::Whole;

const BITS: u32 = 1500;

/// A real matrix. A complex entry a + ib is the block [a, -b; b, a], which doubles each eigenvalue.
#[derive(Clone)]
pub struct Exact(Vec<Vec<Float>>);

impl Exact {
    pub fn of(matrix: &Whole) -> Self {
        let entry = |i: usize, j: usize| {
            let x = matrix.at(i / 2, j / 2);
            Float::with_val(BITS, [[x.re, -x.im], [x.im, x.re]][i % 2][j % 2])
        };
        Self((0..2 * matrix.rows).map(|i| (0..2 * matrix.columns).map(|j| entry(i, j)).collect()).collect())
    }

    pub fn times(&self, right: &Whole) -> Self {
        let Self(right) = Self::of(right);
        let entry = |row: &[Float], j: usize| {
            Float::with_val(BITS, Float::dot(row.iter().zip(right.iter().map(|row| &row[j]))))
        };
        Self(self.0.iter().map(|row| (0..right[0].len()).map(|j| entry(row, j)).collect()).collect())
    }
}

/// A pencil (K, M) with the eigenvalues of some problem.
pub struct Oracle {
    pub k: Exact,
    pub m: Exact,
}

impl Oracle {
    /// How many eigenvalues of K - t M are negative. t moves a little to one `side`, which leaves no pivot zero.
    fn negatives(&self, t: f64, side: f64) -> usize {
        let t: Float = Float::with_val(BITS, t) + (Float::with_val(BITS, side) >> 600_u32);
        let row =
            |(k, m): (&Vec<Float>, &Vec<Float>)| k.iter().zip(m).map(|(k, m)| k.clone() - m.clone() * &t).collect();
        let mut rows: Vec<Vec<Float>> = self.k.0.iter().zip(&self.m.0).map(row).collect();
        let mut count = 0;
        while let Some(last) = rows.pop() {
            let pivot = &last[rows.len()];
            count += usize::from(*pivot < 0);
            for (i, row) in rows.iter_mut().enumerate().filter(|(i, _)| !last[*i].is_zero()) {
                let multiplier = last[i].clone() / pivot;
                (0..=i).for_each(|j| row[j] -= &multiplier * &last[j]);
            }
        }
        count / 2
    }

    /// Fails unless each place holds its eigenvalue. Returns how many are finite.
    #[track_caller]
    pub fn assert_encloses(&self, Enclosure(places): &Enclosure, exponent: i32, what: &str) -> usize {
        let infinite = self.negatives(-1e100, 0.0);
        let below = |end: f64, side: f64| self.negatives(power::times_two_to(end, exponent), side) - infinite;
        let finite =
            Vec::from_iter(places.iter().enumerate().filter(|(_, [lower, upper])| (upper - lower).is_finite()));
        for &(place, &[lower, upper]) in &finite {
            assert!(below(lower, -1.0) <= place && below(upper, 1.0) > place, "{what}: place {place} of {places:?}");
        }
        finite.len()
    }

    /// Spoils what was `found` in many ways, and holds each certificate of it to the inertias: in both arithmetics,
    /// with all columns measured and with most of them sketched.
    pub fn assert_sound<T: Scalar>(&self, problem: &impl Problem<T>, found: &Eigensystem<T>, name: &str) {
        let (count, exponent) = (found.fields[0].columns(), found.spectrum.exponent);
        let operator = problem.operator(found.spectrum.unit()).unwrap();
        let mut finite = 0;
        for (number, (damage, spoilt)) in spoilt(found).into_iter().enumerate() {
            let (values, fields) = (&spoilt.spectrum.values, &spoilt.fields);
            let arithmetic = [Arithmetic::Extended, Arithmetic::Working][number % 2];
            let weights = [Weights::PROOF, Weights::estimated(found.spectrum.goal.safety, count)][number / 2 % 2];
            let mut certificate = Certificate::new(&operator, (values, fields), spoilt.spectrum.allowed()).unwrap();
            let needed = if number % 3 == 2 { vec![number % count] } else { Vec::from_iter(0..count) };
            let columns = certificate.sketch_clear_of((&operator, fields), &[values[needed[0]]], &needed).unwrap();
            for columns in columns.chunks(3) {
                let strip = Couplings::measure(&operator, (values, fields, &[]), columns, arithmetic).unwrap();
                certificate.add(&certificate.charges_of(&strip, weights).unwrap());
            }
            let what = format!("{name} in {}, {damage}", std::any::type_name::<T>());
            if fields[0].grid.team.rank() == 0 {
                finite += self.assert_encloses(&Enclosure::certified(values, &certificate.radii()), exponent, &what);
                assert!(number > 0 || finite == values.len(), "{what}: the bounds are infinite");
            }
        }
        assert!(found.fields[0].grid.team.rank() > 0 || finite >= 4 * count, "{name}: too few bounds were tested");
    }
}

/// What was found, and then the same with its values or vectors wrong in ways and sizes, up to random ones.
pub fn spoilt<T: Scalar>(found: &Eigensystem<T>) -> Vec<(String, Eigensystem<T>)> {
    let ways = ["mixed", "shifted", "noisy", "stretched"];
    let sizes = [T::EPSILON.powf(0.75), T::EPSILON.powf(0.4), 0.02];
    let damages = [("intact", 0.0)].into_iter().chain(ways.into_iter().flat_map(|way| sizes.map(|size| (way, size))));
    let spoil = |(seed, (way, size)): (usize, (&str, f64))| {
        let (mut spectrum, count) = (found.spectrum.clone(), found.fields[0].columns());
        let square = Whole::random::<T>(seed as u64, count, count);
        // Nearly a rotation, so that the vectors stay nearly orthonormal.
        let turn = square.map(|i, j, x| f64::from(i == j) + size * (x - square.at(j, i).conj()));
        let field = |(number, field): (usize, &crate::distributed::Distributed<T>)| {
            let (whole, is_hit) = (Whole::of(field), seed % found.fields.len() == number);
            let noise = Whole::random::<T>(seed as u64, whole.rows, count);
            let largest = |j: usize| (0..whole.rows).map(|i| whole.at(i, j).norm()).fold(0.0, f64::max);
            match way {
                "mixed" => whole.times(&turn),
                "noisy" if is_hit => whole.map(|i, j, x| x + size * largest(j) * noise.at(i, j)),
                "stretched" if is_hit => whole.map(|_, j, x| x * (1.0 + 4.0 * size * noise.at(0, j).re)),
                "random" => noise,
                _ => whole,
            }
            .on::<T>(&field.grid)
        };
        for (index, value) in spectrum.values[..count].iter_mut().enumerate().filter(|_| way == "shifted") {
            *value *= 1.0 + 100.0 * size * square.at(index, 0).re;
        }
        (
            format!("{way} by {size:.0e}"),
            Eigensystem { spectrum, fields: found.fields.iter().enumerate().map(field).collect() },
        )
    };
    damages.chain([("random", 1.0)]).enumerate().map(spoil).collect()
}
