! The quasiparticles of a Bose condensate on a ring of sites.
!
! Bogoliubov's Hamiltonian is H = [A, B; B, A], where A holds the hopping and the interaction, and B the
! interaction alone. The energies solve H z = E diag(I, -I) z. Their dispersion is known:
! E(k) = sqrt(e(k) (e(k) + 2 interaction)), with the band e(k) = 4 hopping sin(k/2)^2.
! At k = 0 lies the Goldstone mode, which makes H singular. It needs no shift, and comes back as exactly zero.
program bosonic_chain
  use process_grid
  use scajac
  implicit none

  integer, parameter :: sites = 48
  real(dp), parameter :: hopping = 1, interaction = 0.5_dp, default_tolerance = -1
  real(dp), allocatable :: a(:, :), b(:, :), x(:, :), y(:, :)
  real(dp) :: momentum(sites), band(sites), exact(sites), energies(sites)
  integer :: desc(9), found, info, i, neighbour

  call start_grid()
  call new_matrix(sites, a, desc)
  call new_matrix(sites, b, desc)
  call new_matrix(sites, x, desc)
  call new_matrix(sites, y, desc)
  do i = 1, sites
    neighbour = mod(i, sites) + 1
    call pdelset(a, i, i, desc, 2*hopping + interaction)
    call pdelset(a, max(i, neighbour), min(i, neighbour), desc, -hopping)
    call pdelset(b, i, i, desc, interaction)
  end do

  ! The columns of X and Y are the amplitudes of the Bogoliubov transformation.
  call scajac_pdbsevx('H', 'V', 'A', 'L', sites, a, 1, 1, desc, b, 1, 1, desc, default_tolerance, 0.0_dp, 0.0_dp, &
                      0, 0, found, energies, x, 1, 1, desc, y, 1, 1, desc, info)
  if (info == 16) error stop 'the condensate is unstable'
  if (info /= 0) error stop 'scajac_pdbsevx failed'

  ! The energies ascend from the centre of the zone, and k and -k have the same.
  momentum = [(2*pi*floor(i/2.0)/sites, i=1, sites)]
  band = 4*hopping*sin(momentum/2)**2
  exact = sqrt(band*(band + 2*interaction))
  if (is_first_process) then
    print '(a6, 2a20)', 'k/pi', 'exact energy', 'ScaJAC'
    print '(f6.3, 2f20.14)', (momentum(i)/pi, exact(i), energies(i), i=1, sites, 8)
  end if
  if (abs(energies(1)) > 0) error stop 'the Goldstone mode is not zero'
  call finish(energies(2:), exact(2:))
end program bosonic_chain
