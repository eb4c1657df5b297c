/* A program that knows only ELPA, on six ranks. The first process of each call prints what it expects
 * from SCAJAC_VERBOSE, which shows who has solved the problem.
 *
 * K = tridiag(-1, 2, -1) and M = tridiag(1, 4, 1), under phases if complex, have eigenvalues in closed form.
 * For D K D with a steep D the product of the eigenvalues is known, and it takes all of them to get that right. */
#define _POSIX_C_SOURCE 200809L
#include <complex.h>
#include <elpa/elpa.h>
#include <float.h>
#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../support/fixture.h"

enum { SINGLE = 1, COMPLEX = 2, KINDS = 4, UNTOUCHED = 77 };

typedef struct {
  MPI_Comm ranks;
  int rows, columns, order, wanted, block, kind;
  /* Rows to spare in each local array. */
  int padding;
  /* The ranks go down the columns of the grid. */
  bool is_by_columns;
  /* The grid is given by two communicators, and not by the process's place. */
  bool has_lines;
} Setup;

typedef struct {
  Setup setup;
  elpa_t handle;
  MPI_Comm down, across;
  int row, column, leading, breadth;
  void *a, *b, *q, *ev;
} Solver;

typedef double complex Entry(const Solver *solver, int row, int column);

int numroc_(const int *extent, const int *block, const int *process, const int *source, const int *processes);

static double epsilon(const Solver *s) { return s->setup.kind & SINGLE ? FLT_EPSILON : DBL_EPSILON; }

static double complex get(int kind, const void *array, int place) {
  if (kind & COMPLEX) return get(kind & SINGLE, array, 2 * place) + I * get(kind & SINGLE, array, 2 * place + 1);
  return kind ? ((const float *)array)[place] : ((const double *)array)[place];
}

static void put(int kind, void *array, int place, double complex value) {
  if (kind & COMPLEX) {
    put(kind & SINGLE, array, 2 * place, creal(value));
    put(kind & SINGLE, array, 2 * place + 1, cimag(value));
  } else if (kind) {
    ((float *)array)[place] = creal(value);
  } else {
    ((double *)array)[place] = creal(value);
  }
}

static double value(const Solver *s, int index) { return creal(get(s->setup.kind & SINGLE, s->ev, index)); }

static int global(int local, int block, int process, int processes) {
  return (local / block * processes + process) * block + local % block;
}

static int row_at(const Solver *s, int place) {
  return global(place % s->leading, s->setup.block, s->row, s->setup.rows);
}

static int column_at(const Solver *s, int place) {
  return global(place / s->leading, s->setup.block, s->column, s->setup.columns);
}

static void fill(const Solver *s, void *local, Entry *entry) {
  for (int place = 0; place < s->leading * s->breadth; place++) {
    int row = row_at(s, place);
    put(s->setup.kind, local, place, entry && row < s->setup.order ? entry(s, row, column_at(s, place)) : UNTOUCHED);
  }
}

/* The first columns of a matrix, on every rank. If there are any, the others must be zero. Nothing else in the local
 * array may have been written. */
static double complex *gather(const Solver *s, const void *local, int columns) {
  int order = s->setup.order;
  double complex *whole = calloc(order * order, sizeof *whole);
  bool is_confined = true;
  for (int place = 0; place < s->leading * s->breadth; place++) {
    int row = row_at(s, place), column = column_at(s, place);
    if (row < order && column < columns)
      whole[column * order + row] = get(s->setup.kind, local, place);
    else
      is_confined &= get(s->setup.kind, local, place) == (row < order && columns > 0 ? 0 : UNTOUCHED);
  }
  CHECK(is_confined);
  MPI_Allreduce(MPI_IN_PLACE, whole, 2 * order * order, MPI_DOUBLE, MPI_SUM, s->setup.ranks);
  return whole;
}

static void set(const Solver *s, const char *name, int number) {
  int error;
  elpa_set(s->handle, name, number, &error);
  check(error == ELPA_OK, "ELPA refuses %s = %d", name, number);
}

static Solver open_solver(Setup setup) {
  int rank, error, source = 0;
  MPI_Comm_rank(setup.ranks, &rank);
  Solver s = {setup, elpa_allocate(&error), .row = setup.is_by_columns ? rank % setup.rows : rank / setup.columns,
              .column = setup.is_by_columns ? rank / setup.rows : rank % setup.columns};
  s.leading = numroc_(&setup.order, &setup.block, &s.row, &source, &setup.rows) + setup.padding;
  s.breadth = numroc_(&setup.order, &setup.block, &s.column, &source, &setup.columns);
  MPI_Comm_split(setup.ranks, s.column, s.row, &s.down);
  MPI_Comm_split(setup.ranks, s.row, s.column, &s.across);
  set(&s, "na", setup.order);
  set(&s, "nev", setup.wanted);
  set(&s, "nblk", setup.block);
  set(&s, "local_nrows", s.leading);
  set(&s, "local_ncols", s.breadth);
  set(&s, "mpi_comm_parent", MPI_Comm_c2f(setup.ranks));
  set(&s, setup.has_lines ? "mpi_comm_rows" : "process_row", setup.has_lines ? MPI_Comm_c2f(s.down) : s.row);
  set(&s, setup.has_lines ? "mpi_comm_cols" : "process_col", setup.has_lines ? MPI_Comm_c2f(s.across) : s.column);
  CHECK(elpa_setup(s.handle) == ELPA_OK);
  void **matrices[] = {&s.a, &s.b, &s.q};
  for (int i = 0; i < COUNT(matrices); i++) *matrices[i] = calloc(s.leading * s.breadth + 1, sizeof(double complex));
  s.ev = calloc(setup.order, sizeof(double));
  return s;
}

static void close_solver(Solver *s) {
  elpa_deallocate(s->handle, &(int){0});
  MPI_Comm_free(&s->down);
  MPI_Comm_free(&s->across);
  free(s->a), free(s->b), free(s->q), free(s->ev);
}

/* What a call has. */
enum { VECTORS = 1, PAIR = 2, DECOMPOSED = 4 };

/* C has no generic name for this one, and the others have changed since ELPA 2022.11. */
#if ELPA_API_VERSION > 20221109
#define VALUES_OF_PAIR(suffix) elpa_generalized_eigenvalues_a_h_a_##suffix
#else
#define VALUES_OF_PAIR(suffix) elpa_generalized_eigenvalues_##suffix
#endif

#define CALL(Scalar, Real, suffix)                                                                \
  do {                                                                                            \
    Scalar *a = s->a, *b = s->b, *q = s->q;                                                       \
    Real *ev = s->ev;                                                                             \
    if (job == 0) elpa_eigenvalues(s->handle, a, ev, &error);                                     \
    if (job == VECTORS) elpa_eigenvectors(s->handle, a, ev, q, &error);                           \
    if (job == PAIR) VALUES_OF_PAIR(suffix)(s->handle, a, b, ev, is_decomposed, &error);          \
    if (job > PAIR) elpa_generalized_eigenvectors(s->handle, a, b, ev, q, is_decomposed, &error); \
  } while (false)

/* `outcome` is the INFO in ScaJAC's line, or the last word of its reason to pass the call on, or null for no line. */
static int call(const Solver *s, int job, Entry *entry, const char *outcome) {
  int error = UNTOUCHED, is_decomposed = !!(job & DECOMPOSED), kind = s->setup.kind;
  job &= ~DECOMPOSED;
  fill(s, s->a, entry);
  fill(s, s->q, NULL);
  for (int i = 0; i < s->setup.order; i++) put(kind & SINGLE, s->ev, i, UNTOUCHED);
  if (outcome && s->row + s->column == 0)
    printf("expect elpa_%seigen%s_%c%s %s\n", job & PAIR ? "generalized_" : "", job & VECTORS ? "vectors" : "values",
           kind & SINGLE ? 'f' : 'd', kind & COMPLEX ? "c" : "", outcome);
  if (kind == 0) CALL(double, double, d);
  if (kind == SINGLE) CALL(float, float, f);
  if (kind == COMPLEX) CALL(double complex, double, dc);
  if (kind == SINGLE + COMPLEX) CALL(float complex, float, fc);
  return error;
}

static double complex tridiagonal(const Solver *s, int row, int column, double diagonal, double beside) {
  double complex phase = s->setup.kind & COMPLEX && row != column ? (row > column ? I : -I) : 1;
  return phase * (row == column ? diagonal : abs(row - column) == 1 ? beside : 0);
}

static double complex stiffness(const Solver *s, int row, int column) { return tridiagonal(s, row, column, 2, -1); }
static double complex mass(const Solver *s, int row, int column) { return tridiagonal(s, row, column, 4, 1); }
static double complex identity(const Solver *s, int row, int column) { return tridiagonal(s, row, column, 1, 0); }
static double complex indefinite(const Solver *s, int row, int column) { return tridiagonal(s, row, column, 1, 4); }
static double complex infinite(const Solver *s, int row, int column) {
  return row == 5 ? INFINITY : mass(s, row, column);
}

static int power(const Solver *s, int index) { return -(index * 7 % 20) * (s->setup.kind & SINGLE ? 1 : 4); }

static double complex graded(const Solver *s, int row, int column) {
  return stiffness(s, row, column) * ldexp(1, power(s, row) + power(s, column));
}

static double complex times(const Solver *s, Entry *matrix, const double complex *vector, int row) {
  double complex sum = 0;
  for (int i = row - (row > 0); i <= row + 1 && i < s->setup.order; i++) sum += matrix(s, row, i) * vector[i];
  return sum;
}

/* The errors of Z^H B Z = I, and of K Z = B Z W if the columns are eigenvectors. */
static void check_columns(const Solver *s, const void *local, int count, Entry *b, bool are_eigenvectors) {
  int order = s->setup.order;
  double complex *whole = gather(s, local, count), image[order];
  double allowed = 4 * order * epsilon(s);
  bool are_orthonormal = true, are_invariant = true;
  for (int k = 0; k < count; k++) {
    const double complex *z = whole + k * order;
    for (int i = 0; i < order; i++) image[i] = times(s, b, z, i);
    for (int i = 0; i < order && are_eigenvectors; i++)
      are_invariant &= cabs(times(s, stiffness, z, i) - value(s, k) * image[i]) <= allowed;
    for (int other = 0; other <= k; other++) {
      double complex product = 0;
      for (int i = 0; i < order; i++) product += conj(whole[other * order + i]) * image[i];
      are_orthonormal &= cabs(product - (other == k)) <= allowed;
    }
  }
  CHECK(are_orthonormal && are_invariant);
  free(whole);
}

static void solve(const Solver *s, int job, const char *outcome) {
  int order = s->setup.order;
  describe("kind %d, order %d on %d x %d, job %d", s->setup.kind, order, s->setup.rows, s->setup.columns, job);
  CHECK(call(s, job, stiffness, outcome) == ELPA_OK);
  for (int k = 0; k < order; k++) {
    double twice = 2 * cos((k + 1) * acos(-1) / (order + 1));
    CHECK(fabs(value(s, k) - (2 - twice) / (job & PAIR ? 4 + twice : 1)) <= 64 * epsilon(s));
  }
  check_columns(s, s->q, job & VECTORS ? s->setup.wanted : 0, job & PAIR ? mass : identity, true);
  if (job & PAIR) check_columns(s, s->b, order, mass, false);
}

static void solve_graded(const Solver *s, int job) {
  int order = s->setup.order;
  describe("kind %d, graded, job %d", s->setup.kind, job);
  CHECK(call(s, job, graded, "info=0") == ELPA_OK);
  double defect = -log2(order + 1), pivot = INFINITY;
  for (int i = 0; i < order; i++) {
    pivot = 4 - 1 / pivot;
    defect += log2(value(s, i)) - 2 * power(s, i) + (job & PAIR ? log2(pivot) : 0);
  }
  /* The condition of K is about the square of its order, and each logarithm is rounded. */
  check(fabs(defect) <= 4 * order * order * epsilon(s), "the determinant is off by %g", defect);
}

static void solve_all(Setup setup) {
  Solver s = open_solver(setup);
  solve(&s, VECTORS, "info=0");
  solve(&s, 0, "info=0");
  for (int vectors = 0; vectors <= VECTORS; vectors++) {
    fill(&s, s.b, mass);
    solve(&s, PAIR + vectors, "info=0");
    solve(&s, PAIR + DECOMPOSED + VECTORS - vectors, "info=0");
  }
  close_solver(&s);
}

static void small_eigenvalues(Setup setup) {
  Solver s = open_solver(setup);
  fill(&s, s.b, mass);
  const int jobs[] = {0, VECTORS, PAIR + VECTORS, PAIR + DECOMPOSED};
  for (int i = 0; i < COUNT(jobs); i++) solve_graded(&s, jobs[i]);
  close_solver(&s);
}

static void failures(Setup setup) {
  Solver s = open_solver(setup);
  describe("failures");
  CHECK(call(&s, VECTORS, infinite, "info=8") == ELPA_ERROR && value(&s, 0) == UNTOUCHED);
  fill(&s, s.b, indefinite);
  CHECK(call(&s, PAIR + VECTORS, stiffness, "info=16") == ELPA_ERROR && value(&s, 0) == UNTOUCHED);
  free(gather(&s, s.q, 0));
  fill(&s, s.a, indefinite);
  CHECK(!memcmp(s.a, s.b, s.leading * s.breadth * sizeof(double)));
  fill(&s, s.b, infinite);
  CHECK(call(&s, PAIR + DECOMPOSED, stiffness, "info=8") == ELPA_ERROR);
  close_solver(&s);
}

/* A failure of ScaJAC's own leaves the input to ELPA, even if only the first process has its cause. */
static void despite_a_bad_setting(Setup setup) {
  Solver s = open_solver(setup);
  set(&s, "blacs_context", grid.context);
  if (grid.rank == 0) setenv("SCAJAC_STAGES", "three", true);
  solve(&s, VECTORS, NULL);
  fill(&s, s.b, mass);
  solve(&s, PAIR, NULL);
  unsetenv("SCAJAC_STAGES");
  solve(&s, PAIR + DECOMPOSED + VECTORS, "info=0");
  close_solver(&s);
}

/* Each solver goes on with the other's factor. ELPA's own reduction of a pair needs the BLACS context. */
static void taking_turns(Setup setup) {
  Solver s = open_solver(setup);
  set(&s, "blacs_context", grid.context);
  for (int first = 0; first < 2; first++) {
    fill(&s, s.b, mass);
    for (int turn = 0; turn < 2; turn++) {
      bool is_elpas = turn != first;
      set(&s, "check_pd", is_elpas);
      solve(&s, PAIR + turn * DECOMPOSED, is_elpas ? "check_pd" : "info=0");
    }
  }
  /* One process is enough to send all to ELPA. */
  set(&s, "check_pd", grid.rank == 3);
  solve(&s, 0, "check_pd");
  close_solver(&s);
}

static void autotuning(Setup setup) {
  Solver s = open_solver(setup);
  int error, steps = 0;
  elpa_autotune_t state = elpa_autotune_setup(s.handle, ELPA_AUTOTUNE_FAST, ELPA_AUTOTUNE_DOMAIN_REAL, &error);
  for (; elpa_autotune_step(s.handle, state, &error); steps++) solve(&s, VECTORS, "autotuning");
  CHECK(steps > 0 && error == ELPA_OK);
  elpa_autotune_set_best(s.handle, state, &error);
  elpa_autotune_deallocate(state, &error);
  solve(&s, VECTORS, "info=0");
  close_solver(&s);
}

int main(void) {
  start_tests();
  CHECK(elpa_init(ELPA_API_VERSION) == ELPA_OK);
  MPI_Comm world = MPI_COMM_WORLD, part;
  for (int kind = 0; kind < KINDS; kind++) {
    solve_all((Setup){world, 2, 3, 61, 17, 4, kind, .padding = kind, .is_by_columns = kind & 1, .has_lines = kind & 2});
    small_eigenvalues((Setup){world, 3, 2, 40, 9, 8, .kind = kind});
  }
  /* Large enough for several ranks to work; so small that some have no entry; and without vectors. */
  solve_all((Setup){world, 6, 1, 300, 30, 16, .is_by_columns = true});
  solve_all((Setup){world, 2, 3, 3, 3, 4, .padding = 1});
  solve_all((Setup){world, 1, 6, 1, 1, 2, .kind = COMPLEX});
  solve_all((Setup){world, 2, 3, 20, 0, 2, .has_lines = true});

  /* Two grids at once, of four ranks and of two, in falling order. */
  bool is_in_larger = grid.rank % 3;
  MPI_Comm_split(world, is_in_larger, -grid.rank, &part);
  solve_all((Setup){part, 2, 1 + is_in_larger, 30, 30, 4, .is_by_columns = true});
  MPI_Comm_free(&part);
  if (grid.rank == 1) solve_all((Setup){MPI_COMM_SELF, 1, 1, 12, 5, .block = 4});

  failures((Setup){world, 2, 3, 30, 30, .block = 4});
  for (int kind = 0; kind <= COMPLEX; kind += COMPLEX)
    taking_turns((Setup){world, 2, 3, 48, 48, 4, kind, .is_by_columns = true});
  despite_a_bad_setting((Setup){world, 2, 3, 48, 48, .block = 4, .is_by_columns = true});
  autotuning((Setup){world, 2, 3, 48, 48, .block = 4});
  elpa_uninit(&(int){0});
  return end_tests();
}
