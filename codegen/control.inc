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
