! The module takes what ScaLAPACK's users pass, and Fortran strings for settings and the report.
program consumer
  use scajac
  implicit none

  integer, parameter :: n = 2, dp = kind(1.0d0)
  real(dp) :: a(n, n), pool(1 + n*n), w(n), scalar_work, one_work(1), work(10), order, bounds(n + 1)
  complex :: c(n*n), z(n, n), complex_work(10)
  real :: single_w(n), real_work(10)
  integer :: me, processes, context, desc(9), scalar_iwork, iwork(10), info
  character(12) :: text
  character(2) :: short

  call blacs_pinfo(me, processes)
  call blacs_get(-1, 0, context)
  call blacs_gridinit(context, 'R', 1, processes)
  desc = [1, context, n, n, n, n, 0, 0, n]

  call scajac_report_value('n', order, info)
  call expect(info == 1, 'no report before a call')
  bounds = -1
  call scajac_report_bounds(bounds, n, info)
  call expect(info == 1, 'no bounds before a call')
  text = 'HFSC'
  call scajac_set('method  ', text, info)
  call expect(info == 0, 'padded strings')
  call scajac_set('start', 'cold', info)
  call scajac_set('method', 'none', info)
  call expect(info == -2, 'a bad value')

  a = reshape([2, 1, 1, 2], [n, n])
  call scajac_pdsyevd('Vectors', 'Lower', n, a, 1, 1, desc, w, pool, 1, 1, desc, &
                      scalar_work, -1, scalar_iwork, -1, info)
  call expect(info == 0 .and. nint(scalar_work) == 3 .and. scalar_iwork == 3, 'a query with scalars')
  call scajac_pdsyev('V', 'L', n, a, 1, 1, desc, w, pool, 1, 1, desc, one_work, -1, info)
  call expect(info == 0 .and. nint(one_work(1)) == 3, 'a query with one element')
  call scajac_pdsyevd('V', 'L', n, a(1, 1), 1, 1, desc, w, pool(2), 1, 1, desc, &
                      work(2), 9, iwork, 10, info)
  call expect(info == 0 .and. all(abs(w - [1, 3]) < 1.0e-14_dp), 'elements in place of arrays')

  call scajac_report_bounds(bounds, n - 1, info)
  call expect(info == -3 .and. all(bounds < 0), 'too little room for the bounds')
  call scajac_report_bounds(bounds, size(bounds), info)
  call expect(info == 0 .and. bounds(n + 1) < 0, 'a bound for each eigenvalue')
  call expect(all(abs(w - [1, 3]) <= bounds(:n)) .and. all(bounds < 1.0e-10_dp), 'true and useful bounds')

  call scajac_report_text('method', text, info)
  call expect(info == 0 .and. text == 'hfsc', 'the report as text')
  call scajac_report_text('routine', short, info)
  call expect(info == -3, 'a short string')
  call scajac_report_value('n', order, info)
  call expect(info == 0 .and. nint(order) == n, 'the report as a number')
  call scajac_report_field(1, text)
  call expect(text == 'routine', 'the first field')
  call scajac_report_field(1000, text)
  call expect(text == ' ', 'past the last field')
  call scajac_version(text)
  call expect(verify(trim(text), '0123456789.') == 0 .and. text /= ' ', 'the version')
  call scajac_set('method', ' ', info)
  call expect(info == 0, 'a blank value')

  c = [(2, 0), (0, -1), (0, 1), (2, 0)]
  call scajac_pcheev('V', 'U', n, c, 1, 1, desc, single_w, z, 1, 1, desc, &
                     complex_work, 10, real_work, 10, info)
  call expect(info == 0 .and. all(abs(single_w - [1, 3]) < 1.0e-5), 'a complex matrix in a flat array')
  call blacs_exit(0)

contains

  subroutine expect(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what

    if (.not. holds) error stop 'failed: '//what
  end subroutine expect

end program consumer
