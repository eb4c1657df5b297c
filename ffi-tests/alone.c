/* With SCAJAC_ALONE, threads call side by side and each keeps its own report. A child that is forked
 * meanwhile solves too. MPI is never started. */
#define _POSIX_C_SOURCE 200809L
#include <math.h>
#include <pthread.h>
#include <scajac.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { THREADS = 4, ROUNDS = 30, CHILDREN = 200, LARGEST = 100 };

static void require(int holds, const char *what) {
  if (holds) return;
  fprintf(stderr, "failed: %s\n", what);
  _exit(1);
}

/* The second difference matrix against 2 I, with the given context and order. Returns INFO. */
static int solve(int context, int n, double *w) {
  const int descriptor[9] = {1, context, LARGEST, LARGEST, 7, 7, 0, 0, LARGEST}, one = 1;
  const double tol = -1;
  double *a = calloc(3 * LARGEST * LARGEST, sizeof *a);
  require(a != NULL, "memory");
  double *b = a + LARGEST * LARGEST, *z = b + LARGEST * LARGEST;
  for (int i = 0; i < n; i++) {
    a[i * (LARGEST + 1)] = b[i * (LARGEST + 1)] = 2;
    if (i + 1 < n) a[i * (LARGEST + 1) + 1] = -1;
  }
  int finite, found, info;
  scajac_pdsygvs_("V", "A", "L", &n, a, &one, &one, descriptor, b, &one, &one, descriptor, &tol, NULL,
                  NULL, NULL, NULL, &finite, &found, w, z, &one, &one, descriptor, &info);
  free(a);
  return info;
}

static void solve_and_check(int n) {
  double w[LARGEST], bounds[LARGEST], reported;
  require(solve(SCAJAC_ALONE, n, w) == 0, "INFO");
  require(scajac_report_value("n", &reported) == 0 && reported == n, "the thread's own report");
  require(scajac_report_bounds(bounds, n) == 0, "the thread's own bounds");
  for (int i = 0; i < n; i++) {
    long double exact = 2 * powl(sinl((i + 1) * acosl(-1) / (2 * n + 2)), 2);
    require(fabsl(w[i] - exact) <= bounds[i] && bounds[i] < 1e-12, "an eigenvalue");
  }
}

static void set_and_solve(int n) {
  require(scajac_set("accuracy", "relative") == 0, "a setting");
  solve_and_check(n);
}

static atomic_bool is_forking = true;

static void *work(void *order) {
  for (int round = 0; round < ROUNDS || is_forking; round++) set_and_solve(*(int *)order);
  return NULL;
}

int main(void) {
  pthread_t threads[THREADS];
  int orders[THREADS] = {1, 9, 50, LARGEST}, status;
  double w[LARGEST];
  /* The first call chooses the kernels under a lock, which a child must not inherit. */
  solve_and_check(2);
  for (int i = 0; i < THREADS; i++)
    require(pthread_create(&threads[i], NULL, work, &orders[i]) == 0, "a thread");
  for (int i = 0; i < CHILDREN; i++) {
    pid_t child = fork();
    if (child == 0) _exit((set_and_solve(orders[1]), 0));
    require(child > 0 && waitpid(child, &status, 0) == child && status == 0, "a child");
  }
  is_forking = false;
  for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);

  require(solve(SCAJAC_ALONE, -1, w) == -4, "a negative order");
  require(solve(0, 3, w) == -802, "a context that BLACS has not made");
  return 0;
}
