//! The caller's Hermitian matrix or pair, as the rungs see it.
//!
//! A pair is scaled by powers of two, to S B S with a diagonal near 1, which makes L as well conditioned
//! as it can be; A is scaled to match. If its rows are then graded, both are put in the order in which
//! L adds small rows to large ones and never the reverse, so that the standard problem stays graded.

#![forbid(unsafe_code)]

pub mod inverse_factor;
pub mod metric;

use crate::dense::{Scalar, power};
use crate::distributed::pattern::structural_rank;
use crate::distributed::{Distributed, Loader, Part, potrf};
use crate::factorization::hetrf;
use crate::failure::Failure;
use crate::normwise::Grading;
use crate::report::Phase;
use crate::tolerances::{GROWTH_BITS, PRODUCT_BITS};
pub use metric::{Form, Metric};

pub struct Pencil<'a, T> {
    load_a: Loader<'a, T>,
    pair: Option<Definite<'a, T>>,
}

/// The B of a pair.
struct Definite<'a, T> {
    load_b: Loader<'a, T>,
    metric: Metric<T>,
    /// The exponents of S.
    scales: Vec<i32>,
    /// Our row k is the caller's `order[k]`.
    order: Option<Vec<usize>>,
    /// Whether `load_b` gives what the caller stored, and no rounded product.
    is_stored: bool,
    /// See [`Pencil::add_remainders`].
    remainders: Option<[Loader<'a, T>; 2]>,
}

impl<T: Scalar> Definite<'_, T> {
    /// The exponents that scale A, and that take the vectors on which it acts to the caller's.
    fn scales_of_a(&self) -> Vec<i32> {
        if self.metric.form == Form::AxEqualsBx { self.scales.clone() } else { negated(&self.scales) }
    }

    /// Undoes some `scales` and the order.
    fn restored(&self, mut vectors: Distributed<T>, scales: &[i32]) -> Result<Distributed<T>, Failure> {
        let _phase = Phase::Vectors.enter();
        self.order.iter().try_for_each(|order| vectors.scatter_rows(order))?;
        vectors.scale_by_powers(Part::All, scales, |_| 0);
        vectors.largest_part(Part::All).map(|_| vectors).ok_or(Failure::OutOfRange)
    }
}

/// A matrix in units of two to a power.
pub struct Scaled<T> {
    pub matrix: Distributed<T>,
    pub exponent: i32,
}

impl<T: Scalar> Scaled<T> {
    /// The exponent of the largest entry that the pivoted factorization is given.
    pub const FACTORIZATION_TOP: i32 = T::MAX_EXPONENT - GROWTH_BITS;
    /// The same for the tridiagonal solver, with room for a pair's reduction and for squares.
    pub const TRIDIAGONAL_TOP: i32 = T::MAX_EXPONENT / 4;
    /// The same for products with any eigenvectors, which grow with the condition of B.
    pub const PRODUCT_TOP: i32 =
        T::MAX_EXPONENT - if T::IS_SINGLE { f32::MANTISSA_DIGITS } else { f64::MANTISSA_DIGITS } as i32 - PRODUCT_BITS;

    /// The lower triangle of S A S, where S holds two to the powers `scales`, with its largest entry
    /// near two to the power `top`. The exponent is even.
    pub fn new(mut matrix: Distributed<T>, scales: &[i32], top: i32) -> Self {
        let half: i32 = matrix
            .row_exponents(scales)
            .into_iter()
            .flatten()
            .max()
            .map_or(0, |largest| (largest - top + 1).div_euclid(2));
        let scales: Vec<i32> = scales.iter().map(|scale| scale - half).collect();
        matrix.scale_by_powers(Part::Lower, &scales, |column| scales[column]);
        Self { matrix, exponent: 2 * half }
    }
}

/// Loads a lower triangle, drops the imaginary parts on its diagonal, which callers need not set, and checks the rest.
pub fn checked<T: Scalar>(load: Loader<'_, T>) -> Result<Distributed<T>, Failure> {
    Ok(measured(load)?.0)
}

/// The same, with the largest part of an entry.
fn measured<T: Scalar>(load: Loader<'_, T>) -> Result<(Distributed<T>, f64), Failure> {
    let mut matrix: Distributed<T> = load()?;
    matrix.change_diagonal(|_, entry| T::of(entry.real()));
    matrix.largest_part(Part::Lower).map(|largest| (matrix, largest)).ok_or(Failure::NotFinite)
}

/// At least `part` of a Hermitian matrix in the given order, from its lower triangle.
fn arranged<T: Scalar>(
    mut matrix: Distributed<T>,
    order: Option<&[usize]>,
    part: Part,
) -> Result<Distributed<T>, Failure> {
    let _phase = Phase::Redistribution.enter();
    if order.is_some() || part == Part::All {
        matrix.mirror()?;
    }
    if let Some(order) = order { matrix.select(order, order) } else { Ok(matrix) }
}

/// The exponent of S that brings a positive diagonal entry of S B S near 1.
pub fn levelling_power(entry: f64) -> i32 {
    -power::exponent_of(entry).div_euclid(2)
}

/// The lower triangle of S X S.
fn scaled<T: Scalar>(mut matrix: Distributed<T>, scales: &[i32]) -> Distributed<T> {
    matrix.scale_by_powers(Part::Lower, scales, |column| scales[column]);
    matrix
}

fn negated(scales: &[i32]) -> Vec<i32> {
    scales.iter().map(|scale| -scale).collect()
}

/// Whether a B without a Cholesky factor is further from semidefinite than noise in its entries would explain.
pub fn is_indefinite<T: Scalar>(load: Loader<'_, T>) -> Result<bool, Failure> {
    let b: Distributed<T> = checked(load)?;
    let scales =
        Vec::from_iter(b.diagonal().into_iter().map(|entry| if entry > 0.0 { levelling_power(entry) } else { 0 }));
    let mut lifted: Distributed<T> = scaled(b, &scales);
    lifted.change_diagonal(|_, entry| T::of(entry.real() * (1.0 + T::EPSILON.sqrt()) + T::TINY));
    match potrf::cholesky(&mut lifted) {
        Err(Failure::NotDefinite { .. }) => Ok(true),
        outcome => outcome.map(|()| false),
    }
}

/// The G and J of A = G J G^H, in the caller's unit.
pub fn factorize<T: Scalar>(load: Loader<'_, T>) -> Result<(Distributed<T>, Vec<i32>), Failure> {
    let Scaled { matrix, exponent } =
        Pencil { load_a: load, pair: None }.a(Scaled::<T>::FACTORIZATION_TOP, Part::All)?;
    let (mut factor, signs) = hetrf::factorize(matrix)?;
    factor.scale_by_power(exponent / 2);
    Ok((factor, signs))
}

impl<'a, T: Scalar> Pencil<'a, T> {
    /// Also returns the lower triangle of A.
    pub fn of_matrix(load_a: Loader<'a, T>) -> Result<(Self, Scaled<T>), Failure> {
        let (mut matrix, largest) = measured(load_a)?;
        let exponent: i32 = if largest > 0.0 { power::exponent_of(largest) - Scaled::<T>::TRIDIAGONAL_TOP } else { 0 };
        matrix.scale_by_powers(Part::Lower, &vec![0; matrix.rows()], |_| -exponent);
        Ok((Self { load_a, pair: None }, Scaled { matrix, exponent }))
    }

    /// Factors B. Also returns the lower triangle of A, with room for its reduction.
    pub fn of_pair(form: Form, load_a: Loader<'a, T>, load_b: Loader<'a, T>) -> Result<(Self, Scaled<T>), Failure> {
        Self::of_checked(form, [checked(load_a)?, checked(load_b)?], [load_a, load_b])
    }

    /// The same for a pair that has been loaded and [`checked`].
    pub fn of_checked(
        form: Form,
        [a, b]: [Distributed<T>; 2],
        [load_a, load_b]: [Loader<'a, T>; 2],
    ) -> Result<(Self, Scaled<T>), Failure> {
        Self::of_diagonal(form, (a, b.diagonal()), [load_a, load_b], |scales, order| {
            Metric::new(arranged(scaled(b, scales), order, Part::Lower)?, form)
        })
    }

    /// The same for A x = w L L^H x, where L has zeros above its diagonal. Only rare routes load B itself.
    pub fn of_factor(
        mut lower: Distributed<T>,
        [load_a, load_b]: [Loader<'a, T>; 2],
    ) -> Result<(Self, Scaled<T>), Failure> {
        let (form, diagonal) = (Form::AxEqualsBx, lower.row_sums(T::squared));
        if diagonal.iter().any(|entry| entry.is_infinite()) {
            return Err(Failure::OutOfRange);
        }
        let (mut pencil, a) =
            Self::of_diagonal(form, (checked(load_a)?, diagonal), [load_a, load_b], |scales, order| {
                if order.is_some() {
                    drop(lower);
                    return Metric::new(arranged(scaled(checked(load_b)?, scales), order, Part::Lower)?, form);
                }
                lower.scale_by_powers(Part::Lower, scales, |_| 0);
                Metric::of_factor(lower, form)
            })?;
        pencil.pair.iter_mut().for_each(|pair| pair.is_stored = false);
        Ok((pencil, a))
    }

    /// Chooses S and the order from A and the diagonal of B, and lets `factor` factor S B S in that order.
    fn of_diagonal(
        form: Form,
        (a, diagonal): (Distributed<T>, Vec<f64>),
        [load_a, load_b]: [Loader<'a, T>; 2],
        factor: impl FnOnce(&[i32], Option<&[usize]>) -> Result<Metric<T>, Failure>,
    ) -> Result<(Self, Scaled<T>), Failure> {
        let scale = |entry: f64| if entry > 0.0 { levelling_power(entry) } else { 0 };
        let scales: Vec<i32> = diagonal.into_iter().map(scale).collect();
        let a_scales: Vec<i32> = if form == Form::AxEqualsBx { scales.clone() } else { negated(&scales) };
        let mut order: Option<Vec<usize>> =
            Grading::of(&a, &a_scales, &a.row_exponents(&a_scales)).map(|grading| grading.order);
        order.iter_mut().filter(|_| form == Form::AxEqualsBx).for_each(|order| order.reverse());

        let metric: Metric<T> = match factor(&scales, order.as_deref()) {
            // The caller is told of a minor in its own order, in which the factorization may even succeed.
            Err(Failure::NotDefinite { .. }) if order.take().is_some() => {
                Metric::new(scaled(checked(load_b)?, &scales), form)?
            }
            outcome => outcome?,
        };
        let pair = Definite { load_b, metric, scales, order, is_stored: true, remainders: None };
        let pencil = Self { load_a, pair: Some(pair) };
        let a: Scaled<T> = pencil.prepared(a, Scaled::<T>::TRIDIAGONAL_TOP, Part::Lower)?;
        Ok((pencil, a))
    }

    /// For a pair whose entries are rounded sums. The loaders give the lower triangles of what rounding has taken from
    /// A and from B. Every residual includes that, so the bounds hold for the exact sums.
    pub fn add_remainders(&mut self, loaders: [Loader<'a, T>; 2]) -> Result<(), Failure> {
        self.pair.iter_mut().for_each(|pair| pair.remainders = Some(loaders));
        let remainder: Distributed<T> = self.remainder_of_b(Part::Lower)?.expect("this is a pair");
        let (pair, is_zero) = (self.pair.as_mut().expect("this is a pair"), |lower: &Distributed<T>| {
            lower.largest_part(Part::Lower) == Some(0.0)
        });
        pair.metric.add_remainder(&remainder)?;
        // The sums of a lattice model are often exact.
        if is_zero(&{ remainder }) && is_zero(&loaders[0]()?) {
            pair.remainders = None;
        }
        Ok(())
    }

    /// Whether a sketch shows at O(n^2) that B less a diagonal `floor` is definite. It may be so if not.
    pub fn is_b_well_above(&self, floor: &[f64]) -> Result<bool, Failure> {
        let Some(Definite { metric, scales, order, .. }) = &self.pair else { return Ok(false) };
        let scaled = |row: usize| power::times_two_to(floor[row], 2 * scales[row]);
        metric.is_well_above(&Vec::from_iter(
            (0..floor.len()).map(|row| scaled(order.as_ref().map_or(row, |order| order[row]))),
        ))
    }

    /// At least `part` of that of A, in units of two to an even power.
    pub fn remainder_of_a(&self, exponent: i32, part: Part) -> Result<Option<Distributed<T>>, Failure> {
        self.remainder(0, |pair| pair.scales_of_a().iter().map(|scale| scale - exponent / 2).collect(), part)
    }

    pub fn remainder_of_b(&self, part: Part) -> Result<Option<Distributed<T>>, Failure> {
        self.remainder(1, |pair| pair.scales.clone(), part)
    }

    fn remainder(
        &self,
        number: usize,
        scales: impl Fn(&Definite<'a, T>) -> Vec<i32>,
        part: Part,
    ) -> Result<Option<Distributed<T>>, Failure> {
        let Some(pair @ Definite { remainders: Some(loaders), .. }) = &self.pair else { return Ok(None) };
        arranged(scaled(loaders[number]()?, &scales(pair)), pair.order.as_deref(), part).map(Some)
    }

    /// Whether the certificate needs no estimate for this problem.
    pub fn admits_proof(&self) -> bool {
        self.pair.as_ref().is_none_or(|pair| pair.is_stored && pair.metric.form == Form::AxEqualsBx)
    }

    pub fn metric(&self) -> Option<&Metric<T>> {
        self.pair.as_ref().map(|pair| &pair.metric)
    }

    pub fn metric_mut(&mut self) -> Option<&mut Metric<T>> {
        self.pair.as_mut().map(|pair| &mut pair.metric)
    }

    fn prepared(&self, a: Distributed<T>, top: i32, part: Part) -> Result<Scaled<T>, Failure> {
        let scales: Vec<i32> = self.pair.as_ref().map_or_else(|| vec![0; a.rows()], Definite::scales_of_a);
        let (Scaled { matrix, exponent }, order) =
            (Scaled::new(a, &scales, top), self.pair.as_ref().and_then(|pair| pair.order.as_deref()));
        Ok(Scaled { matrix: arranged(matrix, order, part)?, exponent })
    }

    /// At least `part` of A, with its largest entry near two to the power `top`.
    pub fn a(&self, top: i32, part: Part) -> Result<Scaled<T>, Failure> {
        self.prepared(checked(self.load_a)?, top, part)
    }

    /// How many eigenvalues are zero whatever the nonzero entries of A are. Scaling could make further entries vanish.
    pub fn forced_zeros(&self) -> Result<usize, Failure> {
        let (_phase, a) = (Phase::Test.enter(), checked(self.load_a)?);
        Ok(a.rows() - structural_rank(&a, Part::Lower))
    }

    /// All of B; `None` for a matrix.
    pub fn b(&self) -> Result<Option<Distributed<T>>, Failure> {
        let load = |pair: &Definite<'_, T>| {
            arranged(scaled(checked(pair.load_b)?, &pair.scales), pair.order.as_deref(), Part::All)
        };
        self.pair.as_ref().map(load).transpose()
    }

    /// Turns vectors of the standard problem into the caller's.
    pub fn callers_from_standard(&self, mut y: Distributed<T>) -> Result<Distributed<T>, Failure> {
        match self.metric() {
            Some(metric) if metric.form == Form::BAx => metric.to_z(&mut y)?,
            Some(metric) => metric.to_x(&mut y)?,
            None => {}
        }
        self.in_callers_terms(y)
    }

    /// The caller's vectors for some columns.
    pub fn callers(&self, fields: Vec<Distributed<T>>, columns: &[usize]) -> Result<Distributed<T>, Failure> {
        let wants_second: bool = self.metric().is_some_and(|metric| metric.form == Form::ABx);
        let field: Distributed<T> = fields.into_iter().nth(wants_second.into()).expect("type 2 has two fields");
        self.in_callers_terms(field.into_columns(columns)?)
    }

    /// Both z = B x and x of a pair of type 2 or 3, in the caller's terms.
    pub fn both_fields(&self, fields: Vec<Distributed<T>>) -> Result<Vec<Distributed<T>>, Failure> {
        let pair: &Definite<'_, T> = self.pair.as_ref().expect("this is a pair");
        let scales: [&[i32]; 2] = [&pair.scales_of_a(), &pair.scales];
        fields.into_iter().zip(scales).map(|(field, scales)| pair.restored(field, scales)).collect()
    }

    /// Undoes the scaling and the order.
    pub fn in_callers_terms(&self, vectors: Distributed<T>) -> Result<Distributed<T>, Failure> {
        match &self.pair {
            Some(pair) if pair.metric.form == Form::BAx => pair.restored(vectors, &pair.scales_of_a()),
            Some(pair) => pair.restored(vectors, &pair.scales),
            None => Ok(vectors),
        }
    }

    /// The plain Cholesky factor of the caller's B. S holds powers of two, so it is exactly S^-1 L.
    pub fn into_cholesky_factor(self) -> Result<Distributed<T>, Failure> {
        let Definite { load_b, mut metric, scales, order, .. } = self.pair.expect("this is a pair");
        if order.is_some() {
            metric = Metric::new(scaled(checked(load_b)?, &scales), metric.form)?;
        }
        metric.lower.scale_by_powers(Part::Lower, &negated(&scales), |_| 0);
        Ok(metric.lower)
    }
}
