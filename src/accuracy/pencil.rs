//! The caller's Hermitian matrix or pair, as the rungs see it.
//!
//! A pair is scaled by powers of two, to S B S with a diagonal near 1, which makes L as well conditioned
//! as it can be; A is scaled to match. If its rows are then graded, both are put in the order in which
//! L adds small rows to large ones and never the reverse, so that the standard problem stays graded.

use super::Loader;
use super::metric::{Form, Metric, Vectors};
use crate::dense::{Scalar, power};
use crate::distributed::twofold::Twofold;
use crate::distributed::{Distributed, Part};
use crate::factorization::hetrf;
use crate::failure::Failure;
use crate::normwise::Grading;
use crate::report::Phase;
use crate::tolerances::GROWTH_BITS;

pub struct Pencil<'a, T> {
    load_a: Loader<'a, T>,
    pair: Option<Pair<'a, T>>,
}

struct Pair<'a, T> {
    load_b: Loader<'a, T>,
    form: Form,
    /// Unless it has been released.
    metric: Option<Metric<T>>,
    /// The exponents of S.
    scales: Vec<i32>,
    /// Our row k is the caller's `order[k]`.
    order: Option<Vec<usize>>,
}

/// A matrix in units of two to an even power.
pub struct Scaled<T> {
    pub matrix: Distributed<T>,
    pub exponent: i32,
}

impl<T: Scalar> Scaled<T> {
    /// The exponent of the largest entry that the pivoted factorization is given.
    pub const FACTORIZATION_TOP: i32 = T::MAX_EXPONENT - GROWTH_BITS;

    /// The lower triangle of S A S, where S holds two to the powers `scales`, with its largest entry
    /// near two to the power `top`.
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
    let mut matrix: Distributed<T> = load()?;
    matrix.change_diagonal(|_, entry| T::of(entry.real()));
    matrix.largest_part(Part::Lower).map(|_| matrix).ok_or(Failure::NotFinite)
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

fn scaled_b<T: Scalar>(mut b: Distributed<T>, scales: &[i32]) -> Distributed<T> {
    b.scale_by_powers(Part::Lower, scales, |column| scales[column]);
    b
}

fn negated(scales: &[i32]) -> Vec<i32> {
    scales.iter().map(|scale| -scale).collect()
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
        Ok((Self { load_a, pair: None }, Scaled { matrix: checked(load_a)?, exponent: 0 }))
    }

    /// Factors B. Also returns the lower triangle of A, with room for its reduction.
    pub fn of_pair(form: Form, load_a: Loader<'a, T>, load_b: Loader<'a, T>) -> Result<(Self, Scaled<T>), Failure> {
        let (a, b) = (checked(load_a)?, checked(load_b)?);
        let scale = |entry: f64| if entry > 0.0 { levelling_power(entry) } else { 0 };
        let scales: Vec<i32> = b.diagonal().into_iter().map(scale).collect();
        let a_scales: Vec<i32> = if form == Form::AxEqualsBx { scales.clone() } else { negated(&scales) };
        let mut order: Option<Vec<usize>> =
            Grading::of(&a, &a_scales, &a.row_exponents(&a_scales)).map(|grading| grading.order);
        order.iter_mut().filter(|_| form == Form::AxEqualsBx).for_each(|order| order.reverse());

        let metric: Metric<T> = match Metric::new(arranged(scaled_b(b, &scales), order.as_deref(), Part::Lower)?, form)
        {
            // The caller is told of a minor in its own order, in which the factorization may even succeed.
            Err(Failure::NotDefinite { .. }) if order.take().is_some() => {
                Metric::new(scaled_b(checked(load_b)?, &scales), form)?
            }
            outcome => outcome?,
        };
        let pencil = Self { load_a, pair: Some(Pair { load_b, form, metric: Some(metric), scales, order }) };
        let a: Scaled<T> = pencil.prepared(a, T::MAX_EXPONENT / 4, Part::Lower)?;
        Ok((pencil, a))
    }

    pub fn metric(&self) -> Option<&Metric<T>> {
        self.pair.as_ref().map(|pair| pair.metric.as_ref().expect("no rung after the release needs L"))
    }

    pub fn metric_mut(&mut self) -> Option<&mut Metric<T>> {
        self.pair.as_mut().and_then(|pair| pair.metric.as_mut())
    }

    /// Frees L, once the standard problem is done with. The caller's factor is then computed again.
    pub fn release_metric(&mut self) {
        self.pair.iter_mut().for_each(|pair| pair.metric = None);
    }

    /// `None` for a matrix.
    pub fn form(&self) -> Option<Form> {
        self.pair.as_ref().map(|pair| pair.form)
    }

    fn prepared(&self, a: Distributed<T>, top: i32, part: Part) -> Result<Scaled<T>, Failure> {
        let scales: Vec<i32> = match &self.pair {
            Some(pair) if pair.form == Form::AxEqualsBx => pair.scales.clone(),
            Some(pair) => negated(&pair.scales),
            None => vec![0; a.rows()],
        };
        let (Scaled { matrix, exponent }, order) =
            (Scaled::new(a, &scales, top), self.pair.as_ref().and_then(|pair| pair.order.as_deref()));
        Ok(Scaled { matrix: arranged(matrix, order, part)?, exponent })
    }

    /// At least `part` of A, with its largest entry near two to the power `top`.
    pub fn a(&self, top: i32, part: Part) -> Result<Scaled<T>, Failure> {
        self.prepared(checked(self.load_a)?, top, part)
    }

    /// All of B; `None` for a matrix.
    pub fn b(&self) -> Result<Option<Distributed<T>>, Failure> {
        let load = |pair: &Pair<'_, T>| {
            arranged(scaled_b(checked(pair.load_b)?, &pair.scales), pair.order.as_deref(), Part::All)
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
    pub fn callers(&self, Vectors { x, z, .. }: Vectors<T>, columns: &[usize]) -> Result<Distributed<T>, Failure> {
        let wants_z: bool = self.form() == Some(Form::BAx);
        let selected: Distributed<T> = match z.filter(|_| wants_z) {
            Some(z) => z.into_columns(columns)?,
            None if wants_z => {
                let (x, b) = (x.into_columns(columns)?, self.b()?.expect("this is a pair"));
                Twofold::product((&b, None), (&x, None))?.high
            }
            None => x.into_columns(columns)?,
        };
        self.in_callers_terms(selected)
    }

    fn in_callers_terms(&self, mut vectors: Distributed<T>) -> Result<Distributed<T>, Failure> {
        let Some(pair) = &self.pair else { return Ok(vectors) };
        let _phase = Phase::Vectors.enter();
        pair.order.iter().try_for_each(|order| vectors.scatter_rows(order))?;
        let scales: Vec<i32> = if pair.form == Form::BAx { negated(&pair.scales) } else { pair.scales.clone() };
        vectors.scale_by_powers(Part::All, &scales, |_| 0);
        vectors.largest_part(Part::All).map(|_| vectors).ok_or(Failure::OutOfRange)
    }

    /// The plain Cholesky factor of the caller's B. S holds powers of two, so it is exactly S^-1 L.
    pub fn into_cholesky_factor(self) -> Result<Distributed<T>, Failure> {
        let Pair { load_b, form, metric, scales, order } = self.pair.expect("this is a pair");
        let afresh = || Metric::new(scaled_b(checked(load_b)?, &scales), form);
        let mut metric: Metric<T> = metric.filter(|_| order.is_none()).map_or_else(afresh, Ok)?;
        metric.lower.scale_by_powers(Part::Lower, &negated(&scales), |_| 0);
        Ok(metric.lower)
    }
}
