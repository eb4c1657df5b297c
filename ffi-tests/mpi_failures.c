/* Failures of MPI in a program that has set MPI_ERRORS_RETURN, as mpi4py does.
 *
 * With the argument "creation" or "exhaustion", communicators cannot be had, and every rank must get INFO = 8.
 * With "none" nothing fails, and the error handlers are looked at.
 * Any other argument is a target of failing_mpi.h. The ranks cannot agree after that, so the job must end. */
#include <mpi.h>
#include <scajac.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "mocks/failing_mpi.h"
#include "support/problem.h"

/* More communicators than Open MPI or MPICH can have, and than any call needs. */
enum { TOO_MANY = 1 << 17, ENOUGH = 16, ORDER = 24 };

static bool is_massless(const char *routine) { return !strcmp(routine, "pdsygvs"); }

static Call *new_small_problem(const char *routine) {
  const Layout layout = {.order = ORDER, .block = 2};
  return (is_massless(routine) ? new_massless_problem : new_problem)(scajac_routine(routine), layout);
}

static int invoke_armed(Call *call) {
  sabotage.is_armed = true;
  int info = invoke(call);
  sabotage.is_armed = false;
  return info;
}

static int largest(int value) {
  Cigamx2d(grid.context, "A", " ", 1, 1, &value, 1, NULL, NULL, -1, -1, -1);
  return value;
}

static bool has_handler(MPI_Comm communicator, MPI_Errhandler expected) {
  MPI_Errhandler handler;
  MPI_Comm_get_errhandler(communicator, &handler);
  bool answer = handler == expected;
  MPI_Errhandler_free(&handler);
  return answer;
}

/* Makes a call that must either be right or give INFO = 8 on every rank, and returns INFO. */
static int solve_or_refuse(const char *routine) {
  Call *call = new_small_problem(routine);
  int communicators = sabotage.live_communicators, info = invoke_armed(call);
  CHECK(largest(info) == info && sabotage.live_communicators == communicators);
  CHECK(has_handler(MPI_COMM_WORLD, MPI_ERRORS_RETURN) && has_handler(MPI_COMM_SELF, MPI_ERRORS_ARE_FATAL));
  check(info == 0 || info == 8, "INFO = %d", info);
  if (info == 0) is_massless(routine) ? check_massless(call) : check_results(call, 0, ORDER);
  if (info == 8) CHECK(is_unchanged(call, "w") && is_unchanged(call, "s") && is_unchanged(call, "z"));
  if (info == 8 && position(call, "nz")) CHECK(*integers(call, "m") == 0 && *integers(call, "nz") == 0);
  free_call(call);
  return info;
}

/* Fails each of one rank's new communicators in turn, until a call has none left to fail. */
static int fail_each_creation(const char *routine, const char *workers, bool is_victim) {
  scajac_set("ranks", workers);
  for (int turn = 1;; turn++) {
    describe("%s on %s workers, communicator %d fails", routine, workers, turn);
    sabotage.countdown = is_victim ? turn : 0;
    int info = solve_or_refuse(routine);
    bool has_failed = largest(is_victim && sabotage.countdown <= 0);
    CHECK(info == (has_failed ? 8 : 0));
    if (!has_failed) return turn - 1;
  }
}

static void failed_creations(void) {
  const char *const routines[] = {"pdsyevd", "pzhegvx", "pdsygvs", "pdgesvd", "pcgjevx", "pssygjf"};
  const bool is_first = grid.row + grid.column == 0;
  const bool is_last = grid.row == grid.rows - 1 && grid.column == grid.columns - 1;
  for (int i = 0; i < COUNT(routines); i++) {
    fail_each_creation(routines[i], "1", is_first);
    CHECK(fail_each_creation(routines[i], "2", is_first) > 0);
    CHECK(fail_each_creation(routines[i], "4", is_last) > 0);
  }
}

/* The victims take all their communicators, and give them back one by one. */
static void exhaustion(bool is_victim) {
  const char *const workers[] = {"1", "4"};
  MPI_Comm *taken = malloc(TOO_MANY * sizeof *taken);
  int count = 0;
  MPI_Comm_set_errhandler(MPI_COMM_SELF, MPI_ERRORS_RETURN);
  while (is_victim && count < TOO_MANY && MPI_Comm_dup(MPI_COMM_SELF, &taken[count]) == MPI_SUCCESS) count++;
  if (is_victim) CHECK(ENOUGH < count && count < TOO_MANY);
  /* Many programs set the handler of MPI_COMM_WORLD alone. */
  MPI_Comm_set_errhandler(MPI_COMM_SELF, MPI_ERRORS_ARE_FATAL);

  for (int spare = 0; spare <= ENOUGH; spare++) {
    for (int i = 0; i < COUNT(workers); i++) {
      describe("%d communicators are left for %s workers", spare, workers[i]);
      scajac_set("ranks", workers[i]);
      int info = solve_or_refuse("pdsygvs");
      /* One worker needs no communicator, unless the ranks must be put in order. */
      if (spare == 0 && i > 0) CHECK(info == 8);
      if (spare == ENOUGH) CHECK(info == 0);
    }
    if (count > 0) MPI_Comm_free(&taken[--count]);
  }
  while (count > 0) MPI_Comm_free(&taken[--count]);
  free(taken);
}

static void exhaustion_on_all_and_on_one(void) {
  exhaustion(true);
  exhaustion(grid.row + grid.column == 0);
}

/* These settings lead through the ring. With ScaLAPACK's routines in pdsygvs, that makes every kind of message. */
static void take_the_longest_way(void) {
  scajac_set("ranks", "4");
  scajac_set("start", "cold");
  scajac_set("block", "2");
}

/* BLACS does not look at statuses, so MPI must end the job for it. */
static void blacs_is_guarded(void) {
  describe("the error handlers under BLACS");
  take_the_longest_way();
  CHECK(solve_or_refuse("pdsygvs") == 0);
  CHECK(sabotage.blacs_calls > 0 && sabotage.unguarded_blacs_calls == 0);
}

static void fatal_failure(void) {
  take_the_longest_way();
  sabotage.countdown = grid.row + grid.column == 0;
  /* While ScaJAC has a BLACS context, MPI may end the job before ScaJAC sees the status.
   * So its own calls fail in routines that have made none by then. */
  const char *routine = "pdgjevx";
  if (strstr(sabotage.target, "BLACS")) routine = "pdsygvs";
  if (!strcmp(sabotage.target, "Allgatherv")) routine = "pdsygjf";
  printf("the call returned INFO = %d\n", invoke_armed(new_small_problem(routine)));
  fflush(stdout);
}

/* Usage: mpi_failures TARGET [RANKS IN THE GRID] */
int main(int count, char **words) {
  start_tests();
  MPI_Comm_set_errhandler(MPI_COMM_WORLD, MPI_ERRORS_RETURN);
  /* A new grid inherits the handler. Its order is not that of the world. */
  int members = count > 2 ? atoi(words[2]) : grid.ranks, map[members], rows = members == 4 ? 2 : 1;
  for (int i = 0; i < members; i++) map[i] = members - 1 - i;
  const Grid whole = grid;
  sabotage.target = words[1];

  if (enter_grid(map, rows, members / rows)) {
    if (!strcmp(words[1], "creation"))
      failed_creations();
    else if (!strcmp(words[1], "exhaustion"))
      exhaustion_on_all_and_on_one();
    else if (!strcmp(words[1], "none"))
      blacs_is_guarded();
    else
      fatal_failure();
    Cblacs_gridexit(grid.context);
  }
  grid = whole;
  return end_tests();
}
