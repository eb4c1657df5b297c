/* An MPI whose calls fail on request, made with the profiling interface. It needs the shared library of ScaJAC,
 * whose calls it tells from those of BLACS by their addresses. */
#ifndef FAILING_MPI_H
#define FAILING_MPI_H

#include <stdbool.h>

extern struct Sabotage {
  /* Nothing fails or is counted while this is false. */
  bool is_armed;
  /* One of ScaJAC's calls, such as "Bcast", or "creation" for all that make a communicator.
   * "BLACS message" and "BLACS creation" are those of BLACS. */
  const char *target;
  /* The call of the target that brings this to zero fails. */
  int countdown;
  /* The calls of BLACS, and those among them whose failure would not have ended the job. */
  int blacs_calls, unguarded_blacs_calls;
  int live_communicators;
} sabotage;

#endif
