/* The process grid of a test program, and the counting of its checks. */
#ifndef FIXTURE_H
#define FIXTURE_H

#include <stdbool.h>

typedef struct {
  int context, rows, columns, row, column;
  /* The rank in MPI_COMM_WORLD, and the number of processes in the grid. */
  int rank, ranks;
} Grid;

/* All ranks, in two rows if there are at least four, and in column-major order. */
extern Grid grid;

/* What PXERBLA was last told, and how often it was called. */
extern struct Complaint {
  int calls, number;
  char routine[16];
} complaint;

void start_tests(void);
/* Collective over all ranks. Makes a grid of those in `map`, column by column. On its members it becomes `grid`,
 * and the answer is true. The caller exits it, and puts the first grid back. */
bool enter_grid(const int *map, int rows, int columns);
/* Returns the exit status. */
int end_tests(void);

/* Names the case for the messages of failed checks. */
void describe(const char *format, ...) __attribute__((format(printf, 1, 2)));
void check(bool holds, const char *format, ...) __attribute__((format(printf, 2, 3)));
#define CHECK(condition) check(condition, "%s:%d: %s", __FILE__, __LINE__, #condition)

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

void Cblacs_get(int context, int what, int *value);
void Cblacs_gridinit(int *context, const char *order, int rows, int columns);
void Cblacs_gridexit(int context);
void Cdgsum2d(int context, const char *scope, const char *topology, int rows, int columns, double *values, int leading,
              int to_row, int to_column);
void Cigamx2d(int context, const char *scope, const char *topology, int rows, int columns, int *values, int leading,
              int *from_rows, int *from_columns, int from_leading, int to_row, int to_column);

#endif
