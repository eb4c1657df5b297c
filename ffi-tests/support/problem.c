#include "problem.h"

#include <float.h>
#include <math.h>
#include <string.h>

static const char *const VECTORS[] = {"z", "x", "y"};

static double angle(const Call *call, double k) { return (2 * k + 1) * acos(-1) / (2 * call->layout.order + 1); }

/* The B of a pair is 4 I. Bosons have a coupling block of zero, or J = I. */
static double mass(const Call *call) { return position(call, "b") && !position(call, "form") ? 4 : 1; }

static double eigenvalue(const Call *call, double k) {
  return pow(2 * sin(angle(call, k) / 2), 2) / mass(call);
}

static double tolerance(const Call *call) {
  return 20 * (call->layout.order + 1) * (call->is_double ? DBL_EPSILON : FLT_EPSILON);
}

Call *new_problem(const Routine *routine, Layout layout) {
  Call *call = new_call(routine, layout);
  set(call, "ibtype", 1);
  set(call, "form", layout.order % 2 ? 'S' : 'h');
  set(call, "jobz", 'V');
  set(call, "jobu", 'V');
  set(call, "jobv", 'v');
  set(call, "jobvt", 'v');
  set(call, "range", 'a');
  set(call, "uplo", 'L');
  set(call, "abstol", 0);
  set(call, "orfac", -1);
  set(call, "tol", -1);
  double complex below = call->is_complex ? I : -1;
  bool takes_factor = position(call, "k") || is_family(call, "gesvd");
  bool has_signs = position(call, "k") || position(call, "h"), has_b = position(call, "b");
  for (int column = 0; column < layout.order; column++) {
    if (has_signs) integers(call, "signs")[column] = 1;
    for (int row = takes_factor ? 0 : column; row < layout.order; row++) {
      double diagonal = takes_factor || row == 0 ? 1 : 2;
      store(call, entry(call, input_name(call), row, column),
            row == column       ? diagonal
            : row == column + 1 ? below
                                : 0);
      if (has_b) store(call, entry(call, "b", row, column), position(call, "form") ? 0 : 4 * (row == column));
    }
  }
  return call;
}

Call *new_massless_problem(const Routine *routine, Layout layout) {
  Call *call = new_problem(routine, layout);
  store(call, entry(call, "b", 0, 0), 0);
  return call;
}

void check_massless(Call *call) {
  Call condensed = *call;
  CHECK(*integers(call, "finite") == --condensed.layout.order);
  for (int i = 0; i < condensed.layout.order; i++)
    CHECK(fabs(real_at(call, "w", i) - eigenvalue(&condensed, i)) <= tolerance(call));
}

void select_by_index(Call *call, int first, int count) {
  set(call, "range", 'I');
  set(call, "il", first + 1);
  set(call, "iu", first + count);
}

void select_by_value(Call *call, int first, int count) {
  set(call, "range", 'V');
  set(call, "vl", eigenvalue(call, first - 0.5));
  set(call, "vu", eigenvalue(call, first + count - 0.25));
}

void ask_for_no_vectors(Call *call) {
  set(call, "jobz", 'n');
  set(call, "jobu", 'N');
  set(call, "jobv", 'N');
  set(call, "jobvt", 'N');
}

static bool wants(Call *call, const char *job) {
  return position(call, job) && (*argument(call, job)->data | ' ') == 'v';
}

/* Only the moduli are fixed: cosines for eigenvectors and U, and sines for V. */
static void check_vector(Call *call, const char *matrix, int column, int k) {
  int order = call->layout.order;
  double scale = 2 / sqrt(2 * order + 1) / sqrt(mass(call)) * (*matrix != 'y');
  for (int row = 0; row < order; row++) {
    const void *found = strcmp(matrix, "vt") ? entry(call, matrix, row, column) : entry(call, matrix, column, row);
    double t = angle(call, k), exact = *matrix == 'v' ? sin((row + 1) * t) : cos((row + 0.5) * t);
    /* The gaps between the eigenvalues shrink with the square of the order. */
    if (found)
      check(fabs(cabs(load(call, found)) - scale * fabs(exact)) <= order * tolerance(call), "%s(%d, %d) is wrong",
            matrix, row + 1, column + 1);
  }
}

static void check_eigenproblem(Call *call, int first, int count) {
  if (position(call, "m")) CHECK(*integers(call, "m") == count);
  for (int i = 0; i < count; i++) CHECK(fabs(real_at(call, "w", i) - eigenvalue(call, first + i)) <= tolerance(call));
  if (position(call, "finite")) CHECK(*integers(call, "finite") == call->layout.order);
  if (is_family(call, "gvx"))
    for (int i = 0; i < call->layout.order; i++)
      if (entry(call, "b", i, i)) CHECK(load(call, entry(call, "b", i, i)) == 2);
  if (!wants(call, "jobz")) return;

  if (position(call, "nz")) CHECK(*integers(call, "nz") == count);
  for (const char *const *name = VECTORS; name < VECTORS + COUNT(VECTORS); name++)
    for (int i = 0; i < count && position(call, *name); i++) check_vector(call, *name, i, first + i);
}

static void check_svd(Call *call) {
  for (int i = 0, k = call->layout.order - 1; k >= 0; i++, k--) {
    CHECK(fabs(real_at(call, "s", i) - sqrt(eigenvalue(call, k))) <= tolerance(call));
    if (position(call, "signs")) CHECK(integers(call, "signs")[i] == 1);
    if (wants(call, "jobu")) check_vector(call, "u", i, k);
    if (wants(call, "jobv")) check_vector(call, "v", i, k);
    if (wants(call, "jobvt")) check_vector(call, "vt", i, k);
  }
}

/* The squared norm of a row of G is the diagonal entry of A. */
static void check_factorization(Call *call) {
  int order = call->layout.order;
  CHECK(*integers(call, "rank") == order);
  for (int row = 0; row < order; row++) {
    double sum = 0;
    for (int column = 0; column < order; column++)
      if (entry(call, "g", row, column)) sum += pow(cabs(load(call, entry(call, "g", row, column))), 2);
    Cdgsum2d(grid.context, "A", " ", 1, 1, &sum, 1, -1, -1);
    CHECK(fabs(sum - (row == 0 ? 1 : 2)) <= tolerance(call));
    CHECK(integers(call, "signs")[row] == 1);
  }
}

void check_results(Call *call, int first, int count) {
  if (is_family(call, "svd"))
    check_svd(call);
  else if (is_family(call, "gjf"))
    check_factorization(call);
  else
    check_eigenproblem(call, first, count);
}

static bool in_lower_triangle(int row, int column, int order) { return column <= row && row < order; }

static bool in_first_columns(int row, int column, int columns) { return row >= 0 && column < columns; }

static void check_cluster_report(Call *call, int count) {
  for (int i = 0; i < count; i++) CHECK(integers(call, "ifail")[i] == 0);
  for (int i = 0; i < 2 * grid.ranks; i++) CHECK(integers(call, "iclustr")[i] == 0);
  for (int i = 0; i < grid.ranks; i++) CHECK(real_at(call, "gap", i) == -1);
}

void expect_solution(Call *call, int first, int count) {
  int info = invoke(call);
  check(info == 0 && complaint.calls == 0, "INFO = %d", info);
  if (info != 0) return;
  check_results(call, first, count);
  int order = call->layout.order;
  CHECK(is_kept_outside(call, "a", is_family(call, "gesvd") ? in_first_columns : in_lower_triangle, order));
  CHECK(is_kept_outside(call, "b", in_lower_triangle, order));
  CHECK(is_kept_outside(call, "g", in_first_columns, order));
  CHECK(is_kept_outside(call, "h", in_lower_triangle, order));
  for (int i = 0; i < COUNT(VECTORS); i++)
    CHECK(is_kept_outside(call, VECTORS[i], in_first_columns, wants(call, "jobz") ? count : 0));
  CHECK(is_kept_outside(call, "u", in_first_columns, wants(call, "jobu") ? order : 0));
  CHECK(is_kept_outside(call, "v", in_first_columns, wants(call, "jobv") ? order : 0));
  CHECK(is_kept_outside(call, "vt", in_first_columns, wants(call, "jobvt") ? order : 0));
  CHECK(is_unchanged_from(call, "w", count * real_bytes(call)));
  CHECK(is_unchanged_from(call, "work", real_bytes(call) * (1 + call->is_complex)));
  CHECK(is_unchanged_from(call, "rwork", real_bytes(call)));
  CHECK(is_unchanged_from(call, "iwork", sizeof(int)));
  if (!wants(call, "jobz"))
    CHECK(is_unchanged(call, "nz") && is_unchanged(call, "ifail") && is_unchanged(call, "iclustr") &&
          is_unchanged(call, "gap"));
  else if (position(call, "gap") && argument(call, "gap")->pointer)
    check_cluster_report(call, count);
}
