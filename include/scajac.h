/*
 * ScaJAC: distributed Hermitian eigensolvers and SVD with high relative accuracy.
 * Generated from codegen/table.rs by `make interfaces`; do not edit.
 *
 * Each eigenvalue or singular value is as accurate as the entries determine it: its relative error
 * is at most 450 eps times its componentwise condition. scajac_report_bounds gives a bound for each.
 * Two kinds of value may miss that target: one near or below eps^2 times the largest, and one that
 * lies within the uncertainty of an ill-conditioned one, and so may be returned at another index.
 * Their bounds hold, and the report's field unresolved counts the values not known to be within it.
 * A matrix or pair is solved by a tridiagonal method; Jacobi sweeps and extended precision finish the
 * eigenvalues that need it. A factor or an SVD always takes Jacobi sweeps. See SCAJAC_ACCURACY.
 *
 * The routines are called like ScaLAPACK's, by every process of the descriptors' BLACS grid.
 * Scalars and vectors are the same on all processes. A distributed matrix may have any block
 * sizes, source process and offset. Of an option only the first letter counts, in either case.
 * An argument that is not used, and a local part that is empty, may be a null pointer.
 *
 * INFO is the same on all processes:
 *   0           success
 *   -i          argument i is wrong (reported through PXERBLA)
 *   -(100i+j)   entry j of the descriptor that is argument i is wrong (likewise)
 *   1           no convergence within the sweep limit
 *   8           NaN or infinity in the input, a result out of range, no memory or communicator,
 *               a bad setting, or another cause that a line on stderr names
 *   16          B is not positive definite (p?sygvs: is indefinite beyond TOL), the H of p?sygvj or
 *               p?bsevx is indefinite beyond TOL, or the columns given to p?gjsvd are dependent
 */

#ifndef SCAJAC_H
#define SCAJAC_H

#include <stddef.h>

/* Define both macros first to use other types made of two floats and of two doubles. */
#ifndef SCAJAC_COMPLEX_DOUBLE
#ifdef __cplusplus
#include <complex>
#define SCAJAC_COMPLEX_FLOAT std::complex<float>
#define SCAJAC_COMPLEX_DOUBLE std::complex<double>
#else
#define SCAJAC_COMPLEX_FLOAT float _Complex
#define SCAJAC_COMPLEX_DOUBLE double _Complex
#endif
#endif
typedef SCAJAC_COMPLEX_FLOAT scajac_complex_float;
typedef SCAJAC_COMPLEX_DOUBLE scajac_complex_double;

/**
 * In place of a BLACS context: the calling process holds all entries and works by itself.
 * MPI need not be running.
 */
#define SCAJAC_ALONE -2147483647

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Selected eigenvalues and eigenvectors of H = G J G^H, from its factor G. For K < N, N - K
 * eigenvalues are exactly zero and their vectors span the null space.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - N (in): The number of rows, at least 0.
 * - K (in): The number of columns of G, at least 0.
 * - G (in/out, distributed N x K): On entry the factor. On exit it is destroyed.
 * - IG (in): The first global row, from 1, of the submatrix of G.
 * - JG (in): The first global column, from 1, of the submatrix of G.
 * - DESCG (in, size 9): The array descriptor of G.
 * - SIGNS (in, size K): The diagonal of J: each +1 or -1, in any order.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - M (out): The number of eigenvalues found.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
 *   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_psgjevx_(const char *jobz,
                     const char *range,
                     const int *n,
                     const int *k,
                     float *g,
                     const int *ig,
                     const int *jg,
                     const int *descg,
                     const int *signs,
                     const float *vl,
                     const float *vu,
                     const int *il,
                     const int *iu,
                     int *m,
                     float *w,
                     float *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of H = G J G^H, from its factor G. For K < N, N - K
 * eigenvalues are exactly zero and their vectors span the null space.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - N (in): The number of rows, at least 0.
 * - K (in): The number of columns of G, at least 0.
 * - G (in/out, distributed N x K): On entry the factor. On exit it is destroyed.
 * - IG (in): The first global row, from 1, of the submatrix of G.
 * - JG (in): The first global column, from 1, of the submatrix of G.
 * - DESCG (in, size 9): The array descriptor of G.
 * - SIGNS (in, size K): The diagonal of J: each +1 or -1, in any order.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - M (out): The number of eigenvalues found.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
 *   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pdgjevx_(const char *jobz,
                     const char *range,
                     const int *n,
                     const int *k,
                     double *g,
                     const int *ig,
                     const int *jg,
                     const int *descg,
                     const int *signs,
                     const double *vl,
                     const double *vu,
                     const int *il,
                     const int *iu,
                     int *m,
                     double *w,
                     double *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of H = G J G^H, from its factor G. For K < N, N - K
 * eigenvalues are exactly zero and their vectors span the null space.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - N (in): The number of rows, at least 0.
 * - K (in): The number of columns of G, at least 0.
 * - G (in/out, distributed N x K): On entry the factor. On exit it is destroyed.
 * - IG (in): The first global row, from 1, of the submatrix of G.
 * - JG (in): The first global column, from 1, of the submatrix of G.
 * - DESCG (in, size 9): The array descriptor of G.
 * - SIGNS (in, size K): The diagonal of J: each +1 or -1, in any order.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - M (out): The number of eigenvalues found.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
 *   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pcgjevx_(const char *jobz,
                     const char *range,
                     const int *n,
                     const int *k,
                     scajac_complex_float *g,
                     const int *ig,
                     const int *jg,
                     const int *descg,
                     const int *signs,
                     const float *vl,
                     const float *vu,
                     const int *il,
                     const int *iu,
                     int *m,
                     float *w,
                     scajac_complex_float *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of H = G J G^H, from its factor G. For K < N, N - K
 * eigenvalues are exactly zero and their vectors span the null space.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - N (in): The number of rows, at least 0.
 * - K (in): The number of columns of G, at least 0.
 * - G (in/out, distributed N x K): On entry the factor. On exit it is destroyed.
 * - IG (in): The first global row, from 1, of the submatrix of G.
 * - JG (in): The first global column, from 1, of the submatrix of G.
 * - DESCG (in, size 9): The array descriptor of G.
 * - SIGNS (in, size K): The diagonal of J: each +1 or -1, in any order.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - M (out): The number of eigenvalues found.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
 *   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pzgjevx_(const char *jobz,
                     const char *range,
                     const int *n,
                     const int *k,
                     scajac_complex_double *g,
                     const int *ig,
                     const int *jg,
                     const int *descg,
                     const int *signs,
                     const double *vl,
                     const double *vu,
                     const int *il,
                     const int *iu,
                     int *m,
                     double *w,
                     scajac_complex_double *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     int *info);

/**
 * The hyperbolic singular value decomposition G V = U diag(S), for K <= N. It solves the
 * definite pair (G^H G, J), and is the ordinary SVD when J = I.
 *
 * - JOBU (in): 'V': compute U. 'N': do not.
 * - JOBV (in): 'V': compute V. 'N': do not.
 * - N (in): The number of rows, at least 0.
 * - K (in): The number of columns of G, at least 0.
 * - G (in/out, distributed N x K): On entry the factor. On exit it is destroyed.
 * - IG (in): The first global row, from 1, of the submatrix of G.
 * - JG (in): The first global column, from 1, of the submatrix of G.
 * - DESCG (in, size 9): The array descriptor of G.
 * - SIGNS (in/out, size K): On entry the diagonal of J: each +1 or -1, in any order. On exit the
 *   diagonal of V^H J V, with the positive signs first.
 * - S (out, size K): The singular values, descending within each sign.
 * - U (out, distributed N x K): If JOBU = 'V' the orthonormal left singular vectors; otherwise not
 *   used.
 * - IU (in): The first global row, from 1, of the submatrix of U.
 * - JU (in): The first global column, from 1, of the submatrix of U.
 * - DESCU (in, size 9): The array descriptor of U.
 * - V (out, distributed K x K): If JOBV = 'V' the J-orthonormal right singular vectors; otherwise
 *   not used.
 * - IV (in): The first global row, from 1, of the submatrix of V.
 * - JV (in): The first global column, from 1, of the submatrix of V.
 * - DESCV (in, size 9): The array descriptor of V.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_psgjsvd_(const char *jobu,
                     const char *jobv,
                     const int *n,
                     const int *k,
                     float *g,
                     const int *ig,
                     const int *jg,
                     const int *descg,
                     int *signs,
                     float *s,
                     float *u,
                     const int *iu,
                     const int *ju,
                     const int *descu,
                     float *v,
                     const int *iv,
                     const int *jv,
                     const int *descv,
                     int *info);

/**
 * The hyperbolic singular value decomposition G V = U diag(S), for K <= N. It solves the
 * definite pair (G^H G, J), and is the ordinary SVD when J = I.
 *
 * - JOBU (in): 'V': compute U. 'N': do not.
 * - JOBV (in): 'V': compute V. 'N': do not.
 * - N (in): The number of rows, at least 0.
 * - K (in): The number of columns of G, at least 0.
 * - G (in/out, distributed N x K): On entry the factor. On exit it is destroyed.
 * - IG (in): The first global row, from 1, of the submatrix of G.
 * - JG (in): The first global column, from 1, of the submatrix of G.
 * - DESCG (in, size 9): The array descriptor of G.
 * - SIGNS (in/out, size K): On entry the diagonal of J: each +1 or -1, in any order. On exit the
 *   diagonal of V^H J V, with the positive signs first.
 * - S (out, size K): The singular values, descending within each sign.
 * - U (out, distributed N x K): If JOBU = 'V' the orthonormal left singular vectors; otherwise not
 *   used.
 * - IU (in): The first global row, from 1, of the submatrix of U.
 * - JU (in): The first global column, from 1, of the submatrix of U.
 * - DESCU (in, size 9): The array descriptor of U.
 * - V (out, distributed K x K): If JOBV = 'V' the J-orthonormal right singular vectors; otherwise
 *   not used.
 * - IV (in): The first global row, from 1, of the submatrix of V.
 * - JV (in): The first global column, from 1, of the submatrix of V.
 * - DESCV (in, size 9): The array descriptor of V.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pdgjsvd_(const char *jobu,
                     const char *jobv,
                     const int *n,
                     const int *k,
                     double *g,
                     const int *ig,
                     const int *jg,
                     const int *descg,
                     int *signs,
                     double *s,
                     double *u,
                     const int *iu,
                     const int *ju,
                     const int *descu,
                     double *v,
                     const int *iv,
                     const int *jv,
                     const int *descv,
                     int *info);

/**
 * The hyperbolic singular value decomposition G V = U diag(S), for K <= N. It solves the
 * definite pair (G^H G, J), and is the ordinary SVD when J = I.
 *
 * - JOBU (in): 'V': compute U. 'N': do not.
 * - JOBV (in): 'V': compute V. 'N': do not.
 * - N (in): The number of rows, at least 0.
 * - K (in): The number of columns of G, at least 0.
 * - G (in/out, distributed N x K): On entry the factor. On exit it is destroyed.
 * - IG (in): The first global row, from 1, of the submatrix of G.
 * - JG (in): The first global column, from 1, of the submatrix of G.
 * - DESCG (in, size 9): The array descriptor of G.
 * - SIGNS (in/out, size K): On entry the diagonal of J: each +1 or -1, in any order. On exit the
 *   diagonal of V^H J V, with the positive signs first.
 * - S (out, size K): The singular values, descending within each sign.
 * - U (out, distributed N x K): If JOBU = 'V' the orthonormal left singular vectors; otherwise not
 *   used.
 * - IU (in): The first global row, from 1, of the submatrix of U.
 * - JU (in): The first global column, from 1, of the submatrix of U.
 * - DESCU (in, size 9): The array descriptor of U.
 * - V (out, distributed K x K): If JOBV = 'V' the J-orthonormal right singular vectors; otherwise
 *   not used.
 * - IV (in): The first global row, from 1, of the submatrix of V.
 * - JV (in): The first global column, from 1, of the submatrix of V.
 * - DESCV (in, size 9): The array descriptor of V.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pcgjsvd_(const char *jobu,
                     const char *jobv,
                     const int *n,
                     const int *k,
                     scajac_complex_float *g,
                     const int *ig,
                     const int *jg,
                     const int *descg,
                     int *signs,
                     float *s,
                     scajac_complex_float *u,
                     const int *iu,
                     const int *ju,
                     const int *descu,
                     scajac_complex_float *v,
                     const int *iv,
                     const int *jv,
                     const int *descv,
                     int *info);

/**
 * The hyperbolic singular value decomposition G V = U diag(S), for K <= N. It solves the
 * definite pair (G^H G, J), and is the ordinary SVD when J = I.
 *
 * - JOBU (in): 'V': compute U. 'N': do not.
 * - JOBV (in): 'V': compute V. 'N': do not.
 * - N (in): The number of rows, at least 0.
 * - K (in): The number of columns of G, at least 0.
 * - G (in/out, distributed N x K): On entry the factor. On exit it is destroyed.
 * - IG (in): The first global row, from 1, of the submatrix of G.
 * - JG (in): The first global column, from 1, of the submatrix of G.
 * - DESCG (in, size 9): The array descriptor of G.
 * - SIGNS (in/out, size K): On entry the diagonal of J: each +1 or -1, in any order. On exit the
 *   diagonal of V^H J V, with the positive signs first.
 * - S (out, size K): The singular values, descending within each sign.
 * - U (out, distributed N x K): If JOBU = 'V' the orthonormal left singular vectors; otherwise not
 *   used.
 * - IU (in): The first global row, from 1, of the submatrix of U.
 * - JU (in): The first global column, from 1, of the submatrix of U.
 * - DESCU (in, size 9): The array descriptor of U.
 * - V (out, distributed K x K): If JOBV = 'V' the J-orthonormal right singular vectors; otherwise
 *   not used.
 * - IV (in): The first global row, from 1, of the submatrix of V.
 * - JV (in): The first global column, from 1, of the submatrix of V.
 * - DESCV (in, size 9): The array descriptor of V.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pzgjsvd_(const char *jobu,
                     const char *jobv,
                     const int *n,
                     const int *k,
                     scajac_complex_double *g,
                     const int *ig,
                     const int *jg,
                     const int *descg,
                     int *signs,
                     double *s,
                     scajac_complex_double *u,
                     const int *iu,
                     const int *ju,
                     const int *descu,
                     scajac_complex_double *v,
                     const int *iv,
                     const int *jv,
                     const int *descv,
                     int *info);

/**
 * The pivoted Hermitian indefinite factorization A = G J G^H, with the permutation folded into
 * G.
 *
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - G (out, distributed N x N): The first RANK columns receive the factor.
 * - IG (in): The first global row, from 1, of the submatrix of G.
 * - JG (in): The first global column, from 1, of the submatrix of G.
 * - DESCG (in, size 9): The array descriptor of G.
 * - SIGNS (out, size N): The first RANK elements receive the diagonal of J, each +1 or -1.
 * - RANK (out): The number of columns of the factor. A tiny pivot counts; only exact zeros do not.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pssygjf_(const char *uplo,
                     const int *n,
                     float *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     float *g,
                     const int *ig,
                     const int *jg,
                     const int *descg,
                     int *signs,
                     int *rank,
                     int *info);

/**
 * The pivoted Hermitian indefinite factorization A = G J G^H, with the permutation folded into
 * G.
 *
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - G (out, distributed N x N): The first RANK columns receive the factor.
 * - IG (in): The first global row, from 1, of the submatrix of G.
 * - JG (in): The first global column, from 1, of the submatrix of G.
 * - DESCG (in, size 9): The array descriptor of G.
 * - SIGNS (out, size N): The first RANK elements receive the diagonal of J, each +1 or -1.
 * - RANK (out): The number of columns of the factor. A tiny pivot counts; only exact zeros do not.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pdsygjf_(const char *uplo,
                     const int *n,
                     double *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     double *g,
                     const int *ig,
                     const int *jg,
                     const int *descg,
                     int *signs,
                     int *rank,
                     int *info);

/**
 * The pivoted Hermitian indefinite factorization A = G J G^H, with the permutation folded into
 * G.
 *
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - G (out, distributed N x N): The first RANK columns receive the factor.
 * - IG (in): The first global row, from 1, of the submatrix of G.
 * - JG (in): The first global column, from 1, of the submatrix of G.
 * - DESCG (in, size 9): The array descriptor of G.
 * - SIGNS (out, size N): The first RANK elements receive the diagonal of J, each +1 or -1.
 * - RANK (out): The number of columns of the factor. A tiny pivot counts; only exact zeros do not.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pchegjf_(const char *uplo,
                     const int *n,
                     scajac_complex_float *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     scajac_complex_float *g,
                     const int *ig,
                     const int *jg,
                     const int *descg,
                     int *signs,
                     int *rank,
                     int *info);

/**
 * The pivoted Hermitian indefinite factorization A = G J G^H, with the permutation folded into
 * G.
 *
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - G (out, distributed N x N): The first RANK columns receive the factor.
 * - IG (in): The first global row, from 1, of the submatrix of G.
 * - JG (in): The first global column, from 1, of the submatrix of G.
 * - DESCG (in, size 9): The array descriptor of G.
 * - SIGNS (out, size N): The first RANK elements receive the diagonal of J, each +1 or -1.
 * - RANK (out): The number of columns of the factor. A tiny pivot counts; only exact zeros do not.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pzhegjf_(const char *uplo,
                     const int *n,
                     scajac_complex_double *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     scajac_complex_double *g,
                     const int *ig,
                     const int *jg,
                     const int *descg,
                     int *signs,
                     int *rank,
                     int *info);

/**
 * Selected finite eigenvalues and eigenvectors of A x = lambda B x, with B positive
 * semidefinite. Where B is null, an unknown is eliminated, acts as a constraint, or is dropped
 * if A is small there too.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - B (in/out, distributed N x N): On entry the UPLO triangle of the positive semidefinite matrix.
 *   On exit that triangle is destroyed.
 * - IB (in): The first global row, from 1, of the submatrix of B.
 * - JB (in): The first global column, from 1, of the submatrix of B.
 * - DESCB (in, size 9): The array descriptor of B.
 * - TOL (in): B is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
 *   are below TOL count as zero. A negative TOL asks for 8 N eps.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. It is cut to FINITE. Read if RANGE = 'I'.
 * - FINITE (out): The number of finite eigenvalues.
 * - M (out): The number of eigenvalues found.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B
 *   Z = I; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pssygvs_(const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     float *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     float *b,
                     const int *ib,
                     const int *jb,
                     const int *descb,
                     const float *tol,
                     const float *vl,
                     const float *vu,
                     const int *il,
                     const int *iu,
                     int *finite,
                     int *m,
                     float *w,
                     float *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     int *info);

/**
 * Selected finite eigenvalues and eigenvectors of A x = lambda B x, with B positive
 * semidefinite. Where B is null, an unknown is eliminated, acts as a constraint, or is dropped
 * if A is small there too.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - B (in/out, distributed N x N): On entry the UPLO triangle of the positive semidefinite matrix.
 *   On exit that triangle is destroyed.
 * - IB (in): The first global row, from 1, of the submatrix of B.
 * - JB (in): The first global column, from 1, of the submatrix of B.
 * - DESCB (in, size 9): The array descriptor of B.
 * - TOL (in): B is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
 *   are below TOL count as zero. A negative TOL asks for 8 N eps.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. It is cut to FINITE. Read if RANGE = 'I'.
 * - FINITE (out): The number of finite eigenvalues.
 * - M (out): The number of eigenvalues found.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B
 *   Z = I; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pdsygvs_(const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     double *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     double *b,
                     const int *ib,
                     const int *jb,
                     const int *descb,
                     const double *tol,
                     const double *vl,
                     const double *vu,
                     const int *il,
                     const int *iu,
                     int *finite,
                     int *m,
                     double *w,
                     double *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     int *info);

/**
 * Selected finite eigenvalues and eigenvectors of A x = lambda B x, with B positive
 * semidefinite. Where B is null, an unknown is eliminated, acts as a constraint, or is dropped
 * if A is small there too.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - B (in/out, distributed N x N): On entry the UPLO triangle of the positive semidefinite matrix.
 *   On exit that triangle is destroyed.
 * - IB (in): The first global row, from 1, of the submatrix of B.
 * - JB (in): The first global column, from 1, of the submatrix of B.
 * - DESCB (in, size 9): The array descriptor of B.
 * - TOL (in): B is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
 *   are below TOL count as zero. A negative TOL asks for 8 N eps.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. It is cut to FINITE. Read if RANGE = 'I'.
 * - FINITE (out): The number of finite eigenvalues.
 * - M (out): The number of eigenvalues found.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B
 *   Z = I; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pchegvs_(const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     scajac_complex_float *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     scajac_complex_float *b,
                     const int *ib,
                     const int *jb,
                     const int *descb,
                     const float *tol,
                     const float *vl,
                     const float *vu,
                     const int *il,
                     const int *iu,
                     int *finite,
                     int *m,
                     float *w,
                     scajac_complex_float *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     int *info);

/**
 * Selected finite eigenvalues and eigenvectors of A x = lambda B x, with B positive
 * semidefinite. Where B is null, an unknown is eliminated, acts as a constraint, or is dropped
 * if A is small there too.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - B (in/out, distributed N x N): On entry the UPLO triangle of the positive semidefinite matrix.
 *   On exit that triangle is destroyed.
 * - IB (in): The first global row, from 1, of the submatrix of B.
 * - JB (in): The first global column, from 1, of the submatrix of B.
 * - DESCB (in, size 9): The array descriptor of B.
 * - TOL (in): B is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
 *   are below TOL count as zero. A negative TOL asks for 8 N eps.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. It is cut to FINITE. Read if RANGE = 'I'.
 * - FINITE (out): The number of finite eigenvalues.
 * - M (out): The number of eigenvalues found.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B
 *   Z = I; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pzhegvs_(const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     scajac_complex_double *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     scajac_complex_double *b,
                     const int *ib,
                     const int *jb,
                     const int *descb,
                     const double *tol,
                     const double *vl,
                     const double *vu,
                     const int *il,
                     const int *iu,
                     int *finite,
                     int *m,
                     double *w,
                     scajac_complex_double *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of H z = w J z, with H positive semidefinite and J =
 * diag(SIGNS): the energies and modes of bosons. Those that belong to the null space of H are
 * exactly zero.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - H (in/out, distributed N x N): On entry the UPLO triangle of the positive semidefinite matrix.
 *   On exit that triangle is destroyed, unless INFO is not 0.
 * - IH (in): The first global row, from 1, of the submatrix of H.
 * - JH (in): The first global column, from 1, of the submatrix of H.
 * - DESCH (in, size 9): The array descriptor of H.
 * - SIGNS (in, size N): The diagonal of J: each +1 or -1, in any order.
 * - TOL (in): H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
 *   are below TOL count as zero. A negative TOL asks for 8 eps times the order of H.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - M (out): The number of eigenvalues found.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors for which
 *   Z^H J Z is diagonal, with the sign of each eigenvalue; otherwise not used. The columns of the
 *   zeros span their invariant subspace, those with z^H J z = -1 first. With RANGE = 'I', IU - IL
 *   + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pssygvj_(const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     float *h,
                     const int *ih,
                     const int *jh,
                     const int *desch,
                     const int *signs,
                     const float *tol,
                     const float *vl,
                     const float *vu,
                     const int *il,
                     const int *iu,
                     int *m,
                     float *w,
                     float *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of H z = w J z, with H positive semidefinite and J =
 * diag(SIGNS): the energies and modes of bosons. Those that belong to the null space of H are
 * exactly zero.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - H (in/out, distributed N x N): On entry the UPLO triangle of the positive semidefinite matrix.
 *   On exit that triangle is destroyed, unless INFO is not 0.
 * - IH (in): The first global row, from 1, of the submatrix of H.
 * - JH (in): The first global column, from 1, of the submatrix of H.
 * - DESCH (in, size 9): The array descriptor of H.
 * - SIGNS (in, size N): The diagonal of J: each +1 or -1, in any order.
 * - TOL (in): H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
 *   are below TOL count as zero. A negative TOL asks for 8 eps times the order of H.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - M (out): The number of eigenvalues found.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors for which
 *   Z^H J Z is diagonal, with the sign of each eigenvalue; otherwise not used. The columns of the
 *   zeros span their invariant subspace, those with z^H J z = -1 first. With RANGE = 'I', IU - IL
 *   + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pdsygvj_(const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     double *h,
                     const int *ih,
                     const int *jh,
                     const int *desch,
                     const int *signs,
                     const double *tol,
                     const double *vl,
                     const double *vu,
                     const int *il,
                     const int *iu,
                     int *m,
                     double *w,
                     double *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of H z = w J z, with H positive semidefinite and J =
 * diag(SIGNS): the energies and modes of bosons. Those that belong to the null space of H are
 * exactly zero.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - H (in/out, distributed N x N): On entry the UPLO triangle of the positive semidefinite matrix.
 *   On exit that triangle is destroyed, unless INFO is not 0.
 * - IH (in): The first global row, from 1, of the submatrix of H.
 * - JH (in): The first global column, from 1, of the submatrix of H.
 * - DESCH (in, size 9): The array descriptor of H.
 * - SIGNS (in, size N): The diagonal of J: each +1 or -1, in any order.
 * - TOL (in): H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
 *   are below TOL count as zero. A negative TOL asks for 8 eps times the order of H.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - M (out): The number of eigenvalues found.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors for which
 *   Z^H J Z is diagonal, with the sign of each eigenvalue; otherwise not used. The columns of the
 *   zeros span their invariant subspace, those with z^H J z = -1 first. With RANGE = 'I', IU - IL
 *   + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pchegvj_(const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     scajac_complex_float *h,
                     const int *ih,
                     const int *jh,
                     const int *desch,
                     const int *signs,
                     const float *tol,
                     const float *vl,
                     const float *vu,
                     const int *il,
                     const int *iu,
                     int *m,
                     float *w,
                     scajac_complex_float *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of H z = w J z, with H positive semidefinite and J =
 * diag(SIGNS): the energies and modes of bosons. Those that belong to the null space of H are
 * exactly zero.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - H (in/out, distributed N x N): On entry the UPLO triangle of the positive semidefinite matrix.
 *   On exit that triangle is destroyed, unless INFO is not 0.
 * - IH (in): The first global row, from 1, of the submatrix of H.
 * - JH (in): The first global column, from 1, of the submatrix of H.
 * - DESCH (in, size 9): The array descriptor of H.
 * - SIGNS (in, size N): The diagonal of J: each +1 or -1, in any order.
 * - TOL (in): H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
 *   are below TOL count as zero. A negative TOL asks for 8 eps times the order of H.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - M (out): The number of eigenvalues found.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors for which
 *   Z^H J Z is diagonal, with the sign of each eigenvalue; otherwise not used. The columns of the
 *   zeros span their invariant subspace, those with z^H J z = -1 first. With RANGE = 'I', IU - IL
 *   + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pzhegvj_(const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     scajac_complex_double *h,
                     const int *ih,
                     const int *jh,
                     const int *desch,
                     const int *signs,
                     const double *tol,
                     const double *vl,
                     const double *vu,
                     const int *il,
                     const int *iu,
                     int *m,
                     double *w,
                     scajac_complex_double *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of H z = w diag(I, -I) z, for a positive semidefinite H
 * of order 2 N that is made of the blocks A and B: the Bethe-Salpeter, Casida and Bogoliubov
 * equations. RANGE selects among the N eigenvalues that are not negative. Those that belong to
 * the null space of H are exactly zero.
 *
 * - FORM (in): 'H': H = [A, B; B, A] with B Hermitian. 'S': H = [A, B; conj(B), conj(A)] with B
 *   symmetric. 'D': as 'H', but the arguments A and B hold A + B and A - B.
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian diagonal block, or
 *   of A + B. On exit that triangle is destroyed, unless INFO is not 0.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - B (in/out, distributed N x N): On entry the UPLO triangle of the coupling block, or of A - B.
 *   On exit that triangle is destroyed, unless INFO is not 0.
 * - IB (in): The first global row, from 1, of the submatrix of B.
 * - JB (in): The first global column, from 1, of the submatrix of B.
 * - DESCB (in, size 9): The array descriptor of B.
 * - TOL (in): H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
 *   are below TOL count as zero. A negative TOL asks for 8 eps times the order of H.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - M (out): The number of eigenvalues found.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - X (out, distributed N x N): If JOBZ = 'V' the first M columns receive the upper halves of the
 *   eigenvectors, with X^H X - Y^H Y = I; otherwise not used. With RANGE = 'I', IU - IL + 1
 *   columns suffice.
 * - IX (in): The first global row, from 1, of the submatrix of X.
 * - JX (in): The first global column, from 1, of the submatrix of X.
 * - DESCX (in, size 9): The array descriptor of X.
 * - Y (out, distributed N x N): Likewise, the lower halves.
 * - IY (in): The first global row, from 1, of the submatrix of Y.
 * - JY (in): The first global column, from 1, of the submatrix of Y.
 * - DESCY (in, size 9): The array descriptor of Y.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_psbsevx_(const char *form,
                     const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     float *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     float *b,
                     const int *ib,
                     const int *jb,
                     const int *descb,
                     const float *tol,
                     const float *vl,
                     const float *vu,
                     const int *il,
                     const int *iu,
                     int *m,
                     float *w,
                     float *x,
                     const int *ix,
                     const int *jx,
                     const int *descx,
                     float *y,
                     const int *iy,
                     const int *jy,
                     const int *descy,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of H z = w diag(I, -I) z, for a positive semidefinite H
 * of order 2 N that is made of the blocks A and B: the Bethe-Salpeter, Casida and Bogoliubov
 * equations. RANGE selects among the N eigenvalues that are not negative. Those that belong to
 * the null space of H are exactly zero.
 *
 * - FORM (in): 'H': H = [A, B; B, A] with B Hermitian. 'S': H = [A, B; conj(B), conj(A)] with B
 *   symmetric. 'D': as 'H', but the arguments A and B hold A + B and A - B.
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian diagonal block, or
 *   of A + B. On exit that triangle is destroyed, unless INFO is not 0.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - B (in/out, distributed N x N): On entry the UPLO triangle of the coupling block, or of A - B.
 *   On exit that triangle is destroyed, unless INFO is not 0.
 * - IB (in): The first global row, from 1, of the submatrix of B.
 * - JB (in): The first global column, from 1, of the submatrix of B.
 * - DESCB (in, size 9): The array descriptor of B.
 * - TOL (in): H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
 *   are below TOL count as zero. A negative TOL asks for 8 eps times the order of H.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - M (out): The number of eigenvalues found.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - X (out, distributed N x N): If JOBZ = 'V' the first M columns receive the upper halves of the
 *   eigenvectors, with X^H X - Y^H Y = I; otherwise not used. With RANGE = 'I', IU - IL + 1
 *   columns suffice.
 * - IX (in): The first global row, from 1, of the submatrix of X.
 * - JX (in): The first global column, from 1, of the submatrix of X.
 * - DESCX (in, size 9): The array descriptor of X.
 * - Y (out, distributed N x N): Likewise, the lower halves.
 * - IY (in): The first global row, from 1, of the submatrix of Y.
 * - JY (in): The first global column, from 1, of the submatrix of Y.
 * - DESCY (in, size 9): The array descriptor of Y.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pdbsevx_(const char *form,
                     const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     double *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     double *b,
                     const int *ib,
                     const int *jb,
                     const int *descb,
                     const double *tol,
                     const double *vl,
                     const double *vu,
                     const int *il,
                     const int *iu,
                     int *m,
                     double *w,
                     double *x,
                     const int *ix,
                     const int *jx,
                     const int *descx,
                     double *y,
                     const int *iy,
                     const int *jy,
                     const int *descy,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of H z = w diag(I, -I) z, for a positive semidefinite H
 * of order 2 N that is made of the blocks A and B: the Bethe-Salpeter, Casida and Bogoliubov
 * equations. RANGE selects among the N eigenvalues that are not negative. Those that belong to
 * the null space of H are exactly zero.
 *
 * - FORM (in): 'H': H = [A, B; B, A] with B Hermitian. 'S': H = [A, B; conj(B), conj(A)] with B
 *   symmetric. 'D': as 'H', but the arguments A and B hold A + B and A - B.
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian diagonal block, or
 *   of A + B. On exit that triangle is destroyed, unless INFO is not 0.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - B (in/out, distributed N x N): On entry the UPLO triangle of the coupling block, or of A - B.
 *   On exit that triangle is destroyed, unless INFO is not 0.
 * - IB (in): The first global row, from 1, of the submatrix of B.
 * - JB (in): The first global column, from 1, of the submatrix of B.
 * - DESCB (in, size 9): The array descriptor of B.
 * - TOL (in): H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
 *   are below TOL count as zero. A negative TOL asks for 8 eps times the order of H.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - M (out): The number of eigenvalues found.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - X (out, distributed N x N): If JOBZ = 'V' the first M columns receive the upper halves of the
 *   eigenvectors, with X^H X - Y^H Y = I; otherwise not used. With RANGE = 'I', IU - IL + 1
 *   columns suffice.
 * - IX (in): The first global row, from 1, of the submatrix of X.
 * - JX (in): The first global column, from 1, of the submatrix of X.
 * - DESCX (in, size 9): The array descriptor of X.
 * - Y (out, distributed N x N): Likewise, the lower halves.
 * - IY (in): The first global row, from 1, of the submatrix of Y.
 * - JY (in): The first global column, from 1, of the submatrix of Y.
 * - DESCY (in, size 9): The array descriptor of Y.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pcbsevx_(const char *form,
                     const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     scajac_complex_float *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     scajac_complex_float *b,
                     const int *ib,
                     const int *jb,
                     const int *descb,
                     const float *tol,
                     const float *vl,
                     const float *vu,
                     const int *il,
                     const int *iu,
                     int *m,
                     float *w,
                     scajac_complex_float *x,
                     const int *ix,
                     const int *jx,
                     const int *descx,
                     scajac_complex_float *y,
                     const int *iy,
                     const int *jy,
                     const int *descy,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of H z = w diag(I, -I) z, for a positive semidefinite H
 * of order 2 N that is made of the blocks A and B: the Bethe-Salpeter, Casida and Bogoliubov
 * equations. RANGE selects among the N eigenvalues that are not negative. Those that belong to
 * the null space of H are exactly zero.
 *
 * - FORM (in): 'H': H = [A, B; B, A] with B Hermitian. 'S': H = [A, B; conj(B), conj(A)] with B
 *   symmetric. 'D': as 'H', but the arguments A and B hold A + B and A - B.
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian diagonal block, or
 *   of A + B. On exit that triangle is destroyed, unless INFO is not 0.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - B (in/out, distributed N x N): On entry the UPLO triangle of the coupling block, or of A - B.
 *   On exit that triangle is destroyed, unless INFO is not 0.
 * - IB (in): The first global row, from 1, of the submatrix of B.
 * - JB (in): The first global column, from 1, of the submatrix of B.
 * - DESCB (in, size 9): The array descriptor of B.
 * - TOL (in): H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
 *   are below TOL count as zero. A negative TOL asks for 8 eps times the order of H.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - M (out): The number of eigenvalues found.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - X (out, distributed N x N): If JOBZ = 'V' the first M columns receive the upper halves of the
 *   eigenvectors, with X^H X - Y^H Y = I; otherwise not used. With RANGE = 'I', IU - IL + 1
 *   columns suffice.
 * - IX (in): The first global row, from 1, of the submatrix of X.
 * - JX (in): The first global column, from 1, of the submatrix of X.
 * - DESCX (in, size 9): The array descriptor of X.
 * - Y (out, distributed N x N): Likewise, the lower halves.
 * - IY (in): The first global row, from 1, of the submatrix of Y.
 * - JY (in): The first global column, from 1, of the submatrix of Y.
 * - DESCY (in, size 9): The array descriptor of Y.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pzbsevx_(const char *form,
                     const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     scajac_complex_double *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     scajac_complex_double *b,
                     const int *ib,
                     const int *jb,
                     const int *descb,
                     const double *tol,
                     const double *vl,
                     const double *vu,
                     const int *il,
                     const int *iu,
                     int *m,
                     double *w,
                     scajac_complex_double *x,
                     const int *ix,
                     const int *jx,
                     const int *descx,
                     scajac_complex_double *y,
                     const int *iy,
                     const int *jy,
                     const int *descy,
                     int *info);

/**
 * The singular value decomposition A = U diag(S) VT, of any shape and rank.
 *
 * - JOBU (in): 'V': compute U. 'N': do not.
 * - JOBVT (in): 'V': compute VT. 'N': do not.
 * - M (in): The number of rows, at least 0.
 * - N (in): The number of columns, at least 0.
 * - A (in/out, distributed M x N): On entry the matrix. On exit it is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - S (out, size min(M, N)): The singular values, descending.
 * - U (out, distributed M x min(M, N)): If JOBU = 'V' the orthonormal left singular vectors;
 *   otherwise not used.
 * - IU (in): The first global row, from 1, of the submatrix of U.
 * - JU (in): The first global column, from 1, of the submatrix of U.
 * - DESCU (in, size 9): The array descriptor of U.
 * - VT (out, distributed min(M, N) x N): If JOBVT = 'V' the adjoints of the right singular
 *   vectors; otherwise not used.
 * - IVT (in): The first global row, from 1, of the submatrix of VT.
 * - JVT (in): The first global column, from 1, of the submatrix of VT.
 * - DESCVT (in, size 9): The array descriptor of VT.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least max(M, N), or -1 to make the call a workspace query.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_psgesvd_(const char *jobu,
                     const char *jobvt,
                     const int *m,
                     const int *n,
                     float *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     float *s,
                     float *u,
                     const int *iu,
                     const int *ju,
                     const int *descu,
                     float *vt,
                     const int *ivt,
                     const int *jvt,
                     const int *descvt,
                     float *work,
                     const int *lwork,
                     int *info);

/**
 * The singular value decomposition A = U diag(S) VT, of any shape and rank.
 *
 * - JOBU (in): 'V': compute U. 'N': do not.
 * - JOBVT (in): 'V': compute VT. 'N': do not.
 * - M (in): The number of rows, at least 0.
 * - N (in): The number of columns, at least 0.
 * - A (in/out, distributed M x N): On entry the matrix. On exit it is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - S (out, size min(M, N)): The singular values, descending.
 * - U (out, distributed M x min(M, N)): If JOBU = 'V' the orthonormal left singular vectors;
 *   otherwise not used.
 * - IU (in): The first global row, from 1, of the submatrix of U.
 * - JU (in): The first global column, from 1, of the submatrix of U.
 * - DESCU (in, size 9): The array descriptor of U.
 * - VT (out, distributed min(M, N) x N): If JOBVT = 'V' the adjoints of the right singular
 *   vectors; otherwise not used.
 * - IVT (in): The first global row, from 1, of the submatrix of VT.
 * - JVT (in): The first global column, from 1, of the submatrix of VT.
 * - DESCVT (in, size 9): The array descriptor of VT.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least max(M, N), or -1 to make the call a workspace query.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pdgesvd_(const char *jobu,
                     const char *jobvt,
                     const int *m,
                     const int *n,
                     double *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     double *s,
                     double *u,
                     const int *iu,
                     const int *ju,
                     const int *descu,
                     double *vt,
                     const int *ivt,
                     const int *jvt,
                     const int *descvt,
                     double *work,
                     const int *lwork,
                     int *info);

/**
 * The singular value decomposition A = U diag(S) VT, of any shape and rank.
 *
 * - JOBU (in): 'V': compute U. 'N': do not.
 * - JOBVT (in): 'V': compute VT. 'N': do not.
 * - M (in): The number of rows, at least 0.
 * - N (in): The number of columns, at least 0.
 * - A (in/out, distributed M x N): On entry the matrix. On exit it is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - S (out, size min(M, N)): The singular values, descending.
 * - U (out, distributed M x min(M, N)): If JOBU = 'V' the orthonormal left singular vectors;
 *   otherwise not used.
 * - IU (in): The first global row, from 1, of the submatrix of U.
 * - JU (in): The first global column, from 1, of the submatrix of U.
 * - DESCU (in, size 9): The array descriptor of U.
 * - VT (out, distributed min(M, N) x N): If JOBVT = 'V' the adjoints of the right singular
 *   vectors; otherwise not used.
 * - IVT (in): The first global row, from 1, of the submatrix of VT.
 * - JVT (in): The first global column, from 1, of the submatrix of VT.
 * - DESCVT (in, size 9): The array descriptor of VT.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least max(M, N), or -1 to make the call a workspace query.
 * - RWORK (workspace, size 1): The first element is set to ScaLAPACK's length, 1 + 4 max(M, N).
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pcgesvd_(const char *jobu,
                     const char *jobvt,
                     const int *m,
                     const int *n,
                     scajac_complex_float *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     float *s,
                     scajac_complex_float *u,
                     const int *iu,
                     const int *ju,
                     const int *descu,
                     scajac_complex_float *vt,
                     const int *ivt,
                     const int *jvt,
                     const int *descvt,
                     scajac_complex_float *work,
                     const int *lwork,
                     float *rwork,
                     int *info);

/**
 * The singular value decomposition A = U diag(S) VT, of any shape and rank.
 *
 * - JOBU (in): 'V': compute U. 'N': do not.
 * - JOBVT (in): 'V': compute VT. 'N': do not.
 * - M (in): The number of rows, at least 0.
 * - N (in): The number of columns, at least 0.
 * - A (in/out, distributed M x N): On entry the matrix. On exit it is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - S (out, size min(M, N)): The singular values, descending.
 * - U (out, distributed M x min(M, N)): If JOBU = 'V' the orthonormal left singular vectors;
 *   otherwise not used.
 * - IU (in): The first global row, from 1, of the submatrix of U.
 * - JU (in): The first global column, from 1, of the submatrix of U.
 * - DESCU (in, size 9): The array descriptor of U.
 * - VT (out, distributed min(M, N) x N): If JOBVT = 'V' the adjoints of the right singular
 *   vectors; otherwise not used.
 * - IVT (in): The first global row, from 1, of the submatrix of VT.
 * - JVT (in): The first global column, from 1, of the submatrix of VT.
 * - DESCVT (in, size 9): The array descriptor of VT.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least max(M, N), or -1 to make the call a workspace query.
 * - RWORK (workspace, size 1): The first element is set to ScaLAPACK's length, 1 + 4 max(M, N).
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pzgesvd_(const char *jobu,
                     const char *jobvt,
                     const int *m,
                     const int *n,
                     scajac_complex_double *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     double *s,
                     scajac_complex_double *u,
                     const int *iu,
                     const int *ju,
                     const int *descu,
                     scajac_complex_double *vt,
                     const int *ivt,
                     const int *jvt,
                     const int *descvt,
                     scajac_complex_double *work,
                     const int *lwork,
                     double *rwork,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of a Hermitian pair (A, B) with B positive definite.
 *
 * - IBTYPE (in): 1: A x = lambda B x. 2: A B x = lambda x. 3: B A x = lambda x.
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - B (in/out, distributed N x N): On entry the UPLO triangle of the positive definite matrix. On
 *   exit that triangle holds its Cholesky factor: B = L L^H or B = U^H U.
 * - IB (in): The first global row, from 1, of the submatrix of B.
 * - JB (in): The first global column, from 1, of the submatrix of B.
 * - DESCB (in, size 9): The array descriptor of B.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - ABSTOL (in): No effect: the setting SCAJAC_ACCURACY decides.
 * - M (out): The number of eigenvalues found.
 * - NZ (out): M if JOBZ = 'V'; otherwise left alone.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - ORFAC (in): Not read: eigenvectors are always orthogonal.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B
 *   Z = I, or with Z^H inv(B) Z = I for IBTYPE = 3; otherwise not used. With RANGE = 'I', IU - IL
 *   + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LIWORK (in): At least N, or -1 to make the call a workspace query.
 * - IFAIL (out, size N): If JOBZ = 'V' the first M elements are set to 0. If INFO = 16 the first
 *   is the order of the smallest leading minor of B that is not positive definite.
 * - ICLUSTR (out, size 2 NPROW NPCOL): Set to 0 if JOBZ = 'V'.
 * - GAP (out, size NPROW NPCOL): Set to -1 if JOBZ = 'V'.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pssygvx_(const int *ibtype,
                     const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     float *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     float *b,
                     const int *ib,
                     const int *jb,
                     const int *descb,
                     const float *vl,
                     const float *vu,
                     const int *il,
                     const int *iu,
                     const float *abstol,
                     int *m,
                     int *nz,
                     float *w,
                     const float *orfac,
                     float *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     float *work,
                     const int *lwork,
                     int *iwork,
                     const int *liwork,
                     int *ifail,
                     int *iclustr,
                     float *gap,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of a Hermitian pair (A, B) with B positive definite.
 *
 * - IBTYPE (in): 1: A x = lambda B x. 2: A B x = lambda x. 3: B A x = lambda x.
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - B (in/out, distributed N x N): On entry the UPLO triangle of the positive definite matrix. On
 *   exit that triangle holds its Cholesky factor: B = L L^H or B = U^H U.
 * - IB (in): The first global row, from 1, of the submatrix of B.
 * - JB (in): The first global column, from 1, of the submatrix of B.
 * - DESCB (in, size 9): The array descriptor of B.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - ABSTOL (in): No effect: the setting SCAJAC_ACCURACY decides.
 * - M (out): The number of eigenvalues found.
 * - NZ (out): M if JOBZ = 'V'; otherwise left alone.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - ORFAC (in): Not read: eigenvectors are always orthogonal.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B
 *   Z = I, or with Z^H inv(B) Z = I for IBTYPE = 3; otherwise not used. With RANGE = 'I', IU - IL
 *   + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LIWORK (in): At least N, or -1 to make the call a workspace query.
 * - IFAIL (out, size N): If JOBZ = 'V' the first M elements are set to 0. If INFO = 16 the first
 *   is the order of the smallest leading minor of B that is not positive definite.
 * - ICLUSTR (out, size 2 NPROW NPCOL): Set to 0 if JOBZ = 'V'.
 * - GAP (out, size NPROW NPCOL): Set to -1 if JOBZ = 'V'.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pdsygvx_(const int *ibtype,
                     const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     double *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     double *b,
                     const int *ib,
                     const int *jb,
                     const int *descb,
                     const double *vl,
                     const double *vu,
                     const int *il,
                     const int *iu,
                     const double *abstol,
                     int *m,
                     int *nz,
                     double *w,
                     const double *orfac,
                     double *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     double *work,
                     const int *lwork,
                     int *iwork,
                     const int *liwork,
                     int *ifail,
                     int *iclustr,
                     double *gap,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of a Hermitian pair (A, B) with B positive definite.
 *
 * - IBTYPE (in): 1: A x = lambda B x. 2: A B x = lambda x. 3: B A x = lambda x.
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - B (in/out, distributed N x N): On entry the UPLO triangle of the positive definite matrix. On
 *   exit that triangle holds its Cholesky factor: B = L L^H or B = U^H U.
 * - IB (in): The first global row, from 1, of the submatrix of B.
 * - JB (in): The first global column, from 1, of the submatrix of B.
 * - DESCB (in, size 9): The array descriptor of B.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - ABSTOL (in): No effect: the setting SCAJAC_ACCURACY decides.
 * - M (out): The number of eigenvalues found.
 * - NZ (out): M if JOBZ = 'V'; otherwise left alone.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - ORFAC (in): Not read: eigenvectors are always orthogonal.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B
 *   Z = I, or with Z^H inv(B) Z = I for IBTYPE = 3; otherwise not used. With RANGE = 'I', IU - IL
 *   + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LRWORK (in): At least N, or -1 to make the call a workspace query.
 * - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LIWORK (in): At least N, or -1 to make the call a workspace query.
 * - IFAIL (out, size N): If JOBZ = 'V' the first M elements are set to 0. If INFO = 16 the first
 *   is the order of the smallest leading minor of B that is not positive definite.
 * - ICLUSTR (out, size 2 NPROW NPCOL): Set to 0 if JOBZ = 'V'.
 * - GAP (out, size NPROW NPCOL): Set to -1 if JOBZ = 'V'.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pchegvx_(const int *ibtype,
                     const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     scajac_complex_float *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     scajac_complex_float *b,
                     const int *ib,
                     const int *jb,
                     const int *descb,
                     const float *vl,
                     const float *vu,
                     const int *il,
                     const int *iu,
                     const float *abstol,
                     int *m,
                     int *nz,
                     float *w,
                     const float *orfac,
                     scajac_complex_float *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     scajac_complex_float *work,
                     const int *lwork,
                     float *rwork,
                     const int *lrwork,
                     int *iwork,
                     const int *liwork,
                     int *ifail,
                     int *iclustr,
                     float *gap,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of a Hermitian pair (A, B) with B positive definite.
 *
 * - IBTYPE (in): 1: A x = lambda B x. 2: A B x = lambda x. 3: B A x = lambda x.
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - B (in/out, distributed N x N): On entry the UPLO triangle of the positive definite matrix. On
 *   exit that triangle holds its Cholesky factor: B = L L^H or B = U^H U.
 * - IB (in): The first global row, from 1, of the submatrix of B.
 * - JB (in): The first global column, from 1, of the submatrix of B.
 * - DESCB (in, size 9): The array descriptor of B.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - ABSTOL (in): No effect: the setting SCAJAC_ACCURACY decides.
 * - M (out): The number of eigenvalues found.
 * - NZ (out): M if JOBZ = 'V'; otherwise left alone.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - ORFAC (in): Not read: eigenvectors are always orthogonal.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B
 *   Z = I, or with Z^H inv(B) Z = I for IBTYPE = 3; otherwise not used. With RANGE = 'I', IU - IL
 *   + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LRWORK (in): At least N, or -1 to make the call a workspace query.
 * - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LIWORK (in): At least N, or -1 to make the call a workspace query.
 * - IFAIL (out, size N): If JOBZ = 'V' the first M elements are set to 0. If INFO = 16 the first
 *   is the order of the smallest leading minor of B that is not positive definite.
 * - ICLUSTR (out, size 2 NPROW NPCOL): Set to 0 if JOBZ = 'V'.
 * - GAP (out, size NPROW NPCOL): Set to -1 if JOBZ = 'V'.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pzhegvx_(const int *ibtype,
                     const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     scajac_complex_double *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     scajac_complex_double *b,
                     const int *ib,
                     const int *jb,
                     const int *descb,
                     const double *vl,
                     const double *vu,
                     const int *il,
                     const int *iu,
                     const double *abstol,
                     int *m,
                     int *nz,
                     double *w,
                     const double *orfac,
                     scajac_complex_double *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     scajac_complex_double *work,
                     const int *lwork,
                     double *rwork,
                     const int *lrwork,
                     int *iwork,
                     const int *liwork,
                     int *ifail,
                     int *iclustr,
                     double *gap,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of a Hermitian matrix.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - ABSTOL (in): No effect: the setting SCAJAC_ACCURACY decides.
 * - M (out): The number of eigenvalues found.
 * - NZ (out): M if JOBZ = 'V'; otherwise left alone.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - ORFAC (in): Not read: eigenvectors are always orthogonal.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
 *   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LIWORK (in): At least N, or -1 to make the call a workspace query.
 * - IFAIL (out, size N): If JOBZ = 'V' the first M elements are set to 0.
 * - ICLUSTR (out, size 2 NPROW NPCOL): Set to 0 if JOBZ = 'V'.
 * - GAP (out, size NPROW NPCOL): Set to -1 if JOBZ = 'V'.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pssyevx_(const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     float *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     const float *vl,
                     const float *vu,
                     const int *il,
                     const int *iu,
                     const float *abstol,
                     int *m,
                     int *nz,
                     float *w,
                     const float *orfac,
                     float *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     float *work,
                     const int *lwork,
                     int *iwork,
                     const int *liwork,
                     int *ifail,
                     int *iclustr,
                     float *gap,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of a Hermitian matrix.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - ABSTOL (in): No effect: the setting SCAJAC_ACCURACY decides.
 * - M (out): The number of eigenvalues found.
 * - NZ (out): M if JOBZ = 'V'; otherwise left alone.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - ORFAC (in): Not read: eigenvectors are always orthogonal.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
 *   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LIWORK (in): At least N, or -1 to make the call a workspace query.
 * - IFAIL (out, size N): If JOBZ = 'V' the first M elements are set to 0.
 * - ICLUSTR (out, size 2 NPROW NPCOL): Set to 0 if JOBZ = 'V'.
 * - GAP (out, size NPROW NPCOL): Set to -1 if JOBZ = 'V'.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pdsyevx_(const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     double *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     const double *vl,
                     const double *vu,
                     const int *il,
                     const int *iu,
                     const double *abstol,
                     int *m,
                     int *nz,
                     double *w,
                     const double *orfac,
                     double *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     double *work,
                     const int *lwork,
                     int *iwork,
                     const int *liwork,
                     int *ifail,
                     int *iclustr,
                     double *gap,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of a Hermitian matrix.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - ABSTOL (in): No effect: the setting SCAJAC_ACCURACY decides.
 * - M (out): The number of eigenvalues found.
 * - NZ (out): M if JOBZ = 'V'; otherwise left alone.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - ORFAC (in): Not read: eigenvectors are always orthogonal.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
 *   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LRWORK (in): At least N, or -1 to make the call a workspace query.
 * - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LIWORK (in): At least N, or -1 to make the call a workspace query.
 * - IFAIL (out, size N): If JOBZ = 'V' the first M elements are set to 0.
 * - ICLUSTR (out, size 2 NPROW NPCOL): Set to 0 if JOBZ = 'V'.
 * - GAP (out, size NPROW NPCOL): Set to -1 if JOBZ = 'V'.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pcheevx_(const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     scajac_complex_float *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     const float *vl,
                     const float *vu,
                     const int *il,
                     const int *iu,
                     const float *abstol,
                     int *m,
                     int *nz,
                     float *w,
                     const float *orfac,
                     scajac_complex_float *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     scajac_complex_float *work,
                     const int *lwork,
                     float *rwork,
                     const int *lrwork,
                     int *iwork,
                     const int *liwork,
                     int *ifail,
                     int *iclustr,
                     float *gap,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of a Hermitian matrix.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - ABSTOL (in): No effect: the setting SCAJAC_ACCURACY decides.
 * - M (out): The number of eigenvalues found.
 * - NZ (out): M if JOBZ = 'V'; otherwise left alone.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - ORFAC (in): Not read: eigenvectors are always orthogonal.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
 *   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LRWORK (in): At least N, or -1 to make the call a workspace query.
 * - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LIWORK (in): At least N, or -1 to make the call a workspace query.
 * - IFAIL (out, size N): If JOBZ = 'V' the first M elements are set to 0.
 * - ICLUSTR (out, size 2 NPROW NPCOL): Set to 0 if JOBZ = 'V'.
 * - GAP (out, size NPROW NPCOL): Set to -1 if JOBZ = 'V'.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pzheevx_(const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     scajac_complex_double *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     const double *vl,
                     const double *vu,
                     const int *il,
                     const int *iu,
                     const double *abstol,
                     int *m,
                     int *nz,
                     double *w,
                     const double *orfac,
                     scajac_complex_double *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     scajac_complex_double *work,
                     const int *lwork,
                     double *rwork,
                     const int *lrwork,
                     int *iwork,
                     const int *liwork,
                     int *ifail,
                     int *iclustr,
                     double *gap,
                     int *info);

/**
 * All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - W (out, size N): The eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LIWORK (in): At least N, or -1 to make the call a workspace query.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pssyevd_(const char *jobz,
                     const char *uplo,
                     const int *n,
                     float *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     float *w,
                     float *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     float *work,
                     const int *lwork,
                     int *iwork,
                     const int *liwork,
                     int *info);

/**
 * All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - W (out, size N): The eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LIWORK (in): At least N, or -1 to make the call a workspace query.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pdsyevd_(const char *jobz,
                     const char *uplo,
                     const int *n,
                     double *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     double *w,
                     double *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     double *work,
                     const int *lwork,
                     int *iwork,
                     const int *liwork,
                     int *info);

/**
 * All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - W (out, size N): The eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LRWORK (in): At least N, or -1 to make the call a workspace query.
 * - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LIWORK (in): At least N, or -1 to make the call a workspace query.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pcheevd_(const char *jobz,
                     const char *uplo,
                     const int *n,
                     scajac_complex_float *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     float *w,
                     scajac_complex_float *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     scajac_complex_float *work,
                     const int *lwork,
                     float *rwork,
                     const int *lrwork,
                     int *iwork,
                     const int *liwork,
                     int *info);

/**
 * All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - W (out, size N): The eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LRWORK (in): At least N, or -1 to make the call a workspace query.
 * - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LIWORK (in): At least N, or -1 to make the call a workspace query.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pzheevd_(const char *jobz,
                     const char *uplo,
                     const int *n,
                     scajac_complex_double *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     double *w,
                     scajac_complex_double *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     scajac_complex_double *work,
                     const int *lwork,
                     double *rwork,
                     const int *lrwork,
                     int *iwork,
                     const int *liwork,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of a Hermitian matrix.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - M (out): The number of eigenvalues found.
 * - NZ (out): M if JOBZ = 'V'; otherwise left alone.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
 *   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LIWORK (in): At least N, or -1 to make the call a workspace query.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pssyevr_(const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     float *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     const float *vl,
                     const float *vu,
                     const int *il,
                     const int *iu,
                     int *m,
                     int *nz,
                     float *w,
                     float *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     float *work,
                     const int *lwork,
                     int *iwork,
                     const int *liwork,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of a Hermitian matrix.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - M (out): The number of eigenvalues found.
 * - NZ (out): M if JOBZ = 'V'; otherwise left alone.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
 *   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LIWORK (in): At least N, or -1 to make the call a workspace query.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pdsyevr_(const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     double *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     const double *vl,
                     const double *vu,
                     const int *il,
                     const int *iu,
                     int *m,
                     int *nz,
                     double *w,
                     double *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     double *work,
                     const int *lwork,
                     int *iwork,
                     const int *liwork,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of a Hermitian matrix.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - M (out): The number of eigenvalues found.
 * - NZ (out): M if JOBZ = 'V'; otherwise left alone.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
 *   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LRWORK (in): At least N, or -1 to make the call a workspace query.
 * - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LIWORK (in): At least N, or -1 to make the call a workspace query.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pcheevr_(const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     scajac_complex_float *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     const float *vl,
                     const float *vu,
                     const int *il,
                     const int *iu,
                     int *m,
                     int *nz,
                     float *w,
                     scajac_complex_float *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     scajac_complex_float *work,
                     const int *lwork,
                     float *rwork,
                     const int *lrwork,
                     int *iwork,
                     const int *liwork,
                     int *info);

/**
 * Selected eigenvalues and eigenvectors of a Hermitian matrix.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
 *   smallest.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
 * - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
 * - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
 * - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
 * - M (out): The number of eigenvalues found.
 * - NZ (out): M if JOBZ = 'V'; otherwise left alone.
 * - W (out, size N): The first M elements receive the eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
 *   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LRWORK (in): At least N, or -1 to make the call a workspace query.
 * - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LIWORK (in): At least N, or -1 to make the call a workspace query.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pzheevr_(const char *jobz,
                     const char *range,
                     const char *uplo,
                     const int *n,
                     scajac_complex_double *a,
                     const int *ia,
                     const int *ja,
                     const int *desca,
                     const double *vl,
                     const double *vu,
                     const int *il,
                     const int *iu,
                     int *m,
                     int *nz,
                     double *w,
                     scajac_complex_double *z,
                     const int *iz,
                     const int *jz,
                     const int *descz,
                     scajac_complex_double *work,
                     const int *lwork,
                     double *rwork,
                     const int *lrwork,
                     int *iwork,
                     const int *liwork,
                     int *info);

/**
 * All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - W (out, size N): The eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pssyev_(const char *jobz,
                    const char *uplo,
                    const int *n,
                    float *a,
                    const int *ia,
                    const int *ja,
                    const int *desca,
                    float *w,
                    float *z,
                    const int *iz,
                    const int *jz,
                    const int *descz,
                    float *work,
                    const int *lwork,
                    int *info);

/**
 * All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - W (out, size N): The eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pdsyev_(const char *jobz,
                    const char *uplo,
                    const int *n,
                    double *a,
                    const int *ia,
                    const int *ja,
                    const int *desca,
                    double *w,
                    double *z,
                    const int *iz,
                    const int *jz,
                    const int *descz,
                    double *work,
                    const int *lwork,
                    int *info);

/**
 * All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - W (out, size N): The eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LRWORK (in): At least N, or -1 to make the call a workspace query.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pcheev_(const char *jobz,
                    const char *uplo,
                    const int *n,
                    scajac_complex_float *a,
                    const int *ia,
                    const int *ja,
                    const int *desca,
                    float *w,
                    scajac_complex_float *z,
                    const int *iz,
                    const int *jz,
                    const int *descz,
                    scajac_complex_float *work,
                    const int *lwork,
                    float *rwork,
                    const int *lrwork,
                    int *info);

/**
 * All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.
 *
 * - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
 * - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
 * - N (in): The number of rows, at least 0.
 * - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
 *   that triangle is destroyed.
 * - IA (in): The first global row, from 1, of the submatrix of A.
 * - JA (in): The first global column, from 1, of the submatrix of A.
 * - DESCA (in, size 9): The array descriptor of A.
 * - W (out, size N): The eigenvalues, ascending.
 * - Z (out, distributed N x N): If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used.
 * - IZ (in): The first global row, from 1, of the submatrix of Z.
 * - JZ (in): The first global column, from 1, of the submatrix of Z.
 * - DESCZ (in, size 9): The array descriptor of Z.
 * - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
 *   is touched.
 * - LWORK (in): At least N, or -1 to make the call a workspace query.
 * - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
 *   other is touched.
 * - LRWORK (in): At least N, or -1 to make the call a workspace query.
 * - INFO (out): 0 on success; see the top of this file.
 *
 * # Safety
 * Each pointer is null or valid for the size and direction given above.
 */
void scajac_pzheev_(const char *jobz,
                    const char *uplo,
                    const int *n,
                    scajac_complex_double *a,
                    const int *ia,
                    const int *ja,
                    const int *desca,
                    double *w,
                    scajac_complex_double *z,
                    const int *iz,
                    const int *jz,
                    const int *descz,
                    scajac_complex_double *work,
                    const int *lwork,
                    double *rwork,
                    const int *lrwork,
                    int *info);

/**
 * Gives a setting a value that wins over the environment, for later calls in this process.
 *
 * - NAME (in): Such as "method" or "SCAJAC_METHOD", in any case.
 * - VALUE (in): The value, in any case. Null or "" goes back to the environment.
 *
 * Returns 0, -1 for an unknown name, or -2 for a bad value, which leaves the setting as it was.
 *
 * # Safety
 * Each pointer is null or points to a string that ends in a zero byte.
 */
int scajac_set(const char *name, const char *value);

/**
 * Reads a number from the report on this thread's last call.
 *
 * - NAME (in): A field, such as "sweeps" or "seconds".
 * - VALUE (out): Its value; left alone unless 0 is returned.
 *
 * Returns 0, -1 if NAME is no numeric field, -2 if VALUE is null, or 1 if there was no call yet.
 *
 * # Safety
 * NAME is null or ends in a zero byte, and VALUE is null or can be written.
 */
int scajac_report_value(const char *name, double *value);

/**
 * Reads any field of the report on this thread's last call as text.
 *
 * - NAME (in): A field, such as "method" or "sweeps".
 * - TEXT (out, size CAPACITY): Its value and a zero byte; left alone unless 0 is returned.
 * - CAPACITY (in): The size of TEXT. 32 suffices.
 *
 * Returns 0, -1 for an unknown name, -2 if TEXT is null, -3 if it is too short, or 1 if there
 * was no call yet.
 *
 * # Safety
 * NAME is null or ends in a zero byte, and TEXT is null or has room for CAPACITY bytes.
 */
int scajac_report_text(const char *name, char *text, int capacity);

/**
 * Reads a bound on the absolute error of each of the M eigenvalues, or of each singular value, of
 * this thread's last call. They are theorems if the report's field bounds says proved, which SCAJAC_BOUNDS asks for.
 * They are the same on every process, and the call is not collective. A call that failed has none.
 *
 * - BOUNDS (out, size CAPACITY): The first M elements receive the bounds; left alone unless 0 is returned.
 * - CAPACITY (in): The size of BOUNDS.
 *
 * Returns 0, -2 if BOUNDS is null, -3 if it is too short, or 1 if there was no call yet.
 *
 * # Safety
 * BOUNDS is null or has room for CAPACITY elements.
 */
int scajac_report_bounds(double *bounds,
                         int capacity);

/**
 * Returns the name of the report's field number INDEX, from 0, or null past the last.
 */
const char *scajac_report_field(int index);

/**
 * Returns the library's version, such as "0.4.0".
 */
const char *scajac_version(void);

/**
 * Fortran's `call scajac_set(name, value, info)`.
 *
 * # Safety
 * The strings have the given lengths, and INFO can be written.
 */
void scajac_set_(const char *name,
                 const char *value,
                 int *info,
                 size_t name_length,
                 size_t value_length);

/**
 * Fortran's `call scajac_report_value(name, value, info)`.
 *
 * # Safety
 * NAME has the given length, and VALUE and INFO can be written.
 */
void scajac_report_value_(const char *name, double *value, int *info, size_t name_length);

/**
 * Fortran's `call scajac_report_text(name, text, info)`.
 *
 * # Safety
 * The strings have the given lengths, and TEXT and INFO can be written.
 */
void scajac_report_text_(const char *name,
                         char *text,
                         int *info,
                         size_t name_length,
                         size_t text_length);

/**
 * Fortran's `call scajac_report_bounds(bounds, capacity, info)`.
 *
 * # Safety
 * CAPACITY can be read, BOUNDS has room for that many elements, and INFO can be written.
 */
void scajac_report_bounds_(double *bounds, const int *capacity, int *info);

/**
 * Fortran's `call scajac_report_field(index, name)`, in which INDEX counts from 1.
 *
 * # Safety
 * INDEX can be read, and NAME has room for the given length.
 */
void scajac_report_field_(const int *index, char *name, size_t name_length);

/**
 * Fortran's `call scajac_version(text)`.
 *
 * # Safety
 * TEXT has room for the given length.
 */
void scajac_version_(char *text, size_t text_length);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* SCAJAC_H */
