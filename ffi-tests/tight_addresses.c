/* A process's first call, under limits on its addresses such as `ulimit -v` sets. Each leaves room for BLAS's buffer,
 * and some do not for our matrices as well. The call must end, with INFO = 0 or 8. */
#define _POSIX_C_SOURCE 200809L
#include <scajac.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ORDER = 700, PATIENCE = 60, MB = 1 << 20 };

static double a[ORDER][ORDER], z[ORDER][ORDER], w[ORDER], work[ORDER];

static int solve(int n) {
  const int one = 1, length = ORDER, descriptor[9] = {1, SCAJAC_ALONE, ORDER, ORDER, 1, 1, 0, 0, ORDER};
  int info;
  scajac_pdsyev_("V", "L", &n, *a, &one, &one, descriptor, w, *z, &one, &one, descriptor, work, &length, &info);
  return info;
}

static long addresses(void) {
  long pages = 0;
  FILE *status = fopen("/proc/self/statm", "r");
  if (!status || fscanf(status, "%ld", &pages) != 1) abort();
  fclose(status);
  return pages * sysconf(_SC_PAGESIZE);
}

/* In MB, what stays allocated after a small call. */
static int buffer(int n) {
  long before = addresses();
  return solve(n) == 0 ? (int)((addresses() - before) / MB) : 0;
}

static int solve_within(int megabytes) {
  setrlimit(RLIMIT_AS, &(struct rlimit){addresses() + (long)megabytes * MB, RLIM_INFINITY});
  return solve(ORDER);
}

/* Returns -1 if the child is killed. */
static int in_a_child(int (*body)(int), int argument) {
  int pipe_ends[2], result = -1;
  if (pipe(pipe_ends) != 0) abort();
  if (fork() == 0) {
    alarm(PATIENCE);
    result = body(argument);
    _exit(write(pipe_ends[1], &result, sizeof result) < 0);
  }
  close(pipe_ends[1]);
  if (read(pipe_ends[0], &result, sizeof result) < 0) abort();
  close(pipe_ends[0]);
  wait(NULL);
  return result;
}

int main(void) {
  for (int i = 0; i < ORDER; i++)
    for (int j = 0; j < ORDER; j++) a[i][j] = 1.0 / (1 + (i - j) * (i - j));
  int least = in_a_child(buffer, 200) + 1, info = -1;
  for (int room = least; room <= least + 30; room += 2) {
    info = in_a_child(solve_within, room);
    printf("%d MB: INFO = %d\n", room, info);
    if (info != 0 && info != 8) return 1;
  }
  return info;
}
