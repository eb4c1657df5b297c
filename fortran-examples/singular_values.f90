! The singular values of a tall matrix that span 20 orders of magnitude, by pdgesvd's arguments.
!
! A is Q D R: Q has orthonormal columns, D is diagonal, and R rotates pairs of neighbouring columns.
! The singular values are the diagonal of D. The columns are stored in no useful order.
program singular_values
  use process_grid
  use scajac
  implicit none

  integer, parameter :: m = 300, n = 100, shown(*) = [1, n/4, n/2, 3*n/4, n]
  real(dp), allocatable :: a(:, :), u(:, :), vt(:, :), work(:)
  real(dp) :: exact(n), s(n), query(1)
  integer :: desca(9), descu(9), descvt(9), info, i, j

  call start_grid()
  call new_rectangle(m, n, a, desca)
  call new_rectangle(m, n, u, descu)
  call new_matrix(n, vt, descvt)
  exact = [(10.0_dp**(-20.0_dp*(j - 1)/(n - 1)), j=1, n)]
  do j = 1, n, 2
    do i = 1, m
      call pdelset(a, i, shuffled(j), desca, 0.8_dp*unmixed(i, j) + 0.6_dp*unmixed(i, j + 1))
      call pdelset(a, i, shuffled(j + 1), desca, 0.8_dp*unmixed(i, j + 1) - 0.6_dp*unmixed(i, j))
    end do
  end do

  call scajac_pdgesvd('V', 'V', m, n, a, 1, 1, desca, s, u, 1, 1, descu, vt, 1, 1, descvt, &
                      query, -1, info)
  if (info /= 0) error stop 'the workspace query failed'
  allocate (work(nint(query(1))))
  call scajac_pdgesvd('V', 'V', m, n, a, 1, 1, desca, s, u, 1, 1, descu, vt, 1, 1, descvt, &
                      work, size(work), info)
  if (info /= 0) error stop 'scajac_pdgesvd failed'

  if (is_first_process) then
    print '(a, i0, a, i0, a)', 'The singular values of a ', m, ' x ', n, ' matrix'
    print '(a5, 2a24)', 'index', 'exact', 'ScaJAC'
    print '(i5, 2es24.14)', (shown(i), exact(shown(i)), s(shown(i)), i=1, size(shown))
  end if
  call finish(s, exact)

contains

  integer function shuffled(column)
    integer, intent(in) :: column

    shuffled = mod(37*column, n) + 1
  end function shuffled

  ! An entry of Q D, where Q is the first columns of the sine transform.
  real(dp) function unmixed(row, column)
    integer, intent(in) :: row, column

    unmixed = sqrt(2.0_dp/(m + 1))*sin(pi*mod(row*column, 2*(m + 1))/(m + 1))*exact(column)
  end function unmixed

end program singular_values
