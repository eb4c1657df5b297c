! The vibration of beams whose lumped masses have no rotary inertia, so that M is singular.
!
! Each node has a deflection, with mass 1, and a rotation, with none. Only the deflections give
! finite eigenvalues of K x = omega^2 M x. The elements have length 1 and bending stiffness 1.
program massless_beam
  use process_grid
  use scajac
  implicit none

  ! An element's stiffness, for the deflection and rotation of one end and then of the other.
  real(dp), parameter :: element(4, 4) = reshape([12, 6, -12, 6, 6, 4, -6, 2, &
                                                  -12, -6, 12, -6, 6, 2, -6, 4], [4, 4])
  ! The deflection of a supported node, or the rotation of a clamped one, is no unknown.
  integer, parameter :: fixed = 0
  integer, parameter :: spans = 10
  real(dp) :: computed(spans), exact(spans), angles(spans - 1)
  integer :: i

  call start_grid()

  ! A cantilever of one element: K = [12 -6; -6 4] and M = diag(1, 0).
  computed(:1) = finite_eigenvalues(deflections=[fixed, 1], rotations=[fixed, 2])
  exact(1) = 3

  ! A beam that rests on both its ends, whose modes are sine waves.
  computed(2:) = finite_eigenvalues(deflections=[fixed, (2*i, i=1, spans - 1), fixed], &
                                    rotations=[(2*i - 1, i=1, spans), 2*spans])
  angles = [(pi*i/spans, i=1, spans - 1)]
  exact(2:) = 48*sin(angles/2)**4/(2 + cos(angles))

  if (is_first_process) then
    print '(a10, a5, 2a24)', 'beam', 'mode', 'exact', 'ScaJAC'
    print '(a10, i5, 2es24.14)', 'cantilever', 1, exact(1), computed(1)
    print '(a10, i5, 2es24.14)', ('supported', i - 1, exact(i), computed(i), i=2, spans)
  end if
  call finish(computed, exact)

contains

  ! The arguments number the two unknowns of each node.
  function finite_eigenvalues(deflections, rotations) result(values)
    integer, intent(in) :: deflections(:), rotations(:)
    real(dp) :: values(count(deflections /= fixed))
    real(dp), parameter :: default_tol = -1, unused = 0
    real(dp), allocatable :: k(:, :), m(:, :), x(:, :), w(:)
    integer :: desc(9), n, finite, found, info

    n = maxval([deflections, rotations])
    call assemble(n, deflections, rotations, k, m, desc)
    allocate (x, mold=k)
    allocate (w(n))
    call scajac_pdsygvs('V', 'A', 'L', n, k, 1, 1, desc, m, 1, 1, desc, default_tol, &
                        unused, unused, 0, 0, finite, found, w, x, 1, 1, desc, info)
    if (info /= 0) error stop 'scajac_pdsygvs failed'
    if (finite /= size(values)) error stop 'there must be a finite eigenvalue for each mass'
    values = w(:found)
  end function finite_eigenvalues

  subroutine assemble(n, deflections, rotations, k, m, desc)
    integer, intent(in) :: n, deflections(:), rotations(:)
    real(dp), allocatable, intent(out) :: k(:, :), m(:, :)
    integer, intent(out) :: desc(9)
    real(dp) :: whole(fixed:n, fixed:n)
    integer :: ends(4), node, row, column

    whole = 0
    do node = 2, size(deflections)
      ends = [deflections(node - 1), rotations(node - 1), deflections(node), rotations(node)]
      do column = 1, 4
        do row = 1, 4
          whole(ends(row), ends(column)) = whole(ends(row), ends(column)) + element(row, column)
        end do
      end do
    end do

    call new_matrix(n, k, desc)
    call new_matrix(n, m, desc)
    do column = 1, n
      if (any(deflections == column)) call pdelset(m, column, column, desc, 1.0_dp)
      do row = column, n
        call pdelset(k, row, column, desc, whole(row, column))
      end do
    end do
  end subroutine assemble

end program massless_beam
