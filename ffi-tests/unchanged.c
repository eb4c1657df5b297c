/* A ScaLAPACK program that knows nothing of ScaJAC. ScaLAPACK itself would refuse its unaligned
 * submatrices, so it passes only if the override library takes all the calls. */
#include "support/problem.h"

int main(void) {
  start_tests();
  const Layout layout = {.order = 10, .block = 3, .offset = 1};
  for (int i = 0; i < DRIVERS; i++) {
    describe("%s", scalapack_routines[i].name);
    Call *call = new_problem(&scalapack_routines[i], layout);
    expect_solution(call, 0, layout.order);
    free_call(call);
  }
  return end_tests();
}
