/* A BLACS_GET that does as MKL's manual says: for the test's grid, request 10 gives the communicator that
 * the grid was made from. It takes the place of ScaLAPACK's. */
#include <mpi.h>

#include "../support/fixture.h"

enum { GET_COMMUNICATOR = 10 };

MPI_Comm Cblacs2sys_handle(int system_context);

void blacs_get_(const int *context, const int *what, int *value) {
  Cblacs_get(*context, *what, value);
  if (*what == 0 || *what == GET_COMMUNICATOR) *value = MPI_Comm_c2f(Cblacs2sys_handle(*value));
  if (*what == GET_COMMUNICATOR && *context == grid.context) *value = MPI_Comm_c2f(MPI_COMM_WORLD);
}
