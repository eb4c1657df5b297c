// The header serves C++, with std::complex and C linkage.
#include <scajac.h>

#include <cmath>
#include <vector>

extern "C" {
void Cblacs_pinfo(int *me, int *processes);
void Cblacs_get(int context, int what, int *value);
void Cblacs_gridinit(int *context, const char *order, int rows, int columns);
void Cblacs_exit(int keep_mpi);
}

int main() {
  int me, processes, context;
  Cblacs_pinfo(&me, &processes);
  Cblacs_get(-1, 0, &context);
  Cblacs_gridinit(&context, "R", processes, 1);

  // The first process holds all of G, and G J G^H = diag(-9, 4).
  const int one = 1, n = 2, signs[] = {1, -1}, descriptor[] = {1, context, n, n, n, n, 0, 0, n};
  std::vector<std::complex<double>> g{{0, 0}, {0, 2}, {3, 0}, {0, 0}}, z(4);
  double w[2];
  int found, info;
  scajac_pzgjevx_("V", "A", &n, &n, g.data(), &one, &one, descriptor, signs, nullptr, nullptr,
                  nullptr, nullptr, &found, w, z.data(), &one, &one, descriptor, &info);
  Cblacs_exit(0);
  return !(info == 0 && found == 2 && std::abs(w[0] + 9) < 1e-14 && std::abs(w[1] - 4) < 1e-14);
}
