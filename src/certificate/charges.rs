//! What the entries of C and F cost each column, and the intervals that follow.

/// The theorem needs every departure to be within this.
pub const LARGEST_DEPARTURE: f64 = 0.25;
/// The share of its distance from a point t that a column gives up, so that the others pay for their couplings to it in
/// second order only. It gives up as much again for their defects.
const GIVEN_UP: f64 = 0.125;

/// Those of one column.
#[derive(Clone, Copy, Default)]
pub struct Charges {
    /// To its lower end, and to its upper one.
    pub(super) shifts: [f64; 2],
    pub(super) departure: f64,
    /// What a coupling to the complement of all vectors adds to both radii.
    pub(super) outside: f64,
}

/// How far below and above each value its interval reaches. The intervals bound the eigenvalues if all are finite.
/// Of a modulus below any of the `floors`, they show no more than that.
#[derive(Default)]
pub struct Radii {
    pub each: Vec<[f64; 2]>,
    /// For each column, or none.
    pub floors: Vec<f64>,
}

impl Charges {
    pub(super) fn of(shift: f64, departure: f64) -> Self {
        Self { shifts: [shift; 2], departure, outside: 0.0 }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.shifts = [0, 1].map(|side| self.shifts[side] + other.shifts[side]);
        (self.departure, self.outside) = (self.departure + other.departure, self.outside + other.outside);
    }

    /// For one among `count` columns. They are infinite if its departure is too large, or something was out of range.
    pub(super) fn radii(&self, count: usize) -> [f64; 2] {
        // The sums have terms of one sign, each with a few roundings of its own. Any may have underflowed.
        let terms: f64 = (4 * count + 64) as f64;
        let outwards = |sum: f64| sum * (1.0 + terms * f64::EPSILON) + terms * f64::MIN_POSITIVE;
        let departure: f64 = outwards(self.departure);
        let radii = self.shifts.map(|shift| outwards(shift) / (1.0 - 2.0 * GIVEN_UP - departure) + self.outside);
        if departure <= LARGEST_DEPARTURE && !(radii[0] + radii[1]).is_nan() { radii } else { [f64::INFINITY; 2] }
    }

    /// The larger of the two.
    pub fn radius(&self, count: usize) -> f64 {
        self.radii(count).into_iter().fold(0.0, f64::max)
    }
}

/// How the computed part of a coupling and the bound on its rounding error count, in that order.
#[derive(Clone, Copy)]
pub struct Weights {
    pub(super) first_order: [f64; 2],
    pub(super) second_order: [f64; 2],
}

impl Weights {
    pub const PROOF: Self = Self { first_order: [1.0; 2], second_order: [1.0; 2] };

    /// For radii of which one part in `safety` still estimates the error. A charge of second order has room for the couplings of
    /// all `count` columns to line up. Their rounding errors are taken not to, nor to reach their bounds.
    pub fn estimated(safety: f64, count: usize) -> Self {
        Self { first_order: [safety, 1.0], second_order: [1.0, (share(count) / safety).sqrt()] }
    }

    /// The same without the computed part.
    pub fn of_rounding(self) -> Self {
        Self { first_order: [0.0, self.first_order[1]], second_order: [0.0, self.second_order[1]] }
    }
}

/// What a column gives up to each of `count` others.
pub(super) fn share(count: usize) -> f64 {
    GIVEN_UP / (2 * count) as f64
}

/// A coupling c, in the residual of the column that is nearer to t, to one that is a `gap` further away.
pub(super) struct Pair {
    /// c, as it counts in first order and in second.
    pub coupling: [f64; 2],
    pub gap: f64,
    /// Whether the further column can bear a charge of c. Either answer is valid.
    pub is_shared: bool,
}

impl Pair {
    /// The charges to the nearer column and to the further one, by 2 c |y z| <= (c^2 / q) y^2 + q z^2.
    ///
    /// Either q is c, or it is a `share` of the further column's distance from t, which that gives up at no charge.
    /// The distance is at least the gap, and at least the nearer column's own charge.
    #[inline(always)]
    pub fn split(&self, share: f64) -> [f64; 2] {
        let Self { coupling: [first, second], gap, is_shared } = *self;
        let far: f64 = second * (second / (share * gap));
        if far < first {
            [far, 0.0]
        } else if is_shared {
            [first; 2]
        } else {
            [far.min(first / share.sqrt()), 0.0]
        }
    }
}

/// The radius that a coupling to values at zero gives to one among `count` columns.
pub(super) fn of_outside(coupling: f64, value: f64, count: usize) -> f64 {
    let length: f64 = (count as f64).sqrt() * coupling;
    length * (32.0 * length / value.abs()).min(6.0)
}
