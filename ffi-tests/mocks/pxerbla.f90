! ScaLAPACK's report of a wrong argument, for an archive that must need the Fortran runtime.
subroutine pxerbla(context, routine, position)
  implicit none
  integer, intent(in) :: context, position
  character(*), intent(in) :: routine

  print '(a, ": argument ", i0, " is wrong in context ", i0)', routine, position, context
end subroutine
