/* A panic on one rank must end the whole job. This BLACS_GET takes the place of ScaLAPACK's and
 * gives the last rank a communicator that is not its grid's, which ScaJAC asserts cannot happen. */
#include <mpi.h>

#include "support/problem.h"

void blacs_get_(const int *context, const int *what, int *handle) {
  (void)context, (void)what;
  *handle = MPI_Comm_c2f(grid.rank == grid.ranks - 1 ? MPI_COMM_SELF : MPI_COMM_WORLD);
}

int main(void) {
  start_tests();
  invoke(new_problem(scajac_routine("pdsygvx"), (Layout){.order = 4, .block = 1}));
  return end_tests();
}
