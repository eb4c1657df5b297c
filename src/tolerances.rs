//! The constants that decide accuracy, each with its reason.
//!
//! eps is the distance from 1 to the next number, and a roundoff is half of that. The estimates of the
//! errors are in `accuracy/estimates.rs`.

// The promise.

/// The promised error in eps, times the condition or not. It is 1e-13 in double precision.
pub const TARGET: f64 = 450.0;
/// Beyond this relative error an estimate of first order no longer holds.
pub const FIRST_ORDER_LIMIT: f64 = 0.1;
/// Patternless vectors that estimate the length of another. With 16, one estimate in 10^5 is too small by 3.
pub const SKETCH_VECTORS: usize = 16;
/// The test of a selection alone must pass by this factor. Its vectors are rounded otherwise than those of the
/// whole spectrum, and the margin makes sure that the test of those would pass too.
pub const SELECTION_MARGIN: f64 = 1.1;
/// In eps: a relative error of a graded matrix's value that tells of cancellation in its entries.
pub const CANCELLED: f64 = 1e6;
/// In eps: the inner product of two unit vectors that rounding alone explains, so that neither is changed for it.
pub const NEGLIGIBLE_OVERLAP: f64 = 16.0;
/// Values that lie within the uncertainty of noise are still given their exact places while they are at most one in so
/// many, or at most [`FEW_IN_NOISE`]. Each costs O(n^2) in twice the precision, several times over.
pub const NOISE_SHARE: usize = 32;
pub const FEW_IN_NOISE: usize = 32;

// Newton's method.

/// A step is taken along another vector if its angle is within this. Each pass then doubles the digits.
pub const LARGEST_ANGLE: f64 = 1.0 / 4096.0;
/// The passes after the sweeps, while they make progress. Two gain all digits of the precision, or half as
/// many of a singular value. The deepest of those need twenty, and as many again after a new start.
pub const MOST_PASSES: usize = 40;
/// A column gains if its step or its radius is this many times less than ever before.
pub const LEAST_GAIN: f64 = 4.0;
/// A pass makes progress if one column in so many gains. Among many, a few always do by chance.
pub const GAINING_SHARE: usize = 8;
/// So many passes in a row may fail to, since those after Rayleigh-Ritz first have to mend its rounding.
pub const MOST_STALLS: usize = 3;

// Range.

/// Binary orders of magnitude by which entries may grow in the pivoted factorization.
pub const GROWTH_BITS: i32 = 20;
/// Binary orders of magnitude kept free above a factor's squared Frobenius norm, for sums of two or four such.
pub const OVERFLOW_BITS: i32 = 6;
/// Kept free above a twofold product, whose sums start from offsets that grow with the order and the ranks.
pub const PRODUCT_BITS: i32 = 16;
/// The residuals of a graded D B D are also measured in its own scale if D spans at most this share of the
/// exponents above 1. Then the squares of D x are normal numbers.
pub const SCALED_RANGE: f64 = 0.45;
/// A factor's entries below this, beside 1, are left out of a product in single precision. Two of
/// them multiply to a normal number, and they are far below the roundoff of a double.
pub const ROUGH_FLOOR: f64 = 1.0 / (1_u64 << 62) as f64;

// The tridiagonal solver.

/// Scales of eigenvalues that jump by roundoff to this power may be split. What that neglects is the lower level
/// times the root of eps.
pub const JUMP_POWER: f64 = -0.55;
/// Deflation changes the matrix by this many roundoffs, as LAPACK's does.
pub const DEFLATION_ROUNDOFFS: f64 = 4.0;
/// Weights and gaps below this share of the norm, 2^-480, always deflate. Its square is still a normal
/// number, and no root lies closer to a pole than that.
pub const DEFLATION_FLOOR: f64 = f64::from_bits((1023 - 480) << 52);

// Pivots and rotations.

/// (1 + sqrt(17)) / 8: a diagonal entry this large beside the off-diagonal ones is a stable pivot.
pub const BUNCH_PARLETT_RATIO: f64 = 0.640_388_203_202_207_6;
/// A Cholesky pivot below this many roundoffs of its diagonal entry, for each column, is noise.
pub const PIVOT_NOISE_ROUNDOFFS: f64 = 16.0;
/// Below this many roundoffs, the discriminant of a hyperbolic rotation has no correct digit.
pub const TRUSTED_DISCRIMINANT_ROUNDOFFS: f64 = 16.0;
/// The hyperbolic tangent that then stands in. It makes progress, and lengthens a column only fourfold.
pub const SAFE_TANH: f64 = 0.9;
/// A diagonal entry that shrinks by more than this has lost three bits, and is computed afresh.
pub const TRUSTED_SHRINKAGE: f64 = 0.125;
/// A block's Gram matrix is taken from the square factor unless that has columns this much longer
/// than the block's own, which would magnify its rounding errors.
pub const TRUSTED_EXCESS: f64 = 4.0;

// The sweeps.

/// The cosine at which columns of this length count as orthogonal: the uncertainty of their inner
/// product, which is a few roundoffs however short they are.
pub fn orthogonality_tolerance(length: usize, roundoff: f64) -> f64 {
    (length as f64).sqrt().max(8.0) * roundoff
}

/// Rotations aim this far below the tolerance, so that rounding does not undo them.
pub const ROTATION_MARGIN: f64 = 0.125;
/// What the neglected products of simultaneous rotations may add up to in a column.
pub const NEGLECTED_ROUNDOFFS: f64 = 4.0;
/// A tiny angle that moves more than this of a long column into a short one is left to the ring,
/// since its first-order formula no longer holds.
pub const LARGEST_MIXING: f64 = 0.01;
/// A larger cosine shows that errors in the small entries of a start have swamped a column of G^H U.
pub const LARGEST_START_COSINE: f64 = 1e-3;
/// A sound start departs from unitarity by a few roundoffs for each root of the order.
pub const UNITARITY_ROUNDOFFS: f64 = 32.0;
/// The correction of nearly orthonormal vectors converges quadratically from a departure below this, and
/// then needs at most so many steps.
pub const MENDABLE_DEPARTURE: f64 = 0.25;
pub const MOST_CORRECTIONS: usize = 6;

// Singular values.

/// Columns that differ by more than this need the small entries of V, which only QR provides.
pub const LEVEL_COLUMNS: f64 = 32.0;
/// The two formulas for a column of V agree if they differ by up to this many times the tolerance of the sweeps.
pub const LARGEST_DISAGREEMENT: f64 = 32.0;
/// Dependent columns leave an eigenvalue below this many roundoffs of the squared norm of G, and a
/// last pivot below as many of the first for each root of the number of rows.
pub const DEPENDENCE_ROUNDOFFS: f64 = 8.0;
/// Columns are independent after all if changing each entry by eps to the first of these powers changes the
/// volume that they span by less than eps to the second. Rounding cannot fake that, and dependence undoes it.
pub const VOLUME_POWERS: [f64; 2] = [0.75, 0.25];

// A semidefinite B.

/// The error of a reduction by norms, in eps.
pub const NORMWISE_ERROR: f64 = 10.0;
/// The default for a null direction, in N eps: a little above the pivots that rounding leaves in one.
pub const NULL_TOLERANCE: f64 = 8.0;
/// The rounding error of a matrix in a direction of unit length, in eps times its largest entry for each root of N.
pub const NULL_NOISE: f64 = 4.0;
/// A direction whose mass m is neglected counts as uncertain by this times the root of m. Its square allows for a
/// nearly dependent combination of basis functions, whose energy can exceed the norm of A some tens of times.
pub const NULL_REACH: f64 = 8.0;
/// What pivoted Cholesky leaves of a semidefinite matrix is within the tolerance. B is indefinite
/// if it exceeds this multiple, which leaves room for rounding.
pub const INDEFINITE_MARGIN: f64 = 2.0;
/// A constraint is soft if eliminating its multiplier would add terms this much larger than the entries of A.
/// Rounding smaller ones costs a part of the target only.
pub const SOFT_GROWTH: f64 = 16.0;

// Bosons.

/// The share of the target that the pair is held to, whose sensitivities are up to twice those of H z = w J z.
pub const BOSONIC_SHARE: f64 = 0.5;
/// A sketch shows that H is definite beyond TOL if it does so with this to spare in each length.
pub const CLEARANCE: f64 = 16.0;
/// A singular H is first made definite by this many eps of its diagonal, and then by so many times more until that is enough.
pub const LEAST_LIFT: f64 = 8.0;
pub const LIFT_GROWTH: f64 = 4.0;
/// A null vector of unit length with a larger |z^H J z| has no Jordan block, however ill conditioned H is.
pub const LARGEST_NEUTRAL: f64 = 1.0 / 16.0;
/// A mode whose bound exceeds this many eps of its energy is made J-orthogonal to the others explicitly. Blocks lose
/// only the root of that, so they take the square. Energies or diagonal entries with a larger ratio count as graded.
pub const ILL_CONDITIONED: f64 = 65536.0;
