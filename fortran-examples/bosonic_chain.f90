! The quasiparticles of a ring of bosonic sites with hopping and on-site pairing.
!
! The Hamiltonian is the positive definite M = [A, B; B, A]. A Bogoliubov transformation V must
! diagonalize it and keep the commutators J = diag(I, -I). With M = G^T G that is the hyperbolic SVD
! of G, and the energies are the squares of the singular values. Their dispersion is known:
! E(k) = sqrt((onsite - 2 hopping cos k)^2 - pairing^2).
program bosonic_chain
  use process_grid
  use scajac
  implicit none

  integer, parameter :: sites = 48, n = 2*sites
  real(dp), parameter :: onsite = 2.6_dp, hopping = 1, pairing = 0.5_dp
  real(dp), allocatable :: g(:, :), v(:, :)
  real(dp) :: momentum(sites), exact(sites), s(n), no_u(1)
  integer :: desc(9), signs(n), info, i, neighbour

  call start_grid()
  call new_matrix(n, g, desc)
  call new_matrix(n, v, desc)
  ! Only the upper triangle is set, so the Cholesky factorization leaves just G.
  do i = 1, sites
    neighbour = mod(i, sites) + 1
    call set_in_both_halves(i, i, onsite)
    call set_in_both_halves(min(i, neighbour), max(i, neighbour), -hopping)
    call pdelset(g, i, sites + i, desc, pairing)
  end do
  call pdpotrf('U', n, g, 1, 1, desc, info)
  if (info /= 0) error stop 'the chain is unstable'

  signs = [spread(1, 1, sites), spread(-1, 1, sites)]
  call scajac_pdgjsvd('N', 'V', n, n, g, 1, 1, desc, signs, s, no_u, 1, 1, desc, v, 1, 1, desc, info)
  if (info /= 0) error stop 'scajac_pdgjsvd failed'

  ! The energies descend from the edge of the zone, and k and -k have the same.
  momentum = [(2*pi*(sites/2 - floor(i/2.0))/sites, i=1, sites)]
  exact = sqrt((onsite - 2*hopping*cos(momentum))**2 - pairing**2)
  if (is_first_process) then
    print '(a6, 2a20)', 'k/pi', 'exact energy', 'ScaJAC'
    print '(f6.3, 2f20.14)', (momentum(i)/pi, exact(i), s(i)**2, i=sites, 1, -8)
  end if
  call finish(s**2, [exact, exact])

contains

  subroutine set_in_both_halves(row, column, entry)
    integer, intent(in) :: row, column
    real(dp), intent(in) :: entry

    call pdelset(g, row, column, desc, entry)
    call pdelset(g, sites + row, sites + column, desc, entry)
  end subroutine set_in_both_halves

end program bosonic_chain
