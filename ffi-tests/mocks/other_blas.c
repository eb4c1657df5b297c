/* A BLAS that only a program's own library needs. With IS_WIDE it takes 64-bit integers. */
#include <stdint.h>

#ifdef IS_WIDE
void daxpy_(const int64_t *n, const double *a, const double *x, const int64_t *dx, double *y, const int64_t *dy) {
  for (int64_t i = 0; i < *n; i++) y[i * *dy] += *a * x[i * *dx];
}
#else
void dgemm_(void) {}
#endif
