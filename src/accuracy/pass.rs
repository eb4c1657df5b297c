//! One pass of rung 3: the certificate judges the vectors, and those that need it get a step of Newton's method.

use super::problem::Eigensystem;
use super::spectrum::Spectrum;
use crate::certificate::{Certificate, Charges, Couplings, Radii, Weights};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::distributed::bounded::Arithmetic::{Extended, Working};
use crate::failure::Failure;
use crate::indices::{marks, picked};
use crate::newton::{Newton, Refinable};
use crate::tolerances::FIRST_ORDER_LIMIT;

/// What a pass is to do.
pub struct Task {
    /// The columns whose bounds are too wide. They are measured, as are any that the sketch cannot tell from them.
    pub open: Vec<usize>,
    /// The columns that get a step, even if their couplings turn out to be small enough.
    pub needed: Vec<usize>,
    /// For each column, whether it is kept in twice the precision.
    pub is_extended: Vec<bool>,
    /// The size of a value below which nothing is promised.
    pub depth: f64,
}

pub struct Pass {
    pub measured: Vec<usize>,
    pub stepped: Vec<usize>,
    /// Those on which the rounding errors of the working precision leave too little room.
    pub noisy: Vec<usize>,
    /// For all columns, as they were before their steps.
    pub radii: Radii,
    pub newton: Newton,
}

impl Task {
    /// `lows` are the low parts of the fields.
    pub fn run<T: Scalar>(
        &self,
        operator: &impl Refinable<T>,
        (Eigensystem { spectrum, fields }, lows): (&mut Eigensystem<T>, &mut [Distributed<T>]),
    ) -> Result<Pass, Failure> {
        let (values, count, safety) = (&spectrum.values, fields[0].columns(), spectrum.goal.safety);
        let (mut certificate, points) =
            (Certificate::new(operator, (values, fields), spectrum.allowed())?, picked(values, &self.open));
        let mut measured: Vec<usize> = certificate.sketch_clear_of((operator, fields), &points, &self.needed)?;
        // Each column then meets the new values of the larger ones.
        measured.sort_by(|&a, &b| values[b].abs().total_cmp(&values[a].abs()));
        let (weights, is_needed) = (Weights::estimated(safety, count), marks(&self.needed, count));
        let (mut newton, mut stepped, mut noisy) = (self.newton(spectrum), Vec::new(), Vec::new());
        for (arithmetic, strips) in [(Working, 4), (Extended, 5)] {
            let has_it = |&column: &usize| self.is_extended[column] == (arithmetic == Extended);
            // A second field leaves less room, and needs more.
            let width: usize = fields[0].strip_width(if fields.len() == 1 { strips } else { 36 });
            for columns in Vec::from_iter(measured.iter().copied().filter(has_it)).chunks(width) {
                let strip: Couplings<T> = Couplings::measure(operator, (values, fields, lows), columns, arithmetic)?;
                let charges: Vec<Charges> = certificate.charges_of(&strip, weights)?;
                certificate.add(&charges);
                let (is_accurate, is_wide) = (newton.take_quotients(&strip), spectrum.are_wide(&strip, &charges));
                let radius = |column: usize| charges[column].radius(count);
                columns.iter().for_each(|&column| newton.errors[column] = radius(column) / safety);
                let needs_step = |&place: &usize| {
                    let (column, value) = (columns[place], values[columns[place]]);
                    let is_good: bool =
                        is_accurate[place] && !is_wide[place] && radius(column) < FIRST_ORDER_LIMIT * value.abs();
                    is_needed[column] || !(is_good || points.iter().all(|point| (point - value).abs() > radius(column)))
                };
                let places: Vec<usize> = (0..columns.len()).filter(needs_step).collect();
                if places.is_empty() {
                    continue;
                }
                let (strip, columns) = (strip.into_places(&places)?, picked(columns, &places));
                if arithmetic == Working {
                    let is_noisy: Vec<bool> =
                        spectrum.are_wide(&strip, &certificate.charges_of(&strip, weights.of_rounding())?);
                    noisy.extend(
                        columns.iter().zip(is_noisy).filter_map(|(&column, is_noisy)| is_noisy.then_some(column)),
                    );
                }
                // The steps wait in the low parts, so that every strip meets the same vectors.
                for (low, mut step) in lows.iter_mut().zip(newton.steps(operator, fields, strip)?) {
                    if arithmetic == Extended {
                        step.add(&low.select_columns(&columns)?);
                    }
                    low.set_columns(&columns, &step)?;
                }
                stepped.extend(columns);
            }
        }
        fields.iter_mut().zip(lows).for_each(|(field, low)| field.take_in(low));
        Ok(Pass { measured, stepped, noisy, radii: certificate.radii(), newton })
    }

    fn newton(&self, spectrum: &Spectrum) -> Newton {
        Newton {
            values: spectrum.values.clone(),
            errors: spectrum.errors.clone(),
            tolerances: (0..spectrum.values.len()).map(|index| spectrum.tolerance(index)).collect(),
            is_open: marks(&self.open, spectrum.values.len()),
            depth: self.depth,
            safety: spectrum.goal.safety,
            clustered: Vec::new(),
            unconverged: Vec::new(),
        }
    }
}
