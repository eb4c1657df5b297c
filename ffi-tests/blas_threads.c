/* With LIBRARY, a BLAS that has three threads, and tells so by the functions GET and SET on a Count. Otherwise a program
 * that sees whether ScaJAC takes that count, holds the BLAS to one thread during a call, and gives the count back. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <scajac.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>

enum { THREADS = 3, ORDER = 400 };

Count GET(void);
/* The largest count that any product has met. */
extern atomic_int most_in_products;

#ifdef LIBRARY

atomic_int most_in_products;

#ifdef IS_PER_THREAD
static _Thread_local Count own;
Count GET(void) { return own ? own : THREADS; }
#else
static _Atomic Count own = THREADS;
Count GET(void) { return own; }
#endif

Count SET(Count count) {
  Count earlier = own;
  own = count;
  return earlier;
}

typedef void *P;
typedef void Gemm(P, P, P, P, P, P, P, P, P, P, P, P, P, size_t, size_t);

void dgemm_(P ta, P tb, P m, P n, P k, P alpha, P a, P lda, P b, P ldb, P beta, P c, P ldc, size_t la, size_t lb) {
  Gemm *next;
  *(void **)&next = dlsym(RTLD_NEXT, "dgemm_");
  if (GET() > most_in_products) most_in_products = (int)GET();
  next(ta, tb, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc, la, lb);
}

#else

/* Returns the threads that the call took. */
static int solve(void) {
  static double a[ORDER][ORDER], z[ORDER][ORDER], w[ORDER], work[ORDER];
  const int n = ORDER, one = 1, descriptor[9] = {1, SCAJAC_ALONE, n, n, 1, 1, 0, 0, n};
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) a[i][j] = 1.0 / (1 + (i - j) * (i - j));
  int info;
  double threads;
  scajac_pdsyev_("V", "L", &n, *a, &one, &one, descriptor, w, *z, &one, &one, descriptor, work, &n, &info);
  return info == 0 && scajac_report_value("threads", &threads) == 0 ? (int)threads : -1;
}

int main(void) {
  cpu_set_t mask;
  sched_getaffinity(0, sizeof mask, &mask);
  int by_default = solve(), cores = CPU_COUNT(&mask);
  most_in_products = 0;
  scajac_set("threads", "2");
  int as_set = solve();
  printf("%d threads on %d cores, then %d; BLAS had %d, and has %d\n", by_default, cores, as_set, most_in_products,
         (int)GET());
  /* A quota of the control group may allow fewer than the mask. */
  return !(by_default >= 1 && by_default <= cores && by_default <= THREADS && as_set == 2 && most_in_products == 1 &&
           GET() == THREADS);
}

#endif
