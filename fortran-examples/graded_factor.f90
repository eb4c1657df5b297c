! The eigenvalues of H = G J G^T from its factor G, when they span 40 orders of magnitude.
!
! G is Q D R: Q is orthogonal, D is diagonal, and R mixes neighbouring columns of opposite sign by
! a hyperbolic rotation. Since R J R^T = J, the eigenvalues are the diagonal of D J D.
program graded_factor
  use process_grid
  use scajac
  implicit none

  integer, parameter :: n = 400, shown(*) = [1, n/4, n/2, n/2 + 1, 3*n/4, n]
  real(dp), allocatable :: g(:, :), z(:, :)
  real(dp) :: scales(n), exact(n), w(n), sweeps
  integer :: descg(9), descz(9), signs(n), found, info, i, j
  character(32) :: method

  call start_grid()
  call new_matrix(n, g, descg)
  call new_matrix(n, z, descz)
  scales = [(10.0_dp**(-20.0_dp*(j - 1)/(n - 1)), j=1, n)]
  signs = [(-(-1)**j, j=1, n)]
  exact = [-scales(2:n:2)**2, scales(n - 1:1:-2)**2]
  do j = 1, n
    do i = 1, n
      call pdelset(g, i, j, descg, 1.25_dp*unmixed(i, j) + 0.75_dp*unmixed(i, j + signs(j)))
    end do
  end do

  call scajac_pdgjevx('V', 'A', n, n, g, 1, 1, descg, signs, 0.0_dp, 0.0_dp, 0, 0, &
                      found, w, z, 1, 1, descz, info)
  if (info /= 0) error stop 'scajac_pdgjevx failed'

  call scajac_report_text('method', method, info)
  call scajac_report_value('sweeps', sweeps, info)
  if (is_first_process) then
    print '(a, i0, 3a, i0, a)', 'Order ', n, ', solved by ', trim(method), ' in ', nint(sweeps), ' sweeps'
    print '(a5, 2a24)', 'index', 'exact', 'ScaJAC'
    print '(i5, 2es24.14)', (shown(i), exact(shown(i)), w(shown(i)), i=1, size(shown))
  end if
  call finish(w, exact)

contains

  ! An entry of Q D, where Q is the sine transform.
  real(dp) function unmixed(row, column)
    integer, intent(in) :: row, column

    unmixed = sqrt(2.0_dp/(n + 1))*sin(pi*mod(row*column, 2*(n + 1))/(n + 1))*scales(column)
  end function unmixed

end program graded_factor
