/* The eigenvalues of a badly scaled matrix, in a program without MPI.
 *
 * A = D (I + e e^T) D with D = diag(1, 1e-20, 1e-10) and e a vector of ones. Its least eigenvalue is
 * 4e-40 / 3, where LAPACK returns noise. */
#include <math.h>
#include <scajac.h>
#include <stdio.h>

enum { N = 3 };

int main(void) {
  const double scales[N] = {1, 1e-20, 1e-10};
  double a[N * N], w[N], z[N * N], work[N], bounds[N];
  for (int j = 0; j < N; j++)
    for (int i = 0; i < N; i++) a[i + N * j] = scales[i] * scales[j] * (i == j ? 2 : 1);

  /* Type, context, rows, columns, the sides of a block, its first process, the leading dimension. */
  const int descriptor[9] = {1, SCAJAC_ALONE, N, N, 1, 1, 0, 0, N}, n = N, one = 1;
  int info;
  scajac_pdsyev_("V", "L", &n, a, &one, &one, descriptor, w, z, &one, &one, descriptor, work, &n,
                 &info);
  if (info != 0 || scajac_report_bounds(bounds, N) != 0) return 1;

  for (int i = 0; i < N; i++) printf("%.15e +- %.0e\n", w[i], bounds[i]);
  return fabs(w[0] / (4e-40 / 3) - 1) < 1e-14 && bounds[0] < 1e-52 ? 0 : 1;
}
