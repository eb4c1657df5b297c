! The lowest modes of a string with a heavy and a light half, K x = w M x, in a program without MPI.
!
! The light half has no mass at all, so M is singular. It stays straight, and acts as one spring.
program one_process
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use scajac
  implicit none

  integer, parameter :: n = 40, modes = 3
  ! Type, context, rows, columns, the sides of a block, its first process, the leading dimension.
  ! descinit would ask BLACS about the context, so the descriptor is written out.
  integer, parameter :: desc(9) = [1, scajac_alone, n, n, 1, 1, 0, 0, n]
  real(dp) :: k(n, n), m(n, n), x(n, n), w(n), bounds(n), angles(modes)
  integer :: finite, found, info, i

  k = 0
  m = 0
  do i = 1, n
    k(i, i) = 2
    k(i + 1:min(i + 1, n), i) = -1
    if (i <= n/2) m(i, i) = 1
  end do

  call scajac_pdsygvs('V', 'I', 'L', n, k, 1, 1, desc, m, 1, 1, desc, -1.0_dp, 0.0_dp, 0.0_dp, &
                      1, modes, finite, found, w, x, 1, 1, desc, info)
  if (info /= 0) error stop 'scajac_pdsygvs failed'
  call scajac_report_bounds(bounds, n, info)
  print '(i0, a, i0, a)', finite, ' of ', n, ' eigenvalues are finite. The lowest:'
  print '(es22.15, a, es7.1)', (w(i), ' +- ', bounds(i), i=1, found)

  ! A mode is sin(i angle) on the heavy half, with w = 4 sin(angle / 2)^2, and must meet the straight one.
  angles = 2*asin(sqrt(w(:modes))/2)
  if (finite /= n/2) error stop 'the count is wrong'
  if (any(abs((n/2 + 1)*sin((n/2 + 1)*angles) - n/2*sin(n/2*angles)) > 1e-10_dp)) error stop 'a value is wrong'
end program one_process
