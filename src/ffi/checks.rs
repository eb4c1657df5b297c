//! Reads and checks the replicated arguments.
//!
//! A check never returns early: it notes the fault and yields a harmless value, so that every rank
//! reaches the same collective calls. What it yields is meaningful once `finish` has succeeded.

use std::ffi::c_char;

use num_traits::Float;

use super::pointers::{Array, Value};
use super::verdict::{Culprit, Verdict};
use crate::dense::Real;
use crate::distributed::CallerGrid;
use crate::driver::{BlockForm, Form, Selection, Triangle};

/// INFO, unless an argument is wrong.
pub type Outcome = Result<i32, Culprit>;

/// A number of rows or columns, and the argument to blame when a matrix has too few.
#[derive(Clone, Copy)]
pub struct Extent {
    pub length: usize,
    pub culprit: Culprit,
}

impl Extent {
    pub fn with_length(self, length: usize) -> Self {
        Self { length, ..self }
    }
}

pub struct Checks<'a> {
    pub grid: &'a CallerGrid,
    pub context: i32,
    /// A workspace query touches no matrix and no result, so those may be null.
    pub is_query: bool,
    pub verdict: Verdict,
}

impl Checks<'_> {
    /// Collective.
    pub fn finish(&self) -> Result<(), Culprit> {
        self.verdict.agree(self.grid.team())
    }

    pub fn require<V>(&mut self, argument: &Value<V>, holds: bool) -> bool {
        self.verdict.require(Culprit::argument(argument.position), holds)
    }

    /// An output, or the first element of one, to which `length` elements will be written.
    pub fn output<V: Copy>(&mut self, output: &Value<V>, length: usize) {
        if output.exists() && length > 0 && !self.is_query {
            self.require(output, !output.is_null());
        }
    }

    /// An integer in `lowest..=highest`.
    fn integer(&mut self, argument: &Value<i32>, lowest: usize, highest: usize) -> Option<usize> {
        self.verdict.integer(Culprit::argument(argument.position), argument.get(), lowest..=highest)
    }

    pub fn extent(&mut self, argument: &Value<i32>) -> Extent {
        Extent {
            length: self.integer(argument, 0, usize::MAX).unwrap_or(0),
            culprit: Culprit::argument(argument.position),
        }
    }

    /// One of `choices`. If ranks differ in it, the argument at `blamed_position` is blamed.
    fn letter(&mut self, argument: &Value<c_char>, choices: &[u8], blamed_position: i32) -> u8 {
        let letter = argument.get().map(|letter| letter.to_ne_bytes()[0].to_ascii_uppercase());
        let letter = letter.filter(|letter| choices.contains(letter));
        self.require(argument, letter.is_some());
        if let Some(letter) = letter {
            self.verdict.require_same(Culprit::argument(blamed_position), letter);
        }
        letter.unwrap_or(choices[0])
    }

    /// JOBZ, JOBU, JOBV or JOBVT.
    pub fn wants_vectors(&mut self, job: &Value<c_char>) -> bool {
        self.letter(job, b"NV", job.position) == b'V'
    }

    pub fn form(&mut self, ibtype: &Value<i32>) -> Form {
        match self.integer(ibtype, 1, 3) {
            Some(2) => Form::ABx,
            Some(3) => Form::BAx,
            _ => Form::AxEqualsBx,
        }
    }

    pub fn block_form(&mut self, form: &Value<c_char>) -> BlockForm {
        match self.letter(form, b"HSD", form.position) {
            b'H' => BlockForm::Hermitian,
            b'S' => BlockForm::Symmetric,
            _ => BlockForm::SumAndDifference,
        }
    }

    pub fn triangle(&mut self, uplo: &Value<c_char>, blamed_position: i32) -> Triangle {
        match self.letter(uplo, b"LU", blamed_position) {
            b'L' => Triangle::Lower,
            _ => Triangle::Upper,
        }
    }

    /// RANGE, VL, VU, IL, IU and ABSTOL. Collective.
    pub fn selection<R: Real>(
        &mut self,
        (range, blamed_position): (&Value<c_char>, i32),
        [vl, vu, abstol]: [&Value<R>; 3],
        [il, iu]: [&Value<i32>; 2],
        order: usize,
    ) -> Selection {
        if !range.exists() {
            return Selection::All;
        }
        let letter = self.letter(range, b"AVI", blamed_position);
        let unread = Value::ABSENT;
        let (vl, vu) = if letter == b'V' { (vl, vu) } else { (&unread, &unread) };
        let [lower, upper, _] = self.reals_of_first_rank([vl, vu, abstol]);
        match letter {
            b'V' => {
                let [own_lower, own_upper] = [vl, vu].map(|end| end.get().unwrap_or(Float::nan()));
                if order > 0 && self.require(vl, !own_lower.is_nan()) {
                    self.require(vu, own_lower < own_upper);
                }
                Selection::Values { lower, upper }
            }
            b'I' => {
                let first = self.integer(il, 1, order.max(1));
                let last = first.and_then(|first| self.integer(iu, first.min(order), order));
                Selection::Indices(first.zip(last).map_or(0..0, |(first, last)| first - 1..last))
            }
            _ => Selection::All,
        }
    }

    /// TOL. Collective.
    pub fn tolerance<R: Real>(&mut self, tol: &Value<R>) -> f64 {
        self.require(tol, tol.get().is_some_and(|tol| !tol.is_nan()));
        self.reals_of_first_rank([tol])[0]
    }

    /// ScaLAPACK lets real arguments differ from the first rank's by a few roundings. Collective.
    fn reals_of_first_rank<R: Real, const COUNT: usize>(&mut self, arguments: [&Value<R>; COUNT]) -> [f64; COUNT] {
        let own = arguments.map(|argument| argument.get().map_or(f64::NAN, R::as_f64));
        let mut first = own;
        self.grid.team().broadcast(0, &mut first);
        let tolerance = 5.0 * R::epsilon().as_f64();
        for ((argument, own), first) in arguments.into_iter().zip(own).zip(first) {
            let differs = (own - first).abs() > tolerance * own.abs().min(first.abs()).min(f64::MAX);
            self.require(argument, !differs);
        }
        first
    }

    /// The diagonal of J. It is left unread after a fault, which puts its length in doubt.
    pub fn signs<'a>(&mut self, signs: &'a Array<i32>, length: usize) -> &'a [i32] {
        if !self.verdict.is_clean_so_far() {
            return &[];
        }
        // SAFETY: SIGNS has that many elements, and is written only after the solver has returned.
        let values = unsafe { signs.read(length) };
        let valid = values.len() == length && values.iter().all(|sign| matches!(sign, 1 | -1));
        self.require(&signs.first, valid);
        for &sign in values {
            self.verdict.require_same(Culprit::argument(signs.first.position), sign);
        }
        values
    }
}
