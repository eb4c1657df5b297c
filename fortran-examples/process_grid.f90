! What every ScaLAPACK program has: a BLACS grid, and block-cyclic matrices on it.
module process_grid
  implicit none
  private
  public :: start_grid, new_matrix, new_rectangle, finish

  integer, parameter, public :: dp = kind(1.0d0)
  real(dp), parameter, public :: pi = acos(-1.0_dp)
  integer, parameter :: block_size = 8
  integer, public, protected :: processes
  logical, public, protected :: is_first_process
  integer :: context, grid_rows, grid_columns, my_row, my_column

contains

  ! Arranges all processes in a grid that is as square as possible.
  subroutine start_grid()
    integer :: me

    call blacs_pinfo(me, processes)
    grid_rows = int(sqrt(real(processes)))
    do while (mod(processes, grid_rows) /= 0)
      grid_rows = grid_rows - 1
    end do
    call blacs_get(-1, 0, context)
    call blacs_gridinit(context, 'R', grid_rows, processes/grid_rows)
    call blacs_gridinfo(context, grid_rows, grid_columns, my_row, my_column)
    is_first_process = me == 0
  end subroutine start_grid

  ! A zero matrix of order n.
  subroutine new_matrix(n, local, descriptor)
    integer, intent(in) :: n
    real(dp), allocatable, intent(out) :: local(:, :)
    integer, intent(out) :: descriptor(9)

    call new_rectangle(n, n, local, descriptor)
  end subroutine new_matrix

  ! A zero matrix with m rows and n columns.
  subroutine new_rectangle(m, n, local, descriptor)
    integer, intent(in) :: m, n
    real(dp), allocatable, intent(out) :: local(:, :)
    integer, intent(out) :: descriptor(9)
    integer, external :: numroc
    integer :: rows, columns, info

    rows = max(1, numroc(m, block_size, my_row, 0, grid_rows))
    columns = numroc(n, block_size, my_column, 0, grid_columns)
    call descinit(descriptor, m, n, block_size, block_size, 0, 0, context, rows, info)
    allocate (local(rows, columns), source=0.0_dp)
  end subroutine new_rectangle

  ! Ends the program, as a failure unless every computed value is right to 12 digits.
  subroutine finish(computed, exact)
    real(dp), intent(in) :: computed(:), exact(:)
    real(dp) :: errors(size(exact))

    errors = abs(computed/exact - 1)
    if (is_first_process) print '(a, es8.1)', 'Largest relative error of ScaJAC: ', maxval(errors)
    call blacs_gridexit(context)
    call blacs_exit(0)
    if (.not. all(errors < 1.0e-12_dp)) error stop 'the answer is wrong'
  end subroutine finish

end module process_grid
