/* Leaks, and allocations that fail on one rank.
 *
 * The linker's --wrap sends the allocations of libscajac.a, but not those of MPI or BLAS, through
 * the functions below. MPI's profiling interface shows the communicators. */
#include <errno.h>
#include <math.h>
#include <mpi.h>
#include <scajac.h>
#include <stddef.h>
#include <string.h>

#include "support/problem.h"

/* At the order used below, an array of this size holds many columns. */
enum { LARGE_BYTES = 40000, CALLS = 2000, ORDER = 160 };

static long live_blocks, live_communicators;
/* The large allocation that brings this to zero fails. */
static long large_until_failure;

void *__real_malloc(size_t bytes);
void *__real_calloc(size_t count, size_t bytes);
void *__real_realloc(void *block, size_t bytes);
int __real_posix_memalign(void **block, size_t alignment, size_t bytes);
void __real_free(void *block);

static bool is_refused(size_t bytes) { return bytes >= LARGE_BYTES && --large_until_failure == 0; }

static void *counted(void *block) {
  live_blocks += block != NULL;
  return block;
}

void *__wrap_malloc(size_t bytes) { return is_refused(bytes) ? NULL : counted(__real_malloc(bytes)); }

void *__wrap_calloc(size_t count, size_t bytes) {
  return is_refused(count * bytes) ? NULL : counted(__real_calloc(count, bytes));
}

void *__wrap_realloc(void *block, size_t bytes) {
  if (!block) return __wrap_malloc(bytes);
  return is_refused(bytes) ? NULL : __real_realloc(block, bytes);
}

int __wrap_posix_memalign(void **block, size_t alignment, size_t bytes) {
  int status = is_refused(bytes) ? ENOMEM : __real_posix_memalign(block, alignment, bytes);
  live_blocks += status == 0;
  return status;
}

void __wrap_free(void *block) {
  live_blocks -= block != NULL;
  __real_free(block);
}

static int created(int status, const MPI_Comm *communicator) {
  live_communicators += *communicator != MPI_COMM_NULL;
  return status;
}

int MPI_Comm_dup(MPI_Comm parent, MPI_Comm *child) { return created(PMPI_Comm_dup(parent, child), child); }

int MPI_Comm_split(MPI_Comm parent, int colour, int key, MPI_Comm *child) {
  return created(PMPI_Comm_split(parent, colour, key, child), child);
}

int MPI_Comm_create(MPI_Comm parent, MPI_Group group, MPI_Comm *child) {
  return created(PMPI_Comm_create(parent, group, child), child);
}

int MPI_Comm_free(MPI_Comm *communicator) {
  live_communicators--;
  return PMPI_Comm_free(communicator);
}

/* BLACS hands out the lowest free number. */
static int next_context(void) {
  int context;
  Cblacs_get(-1, 0, &context);
  Cblacs_gridinit(&context, "R", 1, grid.ranks);
  Cblacs_gridexit(context);
  return context;
}

static void call_in_a_row(int calls) {
  for (int i = 0; i < calls; i++) {
    const Layout layout = {9, 2, 1};
    Call *call = i % 11 == 1 ? new_massless_problem(scajac_routine("pdsygvs"), layout)
                             : new_problem(&scajac_routines[i % ROUTINES], layout);
    bool is_wrong = i % 7 == 0;
    if (is_wrong) set(call, "n", -1);
    int info = invoke(call);
    CHECK(is_wrong ? info < 0 : info == 0);
    free_call(call);
  }
}

static void leaks(void) {
  describe("thousands of calls");
  call_in_a_row(ROUTINES);
  int context = next_context();
  long blocks = live_blocks, communicators = live_communicators;
  call_in_a_row(CALLS);
  CHECK(live_blocks == blocks);
  CHECK(live_communicators == communicators);
  CHECK(next_context() == context);
}

/* Scales row and column i by 2^(-i / 4). */
static void grade(Call *call) {
  for (int column = 0; column < ORDER; column++)
    for (int row = column; row < ORDER; row++) {
      void *found = entry(call, "a", row, column);
      if (found) store(call, found, load(call, found) * ldexp(1, -(row / 4 + column / 4)));
    }
}

/* Both ends of the chain are then free. */
static void close_the_gap(Call *call) {
  int last = call->layout.order - 1;
  store(call, entry(call, input_name(call), last, last), 1);
  set(call, "form", 'S');
}

static void remove_every_other_mass(Call *call) {
  for (int i = 0; i < ORDER; i += 2) store(call, entry(call, "b", i, i), 0);
}

typedef struct {
  const char *routine;
  /* The one setting that is not the default, if any. */
  const char *setting, *value;
  /* Changes the problem, which then has no answer in closed form. */
  void (*change)(Call *call);
  /* A field of the report that is positive if the call took the intended route. */
  const char *evidence;
  /* Less than ORDER, for a route that allocates so often that its turns would take minutes. */
  int order;
} Route;

static Call *new_routed_problem(Route route) {
  Layout layout = {.order = route.order ? route.order : ORDER, .block = 16};
  Call *call = new_problem(scajac_routine(route.routine), layout);
  if (route.change) route.change(call);
  return call;
}

static Call *solved_without_failures(Route route) {
  describe("%s, no allocation fails", route.routine);
  Call *call = new_routed_problem(route);
  CHECK(invoke(call) == 0);
  double evidence = 0;
  if (route.evidence) CHECK(scajac_report_value(route.evidence, &evidence) == 0 && evidence > 0);
  return call;
}

static void check_same_eigenvalues(Call *call, Call *reference) {
  int count = position(call, "m") ? *integers(reference, "m") : ORDER;
  if (position(call, "m")) CHECK(*integers(call, "m") == count);
  for (int i = 0; i < count; i++)
    CHECK(fabs(real_at(call, "w", i) - real_at(reference, "w", i)) <= 1e-8 * fabs(real_at(reference, "w", i)));
}

/* Fails each large allocation of one rank in turn, until a call has none left to fail. */
static void failed_allocations(Route route, int victim) {
  if (route.setting) scajac_set(route.setting, route.value);
  Call *reference = solved_without_failures(route);
  int was_reached = true, turn = 0;
  while (was_reached) {
    describe("%s, %s, allocation %d fails on rank %d", route.routine, route.setting ? route.value : "defaults", ++turn,
             victim);
    Call *call = new_routed_problem(route);
    long blocks = live_blocks, communicators = live_communicators;
    large_until_failure = grid.rank == victim ? turn : 0;
    int info = invoke(call), extremes[2], mine[2] = {info, -info};
    was_reached = large_until_failure <= 0;
    large_until_failure = 0;
    MPI_Bcast(&was_reached, 1, MPI_INT, victim, MPI_COMM_WORLD);
    MPI_Allreduce(mine, extremes, 2, MPI_INT, MPI_MAX, MPI_COMM_WORLD);
    CHECK(extremes[0] == -extremes[1]);
    /* The solver may get by without what it was refused, and must then be right. */
    if (info == 0 && route.change) check_same_eigenvalues(call, reference);
    if (info == 0 && !route.change) check_results(call, 0, ORDER);
    check(info == 0 || (info == 8 && was_reached), "INFO = %d", info);
    if (info != 0) CHECK(is_unchanged(call, "a") && is_unchanged(call, "b"));
    CHECK(live_blocks == blocks && live_communicators == communicators);
    free_call(call);
  }
  CHECK(turn > 1);
  free_call(reference);
  if (route.setting) scajac_set(route.setting, "");
}

static void failed_allocations_on_each_route(void) {
  int last = grid.ranks - 1;
  failed_allocations((Route){.routine = "pdsygvx"}, last);
  failed_allocations((Route){"pdsygvx", .setting = "start", .value = "warm"}, 0);
  failed_allocations((Route){"pzheevd", .setting = "stages", .value = "2", .evidence = "stages"}, last);
  failed_allocations((Route){"pzhegvx", .setting = "start", .value = "cold"}, last);
  failed_allocations((Route){.routine = "pzgjevx"}, last);
  failed_allocations((Route){"pdgjsvd", .setting = "start", .value = "warm"}, last);
  failed_allocations((Route){.routine = "pdsygjf"}, 0);
  failed_allocations((Route){"pdsyevd", .change = grade, .evidence = "refined"}, last);
  failed_allocations((Route){"pdsygvx", .setting = "accuracy", .value = "full", .evidence = "projected"}, 0);
  failed_allocations((Route){.routine = "pdgesvd"}, last);
  failed_allocations((Route){"pdsygvs", .change = remove_every_other_mass}, 0);
  failed_allocations((Route){"pdsygvj", .change = close_the_gap, .evidence = "zero_modes"}, last);
  failed_allocations((Route){"pzbsevx", .change = close_the_gap, .evidence = "zero_modes", .order = 20}, 0);
}

/* Usage: resources leaks|allocations */
int main(int count, char **words) {
  start_tests();
  scajac_set("ranks", "2");
  if (count > 1 && !strcmp(words[1], "leaks"))
    leaks();
  else
    failed_allocations_on_each_route();
  return end_tests();
}
