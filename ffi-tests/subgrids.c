/* Grids that leave processes out, that are in another order than MPI's, and that solve side by side.
 * Needs five ranks. A call that waits for a process outside its grid meets the time limit. */
#include <mpi.h>
#include <scajac.h>

#include "support/problem.h"

enum { RANKS = 5 };

typedef struct {
  int rows, columns;
  /* The ranks, column by column. */
  int map[RANKS];
} Plan;

static void solve_with_every_routine(int order) {
  /* One worker leaves the other members to serve it. */
  const char *const workers[] = {"1", "5"};
  for (int i = 0; i < ROUTINES * COUNT(workers); i++) {
    const Routine *routine = &scajac_routines[i / COUNT(workers)];
    describe("%s on a %d x %d grid", routine->name, grid.rows, grid.columns);
    scajac_set("ranks", workers[i % COUNT(workers)]);
    Call *call = new_problem(routine, (Layout){.order = order, .block = 2, .offset = 1});
    expect_solution(call, 0, order);
    free_call(call);
  }
  describe("a massless unknown on a %d x %d grid", grid.rows, grid.columns);
  Call *call = new_massless_problem(scajac_routine("pdsygvs"), (Layout){.order = order, .block = 2, .offset = 1});
  CHECK(invoke(call) == 0);
  check_massless(call);
  free_call(call);
}

/* The grids have no member in common. Each has a problem of another order, so a stray message would show. */
static void side_by_side(const Plan *plans, int count) {
  const Grid whole = grid;
  Grid own = whole;
  int order = 0;
  for (int i = 0; i < count; i++) {
    if (enter_grid(plans[i].map, plans[i].rows, plans[i].columns)) own = grid, order = 9 + 2 * i;
    grid = whole;
  }

  /* The host's own messages are under way meanwhile, and must arrive. */
  int received[RANKS];
  MPI_Request requests[RANKS];
  for (int to = 0; to < RANKS; to++) MPI_Isend(&whole.rank, 1, MPI_INT, to, 0, MPI_COMM_WORLD, &requests[to]);
  if (order > 0) {
    grid = own;
    solve_with_every_routine(order);
    Cblacs_gridexit(grid.context);
    grid = whole;
  }
  describe("the host's messages");
  for (int from = 0; from < RANKS; from++) {
    MPI_Recv(&received[from], 1, MPI_INT, from, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    CHECK(received[from] == from);
  }
  for (int to = 0; to < RANKS; to++) MPI_Wait(&requests[to], MPI_STATUS_IGNORE);
}

int main(void) {
  start_tests();
  if (grid.ranks != RANKS) MPI_Abort(MPI_COMM_WORLD, 1);
  side_by_side((Plan[]){{1, 2, {0, 1}}}, 1);
  side_by_side((Plan[]){{2, 2, {4, 1, 3, 2}}}, 1);
  side_by_side((Plan[]){{1, 5, {2, 4, 0, 3, 1}}}, 1);
  side_by_side((Plan[]){{1, 2, {3, 0}}, {3, 1, {2, 4, 1}}}, 2);
  side_by_side((Plan[]){{1, 1, {2}}, {2, 2, {0, 3, 1, 4}}}, 2);
  return end_tests();
}
