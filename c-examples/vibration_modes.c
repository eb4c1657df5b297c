/* The natural frequencies of a structure, K x = omega^2 M x, by pdsygvx and by scajac_pdsygvx.
 *
 * A chain of masses and springs hangs from a wall: light and stiff at the wall, heavy and soft at
 * the far end. Its nodes are numbered in no useful order, as a mesh generator would leave them. */
#include <math.h>
#include <scajac.h>
#include <stdio.h>
#include <stdlib.h>

enum { ORDER = 60, MODES = 6, BLOCK = 8 };

/* ScaLAPACK has no header. Its driver takes the same arguments, and then the strings' lengths. */
typedef const int *Integer;
typedef const double *Real;
void pdsygvx_(Integer, const char *, const char *, const char *, Integer, double *, Integer,
              Integer, Integer, double *, Integer, Integer, Integer, Real, Real, Integer, Integer,
              Real, int *, int *, double *, Real, double *, Integer, Integer, Integer, double *,
              Integer, int *, Integer, int *, int *, double *, int *, size_t, size_t, size_t);
void Cblacs_pinfo(int *me, int *processes);
void Cblacs_get(int context, int what, int *value);
void Cblacs_gridinit(int *context, const char *order, int rows, int columns);
void Cblacs_exit(int keep_mpi);
void pdelset_(double *a, const int *row, const int *column, const int *descriptor,
              const double *entry);

static double mass(int i) { return pow(10, -6 + 12.0 * i / ORDER); }

/* Spring i joins mass i to mass i - 1, or to the wall. */
static double spring(int i) { return i > ORDER ? 0 : pow(10, 12 - 12.0 * i / ORDER); }

static void set_lower(double *a, const int *descriptor, int i, int j, double entry) {
  int first = 37 * i % ORDER + 1, second = 37 * j % ORDER + 1;
  int row = first > second ? first : second, column = first + second - row;
  pdelset_(a, &row, &column, descriptor, &entry);
}

/* The grid has one row, so no local part is larger than the whole matrix. Returns INFO. */
static int solve(int is_scajac, int context, int processes, double w[ORDER]) {
  const int descriptor[9] = {1, context, ORDER, ORDER, BLOCK, BLOCK, 0, 0, ORDER};
  double k[ORDER * ORDER] = {0}, m[ORDER * ORDER] = {0}, x[ORDER * ORDER];
  for (int i = 1; i <= ORDER; i++) {
    set_lower(m, descriptor, i, i, mass(i));
    set_lower(k, descriptor, i, i, spring(i) + spring(i + 1));
    if (i > 1) set_lower(k, descriptor, i, i - 1, -spring(i));
  }

  const int one = 1, n = ORDER, last = MODES, lwork = 10 * n * n, liwork = 100 * n;
  const double abstol = 1e-300, orfac = -1, unused = 0;
  double work[lwork], gap[processes];
  int iwork[liwork], ifail[ORDER], iclustr[2 * processes], found, vectors, info;
#define ARGUMENTS                                                                             \
  &one, "V", "I", "L", &n, k, &one, &one, descriptor, m, &one, &one, descriptor, &unused,     \
      &unused, &one, &last, &abstol, &found, &vectors, w, &orfac, x, &one, &one, descriptor, \
      work, &lwork, iwork, &liwork, ifail, iclustr, gap, &info
  if (is_scajac)
    scajac_pdsygvx_(ARGUMENTS);
  else
    pdsygvx_(ARGUMENTS, 1, 1, 1);
  return info;
}

/* Bisection on the chain's dynamic stiffness, which never forms K and loses no digits. */
static double exact_eigenvalue(int mode) {
  double low = 1e-30, high = 1e30;
  for (int step = 0; step < 70; step++) {
    double trial = sqrt(low * high), stiffness = 0;
    int modes_below = 0;
    for (int i = ORDER; i >= 1; i--) {
      stiffness -= trial * mass(i);
      modes_below += stiffness + spring(i) < 0;
      stiffness = 1 / (1 / stiffness + 1 / spring(i));
    }
    *(modes_below >= mode ? &high : &low) = trial;
  }
  return high;
}

static double hertz(double eigenvalue) {
  return copysign(sqrt(fabs(eigenvalue)), eigenvalue) / (2 * acos(-1));
}

int main(void) {
  int me, processes, context;
  Cblacs_pinfo(&me, &processes);
  Cblacs_get(-1, 0, &context);
  Cblacs_gridinit(&context, "R", 1, processes);

  double scalapack[ORDER] = {0}, ours[ORDER] = {0};
  int scalapack_info = solve(0, context, processes, scalapack);
  int is_right = solve(1, context, processes, ours) == 0;

  if (me == 0) {
    printf("pdsygvx returned INFO = %d\n", scalapack_info);
    puts("The lowest frequencies in Hz; a negative one stands for an imaginary one");
    printf("%5s%22s%22s%22s\n", "mode", "exact", "scajac_pdsygvx", "pdsygvx");
  }
  for (int mode = 1; mode <= MODES; mode++) {
    double exact = exact_eigenvalue(mode);
    is_right &= fabs(ours[mode - 1] / exact - 1) < 1e-12;
    if (me == 0)
      printf("%5d%22.12e%22.12e%22.12e\n", mode, hertz(exact), hertz(ours[mode - 1]),
             hertz(scalapack[mode - 1]));
  }
  Cblacs_exit(0);
  return is_right ? EXIT_SUCCESS : EXIT_FAILURE;
}
