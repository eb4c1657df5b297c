#include "fixture.h"

#include <mpi.h>
#include <stdarg.h>
#include <stdio.h>

enum { MOST_MESSAGES = 40 };

void Cblacs_gridinfo(int context, int *rows, int *columns, int *row, int *column);
void Cblacs_gridmap(int *context, const int *map, int leading, int rows, int columns);
void Cblacs_exit(int keep_mpi);

Grid grid;
struct Complaint complaint;
static char current_case[200];
static long checks, failures;

void start_tests(void) {
  MPI_Init(NULL, NULL);
  MPI_Comm_rank(MPI_COMM_WORLD, &grid.rank);
  MPI_Comm_size(MPI_COMM_WORLD, &grid.ranks);
  int rows = grid.ranks >= 4 && grid.ranks % 2 == 0 ? 2 : 1;
  Cblacs_get(-1, 0, &grid.context);
  Cblacs_gridinit(&grid.context, "C", rows, grid.ranks / rows);
  Cblacs_gridinfo(grid.context, &grid.rows, &grid.columns, &grid.row, &grid.column);
}

bool enter_grid(const int *map, int rows, int columns) {
  int context;
  bool is_member = false;
  for (int i = 0; i < rows * columns; i++) is_member |= map[i] == grid.rank;
  Cblacs_get(-1, 0, &context);
  Cblacs_gridmap(&context, map, rows, rows, columns);
  if (!is_member) return false;
  grid.context = context;
  grid.ranks = rows * columns;
  Cblacs_gridinfo(context, &grid.rows, &grid.columns, &grid.row, &grid.column);
  return true;
}

int end_tests(void) {
  long mine[2] = {checks, failures}, all[2];
  MPI_Allreduce(mine, all, 2, MPI_LONG, MPI_SUM, MPI_COMM_WORLD);
  if (grid.rank == 0) printf("%ld checks, of which %ld failed\n", all[0], all[1]);
  Cblacs_gridexit(grid.context);
  Cblacs_exit(0);
  return all[0] == 0 || all[1] != 0;
}

void describe(const char *format, ...) {
  va_list values;
  va_start(values, format);
  vsnprintf(current_case, sizeof current_case, format, values);
  va_end(values);
}

void check(bool holds, const char *format, ...) {
  checks++;
  if (holds || ++failures > MOST_MESSAGES) return;
  char message[200];
  va_list values;
  va_start(values, format);
  vsnprintf(message, sizeof message, format, values);
  va_end(values);
  fprintf(stderr, "FAILED on rank %d: %s: %s\n", grid.rank, current_case, message);
}

/* Takes the place of ScaLAPACK's, as a host program's may. */
void pxerbla_(const int *context, const char *routine, const int *number, size_t length) {
  (void)context;
  complaint.calls++;
  complaint.number = *number;
  snprintf(complaint.routine, sizeof complaint.routine, "%.*s", (int)length, routine);
}
