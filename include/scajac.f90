! ScaJAC: distributed Hermitian eigensolvers and SVD with high relative accuracy.
! Generated from codegen/table.rs by `make interfaces`; do not edit.
!
! Each eigenvalue or singular value is as accurate as the entries determine it: its relative error
! is at most 450 eps times its componentwise condition. scajac_report_bounds gives a bound for each.
! Two kinds of value may miss that target: one near or below eps^2 times the largest, and one that
! lies within the uncertainty of an ill-conditioned one, and so may be returned at another index.
! Their bounds hold, and the report's field unresolved counts the values not known to be within it.
! A matrix or pair is solved by a tridiagonal method; Jacobi sweeps and extended precision finish the
! eigenvalues that need it. A factor or an SVD always takes Jacobi sweeps. See SCAJAC_ACCURACY.
!
! The routines are called like ScaLAPACK's, by every process of the descriptors' BLACS grid.
! Scalars and vectors are the same on all processes. A distributed matrix may have any block
! sizes, source process and offset. Of an option only the first letter counts, in either case.
! An argument that is not used, and a local part that is empty, may be a null pointer.
!
! INFO is the same on all processes:
!   0           success
!   -i          argument i is wrong (reported through PXERBLA)
!   -(100i+j)   entry j of the descriptor that is argument i is wrong (likewise)
!   1           no convergence within the sweep limit
!   8           NaN or infinity in the input, a result out of range, no memory or communicator,
!               a bad setting, or another cause that a line on stderr names
!   16          B is not positive definite (p?sygvs: is indefinite beyond TOL), the H of p?sygvj or
!               p?bsevx is indefinite beyond TOL, or the columns given to p?gjsvd are dependent
module scajac
  implicit none

  ! In place of a BLACS context: the calling process holds all entries and works by itself.
  ! MPI need not be running.
  integer, parameter :: scajac_alone = -2147483647

  interface

    ! Selected eigenvalues and eigenvectors of H = G J G^H, from its factor G. For K < N, N - K
    ! eigenvalues are exactly zero and their vectors span the null space.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - N (in): The number of rows, at least 0.
    ! - K (in): The number of columns of G, at least 0.
    ! - G (in/out, distributed N x K): On entry the factor. On exit it is destroyed.
    ! - IG (in): The first global row, from 1, of the submatrix of G.
    ! - JG (in): The first global column, from 1, of the submatrix of G.
    ! - DESCG (in, size 9): The array descriptor of G.
    ! - SIGNS (in, size K): The diagonal of J: each +1 or -1, in any order.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - M (out): The number of eigenvalues found.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
    !   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_psgjevx( &
        jobz, range, n, k, g, ig, jg, descg, signs, vl, vu, il, iu, m, w, z, iz, jz, descz, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      integer(c_int), intent(in) :: n
      integer(c_int), intent(in) :: k
      real(c_float), intent(inout) :: g(*)
      integer(c_int), intent(in) :: ig
      integer(c_int), intent(in) :: jg
      integer(c_int), intent(in) :: descg(*)
      integer(c_int), intent(in) :: signs(*)
      real(c_float), intent(in) :: vl
      real(c_float), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: m
      real(c_float), intent(inout) :: w(*)
      real(c_float), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_psgjevx

    ! Selected eigenvalues and eigenvectors of H = G J G^H, from its factor G. For K < N, N - K
    ! eigenvalues are exactly zero and their vectors span the null space.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - N (in): The number of rows, at least 0.
    ! - K (in): The number of columns of G, at least 0.
    ! - G (in/out, distributed N x K): On entry the factor. On exit it is destroyed.
    ! - IG (in): The first global row, from 1, of the submatrix of G.
    ! - JG (in): The first global column, from 1, of the submatrix of G.
    ! - DESCG (in, size 9): The array descriptor of G.
    ! - SIGNS (in, size K): The diagonal of J: each +1 or -1, in any order.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - M (out): The number of eigenvalues found.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
    !   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pdgjevx( &
        jobz, range, n, k, g, ig, jg, descg, signs, vl, vu, il, iu, m, w, z, iz, jz, descz, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      integer(c_int), intent(in) :: n
      integer(c_int), intent(in) :: k
      real(c_double), intent(inout) :: g(*)
      integer(c_int), intent(in) :: ig
      integer(c_int), intent(in) :: jg
      integer(c_int), intent(in) :: descg(*)
      integer(c_int), intent(in) :: signs(*)
      real(c_double), intent(in) :: vl
      real(c_double), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: m
      real(c_double), intent(inout) :: w(*)
      real(c_double), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pdgjevx

    ! Selected eigenvalues and eigenvectors of H = G J G^H, from its factor G. For K < N, N - K
    ! eigenvalues are exactly zero and their vectors span the null space.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - N (in): The number of rows, at least 0.
    ! - K (in): The number of columns of G, at least 0.
    ! - G (in/out, distributed N x K): On entry the factor. On exit it is destroyed.
    ! - IG (in): The first global row, from 1, of the submatrix of G.
    ! - JG (in): The first global column, from 1, of the submatrix of G.
    ! - DESCG (in, size 9): The array descriptor of G.
    ! - SIGNS (in, size K): The diagonal of J: each +1 or -1, in any order.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - M (out): The number of eigenvalues found.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
    !   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pcgjevx( &
        jobz, range, n, k, g, ig, jg, descg, signs, vl, vu, il, iu, m, w, z, iz, jz, descz, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      integer(c_int), intent(in) :: n
      integer(c_int), intent(in) :: k
      complex(c_float_complex), intent(inout) :: g(*)
      integer(c_int), intent(in) :: ig
      integer(c_int), intent(in) :: jg
      integer(c_int), intent(in) :: descg(*)
      integer(c_int), intent(in) :: signs(*)
      real(c_float), intent(in) :: vl
      real(c_float), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: m
      real(c_float), intent(inout) :: w(*)
      complex(c_float_complex), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pcgjevx

    ! Selected eigenvalues and eigenvectors of H = G J G^H, from its factor G. For K < N, N - K
    ! eigenvalues are exactly zero and their vectors span the null space.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - N (in): The number of rows, at least 0.
    ! - K (in): The number of columns of G, at least 0.
    ! - G (in/out, distributed N x K): On entry the factor. On exit it is destroyed.
    ! - IG (in): The first global row, from 1, of the submatrix of G.
    ! - JG (in): The first global column, from 1, of the submatrix of G.
    ! - DESCG (in, size 9): The array descriptor of G.
    ! - SIGNS (in, size K): The diagonal of J: each +1 or -1, in any order.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - M (out): The number of eigenvalues found.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
    !   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pzgjevx( &
        jobz, range, n, k, g, ig, jg, descg, signs, vl, vu, il, iu, m, w, z, iz, jz, descz, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      integer(c_int), intent(in) :: n
      integer(c_int), intent(in) :: k
      complex(c_double_complex), intent(inout) :: g(*)
      integer(c_int), intent(in) :: ig
      integer(c_int), intent(in) :: jg
      integer(c_int), intent(in) :: descg(*)
      integer(c_int), intent(in) :: signs(*)
      real(c_double), intent(in) :: vl
      real(c_double), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: m
      real(c_double), intent(inout) :: w(*)
      complex(c_double_complex), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pzgjevx

    ! The hyperbolic singular value decomposition G V = U diag(S), for K <= N. It solves the
    ! definite pair (G^H G, J), and is the ordinary SVD when J = I.
    !
    ! - JOBU (in): 'V': compute U. 'N': do not.
    ! - JOBV (in): 'V': compute V. 'N': do not.
    ! - N (in): The number of rows, at least 0.
    ! - K (in): The number of columns of G, at least 0.
    ! - G (in/out, distributed N x K): On entry the factor. On exit it is destroyed.
    ! - IG (in): The first global row, from 1, of the submatrix of G.
    ! - JG (in): The first global column, from 1, of the submatrix of G.
    ! - DESCG (in, size 9): The array descriptor of G.
    ! - SIGNS (in/out, size K): On entry the diagonal of J: each +1 or -1, in any order. On exit the
    !   diagonal of V^H J V, with the positive signs first.
    ! - S (out, size K): The singular values, descending within each sign.
    ! - U (out, distributed N x K): If JOBU = 'V' the orthonormal left singular vectors; otherwise not
    !   used.
    ! - IU (in): The first global row, from 1, of the submatrix of U.
    ! - JU (in): The first global column, from 1, of the submatrix of U.
    ! - DESCU (in, size 9): The array descriptor of U.
    ! - V (out, distributed K x K): If JOBV = 'V' the J-orthonormal right singular vectors; otherwise
    !   not used.
    ! - IV (in): The first global row, from 1, of the submatrix of V.
    ! - JV (in): The first global column, from 1, of the submatrix of V.
    ! - DESCV (in, size 9): The array descriptor of V.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_psgjsvd( &
        jobu, jobv, n, k, g, ig, jg, descg, signs, s, u, iu, ju, descu, v, iv, jv, descv, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobu
      character, intent(in) :: jobv
      integer(c_int), intent(in) :: n
      integer(c_int), intent(in) :: k
      real(c_float), intent(inout) :: g(*)
      integer(c_int), intent(in) :: ig
      integer(c_int), intent(in) :: jg
      integer(c_int), intent(in) :: descg(*)
      integer(c_int), intent(inout) :: signs(*)
      real(c_float), intent(inout) :: s(*)
      real(c_float), intent(inout) :: u(*)
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(in) :: ju
      integer(c_int), intent(in) :: descu(*)
      real(c_float), intent(inout) :: v(*)
      integer(c_int), intent(in) :: iv
      integer(c_int), intent(in) :: jv
      integer(c_int), intent(in) :: descv(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_psgjsvd

    ! The hyperbolic singular value decomposition G V = U diag(S), for K <= N. It solves the
    ! definite pair (G^H G, J), and is the ordinary SVD when J = I.
    !
    ! - JOBU (in): 'V': compute U. 'N': do not.
    ! - JOBV (in): 'V': compute V. 'N': do not.
    ! - N (in): The number of rows, at least 0.
    ! - K (in): The number of columns of G, at least 0.
    ! - G (in/out, distributed N x K): On entry the factor. On exit it is destroyed.
    ! - IG (in): The first global row, from 1, of the submatrix of G.
    ! - JG (in): The first global column, from 1, of the submatrix of G.
    ! - DESCG (in, size 9): The array descriptor of G.
    ! - SIGNS (in/out, size K): On entry the diagonal of J: each +1 or -1, in any order. On exit the
    !   diagonal of V^H J V, with the positive signs first.
    ! - S (out, size K): The singular values, descending within each sign.
    ! - U (out, distributed N x K): If JOBU = 'V' the orthonormal left singular vectors; otherwise not
    !   used.
    ! - IU (in): The first global row, from 1, of the submatrix of U.
    ! - JU (in): The first global column, from 1, of the submatrix of U.
    ! - DESCU (in, size 9): The array descriptor of U.
    ! - V (out, distributed K x K): If JOBV = 'V' the J-orthonormal right singular vectors; otherwise
    !   not used.
    ! - IV (in): The first global row, from 1, of the submatrix of V.
    ! - JV (in): The first global column, from 1, of the submatrix of V.
    ! - DESCV (in, size 9): The array descriptor of V.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pdgjsvd( &
        jobu, jobv, n, k, g, ig, jg, descg, signs, s, u, iu, ju, descu, v, iv, jv, descv, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobu
      character, intent(in) :: jobv
      integer(c_int), intent(in) :: n
      integer(c_int), intent(in) :: k
      real(c_double), intent(inout) :: g(*)
      integer(c_int), intent(in) :: ig
      integer(c_int), intent(in) :: jg
      integer(c_int), intent(in) :: descg(*)
      integer(c_int), intent(inout) :: signs(*)
      real(c_double), intent(inout) :: s(*)
      real(c_double), intent(inout) :: u(*)
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(in) :: ju
      integer(c_int), intent(in) :: descu(*)
      real(c_double), intent(inout) :: v(*)
      integer(c_int), intent(in) :: iv
      integer(c_int), intent(in) :: jv
      integer(c_int), intent(in) :: descv(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pdgjsvd

    ! The hyperbolic singular value decomposition G V = U diag(S), for K <= N. It solves the
    ! definite pair (G^H G, J), and is the ordinary SVD when J = I.
    !
    ! - JOBU (in): 'V': compute U. 'N': do not.
    ! - JOBV (in): 'V': compute V. 'N': do not.
    ! - N (in): The number of rows, at least 0.
    ! - K (in): The number of columns of G, at least 0.
    ! - G (in/out, distributed N x K): On entry the factor. On exit it is destroyed.
    ! - IG (in): The first global row, from 1, of the submatrix of G.
    ! - JG (in): The first global column, from 1, of the submatrix of G.
    ! - DESCG (in, size 9): The array descriptor of G.
    ! - SIGNS (in/out, size K): On entry the diagonal of J: each +1 or -1, in any order. On exit the
    !   diagonal of V^H J V, with the positive signs first.
    ! - S (out, size K): The singular values, descending within each sign.
    ! - U (out, distributed N x K): If JOBU = 'V' the orthonormal left singular vectors; otherwise not
    !   used.
    ! - IU (in): The first global row, from 1, of the submatrix of U.
    ! - JU (in): The first global column, from 1, of the submatrix of U.
    ! - DESCU (in, size 9): The array descriptor of U.
    ! - V (out, distributed K x K): If JOBV = 'V' the J-orthonormal right singular vectors; otherwise
    !   not used.
    ! - IV (in): The first global row, from 1, of the submatrix of V.
    ! - JV (in): The first global column, from 1, of the submatrix of V.
    ! - DESCV (in, size 9): The array descriptor of V.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pcgjsvd( &
        jobu, jobv, n, k, g, ig, jg, descg, signs, s, u, iu, ju, descu, v, iv, jv, descv, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobu
      character, intent(in) :: jobv
      integer(c_int), intent(in) :: n
      integer(c_int), intent(in) :: k
      complex(c_float_complex), intent(inout) :: g(*)
      integer(c_int), intent(in) :: ig
      integer(c_int), intent(in) :: jg
      integer(c_int), intent(in) :: descg(*)
      integer(c_int), intent(inout) :: signs(*)
      real(c_float), intent(inout) :: s(*)
      complex(c_float_complex), intent(inout) :: u(*)
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(in) :: ju
      integer(c_int), intent(in) :: descu(*)
      complex(c_float_complex), intent(inout) :: v(*)
      integer(c_int), intent(in) :: iv
      integer(c_int), intent(in) :: jv
      integer(c_int), intent(in) :: descv(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pcgjsvd

    ! The hyperbolic singular value decomposition G V = U diag(S), for K <= N. It solves the
    ! definite pair (G^H G, J), and is the ordinary SVD when J = I.
    !
    ! - JOBU (in): 'V': compute U. 'N': do not.
    ! - JOBV (in): 'V': compute V. 'N': do not.
    ! - N (in): The number of rows, at least 0.
    ! - K (in): The number of columns of G, at least 0.
    ! - G (in/out, distributed N x K): On entry the factor. On exit it is destroyed.
    ! - IG (in): The first global row, from 1, of the submatrix of G.
    ! - JG (in): The first global column, from 1, of the submatrix of G.
    ! - DESCG (in, size 9): The array descriptor of G.
    ! - SIGNS (in/out, size K): On entry the diagonal of J: each +1 or -1, in any order. On exit the
    !   diagonal of V^H J V, with the positive signs first.
    ! - S (out, size K): The singular values, descending within each sign.
    ! - U (out, distributed N x K): If JOBU = 'V' the orthonormal left singular vectors; otherwise not
    !   used.
    ! - IU (in): The first global row, from 1, of the submatrix of U.
    ! - JU (in): The first global column, from 1, of the submatrix of U.
    ! - DESCU (in, size 9): The array descriptor of U.
    ! - V (out, distributed K x K): If JOBV = 'V' the J-orthonormal right singular vectors; otherwise
    !   not used.
    ! - IV (in): The first global row, from 1, of the submatrix of V.
    ! - JV (in): The first global column, from 1, of the submatrix of V.
    ! - DESCV (in, size 9): The array descriptor of V.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pzgjsvd( &
        jobu, jobv, n, k, g, ig, jg, descg, signs, s, u, iu, ju, descu, v, iv, jv, descv, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobu
      character, intent(in) :: jobv
      integer(c_int), intent(in) :: n
      integer(c_int), intent(in) :: k
      complex(c_double_complex), intent(inout) :: g(*)
      integer(c_int), intent(in) :: ig
      integer(c_int), intent(in) :: jg
      integer(c_int), intent(in) :: descg(*)
      integer(c_int), intent(inout) :: signs(*)
      real(c_double), intent(inout) :: s(*)
      complex(c_double_complex), intent(inout) :: u(*)
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(in) :: ju
      integer(c_int), intent(in) :: descu(*)
      complex(c_double_complex), intent(inout) :: v(*)
      integer(c_int), intent(in) :: iv
      integer(c_int), intent(in) :: jv
      integer(c_int), intent(in) :: descv(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pzgjsvd

    ! The pivoted Hermitian indefinite factorization A = G J G^H, with the permutation folded into
    ! G.
    !
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - G (out, distributed N x N): The first RANK columns receive the factor.
    ! - IG (in): The first global row, from 1, of the submatrix of G.
    ! - JG (in): The first global column, from 1, of the submatrix of G.
    ! - DESCG (in, size 9): The array descriptor of G.
    ! - SIGNS (out, size N): The first RANK elements receive the diagonal of J, each +1 or -1.
    ! - RANK (out): The number of columns of the factor. A tiny pivot counts; only exact zeros do not.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pssygjf( &
        uplo, n, a, ia, ja, desca, g, ig, jg, descg, signs, rank, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_float), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_float), intent(inout) :: g(*)
      integer(c_int), intent(in) :: ig
      integer(c_int), intent(in) :: jg
      integer(c_int), intent(in) :: descg(*)
      integer(c_int), intent(inout) :: signs(*)
      integer(c_int), intent(inout) :: rank
      integer(c_int), intent(out) :: info
    end subroutine scajac_pssygjf

    ! The pivoted Hermitian indefinite factorization A = G J G^H, with the permutation folded into
    ! G.
    !
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - G (out, distributed N x N): The first RANK columns receive the factor.
    ! - IG (in): The first global row, from 1, of the submatrix of G.
    ! - JG (in): The first global column, from 1, of the submatrix of G.
    ! - DESCG (in, size 9): The array descriptor of G.
    ! - SIGNS (out, size N): The first RANK elements receive the diagonal of J, each +1 or -1.
    ! - RANK (out): The number of columns of the factor. A tiny pivot counts; only exact zeros do not.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pdsygjf( &
        uplo, n, a, ia, ja, desca, g, ig, jg, descg, signs, rank, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_double), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_double), intent(inout) :: g(*)
      integer(c_int), intent(in) :: ig
      integer(c_int), intent(in) :: jg
      integer(c_int), intent(in) :: descg(*)
      integer(c_int), intent(inout) :: signs(*)
      integer(c_int), intent(inout) :: rank
      integer(c_int), intent(out) :: info
    end subroutine scajac_pdsygjf

    ! The pivoted Hermitian indefinite factorization A = G J G^H, with the permutation folded into
    ! G.
    !
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - G (out, distributed N x N): The first RANK columns receive the factor.
    ! - IG (in): The first global row, from 1, of the submatrix of G.
    ! - JG (in): The first global column, from 1, of the submatrix of G.
    ! - DESCG (in, size 9): The array descriptor of G.
    ! - SIGNS (out, size N): The first RANK elements receive the diagonal of J, each +1 or -1.
    ! - RANK (out): The number of columns of the factor. A tiny pivot counts; only exact zeros do not.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pchegjf( &
        uplo, n, a, ia, ja, desca, g, ig, jg, descg, signs, rank, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_float_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      complex(c_float_complex), intent(inout) :: g(*)
      integer(c_int), intent(in) :: ig
      integer(c_int), intent(in) :: jg
      integer(c_int), intent(in) :: descg(*)
      integer(c_int), intent(inout) :: signs(*)
      integer(c_int), intent(inout) :: rank
      integer(c_int), intent(out) :: info
    end subroutine scajac_pchegjf

    ! The pivoted Hermitian indefinite factorization A = G J G^H, with the permutation folded into
    ! G.
    !
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - G (out, distributed N x N): The first RANK columns receive the factor.
    ! - IG (in): The first global row, from 1, of the submatrix of G.
    ! - JG (in): The first global column, from 1, of the submatrix of G.
    ! - DESCG (in, size 9): The array descriptor of G.
    ! - SIGNS (out, size N): The first RANK elements receive the diagonal of J, each +1 or -1.
    ! - RANK (out): The number of columns of the factor. A tiny pivot counts; only exact zeros do not.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pzhegjf( &
        uplo, n, a, ia, ja, desca, g, ig, jg, descg, signs, rank, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_double_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      complex(c_double_complex), intent(inout) :: g(*)
      integer(c_int), intent(in) :: ig
      integer(c_int), intent(in) :: jg
      integer(c_int), intent(in) :: descg(*)
      integer(c_int), intent(inout) :: signs(*)
      integer(c_int), intent(inout) :: rank
      integer(c_int), intent(out) :: info
    end subroutine scajac_pzhegjf

    ! Selected finite eigenvalues and eigenvectors of A x = lambda B x, with B positive
    ! semidefinite. Where B is null, an unknown is eliminated, acts as a constraint, or is dropped
    ! if A is small there too.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - B (in/out, distributed N x N): On entry the UPLO triangle of the positive semidefinite matrix.
    !   On exit that triangle is destroyed.
    ! - IB (in): The first global row, from 1, of the submatrix of B.
    ! - JB (in): The first global column, from 1, of the submatrix of B.
    ! - DESCB (in, size 9): The array descriptor of B.
    ! - TOL (in): B is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
    !   are below TOL count as zero. A negative TOL asks for 8 N eps.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. It is cut to FINITE. Read if RANGE = 'I'.
    ! - FINITE (out): The number of finite eigenvalues.
    ! - M (out): The number of eigenvalues found.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B
    !   Z = I; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pssygvs( &
        jobz, range, uplo, n, a, ia, ja, desca, b, ib, jb, descb, tol, vl, vu, il, iu, finite, m, w, &
        z, iz, jz, descz, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_float), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_float), intent(inout) :: b(*)
      integer(c_int), intent(in) :: ib
      integer(c_int), intent(in) :: jb
      integer(c_int), intent(in) :: descb(*)
      real(c_float), intent(in) :: tol
      real(c_float), intent(in) :: vl
      real(c_float), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: finite
      integer(c_int), intent(inout) :: m
      real(c_float), intent(inout) :: w(*)
      real(c_float), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pssygvs

    ! Selected finite eigenvalues and eigenvectors of A x = lambda B x, with B positive
    ! semidefinite. Where B is null, an unknown is eliminated, acts as a constraint, or is dropped
    ! if A is small there too.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - B (in/out, distributed N x N): On entry the UPLO triangle of the positive semidefinite matrix.
    !   On exit that triangle is destroyed.
    ! - IB (in): The first global row, from 1, of the submatrix of B.
    ! - JB (in): The first global column, from 1, of the submatrix of B.
    ! - DESCB (in, size 9): The array descriptor of B.
    ! - TOL (in): B is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
    !   are below TOL count as zero. A negative TOL asks for 8 N eps.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. It is cut to FINITE. Read if RANGE = 'I'.
    ! - FINITE (out): The number of finite eigenvalues.
    ! - M (out): The number of eigenvalues found.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B
    !   Z = I; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pdsygvs( &
        jobz, range, uplo, n, a, ia, ja, desca, b, ib, jb, descb, tol, vl, vu, il, iu, finite, m, w, &
        z, iz, jz, descz, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_double), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_double), intent(inout) :: b(*)
      integer(c_int), intent(in) :: ib
      integer(c_int), intent(in) :: jb
      integer(c_int), intent(in) :: descb(*)
      real(c_double), intent(in) :: tol
      real(c_double), intent(in) :: vl
      real(c_double), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: finite
      integer(c_int), intent(inout) :: m
      real(c_double), intent(inout) :: w(*)
      real(c_double), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pdsygvs

    ! Selected finite eigenvalues and eigenvectors of A x = lambda B x, with B positive
    ! semidefinite. Where B is null, an unknown is eliminated, acts as a constraint, or is dropped
    ! if A is small there too.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - B (in/out, distributed N x N): On entry the UPLO triangle of the positive semidefinite matrix.
    !   On exit that triangle is destroyed.
    ! - IB (in): The first global row, from 1, of the submatrix of B.
    ! - JB (in): The first global column, from 1, of the submatrix of B.
    ! - DESCB (in, size 9): The array descriptor of B.
    ! - TOL (in): B is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
    !   are below TOL count as zero. A negative TOL asks for 8 N eps.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. It is cut to FINITE. Read if RANGE = 'I'.
    ! - FINITE (out): The number of finite eigenvalues.
    ! - M (out): The number of eigenvalues found.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B
    !   Z = I; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pchegvs( &
        jobz, range, uplo, n, a, ia, ja, desca, b, ib, jb, descb, tol, vl, vu, il, iu, finite, m, w, &
        z, iz, jz, descz, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_float_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      complex(c_float_complex), intent(inout) :: b(*)
      integer(c_int), intent(in) :: ib
      integer(c_int), intent(in) :: jb
      integer(c_int), intent(in) :: descb(*)
      real(c_float), intent(in) :: tol
      real(c_float), intent(in) :: vl
      real(c_float), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: finite
      integer(c_int), intent(inout) :: m
      real(c_float), intent(inout) :: w(*)
      complex(c_float_complex), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pchegvs

    ! Selected finite eigenvalues and eigenvectors of A x = lambda B x, with B positive
    ! semidefinite. Where B is null, an unknown is eliminated, acts as a constraint, or is dropped
    ! if A is small there too.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - B (in/out, distributed N x N): On entry the UPLO triangle of the positive semidefinite matrix.
    !   On exit that triangle is destroyed.
    ! - IB (in): The first global row, from 1, of the submatrix of B.
    ! - JB (in): The first global column, from 1, of the submatrix of B.
    ! - DESCB (in, size 9): The array descriptor of B.
    ! - TOL (in): B is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
    !   are below TOL count as zero. A negative TOL asks for 8 N eps.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. It is cut to FINITE. Read if RANGE = 'I'.
    ! - FINITE (out): The number of finite eigenvalues.
    ! - M (out): The number of eigenvalues found.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B
    !   Z = I; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pzhegvs( &
        jobz, range, uplo, n, a, ia, ja, desca, b, ib, jb, descb, tol, vl, vu, il, iu, finite, m, w, &
        z, iz, jz, descz, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_double_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      complex(c_double_complex), intent(inout) :: b(*)
      integer(c_int), intent(in) :: ib
      integer(c_int), intent(in) :: jb
      integer(c_int), intent(in) :: descb(*)
      real(c_double), intent(in) :: tol
      real(c_double), intent(in) :: vl
      real(c_double), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: finite
      integer(c_int), intent(inout) :: m
      real(c_double), intent(inout) :: w(*)
      complex(c_double_complex), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pzhegvs

    ! Selected eigenvalues and eigenvectors of H z = w J z, with H positive semidefinite and J =
    ! diag(SIGNS): the energies and modes of bosons. Those that belong to the null space of H are
    ! exactly zero.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - H (in/out, distributed N x N): On entry the UPLO triangle of the positive semidefinite matrix.
    !   On exit that triangle is destroyed, unless INFO is not 0.
    ! - IH (in): The first global row, from 1, of the submatrix of H.
    ! - JH (in): The first global column, from 1, of the submatrix of H.
    ! - DESCH (in, size 9): The array descriptor of H.
    ! - SIGNS (in, size N): The diagonal of J: each +1 or -1, in any order.
    ! - TOL (in): H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
    !   are below TOL count as zero. A negative TOL asks for 8 eps times the order of H.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - M (out): The number of eigenvalues found.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors for which
    !   Z^H J Z is diagonal, with the sign of each eigenvalue; otherwise not used. The columns of the
    !   zeros span their invariant subspace, those with z^H J z = -1 first. With RANGE = 'I', IU - IL
    !   + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pssygvj( &
        jobz, range, uplo, n, h, ih, jh, desch, signs, tol, vl, vu, il, iu, m, w, z, iz, jz, descz, &
        info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_float), intent(inout) :: h(*)
      integer(c_int), intent(in) :: ih
      integer(c_int), intent(in) :: jh
      integer(c_int), intent(in) :: desch(*)
      integer(c_int), intent(in) :: signs(*)
      real(c_float), intent(in) :: tol
      real(c_float), intent(in) :: vl
      real(c_float), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: m
      real(c_float), intent(inout) :: w(*)
      real(c_float), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pssygvj

    ! Selected eigenvalues and eigenvectors of H z = w J z, with H positive semidefinite and J =
    ! diag(SIGNS): the energies and modes of bosons. Those that belong to the null space of H are
    ! exactly zero.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - H (in/out, distributed N x N): On entry the UPLO triangle of the positive semidefinite matrix.
    !   On exit that triangle is destroyed, unless INFO is not 0.
    ! - IH (in): The first global row, from 1, of the submatrix of H.
    ! - JH (in): The first global column, from 1, of the submatrix of H.
    ! - DESCH (in, size 9): The array descriptor of H.
    ! - SIGNS (in, size N): The diagonal of J: each +1 or -1, in any order.
    ! - TOL (in): H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
    !   are below TOL count as zero. A negative TOL asks for 8 eps times the order of H.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - M (out): The number of eigenvalues found.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors for which
    !   Z^H J Z is diagonal, with the sign of each eigenvalue; otherwise not used. The columns of the
    !   zeros span their invariant subspace, those with z^H J z = -1 first. With RANGE = 'I', IU - IL
    !   + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pdsygvj( &
        jobz, range, uplo, n, h, ih, jh, desch, signs, tol, vl, vu, il, iu, m, w, z, iz, jz, descz, &
        info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_double), intent(inout) :: h(*)
      integer(c_int), intent(in) :: ih
      integer(c_int), intent(in) :: jh
      integer(c_int), intent(in) :: desch(*)
      integer(c_int), intent(in) :: signs(*)
      real(c_double), intent(in) :: tol
      real(c_double), intent(in) :: vl
      real(c_double), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: m
      real(c_double), intent(inout) :: w(*)
      real(c_double), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pdsygvj

    ! Selected eigenvalues and eigenvectors of H z = w J z, with H positive semidefinite and J =
    ! diag(SIGNS): the energies and modes of bosons. Those that belong to the null space of H are
    ! exactly zero.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - H (in/out, distributed N x N): On entry the UPLO triangle of the positive semidefinite matrix.
    !   On exit that triangle is destroyed, unless INFO is not 0.
    ! - IH (in): The first global row, from 1, of the submatrix of H.
    ! - JH (in): The first global column, from 1, of the submatrix of H.
    ! - DESCH (in, size 9): The array descriptor of H.
    ! - SIGNS (in, size N): The diagonal of J: each +1 or -1, in any order.
    ! - TOL (in): H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
    !   are below TOL count as zero. A negative TOL asks for 8 eps times the order of H.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - M (out): The number of eigenvalues found.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors for which
    !   Z^H J Z is diagonal, with the sign of each eigenvalue; otherwise not used. The columns of the
    !   zeros span their invariant subspace, those with z^H J z = -1 first. With RANGE = 'I', IU - IL
    !   + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pchegvj( &
        jobz, range, uplo, n, h, ih, jh, desch, signs, tol, vl, vu, il, iu, m, w, z, iz, jz, descz, &
        info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_float_complex), intent(inout) :: h(*)
      integer(c_int), intent(in) :: ih
      integer(c_int), intent(in) :: jh
      integer(c_int), intent(in) :: desch(*)
      integer(c_int), intent(in) :: signs(*)
      real(c_float), intent(in) :: tol
      real(c_float), intent(in) :: vl
      real(c_float), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: m
      real(c_float), intent(inout) :: w(*)
      complex(c_float_complex), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pchegvj

    ! Selected eigenvalues and eigenvectors of H z = w J z, with H positive semidefinite and J =
    ! diag(SIGNS): the energies and modes of bosons. Those that belong to the null space of H are
    ! exactly zero.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - H (in/out, distributed N x N): On entry the UPLO triangle of the positive semidefinite matrix.
    !   On exit that triangle is destroyed, unless INFO is not 0.
    ! - IH (in): The first global row, from 1, of the submatrix of H.
    ! - JH (in): The first global column, from 1, of the submatrix of H.
    ! - DESCH (in, size 9): The array descriptor of H.
    ! - SIGNS (in, size N): The diagonal of J: each +1 or -1, in any order.
    ! - TOL (in): H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
    !   are below TOL count as zero. A negative TOL asks for 8 eps times the order of H.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - M (out): The number of eigenvalues found.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors for which
    !   Z^H J Z is diagonal, with the sign of each eigenvalue; otherwise not used. The columns of the
    !   zeros span their invariant subspace, those with z^H J z = -1 first. With RANGE = 'I', IU - IL
    !   + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pzhegvj( &
        jobz, range, uplo, n, h, ih, jh, desch, signs, tol, vl, vu, il, iu, m, w, z, iz, jz, descz, &
        info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_double_complex), intent(inout) :: h(*)
      integer(c_int), intent(in) :: ih
      integer(c_int), intent(in) :: jh
      integer(c_int), intent(in) :: desch(*)
      integer(c_int), intent(in) :: signs(*)
      real(c_double), intent(in) :: tol
      real(c_double), intent(in) :: vl
      real(c_double), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: m
      real(c_double), intent(inout) :: w(*)
      complex(c_double_complex), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pzhegvj

    ! Selected eigenvalues and eigenvectors of H z = w diag(I, -I) z, for a positive semidefinite H
    ! of order 2 N that is made of the blocks A and B: the Bethe-Salpeter, Casida and Bogoliubov
    ! equations. RANGE selects among the N eigenvalues that are not negative. Those that belong to
    ! the null space of H are exactly zero.
    !
    ! - FORM (in): 'H': H = [A, B; B, A] with B Hermitian. 'S': H = [A, B; conj(B), conj(A)] with B
    !   symmetric. 'D': as 'H', but the arguments A and B hold A + B and A - B.
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian diagonal block, or
    !   of A + B. On exit that triangle is destroyed, unless INFO is not 0.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - B (in/out, distributed N x N): On entry the UPLO triangle of the coupling block, or of A - B.
    !   On exit that triangle is destroyed, unless INFO is not 0.
    ! - IB (in): The first global row, from 1, of the submatrix of B.
    ! - JB (in): The first global column, from 1, of the submatrix of B.
    ! - DESCB (in, size 9): The array descriptor of B.
    ! - TOL (in): H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
    !   are below TOL count as zero. A negative TOL asks for 8 eps times the order of H.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - M (out): The number of eigenvalues found.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - X (out, distributed N x N): If JOBZ = 'V' the first M columns receive the upper halves of the
    !   eigenvectors, with X^H X - Y^H Y = I; otherwise not used. With RANGE = 'I', IU - IL + 1
    !   columns suffice.
    ! - IX (in): The first global row, from 1, of the submatrix of X.
    ! - JX (in): The first global column, from 1, of the submatrix of X.
    ! - DESCX (in, size 9): The array descriptor of X.
    ! - Y (out, distributed N x N): Likewise, the lower halves.
    ! - IY (in): The first global row, from 1, of the submatrix of Y.
    ! - JY (in): The first global column, from 1, of the submatrix of Y.
    ! - DESCY (in, size 9): The array descriptor of Y.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_psbsevx( &
        form, jobz, range, uplo, n, a, ia, ja, desca, b, ib, jb, descb, tol, vl, vu, il, iu, m, w, x, &
        ix, jx, descx, y, iy, jy, descy, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: form
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_float), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_float), intent(inout) :: b(*)
      integer(c_int), intent(in) :: ib
      integer(c_int), intent(in) :: jb
      integer(c_int), intent(in) :: descb(*)
      real(c_float), intent(in) :: tol
      real(c_float), intent(in) :: vl
      real(c_float), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: m
      real(c_float), intent(inout) :: w(*)
      real(c_float), intent(inout) :: x(*)
      integer(c_int), intent(in) :: ix
      integer(c_int), intent(in) :: jx
      integer(c_int), intent(in) :: descx(*)
      real(c_float), intent(inout) :: y(*)
      integer(c_int), intent(in) :: iy
      integer(c_int), intent(in) :: jy
      integer(c_int), intent(in) :: descy(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_psbsevx

    ! Selected eigenvalues and eigenvectors of H z = w diag(I, -I) z, for a positive semidefinite H
    ! of order 2 N that is made of the blocks A and B: the Bethe-Salpeter, Casida and Bogoliubov
    ! equations. RANGE selects among the N eigenvalues that are not negative. Those that belong to
    ! the null space of H are exactly zero.
    !
    ! - FORM (in): 'H': H = [A, B; B, A] with B Hermitian. 'S': H = [A, B; conj(B), conj(A)] with B
    !   symmetric. 'D': as 'H', but the arguments A and B hold A + B and A - B.
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian diagonal block, or
    !   of A + B. On exit that triangle is destroyed, unless INFO is not 0.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - B (in/out, distributed N x N): On entry the UPLO triangle of the coupling block, or of A - B.
    !   On exit that triangle is destroyed, unless INFO is not 0.
    ! - IB (in): The first global row, from 1, of the submatrix of B.
    ! - JB (in): The first global column, from 1, of the submatrix of B.
    ! - DESCB (in, size 9): The array descriptor of B.
    ! - TOL (in): H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
    !   are below TOL count as zero. A negative TOL asks for 8 eps times the order of H.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - M (out): The number of eigenvalues found.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - X (out, distributed N x N): If JOBZ = 'V' the first M columns receive the upper halves of the
    !   eigenvectors, with X^H X - Y^H Y = I; otherwise not used. With RANGE = 'I', IU - IL + 1
    !   columns suffice.
    ! - IX (in): The first global row, from 1, of the submatrix of X.
    ! - JX (in): The first global column, from 1, of the submatrix of X.
    ! - DESCX (in, size 9): The array descriptor of X.
    ! - Y (out, distributed N x N): Likewise, the lower halves.
    ! - IY (in): The first global row, from 1, of the submatrix of Y.
    ! - JY (in): The first global column, from 1, of the submatrix of Y.
    ! - DESCY (in, size 9): The array descriptor of Y.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pdbsevx( &
        form, jobz, range, uplo, n, a, ia, ja, desca, b, ib, jb, descb, tol, vl, vu, il, iu, m, w, x, &
        ix, jx, descx, y, iy, jy, descy, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: form
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_double), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_double), intent(inout) :: b(*)
      integer(c_int), intent(in) :: ib
      integer(c_int), intent(in) :: jb
      integer(c_int), intent(in) :: descb(*)
      real(c_double), intent(in) :: tol
      real(c_double), intent(in) :: vl
      real(c_double), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: m
      real(c_double), intent(inout) :: w(*)
      real(c_double), intent(inout) :: x(*)
      integer(c_int), intent(in) :: ix
      integer(c_int), intent(in) :: jx
      integer(c_int), intent(in) :: descx(*)
      real(c_double), intent(inout) :: y(*)
      integer(c_int), intent(in) :: iy
      integer(c_int), intent(in) :: jy
      integer(c_int), intent(in) :: descy(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pdbsevx

    ! Selected eigenvalues and eigenvectors of H z = w diag(I, -I) z, for a positive semidefinite H
    ! of order 2 N that is made of the blocks A and B: the Bethe-Salpeter, Casida and Bogoliubov
    ! equations. RANGE selects among the N eigenvalues that are not negative. Those that belong to
    ! the null space of H are exactly zero.
    !
    ! - FORM (in): 'H': H = [A, B; B, A] with B Hermitian. 'S': H = [A, B; conj(B), conj(A)] with B
    !   symmetric. 'D': as 'H', but the arguments A and B hold A + B and A - B.
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian diagonal block, or
    !   of A + B. On exit that triangle is destroyed, unless INFO is not 0.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - B (in/out, distributed N x N): On entry the UPLO triangle of the coupling block, or of A - B.
    !   On exit that triangle is destroyed, unless INFO is not 0.
    ! - IB (in): The first global row, from 1, of the submatrix of B.
    ! - JB (in): The first global column, from 1, of the submatrix of B.
    ! - DESCB (in, size 9): The array descriptor of B.
    ! - TOL (in): H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
    !   are below TOL count as zero. A negative TOL asks for 8 eps times the order of H.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - M (out): The number of eigenvalues found.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - X (out, distributed N x N): If JOBZ = 'V' the first M columns receive the upper halves of the
    !   eigenvectors, with X^H X - Y^H Y = I; otherwise not used. With RANGE = 'I', IU - IL + 1
    !   columns suffice.
    ! - IX (in): The first global row, from 1, of the submatrix of X.
    ! - JX (in): The first global column, from 1, of the submatrix of X.
    ! - DESCX (in, size 9): The array descriptor of X.
    ! - Y (out, distributed N x N): Likewise, the lower halves.
    ! - IY (in): The first global row, from 1, of the submatrix of Y.
    ! - JY (in): The first global column, from 1, of the submatrix of Y.
    ! - DESCY (in, size 9): The array descriptor of Y.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pcbsevx( &
        form, jobz, range, uplo, n, a, ia, ja, desca, b, ib, jb, descb, tol, vl, vu, il, iu, m, w, x, &
        ix, jx, descx, y, iy, jy, descy, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: form
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_float_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      complex(c_float_complex), intent(inout) :: b(*)
      integer(c_int), intent(in) :: ib
      integer(c_int), intent(in) :: jb
      integer(c_int), intent(in) :: descb(*)
      real(c_float), intent(in) :: tol
      real(c_float), intent(in) :: vl
      real(c_float), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: m
      real(c_float), intent(inout) :: w(*)
      complex(c_float_complex), intent(inout) :: x(*)
      integer(c_int), intent(in) :: ix
      integer(c_int), intent(in) :: jx
      integer(c_int), intent(in) :: descx(*)
      complex(c_float_complex), intent(inout) :: y(*)
      integer(c_int), intent(in) :: iy
      integer(c_int), intent(in) :: jy
      integer(c_int), intent(in) :: descy(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pcbsevx

    ! Selected eigenvalues and eigenvectors of H z = w diag(I, -I) z, for a positive semidefinite H
    ! of order 2 N that is made of the blocks A and B: the Bethe-Salpeter, Casida and Bogoliubov
    ! equations. RANGE selects among the N eigenvalues that are not negative. Those that belong to
    ! the null space of H are exactly zero.
    !
    ! - FORM (in): 'H': H = [A, B; B, A] with B Hermitian. 'S': H = [A, B; conj(B), conj(A)] with B
    !   symmetric. 'D': as 'H', but the arguments A and B hold A + B and A - B.
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian diagonal block, or
    !   of A + B. On exit that triangle is destroyed, unless INFO is not 0.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - B (in/out, distributed N x N): On entry the UPLO triangle of the coupling block, or of A - B.
    !   On exit that triangle is destroyed, unless INFO is not 0.
    ! - IB (in): The first global row, from 1, of the submatrix of B.
    ! - JB (in): The first global column, from 1, of the submatrix of B.
    ! - DESCB (in, size 9): The array descriptor of B.
    ! - TOL (in): H is scaled to a unit diagonal, and the pivots of its Cholesky factorization that
    !   are below TOL count as zero. A negative TOL asks for 8 eps times the order of H.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - M (out): The number of eigenvalues found.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - X (out, distributed N x N): If JOBZ = 'V' the first M columns receive the upper halves of the
    !   eigenvectors, with X^H X - Y^H Y = I; otherwise not used. With RANGE = 'I', IU - IL + 1
    !   columns suffice.
    ! - IX (in): The first global row, from 1, of the submatrix of X.
    ! - JX (in): The first global column, from 1, of the submatrix of X.
    ! - DESCX (in, size 9): The array descriptor of X.
    ! - Y (out, distributed N x N): Likewise, the lower halves.
    ! - IY (in): The first global row, from 1, of the submatrix of Y.
    ! - JY (in): The first global column, from 1, of the submatrix of Y.
    ! - DESCY (in, size 9): The array descriptor of Y.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pzbsevx( &
        form, jobz, range, uplo, n, a, ia, ja, desca, b, ib, jb, descb, tol, vl, vu, il, iu, m, w, x, &
        ix, jx, descx, y, iy, jy, descy, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: form
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_double_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      complex(c_double_complex), intent(inout) :: b(*)
      integer(c_int), intent(in) :: ib
      integer(c_int), intent(in) :: jb
      integer(c_int), intent(in) :: descb(*)
      real(c_double), intent(in) :: tol
      real(c_double), intent(in) :: vl
      real(c_double), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: m
      real(c_double), intent(inout) :: w(*)
      complex(c_double_complex), intent(inout) :: x(*)
      integer(c_int), intent(in) :: ix
      integer(c_int), intent(in) :: jx
      integer(c_int), intent(in) :: descx(*)
      complex(c_double_complex), intent(inout) :: y(*)
      integer(c_int), intent(in) :: iy
      integer(c_int), intent(in) :: jy
      integer(c_int), intent(in) :: descy(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pzbsevx

    ! The singular value decomposition A = U diag(S) VT, of any shape and rank.
    !
    ! - JOBU (in): 'V': compute U. 'N': do not.
    ! - JOBVT (in): 'V': compute VT. 'N': do not.
    ! - M (in): The number of rows, at least 0.
    ! - N (in): The number of columns, at least 0.
    ! - A (in/out, distributed M x N): On entry the matrix. On exit it is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - S (out, size min(M, N)): The singular values, descending.
    ! - U (out, distributed M x min(M, N)): If JOBU = 'V' the orthonormal left singular vectors;
    !   otherwise not used.
    ! - IU (in): The first global row, from 1, of the submatrix of U.
    ! - JU (in): The first global column, from 1, of the submatrix of U.
    ! - DESCU (in, size 9): The array descriptor of U.
    ! - VT (out, distributed min(M, N) x N): If JOBVT = 'V' the adjoints of the right singular
    !   vectors; otherwise not used.
    ! - IVT (in): The first global row, from 1, of the submatrix of VT.
    ! - JVT (in): The first global column, from 1, of the submatrix of VT.
    ! - DESCVT (in, size 9): The array descriptor of VT.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least max(M, N), or -1 to make the call a workspace query.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_psgesvd( &
        jobu, jobvt, m, n, a, ia, ja, desca, s, u, iu, ju, descu, vt, ivt, jvt, descvt, work, lwork, &
        info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobu
      character, intent(in) :: jobvt
      integer(c_int), intent(in) :: m
      integer(c_int), intent(in) :: n
      real(c_float), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_float), intent(inout) :: s(*)
      real(c_float), intent(inout) :: u(*)
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(in) :: ju
      integer(c_int), intent(in) :: descu(*)
      real(c_float), intent(inout) :: vt(*)
      integer(c_int), intent(in) :: ivt
      integer(c_int), intent(in) :: jvt
      integer(c_int), intent(in) :: descvt(*)
      real(c_float), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      integer(c_int), intent(out) :: info
    end subroutine scajac_psgesvd

    ! The singular value decomposition A = U diag(S) VT, of any shape and rank.
    !
    ! - JOBU (in): 'V': compute U. 'N': do not.
    ! - JOBVT (in): 'V': compute VT. 'N': do not.
    ! - M (in): The number of rows, at least 0.
    ! - N (in): The number of columns, at least 0.
    ! - A (in/out, distributed M x N): On entry the matrix. On exit it is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - S (out, size min(M, N)): The singular values, descending.
    ! - U (out, distributed M x min(M, N)): If JOBU = 'V' the orthonormal left singular vectors;
    !   otherwise not used.
    ! - IU (in): The first global row, from 1, of the submatrix of U.
    ! - JU (in): The first global column, from 1, of the submatrix of U.
    ! - DESCU (in, size 9): The array descriptor of U.
    ! - VT (out, distributed min(M, N) x N): If JOBVT = 'V' the adjoints of the right singular
    !   vectors; otherwise not used.
    ! - IVT (in): The first global row, from 1, of the submatrix of VT.
    ! - JVT (in): The first global column, from 1, of the submatrix of VT.
    ! - DESCVT (in, size 9): The array descriptor of VT.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least max(M, N), or -1 to make the call a workspace query.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pdgesvd( &
        jobu, jobvt, m, n, a, ia, ja, desca, s, u, iu, ju, descu, vt, ivt, jvt, descvt, work, lwork, &
        info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobu
      character, intent(in) :: jobvt
      integer(c_int), intent(in) :: m
      integer(c_int), intent(in) :: n
      real(c_double), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_double), intent(inout) :: s(*)
      real(c_double), intent(inout) :: u(*)
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(in) :: ju
      integer(c_int), intent(in) :: descu(*)
      real(c_double), intent(inout) :: vt(*)
      integer(c_int), intent(in) :: ivt
      integer(c_int), intent(in) :: jvt
      integer(c_int), intent(in) :: descvt(*)
      real(c_double), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      integer(c_int), intent(out) :: info
    end subroutine scajac_pdgesvd

    ! The singular value decomposition A = U diag(S) VT, of any shape and rank.
    !
    ! - JOBU (in): 'V': compute U. 'N': do not.
    ! - JOBVT (in): 'V': compute VT. 'N': do not.
    ! - M (in): The number of rows, at least 0.
    ! - N (in): The number of columns, at least 0.
    ! - A (in/out, distributed M x N): On entry the matrix. On exit it is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - S (out, size min(M, N)): The singular values, descending.
    ! - U (out, distributed M x min(M, N)): If JOBU = 'V' the orthonormal left singular vectors;
    !   otherwise not used.
    ! - IU (in): The first global row, from 1, of the submatrix of U.
    ! - JU (in): The first global column, from 1, of the submatrix of U.
    ! - DESCU (in, size 9): The array descriptor of U.
    ! - VT (out, distributed min(M, N) x N): If JOBVT = 'V' the adjoints of the right singular
    !   vectors; otherwise not used.
    ! - IVT (in): The first global row, from 1, of the submatrix of VT.
    ! - JVT (in): The first global column, from 1, of the submatrix of VT.
    ! - DESCVT (in, size 9): The array descriptor of VT.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least max(M, N), or -1 to make the call a workspace query.
    ! - RWORK (workspace, size 1): The first element is set to ScaLAPACK's length, 1 + 4 max(M, N).
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pcgesvd( &
        jobu, jobvt, m, n, a, ia, ja, desca, s, u, iu, ju, descu, vt, ivt, jvt, descvt, work, lwork, &
        rwork, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobu
      character, intent(in) :: jobvt
      integer(c_int), intent(in) :: m
      integer(c_int), intent(in) :: n
      complex(c_float_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_float), intent(inout) :: s(*)
      complex(c_float_complex), intent(inout) :: u(*)
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(in) :: ju
      integer(c_int), intent(in) :: descu(*)
      complex(c_float_complex), intent(inout) :: vt(*)
      integer(c_int), intent(in) :: ivt
      integer(c_int), intent(in) :: jvt
      integer(c_int), intent(in) :: descvt(*)
      complex(c_float_complex), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      real(c_float), intent(inout) :: rwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: rwork
      integer(c_int), intent(out) :: info
    end subroutine scajac_pcgesvd

    ! The singular value decomposition A = U diag(S) VT, of any shape and rank.
    !
    ! - JOBU (in): 'V': compute U. 'N': do not.
    ! - JOBVT (in): 'V': compute VT. 'N': do not.
    ! - M (in): The number of rows, at least 0.
    ! - N (in): The number of columns, at least 0.
    ! - A (in/out, distributed M x N): On entry the matrix. On exit it is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - S (out, size min(M, N)): The singular values, descending.
    ! - U (out, distributed M x min(M, N)): If JOBU = 'V' the orthonormal left singular vectors;
    !   otherwise not used.
    ! - IU (in): The first global row, from 1, of the submatrix of U.
    ! - JU (in): The first global column, from 1, of the submatrix of U.
    ! - DESCU (in, size 9): The array descriptor of U.
    ! - VT (out, distributed min(M, N) x N): If JOBVT = 'V' the adjoints of the right singular
    !   vectors; otherwise not used.
    ! - IVT (in): The first global row, from 1, of the submatrix of VT.
    ! - JVT (in): The first global column, from 1, of the submatrix of VT.
    ! - DESCVT (in, size 9): The array descriptor of VT.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least max(M, N), or -1 to make the call a workspace query.
    ! - RWORK (workspace, size 1): The first element is set to ScaLAPACK's length, 1 + 4 max(M, N).
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pzgesvd( &
        jobu, jobvt, m, n, a, ia, ja, desca, s, u, iu, ju, descu, vt, ivt, jvt, descvt, work, lwork, &
        rwork, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobu
      character, intent(in) :: jobvt
      integer(c_int), intent(in) :: m
      integer(c_int), intent(in) :: n
      complex(c_double_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_double), intent(inout) :: s(*)
      complex(c_double_complex), intent(inout) :: u(*)
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(in) :: ju
      integer(c_int), intent(in) :: descu(*)
      complex(c_double_complex), intent(inout) :: vt(*)
      integer(c_int), intent(in) :: ivt
      integer(c_int), intent(in) :: jvt
      integer(c_int), intent(in) :: descvt(*)
      complex(c_double_complex), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      real(c_double), intent(inout) :: rwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: rwork
      integer(c_int), intent(out) :: info
    end subroutine scajac_pzgesvd

    ! Selected eigenvalues and eigenvectors of a Hermitian pair (A, B) with B positive definite.
    !
    ! - IBTYPE (in): 1: A x = lambda B x. 2: A B x = lambda x. 3: B A x = lambda x.
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - B (in/out, distributed N x N): On entry the UPLO triangle of the positive definite matrix. On
    !   exit that triangle holds its Cholesky factor: B = L L^H or B = U^H U.
    ! - IB (in): The first global row, from 1, of the submatrix of B.
    ! - JB (in): The first global column, from 1, of the submatrix of B.
    ! - DESCB (in, size 9): The array descriptor of B.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - ABSTOL (in): No effect: the setting SCAJAC_ACCURACY decides.
    ! - M (out): The number of eigenvalues found.
    ! - NZ (out): M if JOBZ = 'V'; otherwise left alone.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - ORFAC (in): Not read: eigenvectors are always orthogonal.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B
    !   Z = I, or with Z^H inv(B) Z = I for IBTYPE = 3; otherwise not used. With RANGE = 'I', IU - IL
    !   + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LIWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IFAIL (out, size N): If JOBZ = 'V' the first M elements are set to 0. If INFO = 16 the first
    !   is the order of the smallest leading minor of B that is not positive definite.
    ! - ICLUSTR (out, size 2 NPROW NPCOL): Set to 0 if JOBZ = 'V'.
    ! - GAP (out, size NPROW NPCOL): Set to -1 if JOBZ = 'V'.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pssygvx( &
        ibtype, jobz, range, uplo, n, a, ia, ja, desca, b, ib, jb, descb, vl, vu, il, iu, abstol, m, &
        nz, w, orfac, z, iz, jz, descz, work, lwork, iwork, liwork, ifail, iclustr, gap, info)
      use, intrinsic :: iso_c_binding
      implicit none
      integer(c_int), intent(in) :: ibtype
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_float), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_float), intent(inout) :: b(*)
      integer(c_int), intent(in) :: ib
      integer(c_int), intent(in) :: jb
      integer(c_int), intent(in) :: descb(*)
      real(c_float), intent(in) :: vl
      real(c_float), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      real(c_float), intent(in) :: abstol
      integer(c_int), intent(inout) :: m
      integer(c_int), intent(inout) :: nz
      real(c_float), intent(inout) :: w(*)
      real(c_float), intent(in) :: orfac
      real(c_float), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      real(c_float), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      integer(c_int), intent(inout) :: iwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: iwork
      integer(c_int), intent(in) :: liwork
      integer(c_int), intent(inout) :: ifail(*)
      integer(c_int), intent(inout) :: iclustr(*)
      real(c_float), intent(inout) :: gap(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pssygvx

    ! Selected eigenvalues and eigenvectors of a Hermitian pair (A, B) with B positive definite.
    !
    ! - IBTYPE (in): 1: A x = lambda B x. 2: A B x = lambda x. 3: B A x = lambda x.
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - B (in/out, distributed N x N): On entry the UPLO triangle of the positive definite matrix. On
    !   exit that triangle holds its Cholesky factor: B = L L^H or B = U^H U.
    ! - IB (in): The first global row, from 1, of the submatrix of B.
    ! - JB (in): The first global column, from 1, of the submatrix of B.
    ! - DESCB (in, size 9): The array descriptor of B.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - ABSTOL (in): No effect: the setting SCAJAC_ACCURACY decides.
    ! - M (out): The number of eigenvalues found.
    ! - NZ (out): M if JOBZ = 'V'; otherwise left alone.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - ORFAC (in): Not read: eigenvectors are always orthogonal.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B
    !   Z = I, or with Z^H inv(B) Z = I for IBTYPE = 3; otherwise not used. With RANGE = 'I', IU - IL
    !   + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LIWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IFAIL (out, size N): If JOBZ = 'V' the first M elements are set to 0. If INFO = 16 the first
    !   is the order of the smallest leading minor of B that is not positive definite.
    ! - ICLUSTR (out, size 2 NPROW NPCOL): Set to 0 if JOBZ = 'V'.
    ! - GAP (out, size NPROW NPCOL): Set to -1 if JOBZ = 'V'.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pdsygvx( &
        ibtype, jobz, range, uplo, n, a, ia, ja, desca, b, ib, jb, descb, vl, vu, il, iu, abstol, m, &
        nz, w, orfac, z, iz, jz, descz, work, lwork, iwork, liwork, ifail, iclustr, gap, info)
      use, intrinsic :: iso_c_binding
      implicit none
      integer(c_int), intent(in) :: ibtype
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_double), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_double), intent(inout) :: b(*)
      integer(c_int), intent(in) :: ib
      integer(c_int), intent(in) :: jb
      integer(c_int), intent(in) :: descb(*)
      real(c_double), intent(in) :: vl
      real(c_double), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      real(c_double), intent(in) :: abstol
      integer(c_int), intent(inout) :: m
      integer(c_int), intent(inout) :: nz
      real(c_double), intent(inout) :: w(*)
      real(c_double), intent(in) :: orfac
      real(c_double), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      real(c_double), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      integer(c_int), intent(inout) :: iwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: iwork
      integer(c_int), intent(in) :: liwork
      integer(c_int), intent(inout) :: ifail(*)
      integer(c_int), intent(inout) :: iclustr(*)
      real(c_double), intent(inout) :: gap(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pdsygvx

    ! Selected eigenvalues and eigenvectors of a Hermitian pair (A, B) with B positive definite.
    !
    ! - IBTYPE (in): 1: A x = lambda B x. 2: A B x = lambda x. 3: B A x = lambda x.
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - B (in/out, distributed N x N): On entry the UPLO triangle of the positive definite matrix. On
    !   exit that triangle holds its Cholesky factor: B = L L^H or B = U^H U.
    ! - IB (in): The first global row, from 1, of the submatrix of B.
    ! - JB (in): The first global column, from 1, of the submatrix of B.
    ! - DESCB (in, size 9): The array descriptor of B.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - ABSTOL (in): No effect: the setting SCAJAC_ACCURACY decides.
    ! - M (out): The number of eigenvalues found.
    ! - NZ (out): M if JOBZ = 'V'; otherwise left alone.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - ORFAC (in): Not read: eigenvectors are always orthogonal.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B
    !   Z = I, or with Z^H inv(B) Z = I for IBTYPE = 3; otherwise not used. With RANGE = 'I', IU - IL
    !   + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LRWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LIWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IFAIL (out, size N): If JOBZ = 'V' the first M elements are set to 0. If INFO = 16 the first
    !   is the order of the smallest leading minor of B that is not positive definite.
    ! - ICLUSTR (out, size 2 NPROW NPCOL): Set to 0 if JOBZ = 'V'.
    ! - GAP (out, size NPROW NPCOL): Set to -1 if JOBZ = 'V'.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pchegvx( &
        ibtype, jobz, range, uplo, n, a, ia, ja, desca, b, ib, jb, descb, vl, vu, il, iu, abstol, m, &
        nz, w, orfac, z, iz, jz, descz, work, lwork, rwork, lrwork, iwork, liwork, ifail, iclustr, &
        gap, info)
      use, intrinsic :: iso_c_binding
      implicit none
      integer(c_int), intent(in) :: ibtype
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_float_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      complex(c_float_complex), intent(inout) :: b(*)
      integer(c_int), intent(in) :: ib
      integer(c_int), intent(in) :: jb
      integer(c_int), intent(in) :: descb(*)
      real(c_float), intent(in) :: vl
      real(c_float), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      real(c_float), intent(in) :: abstol
      integer(c_int), intent(inout) :: m
      integer(c_int), intent(inout) :: nz
      real(c_float), intent(inout) :: w(*)
      real(c_float), intent(in) :: orfac
      complex(c_float_complex), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      complex(c_float_complex), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      real(c_float), intent(inout) :: rwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: rwork
      integer(c_int), intent(in) :: lrwork
      integer(c_int), intent(inout) :: iwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: iwork
      integer(c_int), intent(in) :: liwork
      integer(c_int), intent(inout) :: ifail(*)
      integer(c_int), intent(inout) :: iclustr(*)
      real(c_float), intent(inout) :: gap(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pchegvx

    ! Selected eigenvalues and eigenvectors of a Hermitian pair (A, B) with B positive definite.
    !
    ! - IBTYPE (in): 1: A x = lambda B x. 2: A B x = lambda x. 3: B A x = lambda x.
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - B (in/out, distributed N x N): On entry the UPLO triangle of the positive definite matrix. On
    !   exit that triangle holds its Cholesky factor: B = L L^H or B = U^H U.
    ! - IB (in): The first global row, from 1, of the submatrix of B.
    ! - JB (in): The first global column, from 1, of the submatrix of B.
    ! - DESCB (in, size 9): The array descriptor of B.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - ABSTOL (in): No effect: the setting SCAJAC_ACCURACY decides.
    ! - M (out): The number of eigenvalues found.
    ! - NZ (out): M if JOBZ = 'V'; otherwise left alone.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - ORFAC (in): Not read: eigenvectors are always orthogonal.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive eigenvectors with Z^H B
    !   Z = I, or with Z^H inv(B) Z = I for IBTYPE = 3; otherwise not used. With RANGE = 'I', IU - IL
    !   + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LRWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LIWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IFAIL (out, size N): If JOBZ = 'V' the first M elements are set to 0. If INFO = 16 the first
    !   is the order of the smallest leading minor of B that is not positive definite.
    ! - ICLUSTR (out, size 2 NPROW NPCOL): Set to 0 if JOBZ = 'V'.
    ! - GAP (out, size NPROW NPCOL): Set to -1 if JOBZ = 'V'.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pzhegvx( &
        ibtype, jobz, range, uplo, n, a, ia, ja, desca, b, ib, jb, descb, vl, vu, il, iu, abstol, m, &
        nz, w, orfac, z, iz, jz, descz, work, lwork, rwork, lrwork, iwork, liwork, ifail, iclustr, &
        gap, info)
      use, intrinsic :: iso_c_binding
      implicit none
      integer(c_int), intent(in) :: ibtype
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_double_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      complex(c_double_complex), intent(inout) :: b(*)
      integer(c_int), intent(in) :: ib
      integer(c_int), intent(in) :: jb
      integer(c_int), intent(in) :: descb(*)
      real(c_double), intent(in) :: vl
      real(c_double), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      real(c_double), intent(in) :: abstol
      integer(c_int), intent(inout) :: m
      integer(c_int), intent(inout) :: nz
      real(c_double), intent(inout) :: w(*)
      real(c_double), intent(in) :: orfac
      complex(c_double_complex), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      complex(c_double_complex), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      real(c_double), intent(inout) :: rwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: rwork
      integer(c_int), intent(in) :: lrwork
      integer(c_int), intent(inout) :: iwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: iwork
      integer(c_int), intent(in) :: liwork
      integer(c_int), intent(inout) :: ifail(*)
      integer(c_int), intent(inout) :: iclustr(*)
      real(c_double), intent(inout) :: gap(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pzhegvx

    ! Selected eigenvalues and eigenvectors of a Hermitian matrix.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - ABSTOL (in): No effect: the setting SCAJAC_ACCURACY decides.
    ! - M (out): The number of eigenvalues found.
    ! - NZ (out): M if JOBZ = 'V'; otherwise left alone.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - ORFAC (in): Not read: eigenvectors are always orthogonal.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
    !   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LIWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IFAIL (out, size N): If JOBZ = 'V' the first M elements are set to 0.
    ! - ICLUSTR (out, size 2 NPROW NPCOL): Set to 0 if JOBZ = 'V'.
    ! - GAP (out, size NPROW NPCOL): Set to -1 if JOBZ = 'V'.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pssyevx( &
        jobz, range, uplo, n, a, ia, ja, desca, vl, vu, il, iu, abstol, m, nz, w, orfac, z, iz, jz, &
        descz, work, lwork, iwork, liwork, ifail, iclustr, gap, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_float), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_float), intent(in) :: vl
      real(c_float), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      real(c_float), intent(in) :: abstol
      integer(c_int), intent(inout) :: m
      integer(c_int), intent(inout) :: nz
      real(c_float), intent(inout) :: w(*)
      real(c_float), intent(in) :: orfac
      real(c_float), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      real(c_float), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      integer(c_int), intent(inout) :: iwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: iwork
      integer(c_int), intent(in) :: liwork
      integer(c_int), intent(inout) :: ifail(*)
      integer(c_int), intent(inout) :: iclustr(*)
      real(c_float), intent(inout) :: gap(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pssyevx

    ! Selected eigenvalues and eigenvectors of a Hermitian matrix.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - ABSTOL (in): No effect: the setting SCAJAC_ACCURACY decides.
    ! - M (out): The number of eigenvalues found.
    ! - NZ (out): M if JOBZ = 'V'; otherwise left alone.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - ORFAC (in): Not read: eigenvectors are always orthogonal.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
    !   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LIWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IFAIL (out, size N): If JOBZ = 'V' the first M elements are set to 0.
    ! - ICLUSTR (out, size 2 NPROW NPCOL): Set to 0 if JOBZ = 'V'.
    ! - GAP (out, size NPROW NPCOL): Set to -1 if JOBZ = 'V'.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pdsyevx( &
        jobz, range, uplo, n, a, ia, ja, desca, vl, vu, il, iu, abstol, m, nz, w, orfac, z, iz, jz, &
        descz, work, lwork, iwork, liwork, ifail, iclustr, gap, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_double), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_double), intent(in) :: vl
      real(c_double), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      real(c_double), intent(in) :: abstol
      integer(c_int), intent(inout) :: m
      integer(c_int), intent(inout) :: nz
      real(c_double), intent(inout) :: w(*)
      real(c_double), intent(in) :: orfac
      real(c_double), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      real(c_double), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      integer(c_int), intent(inout) :: iwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: iwork
      integer(c_int), intent(in) :: liwork
      integer(c_int), intent(inout) :: ifail(*)
      integer(c_int), intent(inout) :: iclustr(*)
      real(c_double), intent(inout) :: gap(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pdsyevx

    ! Selected eigenvalues and eigenvectors of a Hermitian matrix.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - ABSTOL (in): No effect: the setting SCAJAC_ACCURACY decides.
    ! - M (out): The number of eigenvalues found.
    ! - NZ (out): M if JOBZ = 'V'; otherwise left alone.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - ORFAC (in): Not read: eigenvectors are always orthogonal.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
    !   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LRWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LIWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IFAIL (out, size N): If JOBZ = 'V' the first M elements are set to 0.
    ! - ICLUSTR (out, size 2 NPROW NPCOL): Set to 0 if JOBZ = 'V'.
    ! - GAP (out, size NPROW NPCOL): Set to -1 if JOBZ = 'V'.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pcheevx( &
        jobz, range, uplo, n, a, ia, ja, desca, vl, vu, il, iu, abstol, m, nz, w, orfac, z, iz, jz, &
        descz, work, lwork, rwork, lrwork, iwork, liwork, ifail, iclustr, gap, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_float_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_float), intent(in) :: vl
      real(c_float), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      real(c_float), intent(in) :: abstol
      integer(c_int), intent(inout) :: m
      integer(c_int), intent(inout) :: nz
      real(c_float), intent(inout) :: w(*)
      real(c_float), intent(in) :: orfac
      complex(c_float_complex), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      complex(c_float_complex), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      real(c_float), intent(inout) :: rwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: rwork
      integer(c_int), intent(in) :: lrwork
      integer(c_int), intent(inout) :: iwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: iwork
      integer(c_int), intent(in) :: liwork
      integer(c_int), intent(inout) :: ifail(*)
      integer(c_int), intent(inout) :: iclustr(*)
      real(c_float), intent(inout) :: gap(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pcheevx

    ! Selected eigenvalues and eigenvectors of a Hermitian matrix.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - ABSTOL (in): No effect: the setting SCAJAC_ACCURACY decides.
    ! - M (out): The number of eigenvalues found.
    ! - NZ (out): M if JOBZ = 'V'; otherwise left alone.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - ORFAC (in): Not read: eigenvectors are always orthogonal.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
    !   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LRWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LIWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IFAIL (out, size N): If JOBZ = 'V' the first M elements are set to 0.
    ! - ICLUSTR (out, size 2 NPROW NPCOL): Set to 0 if JOBZ = 'V'.
    ! - GAP (out, size NPROW NPCOL): Set to -1 if JOBZ = 'V'.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pzheevx( &
        jobz, range, uplo, n, a, ia, ja, desca, vl, vu, il, iu, abstol, m, nz, w, orfac, z, iz, jz, &
        descz, work, lwork, rwork, lrwork, iwork, liwork, ifail, iclustr, gap, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_double_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_double), intent(in) :: vl
      real(c_double), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      real(c_double), intent(in) :: abstol
      integer(c_int), intent(inout) :: m
      integer(c_int), intent(inout) :: nz
      real(c_double), intent(inout) :: w(*)
      real(c_double), intent(in) :: orfac
      complex(c_double_complex), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      complex(c_double_complex), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      real(c_double), intent(inout) :: rwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: rwork
      integer(c_int), intent(in) :: lrwork
      integer(c_int), intent(inout) :: iwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: iwork
      integer(c_int), intent(in) :: liwork
      integer(c_int), intent(inout) :: ifail(*)
      integer(c_int), intent(inout) :: iclustr(*)
      real(c_double), intent(inout) :: gap(*)
      integer(c_int), intent(out) :: info
    end subroutine scajac_pzheevx

    ! All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - W (out, size N): The eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LIWORK (in): At least N, or -1 to make the call a workspace query.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pssyevd( &
        jobz, uplo, n, a, ia, ja, desca, w, z, iz, jz, descz, work, lwork, iwork, liwork, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_float), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_float), intent(inout) :: w(*)
      real(c_float), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      real(c_float), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      integer(c_int), intent(inout) :: iwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: iwork
      integer(c_int), intent(in) :: liwork
      integer(c_int), intent(out) :: info
    end subroutine scajac_pssyevd

    ! All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - W (out, size N): The eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LIWORK (in): At least N, or -1 to make the call a workspace query.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pdsyevd( &
        jobz, uplo, n, a, ia, ja, desca, w, z, iz, jz, descz, work, lwork, iwork, liwork, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_double), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_double), intent(inout) :: w(*)
      real(c_double), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      real(c_double), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      integer(c_int), intent(inout) :: iwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: iwork
      integer(c_int), intent(in) :: liwork
      integer(c_int), intent(out) :: info
    end subroutine scajac_pdsyevd

    ! All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - W (out, size N): The eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LRWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LIWORK (in): At least N, or -1 to make the call a workspace query.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pcheevd( &
        jobz, uplo, n, a, ia, ja, desca, w, z, iz, jz, descz, work, lwork, rwork, lrwork, iwork, &
        liwork, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_float_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_float), intent(inout) :: w(*)
      complex(c_float_complex), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      complex(c_float_complex), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      real(c_float), intent(inout) :: rwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: rwork
      integer(c_int), intent(in) :: lrwork
      integer(c_int), intent(inout) :: iwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: iwork
      integer(c_int), intent(in) :: liwork
      integer(c_int), intent(out) :: info
    end subroutine scajac_pcheevd

    ! All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - W (out, size N): The eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LRWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LIWORK (in): At least N, or -1 to make the call a workspace query.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pzheevd( &
        jobz, uplo, n, a, ia, ja, desca, w, z, iz, jz, descz, work, lwork, rwork, lrwork, iwork, &
        liwork, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_double_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_double), intent(inout) :: w(*)
      complex(c_double_complex), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      complex(c_double_complex), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      real(c_double), intent(inout) :: rwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: rwork
      integer(c_int), intent(in) :: lrwork
      integer(c_int), intent(inout) :: iwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: iwork
      integer(c_int), intent(in) :: liwork
      integer(c_int), intent(out) :: info
    end subroutine scajac_pzheevd

    ! Selected eigenvalues and eigenvectors of a Hermitian matrix.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - M (out): The number of eigenvalues found.
    ! - NZ (out): M if JOBZ = 'V'; otherwise left alone.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
    !   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LIWORK (in): At least N, or -1 to make the call a workspace query.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pssyevr( &
        jobz, range, uplo, n, a, ia, ja, desca, vl, vu, il, iu, m, nz, w, z, iz, jz, descz, work, &
        lwork, iwork, liwork, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_float), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_float), intent(in) :: vl
      real(c_float), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: m
      integer(c_int), intent(inout) :: nz
      real(c_float), intent(inout) :: w(*)
      real(c_float), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      real(c_float), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      integer(c_int), intent(inout) :: iwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: iwork
      integer(c_int), intent(in) :: liwork
      integer(c_int), intent(out) :: info
    end subroutine scajac_pssyevr

    ! Selected eigenvalues and eigenvectors of a Hermitian matrix.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - M (out): The number of eigenvalues found.
    ! - NZ (out): M if JOBZ = 'V'; otherwise left alone.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
    !   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LIWORK (in): At least N, or -1 to make the call a workspace query.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pdsyevr( &
        jobz, range, uplo, n, a, ia, ja, desca, vl, vu, il, iu, m, nz, w, z, iz, jz, descz, work, &
        lwork, iwork, liwork, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_double), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_double), intent(in) :: vl
      real(c_double), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: m
      integer(c_int), intent(inout) :: nz
      real(c_double), intent(inout) :: w(*)
      real(c_double), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      real(c_double), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      integer(c_int), intent(inout) :: iwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: iwork
      integer(c_int), intent(in) :: liwork
      integer(c_int), intent(out) :: info
    end subroutine scajac_pdsyevr

    ! Selected eigenvalues and eigenvectors of a Hermitian matrix.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - M (out): The number of eigenvalues found.
    ! - NZ (out): M if JOBZ = 'V'; otherwise left alone.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
    !   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LRWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LIWORK (in): At least N, or -1 to make the call a workspace query.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pcheevr( &
        jobz, range, uplo, n, a, ia, ja, desca, vl, vu, il, iu, m, nz, w, z, iz, jz, descz, work, &
        lwork, rwork, lrwork, iwork, liwork, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_float_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_float), intent(in) :: vl
      real(c_float), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: m
      integer(c_int), intent(inout) :: nz
      real(c_float), intent(inout) :: w(*)
      complex(c_float_complex), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      complex(c_float_complex), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      real(c_float), intent(inout) :: rwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: rwork
      integer(c_int), intent(in) :: lrwork
      integer(c_int), intent(inout) :: iwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: iwork
      integer(c_int), intent(in) :: liwork
      integer(c_int), intent(out) :: info
    end subroutine scajac_pcheevr

    ! Selected eigenvalues and eigenvectors of a Hermitian matrix.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - RANGE (in): 'A': all eigenvalues. 'V': those in (VL, VU]. 'I': the IL-th to the IU-th
    !   smallest.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - VL (in): The open lower end of the interval. Read if RANGE = 'V'.
    ! - VU (in): The closed upper end of the interval, above VL. Read if RANGE = 'V'.
    ! - IL (in): The first index, 1 <= IL <= max(1, N). Read if RANGE = 'I'.
    ! - IU (in): The last index, min(IL, N) <= IU <= N. Read if RANGE = 'I'.
    ! - M (out): The number of eigenvalues found.
    ! - NZ (out): M if JOBZ = 'V'; otherwise left alone.
    ! - W (out, size N): The first M elements receive the eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the first M columns receive orthonormal
    !   eigenvectors; otherwise not used. With RANGE = 'I', IU - IL + 1 columns suffice.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LRWORK (in): At least N, or -1 to make the call a workspace query.
    ! - IWORK (workspace, size LIWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LIWORK (in): At least N, or -1 to make the call a workspace query.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pzheevr( &
        jobz, range, uplo, n, a, ia, ja, desca, vl, vu, il, iu, m, nz, w, z, iz, jz, descz, work, &
        lwork, rwork, lrwork, iwork, liwork, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: range
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_double_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_double), intent(in) :: vl
      real(c_double), intent(in) :: vu
      integer(c_int), intent(in) :: il
      integer(c_int), intent(in) :: iu
      integer(c_int), intent(inout) :: m
      integer(c_int), intent(inout) :: nz
      real(c_double), intent(inout) :: w(*)
      complex(c_double_complex), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      complex(c_double_complex), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      real(c_double), intent(inout) :: rwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: rwork
      integer(c_int), intent(in) :: lrwork
      integer(c_int), intent(inout) :: iwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: iwork
      integer(c_int), intent(in) :: liwork
      integer(c_int), intent(out) :: info
    end subroutine scajac_pzheevr

    ! All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - W (out, size N): The eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pssyev( &
        jobz, uplo, n, a, ia, ja, desca, w, z, iz, jz, descz, work, lwork, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_float), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_float), intent(inout) :: w(*)
      real(c_float), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      real(c_float), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      integer(c_int), intent(out) :: info
    end subroutine scajac_pssyev

    ! All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - W (out, size N): The eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pdsyev( &
        jobz, uplo, n, a, ia, ja, desca, w, z, iz, jz, descz, work, lwork, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      real(c_double), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_double), intent(inout) :: w(*)
      real(c_double), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      real(c_double), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      integer(c_int), intent(out) :: info
    end subroutine scajac_pdsyev

    ! All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - W (out, size N): The eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LRWORK (in): At least N, or -1 to make the call a workspace query.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pcheev( &
        jobz, uplo, n, a, ia, ja, desca, w, z, iz, jz, descz, work, lwork, rwork, lrwork, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_float_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_float), intent(inout) :: w(*)
      complex(c_float_complex), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      complex(c_float_complex), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      real(c_float), intent(inout) :: rwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: rwork
      integer(c_int), intent(in) :: lrwork
      integer(c_int), intent(out) :: info
    end subroutine scajac_pcheev

    ! All eigenvalues and, if asked for, eigenvectors of a Hermitian matrix.
    !
    ! - JOBZ (in): 'N': eigenvalues only. 'V': eigenvectors too.
    ! - UPLO (in): 'L' or 'U': the triangle that is given. The other is neither read nor written.
    ! - N (in): The number of rows, at least 0.
    ! - A (in/out, distributed N x N): On entry the UPLO triangle of the Hermitian matrix. On exit
    !   that triangle is destroyed.
    ! - IA (in): The first global row, from 1, of the submatrix of A.
    ! - JA (in): The first global column, from 1, of the submatrix of A.
    ! - DESCA (in, size 9): The array descriptor of A.
    ! - W (out, size N): The eigenvalues, ascending.
    ! - Z (out, distributed N x N): If JOBZ = 'V' the orthonormal eigenvectors; otherwise not used.
    ! - IZ (in): The first global row, from 1, of the submatrix of Z.
    ! - JZ (in): The first global column, from 1, of the submatrix of Z.
    ! - DESCZ (in, size 9): The array descriptor of Z.
    ! - WORK (workspace, size LWORK): On exit the first element holds a length that suffices. No other
    !   is touched.
    ! - LWORK (in): At least N, or -1 to make the call a workspace query.
    ! - RWORK (workspace, size LRWORK): On exit the first element holds a length that suffices. No
    !   other is touched.
    ! - LRWORK (in): At least N, or -1 to make the call a workspace query.
    ! - INFO (out): 0 on success; see the top of this file.
    subroutine scajac_pzheev( &
        jobz, uplo, n, a, ia, ja, desca, w, z, iz, jz, descz, work, lwork, rwork, lrwork, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character, intent(in) :: jobz
      character, intent(in) :: uplo
      integer(c_int), intent(in) :: n
      complex(c_double_complex), intent(inout) :: a(*)
      integer(c_int), intent(in) :: ia
      integer(c_int), intent(in) :: ja
      integer(c_int), intent(in) :: desca(*)
      real(c_double), intent(inout) :: w(*)
      complex(c_double_complex), intent(inout) :: z(*)
      integer(c_int), intent(in) :: iz
      integer(c_int), intent(in) :: jz
      integer(c_int), intent(in) :: descz(*)
      complex(c_double_complex), intent(inout) :: work(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: work
      integer(c_int), intent(in) :: lwork
      real(c_double), intent(inout) :: rwork(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: rwork
      integer(c_int), intent(in) :: lrwork
      integer(c_int), intent(out) :: info
    end subroutine scajac_pzheev

    ! Gives a setting, such as 'method', a value that wins over the environment. A blank VALUE
    ! goes back to the environment. INFO is 0, -1 for an unknown name, or -2 for a bad value.
    subroutine scajac_set(name, value, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character(*), intent(in) :: name, value
      integer(c_int), intent(out) :: info
    end subroutine scajac_set

    ! Reads a number from the report on this thread's last call. INFO is 0, -1 if NAME is no
    ! numeric field, or 1 if there was no call yet.
    subroutine scajac_report_value(name, value, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character(*), intent(in) :: name
      real(c_double), intent(inout) :: value
      integer(c_int), intent(out) :: info
    end subroutine scajac_report_value

    ! Reads any field of the report as text. INFO is 0, -1 for an unknown name, -3 if TEXT is too
    ! short, or 1 if there was no call yet.
    subroutine scajac_report_text(name, text, info)
      use, intrinsic :: iso_c_binding
      implicit none
      character(*), intent(in) :: name
      character(*), intent(inout) :: text
      integer(c_int), intent(out) :: info
    end subroutine scajac_report_text

    ! Reads a bound on the absolute error of each of the M eigenvalues, or of each singular value,
    ! of this thread's last call. INFO is 0, -3 if CAPACITY is below M, or 1 if there was no call yet.
    subroutine scajac_report_bounds(bounds, capacity, info)
      use, intrinsic :: iso_c_binding
      implicit none
      real(c_double), intent(inout) :: bounds(*)
      integer(c_int), intent(in) :: capacity
      integer(c_int), intent(out) :: info
    end subroutine scajac_report_bounds

    ! Gives the name of the report's field number INDEX, from 1, and blanks past the last.
    subroutine scajac_report_field(index, name)
      use, intrinsic :: iso_c_binding
      implicit none
      integer(c_int), intent(in) :: index
      character(*), intent(out) :: name
    end subroutine scajac_report_field

    ! Gives the library's version.
    subroutine scajac_version(text)
      implicit none
      character(*), intent(out) :: text
    end subroutine scajac_version

  end interface
end module scajac
