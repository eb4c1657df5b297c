//! Every routine with its arguments, in order. All interfaces are generated from this table.

use super::argument::Direction::{In, InOut, Out};
use super::argument::Kind::{Integer, Letter, Real, Scalar};
use super::argument::{Group, array, matrix, unmeasured_workspace, value, workspace};
use super::routine::{PRECISIONS, Precision, Routine};

/// The family, its purpose, and its arguments by name.
const FAMILIES: [(&str, &str, &str); 12] = [
    (
        "Gjevx",
        "Selected eigenvalues and eigenvectors of H = G J G^H, from its factor G. For K < N, N - K \
         eigenvalues are exactly zero and their vectors span the null space.",
        "jobz range n k g signs vl vu il iu m w z info",
    ),
    (
        "Gjsvd",
        "The hyperbolic singular value decomposition G V = U diag(S), for K <= N. It solves the \
         definite pair (G^H G, J), and is the ordinary SVD when J = I.",
        "jobu jobv n k g signs:sorted s u v info",
    ),
    (
        "Sygjf",
        "The pivoted Hermitian indefinite factorization A = G J G^H, with the permutation folded \
         into G.",
        "uplo n a g:found signs:found rank info",
    ),
    (
        "Sygvs",
        "Selected finite eigenvalues and eigenvectors of A x = lambda B x, with B positive \
         semidefinite. Where B is null, an unknown is eliminated, acts as a constraint, or is \
         dropped if A is small there too.",
        "jobz range uplo n a b:semidefinite tol vl vu il iu:finite finite m w z:finite info",
    ),
    (
        "Sygvj",
        "Selected eigenvalues and eigenvectors of H z = w J z, with H positive semidefinite and \
         J = diag(SIGNS): the energies and modes of bosons. Those that belong to the null space of \
         H are exactly zero.",
        "jobz range uplo n h signs:signature tol:bosons vl vu il iu m w z:bosons info",
    ),
    (
        "Bsevx",
        "Selected eigenvalues and eigenvectors of H z = w diag(I, -I) z, for a positive \
         semidefinite H of order 2 N that is made of the blocks A and B: the Bethe-Salpeter, Casida \
         and Bogoliubov equations. RANGE selects among the N eigenvalues that are not negative. \
         Those that belong to the null space of H are exactly zero.",
        "form jobz range uplo n a:block b:block tol:bosons vl vu il iu m w x y info",
    ),
    (
        "Gesvd",
        "The singular value decomposition A = U diag(S) VT, of any shape and rank.",
        "jobu jobvt m:rows n:columns a:general s:plain u:plain vt work:svd rwork:svd info",
    ),
    (
        "Sygvx",
        "Selected eigenvalues and eigenvectors of a Hermitian pair (A, B) with B positive definite.",
        "ibtype jobz range uplo n a b vl vu il iu abstol m nz w orfac z:pair work rwork iwork \
         ifail:pair iclustr gap info",
    ),
    (
        "Syevx",
        "Selected eigenvalues and eigenvectors of a Hermitian matrix.",
        "jobz range uplo n a vl vu il iu abstol m nz w orfac z work rwork iwork ifail iclustr gap \
         info",
    ),
    (
        "Syevd",
        "All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.",
        "jobz uplo n a w:all z:all work rwork iwork info",
    ),
    (
        "Syevr",
        "Selected eigenvalues and eigenvectors of a Hermitian matrix.",
        "jobz range uplo n a vl vu il iu m nz w z work rwork iwork info",
    ),
    (
        "Syev",
        "All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.",
        "jobz uplo n a w:all z:all work rwork info",
    ),
];

pub fn routines() -> Vec<Routine> {
    let in_each_precision = |(family, purpose, keys): (&'static str, &'static str, &'static str)| {
        PRECISIONS.map(|precision: Precision| Routine {
            family,
            precision,
            purpose,
            groups: keys
                .split_whitespace()
                .filter(|&key| !key.starts_with("rwork") || precision.is_complex)
                .map(described)
                .collect(),
        })
    };
    FAMILIES.into_iter().flat_map(in_each_precision).collect()
}

/// A key is an argument's name, with a suffix where the name has more than one meaning.
#[rustfmt::skip]
fn described(key: &str) -> Group {
    let name = key.split_once(':').map_or(key, |(name, _)| name);
    match key {
        "ibtype" => value(name, Integer, In,
            "1: A x = lambda B x. 2: A B x = lambda x. 3: B A x = lambda x."),
        "form" => value(name, Letter, In,
            "'H': H = [A, B; B, A] with B Hermitian. 'S': H = [A, B; conj(B), conj(A)] with B \
             symmetric. 'D': as 'H', but the arguments A and B hold A + B and A - B."),
        "jobz" => value(name, Letter, In, "'N': eigenvalues only. 'V': eigenvectors too."),
        "jobu" => value(name, Letter, In, "'V': compute U. 'N': do not."),
        "jobv" => value(name, Letter, In, "'V': compute V. 'N': do not."),
        "jobvt" => value(name, Letter, In, "'V': compute VT. 'N': do not."),
        "range" => value(name, Letter, In,
            "'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th smallest."),
        "uplo" => value(name, Letter, In,
            "'L' or 'U': the triangle that is given. The other is neither read nor written."),
        "n" => value(name, Integer, In, "The number of rows, at least 0."),
        "m:rows" => value(name, Integer, In, "The number of rows, at least 0."),
        "n:columns" => value(name, Integer, In, "The number of columns, at least 0."),
        "k" => value(name, Integer, In, "The number of columns of G, at least 0."),

        "a" => matrix(name, InOut, "N x N",
            "On entry the UPLO triangle of the Hermitian matrix. On exit that triangle is \
             destroyed."),
        "b" => matrix(name, InOut, "N x N",
            "On entry the UPLO triangle of the positive definite matrix. On exit that triangle \
             holds its Cholesky factor: B = L L^H or B = U^H U."),
        "a:general" => matrix(name, InOut, "M x N", "On entry the matrix. On exit it is destroyed."),
        "b:semidefinite" => matrix(name, InOut, "N x N",
            "On entry the UPLO triangle of the positive semidefinite matrix. On exit that \
             triangle is destroyed."),
        "h" => matrix(name, InOut, "N x N",
            "On entry the UPLO triangle of the positive semidefinite matrix. On exit that \
             triangle is destroyed, unless INFO is not 0."),
        "a:block" => matrix(name, InOut, "N x N",
            "On entry the UPLO triangle of the Hermitian diagonal block, or of A + B. On exit that \
             triangle is destroyed, unless INFO is not 0."),
        "b:block" => matrix(name, InOut, "N x N",
            "On entry the UPLO triangle of the coupling block, or of A - B. On exit that triangle \
             is destroyed, unless INFO is not 0."),
        "g" => matrix(name, InOut, "N x K", "On entry the factor. On exit it is destroyed."),
        "g:found" => matrix(name, Out, "N x N", "The first RANK columns receive the factor."),
        "signs" => array(name, Integer, In, "K",
            "The diagonal of J: each +1 or -1, in any order."),
        "signs:signature" => array(name, Integer, In, "N",
            "The diagonal of J: each +1 or -1, in any order."),
        "signs:sorted" => array(name, Integer, InOut, "K",
            "On entry the diagonal of J: each +1 or -1, in any order. On exit the diagonal of \
             V^H J V, with the positive signs first."),
        "signs:found" => array(name, Integer, Out, "N",
            "The first RANK elements receive the diagonal of J, each +1 or -1."),
        "rank" => value(name, Integer, Out,
            "The number of columns of the factor. A tiny pivot counts; only exact zeros do not."),

        "vl" => value(name, Real, In, "The open lower end of the interval. Read if RANGE = 'V'."),
        "vu" => value(name, Real, In,
            "The closed upper end of the interval, above VL. Read if RANGE = 'V'."),
        "il" => value(name, Integer, In,
            "The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'."),
        "iu" => value(name, Integer, In,
            "The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'."),
        "iu:finite" => value(name, Integer, In,
            "The last index, min(IL, N) <= IU <= N. It is cut to FINITE. Read if RANGE = 'I'."),
        "tol" => value(name, Real, In,
            "B is scaled to a unit diagonal, and the pivots of its Cholesky factorization that \
             are below TOL count as zero. A negative TOL asks for 8 N eps."),
        "tol:bosons" => value(name, Real, In,
            "H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that \
             are below TOL count as zero. A negative TOL asks for 8 eps times the order of H."),
        "abstol" => value(name, Real, In, "No effect: the setting SCAJAC_ACCURACY decides."),
        "orfac" => value(name, Real, In, "Not read: eigenvectors are always orthogonal."),

        "finite" => value(name, Integer, Out, "The number of finite eigenvalues."),
        "m" => value(name, Integer, Out, "The number of eigenvalues found."),
        "nz" => value(name, Integer, Out, "M if JOBZ = 'V'; otherwise left alone."),
        "w" => array(name, Real, Out, "N",
            "The first M elements receive the eigenvalues, ascending."),
        "w:all" => array(name, Real, Out, "N", "The eigenvalues, ascending."),
        "s" => array(name, Real, Out, "K", "The singular values, descending within each sign."),
        "s:plain" => array(name, Real, Out, "min(M, N)", "The singular values, descending."),
        "z" => matrix(name, Out, "N x N",
            "If JOBZ = 'V' the first M columns receive orthonormal eigenvectors; otherwise not \
             used. With RANGE = 'I', IU - IL + 1 columns suffice."),
        "z:pair" => matrix(name, Out, "N x N",
            "If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B Z = I, or with \
             Z^H inv(B) Z = I for IBTYPE = 3; otherwise not used. With RANGE = 'I', IU - IL + 1 \
             columns suffice."),
        "z:finite" => matrix(name, Out, "N x N",
            "If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B Z = I; otherwise \
             not used. With RANGE = 'I', IU - IL + 1 columns suffice."),
        "z:bosons" => matrix(name, Out, "N x N",
            "If JOBZ = 'V' the first M columns receive eigenvectors for which Z^H J Z is diagonal, \
             with the sign of each eigenvalue; otherwise not used. The columns of the zeros span \
             their invariant subspace, those with z^H J z = -1 first. With RANGE = 'I', \
             IU - IL + 1 columns suffice."),
        "x" => matrix(name, Out, "N x N",
            "If JOBZ = 'V' the first M columns receive the upper halves of the eigenvectors, with \
             X^H X - Y^H Y = I; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice."),
        "y" => matrix(name, Out, "N x N", "Likewise, the lower halves."),
        "z:all" => matrix(name, Out, "N x N",
            "If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used."),
        "u" => matrix(name, Out, "N x K",
            "If JOBU = 'V' the orthonormal left singular vectors; otherwise not used."),
        "u:plain" => matrix(name, Out, "M x min(M, N)",
            "If JOBU = 'V' the orthonormal left singular vectors; otherwise not used."),
        "vt" => matrix(name, Out, "min(M, N) x N",
            "If JOBVT = 'V' the adjoints of the right singular vectors; otherwise not used."),
        "v" => matrix(name, Out, "K x K",
            "If JOBV = 'V' the J-orthonormal right singular vectors; otherwise not used."),

        "work" => workspace(name, Scalar, "N"),
        "work:svd" => workspace(name, Scalar, "max(M, N)"),
        "rwork" => workspace(name, Real, "N"),
        "rwork:svd" => unmeasured_workspace(name, Real,
            "The first element is set to ScaLAPACK's length, 1 + 4 max(M, N)."),
        "iwork" => workspace(name, Integer, "N"),
        "ifail" => array(name, Integer, Out, "N",
            "If JOBZ = 'V' the first M elements are set to 0."),
        "ifail:pair" => array(name, Integer, Out, "N",
            "If JOBZ = 'V' the first M elements are set to 0. If INFO = 16 the first is the order \
             of the smallest leading minor of B that is not positive definite."),
        "iclustr" => array(name, Integer, Out, "2 NPROW NPCOL", "Set to 0 if JOBZ = 'V'."),
        "gap" => array(name, Real, Out, "NPROW NPCOL", "Set to -1 if JOBZ = 'V'."),
        "info" => value(name, Integer, Out, "0 on success; see the top of this file."),
        _ => panic!("the argument {key} is not described"),
    }
}

/// What holds for every routine; it heads the C header and the Fortran module.
pub const CONVENTIONS: &str = "\
ScaJAC: distributed Hermitian eigensolvers and SVD with high relative accuracy.
Generated from codegen/table.rs by `make interfaces`; do not edit.

Each eigenvalue or singular value is as accurate as the entries determine it: its relative error
is at most 450 eps times its componentwise condition. scajac_report_bounds gives a bound for each.
Two kinds of value may miss that target: one near or below eps^2 times the largest, and one that
lies within the uncertainty of an ill-conditioned one, and so may be returned at another index.
Their bounds hold, and the report's field unresolved counts the values not known to be within it.
A matrix or pair is solved by a tridiagonal method; Jacobi sweeps and extended precision finish the
eigenvalues that need it. A factor or an SVD always takes Jacobi sweeps. See SCAJAC_ACCURACY.

The routines are called like ScaLAPACK's, by every process of the descriptors' BLACS grid.
Scalars and vectors are the same on all processes. A distributed matrix may have any block
sizes, source process and offset. Of an option only the first letter counts, in either case.
An argument that is not used, and a local part that is empty, may be a null pointer.

INFO is the same on all processes:
  0           success
  -i          argument i is wrong (reported through PXERBLA)
  -(100i+j)   entry j of the descriptor that is argument i is wrong (likewise)
  1           no convergence within the sweep limit
  8           NaN or infinity in the input, a result out of range, no memory or communicator,
              a bad setting, or another cause that a line on stderr names
  16          B is not positive definite (p?sygvs: is indefinite beyond TOL), the H of p?sygvj or
              p?bsevx is indefinite beyond TOL, or the columns given to p?gjsvd are dependent";
