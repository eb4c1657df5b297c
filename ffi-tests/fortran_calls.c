/* How the library calls BLAS, LAPACK and ScaLAPACK: with the hidden length of every letter, and with an entry to
 * spare after each vector that a matrix multiplies.
 *
 * The linker's --wrap sends the Fortran calls of libscajac.a through the functions below. So this program does not
 * link until a new routine is listed here, or in suites/abi.sh as one without letters. */
#include <math.h>
#include <scajac.h>
#include <stdint.h>
#include <string.h>

#include "support/problem.h"

/* The padding is made in one way for short vectors, and in another for long ones. */
enum { SMALL = 40, LARGE = 700 };

typedef struct {
  /* Without the precision. */
  const char *name;
  /* The arguments that are written in Fortran, and the letters among them. */
  int arguments, letters;
  long calls;
} Family;

enum { GEMM, GEMV, TRMM, TRSM, SYEVD, HEEVD, HEGST, POTRF, GETRS, PGETRS, GRIDINIT, SUM, FAMILIES };

static Family families[FAMILIES] = {
    [GEMM] = {"gemm", 13, 2, 0},        [GEMV] = {"gemv", 11, 1, 0},     [TRSM] = {"trsm", 11, 4, 0},
    [TRMM] = {"trmm", 11, 4, 0},        [SYEVD] = {"syevd", 11, 2, 0},   [HEEVD] = {"heevd", 13, 2, 0},
    [POTRF] = {"potrf", 5, 1, 0},       [HEGST] = {"hegst", 8, 1, 0},    [GETRS] = {"getrs", 9, 1, 0},
    [GRIDINIT] = {"gridinit", 4, 1, 0}, [PGETRS] = {"pgetrs", 13, 1, 0}, [SUM] = {"igsum2d", 9, 2, 0},
};

/* Reads one entry too far, as some BLAS do. It must be the zero of the padding. */
static void read_past(const char *routine, const void *vector, const int *length) {
  static const char zero[16];
  size_t bytes = *routine == 's' ? 4 : *routine == 'z' ? 16 : 8;
  check(!memcmp((const char *)vector + *length * bytes, zero, bytes), "%s: no padding after %d", routine, *length);
}

static void inspect(const char *routine, int kind, void *const *p) {
  Family *family = &families[kind];
  family->calls++;
  for (int i = 0; i < family->letters; i++)
    check((uintptr_t)p[family->arguments + i] == 1, "%s: no length for letter %d", routine, i + 1);
  if (kind == GEMV) read_past(routine, p[6], p[*(const char *)p[0] == 'N' ? 2 : 1]);
}

/* Enough for the longest list. What lies beyond a shorter one is on the caller's stack, and is only passed on. */
#define EACH(x) x a, x b, x c, x d, x e, x f, x g, x h, x i, x j, x k, x l, x m, x n, x o, x p, x q, x r, x s

#define WRAP(kind, routine)                      \
  void __real_##routine##_(EACH(void *));        \
  void __wrap_##routine##_(EACH(void *)) {       \
    inspect(#routine, kind, (void *[]){EACH()}); \
    __real_##routine##_(EACH());                 \
  }
#define WRAP_FOUR(kind, prefix, real, other) \
  WRAP(kind, prefix##s##real) WRAP(kind, prefix##d##real) WRAP(kind, prefix##c##other) WRAP(kind, prefix##z##other)

WRAP_FOUR(GEMM, , gemm, gemm)
WRAP_FOUR(GEMV, , gemv, gemv)
WRAP_FOUR(TRMM, , trmm, trmm)
WRAP_FOUR(TRSM, , trsm, trsm)
WRAP_FOUR(HEGST, , sygst, hegst)
WRAP(SYEVD, ssyevd)
WRAP(SYEVD, dsyevd)
WRAP(HEEVD, cheevd)
WRAP(HEEVD, zheevd)
WRAP_FOUR(POTRF, , potrf, potrf)
WRAP_FOUR(GETRS, , getrs, getrs)
WRAP_FOUR(PGETRS, p, getrs, getrs)
WRAP(GRIDINIT, blacs_gridinit)
WRAP(SUM, igsum2d)

static Call *begin(const char *routine, int order) {
  describe("%s, order %d", routine, order);
  return new_problem(scajac_routine(routine), (Layout){.order = order, .block = 4});
}

static void solve(const char *routine, int order) {
  Call *call = begin(routine, order);
  expect_solution(call, 0, order);
  free_call(call);
}

static void solve_without_a_mass(void) {
  Call *call = begin("pdsygvs", SMALL);
  store(call, entry(call, "b", 0, 0), 0);
  CHECK(invoke(call) == 0 && *integers(call, "finite") == SMALL - 1);
  free_call(call);
}

static void call_every_family(void) {
  scajac_set("ranks", "2");
  for (int i = 0; i < ROUTINES; i++) solve(scajac_routines[i].name, SMALL);

  Call *call = begin("pdsygvx", SMALL);
  set(call, "ibtype", 3);
  CHECK(invoke(call) == 0 && fabs(real_at(call, "w", SMALL - 1) - 16) < 0.1);
  free_call(call);

  solve_without_a_mass();

  scajac_set("ranks", "1");
  solve_without_a_mass();
  solve("pdsyevd", LARGE);
  solve("pdsygvx", LARGE);

  scajac_set("method", "tfdc");
  scajac_set("start", "cold");
  solve("pdgjevx", SMALL);
  solve("pzgjevx", SMALL);
}

int main(void) {
  start_tests();
  const Grid whole = grid;
  /* With mocks/parent_blacs.c, a grid that leaves a process out needs a message of BLACS. */
  if (enter_grid((int[]){0, 1}, 1, 2)) {
    call_every_family();
    describe("all calls");
    for (int kind = 0; kind < FAMILIES && grid.rank == 0; kind++)
      check(families[kind].calls > 0, "%s was never called", families[kind].name);
    Cblacs_gridexit(grid.context);
  }
  grid = whole;
  return end_tests();
}
