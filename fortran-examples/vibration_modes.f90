! The natural frequencies of a structure, K x = omega^2 M x, by pdsygvx and by scajac_pdsygvx.
!
! A chain of masses and springs hangs from a wall: light and stiff at the wall, heavy and soft at
! the far end. Its nodes are numbered in no useful order, as a mesh generator would leave them.
program vibration_modes
  use process_grid
  use scajac
  implicit none

  integer, parameter :: n = 60, modes = 6
  real(dp) :: mass(n), spring(n), exact(modes), scalapack(modes), ours(modes)
  integer :: i

  call start_grid()
  mass = [(10.0_dp**(-6 + 12.0_dp*i/n), i=1, n)]
  spring = [(10.0_dp**(12 - 12.0_dp*i/n), i=1, n)]
  exact = [(exact_eigenvalue(i), i=1, modes)]
  scalapack = lowest_eigenvalues(use_scajac=.false.)
  ours = lowest_eigenvalues(use_scajac=.true.)

  if (is_first_process) then
    print '(a)', 'The lowest frequencies in Hz; a negative one stands for an imaginary one'
    print '(a5, 3a22)', 'mode', 'exact', 'scajac_pdsygvx', 'pdsygvx'
    print '(i5, 3es22.12)', (i, hertz([exact(i), ours(i), scalapack(i)]), i=1, modes)
  end if
  call finish(ours, exact)

contains

  function lowest_eigenvalues(use_scajac) result(lowest)
    logical, intent(in) :: use_scajac
    real(dp) :: lowest(modes)
    integer, parameter :: lwork = 10*n*n, liwork = 100*n
    real(dp), parameter :: abstol = 2*tiny(1.0_dp), orfac = -1, unused = 0
    real(dp), allocatable :: k(:, :), m(:, :), x(:, :), work(:)
    real(dp) :: w(n), gap(processes)
    integer :: desc(9), iwork(liwork), ifail(n), iclustr(2*processes), found, vectors, info

    call assemble(k, m, desc)
    allocate (x, mold=k)
    allocate (work(lwork))
    if (use_scajac) then
      call scajac_pdsygvx( &
        1, 'V', 'I', 'L', n, k, 1, 1, desc, m, 1, 1, desc, unused, unused, 1, modes, abstol, found, &
        vectors, w, orfac, x, 1, 1, desc, work, lwork, iwork, liwork, ifail, iclustr, gap, info)
      if (info /= 0) error stop 'scajac_pdsygvx failed'
    else
      call pdsygvx( &
        1, 'V', 'I', 'L', n, k, 1, 1, desc, m, 1, 1, desc, unused, unused, 1, modes, abstol, found, &
        vectors, w, orfac, x, 1, 1, desc, work, lwork, iwork, liwork, ifail, iclustr, gap, info)
      if (is_first_process) print '(a, i0)', 'pdsygvx returned INFO = ', info
    end if
    lowest = w(:modes)
  end function lowest_eigenvalues

  ! Spring i joins mass i to mass i - 1, or to the wall.
  subroutine assemble(k, m, desc)
    real(dp), allocatable, intent(out) :: k(:, :), m(:, :)
    integer, intent(out) :: desc(9)
    real(dp) :: outer_spring(n)
    integer :: node(n), j

    call new_matrix(n, k, desc)
    call new_matrix(n, m, desc)
    node = [(mod(37*j, n) + 1, j=1, n)]
    outer_spring = eoshift(spring, 1)
    do j = 1, n
      call pdelset(m, node(j), node(j), desc, mass(j))
      call pdelset(k, node(j), node(j), desc, spring(j) + outer_spring(j))
    end do
    do j = 2, n
      call pdelset(k, max(node(j), node(j - 1)), min(node(j), node(j - 1)), desc, -spring(j))
    end do
  end subroutine assemble

  ! Bisection on the chain's dynamic stiffness, which never forms K and loses no digits.
  real(dp) function exact_eigenvalue(mode) result(trial)
    integer, intent(in) :: mode
    real(dp) :: low, high, stiffness
    integer :: step, j, modes_below

    low = 1.0e-30_dp
    high = 1.0e30_dp
    do step = 1, 70
      trial = sqrt(low*high)
      stiffness = 0
      modes_below = 0
      do j = n, 1, -1
        stiffness = stiffness - trial*mass(j)
        if (stiffness + spring(j) < 0) modes_below = modes_below + 1
        stiffness = 1/(1/stiffness + 1/spring(j))
      end do
      if (modes_below >= mode) high = trial
      if (modes_below < mode) low = trial
    end do
  end function exact_eigenvalue

  elemental real(dp) function hertz(eigenvalue)
    real(dp), intent(in) :: eigenvalue

    hertz = sign(sqrt(abs(eigenvalue)), eigenvalue)/(2*pi)
  end function hertz

end program vibration_modes
