//! ScaLAPACK's workspace protocol, for a library that allocates for itself.
//!
//! A length below N is refused, as it is by ScaLAPACK, whose minima are all larger.

use super::arguments::{Arguments, Family};
use super::checks::Checks;
use super::pointers::Value;
use super::verdict::Culprit;
use crate::dense::{Real, Scalar};

const QUERY: i32 = -1;
/// ScaLAPACK writes three elements in a query, so callers who share a buffer count on as many.
const SHORTEST_ANSWER: usize = 3;
/// Every length up to this is exact in single precision.
const LONGEST_DEMAND: usize = 1 << f32::MANTISSA_DIGITS;

/// `WORK, LWORK`.
pub struct Workspace<V> {
    first: Value<V>,
    length: Value<i32>,
    is_checked: bool,
}

impl<V: Copy> Workspace<V> {
    pub const ABSENT: Self = Self { first: Value::ABSENT, length: Value::ABSENT, is_checked: false };

    /// # Safety
    /// While the result lives, each pointer is null or valid: `data` for one element in a query,
    /// and otherwise for `length` elements.
    pub unsafe fn new(position: i32, data: *mut V, length: *const i32) -> Self {
        // SAFETY: the same promise; `answer` does not write to an empty array.
        let (first, length) = unsafe { (Value::new(position, data), Value::new(position + 1, length)) };
        Self { first, length, is_checked: true }
    }

    pub fn accept_any_length(&mut self) {
        self.is_checked = false;
    }

    fn is_query(&self) -> bool {
        self.length.get() == Some(QUERY)
    }

    fn check(&self, checks: &mut Checks, demand: i32) {
        if self.is_checked && !checks.is_query {
            checks.require(&self.length, self.length.get().is_some_and(|length| length >= demand));
        }
    }

    fn answer(&self, is_query: bool, length: V) {
        if is_query || self.length.get().is_some_and(|length| length > 0) {
            self.first.set(length);
        }
    }
}

impl<T: Scalar> Arguments<T> {
    pub fn is_query(&self) -> bool {
        self.work.is_query() || self.rwork.is_query() || self.iwork.is_query()
    }

    pub fn check_workspace(&self, family: Family, checks: &mut Checks, order: usize) {
        // When only some ranks make a query, most of ScaLAPACK's drivers blame the one after UPLO.
        let blamed = match family {
            Family::Syevd => self.work.length.position,
            _ => self.uplo.position + 1,
        };
        checks.verdict.require_same(Culprit::argument(blamed), checks.is_query);
        self.work.check(checks, demand(order));
        self.rwork.check(checks, demand(order));
        self.iwork.check(checks, demand(order));
    }

    pub fn answer_workspace(&self, is_query: bool, order: usize) {
        let length = demand(order.max(SHORTEST_ANSWER));
        let real_length = T::Real::from_f64(length.into());
        self.work.answer(is_query, T::from_real(real_length));
        self.rwork.answer(is_query, real_length);
        self.iwork.answer(is_query, length);
    }
}

fn demand(order: usize) -> i32 {
    order.min(LONGEST_DEMAND) as i32
}
